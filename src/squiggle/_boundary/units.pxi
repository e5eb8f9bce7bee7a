# Telling a tap from a glyph whose units are not pixels. Takes `warn_caller` from warn.pxi.

from libc.math cimport fabs, floor, sqrt

from ._kernels.common.affine cimport Point, minus, squared_distance
from ._kernels.ink.points cimport Ink, points_of, size_of

cdef enum:
    TINY = 9  # pixels across: a tap, or too small to recognize well
    NEAR_ORIGIN = 30  # centimetres, inches and fractions of a screen stay under this; a real tap is seldom there
    SMOOTH_POINTS = 10


cdef bint looks_scaled(const Ink* ink) noexcept:
    """Whether tiny ink is a drawing. A tap is on whole pixels, or is a jitter or a short slip somewhere on a screen."""
    cdef const Point* points = points_of(ink)
    cdef double size = size_of(ink), length = 0, bends = 0, farthest = 0
    cdef int moves = 0, i
    cdef bint whole = True
    if not 1e-9 < size <= TINY or ink.origin.x != 0 or ink.origin.y != 0:
        return False
    for i in range(ink.count):
        farthest = max(farthest, fabs(points[i].x), fabs(points[i].y))
        whole = whole and points[i].x == floor(points[i].x) and points[i].y == floor(points[i].y)
        if i > 0:
            length += sqrt(squared_distance(points[i], points[i - 1]))
            moves += squared_distance(points[i], points[i - 1]) > 0
        if i > 1:
            bends += sqrt(squared_distance(minus(points[i], points[i - 1]), minus(points[i - 1], points[i - 2])))
    if whole:
        return moves > 1 and size >= 4 and farthest <= TINY and length < 5 * size
    if farthest <= 1:
        return True
    if farthest <= NEAR_ORIGIN:
        return moves > 1 and size > farthest / 10 and (length < 5 * size or bends < length)
    return moves >= SMOOTH_POINTS and length > 1.4 * size and bends < length / 2


cdef inline bint needs_pixel(const Ink* ink, double pixel) noexcept:
    cdef const Point* points = points_of(ink)
    return pixel == 1 and squared_distance(points[0], points[ink.count // 2]) <= TINY * TINY and looks_scaled(ink)


cdef int warn_of_units() except -1:
    return warn_caller(
        f"the glyph is under {TINY} units across, so it may count as a tap; if its units are not pixels, "
        "set pixel to the size of one screen pixel in them, such as pixel=1/800 for coordinates from 0 to 1"
    )


cdef inline int warn_if_scaled(const Ink* ink, double pixel) except -1:
    return warn_of_units() if needs_pixel(ink, pixel) else 0
