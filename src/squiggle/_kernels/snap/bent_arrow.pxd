# An arrow whose shaft takes any course. Each end of each stroke is tried as the one with the head. The strokes that
# keep nearest to it are the head's, and the rest are joined into the shaft.

from libc.math cimport INFINITY

from ..common.affine cimport Point, dot
from ..common.sorting cimport Keyed, sort_keyed
from .constants cimport *
from .courses cimport Course, Sampled, draw_course, fit_legs, sample_path, try_curves
from .figure cimport Figure, direction, distance, squared
from .heads cimport Head, find_head, squared_reach
from .misfit cimport beyond
from .paths cimport Chain, Path, Paths, append, at, backwards, begin_chain, end_of, link_paths, part_of, path_of
from .squaring cimport square_up


cdef inline void begin_shaft(Path stroke, const Head* head, Chain* chain) noexcept nogil:
    """The chain runs from the tip, so that more of the shaft can be joined to its end."""
    cdef Path shaft = backwards(part_of(stroke, 0, head.neck))
    begin_chain(chain, Path(&head.tip, distance(head.tip, at(shaft, 0)) > 0, 1))
    append(chain, shaft)


cdef inline void fit_shaft(const Chain* chain, const Head* head, Course* shaft) noexcept nogil:
    """The cost includes the joints' gaps, turns that double back, and a head that is too large for the shaft."""
    cdef Sampled sampled
    cdef const Point* p = shaft.vertices
    cdef int k
    sample_path(backwards(path_of(chain)), &sampled)
    fit_legs(&sampled, max(SHAFT_HOOK * head.barbs.length, SHORTEST_LEG * sampled.size), shaft)
    for k in range(1, shaft.count - 1):
        shaft.cost += beyond(max(-dot(direction(p[k - 1], p[k]), direction(p[k], p[k + 1])), 0.0) / SHARPEST_BEND)
    try_curves(&sampled, shaft)
    if shaft.cost < INFINITY and not shaft.smooth:
        square_up(shaft.vertices, shaft.count, False)
    shaft.cost += squared(chain.gaps / JOINT_GAP)
    shaft.cost += beyond(head.barbs.length / (sampled.length + 1e-9) / LONGEST_BARB)


cdef inline double find_bent_arrow(const Paths* ink, double best, Figure* figure) noexcept nogil:
    """Return the cost, if it is under `best`. If not, return that, and leave the figure as it is."""
    cdef Keyed[MOST_LINKED] others
    cdef Path[MOST_MARKS] marks
    cdef Path stroke
    cdef Head head
    cdef Chain chain
    cdef Course shaft
    cdef int unused, end, count, k
    for end in range(2 * ink.count):
        stroke = backwards(ink.paths[end // 2]) if end % 2 else ink.paths[end // 2]
        for k in range(ink.count):
            others[k] = Keyed(INFINITY if k == end // 2 else squared_reach(ink.paths[k], end_of(stroke)), k)
        sort_keyed(others, ink.count)
        unused = (1 << ink.count) - 1 - (1 << end // 2)
        for count in range(min(ink.count, MOST_MARKS + 1)):
            if count:
                marks[count - 1], unused = ink.paths[others[count - 1].number], unused - (1 << others[count - 1].number)
            if not find_head(stroke, marks, count, best, &head):
                continue
            begin_shaft(stroke, &head, &chain)
            link_paths(ink, unused, False, &chain)
            fit_shaft(&chain, &head, &shaft)
            if head.cost + shaft.cost < best:
                best = head.cost + shaft.cost
                draw_course(&shaft, head.barbs, figure)
    return best
