# The evidence for a group of takes, from their being alike and having rests at their ends: roughly, the logarithm of
# the odds against chance. Each take is compared with the next, and the last with the first, so the work is linear in
# their number.

from libc.math cimport INFINITY, log, pow

from .constants cimport (
    CHANCE_DISTANCE, CLOSE_DISTANCE, END_GAIN, FREE_TURNING, FULL_REST, HOVER_PRICE, LENGTH_GAIN, PAUSE, SIZE_PRICE,
    START_GAIN, TIME_PRICE, TURNING_POWER, WARP, WARP_PRICE,
)
from .takes cimport SEGMENTS, Take

cdef enum:
    BAND = 16  # gaps that are found for each segment: whole vectors that cover the warp both ways


cdef inline float squared(float value) noexcept nogil:
    return value * value


cdef inline float warped_distance(const Take* a, const Take* b) noexcept nogil:
    """Return the distance by dynamic time warping, in which each segment of either take counts once, at its weight."""
    cdef float[SEGMENTS + 1] totals  # by the number of b's segments that are used up
    cdef float[SEGMENTS] gaps
    cdef float diagonal, left, above
    cdef int i, j, low
    for j in range(SEGMENTS + 1):
        totals[j] = INFINITY if j else 0
    for i in range(SEGMENTS):
        low = min(max(i - <int>WARP, 0), SEGMENTS - BAND)
        for j in range(low, low + BAND):
            gaps[j] = (
                squared(a.x[i] - b.x[j]) + squared(a.y[i] - b.y[j])
                + squared(a.dx[i] - b.dx[j]) + squared(a.dy[i] - b.dy[j])
            )
        low = max(i - <int>WARP, 0)
        diagonal, left = totals[low], INFINITY
        totals[low] = INFINITY
        for j in range(low, min(i + <int>WARP + 1, <int>SEGMENTS)):
            above = totals[j + 1]
            left = min(
                min(diagonal + gaps[j] * (a.weight[i] + b.weight[j]), above + (gaps[j] + WARP_PRICE) * a.weight[i]),
                left + (gaps[j] + WARP_PRICE) * b.weight[j],
            )
            diagonal, totals[j + 1] = above, left
    return totals[SEGMENTS] / 2


cdef inline double pair_evidence(const Take* a, const Take* b) noexcept nogil:
    cdef double freedom = pow(min(a.turning, b.turning) + FREE_TURNING, TURNING_POWER)
    cdef double size = a.log_length - b.log_length, time = a.log_duration - b.log_duration
    cdef double likeness = log(CHANCE_DISTANCE / (warped_distance(a, b) + CLOSE_DISTANCE))
    return freedom * likeness - SIZE_PRICE * size * size - TIME_PRICE * time * time


cdef inline double counted_rest(double rest) noexcept nogil:
    return min(max(rest, 1.0), FULL_REST)


cdef inline double rest_evidence(double start_rest, double end_rest) noexcept nogil:
    return START_GAIN * log(counted_rest(start_rest)) + END_GAIN * log(counted_rest(end_rest))


cdef inline double own_evidence(const Take* take) noexcept nogil:
    """Return the evidence from a take's rests and length.

    A long rest inside it counts against it, as that is likelier to be where the gesture ends and the way back to its
    start begins.
    """
    cdef double hover = max(counted_rest(take.inner_rest) / PAUSE, 1.0)
    return rest_evidence(take.start_rest, take.end_rest) + LENGTH_GAIN * take.log_length - HOVER_PRICE * log(hover)


cdef inline double take_evidence(const Take* take, const Take* before, const Take* after) noexcept nogil:
    """Return the terms of a group's evidence that depend on this take."""
    return own_evidence(take) + pair_evidence(before, take) + pair_evidence(take, after)


cdef inline double group_evidence(const Take* takes, int times) noexcept nogil:
    """Return the group's mean evidence a take."""
    cdef double total = 0
    cdef int i
    for i in range(times):
        total += own_evidence(takes + i) + pair_evidence(takes + i, takes + (i + 1) % times)
    return total / times


cdef inline double weakest_evidence(const Take* takes, int times) noexcept nogil:
    """Return the evidence of the take that is likeliest to be chance.

    Its length is judged against 1 / `times` of the track.
    """
    cdef double weakest = INFINITY, both
    cdef int i
    for i in range(times):
        both = take_evidence(takes + i, takes + (i + times - 1) % times, takes + (i + 1) % times)
        weakest = min(weakest, (both + own_evidence(takes + i)) / 2)
    return weakest + LENGTH_GAIN * log(times)
