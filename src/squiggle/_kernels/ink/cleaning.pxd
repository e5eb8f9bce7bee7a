# Cleaning ink: drop its glitches, smooth its noise and merge its rests. Ink that shows none of them is only measured.
# The first `settled` points have been cleaned before, and are only merged again, as the glyph may have grown since.

from ..common.buffer cimport Buffer, reserve
from ..common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, all_floats, floats, greatest, if_below, load_floats, most, mul_add, sum_floats,
)
from .constants cimport (
    FEWEST_SAMPLES, GLITCH_SIZE, IDLE_CHORD, IDLE_LIMIT, IDLE_REACH, NOISE_FLOOR, NOISE_LIMIT, NOISE_PIXELS,
    NOISE_REACH, NOISY_SHARE, NOISY_WIGGLE, REST_PIXELS, REST_RADIUS,
)
from .glitches cimport drop_glitches, drop_repeats
from .points cimport Ink
from .polyline cimport MARGIN, Polyline, first_of, load_polyline, measure
from .rests cimport merge_rests
from .smoothing cimport WIGGLE_ARRAYS, smooth

cdef enum:
    IDLE_STEPS = 4
    GLITCH_PASSES = 3

cdef extern from *:
    const float NOISE_GAIN "(1 / 0.12f)"  # white noise is this many times larger in a fourth difference


cdef struct Cleaned:
    Polyline line
    bint doubtful  # whether the ink has another reading
    bint changed


cdef struct Symptoms:
    bint leaps, noisy, idle


cdef inline floats fourth_difference(const float* values) noexcept nogil:
    """Over every second sample, where it is blind to a steady curve and not to a tremor."""
    cdef floats outer = load_floats(values) + load_floats(values + 8)
    cdef floats inner = load_floats(values + 2) + load_floats(values + 6)
    return mul_add(inner, all_floats(-4), mul_add(load_floats(values + 4), all_floats(6), outer))


cdef inline Symptoms examine(const Polyline* line, int settled) noexcept nogil:
    """The one look that clean ink pays for. A quick hand's corner is not idle: its steps are long."""
    cdef floats zero = all_floats(0), longest = zero, idle = zero, wiggles = zero, path, dx, dy, aside, lanes
    cdef floats reach = all_floats(max(IDLE_REACH * line.size, 8 * REST_PIXELS))
    cdef floats wiggle = all_floats(NOISY_WIGGLE * NOISE_GAIN * line.size * NOISY_WIGGLE * NOISE_GAIN * line.size)
    cdef Py_ssize_t judged = 0, first, last, i
    cdef int stroke
    for stroke in range(line.strokes):
        first, last = first_of(line, stroke), line.ends[stroke] - 1
        if last - first + 1 < FEWEST_SAMPLES:
            continue
        judged += max(last - 7 - max(first, settled), 0)
        i, lanes = first, load_floats(LANE_NUMBERS) + all_floats(first)
        while i < last:
            path = if_below(lanes, all_floats(last), load_floats(line.along + i + 1) - load_floats(line.along + i))
            longest = most(longest, if_below(all_floats(settled - 2), lanes, path))
            path = load_floats(line.along + i + IDLE_STEPS) - load_floats(line.along + i)
            path = if_below(lanes, all_floats(last + 1 - IDLE_STEPS), if_below(path, reach, path))
            dx = load_floats(line.x + i + IDLE_STEPS) - load_floats(line.x + i)
            dy = load_floats(line.y + i + IDLE_STEPS) - load_floats(line.y + i)
            idle = idle + if_below(mul_add(dx, dx, dy * dy), path * path * all_floats(IDLE_CHORD * IDLE_CHORD), path)
            dx = load_floats(line.x + i + 8) - load_floats(line.x + i)
            dy = load_floats(line.y + i + 8) - load_floats(line.y + i)
            aside = fourth_difference(line.x + i) * dy - fourth_difference(line.y + i) * dx  # uneven timing is no noise
            path = if_below(all_floats(settled - 1), lanes, if_below(lanes, all_floats(last - 7), all_floats(1)))
            wiggles = wiggles + if_below(wiggle * mul_add(dx, dx, dy * dy), aside * aside, path)
            i, lanes = i + FLOAT_LANES, lanes + all_floats(FLOAT_LANES)
    return Symptoms(
        greatest(longest) * (1 + GLITCH_SIZE) > GLITCH_SIZE * line.size,
        sum_floats(wiggles) > NOISY_SHARE * judged,
        sum_floats(idle) > IDLE_STEPS * IDLE_LIMIT * line.size,
    )


cdef inline Symptoms drop_strays(
    Cleaned* out, int settled, bint other_reading, Symptoms found, float* scratch
) noexcept nogil:
    """Drop repeats and glitches, and return what is still wrong. A far glitch hides nearer ones until it is gone."""
    cdef Polyline* line = &out.line
    cdef int before = line.count
    drop_repeats(line, settled)
    for _ in range(GLITCH_PASSES):
        if found.leaps:
            out.doubtful |= drop_glitches(line, settled, other_reading, scratch)
        if line.count == before:
            break
        measure(line)
        found, before = examine(line, settled), line.count
    return found


cdef inline bint clean_within(
    const Ink* ink, int settled, bint other_reading, float noise_limit, Cleaned* out, Buffer* scratch
) noexcept nogil:
    """`noise_limit` is the share of the ink's size that noise may reach."""
    cdef Polyline* line = &out.line
    cdef float noise = 0
    if not load_polyline(line, ink):
        return False
    measure(line)
    cdef Symptoms found = examine(line, settled)
    out.doubtful, out.changed = False, found.leaps or found.noisy or found.idle
    if not out.changed:
        return True
    if not reserve(scratch, WIGGLE_ARRAYS * (ink.count + 2 * MARGIN) * sizeof(float)):
        return False
    found = drop_strays(out, settled, other_reading, found, <float*>scratch.data)
    if found.noisy or found.idle:
        noise = smooth(line, settled, max(noise_limit * line.size, NOISE_PIXELS), <float*>scratch.data)
    cdef float radius = max(REST_RADIUS * line.size, REST_PIXELS)
    if noise > NOISE_LIMIT * line.size:  # the ink may be nothing but noise
        radius = max(radius, NOISE_REACH * noise)
    if noise > 0 or found.idle:
        merge_rests(line, radius, settled if noise > NOISE_FLOOR * line.size else line.count)
        measure(line)
    return True


cdef inline bint clean(const Ink* ink, int settled, bint other_reading, Cleaned* out, Buffer* scratch) noexcept nogil:
    return clean_within(ink, settled, other_reading, NOISE_LIMIT, out, scratch)
