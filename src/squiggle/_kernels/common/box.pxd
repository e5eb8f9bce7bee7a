# Upright bounding boxes.

from libc.math cimport INFINITY, sqrt

from .affine cimport Point, between, point, squared_distance


cdef struct Box:
    Point low, high


cdef inline Box no_box() noexcept nogil:
    """Return the empty box. It overlaps nothing, and the box around it and another is that other."""
    return Box(point(INFINITY, INFINITY), point(-INFINITY, -INFINITY))


cdef inline Box around(Box a, Box b) noexcept nogil:
    a.low = point(min(a.low.x, b.low.x), min(a.low.y, b.low.y))
    a.high = point(max(a.high.x, b.high.x), max(a.high.y, b.high.y))
    return a


cdef inline Box including(Box box, Point p) noexcept nogil:
    return around(box, Box(p, p))


cdef inline Box box_of(const Point* points, int count) noexcept nogil:
    cdef Box box = Box(points[0], points[0])
    cdef int i
    for i in range(1, count):
        box = including(box, points[i])
    return box


cdef inline Box widened(Box box, double margin) noexcept nogil:
    return Box(point(box.low.x - margin, box.low.y - margin), point(box.high.x + margin, box.high.y + margin))


cdef inline double width_of(Box box) noexcept nogil:
    return box.high.x - box.low.x


cdef inline double height_of(Box box) noexcept nogil:
    return box.high.y - box.low.y


cdef inline Point middle_of(Box box) noexcept nogil:
    return between(box.low, box.high, 0.5)


cdef inline double diagonal_of(Box box) noexcept nogil:
    return sqrt(squared_distance(box.low, box.high))


cdef inline Point overlap_of(Box a, Box b) noexcept nogil:
    """Return the overlap along each axis, which is negative where they lie apart."""
    return point(min(a.high.x, b.high.x) - max(a.low.x, b.low.x), min(a.high.y, b.high.y) - max(a.low.y, b.low.y))


cdef inline bint boxes_meet(Box a, Box b) noexcept nogil:
    return min(overlap_of(a, b).x, overlap_of(a, b).y) >= 0


cdef inline double squared_box_gap(Box a, Box b) noexcept nogil:
    cdef Point overlap = overlap_of(a, b)
    cdef double x = min(overlap.x, 0.0), y = min(overlap.y, 0.0)
    return x * x + y * y
