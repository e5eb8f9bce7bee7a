# A convex hull whose sides have fixed directions (a k-DOP): the least and greatest height of its points along each.

from libc.math cimport INFINITY, cos, sin

from ..common.affine cimport FULL_TURN, Point, dot, point

cdef enum:
    DIRECTIONS = 12


cdef struct Directions:  # unit vectors, evenly spread over half a turn
    Point[DIRECTIONS] units


cdef struct Hull:
    double[DIRECTIONS] low, high


cdef inline void set_directions(Directions* directions, double first_angle) noexcept nogil:
    cdef double angle
    cdef int i
    for i in range(DIRECTIONS):
        angle = first_angle + FULL_TURN * i / (2 * DIRECTIONS)
        directions.units[i] = point(cos(angle), sin(angle))


cdef inline Hull empty_hull() noexcept nogil:
    cdef Hull hull
    cdef int i
    for i in range(DIRECTIONS):
        hull.low[i], hull.high[i] = INFINITY, -INFINITY
    return hull


cdef inline void extend_hull(Hull* hull, const Directions* directions, Point p) noexcept nogil:
    cdef double height
    cdef int i
    for i in range(DIRECTIONS):
        height = dot(directions.units[i], p)
        hull.low[i], hull.high[i] = min(hull.low[i], height), max(hull.high[i], height)


cdef inline double depth_in_hull(const Hull* hull, const Directions* directions, Point p) noexcept nogil:
    """Return how far inside the hull a point is. It is negative outside."""
    cdef double depth = INFINITY, height
    cdef int i
    for i in range(DIRECTIONS):
        height = dot(directions.units[i], p)
        depth = min(depth, height - hull.low[i], hull.high[i] - height)
    return depth


cdef inline double least_width(const Hull* hull) noexcept nogil:
    cdef double width = INFINITY
    cdef int i
    for i in range(DIRECTIONS):
        width = min(width, hull.high[i] - hull.low[i])
    return width


cdef inline double perimeter_of(const Hull* hull) noexcept nogil:
    """Return the perimeter, which by Cauchy's formula is pi times its mean width."""
    cdef double widths = 0
    cdef int i
    for i in range(DIRECTIONS):
        widths += hull.high[i] - hull.low[i]
    return FULL_TURN / 2 * widths / DIRECTIONS
