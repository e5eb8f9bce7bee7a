# Lengths, directions and angles of vectors in the plane. Angles are in degrees, from the x axis towards the y axis.

from libc.math cimport atan2, cos, fabs, floor, sin, sqrt

from .affine cimport Point, cross, dot, point, squared_distance

cdef extern from *:
    const double DEGREE "0.017453292519943295"


cdef inline double squared(double value) noexcept nogil:
    return value * value


cdef inline double norm(Point p) noexcept nogil:
    return sqrt(dot(p, p))


cdef inline double distance(Point p, Point q) noexcept nogil:
    return sqrt(squared_distance(p, q))


cdef inline Point direction(Point start, Point end) noexcept nogil:
    """Return the unit vector from one to the other, which is along x if they coincide."""
    cdef double length = distance(start, end)
    return point((end.x - start.x) / length, (end.y - start.y) / length) if length > 1e-9 else point(1, 0)


cdef inline Point moved(Point p, Point axis, double length) noexcept nogil:
    return point(p.x + axis.x * length, p.y + axis.y * length)


cdef inline double angle_of(Point p) noexcept nogil:
    return atan2(p.y, p.x) / DEGREE


cdef inline double past(double angle, double period) noexcept nogil:
    """Return the signed amount by which the angle passes the nearest multiple of the period."""
    return angle + period * floor(0.5 - angle / period)


cdef inline double levelled(double angle, double period, double within) noexcept nogil:
    """Return the nearest multiple of the period if the angle is this close to it, and else the angle."""
    return period * floor(angle / period + 0.5) if fabs(past(angle, period)) <= within else angle


cdef inline Point heading(double angle) noexcept nogil:
    """Return the unit vector at this angle, which is exact at right angles."""
    cdef double x = cos(angle * DEGREE), y = sin(angle * DEGREE)
    return point(floor(x + 0.5), floor(y + 0.5)) if past(angle, 90) == 0 else point(x, y)


cdef inline Point in_axes(Point p, Point axis) noexcept nogil:
    """Return the vector's coordinates along `axis` and across it."""
    return point(dot(axis, p), cross(axis, p))


cdef inline Point from_axes(Point p, Point axis, Point origin) noexcept nogil:
    """Return the point that has these coordinates along the unit `axis` and across it, from `origin`."""
    return point(origin.x + (p.x * axis.x - p.y * axis.y), origin.y + (p.x * axis.y + p.y * axis.x))
