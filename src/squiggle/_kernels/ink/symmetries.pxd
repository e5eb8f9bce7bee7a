# The changes that a template allows. A pose is one way to draw it under those: flipped, backwards, or as it is.

from ..common.affine cimport Affine


cdef struct Symmetries:
    bint rotate, mirror, skew, reverse, any_start, stretch


cdef enum:  # the bits of a pose; 0 is as drawn
    FLIP_X = 1
    FLIP_Y = 2
    REVERSED = 4


cdef inline Affine flip_map(int pose) noexcept nogil:
    return Affine(-1 if pose & FLIP_X else 1, 0, 0, 0, -1 if pose & FLIP_Y else 1, 0)
