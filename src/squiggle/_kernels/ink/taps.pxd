# Telling a tap from a glyph, as the paper does: walk the path in even steps, and count them.

from libc.math cimport sqrt

from ..common.affine cimport Point, between, squared_distance
from .points cimport Ink, points_of

cdef enum:
    STEP = 3  # pixels; the paper's
    TAP_POINTS = 4  # the paper's listing rejects a path that resamples to at most this many points
    MAX_STEPS = 10_000_000
    LONGEST_TAP = (TAP_POINTS - 1) * STEP  # pixels


cdef inline int step_along(Point* steps, int count, int limit, const Point* points, int point_count) noexcept nogil:
    """Go on from the last of `count` steps through `points`, up to `limit` steps. Return the new count."""
    cdef Point here = steps[count - 1]
    cdef double gap
    cdef int i
    for i in range(point_count):
        gap = squared_distance(points[i], here)
        while gap > STEP * STEP:
            if count == limit:
                return count
            here = between(here, points[i], STEP / sqrt(gap))
            steps[count] = here
            count += 1
            gap = squared_distance(points[i], here)
    return count


cdef inline bint is_tap(const Ink* ink) noexcept nogil:
    cdef const Point* points = points_of(ink)
    cdef Point[TAP_POINTS] steps
    if squared_distance(points[ink.count // 2], points[0]) > (TAP_POINTS * STEP) * (TAP_POINTS * STEP):
        return False
    steps[0] = points[0]
    return step_along(steps, 1, TAP_POINTS, points, ink.count) < TAP_POINTS
