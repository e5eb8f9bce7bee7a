"""Several pictures as one."""

from collections.abc import Mapping

from . import svg
from .cards import GAP
from .svg import Svg

HEADING, HEADING_ROOM = 15, 30  # pixels: the font's size, and the height of its line


def stacked(pictures: Mapping[str, Svg]) -> Svg:
    """Combine pictures from the `draw_` functions into one, with each below its key as a heading."""
    if not all(isinstance(picture, Svg) for picture in pictures.values()):
        raise TypeError("each picture must be the result of one of the draw_ functions")
    parts, top, widest = [], 0, max((picture.width for picture in pictures.values()), default=0)
    for heading, picture in pictures.items():
        top += HEADING_ROOM
        parts += [
            svg.text(heading, GAP, top - 4, widest - GAP, HEADING, font_weight="bold"),
            svg.moved([picture], 0, top),
        ]
        top += picture.height
    return svg.document(parts, widest, top)
