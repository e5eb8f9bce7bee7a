# The dynamic time warping of warp.pxd, for a single template. Most glyphs have one clear candidate, which would leave
# nearly all lanes idle there. Here the step costs are computed with the lanes along the path. The alignment then has
# the lanes across the band, and runs from both ends at once until the two meet. Times and diagonals are as in
# alignment.pxd.
#
# A diagonal step costs extra at the pairing that it enters. From the path's end, that is the pairing that it leaves.

from ...common.folded cimport (
    all_folded, both_halves, folded, halves_of, halves_reversed, halves_swapped, lanes_down, lanes_up, lesser,
    rough_root_less, slid_1, slid_2, slid_3, smallest_folded, times_plus, turn_fours,
)
from ..constants cimport DIAGONAL_WEIGHT, TREMOR
from .alignment cimport UNREACHABLE, WIDTH, skipping
from .segments cimport FOLDS, MID_X, SIZE, TRAITS, Segments, trait_of, weigh_segments
from .trace cimport SEGMENTS, Trace


cdef cppclass Diagonals:  # four of them: the cheapest cost so far, for a next step
    folded aside, onward


cdef cppclass Band:
    Diagonals low  # 0, 2, 4 and 6
    Diagonals odd  # 1, 3, 5 and 7
    Diagonals high  # 2, 4, 6 and 8


cdef cppclass Steps:  # the step costs on those diagonals, at four times
    folded[4] low, odd, high


cdef inline folded paired(folded g, folded h, int trait, folded total) noexcept nogil:
    return g + h if trait == SIZE else times_plus(g, h, total)


cdef inline void add_trait(
    const Segments* g, const Segments* h, int trait, Py_ssize_t fold, folded* totals
) noexcept nogil:
    """From one diagonal to the next, the template's segment moves on and the input's moves back, by turns."""
    cdef folded g_0 = trait_of(g, trait, fold), g_4 = trait_of(g, trait, fold + 1)
    cdef folded h_0 = trait_of(h, trait, fold), h_4 = trait_of(h, trait, fold + 1)
    totals[0] = paired(g_4, h_0, trait, totals[0])
    totals[1] = paired(g_4, slid_1(h_0, h_4), trait, totals[1])
    totals[2] = paired(slid_3(g_0, g_4), slid_1(h_0, h_4), trait, totals[2])
    totals[3] = paired(slid_3(g_0, g_4), slid_2(h_0, h_4), trait, totals[3])
    totals[4] = paired(slid_2(g_0, g_4), slid_2(h_0, h_4), trait, totals[4])
    totals[5] = paired(slid_2(g_0, g_4), slid_3(h_0, h_4), trait, totals[5])
    totals[6] = paired(slid_1(g_0, g_4), slid_3(h_0, h_4), trait, totals[6])
    totals[7] = paired(slid_1(g_0, g_4), h_4, trait, totals[7])
    totals[8] = paired(g_0, h_4, trait, totals[8])


cdef inline void cost_steps(const Segments* g, const Segments* h, Py_ssize_t fold, Steps* steps) noexcept nogil:
    cdef folded[WIDTH] costs
    cdef int trait, d
    add_trait(g, h, SIZE, fold, costs)
    for trait in range(MID_X, TRAITS):
        add_trait(g, h, trait, fold, costs)
    for d in range(WIDTH):
        costs[d] = rough_root_less(costs[d], all_folded(TREMOR))
    for d in range(4):
        steps.low[d], steps.odd[d], steps.high[d] = costs[2 * d], costs[2 * d + 1], costs[2 * d + 2]
    turn_fours(steps.low)
    turn_fours(steps.odd)
    turn_fours(steps.high)


cdef inline void advance(Diagonals* d, folded beside, folded other_side, folded step) noexcept nogil:
    d.aside = lesser(lesser(beside, other_side) + step, times_plus(step, halves_of(DIAGONAL_WEIGHT, 1), d.onward))
    d.onward = times_plus(step, halves_of(0, DIAGONAL_WEIGHT - 1), d.aside)


cdef inline void advance_even(Band* band, const Steps* steps, int time) noexcept nogil:
    advance(&band.low, band.odd.aside, lanes_up(band.odd.aside), steps.low[time])
    advance(&band.high, band.odd.aside, lanes_down(band.odd.aside), steps.high[time])


cdef inline void advance_odd(Band* band, const Steps* steps, int time) noexcept nogil:
    advance(&band.odd, band.low.aside, band.high.aside, steps.odd[time])


cdef inline void begin_at(Diagonals* d, folded penalties) noexcept nogil:
    d.aside, d.onward = lesser(d.aside, penalties), lesser(d.onward, penalties)


cdef inline void open_band(Band* band) noexcept nogil:
    band.low.aside = band.low.onward = both_halves(skipping(4), skipping(2), 0, skipping(2))
    band.odd.aside = band.odd.onward = both_halves(skipping(3), skipping(1), skipping(1), skipping(3))
    band.high.aside = band.high.onward = both_halves(skipping(2), 0, skipping(2), skipping(4))


cdef inline float meet(const Band* band, folded last_low) noexcept nogil:
    """Join the alignments from the two ends, and return the least total.

    An alignment either passes through a pairing at the middle time, whose cost both halves include, or steps diagonally
    over it.
    """
    cdef folded through = band.low.aside - last_low + halves_swapped(halves_reversed(band.high.aside))
    cdef folded over = band.odd.onward + halves_swapped(halves_reversed(band.odd.onward))
    return smallest_folded(lesser(through, over))


cdef inline float warp_one(const Segments* g, const Trace* laid) noexcept nogil:
    cdef Segments h
    cdef Steps[FOLDS - 1] steps
    cdef Band band
    cdef Py_ssize_t fold
    cdef int time
    weigh_segments(laid, 1, 0, &h)
    for fold in range(FOLDS - 1):
        cost_steps(g, &h, fold, steps + fold)
    open_band(&band)
    for fold in range(FOLDS - 1):
        advance_even(&band, steps + fold, 0)
        if fold == 0:  # diagonals 2 and 6 begin a time later
            begin_at(&band.low, both_halves(UNREACHABLE, skipping(2), UNREACHABLE, skipping(2)))
            begin_at(&band.high, both_halves(skipping(2), UNREACHABLE, skipping(2), UNREACHABLE))
        for time in range(3):
            advance_odd(&band, steps + fold, time)
            advance_even(&band, steps + fold, time + 1)
        if fold < FOLDS - 2:
            advance_odd(&band, steps + fold, 3)
    return meet(&band, steps[FOLDS - 2].low[3]) * <float>(1.0 / SEGMENTS)
