"""`snap` and `Shape` under names that do not depend on the build."""

import copyreg
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

from ._dispatch import core

if TYPE_CHECKING:
    from ._core import Shape, snap
else:
    Shape, snap = core.Shape, core.snap

__all__ = ["SHAPE_KINDS", "Shape", "ShapeKind", "snap"]

ShapeKind: TypeAlias = Literal[
    "line", "arrow", "circle", "ellipse", "triangle", "square", "rectangle", "diamond", "parallelogram", "star"
]
SHAPE_KINDS: tuple[ShapeKind, ...] = get_args(ShapeKind)


# Pickles name this function and not a build's class, so that they load on any processor.
def restore_shape(*fields: Any) -> Shape:
    return Shape._restore(*fields)


def _reduce_shape(shape: Shape) -> tuple[Any, ...]:
    return restore_shape, shape._fields()


copyreg.pickle(Shape, _reduce_shape)
