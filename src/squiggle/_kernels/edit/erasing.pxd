# What a scratch erases: the strokes that it covers, and a longer one that passes through it if the scratch was aimed at
# that. So scratching a word spares the ruled line behind it, and scratching the line alone erases the line.
# Strokes at its edge are left in doubt, for fringe.pxd.

from libc.math cimport INFINITY
from libc.string cimport memset

from ..common.box cimport box_of, diagonal_of, widened
from ..common.buffer cimport Buffer, release, reserve
from ..ink.points cimport Ink
from .constants cimport (
    AIM_ERROR, CORE_DEPTH, COVERED, LEAST_COVERED, LEAST_PASSAGE, RIM_DEPTH, RIVAL_INK, SURE_COST,
)
from .patch cimport Patch, depth_in
from .samples cimport SAMPLES, Samples, share_of, take_samples

cdef enum Fate:
    KEPT
    COVERED_STROKE
    PASSING_STROKE


cdef struct Verdict:
    Fate fate
    bint is_near  # whether most of it is in the patch, or as near as a hand may miss by
    double share, under  # of its length that is in the patch, and that length
    double depth  # the greatest that it reaches


cdef struct Eraser:
    Patch patch
    Buffer verdicts  # Verdict[strokes]


cdef inline Verdict* verdicts_of(const Eraser* eraser) noexcept nogil:
    return <Verdict*>eraser.verdicts.data


cdef inline bint open_eraser(Eraser* eraser, int strokes) noexcept nogil:
    if not reserve(&eraser.verdicts, strokes * sizeof(Verdict)):
        return False
    memset(eraser.verdicts.data, 0, strokes * sizeof(Verdict))
    return True


cdef inline void release_eraser(Eraser* eraser) noexcept nogil:
    release(&eraser.verdicts)


cdef inline Verdict verdict_on(const Patch* patch, const Samples* samples, double miss) noexcept nogil:
    cdef double deepest = -INFINITY, depth
    cdef int inside = 0, near = 0, i
    cdef Fate fate = KEPT
    for i in range(SAMPLES):
        depth = depth_in(patch, samples.points[i])
        inside, near, deepest = inside + (depth >= 0), near + (depth >= -miss), max(deepest, depth)
    cdef double share = share_of(samples, inside), under = samples.within * inside / SAMPLES
    cdef bint is_outline = deepest <= RIM_DEPTH * patch.thickness and (
        diagonal_of(box_of(samples.points, SAMPLES)) > patch.thickness
    )
    if share >= COVERED and not is_outline:
        fate = COVERED_STROKE
    elif deepest >= CORE_DEPTH * patch.thickness and under >= LEAST_PASSAGE * max(patch.advance, 2 * patch.thickness):
        fate = PASSING_STROKE
    return Verdict(fate, share_of(samples, near) >= COVERED, share, under, deepest)


cdef inline void judge_strokes(Eraser* eraser, const Ink* page, int first, int end) noexcept nogil:
    """Judge each by itself."""
    cdef double miss = AIM_ERROR * diagonal_of(eraser.patch.box)
    cdef Samples samples
    cdef int stroke
    for stroke in range(first, end):
        if take_samples(page, stroke, widened(eraser.patch.box, miss), &samples):
            verdicts_of(eraser)[stroke] = verdict_on(&eraser.patch, &samples, miss)


cdef inline bint weigh_verdicts(Eraser* eraser, int strokes, double cost) noexcept nogil:
    """Judge them together, for a scratch of this cost. False means that it erases nothing."""
    cdef Verdict* verdicts = verdicts_of(eraser)
    cdef double covered = 0, passing = 0, deepest = 0
    cdef int stroke
    for stroke in range(strokes):
        covered += verdicts[stroke].under if verdicts[stroke].fate == COVERED_STROKE else 0
        passing = max(passing, verdicts[stroke].under if verdicts[stroke].fate == PASSING_STROKE else 0)
    if cost >= SURE_COST and covered < LEAST_COVERED * diagonal_of(eraser.patch.box):
        return False
    for stroke in range(strokes):
        if verdicts[stroke].fate == PASSING_STROKE and verdicts[stroke].under < RIVAL_INK * max(covered, passing):
            verdicts[stroke].fate = KEPT
        if verdicts[stroke].fate != KEPT:
            deepest = max(deepest, verdicts[stroke].depth)
    return deepest > RIM_DEPTH * eraser.patch.thickness
