"""Changes to a list of templates, which can be made again after another program has changed the list too."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from .._types import Template


class Swap(NamedTuple):
    """`new` takes the place of `old`. Either may be None, and another program may have moved or removed `old`."""

    old: Template | None
    new: Template | None
    place: int | None = None
    """Where `old` was last seen, or else where `new` goes. None is the end."""


Edit: TypeAlias = Sequence[Swap]
"""Swaps that are made at once: every place is one in the list before any of them."""


def _places_of_equals(wanted: Sequence[Template | None], templates: list[Template]) -> dict[Template | None, list[int]]:
    names = {template.name for template in wanted if template}
    places: dict[Template | None, list[int]] = defaultdict(list)
    for place, template in enumerate(templates):
        if template.name in names:
            places[template].append(place)
    return places


def places_of(wanted: Sequence[Template | None], templates: list[Template]) -> list[int | None]:
    """Each one's own place, or else that of the last equal template. No place is given twice."""
    free, found = _places_of_equals(wanted, templates), list[int | None]()
    for template in wanted:
        equals = free[template]
        place = max(equals, key=lambda i: (templates[i] is template, i), default=None)
        found.append(place)
        if place is not None:
            equals.remove(place)
    return found


def applied(edit: Edit, templates: list[Template]) -> tuple[list[Template], Edit]:
    """The list after the edit, and the edit that takes it back. It takes one pass, however many swaps there are."""
    free, end = _places_of_equals([swap.old for swap in edit], templates), len(templates)
    swaps_at: dict[int, list[Swap]] = defaultdict(list)
    taken = set()
    for swap in edit:
        place = end if swap.place is None else min(swap.place, end)
        if equals := free[swap.old]:
            place = min(equals, key=lambda i: (abs(i - place), -i))  # others add more often than they remove
            equals.remove(place)
            taken.add(place)
        swaps_at[place].append(swap)

    result: list[Template] = []
    undoing, done = [], 0
    for place in sorted(swaps_at):
        result += templates[done:place]
        done = place + (place in taken)
        for swap in swaps_at[place]:
            undoing.append(Swap(swap.new, swap.old, len(result)))
            if swap.new is not None:
                result.append(swap.new)
    return result + templates[done:], undoing
