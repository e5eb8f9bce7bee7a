# Dropping repeated samples, and glitches, which are lone samples far from the rest of their stroke.
# The leap to such a sample may also be real: a dropped frame, or a straight part that a program stored as one step.
# Unless the leap is very long it is in doubt, and the caller may clean the ink twice, with the leap and without.

from libc.math cimport INFINITY
from libc.string cimport memset

from ..common.affine cimport Point, dot, minus, point
from ..common.box cimport Box, diagonal_of, including, no_box
from ..common.lanes cimport FLOAT_LANES, all_floats, below, first_lane, floats, least, load_floats, root, store
from .constants cimport (
    END_GLITCH_SIZE, FEWEST_SAMPLES, GLITCH_RATIO, GLITCH_SIZE, GLITCH_TRAVEL, HEADING_STEPS, STRAIGHTENING,
    STRAIGHT_ON, SURE_GLITCH,
)
from .polyline cimport MARGIN, Polyline, first_of, gap_between, point_at

cdef enum Doubts:  # what to do with the leaps that are in doubt
    AS_LIKELIEST
    KEEP_ALL
    DROP_ALL


cdef struct Leaps:  # what was done with the leaps that were in doubt
    bint kept, dropped
    bint oblique  # whether any is neither exactly level nor upright, as most that a program draws are


cdef inline bint has_repeats(const Polyline* line) noexcept nogil:
    """Say whether any step has no length. The line's `along` must be up to date."""
    cdef int moved, i = 0
    while i < line.count - 1:
        moved = below(load_floats(line.along + i), load_floats(line.along + i + 1))
        if moved != (1 << FLOAT_LANES) - 1 and i + first_lane(~moved) < line.count - 1:
            return True
        i += FLOAT_LANES
    return False


cdef inline void drop_repeats(Polyline* line, int settled) noexcept nogil:
    cdef float* x = line.x
    cdef float* y = line.y
    cdef float last_x, last_y
    cdef int kept = 0, first = 0, stroke, i
    cdef bint moved
    for stroke in range(line.strokes):
        last_x = last_y = INFINITY
        for i in range(first, line.ends[stroke]):
            moved = (x[i] != last_x) | (y[i] != last_y) | (i < settled)
            last_x, last_y = x[i], y[i]
            x[kept], y[kept] = last_x, last_y
            kept += moved
        first, line.ends[stroke] = line.ends[stroke], kept
    line.count = kept


cdef inline bint travels(const Polyline* line, const float* steps, int first, int end) noexcept nogil:
    """Say whether the short steps lead anywhere. If not, the long ones are the glyph: typed corners, or a flick."""
    cdef Box box = Box(point(0, 0), point(0, 0))
    cdef float longest = 0, x = 0, y = 0, total = 0
    cdef int count = 0, i
    for i in range(first + 1, end):
        longest = max(longest, steps[i])
    for i in range(first + 1, end):
        if steps[i] * GLITCH_RATIO < longest:
            x, y = x + (line.x[i] - line.x[i - 1]), y + (line.y[i] - line.y[i - 1])
            box = including(box, point(x, y))
            total, count = total + steps[i], count + 1
    return diagonal_of(box) * count > GLITCH_TRAVEL * total


cdef inline float leap_at(const Polyline* line, const float* steps, int first, int end, int i) noexcept nogil:
    """Return how far a lone sample lies from its neighbours, or 0 if it is not lone. `steps[i]` leads to point `i`."""
    if i == first:
        return steps[i + 1] if steps[i + 1] > GLITCH_RATIO * max(steps[i + 2], steps[i + 3]) else 0
    if i == end - 1:
        return steps[i] if steps[i] > GLITCH_RATIO * max(steps[i - 1], steps[i - 2]) else 0
    cdef float leap = min(steps[i], steps[i + 1])
    cdef float beside = min(steps[i - 1] if i > first + 1 else leap, steps[i + 2] if i + 2 < end else leap)
    return leap if leap > GLITCH_RATIO * beside and 2 * leap > 3 * gap_between(line, i - 1, i + 1) else 0


cdef inline bint is_square_on(const Polyline* line, int i, int j) noexcept nogil:
    return line.x[i] == line.x[j] or line.y[i] == line.y[j]


cdef inline bint lines_up(const Polyline* line, int i, int near, int far, float cosine, float length) noexcept nogil:
    """Say whether `far` is more than `cosine * length` beyond `near`, in the direction from `i` to `near`."""
    cdef Point step = minus(point_at(line, near), point_at(line, i))
    return dot(step, minus(point_at(line, far), point_at(line, near))) > cosine * gap_between(line, i, near) * length


cdef inline float length_between(const Polyline* line, int i, int j) noexcept nogil:
    """Return the path's length between two points. The steps are added up, since `along` may be out of date."""
    cdef float length = 0
    cdef int k
    for k in range(min(i, j), max(i, j)):
        length += gap_between(line, k, k + 1)
    return length


