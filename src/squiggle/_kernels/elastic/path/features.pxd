# A trace made coarse for the scan: a few averaged points ("places"), and a few directions ("headings"), on which an
# affine map acts as it does on points. Each feature is stored as its sum with, and its difference from, the matching
# feature at the path's other end. Reversing the path keeps the sums and negates the differences, so one set of products
# serves both directions.

from libc.math cimport sqrtf
from libc.string cimport memcpy

from ...common.folded cimport (
    FOLDED_LANES, all_folded, both_halves, folded, folded_root, halves_of, halves_swapped, load_ends, load_folded,
    slid_1, slid_2, store_folded, sum_folded, times_plus, turn_fours,
)
from ...common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats
from ...common.shorts cimport rounded_pairs, store_shorts
from ..constants cimport HEADING_FLOOR, HEADING_WEIGHT, POINTS
from .trace cimport SEGMENTS, Trace

cdef enum:
    PLACES = POINTS // 4
    HEADINGS = POINTS // 3
    FEATURES = PLACES + HEADINGS
    FEATURE_LANES = 2 * FOLDED_LANES
    PAIRS = FEATURES // 2  # of shorts, in each coordinate
    KEPT_PAIRS = PAIRS // 2  # the sums, which reversal keeps; the trace is centred, so one sum follows from the others
    FEATURE_UNIT = 8192  # a feature is under 4, so it fills sixteen bits, and a sum of products stays within 32

cdef extern from *:
    const float HALF_ROOT "0.70710678f"


cdef struct Features:  # the places, with a 0 to fill each half, and then the headings
    float[FEATURE_LANES] x, y


cdef inline folded take_places(const float* values) noexcept nogil:
    """Return one coordinate's averaged points, for the path and for its reverse. The last lane of each is 0."""
    cdef folded[4] fours
    cdef int i
    for i in range(PLACES // 2):
        fours[i] = load_ends(values + 4 * i, values + SEGMENTS - 4 * i)
    fours[PLACES // 2] = all_folded(0)
    turn_fours(fours)
    return ((fours[0] + fours[1]) + (fours[2] + fours[3])) * all_folded(HALF_ROOT / 4)


cdef inline folded take_chords(const float* values) noexcept nogil:
    cdef folded[4] fours
    cdef int i
    for i in range(HEADINGS // 2):
        fours[i] = load_ends(values + 3 * i, values + SEGMENTS - 3 * i)
    turn_fours(fours)
    return fours[2] - fours[0]


cdef inline folded store_features(folded places, folded headings, float* features) noexcept nogil:
    """Store one coordinate's sums of the two halves, and their differences. Return their squares."""
    places = times_plus(places, halves_of(1, -1), halves_swapped(places))
    headings = times_plus(headings, halves_of(1, -1), halves_swapped(headings))
    store_folded(features, places)
    store_folded(features + FOLDED_LANES, headings)
    return times_plus(places, places, headings * headings)


cdef inline float take_features(const Trace* trace, Features* features) noexcept nogil:
    """Compute the trace's features, and return their mean square."""
    cdef folded dx = take_chords(trace.x), dy = take_chords(trace.y)
    cdef folded lengths = folded_root(times_plus(dx, dx, times_plus(dy, dy, all_folded(HEADING_FLOOR))))
    cdef folded scale = all_folded(HEADING_WEIGHT * HALF_ROOT) / lengths
    return <float>(1.0 / FEATURES) * sum_folded(
        store_features(take_places(trace.x), dx * scale, features.x)
        + store_features(take_places(trace.y), dy * scale, features.y)
    )


cdef inline void pack_features(float* values, void* pairs) noexcept nogil:
    """Pack one coordinate's features as PAIRS pairs of 16-bit integers, overwriting `values`.

    Dot products are preserved.
    """
    cdef floats unit = all_floats(FEATURE_UNIT), first, second
    cdef int[FOLDED_LANES] packed
    cdef int part
    # The three sums of places add up to 0, so two coordinates hold them, which frees a lane for the first heading:
    # (a, b, c, 0) becomes (a, b * sqrt(1.5), (a - c) / sqrt(2), heading). Scalar stores would stall the loads below.
    cdef folded places = load_folded(values), none = all_folded(0), headings = load_folded(values + FOLDED_LANES)
    cdef folded moved = slid_2(none, places) * both_halves(0, 0, 1, 0) + slid_1(none, headings)
    cdef folded sums = times_plus(places, both_halves(1, 1, -1, 0), moved) * both_halves(1, sqrtf(1.5), HALF_ROOT, 1)
    store_folded(values, times_plus(sums, halves_of(1, 0), places * halves_of(0, 1)))
    for part in range(FOLDED_LANES // FLOAT_LANES):
        first = load_floats(values + part * FLOAT_LANES) * unit
        second = load_floats(values + FOLDED_LANES + part * FLOAT_LANES) * unit
        store_shorts(packed + part * FLOAT_LANES, rounded_pairs(first, second))
    memcpy(pairs, packed + 1, PAIRS * sizeof(int))
