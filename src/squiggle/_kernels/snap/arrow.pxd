# An arrow. Each end of each stroke is tried as its tail, and the ink that is furthest from there is its tip. The
# shaft is followed until it turns aside, and all other ink is the head, which is judged at its own scale: so the
# shaft may have any length.

from libc.math cimport INFINITY, fabs

from ..common.affine cimport Point, between, dot, minus, point, squared_distance
from ..common.edges cimport gap_to_segment
from ..ink.polyline cimport Polyline, first_of, gap_between, point_at
from .constants cimport *
from .figure cimport ARROW, Figure, angle_of, heading, in_axes, norm, place, squared
from .line cimport lay_shaft
from .misfit cimport Nearest, bareness, beyond, find_nearest, ink_cost
from .omissions cimport bend_of, detour_of
from .pieces cimport Pieces, Runs, add_run, cut_runs

cdef enum:
    BARB_PROBES = 4  # places on a barb that must have ink near them


cdef struct Arrow:
    Point tail, tip
    double length
    Runs shaft, head
    double barb, spread  # the barbs' mean length, and their mean angle from the shaft
    double bend  # of the shaft, as a share of its limit
    bint closed  # whether ink joins the barbs' ends


cdef inline Point furthest_from(const Polyline* line, const Runs* runs, Point start, Point end) noexcept nogil:
    cdef Point furthest = start
    cdef double best = 0, gap
    cdef int run, i
    for run in range(runs.count):
        for i in range(runs.first[run], runs.end[run]):
            gap = gap_to_segment(point_at(line, i), start, end)
            if gap > best:
                best, furthest = gap, point_at(line, i)
    return furthest


cdef inline double headway(const Polyline* line, int tail, int mark, int i) noexcept nogil:
    """Above 0 if the way from `mark` to `i` is within 60 degrees of leading straight away from `tail`."""
    return gap_between(line, tail, i) - gap_between(line, tail, mark) - gap_between(line, mark, i) / 2


cdef inline int follow_shaft(const Polyline* line, int tail, int last, double length) noexcept nogil:
    """The point at which the path from `tail` to `last` turns aside. A hook at the tail does not count."""
    cdef double stride = max(SHAFT_STEP * length, SHAFT_PIXELS)
    cdef int onward = 1 if last > tail else -1, mark = tail, i = tail
    while i != last:
        i += onward
        while gap_between(line, mark + onward, i) > stride:
            mark += onward
        if min(gap_between(line, mark, i) / stride, 3 * gap_between(line, tail, mark) / length) > 1:
            if headway(line, tail, mark, i) < 0:
                return corner_between(line, tail, mark, i)
    return last


cdef inline int corner_between(const Polyline* line, int tail, int mark, int end) noexcept nogil:
    cdef int corner = mark, i
    for i in range(min(mark, end), max(mark, end)):
        if headway(line, tail, mark, i) > headway(line, tail, mark, corner):
            corner = i
    return corner


cdef inline bint lies_along(const Polyline* line, int first, int end, const Arrow* arrow) noexcept nogil:
    """Whether a stroke is more of the shaft: it keeps to it, and is long beside its distance from it."""
    cdef double limit = squared_distance(point_at(line, first), point_at(line, end - 1)) / 100
    cdef int i
    for i in range(first, end):
        if gap_to_segment(point_at(line, i), arrow.tail, arrow.tip) >= limit:
            return False
    return True


cdef inline void part_ink(const Polyline* line, int tail, int neck, int last, Arrow* arrow) noexcept nogil:
    """Share the ink between the shaft and the head. `last` is the other end of the tail's stroke."""
    cdef int stroke, first, end
    arrow.shaft.count = arrow.head.count = 0
    add_run(&arrow.shaft, min(tail, neck), max(tail, neck) + 1)
    if neck != last:
        add_run(&arrow.head, min(neck, last), max(neck, last) + 1)
    for stroke in range(line.strokes):
        first, end = first_of(line, stroke), line.ends[stroke]
        if not first <= tail < end:
            add_run(&arrow.shaft if lies_along(line, first, end, arrow) else &arrow.head, first, end)


cdef inline Point shaft_near_tip(const Pieces* shaft, Point tip, double distance) noexcept nogil:
    """The shaft's place at about this distance from the tip: the head of a bowed arrow lies about that direction."""
    cdef Point found = tip, p
    cdef double best = INFINITY, miss
    cdef int i
    for i in range(shaft.count):
        p = point(shaft.x[i], shaft.y[i])
        miss = fabs(squared_distance(p, tip) - distance * distance)
        if miss < best:
            best, found = miss, p
    return found


