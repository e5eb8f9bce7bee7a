# Cleaning ink: drop stray samples (glitches), take out the stairs that a pixel grid leaves, smooth noise, and merge
# the samples of a resting pen. Ink with none of these troubles only has its length and size measured.
# The first `settled` points have been cleaned before, and are only merged again, as the glyph may have grown since.

from ..common.buffer cimport Buffer, reserve
from ..common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, all_floats, floats, greatest, if_below, load_floats, most, mul_add, sum_floats,
)
from .bounces cimport drop_bounces
from .constants cimport (
    FEWEST_SAMPLES, GLITCH_ITERATIONS, GLITCH_SIZE, IDLE_CHORD, IDLE_LIMIT, IDLE_REACH, IDLE_STEPS, NOISE_FLOOR,
    NOISE_LIMIT, NOISE_PIXELS, NOISE_REACH, NOISY_SHARE, NOISY_WIGGLE, REST_PIXELS, REST_RADIUS,
)
from .glitches cimport DROP_ALL, KEEP_ALL, Doubts, Leaps, drop_glitches, drop_repeats, has_repeats
from .points cimport Ink
from .polyline cimport MARGIN, Polyline, first_of, load_polyline, measure
from .rests cimport merge_rests
from .smoothing cimport WIGGLE_ARRAYS, pixel_weight, smooth
from .stairs cimport remove_stairs, stair_size

cdef extern from *:
    const float NOISE_GAIN "(1 / 0.12f)"  # white noise is this many times larger in a fourth difference


cdef struct Cleaned:
    Polyline line
    Leaps doubtful  # what was done with the long steps that may be either glitches or real
    bint changed


cdef struct Symptoms:
    bint leaps  # whether a step is long enough to be a glitch
    bint noisy
    bint idle  # whether much of the path goes to and fro in one place
    float stair  # the step of the pixel grid, or 0 if the ink shows none


cdef inline floats fourth_difference(const float* values) noexcept nogil:
    """Return the fourth difference over every second sample, which is near 0 on a steady curve but not in a tremor."""
    cdef floats outer = load_floats(values) + load_floats(values + 8)
    cdef floats inner = load_floats(values + 2) + load_floats(values + 6)
    return mul_add(inner, all_floats(-4), mul_add(load_floats(values + 4), all_floats(6), outer))


cdef inline bint has_other_reading(const Cleaned* likeliest) noexcept nogil:
    return likeliest.doubtful.kept or likeliest.doubtful.dropped


cdef inline Doubts other_reading(const Cleaned* likeliest) noexcept nogil:
    """Return how to treat the doubtful leaps in a second cleaning of the ink, so that it differs from the first.

    If the first kept some and dropped some, ink of several strokes drops all, as each stroke may have had a glitch.
    """
    cdef Leaps leaps = likeliest.doubtful
    return DROP_ALL if leaps.kept and (likeliest.line.strokes > 1 or not leaps.dropped) else KEEP_ALL


cdef inline Symptoms examine(const Polyline* line, int settled) noexcept nogil:
    """Look for every trouble in one pass. A quick hand's corner is not idle, as its steps are long."""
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
        stair_size(line, settled),
    )


cdef inline bint load_without_glitches(
    const Ink* ink, int settled, Doubts doubts, Cleaned* out, Buffer* scratch, Symptoms* found
) noexcept nogil:
    """Load the ink, and find what else is wrong with it. A far glitch hides nearer ones until it is gone."""
    cdef Polyline* line = &out.line
    if not load_polyline(line, ink):
        return False
    measure(line)
    found[0] = examine(line, settled)
    out.doubtful, out.changed = Leaps(False, False, False), found.leaps or found.noisy or found.idle or found.stair > 0
    if not out.changed:
        return True
    if not reserve(scratch, WIGGLE_ARRAYS * (ink.count + 2 * MARGIN) * sizeof(float)):
        return False
    cdef int examined = line.count
    if has_repeats(line):
        drop_repeats(line, settled)
    for _ in range(GLITCH_ITERATIONS):
        if found.leaps:
            drop_glitches(line, settled, doubts, &out.doubtful, <float*>scratch.data)
        if line.count == examined:
            break
        measure(line)
        found[0], examined = examine(line, settled), line.count
    return True


cdef inline bint clean_within(
    const Ink* ink, int settled, Doubts doubts, float noise_limit, Cleaned* out, Buffer* scratch
) noexcept nogil:
    """Clean the ink. `noise_limit` is the share of its size that noise may reach."""
    cdef Polyline* line = &out.line
    cdef Symptoms found
    cdef float noise = 0
    if not load_without_glitches(ink, settled, doubts, out, scratch, &found):
        return False
    if not out.changed:
        return True
    cdef float pixel = pixel_weight(line) if found.noisy or found.idle or found.stair else 0
    if found.stair:
        remove_stairs(line, settled, found.stair, <float*>scratch.data)
        measure(line)
        found = examine(line, settled)
    if found.noisy or found.idle:
        noise = smooth(line, settled, max(noise_limit * line.size, NOISE_PIXELS * pixel), <float*>scratch.data)
    cdef float radius = max(REST_RADIUS * line.size, REST_PIXELS * pixel)
    if noise > NOISE_LIMIT * line.size:  # the ink may be nothing but noise
        radius = max(radius, NOISE_REACH * noise)
    if noise > 0 or found.idle:
        merge_rests(line, radius, settled if noise > NOISE_FLOOR * line.size else line.count)
        measure(line)
    return True


cdef inline bint clean(const Ink* ink, int settled, Doubts doubts, Cleaned* out, Buffer* scratch) noexcept nogil:
    """Clean a glyph, and drop any specks that a bouncing pen left. False means that memory ran out."""
    if not clean_within(ink, settled, doubts, NOISE_LIMIT, out, scratch):
        return False
    drop_bounces(&out.line)
    return True
