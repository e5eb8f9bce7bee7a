# How far each end of a stroke stands clear of the other strokes. That tells one that stops at another from one that
# crosses it, though the two lie in nearly the same place.

from libc.math cimport INFINITY

from ...common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, all_floats, floats, if_below, least, load_floats, magnitude, most, mul_add, only_first,
    store,
)
from ..constants cimport CLEAR_END
from .samples cimport LAST, Samples, frame_of


cdef inline floats squared_gaps(const Samples* s, int stroke, floats x, floats y) noexcept nogil:
    """Return the squared distances from these points to the stroke."""
    cdef floats nearest = all_floats(INFINITY), dx, dy, from_x, from_y, part
    cdef float run, rise
    cdef int i
    for i in range(LAST):
        run, rise = s.x[i + 1][stroke] - s.x[i][stroke], s.y[i + 1][stroke] - s.y[i][stroke]
        dx, dy = all_floats(run), all_floats(rise)
        from_x, from_y = all_floats(s.x[i][stroke]) - x, all_floats(s.y[i][stroke]) - y
        part = mul_add(from_x, dx, from_y * dy) * all_floats(<float>-1 / (run * run + rise * rise + <float>1e-12))
        part = least(most(part, all_floats(0)), all_floats(1))
        from_x, from_y = mul_add(part, dx, from_x), mul_add(part, dy, from_y)
        nearest = least(nearest, mul_add(from_x, from_x, from_y * from_y))
    return nearest


cdef inline void find_clearances(Samples* s) noexcept nogil:
    """Fill them in. A lone stroke's ends are clear."""
    cdef float half_clear = CLEAR_END / frame_of(s, s.count, 0).xx
    cdef floats far = all_floats(1e6), half = all_floats(half_clear * half_clear), nearest, x, y, own
    cdef int first = 0, end, stroke
    while first < s.count:
        for end in range(2):
            x = only_first(s.count - first, load_floats(s.x[end * LAST] + first))
            y, nearest = only_first(s.count - first, load_floats(s.y[end * LAST] + first)), far
            for stroke in range(s.count):
                own = if_below(magnitude(load_floats(LANE_NUMBERS) - all_floats(stroke - first)), all_floats(0.5), far)
                nearest = least(nearest, squared_gaps(s, stroke, x, y) + own)
            store(s.clearance[end] + first, nearest / (nearest + half))
        first += FLOAT_LANES
