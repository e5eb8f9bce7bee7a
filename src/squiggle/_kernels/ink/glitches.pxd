# Dropping repeated samples, and lone ones that are far from the rest of their stroke.
# A long step at a stroke's end may be a glitch or a frame that was dropped, so the ink then has two readings.

from libc.math cimport INFINITY, sqrtf

from ..elastic.constants cimport (
    END_GLITCH_SIZE, FEWEST_SAMPLES, GLITCH_RATIO, GLITCH_SIZE, GLITCH_TRAVEL, STRAIGHT_ON, STRAIGHTENING, SURE_GLITCH,
)
from .polyline cimport Polyline, first_of, gap_between

cdef enum:
    HEADING_STEPS = 4  # over which a stroke's direction at its end is judged


cdef struct Box:
    float left, right, top, bottom


cdef inline Box empty_box() noexcept nogil:
    return Box(INFINITY, -INFINITY, INFINITY, -INFINITY)


cdef inline void include_point(Box* box, float x, float y) noexcept nogil:
    box.left, box.right, box.top, box.bottom = min(box.left, x), max(box.right, x), min(box.top, y), max(box.bottom, y)


cdef inline float diagonal_of(const Box* box) noexcept nogil:
    cdef float width = box.right - box.left, height = box.bottom - box.top
    return sqrtf(width * width + height * height)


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
    """Whether the short steps lead anywhere. If not, the long ones are the glyph: typed corners, or a flick."""
    cdef Box box = Box(0, 0, 0, 0)
    cdef float longest = 0, x = 0, y = 0, total = 0
    cdef int count = 0, i
    for i in range(first + 1, end):
        longest = max(longest, steps[i])
    for i in range(first + 1, end):
        if steps[i] * GLITCH_RATIO < longest:
            x, y = x + (line.x[i] - line.x[i - 1]), y + (line.y[i] - line.y[i - 1])
            include_point(&box, x, y)
            total, count = total + steps[i], count + 1
    return diagonal_of(&box) * count > GLITCH_TRAVEL * total


cdef inline float leap_at(const Polyline* line, const float* steps, int first, int end, int i) noexcept nogil:
    """How far a lone sample lies from its neighbours, or 0 if it is not lone. `steps[i]` leads to point `i`."""
    if i == first:
        return steps[i + 1] if steps[i + 1] > GLITCH_RATIO * max(steps[i + 2], steps[i + 3]) else 0
    if i == end - 1:
        return steps[i] if steps[i] > GLITCH_RATIO * max(steps[i - 1], steps[i - 2]) else 0
    cdef float leap = min(steps[i], steps[i + 1])
    cdef float beside = min(steps[i - 1] if i > first + 1 else leap, steps[i + 2] if i + 2 < end else leap)
    return leap if leap > GLITCH_RATIO * beside and 2 * leap > 3 * gap_between(line, i - 1, i + 1) else 0


cdef inline bint looks_drawn(const Polyline* line, int i, int inward, float cosine) noexcept nogil:
    """Whether an end's step lines up with its stroke, or is exactly level or upright, as a typed stem is."""
    cdef int near = i + inward, far = near + inward * HEADING_STEPS
    cdef float dx = line.x[near] - line.x[i], dy = line.y[near] - line.y[i]
    cdef float onward = dx * (line.x[far] - line.x[near]) + dy * (line.y[far] - line.y[near])
    return dx == 0 or dy == 0 or onward > cosine * gap_between(line, i, near) * gap_between(line, near, far)


cdef inline float find_leaps(const Polyline* line, int settled, float* steps, float* leaps) noexcept nogil:
    """Fill in `leaps`, and return the size of the ink without the samples that have one."""
    cdef Box box = empty_box()
    cdef float far = line.size * GLITCH_SIZE / (1 + GLITCH_SIZE) / 8  # a far glitch can hide a nearer one's size
    cdef int stroke, first, end, i
    cdef bint found
    for i in range(1, line.count):
        steps[i] = gap_between(line, i - 1, i)
    for i in range(line.count):
        leaps[i] = 0
    for stroke in range(line.strokes):
        first, end, found = max(first_of(line, stroke), settled - 1), line.ends[stroke], False
        if end - first >= FEWEST_SAMPLES:
            for i in range(max(first, settled), end):
                if steps[max(i, first + 1)] > far:
                    leaps[i] = leap_at(line, steps, first, end, i)
                    found |= leaps[i] > 0
        if found and not travels(line, steps, first, end):
            for i in range(first, end):
                leaps[i] = 0
    for i in range(line.count):
        if leaps[i] == 0:
            include_point(&box, line.x[i], line.y[i])
    return diagonal_of(&box)


cdef inline bint judge_end(
    const Polyline* line, int i, int inward, float size, bint other_reading, float* leaps
) noexcept nogil:
    """Clear the leap of an end that stays, and return whether it is in doubt.

    The other reading changes every doubtful end, so where there are several strokes it leaves out the plain cases.
    """
    cdef float beyond = leaps[i] / (size + <float>1e-6) - END_GLITCH_SIZE
    if line.strokes > 1 and beyond > SURE_GLITCH:
        return False
    if beyond <= 0 or looks_drawn(line, i, inward, min(beyond * STRAIGHTENING, STRAIGHT_ON)) != other_reading:
        leaps[i] = 0
    return beyond > 0


cdef inline bint drop_glitches(Polyline* line, int settled, bint other_reading, float* scratch) noexcept nogil:
    """Return whether there is another reading. `scratch` has two floats a point."""
    cdef float* leaps = scratch + line.count
    cdef float size = find_leaps(line, settled, scratch, leaps)
    cdef int kept = 0, first = 0, stroke, end, i
    cdef bint doubtful = False
    for stroke in range(line.strokes):
        end = line.ends[stroke]
        for i in range(2):
            doubtful |= judge_end(line, end - 1 if i else first, -1 if i else 1, size, other_reading, leaps)
        for i in range(first, end):
            line.x[kept], line.y[kept] = line.x[i], line.y[i]
            kept += leaps[i] <= GLITCH_SIZE * size
        first, line.ends[stroke] = end, kept
    line.count = kept
    return doubtful
