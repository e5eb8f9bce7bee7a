# The strokes that a scratch leaves in doubt: letters at its edge, and dots and bars that it missed. Each goes with
# the nearer of the erased ink and the kept ink, and the share of it that is covered tips the balance.

from libc.math cimport INFINITY, sqrt

from ..common.affine cimport Point, point
from ..common.box cimport Box, around, box_of, boxes_meet, diagonal_of, height_of, no_box, widened
from ..common.edges cimport squared_distance_to_segment
from ..ink.points cimport Ink, points_of, stroke_end, stroke_start
from .constants cimport (
    BAR_REACH, BAR_SIZE, BAR_WINDING, COVERED, DOT_OVERHANG, DOT_REACH, DOT_SIZE, LETTER_REACH, LETTER_SIZE,
    PASSING_HEIGHT, SHARE_WEIGHT, SIDEWAYS_WEIGHT, TALLEST_LETTER, UPRIGHT_WORD,
)
from .erasing cimport COVERED_STROKE, KEPT, PASSING_STROKE, Eraser, Verdict, verdicts_of
from .legs cimport length_between
from .samples cimport SAMPLES, Samples, stroke_box, take_samples

cdef enum:
    MOST_DOUBTS = 256  # which keeps the time in step with the strokes; any more are kept


cdef struct Fringe:
    int[MOST_DOUBTS] strokes  # in order
    bint[MOST_DOUBTS] is_dot, erased
    int count
    double height  # of the erased writing, from the usual size of its strokes
    double sideways  # the weight of distance in x, from a dot to its letter
    Box dotted  # where its dots may lie


cdef struct Gaps:  # from a stroke in doubt to the nearest erased stroke, and to the nearest kept one
    double erased, kept


cdef inline Point stretched(Point p, double sideways) noexcept nogil:
    return point(sideways * p.x, p.y)


cdef inline double distance_to_stroke(
    const Ink* page, int stroke, const Samples* samples, Box near, double sideways
) noexcept nogil:
    """Return the least distance from the samples to the stroke's segments in `near`, with x weighted by `sideways`."""
    cdef const Point* points = points_of(page)
    cdef int last = stroke_end(page, stroke) - 1, i, following, sample
    cdef double least = INFINITY
    cdef Point start, end
    for i in range(stroke_start(page, stroke), last + 1):
        following = min(i + 1, last)
        if boxes_meet(box_of(points + i, following - i + 1), near):
            start, end = stretched(points[i], sideways), stretched(points[following], sideways)
            for sample in range(SAMPLES):
                least = min(least, squared_distance_to_segment(stretched(samples.points[sample], sideways), start, end))
    return sqrt(least)


cdef inline bint is_a_dot(const Fringe* fringe, Box box) noexcept nogil:
    return diagonal_of(box) <= DOT_SIZE * fringe.height and boxes_meet(box, fringe.dotted)


cdef inline void place_dots(Fringe* fringe, Box writing) noexcept nogil:
    """Dots lie over and under writing. One beyond its end is likelier the next word's, unless it runs up the page."""
    cdef Box far = widened(writing, DOT_REACH * fringe.height), near = widened(writing, DOT_OVERHANG * fringe.height)
    if height_of(writing) > UPRIGHT_WORD * fringe.height:
        fringe.dotted, fringe.sideways = widened(writing, LETTER_REACH * fringe.height), 1
    else:
        fringe.dotted = Box(point(near.low.x, far.low.y), point(near.high.x, far.high.y))
        fringe.sideways = SIDEWAYS_WEIGHT


cdef inline bint is_a_bar(const Ink* page, int stroke, double size, double height) noexcept nogil:
    cdef int first = stroke_start(page, stroke), last = stroke_end(page, stroke) - 1
    return size <= BAR_SIZE * height and length_between(points_of(page), first, last) <= BAR_WINDING * size


