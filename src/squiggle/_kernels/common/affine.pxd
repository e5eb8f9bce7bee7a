# Points, and the maps between them.

from libc.math cimport cos, sin

cdef extern from *:
    const double FULL_TURN "6.283185307179586"  # MSVC has no M_PI by default


cdef struct Point:
    double x, y


cdef struct Affine:  # the two rows of a 2x3 matrix
    double xx, xy, x0
    double yx, yy, y0


cdef inline Point point(double x, double y) noexcept nogil:
    cdef Point p
    p.x, p.y = x, y
    return p


cdef inline Point minus(Point p, Point q) noexcept nogil:
    return point(p.x - q.x, p.y - q.y)


cdef inline double dot(Point p, Point q) noexcept nogil:
    return p.x * q.x + p.y * q.y


cdef inline double cross(Point p, Point q) noexcept nogil:
    return p.x * q.y - q.x * p.y


cdef inline double squared_distance(Point p, Point q) noexcept nogil:
    return dot(minus(p, q), minus(p, q))


cdef inline Point between(Point p, Point q, double t) noexcept nogil:
    # The triangle method matches the paper's listing only with this rounding: no other form, and no fused multiply-add.
    return point(p.x * (1 - t) + q.x * t, p.y * (1 - t) + q.y * t)


cdef inline Point centroid(const Point* points, int count) noexcept nogil:
    cdef Point total = point(0, 0)
    cdef int i
    for i in range(count):
        total.x += points[i].x
        total.y += points[i].y
    return point(total.x / count, total.y / count)


cdef inline Point apply(const Affine* map, Point p) noexcept nogil:
    return point(map.xx * p.x + map.xy * p.y + map.x0, map.yx * p.x + map.yy * p.y + map.y0)


cdef inline Affine pinned(double xx, double xy, double yx, double yy, Point source, Point target) noexcept nogil:
    """Return the map with this linear part that takes `source` to `target`."""
    cdef Affine map
    map.xx, map.xy, map.x0 = xx, xy, target.x - (xx * source.x + xy * source.y)
    map.yx, map.yy, map.y0 = yx, yy, target.y - (yx * source.x + yy * source.y)
    return map


cdef inline Affine scaling(double scale, Point source, Point target) noexcept nogil:
    return pinned(scale, 0, 0, scale, source, target)


cdef inline Affine rotation(double turns) noexcept nogil:
    cdef double along = cos(FULL_TURN * turns), across = sin(FULL_TURN * turns)
    return Affine(along, -across, 0, across, along, 0)


cdef inline Affine inverse(Affine map) noexcept nogil:
    cdef double per = 1 / (map.xx * map.yy - map.xy * map.yx)
    return pinned(map.yy * per, -map.xy * per, -map.yx * per, map.xx * per, point(map.x0, map.y0), point(0, 0))


cdef inline Affine compose(Affine outer, Affine inner) noexcept nogil:
    return pinned(
        outer.xx * inner.xx + outer.xy * inner.yx, outer.xx * inner.xy + outer.xy * inner.yy,
        outer.yx * inner.xx + outer.yy * inner.yx, outer.yx * inner.xy + outer.yy * inner.yy,
        point(0, 0), apply(&outer, point(inner.x0, inner.y0)),
    )
