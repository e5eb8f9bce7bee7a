# An arrow with a head at each end. Each head is found as a plain arrow's is, and the shaft is fitted between them.

from libc.math cimport INFINITY

from ..common.path cimport Path, backwards
from ..common.vectors cimport distance
from .arrow cimport Others, begin_shaft, fit_shaft, list_others
from .constants cimport LARGE_HEAD, MOST_LINKED, MOST_MARKS, SECOND_HEAD, UNLIKE_HEADS
from .courses cimport Barbs, Course, draw_course
from .figure cimport Figure
from .heads cimport Head, HeadRules, find_head_by
from .misfit cimport beyond
from .paths cimport Chain, Paths, append, join, link_paths


cdef struct EndHead:
    Head head
    int own  # the number of the stroke at whose end it is
    Path stroke  # that stroke, with the head's end last
    int marks  # a bit for each other stroke of the head


cdef inline double fit_double_arrow(
    Chain* chain, const Head* tip, const Head* tail, Path last_stroke, Barbs* barbs, Figure* figure
) noexcept nogil:
    """Draw the arrow with two like heads, and return its cost.

    The chain runs from `tip` to the end of `last_stroke`, where `tail` is. It is cut back to that head's neck.
    """
    cdef Course shaft
    cdef double longer = max(tip.barbs.length, tail.barbs.length), shorter = min(tip.barbs.length, tail.barbs.length)
    chain.count -= last_stroke.count - 1 - tail.neck
    if chain.count < 2 or not max(tip.cost, tail.cost) < SECOND_HEAD:
        return INFINITY
    append(chain, Path(&tail.tip, distance(tail.tip, chain.points[chain.count - 1]) > 0, 1))
    fit_shaft(chain, tip, &shaft)
    if not shaft.cost < INFINITY:
        return INFINITY
    cdef double spread = (tip.barbs.spread + tail.barbs.spread) / 2
    barbs[0] = Barbs((longer + shorter) / 2, spread, tip.barbs.closed and tail.barbs.closed, True)
    draw_course(&shaft, barbs[0], figure)
    return (tip.cost + tail.cost) / 2 + shaft.cost + beyond(longer / shorter / UNLIKE_HEADS)


cdef inline int list_heads(const Paths* ink, EndHead* found) noexcept nogil:
    """List the clear heads at each end of each stroke, the strokes' ends before their starts. Return their count."""
    cdef Path[MOST_MARKS] marks
    cdef Others others
    cdef HeadRules rules = HeadRules(1, 1, INFINITY, LARGE_HEAD)
    cdef EndHead each
    cdef int total = 0, end, count
    for end in range(2 * ink.count):
        each.own, each.marks = end % ink.count, 0
        each.stroke = ink.paths[each.own] if end < ink.count else backwards(ink.paths[each.own])
        rules.last_neck = each.stroke.count - 1
        list_others(ink, each.own, each.stroke, rules.last_neck, True, &others)
        for count in range(others.count + 1):
            if count:
                marks[count - 1] = ink.paths[others.nearest[count - 1].number]
                each.marks |= 1 << others.nearest[count - 1].number
            if find_head_by(&rules, each.stroke, marks, count, SECOND_HEAD, &each.head):
                found[total], total = each, total + 1
    return total


cdef inline double join_heads(const Paths* ink, const EndHead* tip, const EndHead* tail, Figure* figure) noexcept nogil:
    """Fit a shaft of all the other strokes between two heads, and return the arrow's cost."""
    cdef int marks = tip.marks | tail.marks, ends = 1 << tip.own | 1 << tail.own
    cdef int middle = (1 << ink.count) - 1 & ~(marks | ends)
    cdef Chain chain
    cdef Barbs barbs
    if tip.marks & tail.marks or marks & ends:
        return INFINITY
    if tip.own == tail.own and (middle or tip.stroke.step == tail.stroke.step):
        return INFINITY
    begin_shaft(tip.stroke, &tip.head, &chain)
    if tip.own != tail.own:
        link_paths(ink, middle, False, &chain)
        join(&chain, tail.stroke)
    return fit_double_arrow(&chain, &tip.head, &tail.head, tail.stroke, &barbs, figure)


cdef inline double find_double_arrow(const Paths* ink, double best, Figure* figure) noexcept nogil:
    """Return the arrow's cost, if it is under `best`. If not, return `best`, and leave the figure as it is."""
    cdef EndHead[2 * MOST_LINKED * (MOST_MARKS + 1)] heads
    cdef Figure found
    cdef double cost
    cdef int count = list_heads(ink, heads), tip, tail
    for tip in range(count):
        for tail in range(tip + 1, count):
            cost = join_heads(ink, heads + tip, heads + tail, &found)
            if cost < best:
                best, figure[0] = cost, found
    return best
