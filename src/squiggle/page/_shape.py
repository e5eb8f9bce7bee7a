"""`snap`, `Shape` and the core of `tidy` under names that do not depend on the build."""

import copyreg
from typing import TYPE_CHECKING, Any, get_args

from .._dispatch import USES_AVX2
from .._types import ShapeKind

if not TYPE_CHECKING and USES_AVX2:
    from ._snap_avx2 import Shape, copy_page, pixel_of_page, snap, tidy_page
else:
    from ._snap import Shape, copy_page, pixel_of_page, snap, tidy_page

__all__ = ["SHAPE_KINDS", "Shape", "ShapeKind", "copy_page", "pixel_of_page", "snap", "tidy_page"]

SHAPE_KINDS: tuple[ShapeKind, ...] = get_args(ShapeKind)
"""The names of all kinds of shape. `snap` returns the last seven only when its `kinds` names them."""


# Pickles name this function and not a build's class, so that they load on any processor.
def restore_shape(*fields: Any) -> Shape:
    return Shape._restore(*fields)


def _reduce_shape(shape: Shape) -> tuple[Any, ...]:
    return restore_shape, shape._fields()


copyreg.pickle(Shape, _reduce_shape)
