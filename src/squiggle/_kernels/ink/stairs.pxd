# Taking out a screen's stairs. A pointer that is sampled often moves by one pixel across or down at a time, so its path
# is too long and has no true directions. The pen passed through each of those pixels, so the path is pulled straighter
# while every point stays within its own.

from libc.math cimport fabsf

from .constants cimport STAIR_ITERATIONS, STAIR_PACE, STAIR_SHARE, STAIR_STEP
from .polyline cimport Polyline, first_of, ink_length


cdef inline float stair_size(const Polyline* line, int settled) noexcept nogil:
    """Return the device's least step if the ink is made of such steps, or else 0."""
    cdef float least_step = STAIR_STEP, dx, dy
    cdef int moves = 0, stairs = 0, stroke, i
    cdef bint stair
    if ink_length(line) > STAIR_PACE * line.count:
        return 0
    for stroke in range(line.strokes):
        for i in range(max(first_of(line, stroke), settled) + 1, line.ends[stroke]):
            dx, dy = fabsf(line.x[i] - line.x[i - 1]), fabsf(line.y[i] - line.y[i - 1])
            stair = ((dx == 0) != (dy == 0)) & (dx + dy <= STAIR_STEP)
            moves, stairs = moves + (dx + dy > 0), stairs + stair
            least_step = min(least_step, dx + dy if stair else least_step)
    return least_step if stairs > STAIR_SHARE * moves else 0


cdef inline void pull_straight(float* values, int count, float reach, float* scratch) noexcept nogil:
    """Smooth one coordinate of a stroke. Its ends stay, and no other point moves further than `reach`."""
    cdef float* drawn = scratch
    cdef float* last = scratch + count
    cdef float mean
    cdef int i
    for i in range(count):
        drawn[i] = values[i]
    for _ in range(STAIR_ITERATIONS):
        for i in range(count):
            last[i] = values[i]
        for i in range(1, count - 1):
            mean = (last[i - 1] + last[i] + last[i + 1]) * <float>(1.0 / 3)
            values[i] = min(max(mean, drawn[i] - reach), drawn[i] + reach)


cdef inline void remove_stairs(Polyline* line, int settled, float step, float* scratch) noexcept nogil:
    """The line has no repeats. `scratch` has two arrays as long as the line's."""
    cdef int stroke, first
    for stroke in range(line.strokes):
        first = max(first_of(line, stroke), settled - 1)
        if line.ends[stroke] > first:
            pull_straight(line.x + first, line.ends[stroke] - first, step / 2, scratch)
            pull_straight(line.y + first, line.ends[stroke] - first, step / 2, scratch)
