# Cleaning ink: drop its glitches, smooth its noise and merge its rests. Ink that shows none of them is only measured.
# The first `settled` points have been cleaned before, and are only merged again, as the glyph may have grown since.

from ..common.buffer cimport Buffer, reserve
from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, greatest, if_below, load_floats, most, only_first, sum_floats,
)
from ..elastic.constants cimport (
    FEWEST_SAMPLES, GLITCH_SIZE, NOISE_FLOOR, NOISE_REACH, REST_PIXELS, REST_RADIUS, ROUGH_LIMIT, ROUGH_SHARE,
)
from .glitches cimport drop_glitches, drop_repeats
from .points cimport Ink
from .polyline cimport MARGIN, Polyline, first_of, gaps_from, load_polyline, measure
from .rests cimport merge_rests
from .smoothing cimport WIGGLE_ARRAYS, smooth

cdef enum:
    ROUGH_STEPS = 4


cdef struct Cleaned:
    Polyline line
    bint doubtful  # whether the ink has another reading
    bint changed


cdef inline bint may_have_glitch(const Polyline* line, int settled) noexcept nogil:
    cdef floats longest = all_floats(0)
    cdef int stroke, last, i
    for stroke in range(line.strokes):
        i, last = max(first_of(line, stroke), settled - 1), line.ends[stroke] - 1
        if last - i + 1 >= FEWEST_SAMPLES:
            while i < last:
                longest = most(longest, only_first(last - i, load_floats(line.along + i + 1) - load_floats(line.along + i)))
                i += FLOAT_LANES
    return greatest(longest) * (1 + GLITCH_SIZE) > GLITCH_SIZE * line.size


cdef inline bint is_rough(const Polyline* line) noexcept nogil:
    """Whether much of the path goes nowhere. A quick hand's corner does not count: its steps are long."""
    cdef floats wasted = all_floats(0), path, reach = all_floats(max(line.size / 4, 8 * REST_PIXELS))
    cdef int stroke, last, i
    for stroke in range(line.strokes):
        i, last = first_of(line, stroke), line.ends[stroke] - ROUGH_STEPS
        while i < last:
            path = load_floats(line.along + i + ROUGH_STEPS) - load_floats(line.along + i)
            wasted = wasted + only_first(last - i, if_below(
                path, reach, most(path * all_floats(ROUGH_SHARE) - gaps_from(line, i, ROUGH_STEPS), all_floats(0))
            ))
            i += FLOAT_LANES
    return sum_floats(wasted) > ROUGH_STEPS * ROUGH_LIMIT * line.size


cdef inline bint clean(const Ink* ink, int settled, bint other_reading, Cleaned* out, Buffer* scratch) noexcept nogil:
    cdef Polyline* line = &out.line
    if not (load_polyline(line, ink) and reserve(scratch, WIGGLE_ARRAYS * (ink.count + 2 * MARGIN) * sizeof(float))):
        return False
    measure(line)
    out.doubtful, out.changed = False, may_have_glitch(line, settled)
    if out.changed:
        drop_repeats(line, settled)
        out.doubtful = drop_glitches(line, settled, other_reading, <float*>scratch.data)
        measure(line)
    if not is_rough(line):
        return True
    out.changed = True
    drop_repeats(line, settled)
    measure(line)
    cdef float noise = smooth(line, settled, <float*>scratch.data)
    cdef float radius = max(REST_RADIUS * line.size, REST_PIXELS, min(NOISE_REACH * noise, 3 * REST_PIXELS))
    merge_rests(line, radius, settled if noise > NOISE_FLOOR * line.size else line.count)
    measure(line)
    return True
