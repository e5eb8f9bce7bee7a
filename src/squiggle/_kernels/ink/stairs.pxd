# Taking out a screen's stairs. A pointer that is sampled often moves to a neighbouring pixel at each step, so its path
# is too long and has no true directions. The pen passed through each of those pixels, so the path is pulled straighter
# while every point stays within its own.

from libc.string cimport memcpy, memset

from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, greatest, if_below, least, load_floats, magnitude, most, only_first, store,
    sum_floats,
)
from .constants cimport STAIR_ITERATIONS, STAIR_PACE, STAIR_SHARE, STAIR_STEP
from .polyline cimport MARGIN, Polyline, first_of, ink_length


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


cdef inline void smooth_inner(const float* drawn, const float* last, int count, float reach, float* to) noexcept nogil:
    """Put the mean of each three values of `last` in `to`, within `reach` of `drawn`. Both need a spare vector."""
    cdef floats mean, home
    cdef int i = 1
    while i < count - 1:
        mean = (load_floats(last + i - 1) + load_floats(last + i) + load_floats(last + i + 1)) * all_floats(1.0 / 3)
        home = load_floats(drawn + i)
        store(to + i, least(most(mean, home - all_floats(reach)), home + all_floats(reach)))
        i += FLOAT_LANES
    to[0], to[count - 1] = drawn[0], drawn[count - 1]


cdef inline void pull_straight(Polyline* line, int first, int count, float reach, float* scratch) noexcept nogil:
    """Smooth a stroke. Its ends stay, and no other point moves further than `reach` along either axis."""
    cdef size_t room = count + MARGIN
    cdef const float* x = line.x + first
    cdef const float* y = line.y + first
    cdef float* to
    cdef int i
    memset(scratch, 0, 4 * room * sizeof(float))
    for i in range(STAIR_ITERATIONS):  # the axes take turns, so that neither waits for its own stores
        to = scratch + i % 2 * 2 * room
        smooth_inner(line.x + first, x, count, reach, to)
        smooth_inner(line.y + first, y, count, reach, to + room)
        x, y = to, to + room
    memcpy(line.x + first, x, count * sizeof(float))
    memcpy(line.y + first, y, count * sizeof(float))


cdef inline void remove_stairs(Polyline* line, int settled, float step, float* scratch) noexcept nogil:
    """Pull each stroke straight. The line has no repeats, and `scratch` has four arrays like its own."""
    cdef int stroke, first
    for stroke in range(line.strokes):
        first = max(first_of(line, stroke), settled - 1)
        if line.ends[stroke] > first:
            pull_straight(line, first, line.ends[stroke] - first, step / 2, scratch)
