# A figure: the exact geometry that snapping answers with.

from libc.math cimport INFINITY, atan2, cos, fabs, floor, sin, sqrt

from ..common.affine cimport Point, cross, dot, point

cdef extern from *:
    const double DEGREE "0.017453292519943295"

cdef enum Kind:  # in the order of the boundary's names
    LINE, ARROW, CIRCLE, ELLIPSE, TRIANGLE, SQUARE, RECTANGLE, DIAMOND, PARALLELOGRAM, STAR, NO_KIND

cdef enum:
    MOST_CORNERS = 10  # of a star's outline


cdef struct Figure:
    Kind kind
    Point centre
    double width, height
    double angle  # in degrees, so that level and upright are exact
    double omission  # the price of the worst part of the ink that it leaves out
    int count
    Point[MOST_CORNERS] corners  # an arrow has its tail, its tip, its barbs, and the first again if its head is closed


cdef inline bint allows(int kinds, Kind kind) noexcept nogil:
    """`kinds` has a bit for each kind."""
    return kinds >> <int>kind & 1


cdef inline double squared(double value) noexcept nogil:
    return value * value


cdef inline double norm(Point p) noexcept nogil:
    return sqrt(dot(p, p))


cdef inline double angle_of(Point p) noexcept nogil:
    return atan2(p.y, p.x) / DEGREE


cdef inline double past(double angle, double period) noexcept nogil:
    """By how much the angle passes the nearest multiple of the period."""
    return angle + period * floor(0.5 - angle / period)


cdef inline double levelled(double angle, double period, double within) noexcept nogil:
    return period * floor(angle / period + 0.5) if fabs(past(angle, period)) <= within else angle


cdef inline Point heading(double angle) noexcept nogil:
    """The unit vector, which is exact at right angles."""
    cdef double x = cos(angle * DEGREE), y = sin(angle * DEGREE)
    return point(floor(x + 0.5), floor(y + 0.5)) if past(angle, 90) == 0 else point(x, y)


cdef inline Point in_axes(Point p, Point axis) noexcept nogil:
    return point(dot(axis, p), cross(axis, p))


cdef inline Point from_axes(Point p, Point axis, Point origin) noexcept nogil:
    return point(origin.x + (p.x * axis.x - p.y * axis.y), origin.y + (p.x * axis.y + p.y * axis.x))


cdef inline void place(Figure* figure, Kind kind, Point centre, double angle, int count) noexcept nogil:
    """Finish a figure whose corners are so far along its own axes, about its centre."""
    cdef Point low = point(INFINITY, INFINITY), high = point(-INFINITY, -INFINITY), axis = heading(angle), p
    cdef int i
    for i in range(count):
        p = figure.corners[i]
        low, high = point(min(low.x, p.x), min(low.y, p.y)), point(max(high.x, p.x), max(high.y, p.y))
        figure.corners[i] = from_axes(p, axis, centre)
    figure.kind, figure.centre, figure.angle, figure.count = kind, centre, past(angle, 360), count
    figure.width, figure.height = high.x - low.x, high.y - low.y
