"""The core's classes under names that do not depend on the build, and the aliases that signatures share."""

import copyreg
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from ._dispatch import core

if TYPE_CHECKING:
    from ._core import Match, PackedGlyph, Pen, Template, pack_glyph
else:
    Match, Pen, Template = core.Match, core.Pen, core.Template
    PackedGlyph, pack_glyph = core.PackedGlyph, core.pack_glyph

__all__ = ["Match", "PackedGlyph", "Pen", "Template", "pack_glyph"]  # what the core defines

Array: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]
Stroke: TypeAlias = np.ndarray[Any, Any] | Iterable[Iterable[float]]
Glyph: TypeAlias = Stroke | Iterable[Stroke]
Kind: TypeAlias = Literal["tap", "line", "shape"]
PathLike: TypeAlias = str | os.PathLike[str]
Method: TypeAlias = Literal["elastic", "triangle"]
ShapeKind: TypeAlias = Literal[
    "line", "arrow", "circle", "ellipse", "triangle", "square", "rectangle", "diamond", "parallelogram", "star",
    "rounded_rectangle", "polygon", "polyline", "arc", "bent_arrow", "curve", "double_arrow",
]  # fmt: skip

INSTRUCTIONS: str = core.INSTRUCTIONS
"""The vector instructions in use: "avx2", "sse2", "neon" or "scalar"."""

SETTINGS = ("method", "pixel", "min_score", "min_size", "milestones", "triangles")  # of a Recognizer


def turned_over(template: Template) -> Template:
    """Return it mirrored about y = 0, so that turning it back gives the same numbers."""
    glyph = template._packed
    points = np.frombuffer(glyph.points).reshape(-1, 2) * (1, -1) + 0  # adding 0 keeps minus zero out of a file
    return template.replace(glyph=PackedGlyph(points.tobytes(), glyph.ends), _y_up=not template._y_up)


# Pickles name these functions and not a build's classes, so that they load on any processor.
def restore_template(name: str, strokes: Glyph, options: dict[str, Any]) -> Template:
    return Template(name, pack_glyph(strokes), **options)


def restore_match(*fields: Any) -> Match:
    return Match(*fields)


def _reduce_template(template: Template) -> tuple[Any, ...]:
    strokes = [stroke.tolist() for stroke in template.glyph]
    options = {"pixel": template.pixel, "_y_up": template._y_up, **template.symmetries}
    return restore_template, (template.name, strokes, options)


def _reduce_match(match: Match) -> tuple[Any, ...]:
    return restore_match, (match.template, match.score, match.distance, match.transform.tolist(), match.progress)


copyreg.pickle(Template, _reduce_template)
copyreg.pickle(Match, _reduce_match)