cdef inline double judge_arrow(const Polyline* line, Arrow* arrow, double to_beat) noexcept nogil:
    """Return the cost, or INFINITY as soon as it cannot win. This measures the head."""
    cdef Point[4] head
    cdef Point[2] shaft
    cdef Pieces ink
    cdef Nearest nearest
    cdef int i
    shaft[0], shaft[1], head[1] = arrow.tail, arrow.tip, arrow.tip
    head[0] = head[3] = furthest_from(line, &arrow.head, arrow.tip, arrow.tip)
    head[2] = furthest_from(line, &arrow.head, arrow.tip, head[0])
    cdef Point one = minus(head[0], arrow.tip), other = minus(head[2], arrow.tip)
    arrow.barb = (norm(one) + norm(other)) / 2
    if not norm(other) > max(SHAFT_STEP * arrow.length, LEAST_BARB):
        return INFINITY
    cdef double cost = (
        squared((norm(one) - norm(other)) / 2 / arrow.barb / HEAD_UNEVEN)
        + beyond(arrow.barb / arrow.length / LONGEST_BARB)
    )
    if cost >= to_beat:
        return INFINITY

    cut_runs(line, &arrow.shaft, OPEN_PIECES // 2, &ink)
    find_nearest(&ink, shaft, 1, arrow.length, &nearest)
    cdef Point back = minus(shaft_near_tip(&ink, arrow.tip, max(arrow.barb, arrow.length / 4)), arrow.tip)
    cdef double left = angle_of(in_axes(one, back)), right = angle_of(in_axes(other, back))
    arrow.spread = fabs(left - right) / 2 + 1e-9
    cdef double bare = max(1 - (ink.length + arrow.barb) / arrow.length, 0.0)  # the shaft may stop inside the head
    cost += (
        ink_cost(&ink, &nearest, INFINITY, SHAFT_HEADING) + squared(bare / SHAFT_BARE)
        + squared((left + right) / 2 / arrow.spread / HEAD_BIAS)
        + beyond(arrow.spread / WIDEST_BARB) + beyond(NARROWEST_BARB / arrow.spread)
    )
    if cost >= to_beat:
        return INFINITY

    arrow.bend = bend_of(&ink, arrow.tail, arrow.tip, arrow.barb)
    cut_runs(line, &arrow.head, OPEN_PIECES, &ink)
    arrow.closed = True
    for i in range(3):
        arrow.closed &= bareness(&ink, head + i, 1, BARB_PROBES) < squared_distance(head[i], head[i + 1]) / 100
    find_nearest(&ink, head, 2 + arrow.closed, arrow.barb, &nearest)
    return (
        cost + ink_cost(&ink, &nearest, HEAD_OFFSET * arrow.barb, HEAD_HEADING)
        + bareness(&ink, head, 2, BARB_PROBES) / squared(HEAD_BARE * arrow.barb)
    )


cdef inline void draw_arrow(const Arrow* arrow, Figure* figure) noexcept nogil:
    cdef double angle = lay_shaft(figure, arrow.tail, arrow.tip)
    cdef Point barb = heading(arrow.spread)
    figure.corners[2] = figure.corners[4] = point(arrow.length / 2 - arrow.barb * barb.x, -arrow.barb * barb.y)
    figure.corners[3] = point(figure.corners[2].x, -figure.corners[2].y)
    place(figure, ARROW, between(arrow.tail, arrow.tip, 0.5), angle, 4 + arrow.closed)


cdef inline double find_arrow(const Polyline* line, double best, Figure* figure) noexcept nogil:
    """Return the cost, if it is under `best`. If not, return that, and leave the figure as it is."""
    cdef Arrow arrow
    cdef Runs whole
    cdef double cost
    cdef int end, tail, neck, last
    whole.count = 0
    add_run(&whole, 0, line.count)
    for end in range(2 * line.strokes):
        tail, last = first_of(line, end // 2), line.ends[end // 2] - 1
        if line.along[last] - line.along[tail] < line.size / 4:
            continue
        if end % 2:
            tail, last = last, tail
        arrow.tail = point_at(line, tail)
        arrow.tip = furthest_from(line, &whole, arrow.tail, arrow.tail)
        arrow.length = norm(minus(arrow.tip, arrow.tail))
        neck = follow_shaft(line, tail, last, arrow.length)
        if dot(minus(point_at(line, neck), arrow.tail), minus(arrow.tip, arrow.tail)) <= 0:
            continue  # it leads away from the tip, as from the middle of a shaft in two strokes
        for _ in range(2):
            part_ink(line, tail, neck, last, &arrow)
            cost = judge_arrow(line, &arrow, best)
            if cost < best:
                best = cost
                draw_arrow(&arrow, figure)
                figure.omission = beyond(max(arrow.bend, detour_of(line, tail, neck, arrow.length)))
            if best < CLEAR or not arrow.length / 2 < gap_between(line, tail, neck) < 0.999 * arrow.length:
                break
            arrow.tip, arrow.length = point_at(line, neck), gap_between(line, tail, neck)  # a barb may reach past it
    return best
