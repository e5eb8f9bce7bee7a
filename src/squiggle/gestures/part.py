"""What `Recognizer.split` returns."""

from dataclasses import dataclass

from .._notebook import svg_of
from .._types import Match


@dataclass(frozen=True, slots=True)
class Part:
    """One glyph that `Recognizer.split` found on a canvas.

    Attributes:
        strokes: The indices of the glyph's strokes, in the order drawn.
        match: The best `Match` for those strokes, or None if no template scores at least `min_score`.
    """

    strokes: tuple[int, ...]
    match: Match | None

    def _repr_svg_(self) -> str:
        return svg_of(self)
