# How far each end of a stroke stands clear of the other strokes. That tells one that stops at another from one that
# crosses it, though the two lie in nearly the same place.

from ...common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, all_floats, floats, if_below, least, load_floats, magnitude, most, mul_add, only_first,
    smallest,
)
from ..constants cimport CLEAR_END
from .samples cimport LAST, Samples, frame_of

cdef enum:
    FAR_OFF = 1_000_000  # a squared distance, for a stroke that does not count


cdef cppclass Steps:  # from each point to the next, of the strokes in the lanes
    floats[LAST] x, y, dx, dy, per_square


cdef inline void take_steps(const Samples* s, int first, Steps* steps) noexcept nogil:
    cdef floats dx, dy
    cdef int left = s.count - first, i
    for i in range(LAST):
        steps.x[i] = only_first(left, load_floats(s.x[i] + first))
        steps.y[i] = only_first(left, load_floats(s.y[i] + first))
        dx = steps.dx[i] = only_first(left, load_floats(s.x[i + 1] + first)) - steps.x[i]
        dy = steps.dy[i] = only_first(left, load_floats(s.y[i + 1] + first)) - steps.y[i]
        steps.per_square[i] = all_floats(-1) / mul_add(dx, dx, mul_add(dy, dy, all_floats(1e-12)))


cdef inline floats squared_gaps(const Steps* steps, float x, float y) noexcept nogil:
    """Return the squared distances from this point to the strokes."""
    cdef floats nearest = all_floats(FAR_OFF), from_x, from_y, part
    cdef int i
    for i in range(LAST):
        from_x, from_y = steps.x[i] - all_floats(x), steps.y[i] - all_floats(y)
        part = mul_add(from_x, steps.dx[i], from_y * steps.dy[i]) * steps.per_square[i]
        part = least(most(part, all_floats(0)), all_floats(1))
        from_x, from_y = mul_add(part, steps.dx[i], from_x), mul_add(part, steps.dy[i], from_y)
        nearest = least(nearest, mul_add(from_x, from_x, from_y * from_y))
    return nearest


cdef inline void find_clearances(Samples* s) noexcept nogil:
    """Fill them in. A lone stroke's ends are clear."""
    cdef float half_clear = CLEAR_END / frame_of(s, s.count, 0).xx, gap
    cdef floats far = all_floats(FAR_OFF), numbers, spare, left_out
    cdef Steps steps
    cdef int first = 0, end, stroke
    while first < s.count:
        take_steps(s, first, &steps)
        numbers = load_floats(LANE_NUMBERS) + all_floats(first)
        spare = if_below(all_floats(s.count - 1), numbers, far)
        for stroke in range(s.count):
            left_out = spare + if_below(magnitude(numbers - all_floats(stroke)), all_floats(0.5), far)
            for end in range(2):
                gap = smallest(squared_gaps(&steps, s.x[end * LAST][stroke], s.y[end * LAST][stroke]) + left_out)
                gap /= gap + half_clear * half_clear
                s.clearance[end][stroke] = min(s.clearance[end][stroke], gap) if first else gap
        first += FLOAT_LANES
