# Taking out jitter and tremor. A point's wiggle is its offset from the mean of its neighbours in time. The usual
# wiggle is the noise, and no point moves much further than that, so corners stay and clean ink hardly changes.

from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, hypot_floats, if_below, least, load_floats, mul_add, only_first, store, sum_floats,
)
from .constants cimport (
    FEWEST_SAMPLES, FIRMNESS, NOISE_CLIP, NOISE_ITERATIONS, NOISE_REACH, NOISY_REVERSALS, QUICK_PACE, SPARSE_SAMPLES,
    ZIGZAG_SHARE,
)
from .polyline cimport MARGIN, Polyline, first_of
from .taps cimport LONGEST_TAP

cdef enum:
    SIDE = 3  # neighbours on each side: the mean then cancels a tremor of 6, 3 or 2 samples
    WIGGLE_ARRAYS = 6


cdef struct Wiggles:  # for the points that are smoothed, end to end
    float* x  # the offset to subtract from each point
    float* y
    float* size  # of the part that no steady curve explains
    float* forward  # the share of that part's square that lies along the path
    int count


cdef inline floats bends_product(const float* values) noexcept nogil:
    """Multiply the second differences at two samples in a row."""
    cdef floats step = load_floats(values + 2) - load_floats(values + 1)
    cdef floats before = load_floats(values + 1) - load_floats(values)
    return (step - before) * (load_floats(values + 3) - load_floats(values + 2) - step)


cdef inline float pixel_weight(const Polyline* line) noexcept nogil:
    """Return how far, from 0 to 1, wiggles of a pixel or two are noise even where that is much of a small glyph.

    They are if most of them reverse the one before, as a curve's do not; or if there are samples to spare; or in a tap.
    """
    cdef floats reversals = all_floats(0), product
    cdef float pairs = FEWEST_SAMPLES / 2.0, samples = 0  # with this start, a few pairs prove nothing
    cdef int stroke, end, i
    for stroke in range(line.strokes):
        i, end = first_of(line, stroke), line.ends[stroke] - 3
        pairs, samples = pairs + max(end - i, 0), max(samples, end + 3 - i)
        while i < end:
            product = bends_product(line.x + i) + bends_product(line.y + i)
            reversals = reversals + only_first(end - i, if_below(product, all_floats(-1e-4), all_floats(1)))
            i += FLOAT_LANES
    cdef float roughness = (sum_floats(reversals) / pairs - 0.5) / (NOISY_REVERSALS - 0.5)
    return 1 if line.size <= LONGEST_TAP else min(max(roughness, samples / SPARSE_SAMPLES - 1, 0), 1)


cdef inline floats wiggle_at(const float* values) noexcept nogil:
    cdef floats inner = (load_floats(values - 2) + load_floats(values - 1)) + (
        load_floats(values + 1) + load_floats(values + 2)
    )
    cdef floats outer = load_floats(values - SIDE) + load_floats(values + SIDE)
    cdef floats around = mul_add(all_floats(0.5), outer, inner)
    return mul_add(all_floats(5.0 / 6), load_floats(values), around * all_floats(-1.0 / 6))


cdef inline void reflect_ends(float* values, int count) noexcept nogil:
    """Extend the values by reflection through each end point, so that a straight stroke has no wiggle there."""
    cdef int i
    for i in range(1, SIDE + 1):
        values[-i], values[count - 1 + i] = 2 * values[0] - values[i], 2 * values[count - 1] - values[count - 1 - i]
    store(values + count + SIDE, all_floats(0))


