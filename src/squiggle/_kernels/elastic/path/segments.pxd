# One trace's segments, as the warp compares them: each has a midpoint, a direction and a bend (curvature).
# |g - h|^2 is taken as |g|^2 + |h|^2 - 2 g.h, which halves the work. TREMOR keeps rounding from making it negative.
#
# They are stored in "folds", vectors that hold both ends of the path: fold `k` has the segments from 4k - 2 to 4k + 1
# of the trace, and of the trace reversed. The two lanes before each start have so large a SIZE that no alignment uses
# them.

from ...common.folded cimport (
    FOLDED_LANES, all_folded, both_halves, folded, halves_of, load_ends, load_folded, rough_root_less, slid_1, slid_2,
    slid_3, store_ends, store_folded, sum_folded, times_plus,
)
from ..constants cimport BEND_WEIGHT, PLACE_WEIGHT, TREMOR
from .alignment cimport UNREACHABLE
from .trace cimport SEGMENTS, Trace

cdef enum:
    FOLDS = 4  # they reach the middle segment, and as far past it as the band does
    LEAD = 2  # lanes before the first segment

cdef enum:
    SIZE  # the sum of the others' squares
    MID_X
    MID_Y
    STEP_X  # reversal negates this and those after it
    STEP_Y
    BEND
    TRAITS


cdef struct Segments:
    float[TRAITS][FOLDS * FOLDED_LANES] traits


cdef struct FlatSegments:
    float[TRAITS][LEAD + SEGMENTS + LEAD] traits


cdef cppclass Coordinate:  # of a fold's segments
    folded middle, step, before, after


cdef inline folded trait_of(const Segments* s, int trait, Py_ssize_t fold) noexcept nogil:
    return load_folded(s.traits[trait] + fold * FOLDED_LANES)


cdef inline void set_trait(Segments* s, int trait, Py_ssize_t fold, folded value) noexcept nogil:
    store_folded(s.traits[trait] + fold * FOLDED_LANES, value)


cdef inline folded points_before(const float* values) noexcept nogil:
    """The last lane is a step short of the start, so that the first segment's missing neighbour is itself."""
    cdef folded first = load_ends(values, values + SEGMENTS)
    cdef folded back = first + first - slid_1(first, first)
    return slid_1(back, back)


cdef inline void take_coordinate(const float* values, Py_ssize_t fold, folded* earlier, Coordinate* c) noexcept nogil:
    cdef folded later = load_ends(values + 4 * fold, values + SEGMENTS - 4 * fold)
    cdef folded start = slid_2(earlier[0], later), end = slid_3(earlier[0], later)
    c.middle, c.step, c.before, c.after = start + end, end - start, start - slid_1(earlier[0], later), later - end
    earlier[0] = later


cdef inline folded share_of_path(Py_ssize_t fold) noexcept nogil:
    """Weigh the lanes so that each segment counts once."""
    if fold == 0:
        return both_halves(0, 0, 1, 1)
    return both_halves(1, 0.5, 0, 0) if fold == FOLDS - 1 else all_folded(1)


cdef inline void weigh_segments(const Trace* trace, float times, float tremor, Segments* s) noexcept nogil:
    """Compute the trace's segments. Each value but SIZE is multiplied by `times`."""
    cdef folded earlier_x = points_before(trace.x), earlier_y = points_before(trace.y), length = all_folded(1e-6)
    cdef folded place = all_folded(times * (PLACE_WEIGHT / 2)), size, mid_x, mid_y, step_x, step_y, bend
    cdef Coordinate x, y
    cdef Py_ssize_t fold
    for fold in range(FOLDS):
        take_coordinate(trace.x, fold, &earlier_x, &x)
        take_coordinate(trace.y, fold, &earlier_y, &y)
        size = times_plus(x.step, x.step, times_plus(y.step, y.step, all_folded(1e-20)))
        length = times_plus(rough_root_less(size, all_folded(0)), share_of_path(fold), length)
        set_trait(s, MID_X, fold, x.middle * place)
        set_trait(s, MID_Y, fold, y.middle * place)
        set_trait(s, STEP_X, fold, x.step)
        set_trait(s, STEP_Y, fold, y.step)
        set_trait(s, BEND, fold, x.before * y.after - x.after * y.before)

    cdef float scale = SEGMENTS / sum_folded(length)  # one over the mean chord, so a chord across a cusp stays short
    cdef folded stepping = all_folded(scale * times), bending = all_folded(scale * scale * (times * BEND_WEIGHT))
    cdef folded extra = both_halves(UNREACHABLE * UNREACHABLE, UNREACHABLE * UNREACHABLE, 0, 0) + all_folded(tremor)
    for fold in range(FOLDS):
        mid_x, mid_y, bend = trait_of(s, MID_X, fold), trait_of(s, MID_Y, fold), trait_of(s, BEND, fold) * bending
        step_x, step_y = trait_of(s, STEP_X, fold) * stepping, trait_of(s, STEP_Y, fold) * stepping
        size = times_plus(step_x, step_x, times_plus(step_y, step_y, times_plus(mid_x, mid_x, mid_y * mid_y)))
        set_trait(s, SIZE, fold, times_plus(times_plus(bend, bend, size), all_folded(1 / (times * times)), extra))
        set_trait(s, STEP_X, fold, step_x)
        set_trait(s, STEP_Y, fold, step_y)
        set_trait(s, BEND, fold, bend)
        extra = all_folded(tremor)


cdef inline void take_segments(const Trace* trace, Segments* g) noexcept nogil:
    weigh_segments(trace, -2, TREMOR * TREMOR, g)


cdef inline void unfold(const Segments* s, FlatSegments* flat) noexcept nogil:
    cdef folded sign
    cdef int trait, fold
    for trait in range(TRAITS):
        sign = all_folded(1) if trait < STEP_X else halves_of(1, -1)
        for fold in range(FOLDS):
            store_ends(
                flat.traits[trait] + 4 * fold, flat.traits[trait] + 2 * LEAD + SEGMENTS - 1 - 4 * fold,
                trait_of(s, trait, fold) * sign,
            )
