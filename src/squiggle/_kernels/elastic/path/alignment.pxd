# The recurrence of dynamic time warping: the cheapest way through a band of step costs, for a template in each lane.
#
# Diagonal `d` pairs the input's segment `i` with the template's `i + d - BAND`, and keeps its cost so far. At each time
# the even diagonals advance and then the odd ones, since each depends only on itself and its neighbours.

from libc.stdlib cimport abs

from ...common.lanes cimport all_floats, floats, least, mul_add
from ..constants cimport BAND, DIAGONAL_WEIGHT, LOOSE_ENDS, POINTS, SKIP_PENALTY
from .trace cimport SEGMENTS

cdef enum:
    WIDTH = 2 * BAND + 1

cdef extern from *:
    const float UNREACHABLE "1e9f"


cdef inline float skipping(int segments) noexcept nogil:
    return segments * SKIP_PENALTY if segments <= LOOSE_ENDS else UNREACHABLE


cdef inline void advance(const floats* steps, Py_ssize_t time, int d, bint at_edge, floats* cheapest) noexcept nogil:
    """Move diagonal `d` on by the pairing whose indexes add up to twice `time`, or to one more, if there is one."""
    cdef Py_ssize_t i = time + BAND // 2 - d // 2
    if at_edge and not (0 <= i < SEGMENTS and 0 <= i + d - BAND < SEGMENTS):
        return
    cdef floats step = steps[d * POINTS + i], beside = cheapest[d - 1 if d else 1]
    if 0 < d < WIDTH - 1:
        beside = least(beside, cheapest[d + 1])
    cheapest[d] = least(beside + step, mul_add(step, all_floats(DIAGONAL_WEIGHT), cheapest[d]))


cdef inline floats align(const floats* steps) noexcept nogil:
    """Return the cheapest alignment's cost.

    `steps[d * POINTS + i]` is the cost of the input's segment `i` on diagonal `d`. The inner loops are unrolled, which
    keeps the band in registers.
    """
    cdef floats[WIDTH] cheapest
    cdef Py_ssize_t time
    cdef int d
    for d in range(WIDTH):
        cheapest[d] = all_floats(skipping(abs(d - BAND)))
    for time in range(SEGMENTS):
        if BAND // 2 <= time < SEGMENTS - BAND // 2:
            for d in range(BAND + 1):
                advance(steps, time, 2 * d, False, cheapest)
            for d in range(BAND):
                advance(steps, time, 2 * d + 1, False, cheapest)
        else:
            for d in range(BAND + 1):
                advance(steps, time, 2 * d, True, cheapest)
            for d in range(BAND):
                advance(steps, time, 2 * d + 1, True, cheapest)
    cdef floats best = cheapest[BAND]
    for d in range(BAND - LOOSE_ENDS, BAND + LOOSE_ENDS + 1):
        best = least(best, cheapest[d] + all_floats(skipping(abs(d - BAND))))
    return best
