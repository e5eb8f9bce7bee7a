# A figure's outline as a chain of points. A closed one ends on its first point, and an arrow's is its shaft.

from libc.math cimport fabs

from ..common.affine cimport Point, cross, minus, point
from ..common.curves cimport trace_curve, trace_turn
from ..common.vectors cimport angle_of, from_axes, heading, in_axes
from .figure cimport ARC, CIRCLE, ELLIPSE, ROUNDED_RECTANGLE, Figure, is_closed

cdef enum:
    SPARE_POINTS = 12  # that an outline may have besides its steps


cdef inline int trace_arc(const Figure* figure, int steps, Point* out) noexcept nogil:
    cdef Point start = minus(figure.corners[0], figure.centre), middle = minus(figure.corners[1], figure.centre)
    cdef double sweep = 2 * fabs(angle_of(in_axes(middle, start)))
    trace_turn(figure.centre, start, sweep if cross(start, middle) > 0 else -sweep, steps, out)
    out[0], out[steps] = figure.corners[0], figure.corners[2]
    return steps + 1


cdef inline int trace_rounded(Point half, double radius, int steps, Point* out) noexcept nogil:
    """Trace a rounded rectangle that is upright about the origin, without closing it."""
    cdef Point centre = point(half.x - radius, half.y - radius), start = point(radius, 0)
    cdef int count = 0, k
    for k in range(4):
        count += trace_turn(centre, start, 90, steps // 4, out + count)
        count -= (centre.y if k % 2 else centre.x) == 0  # the next corner begins where this one ends
        centre = point(centre.x, -centre.y) if k % 2 else point(-centre.x, centre.y)
        start = point(-start.y, start.x)
    return count


cdef inline int trace_outline(const Figure* figure, int steps, Point* out) noexcept nogil:
    """Return the count of points. A curve takes about `steps`, which is 8 or more."""
    cdef Point half = point(figure.width / 2, figure.height / 2), axis
    cdef int count = figure.vertices, i
    if figure.kind == ARC:
        return trace_arc(figure, steps, out)
    if figure.smooth:
        return trace_curve(figure.corners, figure.vertices, steps, out)
    if figure.kind in (CIRCLE, ELLIPSE, ROUNDED_RECTANGLE):
        if figure.kind == ROUNDED_RECTANGLE:
            count = trace_rounded(half, figure.radius, steps, out)
        else:
            count = trace_turn(point(0, 0), point(1, 0), 360, steps, out) - 1
            for i in range(count):
                out[i] = point(out[i].x * half.x, out[i].y * half.y)
        axis = heading(figure.angle)
        for i in range(count):
            out[i] = from_axes(out[i], axis, figure.centre)
    else:
        for i in range(count):
            out[i] = figure.corners[i]
    out[count] = out[0]
    return count + is_closed(figure.kind)
