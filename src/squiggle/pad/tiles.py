"""How the gallery arranges a library: a tile for each name, or for each template of a name that is opened."""

from collections import defaultdict
from collections.abc import Container
from typing import NamedTuple

from .._types import Template
from ..formats._source import composed


class Tile(NamedTuple):
    name: str
    places: list[int]
    """Those in the library of the templates that it stands for. It shows the first."""
    of: int
    """How many templates have its name."""
    number: int = 0
    """Which of them it is, from 1, if the name is opened."""


def by_name(templates: list[Template]) -> dict[str, list[int]]:
    places = defaultdict(list)
    for place, template in enumerate(templates):
        places[template.name].append(place)
    return places


def _folded(text: str) -> str:
    return composed(text).casefold()


def _found(names: list[str], search: str) -> list[str]:
    """Those that hold it in any case. The very name comes first, or a letter would be lost among words."""
    wanted = _folded(search)
    found = [name for name in names if wanted in _folded(name)]
    return sorted(found, key=lambda name: (name != search, _folded(name) != wanted))


def arranged(places: dict[str, list[int]], search: str, opened: Container[str]) -> list[Tile]:
    tiles = []
    for name in _found(list(places), search) if search else places:
        own = places[name]
        if name in opened and len(own) > 1:
            tiles += [Tile(name, [place], len(own), number) for number, place in enumerate(own, 1)]
        else:
            tiles.append(Tile(name, own, len(own)))
    return tiles
