# The dynamic programming of the warp: the cheapest way through a band of priced steps.

from libc.stdlib cimport abs

from ..common.lanes cimport all_floats, floats, least, mul_add
from .constants cimport BAND, DIAGONAL_WEIGHT, LOOSE_ENDS, POINTS, SKIP_FEE
from .trace cimport SEGMENTS

cdef enum:
    WIDTH = 2 * BAND + 1

cdef extern from *:
    const float UNREACHABLE "1e9f"

ctypedef fused Step:  # of one template, or of one in each lane
    float
    floats


cdef inline float skipping(int segments) noexcept nogil:
    return segments * SKIP_FEE if segments <= LOOSE_ENDS else UNREACHABLE


cdef inline Step lesser(Step a, Step b) noexcept nogil:
    if Step is float:
        return a if a < b else b
    else:
        return least(a, b)


cdef inline void add_fee(Step* cost, float fee) noexcept nogil:
    if Step is float:
        cost[0] += fee
    else:
        cost[0] = cost[0] + all_floats(fee)


cdef inline void advance(const Step* steps, Py_ssize_t time, int d, bint at_edge, Step* cheapest) noexcept nogil:
    """Move diagonal `d` on by the pairing whose indexes add up to twice `time`, or to one more, if there is one."""
    cdef Py_ssize_t i = time + BAND // 2 - d // 2
    cdef Step step, along, beside = cheapest[d - 1 if d else 1]
    if at_edge and not (0 <= i < SEGMENTS and 0 <= i + d - BAND < SEGMENTS):
        return
    step = steps[d * POINTS + i]
    if Step is float:
        along = cheapest[d] + steps[(WIDTH + d) * POINTS + i]
    else:
        along = mul_add(step, all_floats(DIAGONAL_WEIGHT), cheapest[d])
    if 0 < d < WIDTH - 1:
        beside = lesser(beside, cheapest[d + 1])
    cheapest[d] = lesser(beside + step, along)


cdef inline Step align(const Step* steps, Step zero) noexcept nogil:
    """The cheapest alignment's cost. `steps[d * POINTS + i]` pairs input `i` with template `i + d - BAND`; for a single
    template, they are followed by the same times DIAGONAL_WEIGHT.

    Each diagonal of the band keeps its cost so far. The even ones depend only on the odd ones, and the odd on the
    even, so several advance at once. The inner loops are short enough to be unrolled, which keeps all in registers.
    """
    cdef Step[WIDTH] cheapest
    cdef Py_ssize_t time
    cdef int d
    for d in range(WIDTH):
        cheapest[d] = zero
        add_fee(&cheapest[d], skipping(abs(d - BAND)))
    for time in range(SEGMENTS):
        if BAND // 2 <= time < SEGMENTS - BAND // 2:
            for d in range(BAND + 1):
                advance(steps, time, 2 * d, False, &cheapest[0])
            for d in range(BAND):
                advance(steps, time, 2 * d + 1, False, &cheapest[0])
        else:
            for d in range(BAND + 1):
                advance(steps, time, 2 * d, True, &cheapest[0])
            for d in range(BAND):
                advance(steps, time, 2 * d + 1, True, &cheapest[0])
    cdef Step best = cheapest[BAND]
    for d in range(BAND - LOOSE_ENDS, BAND + LOOSE_ENDS + 1):
        add_fee(&cheapest[d], skipping(abs(d - BAND)))
        best = lesser(best, cheapest[d])
    return best
