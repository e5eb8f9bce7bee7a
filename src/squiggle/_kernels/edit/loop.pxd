# A stroke as a loop, and what lies in it. Its ends are cut off where it comes nearest to closing, and joined. Inside is
# where it winds round at least once, so it may be concave, cross itself, or go round again.

from libc.math cimport sqrt

from ..common.affine cimport Point, squared_distance
from ..common.box cimport Box, box_of
from ..common.edges cimport winding_of
from ..common.path cimport Path, sample_evenly, travel_of
from ..ink.points cimport Ink
from .constants cimport ENCLOSED, GAP_COST
from .samples cimport SAMPLES, Samples, share_of, take_samples

cdef enum:
    CORNERS = 384  # a loop round all of a large screen then has one every 16 pixels


cdef struct Loop:
    Point[CORNERS] corners
    int first, last
    Box box


cdef inline bint close_loop(Loop* loop, const Point* points, int count) noexcept nogil:
    """Keep the part of the stroke whose length most exceeds GAP_COST times its gap. False means that none does."""
    cdef Path path = Path(points, count, 1)
    cdef double step = travel_of(path) / (CORNERS - 1), best = 0, spare, gap
    cdef int first, last
    sample_evenly(path, 0, step, CORNERS, loop.corners)
    for first in range(CORNERS):
        last = CORNERS - 1
        while (last - first) * step > best:
            gap = sqrt(squared_distance(loop.corners[first], loop.corners[last]))
            spare = (last - first) * step - GAP_COST * gap
            if spare > best:
                best, loop.first, loop.last = spare, first, last
            # Moving `last` back by a corner adds at most GAP_COST - 1 steps to `spare`, so skip those that cannot win.
            last -= 1 + <int>min((best - spare) / ((GAP_COST - 1) * step), <double>CORNERS)
    if best > 0:
        loop.box = box_of(loop.corners + loop.first, loop.last - loop.first + 1)
    return best > 0


cdef inline bint winds_round(const Loop* loop, Point p) noexcept nogil:
    cdef int winding = winding_of(p, loop.corners[loop.last], loop.corners[loop.first]), i
    for i in range(loop.first, loop.last):
        winding += winding_of(p, loop.corners[i], loop.corners[i + 1])
    return winding != 0


cdef inline bint encloses(const Loop* loop, const Ink* page, int stroke) noexcept nogil:
    cdef Samples samples
    cdef int inside = 0, i
    if not take_samples(page, stroke, loop.box, &samples):
        return False
    for i in range(SAMPLES):
        if share_of(&samples, inside + SAMPLES - i) < ENCLOSED:
            return False
        inside += winds_round(loop, samples.points[i])
        if share_of(&samples, inside) >= ENCLOSED:
            return True
    return False
