# Choosing among the candidates. They are taken in order of priority, and each that finds all its strokes free keeps
# them, along with any free stroke that only goes over it again.

from libc.math cimport fabs

from ..common.affine cimport Point, cross, point
from ..common.box cimport widened
from ..common.box_tree cimport add_box, build_tree, find_boxes
from ..common.sorting cimport Keyed, sort_keyed
from ..snap.figure cimport Figure, direction, gap_to_segment, is_arrow, is_closed, squared
from ..snap.heads cimport squared_gap_outside
from ..snap.paths cimport Path, at
from .constants cimport *
from .page cimport Candidate, Page, has, outline_of
from .prices cimport priority_of
from .strokes cimport Stroke


cdef inline bint runs_along(Path outline, Point p, Point axis, double reach) noexcept nogil:
    """Return whether a side is within reach of the place, and has about that direction."""
    cdef int i
    for i in range(1, outline.count):
        if gap_to_segment(p, at(outline, i - 1), at(outline, i)) < squared(reach):
            if fabs(cross(axis, direction(at(outline, i - 1), at(outline, i)))) < FOLLOW_SINE:
                return True
    return False


cdef inline bint is_in_head(const Candidate* arrow, Point p) noexcept nogil:
    cdef const Point* tip = arrow.figure.corners + arrow.figure.vertices - 1
    return squared_gap_outside(p, tip[0], tip[1], tip[2]) < squared(FOLLOW_BARBS * arrow.barbs.length)


cdef inline bint goes_over(const Page* page, const Candidate* shape, int number) noexcept nogil:
    """A speck has no direction, and may be the dot of an i, so it must have been drawn with the shape."""
    cdef const Stroke* stroke = page.strokes + number
    cdef const Figure* figure = &shape.figure
    cdef double reach = FOLLOW_GAP * shape.size
    cdef Point axis
    cdef int astray = 0, i
    if is_closed(figure.kind):
        reach = FOLLOW_GAP * min(shape.size, 2 * figure.width, 2 * figure.height)
    elif is_arrow(figure.kind):
        reach = min(reach, FOLLOW_BARBS * shape.barbs.length)
    else:
        reach = min(reach, page.height / 4)
    cdef bint speck = stroke.size < reach
    if speck and not (
        (number > 0 and page.strokes[number - 1].shape == shape - page.candidates)
        or has(&shape.members, number + 1)
    ):
        return False
    for i in range(PROBES):
        axis = direction(stroke.probes[max(i - 1, 0)], stroke.probes[min(i + 1, PROBES - 1)])
        if is_arrow(figure.kind) and is_in_head(shape, stroke.probes[i]):
            continue
        if not runs_along(outline_of(page, shape), stroke.probes[i], point(0, 0) if speck else axis, reach):
            astray += 1
            if astray > PROBES // 8 or not runs_along(outline_of(page, shape), stroke.probes[i], point(0, 0), 2 * reach):
                return False
    return True


cdef inline bint is_free(const Page* page, const Candidate* candidate) noexcept nogil:
    cdef int i
    for i in range(candidate.members.count):
        if page.strokes[candidate.members.strokes[i]].shape >= 0:
            return False
    return True


cdef inline void take(Page* page, int number) noexcept nogil:
    cdef const Candidate* shape = page.candidates + number
    cdef Keyed[MOST_NEAR] drawn
    cdef int[MOST_NEAR] near
    cdef int count = 0, k
    for k in range(shape.members.count):
        page.strokes[shape.members.strokes[k]].shape = number
    for k in range(find_boxes(&page.near_strokes, widened(shape.box, FOLLOW_GAP * shape.size), 0, MOST_NEAR, near)):
        if page.strokes[near[k]].shape < 0:
            drawn[count], count = Keyed(near[k], near[k]), count + 1
    sort_keyed(drawn, count)
    for k in range(count):
        if goes_over(page, shape, drawn[k].number):
            page.strokes[drawn[k].number].shape = number


cdef inline bint choose(Page* page) noexcept nogil:
    """Choose among those that gain anything, and return whether the choice has changed."""
    cdef Keyed* order = <Keyed*>page.keys.data
    cdef Candidate* candidate
    cdef bint changed = False, chosen
    cdef int count = 0, i
    for i in range(page.count):
        page.strokes[i].shape = -1
    for i in range(page.proposed):
        candidate = page.candidates + i
        if candidate.gain > 0:
            order[count], count = Keyed(-priority_of(candidate), i), count + 1
        else:
            changed, candidate.chosen = changed or candidate.chosen, False
    sort_keyed(order, count)
    page.near_shapes.count = 0
    for i in range(count):
        candidate = page.candidates + order[i].number
        chosen = is_free(page, candidate)
        changed, candidate.chosen = changed or chosen != candidate.chosen, chosen
        if chosen:
            take(page, order[i].number)
            add_box(&page.near_shapes, widened(candidate.box, STROKE_REACH * candidate.size), order[i].number)
    build_tree(&page.near_shapes)
    return changed
