# What a scratch erases: the strokes that lie in the patch that it covers, and a longer stroke that passes through the
# patch if the scratch was aimed at it. So scratching a word spares the ruled line behind it, and scratching the line
# alone erases the line. fringe.pxd then decides about the strokes at the patch's edge.

from libc.math cimport INFINITY, sqrt
from libc.string cimport memset

from ..common.affine cimport Point
from ..common.box cimport box_of, diagonal_of, widened
from ..common.buffer cimport Buffer, release, reserve
from ..common.edges cimport squared_distance_to_segment
from ..ink.points cimport Ink, points_of, stroke_end, stroke_start
from .constants cimport (
    AIM_ERROR, CORE_DEPTH, COVERED, COVERED_REACH, LEAST_BURIED, LEAST_PASSAGE, NEARLY_ALL, PASSING_REACH, RIM_DEPTH,
    RIVAL_INK,
)
from .patch cimport AIM_POINTS, Patch, depth_in
from .samples cimport SAMPLES, Samples, share_of, take_samples

cdef enum Fate:
    KEPT
    COVERED_STROKE  # erased, as most of it lies in the scratched patch
    PASSING_STROKE  # erased, as it runs through the middle of the patch


cdef struct Verdict:  # on one stroke of the page
    Fate fate
    bint is_near  # whether most of it is in the patch, or as near as a hand may miss by
    bint in_outline  # whether it forms, or passes through, an outline that the scratch may only be colouring in
    double share, under  # the share of its length that is in the patch, and that length
    double off_aim  # its distance from the middles of the scratch's central legs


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
    cdef bint is_frame = deepest <= RIM_DEPTH * patch.thickness and (
        diagonal_of(box_of(samples.points, SAMPLES)) > patch.thickness
    )
    if share >= COVERED and not is_frame:
        fate = COVERED_STROKE
    elif deepest >= CORE_DEPTH * patch.thickness and under >= LEAST_PASSAGE * max(patch.advance, 2 * patch.thickness):
        fate = PASSING_STROKE
    return Verdict(fate, share_of(samples, near) >= COVERED, False, share, under, INFINITY)


cdef inline double distance_from_aim(const Patch* patch, const Ink* page, int stroke) noexcept nogil:
    cdef const Point* points = points_of(page)
    cdef double least = INFINITY
    cdef int last = stroke_end(page, stroke) - 1, place, i
    for i in range(stroke_start(page, stroke), last + 1):
        for place in range(AIM_POINTS):
            least = min(least, squared_distance_to_segment(patch.aim[place], points[i], points[min(i + 1, last)]))
    return sqrt(least)


cdef inline void judge_strokes(Eraser* eraser, const Ink* page, int first, int end) noexcept nogil:
    """Judge each of these strokes by itself."""
    cdef double miss = AIM_ERROR * diagonal_of(eraser.patch.box)
    cdef Samples samples
    cdef Verdict verdict
    cdef int stroke
    for stroke in range(first, end):
        if take_samples(page, stroke, widened(eraser.patch.box, miss), &samples):
            verdict = verdict_on(&eraser.patch, &samples, miss)
            if verdict.fate != KEPT:
                verdict.off_aim = distance_from_aim(&eraser.patch, page, stroke)
            verdicts_of(eraser)[stroke] = verdict


cdef inline bint weigh_verdicts(Eraser* eraser, int strokes, bint may_be_writing) noexcept nogil:
    """Judge the strokes together. False means that the scratch was aimed at none of them.

    A scratch that may be writing must bury plenty of ink, since people write across lines but seldom over writing.
    """
    cdef const Patch* patch = &eraser.patch
    cdef Verdict* verdicts = verdicts_of(eraser)
    cdef double covered = 0, buried = 0, passing = 0, off_aim = INFINITY
    cdef int stroke
    for stroke in range(strokes):
        if verdicts[stroke].fate == COVERED_STROKE:
            covered += verdicts[stroke].under
            buried += verdicts[stroke].under if verdicts[stroke].share >= NEARLY_ALL else 0
        elif verdicts[stroke].fate == PASSING_STROKE:
            passing = max(passing, verdicts[stroke].under)
    if may_be_writing and buried < LEAST_BURIED * diagonal_of(patch.box):
        return False
    for stroke in range(strokes):
        if verdicts[stroke].fate == PASSING_STROKE and (
            verdicts[stroke].under < RIVAL_INK * max(covered, passing)
            or verdicts[stroke].off_aim > PASSING_REACH * patch.thickness
        ):
            verdicts[stroke].fate = KEPT
        if verdicts[stroke].fate != KEPT:
            off_aim = min(off_aim, verdicts[stroke].off_aim)
    return off_aim <= COVERED_REACH * patch.leg_length
