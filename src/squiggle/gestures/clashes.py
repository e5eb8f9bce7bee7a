"""Which templates of a library are likely to be confused, judged from the templates alone."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from .._types import Array, Template
from ..recognizer import Recognizer
from ._symmetries import SYMMETRIES, switched

RIVALS = 8  # names looked at for each template
CLASH_SCORE = 0.7  # a careless drawing of the one is then about as near to the other


class Clash(NamedTuple):
    """Two templates with different names that are likely to be confused.

    Attributes:
        drawn: The template that was used as the input.
        taken_for: The other template that it matched.
        score: The score of that match, from 0 to 1.
        symmetries: The symmetries of `taken_for` that cause the clash. It is empty if the two are simply alike.
    """

    drawn: Template
    taken_for: Template
    score: float
    symmetries: tuple[str, ...]


def _without(names: Iterable[str]) -> dict[str, bool]:
    return {other: False for name in names for other in switched(name, False)}


def _causes(glyph: list[Array], rival: Template, settings: dict[str, Any]) -> tuple[str, ...]:
    def apart_without(*names: str) -> bool:
        return Recognizer([rival.replace(**_without(names))], **settings).recognize(glyph) is None

    allowed = [symmetry for symmetry in SYMMETRIES if rival.symmetries[symmetry.name]]
    chosen = tuple(symmetry.name for symmetry in allowed if not symmetry.default)
    if needed := tuple(name for name in chosen if apart_without(name)):
        return needed
    if chosen and apart_without(*chosen):  # no single symmetry is to blame, as each causes the clash alone
        return chosen
    lost = _without(symmetry.name for symmetry in allowed if symmetry.default and apart_without(symmetry.name))
    return tuple(symmetry.name for symmetry in allowed if symmetry.name in lost)


def check(
    recognizer: Recognizer, *, min_score: float = CLASH_SCORE, progress: Callable[[float], object] | None = None
) -> list[Clash]:
    """Find the pairs of names that a recognizer is likely to confuse, by matching its templates against each other.

    Return a list of `Clash(drawn, taken_for, score, symmetries)`, worst first, with one for each pair of names.

    Args:
        recognizer: The recognizer whose templates are checked.
        min_score: The lowest score, from 0 to 1, that counts as a clash.
        progress: A function that is called from time to time with the fraction done, from 0 to 1.
    """
    settings, templates = recognizer.settings, recognizer.templates
    settings |= {"min_score": min_score, "min_size": 0.0}  # a template that was taught small is drawn at any size
    settings["pixel"] = 2.0  # at 1, a small mark would bring a warning about units; doubling is exact
    strict = Recognizer(templates, **settings)

    def glyph_of(template: Template) -> list[Array]:
        return [stroke / template.pixel * strict.pixel for stroke in template.glyph]

    worst: dict[frozenset[str], Clash] = {}
    for number, template in enumerate(templates, 1):
        for match in strict.rank(glyph_of(template), RIVALS):
            pair = frozenset((template.name, match.name))
            if len(pair) == 2 and (pair not in worst or match.score > worst[pair].score):
                worst[pair] = Clash(template, match.template, match.score, ())
        if progress:
            progress(number / len(templates))
    clashes = sorted(worst.values(), key=lambda clash: -clash.score)
    return [clash._replace(symmetries=_causes(glyph_of(clash.drawn), clash.taken_for, settings)) for clash in clashes]
