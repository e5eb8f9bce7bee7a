# Whitening, which undoes any stretch: the map after which ink spreads equally in all directions. Every parallelogram
# becomes a square, every triangle equilateral and every ellipse a circle. Ink is weighted by its length, which the
# map changes, so the map is found again a few times.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, pinned, point
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, hypot_floats, load_floats, mul_add, only_first, sum_floats
from .constants cimport ROUNDING_PASSES, THINNEST
from .polyline cimport Polyline, first_of


cdef struct Moments:
    Point centre
    double xx, xy, yy


cdef struct Rounding:
    Affine map  # from the polyline's floats to ink that is centred and round; it is symmetric, and so turns nothing
    double widening  # of the short axis, against the long one


cdef inline Moments moments_of(const Polyline* line, const Affine* map) noexcept nogil:
    """Return the moments of the measured ink as it is, with each step weighed by its length under the map."""
    cdef floats mass, sum_x, sum_y, xx, xy, yy, x, y, dx, dy, weight, twelfth = all_floats(1.0 / 12)
    cdef floats across = all_floats(map.xx), mixed = all_floats(map.xy), down = all_floats(map.yy)
    cdef int stroke, last, i
    mass = sum_x = sum_y = xx = xy = yy = all_floats(0)
    for stroke in range(line.strokes):
        i, last = first_of(line, stroke), line.ends[stroke] - 1
        while i < last:
            x, y = load_floats(line.x + i), load_floats(line.y + i)
            dx, dy = load_floats(line.x + i + 1) - x, load_floats(line.y + i + 1) - y
            x, y = mul_add(dx, all_floats(0.5), x), mul_add(dy, all_floats(0.5), y)
            weight = only_first(last - i, hypot_floats(mul_add(across, dx, mixed * dy), mul_add(mixed, dx, down * dy)))
            mass, sum_x, sum_y = mass + weight, mul_add(weight, x, sum_x), mul_add(weight, y, sum_y)
            xx = mul_add(weight, mul_add(x, x, dx * dx * twelfth), xx)
            xy = mul_add(weight, mul_add(x, y, dx * dy * twelfth), xy)
            yy = mul_add(weight, mul_add(y, y, dy * dy * twelfth), yy)
            i += FLOAT_LANES
    cdef double share = 1 / (sum_floats(mass) + 1e-30)
    cdef Point centre = point(sum_floats(sum_x) * share, sum_floats(sum_y) * share)
    return Moments(
        centre, sum_floats(xx) * share - centre.x * centre.x, sum_floats(xy) * share - centre.x * centre.y,
        sum_floats(yy) * share - centre.y * centre.y,
    )


cdef inline Rounding find_rounding(const Polyline* line) noexcept nogil:
    """Return the whitening map. The long axis keeps its length, so the result is still in pixels."""
    cdef Rounding rounding = Rounding(Affine(1, 0, 0, 0, 1, 0), 1)
    cdef Moments m
    cdef double aspect, excess, long_axis, short_axis, mean, bias
    for _ in range(ROUNDING_PASSES):
        m = moments_of(line, &rounding.map)
        aspect = (m.xx - m.yy) / 2
        excess = sqrt(aspect * aspect + m.xy * m.xy) + 1e-30
        long_axis = max((m.xx + m.yy) / 2 + excess, 1e-30)
        short_axis = max(long_axis - 2 * excess, long_axis / (THINNEST * THINNEST))
        rounding.widening = sqrt(long_axis / short_axis)
        mean, bias = (1 + rounding.widening) / 2, (1 - rounding.widening) / 2 / excess
        rounding.map = pinned(
            mean + bias * aspect, bias * m.xy, bias * m.xy, mean - bias * aspect, m.centre, point(0, 0)
        )
    return rounding
