"""Pairing a learner's strokes with a template's, so that an app can say what was wrong with each."""

from dataclasses import dataclass

from .._dispatch import core
from .._notebook import svg_of
from .._types import Glyph, Template


@dataclass(frozen=True, slots=True)
class Pairing:
    """What one drawn stroke is, in a template."""

    stroke: int | None
    """The index of the template's stroke, or None for an extra one."""
    backwards: bool
    """Whether it was drawn from the other end."""
    score: float
    """From 0 to 1, for its form and place, whichever way it was drawn. Under 0.5 is poor, and an extra one has 0."""
    fault: str | None = None
    """What is wrong with how it lies against another stroke, or None. A stroke with a fault scores under 0.5.

    It is "crosses", "does not cross", "touches", "does not touch", "longer than" or "shorter than".
    """
    against: int | None = None
    """The index in the template of that other stroke, or None if there is no fault."""

    def _repr_svg_(self) -> str:
        return svg_of(self)


def pair_strokes(glyph: Glyph, template: Template | Glyph, *, pixel: float = 1.0) -> list[Pairing]:
    """A `Pairing` for each stroke of the glyph, in the order drawn. No two have the same stroke of the template.

    The glyph may be unfinished, and of any size and place, but it stands as the template does: symmetries do not count.
    Each may have up to 64 strokes. `pixel` is for the glyph, and for a template that is plain ink.
    """
    return [Pairing(*mark) for mark in core.mark_glyph(glyph, template, pixel)]
