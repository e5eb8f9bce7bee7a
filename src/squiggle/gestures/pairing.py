"""Pairing a learner's strokes with a template's, so that an app can say what was wrong with each."""

from dataclasses import dataclass

from .._dispatch import core
from .._notebook import svg_of
from .._types import Glyph, Template


@dataclass(frozen=True, slots=True)
class Pairing:
    """The assessment of one drawn stroke against a template, as `pair_strokes` returns it.

    Attributes:
        stroke: The index of the corresponding stroke in the template, or None if the drawn stroke is an extra one.
        backwards: Whether the stroke was drawn from the wrong end.
        score: How well its shape and position fit, from 0 to 1, in either direction. Under 0.5 is poor, and an extra
            stroke scores 0.
        fault: What is wrong with how it relates to another stroke: "crosses", "does not cross", "touches", "does not
            touch", "longer than", "shorter than", or None. A stroke with a fault scores under 0.5.
        against: The index in the template of that other stroke, or None if there is no fault.
    """

    stroke: int | None
    backwards: bool
    score: float
    fault: str | None = None
    against: int | None = None

    def _repr_svg_(self) -> str:
        return svg_of(self)


def pair_strokes(glyph: Glyph, template: Template | Glyph, *, pixel: float = 1.0) -> list[Pairing]:
    """Pair each stroke of a learner's glyph with a stroke of a template, to check its order, direction and shape.

    Return a `Pairing` for each stroke of the glyph, in the order drawn. No stroke of the template is used twice.

    Args:
        glyph: The learner's strokes, up to 64. The glyph may be unfinished, and of any size and position.
        template: The correct form, as a `Template` or as plain strokes, up to 64. Its symmetries are ignored.
        pixel: The size of one screen pixel in the units of `glyph`, and of `template` if that is plain strokes.
    """
    return [Pairing(*mark) for mark in core.mark_glyph(glyph, template, pixel)]
