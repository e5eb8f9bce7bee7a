# Strokes that only go over a chosen shape again: a side drawn twice, a filled head, or the speck of a bouncing pen.

from libc.math cimport fabs

from ..common.affine cimport Point, between, cross, point
from ..common.box cimport Box, squared_box_gap, widened
from ..common.edges cimport squared_distance_to_segment, squared_distance_to_triangle
from ..common.path cimport Path, at, distance_to_path, end_of
from ..common.sorting cimport Keyed, sort_keyed
from ..common.vectors cimport direction, distance, squared
from ..snap.constants cimport BASE_PROBE, FAR_BASE_PROBE
from ..snap.figure cimport head_at, heads_of, is_arrow, point_of_head
from .constants cimport *
from .neighbours cimport strokes_near
from .page cimport Candidate, Page, first_member, height_about, is_loop, outline_of
from .strokes cimport Stroke


cdef inline bint runs_along(Path path, Point p, Point axis, double reach) noexcept nogil:
    """Return whether a side is within reach of the place, and has about that direction."""
    cdef int i
    for i in range(1, path.count):
        if squared_distance_to_segment(p, at(path, i - 1), at(path, i)) < squared(reach):
            if fabs(cross(axis, direction(at(path, i - 1), at(path, i)))) < FOLLOW_SINE:
                return True
    return False


cdef inline bint is_on(const Page* page, const Candidate* shape, Point p, Point axis, double reach) noexcept nogil:
    """Return whether ink at this place, with this direction, is on the shape or on its ink."""
    cdef int k
    for k in range(shape.members.count):
        if runs_along(page.strokes[shape.members.strokes[k]].path, p, axis, reach):
            return True
    return runs_along(outline_of(page, shape), p, axis, reach)


cdef inline double reach_of(const Page* page, const Candidate* shape) noexcept nogil:
    if is_loop(shape):
        return FOLLOW_GAP * min(shape.size, 2 * shape.figure.width, 2 * shape.figure.height)
    if is_arrow(shape.figure.kind):  # a huge head must not reach the writing beside its arrow
        return FOLLOW_BARBS * min(shape.barbs.length, max(LETTER_SPAN * height_about(page, shape), LABEL_STROKE))
    return min(FOLLOW_GAP * shape.size, height_about(page, shape) / 4)


cdef inline bint is_in_head(const Candidate* arrow, const Stroke* stroke, double reach) noexcept nogil:
    """Return whether the stroke fills or closes one of the arrow's heads. Small ink in an open head is writing."""
    cdef const Point* barbs
    cdef double furthest
    cdef int head, i
    if not arrow.barbs.closed and stroke.size < HEAD_SPAN * arrow.barbs.length:
        return False
    for head in range(heads_of(arrow.figure.kind)):
        barbs = &arrow.figure.corners[head_at(&arrow.figure, head)]
        furthest = 0
        for i in range(0, PROBES, 3):
            furthest = max(
                furthest,
                squared_distance_to_triangle(stroke.probes[i], point_of_head(&arrow.figure, head), barbs[0], barbs[1]),
            )
        if furthest < squared(HEAD_SLACK * reach):
            return True
    return False


cdef inline bint closes_head(const Candidate* arrow, const Stroke* stroke) noexcept nogil:
    """Return whether a follower runs along the base of the tip's head."""
    cdef const Point* barbs = &arrow.figure.corners[head_at(&arrow.figure, 0)]
    cdef double reach = distance(barbs[0], barbs[1]) / 5
    return (
        distance_to_path(stroke.path, between(barbs[0], barbs[1], BASE_PROBE)) < reach
        and distance_to_path(stroke.path, between(barbs[0], barbs[1], FAR_BASE_PROBE)) < reach
    )


cdef inline bint carries_on_writing(const Page* page, int number) noexcept nogil:
    """Return whether the stroke is of a letter's size and lies by the writing just before it, as an i's dot does."""
    cdef const Stroke* stroke = page.strokes + number
    cdef double near = LETTER_SPAN * stroke.about.height
    if number == 0 or stroke[-1].shape >= 0:
        return False
    return stroke.size < near and squared_box_gap(stroke.box, stroke[-1].box) < squared(near)


cdef inline bint goes_over(const Page* page, int chosen, int number) noexcept nogil:
    """Return whether a stroke retraces a chosen shape, or is a speck on it."""
    cdef const Stroke* stroke = page.strokes + number
    cdef const Candidate* shape = page.candidates + chosen
    cdef int following = stroke[1].shape if number + 1 < page.count else -1
    cdef bint with_it = following == chosen or (number > 0 and stroke[-1].shape == chosen)
    cdef double reach = reach_of(page, shape)
    cdef bint speck = stroke.size < min(SPECK_SIZE * reach, 2 * LEAST_SHAPE)
    cdef Point axis
    cdef int astray = 0, i
    if speck and following >= 0:  # the pen may have bounced as it landed to draw that shape
        if distance(end_of(stroke.path), at(stroke[1].path, 0)) < BOUNCE * reach_of(page, page.candidates + following):
            return following == chosen
    if not with_it:
        reach *= FOLLOW_LATE
    if (speck or not with_it) and carries_on_writing(page, number):
        return False
    if speck:
        return is_on(page, shape, stroke.probes[PROBES // 2], point(0, 0), SPECK_REACH * reach)
    if is_in_head(shape, stroke, reach):
        return True
    for i in range(PROBES):
        axis = direction(stroke.probes[max(i - 1, 0)], stroke.probes[min(i + 1, PROBES - 1)])
        if not is_on(page, shape, stroke.probes[i], axis, reach):
            astray += 1
            if astray > FOLLOW_ASTRAY * PROBES:
                return False
            if not is_on(page, shape, stroke.probes[i], point(0, 0), FOLLOW_OVERSHOOT * reach):
                return False
    return True


cdef inline bint is_spare(const Page* page, int stroke, const Candidate* shape) noexcept nogil:
    """Return whether the stroke is free, or is by itself a chosen connector that ranks below the shape."""
    if page.strokes[stroke].shape < 0:
        return True
    cdef const Candidate* other = page.candidates + page.strokes[stroke].shape
    return not is_loop(other) and other.members.count == 1 and other.rank > shape.rank


cdef inline void take_followers(Page* page, int number) noexcept nogil:
    cdef Candidate* shape = page.candidates + number
    cdef Box box = widened(shape.box, reach_of(page, shape))
    cdef Keyed[MOST_NEAR] drawn
    cdef int[MOST_NEAR] near
    cdef int count = 0, k
    for k in range(strokes_near(page, first_member(shape), box, near)):
        if is_spare(page, near[k], shape) and squared_box_gap(page.strokes[near[k]].box, box) == 0:
            drawn[count], count = Keyed(near[k], near[k]), count + 1
    sort_keyed(drawn, count)
    for k in range(count):
        if goes_over(page, number, drawn[k].number):
            if page.strokes[drawn[k].number].shape >= 0:
                page.candidates[page.strokes[drawn[k].number].shape].chosen = False
            page.strokes[drawn[k].number].shape = number
            shape.closed_later |= is_arrow(shape.figure.kind) and closes_head(shape, page.strokes + drawn[k].number)