cdef inline void list_doubts(Fringe* fringe, const Eraser* eraser, const Ink* page) noexcept nogil:
    cdef const Verdict* verdicts = verdicts_of(eraser)
    cdef Box erased = no_box(), box
    cdef double thickness = eraser.patch.thickness, most = 0, sizes = 0, squares = 0, size
    cdef int stroke
    for stroke in range(page.strokes):
        if verdicts[stroke].fate == COVERED_STROKE:
            box = stroke_box(page, stroke)
            most = max(most, thickness, min(height_of(box), TALLEST_LETTER * thickness))
        elif verdicts[stroke].fate == PASSING_STROKE:
            box, most = eraser.patch.box, max(most, PASSING_HEIGHT * thickness)
        else:
            continue
        size = diagonal_of(box)
        erased, sizes, squares = around(erased, box), sizes + size, squares + size * size
    # The height is the strokes' usual size, but the patch bounds it, as a joined-up word is far longer than it is high.
    fringe.count, fringe.height = 0, min(squares / sizes, most) if sizes > 0 else 0
    place_dots(fringe, erased)
    for stroke in range(page.strokes):
        if verdicts[stroke].fate != KEPT or fringe.count == MOST_DOUBTS:
            continue
        box = stroke_box(page, stroke)
        size = diagonal_of(box)
        if (verdicts[stroke].is_near and size <= LETTER_SIZE * fringe.height) or is_a_dot(fringe, box) or (
            boxes_meet(box, fringe.dotted) and is_a_bar(page, stroke, size, fringe.height)
        ):
            fringe.strokes[fringe.count], fringe.is_dot[fringe.count] = stroke, is_a_dot(fringe, box)
            fringe.count += 1


cdef inline Gaps gaps_of(
    const Fringe* fringe, int doubt, const Eraser* eraser, const Ink* page, double reach, bint is_dot
) noexcept nogil:
    """Return the gaps, each at most `reach`. A stroke that only passes through the patch attracts nothing but dots."""
    cdef Box near = widened(stroke_box(page, doubt), reach)
    cdef const Verdict* verdicts = verdicts_of(eraser)
    cdef Gaps gaps = Gaps(reach, reach)
    cdef double sideways = fringe.sideways if is_dot else 1
    cdef Samples samples
    cdef int passed = 0, stroke
    cdef bint is_erased
    take_samples(page, doubt, near, &samples)
    for stroke in range(page.strokes):
        if passed < fringe.count and fringe.strokes[passed] == stroke:
            passed += 1
            if not is_dot or fringe.is_dot[passed - 1]:
                continue
            is_erased = fringe.erased[passed - 1]
        else:
            is_erased = verdicts[stroke].fate == COVERED_STROKE or (verdicts[stroke].fate == PASSING_STROKE and is_dot)
        if is_erased:
            gaps.erased = min(gaps.erased, distance_to_stroke(page, stroke, &samples, near, sideways))
        else:
            gaps.kept = min(gaps.kept, distance_to_stroke(page, stroke, &samples, near, sideways))
    return gaps


cdef inline void judge_doubt(Fringe* fringe, int number, const Eraser* eraser, const Ink* page) noexcept nogil:
    """A dot follows its letter, so every stroke in doubt that is no dot must be judged before any dot."""
    cdef int stroke = fringe.strokes[number]
    cdef Verdict verdict = verdicts_of(eraser)[stroke]
    cdef bint is_dot = fringe.is_dot[number]
    cdef double reach = (DOT_REACH if is_dot else LETTER_REACH if verdict.is_near else BAR_REACH) * fringe.height
    cdef double lean = SHARE_WEIGHT * (verdict.share - (0 if is_dot else COVERED))  # dots are seldom covered
    cdef Gaps gaps = gaps_of(fringe, stroke, eraser, page, reach, is_dot)
    fringe.erased[number] = gaps.kept - gaps.erased + lean * reach > 0


cdef inline void settle_doubts(const Fringe* fringe, Eraser* eraser) noexcept nogil:
    """Apply the decisions only when all are made, so that the order of the strokes does not matter."""
    cdef int number
    for number in range(fringe.count):
        verdicts_of(eraser)[fringe.strokes[number]].fate = COVERED_STROKE if fringe.erased[number] else KEPT
