# A point against one straight edge of a path or a polygon.

from .affine cimport Point, between, cross, dot, minus, squared_distance


cdef inline Point nearest_on(Point p, Point start, Point end) noexcept nogil:
    cdef Point run = minus(end, start)
    cdef double share = dot(minus(p, start), run) / (dot(run, run) + 1e-30)
    return between(start, end, min(max(share, 0.0), 1.0))


cdef inline double squared_distance_to_segment(Point p, Point start, Point end) noexcept nogil:
    return squared_distance(p, nearest_on(p, start, end))


cdef inline double squared_distance_to_triangle(Point p, Point a, Point b, Point c) noexcept nogil:
    """Return 0 for a point inside the triangle."""
    cdef double turn = cross(minus(b, a), minus(c, a))
    if (
        cross(minus(b, a), minus(p, a)) * turn > 0 and cross(minus(c, b), minus(p, b)) * turn > 0
        and cross(minus(a, c), minus(p, c)) * turn > 0
    ):
        return 0
    return min(
        squared_distance_to_segment(p, a, b), squared_distance_to_segment(p, a, c), squared_distance_to_segment(p, b, c)
    )


cdef inline int winding_of(Point p, Point start, Point end) noexcept nogil:
    """Return 1, -1 or 0. Over a polygon's edges, these add up to the number of times that it winds round the point."""
    cdef bint rises = start.y <= p.y
    if rises == (end.y <= p.y) or (cross(minus(end, start), minus(p, start)) > 0) != rises:
        return 0
    return 1 if rises else -1
