# Turning a line level and finding its scale, from the moments of its ink.
# The moments are integrals along the strokes, so they do not depend on the sample rate.

from libc.math cimport INFINITY, sqrt

from ...common.affine cimport Affine, Point, apply, between, minus, pinned, point, squared_distance
from ..constants cimport HEIGHT_PRIOR, LEAST_UNIT, SCATTER_PRIOR, WIDEST_STROKE
from ..strokes cimport Stroke


cdef struct Moments:
    double weight, x, y, xx, xy, yy


cdef inline void add_segment(Moments* sums, Point middle, Point step, double weight) noexcept nogil:
    sums.weight += weight
    sums.x += weight * middle.x
    sums.y += weight * middle.y
    sums.xx += weight * (middle.x * middle.x + step.x * step.x / 12)
    sums.xy += weight * (middle.x * middle.y + step.x * step.y / 12)
    sums.yy += weight * (middle.y * middle.y + step.y * step.y / 12)


cdef inline Moments central_moments(const Stroke* strokes, int count) noexcept nogil:
    """Each stroke's first point has some weight of its own, so that dots count."""
    cdef Moments sums = Moments(0, 0, 0, 0, 0, 0)
    cdef Point origin = strokes[0].points[0], a, b
    cdef int stroke, i
    for stroke in range(count):
        b = minus(strokes[stroke].points[0], origin)
        add_segment(&sums, b, point(0, 0), LEAST_UNIT)
        for i in range(1, strokes[stroke].count):
            a, b = b, minus(strokes[stroke].points[i], origin)
            add_segment(&sums, between(a, b, 0.5), minus(b, a), sqrt(squared_distance(a, b)))
    cdef double x = sums.x / sums.weight, y = sums.y / sums.weight
    return Moments(
        sums.weight, origin.x + x, origin.y + y, max(sums.xx / sums.weight - x * x, 0.0),
        sums.xy / sums.weight - x * y, max(sums.yy / sums.weight - y * y, 0.0),
    )


cdef inline double widest_stroke(const Stroke* strokes, int count, const Affine* turn) noexcept nogil:
    cdef double widest = 0, left, right, x
    cdef int stroke, i
    for stroke in range(count):
        left, right = INFINITY, -INFINITY
        for i in range(strokes[stroke].count):
            x = apply(turn, strokes[stroke].points[i]).x
            left, right = min(left, x), max(right, x)
        widest = max(widest, right - left)
    return widest


cdef inline Affine levelling_of(const Stroke* strokes, int count) noexcept nogil:
    """Return the map from pixels to units. A short line is turned only a little, since a T before a y is no slope."""
    cdef Moments ink = central_moments(strokes, count)
    cdef double spread = ink.xx + LEAST_UNIT * LEAST_UNIT, scatter = max(ink.yy - ink.xy * ink.xy / spread, 0.0)
    cdef double slope = ink.xy / (spread + SCATTER_PRIOR * scatter + HEIGHT_PRIOR * ink.yy)
    cdef double along = 1 / sqrt(1 + slope * slope), across = slope * along
    cdef Affine turn = pinned(along, across, -across, along, point(ink.x, ink.y), point(0, 0))
    cdef double variance = across * across * ink.xx - 2 * across * along * ink.xy + along * along * ink.yy
    cdef double unit = max(sqrt(max(variance, 0.0)), widest_stroke(strokes, count, &turn) / WIDEST_STROKE, LEAST_UNIT)
    return pinned(along / unit, across / unit, -across / unit, along / unit, point(ink.x, ink.y), point(0, 0))
