# Telling a tap from a glyph whose units are not pixels. Takes `warn_caller` from warn.pxi.

from squiggle._kernels.common.affine cimport Point, squared_distance
from squiggle._kernels.common.box cimport box_of
from squiggle._kernels.ink.constants cimport SMOOTH_MOVES
from squiggle._kernels.ink.points cimport Ink, points_of, size_of
from squiggle._kernels.ink.scale cimport Wander, farthest_in, is_tremble, wander_of

cdef enum:
    TINY = 9  # pixels across: a tap, or too small to recognize well
    NEAR_ORIGIN = 30  # centimetres, inches and fractions of a screen stay under this; a real tap is seldom there


cdef bint looks_scaled(const Ink* ink) noexcept:
    """Whether tiny ink is a drawing. A tap is on whole pixels, or is a jitter or a short slip somewhere on a screen."""
    cdef double size = size_of(ink)
    if not 1e-9 < size <= TINY or ink.origin.x != 0 or ink.origin.y != 0:
        return False
    cdef double farthest = farthest_in(box_of(points_of(ink), ink.count))
    cdef Wander wander = wander_of(points_of(ink), ink.count)
    if wander.whole:
        return wander.moves > 1 and size >= 4 and farthest <= TINY and wander.length < 5 * size
    if farthest <= 1:
        return True
    if farthest <= NEAR_ORIGIN:
        return wander.moves > 1 and size > farthest / 10 and not is_tremble(wander, size)
    return wander.moves >= SMOOTH_MOVES and wander.length > 1.4 * size and wander.bends < wander.length / 2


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