cdef inline void take_wiggles(const float* values, int count, float* spare, float* once, float* twice) noexcept nogil:
    """Put each value's wiggle in `once`, and the wiggles' own wiggles, which are 0 on a steady curve, in `twice`."""
    cdef int i
    for i in range(count):
        spare[i] = values[i]
    reflect_ends(spare, count)
    for i in range((count + FLOAT_LANES - 1) // FLOAT_LANES):
        store(once + i * FLOAT_LANES, wiggle_at(spare + i * FLOAT_LANES))
    for i in range(count):
        spare[i] = once[i]
    reflect_ends(spare, count)
    for i in range((count + FLOAT_LANES - 1) // FLOAT_LANES):
        store(twice + i * FLOAT_LANES, wiggle_at(spare + i * FLOAT_LANES))


cdef inline void add_wiggles(const Polyline* line, int first, int count, Wiggles* all, float* spare) noexcept nogil:
    cdef float* x = all.x + all.count
    cdef float* y = all.y + all.count
    cdef float* fine_x = all.size + all.count
    cdef float* fine_y = all.forward + all.count
    cdef float* heading_x = spare + count + 2 * MARGIN
    cdef floats fx, fy, tx, ty, onward, size
    cdef int i
    take_wiggles(line.x + first, count, spare, x, fine_x)
    take_wiggles(line.y + first, count, spare, y, fine_y)
    for i in range(count):
        heading_x[i], spare[i] = line.x[first + i] - x[i], line.y[first + i] - y[i]
    reflect_ends(heading_x, count)
    reflect_ends(spare, count)
    i = 0
    while i < count:
        fx, fy = load_floats(fine_x + i), load_floats(fine_y + i)
        tx = load_floats(heading_x + i + 2) - load_floats(heading_x + i - 2)
        ty = load_floats(spare + i + 2) - load_floats(spare + i - 2)
        size = hypot_floats(fx, fy)
        onward = mul_add(fx, tx, fy * ty) / mul_add(size, hypot_floats(tx, ty), all_floats(1e-12))
        store(x + i, mul_add(load_floats(x + i) - fx, all_floats(FIRMNESS), fx))
        store(y + i, mul_add(load_floats(y + i) - fy, all_floats(FIRMNESS), fy))
        store(fine_x + i, size)
        store(fine_y + i, onward * onward)
        i += FLOAT_LANES
    all.count += count


cdef inline float noise_of(const Wiggles* all, float limit) noexcept nogil:
    """Return the usual wiggle, or 0 where the wiggles are the glyph's own: too large, or all from side to side."""
    cdef float noise = 2 * limit
    cdef floats total, forward, clipped
    cdef int i
    for _ in range(NOISE_ITERATIONS):
        total = forward = all_floats(0)
        i = 0
        while i < all.count:
            clipped = only_first(all.count - i, least(load_floats(all.size + i), all_floats(NOISE_CLIP * noise)))
            total = total + clipped
            forward = forward + only_first(all.count - i, clipped * load_floats(all.forward + i))
            i += FLOAT_LANES
        noise = sum_floats(total) / all.count
    return noise if noise <= limit and sum_floats(forward) >= ZIGZAG_SHARE * sum_floats(total) else 0


cdef inline void remove_wiggles(Polyline* line, int first, int count, const Wiggles* all, float reach) noexcept nogil:
    """Subtract one stroke's wiggles, which begin at the index `all.count`. No point moves further than `reach`."""
    cdef floats x, y, share
    cdef int i = 0
    while i < count:
        x, y = load_floats(all.x + all.count + i), load_floats(all.y + all.count + i)
        share = least(all_floats(reach) / (hypot_floats(x, y) + all_floats(1e-12)), all_floats(1))
        store(line.x + first + i, load_floats(line.x + first + i) - only_first(count - i, x * share))
        store(line.y + first + i, load_floats(line.y + first + i) - only_first(count - i, y * share))
        i += FLOAT_LANES


cdef inline float smooth(Polyline* line, int settled, float limit, float* scratch) noexcept nogil:
    """Smooth the line, and return its noise. `scratch` has room for WIGGLE_ARRAYS of the line's arrays."""
    cdef size_t room = line.count + 2 * MARGIN
    cdef Wiggles all = Wiggles(scratch, scratch + room, scratch + 2 * room, scratch + 3 * room, 0)
    cdef float length = 0
    cdef int stroke, first
    for stroke in range(line.strokes):
        first = max(first_of(line, stroke), settled)
        if line.ends[stroke] - first >= FEWEST_SAMPLES:
            add_wiggles(line, first, line.ends[stroke] - first, &all, scratch + 4 * room + MARGIN)
            length += line.along[line.ends[stroke] - 1] - line.along[first]
    cdef float noise = noise_of(&all, limit) if all.count else 0
    # Noise under QUICK_PACE of the mean step is the hand's own curves, and counts in full only from twice that.
    noise = min(max(2 * (noise - QUICK_PACE * length / max(all.count, 1)), 0), noise)
    all.count = 0
    for stroke in range(line.strokes if noise > 0 else 0):
        first = max(first_of(line, stroke), settled)
        if line.ends[stroke] - first >= FEWEST_SAMPLES:
            remove_wiggles(line, first, line.ends[stroke] - first, &all, NOISE_REACH * noise)
            all.count += line.ends[stroke] - first
    return noise
