# The strokes that a scratch leaves in doubt: letters at its edge, and dots and bars that it missed. Each goes with
# the nearer of the erased ink and the kept ink, and the share of it that is covered tips the balance.

from libc.math cimport INFINITY, sqrt

from ..common.affine cimport Point, point
from ..common.box cimport Box, around, box_of, diagonal_of, widened
from ..common.edges cimport gap_to_segment
from ..ink.points cimport Ink, points_of, stroke_end, stroke_start
from .constants cimport (
    BAR_REACH, BAR_SIZE, BAR_WINDING, COVERED, DOT_SIZE, LETTER_SIZE, REACH, SHARE_WEIGHT, UPRIGHT_WORD,
)
from .erasing cimport COVERED_STROKE, KEPT, PASSING_STROKE, Eraser, Verdict, verdicts_of
from .legs cimport length_between
from .samples cimport SAMPLES, Samples, no_box, overlap, stroke_box, take_samples

cdef enum:
    MOST_DOUBTS = 256  # which keeps the time in step with the strokes; any more are kept


cdef struct Fringe:
    int[MOST_DOUBTS] strokes  # in order
    bint[MOST_DOUBTS] erased
    int count
    double height  # of the erased writing, from the usual size of its strokes
    Box dotted  # where its dots may lie


cdef struct Gaps:  # from a stroke in doubt to the nearest that are not
    double erased, kept


cdef inline double gap_to(const Ink* page, int stroke, const Samples* samples, Box near) noexcept nogil:
    """Return the least distance from the samples to those of the stroke's segments that are `near`."""
    cdef const Point* points = points_of(page)
    cdef int last = stroke_end(page, stroke) - 1, i, following, sample
    cdef double least = INFINITY
    for i in range(stroke_start(page, stroke), last + 1):
        following = min(i + 1, last)
        if overlap(box_of(points + i, following - i + 1), near):
            for sample in range(SAMPLES):
                least = min(least, gap_to_segment(samples.points[sample], points[i], points[following]))
    return sqrt(least)


cdef inline bint is_a_dot(const Fringe* fringe, Box box) noexcept nogil:
    return diagonal_of(box) <= DOT_SIZE * fringe.height and overlap(box, fringe.dotted)


cdef inline Box dotted_part(Box writing, double height) noexcept nogil:
    """Dots lie over and under writing. One beyond its end is likelier the next word's, unless it runs up the page."""
    cdef Box far = widened(writing, REACH * height), near = widened(writing, BAR_REACH * height)
    if writing.high.y - writing.low.y > UPRIGHT_WORD * height:
        return far
    return Box(point(near.low.x, far.low.y), point(near.high.x, far.high.y))


cdef inline bint is_a_bar(const Ink* page, int stroke, double size, double height) noexcept nogil:
    cdef int first = stroke_start(page, stroke), last = stroke_end(page, stroke) - 1
    return size <= BAR_SIZE * height and length_between(points_of(page), first, last) <= BAR_WINDING * size


cdef inline void list_doubts(Fringe* fringe, const Eraser* eraser, const Ink* page) noexcept nogil:
    cdef const Verdict* verdicts = verdicts_of(eraser)
    cdef Box erased = no_box(), box
    cdef double sizes = 0, squares = 0, size
    cdef int stroke
    for stroke in range(page.strokes):
        if verdicts[stroke].fate != KEPT:
            box = stroke_box(page, stroke) if verdicts[stroke].fate == COVERED_STROKE else eraser.patch.box
            size = diagonal_of(box)
            erased, sizes, squares = around(erased, box), sizes + size, squares + size * size
    fringe.count, fringe.height = 0, min(squares / sizes, eraser.patch.thickness) if sizes > 0 else 0
    fringe.dotted = dotted_part(erased, fringe.height)
    for stroke in range(page.strokes):
        if verdicts[stroke].fate != KEPT or fringe.count == MOST_DOUBTS:
            continue
        box = stroke_box(page, stroke)
        size = diagonal_of(box)
        if (verdicts[stroke].is_near and size <= LETTER_SIZE * fringe.height) or is_a_dot(fringe, box) or (
            overlap(box, fringe.dotted) and is_a_bar(page, stroke, size, fringe.height)
        ):
            fringe.strokes[fringe.count] = stroke
            fringe.count += 1


cdef inline Gaps gaps_of(
    const Fringe* fringe, int doubt, const Eraser* eraser, const Ink* page, double reach, bint is_dot
) noexcept nogil:
    """Neither is more than `reach`. Only dots go with a stroke that was scratched in passing."""
    cdef Box near = widened(stroke_box(page, doubt), reach)
    cdef const Verdict* verdicts = verdicts_of(eraser)
    cdef Gaps gaps = Gaps(reach, reach)
    cdef Samples samples
    cdef int passed = 0, stroke
    take_samples(page, doubt, near, &samples)
    for stroke in range(page.strokes):
        if passed < fringe.count and fringe.strokes[passed] == stroke:
            passed += 1
        elif verdicts[stroke].fate == COVERED_STROKE or (verdicts[stroke].fate == PASSING_STROKE and is_dot):
            gaps.erased = min(gaps.erased, gap_to(page, stroke, &samples, near))
        else:
            gaps.kept = min(gaps.kept, gap_to(page, stroke, &samples, near))
    return gaps


cdef inline void judge_doubt(Fringe* fringe, int number, const Eraser* eraser, const Ink* page) noexcept nogil:
    cdef int stroke = fringe.strokes[number]
    cdef Verdict verdict = verdicts_of(eraser)[stroke]
    cdef bint is_dot = is_a_dot(fringe, stroke_box(page, stroke))
    cdef double reach = (REACH if is_dot or verdict.is_near else BAR_REACH) * fringe.height
    cdef double lean = SHARE_WEIGHT * (verdict.share - (0 if is_dot else COVERED))  # dots are seldom covered
    cdef Gaps gaps = gaps_of(fringe, stroke, eraser, page, reach, is_dot)
    fringe.erased[number] = gaps.kept - gaps.erased + lean * reach > 0


cdef inline void settle_doubts(const Fringe* fringe, Eraser* eraser) noexcept nogil:
    """Only now, so that the order of the strokes does not matter."""
    cdef int number
    for number in range(fringe.count):
        verdicts_of(eraser)[fringe.strokes[number]].fate = COVERED_STROKE if fringe.erased[number] else KEPT
