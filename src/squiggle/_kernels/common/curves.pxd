# Tracing a spline or a circular arc as a chain of points.

from .affine cimport Point, minus, point
from .vectors cimport from_axes, heading, moved


cdef inline Point tangent_at(const Point* knots, int count, int k) noexcept nogil:
    """Return the tangent at knot `k` of a Catmull-Rom spline of three knots or more, whose ends are parabolas."""
    cdef int inner = min(max(k, 1), count - 2)
    cdef Point chord = minus(knots[inner + 1], knots[inner - 1])
    cdef Point bend = minus(minus(knots[inner + 1], knots[inner]), minus(knots[inner], knots[inner - 1]))
    return moved(point(chord.x / 2, chord.y / 2), bend, k - inner)


cdef inline int trace_curve(const Point* knots, int count, int steps, Point* out) noexcept nogil:
    """Trace the spline through the knots in up to `steps` segments, and return the count of points."""
    cdef int each = steps // (count - 1), k, i
    cdef Point leaving, arriving, p
    cdef double t
    for k in range(count - 1):
        leaving, arriving = tangent_at(knots, count, k), tangent_at(knots, count, k + 1)
        for i in range(each):
            t = <double>i / each
            p = moved(knots[k], minus(knots[k + 1], knots[k]), t * t * (3 - 2 * t))
            out[k * each + i] = moved(moved(p, leaving, t * (1 - t) * (1 - t)), arriving, t * t * (t - 1))
    out[(count - 1) * each] = knots[count - 1]
    return (count - 1) * each + 1


cdef inline int trace_turn(Point centre, Point radius, double sweep, int steps, Point* out) noexcept nogil:
    """Trace an arc from the end of the vector `radius`, through `sweep` degrees. Return the count of points."""
    cdef Point onward = heading(sweep / steps)
    cdef int i
    for i in range(steps + 1):
        out[i], radius = moved(centre, radius, 1), from_axes(radius, onward, point(0, 0))
    return steps + 1
