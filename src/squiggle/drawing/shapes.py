"""Pictures of snapped shapes."""

from collections.abc import Iterable

from .._types import Array, Glyph
from ..page._shape import Shape
from . import svg
from .cards import Card, fit_to_card, grid, note, scored, strokes_of
from .style import INK, SHADOWS
from .svg import Svg

FADED_INK = "#9aa1b1"


def shape_card(ink: list[Array], shape: Shape | None) -> Card:
    outline = shape.strokes if shape else []
    fit = fit_to_card([*ink, *outline])
    picture = [svg.line(fit(stroke), FADED_INK if shape else INK, 2.2) for stroke in ink]
    picture += [svg.line(fit(stroke), SHADOWS[0], 2.2) for stroke in outline]
    return Card(picture, [scored(shape.kind, shape.score, SHADOWS[0]) if shape else note("no shape")])


def draw_shapes(inks: Iterable[tuple[Glyph, Shape | None]]) -> Svg:
    """Draw each (glyph, shape) pair: the ink under the shape that `snap` returned for it, which may be None."""
    return grid([shape_card(strokes_of(glyph), shape) for glyph, shape in inks])


def draw_shape(shape: Shape) -> Svg:
    """The outline alone, since a shape does not keep the ink."""
    return grid([shape_card([], shape)])
