"""What `Recognizer.split` returns."""

from dataclasses import dataclass

from .._notebook import svg_of
from .._types import Match


@dataclass(frozen=True, slots=True)
class Part:
    """One glyph of a canvas."""

    strokes: tuple[int, ...]
    """Its strokes' places on the canvas, in the order drawn."""
    match: Match | None
    """What they are taken for, or None where nothing reaches `min_score`."""

    def _repr_svg_(self) -> str:
        return svg_of(self)
