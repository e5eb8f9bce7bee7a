"""Templates from a table of the ways in which each character is printed."""

from .._types import Template
from .curves import Path, evened, slanted

Ways = dict[str, list[list[Path]]]
"""For each character, the strokes of each way. They stand upright, and the plainest way is first."""


def templates_of(ways: Ways, lean: float, loops: str = "") -> list[Template]:
    """The first way of each character in `loops` may begin anywhere, and go either way round."""
    templates = []
    for name, its_ways in ways.items():
        for number, strokes in enumerate(its_ways):
            is_loop = name in loops and number == 0
            glyph = [evened(slanted(stroke, lean)) for stroke in strokes]
            templates.append(Template(name, glyph, any_start=is_loop, reverse=is_loop))
    return templates