cdef inline bint note_leap(
    const Polyline* line, const float* steps, int first, int end, int i, float* leaps
) noexcept nogil:
    cdef float far = line.size * GLITCH_SIZE / (1 + GLITCH_SIZE) / 8  # a far glitch can hide a nearer one's size
    if steps[max(i, first + 1)] > far:
        leaps[i] = leap_at(line, steps, first, end, i)
    return leaps[i] > 0


cdef inline bint note_inner_leaps(
    const Polyline* line, const float* steps, int first, int end, float* leaps
) noexcept nogil:
    """Few samples have two steps that are both much longer than one beside them, so vectors pick those out first."""
    cdef int start = first + 1, suspects, i
    cdef floats beside, leap
    cdef bint found = False
    while start < end - 1:
        beside = least(load_floats(steps + start - 1), load_floats(steps + start + 2))
        leap = least(load_floats(steps + start), load_floats(steps + start + 1))
        suspects = below(beside * all_floats(GLITCH_RATIO), leap)
        while suspects:
            i, suspects = start + first_lane(suspects), suspects & (suspects - 1)
            found |= i < end - 1 and note_leap(line, steps, first, end, i, leaps)
        start += FLOAT_LANES
    return found


cdef inline bint find_leaps(const Polyline* line, int settled, float* steps, float* leaps) noexcept nogil:
    """Fill in `leaps`, and return whether there are any."""
    cdef int stroke, first, end, i = 0
    cdef floats dx, dy
    cdef bint found, any_found = False
    steps[0] = 0
    while i < line.count:
        dx = load_floats(line.x + i + 1) - load_floats(line.x + i)
        dy = load_floats(line.y + i + 1) - load_floats(line.y + i)
        store(steps + i + 1, root(dx * dx + dy * dy))
        store(leaps + i, all_floats(0))
        i += FLOAT_LANES
    for stroke in range(line.strokes):
        first, end = max(first_of(line, stroke), settled - 1), line.ends[stroke]
        if end - first < FEWEST_SAMPLES:
            continue
        found = first >= settled and note_leap(line, steps, first, end, first, leaps)
        found |= note_inner_leaps(line, steps, first, end, leaps) | note_leap(line, steps, first, end, end - 1, leaps)
        if found and travels(line, steps, first, end):
            any_found = True
        elif found:
            memset(leaps + first, 0, (end - first) * sizeof(float))
    return any_found


cdef inline float size_without_leaps(const Polyline* line, const float* leaps) noexcept nogil:
    cdef Box box = no_box()
    cdef int i
    for i in range(line.count):
        if leaps[i] == 0:
            box = including(box, point_at(line, i))
    return <float>diagonal_of(box)


cdef inline bint is_glitch(
    const Polyline* line, int first, int end, int i, float leap, Doubts doubts, Leaps* doubtful
) noexcept nogil:
    """Say whether to drop a lone sample, and record any doubt. `leap` is a share of the size of the other ink."""
    cdef bint at_end = i == first or i == end - 1
    cdef int inward = -1 if i == end - 1 else 1, near = i + inward, far = near + inward * HEADING_STEPS
    cdef bint typed = is_square_on(line, i, near) and (at_end or is_square_on(line, i, i - 1)), real = False
    if leap <= (END_GLITCH_SIZE if at_end else GLITCH_SIZE):
        return False
    if leap > SURE_GLITCH:
        far = first + end - 1 - i
        real = at_end and lines_up(line, i, near, far, STRAIGHT_ON, length_between(line, near, far))
        if not (real or (at_end and typed)):
            return True
    elif at_end:
        real = typed or lines_up(
            line, i, near, far, min((leap - END_GLITCH_SIZE) * STRAIGHTENING, STRAIGHT_ON), gap_between(line, near, far)
        )
    real = real if doubts == AS_LIKELIEST else doubts == KEEP_ALL
    doubtful[0] = Leaps(doubtful.kept or real, doubtful.dropped or not real, doubtful.oblique or not typed)
    return not real


cdef inline void drop_glitches(
    Polyline* line, int settled, Doubts doubts, Leaps* doubtful, float* scratch
) noexcept nogil:
    """Drop the lone samples that are glitches. `scratch` has two arrays as long as the line's."""
    cdef float* leaps = scratch + line.count + MARGIN
    if not find_leaps(line, settled, scratch, leaps):
        return
    cdef float size = size_without_leaps(line, leaps) + <float>1e-6
    cdef int kept = 0, first = 0, stroke, end, i
    for stroke in range(line.strokes):
        end = line.ends[stroke]
        for i in range(first, end):
            leaps[i] = leaps[i] > 0 and is_glitch(line, first, end, i, leaps[i] / size, doubts, doubtful)
        for i in range(first, end):
            line.x[kept], line.y[kept] = line.x[i], line.y[i]
            kept += leaps[i] == 0
        first, line.ends[stroke] = end, kept
    line.count = kept
