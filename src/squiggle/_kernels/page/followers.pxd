# Strokes that only go over a chosen shape again: a side drawn twice, a filled head, or the speck of a bouncing pen.

from libc.math cimport fabs

from ..common.affine cimport Point, cross, point
from ..common.box cimport Box, squared_box_gap, widened
from ..common.box_tree cimport find_boxes
from ..common.edges cimport squared_distance_to_segment, squared_distance_to_triangle
from ..common.path cimport Path, at, end_of
from ..common.sorting cimport Keyed, sort_keyed
from ..common.vectors cimport direction, distance, squared
from ..snap.figure cimport is_arrow
from .constants cimport *
from .page cimport Candidate, Page, is_course, is_loop, outline_of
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
    cdef const Point* tip = &shape.figure.corners[max(shape.figure.vertices - 1, 0)]
    cdef int k
    if shape.barbs.closed and squared_distance_to_triangle(p, tip[0], tip[1], tip[2]) < squared(reach):
        return True
    for k in range(shape.members.count):
        if runs_along(page.strokes[shape.members.strokes[k]].path, p, axis, reach):
            return True
    return runs_along(outline_of(page, shape), p, axis, reach)


cdef inline double reach_of(const Page* page, const Candidate* shape) noexcept nogil:
    if is_loop(shape):
        return FOLLOW_GAP * min(shape.size, 2 * shape.figure.width, 2 * shape.figure.height)
    if is_arrow(shape.figure.kind):
        return FOLLOW_BARBS * shape.barbs.length
    return min(FOLLOW_GAP * shape.size, page.height / 4)


cdef inline bint goes_over(const Page* page, int chosen, int number) noexcept nogil:
    """Return whether a stroke retraces a chosen shape. A speck may be an i's dot, so it must be drawn with it."""
    cdef const Stroke* stroke = page.strokes + number
    cdef const Candidate* shape = page.candidates + chosen
    cdef bint after = number > 0 and stroke[-1].shape == chosen
    cdef bint before = number + 1 < page.count and stroke[1].shape == chosen
    cdef double reach = reach_of(page, shape) * (1 if after or before else FOLLOW_LATE)
    cdef Point axis, none = point(0, 0)
    cdef int astray = 0, i
    if stroke.size < min(reach, 2 * LEAST_SHAPE):
        if number + 1 < page.count and stroke[1].shape >= 0:
            if distance(end_of(stroke.path), at(stroke[1].path, 0)) < reach_of(page, page.candidates + stroke[1].shape):
                return before
        return after and is_on(page, shape, stroke.probes[0], none, reach)
    for i in range(PROBES):
        axis = direction(stroke.probes[max(i - 1, 0)], stroke.probes[min(i + 1, PROBES - 1)])
        if not is_on(page, shape, stroke.probes[i], axis, reach):
            astray += 1
            if astray > PROBES // 4 or not is_on(page, shape, stroke.probes[i], none, ASTRAY_REACH * reach):
                return False
    return True


cdef inline bint is_spare(const Page* page, int stroke, const Candidate* shape) noexcept nogil:
    """Return whether the stroke is free, or is by itself a chosen line that ranks below the shape."""
    if page.strokes[stroke].shape < 0:
        return True
    cdef const Candidate* other = page.candidates + page.strokes[stroke].shape
    return is_course(other) and other.members.count == 1 and other.rank > shape.rank


cdef inline void take_followers(Page* page, int number) noexcept nogil:
    cdef const Candidate* shape = page.candidates + number
    cdef Box box = widened(shape.box, reach_of(page, shape))
    cdef Keyed[MOST_NEAR] drawn
    cdef int[MOST_NEAR] near
    cdef int count = 0, k
    for k in range(find_boxes(&page.near_strokes, box, 0, MOST_NEAR, near)):
        if is_spare(page, near[k], shape) and squared_box_gap(page.strokes[near[k]].box, box) == 0:
            drawn[count], count = Keyed(near[k], near[k]), count + 1
    sort_keyed(drawn, count)
    for k in range(count):
        if goes_over(page, number, drawn[k].number):
            if page.strokes[drawn[k].number].shape >= 0:
                page.candidates[page.strokes[drawn[k].number].shape].chosen = False
            page.strokes[drawn[k].number].shape = number
