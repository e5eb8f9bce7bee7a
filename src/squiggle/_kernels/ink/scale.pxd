# Estimating the size of a screen pixel in a page's units, from the sizes of its strokes.
#
# A page is in pixels unless its strokes are far too small or too large for a screen. It is then scaled so that its
# strokes have a usual size. Taps in pixels are tiny too, so tiny strokes must also show that they are a drawing.

from libc.math cimport fabs, floor, sqrt

from ..common.affine cimport Point, dot, minus, squared_distance
from ..common.box cimport Box, around, box_of, diagonal_of, squared_box_gap
from ..common.sorting cimport Keyed, nth_keyed
from .constants cimport (
    BENT_DETOUR, BENT_SHARE, CORNER_REACH, CORNER_SHARE, CROWD_STROKES, ENOUGH_STROKES, HUGE_STROKE, LARGEST_PIXEL,
    NEIGHBOUR_GAP, PLAINLY_PIXELS, SCREEN_DIAGONAL, SMALLEST_PIXEL, SMOOTH_BENDS, SMOOTH_MOVES, STEADY_BENDS,
    STEADY_SHARE, TINY_MEDIAN, TINY_STROKE, TREMBLE_DETOUR, TYPED_STEP, TYPED_STROKE, USUAL_SMALL_STROKE, USUAL_STROKE,
)
from .points cimport Ink, points_of, stroke_end, stroke_start

cdef enum:
    SAMPLED_STROKES = 48  # spread evenly over the page, so that a large page takes no longer


cdef struct Wander:  # how the pen moved in one stroke
    double length
    double bends  # the summed change from each step to the next, which exceeds the length if the pen only trembled
    int moves  # the steps that have some length
    bint whole  # whether every coordinate is a whole number


cdef struct Span:  # one stroke's points
    const Point* points
    int count


cdef struct PageSample:
    const Ink* page
    const Ink* added  # a new stroke that counts as the page's last, or NULL
    int strokes
    Keyed[SAMPLED_STROKES] sizes  # each sampled stroke's diagonal and number, without those that are one point
    int count
    Box box
    double small, median, typical, largest  # the sizes' three quartiles, and their maximum


cdef inline Wander wander_of(const Point* points, int count) noexcept nogil:
    cdef Wander found = Wander(0, 0, 0, True)
    cdef Point step, last_step = Point(0, 0)
    cdef int i
    for i in range(count):
        found.whole = found.whole and points[i].x == floor(points[i].x) and points[i].y == floor(points[i].y)
        step = minus(points[i], points[max(i - 1, 0)])
        if step.x != 0 or step.y != 0:
            found.length += sqrt(dot(step, step))
            found.bends += sqrt(squared_distance(step, last_step)) if found.moves else 0
            found.moves, last_step = found.moves + 1, step
    return found


cdef inline double farthest_in(Box box) noexcept nogil:
    """Return the greatest magnitude of any coordinate in the box."""
    return max(fabs(box.low.x), fabs(box.low.y), fabs(box.high.x), fabs(box.high.y))


cdef inline bint is_tremble(Wander wander, double size) noexcept nogil:
    return wander.length >= TREMBLE_DETOUR * size and wander.bends >= wander.length


cdef inline bint is_bent(Wander wander, double size, int points) noexcept nogil:
    """Return whether a stroke turns on purpose, as a comma or a slip does not: smoothly, or at a few typed corners."""
    cdef bint typed = wander.moves == points - 1 and 2 < wander.moves < SMOOTH_MOVES
    return wander.length > BENT_DETOUR * size and (typed or wander.bends < SMOOTH_BENDS * wander.length)


cdef inline bint is_steady(Wander wander) noexcept nogil:
    """Return whether a stroke has many even steps, as a drawn line does and a slip does not."""
    return wander.moves >= SMOOTH_MOVES and wander.bends < STEADY_BENDS * wander.length


cdef inline Span span_of(const PageSample* sample, int stroke) noexcept nogil:
    if stroke == sample.page.strokes:
        return Span(points_of(sample.added), sample.added.count)
    cdef int first = stroke_start(sample.page, stroke)
    return Span(points_of(sample.page) + first, stroke_end(sample.page, stroke) - first)


