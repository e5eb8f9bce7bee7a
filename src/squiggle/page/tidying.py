"""Tidying a whole page of shapes, arrows and writing."""

from collections.abc import Iterable
from dataclasses import dataclass

from .._notebook import svg_of
from .._types import Glyph
from ._shape import Shape, tidy_page


@dataclass(frozen=True, slots=True)
class Item:
    """One shape of a page, or one block of writing or other ink."""

    strokes: tuple[int, ...]
    """Its strokes' places on the page, in the order drawn."""
    shape: Shape | None
    """What to paint in their place, or None where they are to stay as they are."""
    ends: tuple[int | None, int | None] = (None, None)
    """For an arrow or any other open shape, the indices of the items at its tail and its tip."""
    owner: int | None = None
    """For a block, the index of the shape that it lies in or labels."""
    text: str | None = None
    """For a block on a `Board`, what `with_text` said that it reads."""

    def _repr_svg_(self) -> str:
        return svg_of(self)


def tidy(strokes: Glyph, *, kinds: Iterable[str] | None = None, pixel: float = 1.0) -> list[Item]:
    """Return the items of a page, in the order drawn. Each stroke is in exactly one.

    `kinds` names the shapes that may be given, and by default all of `SHAPE_KINDS`. `pixel` is the size of one screen
    pixel in the ink's units; at 1, a page in other units is scaled by the size of its strokes. The page may have up to
    100,000 strokes. Ink that lies far from an item has no bearing on it.
    """
    return [Item(*fields) for fields in tidy_page(strokes, kinds, pixel)]
