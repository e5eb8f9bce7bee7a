# An arrow, straight or bent. Each end of each stroke is tried as the one with the head. The strokes that keep nearest
# to that end are the head's, and the rest are joined into the shaft. The neck is where the shaft's ink ends
# and the head's begins.

from libc.math cimport INFINITY, fabs

from ..common.affine cimport Point, between, dot, minus, point, squared_distance
from ..common.edges cimport squared_distance_to_segment
from ..common.path cimport Path, at, backwards, end_of, part_of, squared_reach, travel_of
from ..common.sorting cimport Keyed, keep_least
from ..common.vectors cimport angle_of, direction, distance, heading, levelled, moved, squared
from .constants cimport *
from .courses cimport Course, Sampled, draw_course, fit_legs, sample_path, try_curves
from .figure cimport Figure
from .heads cimport Head, HeadRules, find_head_by
from .misfit cimport Nearest, beyond, find_nearest, ink_cost
from .omissions cimport bend_of, detour_of
from .paths cimport Chain, Paths, append, begin_chain, link_paths, path_of
from .squaring cimport square_up


cdef struct Others:  # the strokes besides the one whose end is being tried
    int count
    Keyed[MOST_MARKS] nearest  # to that end, in order, since the head's strokes are the nearest
    int listed  # a bit for each stroke, but for those that retrace a straight shaft
    int astray  # a bit for each stroke that can be no part of a straight shaft


cdef inline void begin_shaft(Path stroke, const Head* head, Chain* chain) noexcept nogil:
    """Start a chain at the head's tip and run it back along the stroke, so that more shaft can be joined on."""
    cdef Path shaft = backwards(part_of(stroke, 0, head.neck))
    begin_chain(chain, Path(&head.tip, distance(head.tip, at(shaft, 0)) > 0, 1))
    append(chain, shaft)


cdef inline void fit_shaft(const Chain* chain, const Head* head, Course* shaft) noexcept nogil:
    """Fit straight legs or a curve to a shaft that may bend.

    Its cost includes the gaps at its joints, turns that double back, and a head that is too large for it.
    """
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


cdef inline double fit_straight_shaft(const Chain* chain, const Head* head, Course* shaft) noexcept nogil:
    """Fit one leg from the tail to the tip, and return the cost of the worst bend that this leaves out."""
    cdef Sampled sampled
    cdef Nearest nearest
    cdef Path path = backwards(path_of(chain))
    cdef Point[2] chord = [point(0, 0), minus(end_of(path), at(path, 0))]
    cdef double length = distance(chord[0], chord[1]) + 1e-9
    sample_path(path, &sampled)
    find_nearest(&sampled.ink, chord, 1, length, &nearest)
    shaft.cost = (
        ink_cost(&sampled.ink, &nearest, INFINITY, SHAFT_HEADING) + squared(chain.gaps / JOINT_GAP)
        + beyond(head.barbs.length / length / LONGEST_BARB)
    )
    cdef Point middle = between(at(path, 0), end_of(path), 0.5)
    cdef Point axis = heading(levelled(angle_of(chord[1]), 90, LINE_LEVEL))
    shaft.vertices[0], shaft.vertices[1] = moved(middle, axis, -length / 2), moved(middle, axis, length / 2)
    shaft.count, shaft.smooth = 2, False
    return beyond(max(bend_of(&sampled.ink, chord[1]), detour_of(path, length)))


cdef inline int straight_part(Path stroke, double size) noexcept nogil:
    """Return the last point that the stroke reaches without winding more than a straight shaft may, or turning back."""
    cdef double travel = 0, furthest = 0, away  # the last two are squared distances from the start
    cdef int last = 1, i
    for i in range(1, stroke.count):
        travel += distance(at(stroke, i - 1), at(stroke, i))
        away = squared_distance(at(stroke, 0), at(stroke, i))
        if furthest > squared(SHORTEST_SHAFT * size) and away < squared(TURNED_BACK) * furthest:
            break
        furthest = max(furthest, away)
        if squared(travel) <= squared(SHAFT_WINDING) * away:
            last = i
    return last


cdef inline int first_beyond(Path stroke, double reach) noexcept nogil:
    """Return the first point that is further than `reach` from the stroke's start, or the count of its points."""
    cdef int i = 1
    while i < stroke.count and squared_distance(at(stroke, 0), at(stroke, i)) <= squared(reach):
        i += 1
    return i


cdef inline bint retraces(Path path, Point start, Point end) noexcept nogil:
    """Return whether the path only goes over the line between two points again."""
    cdef double limit = squared(RETRACE_OFFSET) * squared_distance(at(path, 0), end_of(path))
    cdef int i
    for i in range(path.count):
        if squared_distance_to_segment(at(path, i), start, end) >= limit:
            return False
    return True


cdef inline bint runs_along(Path path, Point axis) noexcept nogil:
    """Return whether the path could be one more part of a straight shaft that has this direction."""
    return SHAFT_WINDING * fabs(dot(minus(end_of(path), at(path, 0)), axis)) >= travel_of(path)


cdef inline void list_others(
    const Paths* ink, int own, Path stroke, int last_neck, bint may_bend, Others* others
) noexcept nogil:
    """List the strokes other than number `own`, which is given as `stroke` with its head's end last."""
    cdef int k
    cdef Point start = at(stroke, 0), end = at(stroke, last_neck), axis = direction(start, end)
    others.count = others.listed = others.astray = 0
    for k in range(ink.count):
        if k != own and (may_bend or not retraces(ink.paths[k], start, end)):
            others.count = keep_least(
                others.nearest, others.count, MOST_MARKS, Keyed(squared_reach(ink.paths[k], end_of(stroke)), k)
            )
            others.listed |= 1 << k
            others.astray |= (not may_bend and not runs_along(ink.paths[k], axis)) << k


cdef inline double find_arrow(const Paths* ink, double size, bint may_bend, double best, Figure* figure) noexcept nogil:
    """Return the arrow's cost, if it is under `best`. If not, return `best`, and leave the figure as it is."""
    cdef Path[MOST_MARKS] marks
    cdef Others others
    cdef Path stroke
    cdef HeadRules rules = HeadRules(1, 1, LONE_BARB_PENALTY, LARGE_HEAD)
    cdef Head head
    cdef Chain chain
    cdef Course shaft
    cdef double omission = 0
    cdef int unused, end, count
    for end in range(2 * ink.count):
        stroke = backwards(ink.paths[end // 2]) if end % 2 else ink.paths[end // 2]
        rules.last_neck = stroke.count - 1 if may_bend else straight_part(stroke, size)
        list_others(ink, end // 2, stroke, rules.last_neck, may_bend, &others)
        unused = others.listed
        for count in range(others.count + 1):
            if count:
                marks[count - 1] = ink.paths[others.nearest[count - 1].number]
                unused -= 1 << others.nearest[count - 1].number
            rules.first_neck = 1 if may_bend or unused else first_beyond(stroke, SHORTEST_SHAFT * size)
            if unused & others.astray or rules.first_neck > rules.last_neck:
                continue
            if not find_head_by(&rules, stroke, marks, count, min(best, WORST_FIT), &head):
                continue
            begin_shaft(stroke, &head, &chain)
            link_paths(ink, unused, False, &chain)
            if may_bend:
                fit_shaft(&chain, &head, &shaft)
            else:
                omission = fit_straight_shaft(&chain, &head, &shaft)
            if head.cost + shaft.cost < best:
                best = head.cost + shaft.cost
                draw_course(&shaft, head.barbs, figure)
                figure.omission = omission
        if best <= CLEAR and not may_bend:
            break
    return best
