"""Tidying a whole page of shapes, arrows and writing."""

from collections.abc import Iterable
from dataclasses import dataclass

from .._notebook import svg_of
from .._types import Glyph
from ._shape import Shape, tidy_page


@dataclass(frozen=True, slots=True)
class Item:
    """One shape on a page, or one block of writing or other ink.

    Attributes:
        strokes: The indices of the item's strokes, in the order drawn.
        shape: The `Shape` to draw in place of those strokes, or None if they stay as ink.
        ends: For a connector, such as an arrow or a line, the indices of the items at its tail and its tip. Each is
            None if that end is not attached.
        owner: For a block, the index of the shape that contains it or that it labels, or None.
        text: For a block on a `Board`, the correction that `with_text` gave it, or None. `Board.transcript` gives the
            recognized text.
    """

    strokes: tuple[int, ...]
    shape: Shape | None
    ends: tuple[int | None, int | None] = (None, None)
    owner: int | None = None
    text: str | None = None

    def _repr_svg_(self) -> str:
        return svg_of(self)


def tidy(strokes: Glyph, *, kinds: Iterable[str] | None = None, pixel: float = 1.0) -> list[Item]:
    """Segment a whole page into shapes, connectors and blocks of writing, and return a list of `Item`s.

    The items are in the order drawn, and each stroke is in exactly one. Distant ink does not affect an item. For a page
    that is still being edited, use a `Board`.

    Args:
        strokes: A list of up to 100,000 strokes, each a sequence of (x, y) points.
        kinds: The names of the shapes that may be recognized. The default is all of `SHAPE_KINDS`.
        pixel: The size of one screen pixel in the ink's units. At 1, it is estimated if the page is in other units.
    """
    return [Item(*fields) for fields in tidy_page(strokes, kinds, pixel)]
