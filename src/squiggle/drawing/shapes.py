"""Pictures of snapped shapes."""

from collections.abc import Iterable

from .._shape import Shape
from .._types import Array, Glyph
from . import svg
from .glyphs import _card, _fit, _grid, strokes_of
from .style import INK, MUTED, SHADOWS

FADED_INK = "#9aa1b1"


def _shape_card(ink: list[Array], shape: Shape | None) -> list[str]:
    outline = shape.strokes if shape else []
    fit = _fit([*ink, *outline])
    picture = [svg.line(fit(stroke), FADED_INK if shape else INK, 2.2) for stroke in ink]
    picture += [svg.line(fit(stroke), SHADOWS[0], 2.2) for stroke in outline]
    return _card(picture, [(shape.kind, f"{shape.score:.2f}", SHADOWS[0]) if shape else ("no shape", "", MUTED)])


def draw_shapes(inks: Iterable[tuple[Glyph, Shape | None]]) -> str:
    """Each glyph under the shape that `snap` gave for it, if any."""
    return _grid([_shape_card(strokes_of(glyph), shape) for glyph, shape in inks], 1)


def draw_shape(shape: Shape) -> str:
    """The outline alone, since a shape does not keep the ink."""
    return _grid([_shape_card([], shape)], 1)
