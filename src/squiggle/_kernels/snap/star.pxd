# The first guess at a star. People's stars are lopsided, and where sides cross, a regular start would mix them up.
# But however it is drawn, a star's five tips are the corners of its hull.

from libc.math cimport INFINITY

from ..common.affine cimport Point, between, centroid, cross, minus, point, squared_distance
from .constants cimport NOTCH
from .pieces cimport Pieces

cdef enum:
    TIPS = 5


cdef inline Point furthest_piece(const Pieces* ink, Point start) noexcept nogil:
    cdef Point found = start
    cdef double best = 0, gap
    cdef int i
    for i in range(ink.count):
        gap = squared_distance(point(ink.x[i], ink.y[i]), start)
        if gap > best:
            best, found = gap, point(ink.x[i], ink.y[i])
    return found


cdef inline void widen_hull(const Pieces* ink, Point* hull, int count) noexcept nogil:
    """Insert into the hull the piece that adds the most area to it."""
    cdef double best = -INFINITY, area
    cdef Point side, corner = hull[0]
    cdef int after = 0, k, i
    for k in range(count):
        side = minus(hull[(k + 1) % count], hull[k])
        for i in range(ink.count):
            area = cross(minus(point(ink.x[i], ink.y[i]), hull[k]), side)
            if area > best:
                best, after, corner = area, k, point(ink.x[i], ink.y[i])
    for k in range(count, after + 1, -1):
        hull[k] = hull[k - 1]
    hull[after + 1] = corner


cdef inline void find_tips(const Pieces* ink, Point* tips) noexcept nogil:
    """Find the five tips, in order of rising angle. The ink is centred on the origin."""
    cdef int count
    tips[0] = furthest_piece(ink, point(0, 0))
    tips[1] = furthest_piece(ink, tips[0])
    for count in range(2, TIPS):
        widen_hull(ink, tips, count)


cdef inline void join_across(const Point* tips, Point* chain) noexcept nogil:
    """Make the closed chain of a star whose lines cross."""
    cdef int k
    for k in range(TIPS + 1):
        chain[k] = tips[2 * k % TIPS]


cdef inline void join_around(const Point* tips, Point* chain) noexcept nogil:
    """Make the closed chain of a star's outline. Each notch lies straight across the centre from a tip."""
    cdef Point centre = centroid(tips, TIPS)
    cdef int k
    for k in range(TIPS):
        chain[2 * k], chain[2 * k + 1] = tips[k], between(centre, tips[(k + 3) % TIPS], -NOTCH)
    chain[2 * TIPS] = tips[0]
