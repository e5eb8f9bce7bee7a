"""Templates from a table of the ways in which each character is printed."""

from ..._types import Template
from .curves import Path, evened, slanted

Ways = dict[str, list[list[Path]]]
"""For each character, the strokes of each way. They stand upright, and the plainest way is first."""


def templates_of(ways: Ways, lean: float, *, loops: str = "", symmetric: str = "") -> list[Template]:
    """The first way of each character in `loops` may begin anywhere, and go either way round.

    Those in `symmetric` may be flipped and reversed, which gives each way in every hand's order and direction.
    """
    templates = []
    for name, its_ways in ways.items():
        for number, strokes in enumerate(its_ways):
            glyph = [evened(slanted(stroke, lean)) for stroke in strokes]
            is_loop, flips = name in loops and number == 0, name in symmetric
            templates.append(Template(name, glyph, any_start=is_loop, mirror=flips, reverse=is_loop or flips))
    return templates
