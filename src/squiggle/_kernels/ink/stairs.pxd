# Taking out a screen's stairs. A pointer that is sampled often moves to a neighbouring pixel at each step, so its path
# is too long and has no true directions. The pen passed through each of those pixels, so the path is pulled straighter
# while every point stays within its own.

from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, greatest, if_below, least, load_floats, magnitude, most, only_first, sum_floats,
)
from .constants cimport STAIR_ITERATIONS, STAIR_PACE, STAIR_SHARE, STAIR_STEP
from .polyline cimport Polyline, first_of, ink_length


cdef inline float stair_size(const Polyline* line, int settled) noexcept nogil:
    """Return the device's least step if the ink is made of such steps, or else 0."""
    cdef floats zero = all_floats(0), one = all_floats(1), longest = all_floats(STAIR_STEP)
    cdef floats moves = zero, stairs = zero, shortfall = zero, dx, dy, size, move, stair
    cdef int stroke, last, i
    if ink_length(line) > STAIR_PACE * line.count:
        return 0
    for stroke in range(line.strokes):
        i, last = max(first_of(line, stroke), settled), line.ends[stroke] - 1
        while i < last:
            dx = magnitude(load_floats(line.x + i + 1) - load_floats(line.x + i))
            dy = magnitude(load_floats(line.y + i + 1) - load_floats(line.y + i))
            size = most(dx, dy)
            move = only_first(last - i, if_below(zero, size, one))
            stair = if_below(size, longest, move - if_below(zero, least(dx, dy) * magnitude(dx - dy), move))
            moves, stairs = moves + move, stairs + stair
            shortfall = most(shortfall, if_below(zero, stair, longest - size))
            i += FLOAT_LANES
    return STAIR_STEP - greatest(shortfall) if sum_floats(stairs) > STAIR_SHARE * sum_floats(moves) else 0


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
    """Pull each stroke straight. The line has no repeats, and `scratch` has two arrays as long as its own."""
    cdef int stroke, first
    for stroke in range(line.strokes):
        first = max(first_of(line, stroke), settled - 1)
        if line.ends[stroke] > first:
            pull_straight(line.x + first, line.ends[stroke] - first, step / 2, scratch)
            pull_straight(line.y + first, line.ends[stroke] - first, step / 2, scratch)