cdef inline void sample_strokes(PageSample* sample) noexcept nogil:
    cdef int taken = min(sample.strokes, <int>SAMPLED_STROKES), stroke, i
    cdef Span span
    cdef Box box
    cdef double size
    sample.count, sample.largest = 0, 0
    for i in range(taken):
        stroke = sample.strokes - 1 - i * sample.strokes // taken
        span = span_of(sample, stroke)
        if span.count < 2:
            continue
        box = box_of(span.points, span.count)
        size = diagonal_of(box)
        if size > 0:
            sample.box, sample.largest = around(sample.box, box) if sample.count else box, max(sample.largest, size)
            sample.sizes[sample.count] = Keyed(size, stroke)
            sample.count += 1
    if sample.count:
        sample.small = nth_keyed(sample.sizes, sample.count, sample.count // 4).key
        sample.median = nth_keyed(sample.sizes, sample.count, sample.count // 2).key
        sample.typical = nth_keyed(sample.sizes, sample.count, 3 * sample.count // 4).key


cdef inline bint has_neighbour(const PageSample* sample, int stroke, Box box) noexcept nogil:
    """Return whether the stroke before or after lies close by for their size, as in a word or a diagram."""
    cdef Span span
    cdef Box other
    cdef int side
    for side in range(max(stroke - 1, 0), min(stroke + 2, sample.strokes)):
        span = span_of(sample, side)
        if side != stroke and span.count:
            other = box_of(span.points, span.count)
            if sqrt(squared_box_gap(box, other)) < NEIGHBOUR_GAP * max(diagonal_of(box), diagonal_of(other)):
                return True
    return False


cdef inline bint is_tiny_drawing(const PageSample* sample) noexcept nogil:
    """Return whether at least half of a page's tiny strokes look drawn, and not tapped.

    Small units keep a page near the origin, where a tap on a screen seldom is. Elsewhere only a crowd is evidence.
    """
    cdef double farthest = farthest_in(sample.box), length = 0, size
    cdef bint in_corner = farthest <= CORNER_REACH, whole = True, bent
    cdef bint crowded = sample.count >= CROWD_STROKES and diagonal_of(sample.box) > 2 * sample.typical
    cdef int drawn = 0, moves = 0, i
    cdef Wander wander
    cdef Span span
    for i in range(sample.count):
        size, span = sample.sizes[i].key, span_of(sample, sample.sizes[i].number)
        wander = wander_of(span.points, span.count)
        whole, length, moves = whole and wander.whole, length + wander.length, moves + wander.moves
        if is_tremble(wander, size):
            continue
        bent = is_bent(wander, size, span.count)
        if farthest <= 1 or (bent and size > (CORNER_SHARE if in_corner else BENT_SHARE) * farthest):
            drawn += 1
        elif in_corner and size > STEADY_SHARE * farthest and is_steady(wander):
            drawn += 1
        elif crowded or (in_corner and (bent or sample.count > 2 or sample.added != NULL)):
            drawn += has_neighbour(sample, sample.sizes[i].number, box_of(span.points, span.count))
    if whole and not (in_corner and sample.typical >= TYPED_STROKE and length >= TYPED_STEP * moves):
        return False
    return 2 * drawn >= sample.count


cdef inline double estimate_pixel(const Ink* page, const Ink* added) noexcept nogil:
    """Return the size of a pixel in the page's units, which is exactly 1 for a page that may be in pixels.

    `added` may be NULL. Empty strokes are allowed.
    """
    cdef PageSample sample
    sample.page, sample.added, sample.strokes = page, added, page.strokes + (added != NULL)
    sample_strokes(&sample)
    if sample.count == 0:
        return 1
    cdef bint tiny = sample.typical < TINY_STROKE or (sample.count >= ENOUGH_STROKES and sample.median < TINY_MEDIAN)
    cdef double pixel = 1
    if tiny and sample.largest < PLAINLY_PIXELS and is_tiny_drawing(&sample):
        pixel = sample.typical / USUAL_STROKE
    elif sample.small > HUGE_STROKE and diagonal_of(sample.box) > SCREEN_DIAGONAL:
        pixel = sample.small / USUAL_SMALL_STROKE  # so that writing among large shapes is not shrunk to dots
    return pixel if SMALLEST_PIXEL <= pixel <= LARGEST_PIXEL else 1
