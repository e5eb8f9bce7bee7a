# The head at the end of an arrow's shaft. It may be more of the shaft's stroke, other strokes (its "marks"), or both,
# and be open, closed or filled, or have one barb. The neck is where the shaft's ink ends and the head's begins. The
# head is judged at its own scale, about the direction in which the shaft arrives at the neck.

from libc.math cimport INFINITY, fabs, sqrt

from ..common.affine cimport Point, between, dot, minus, point, squared_distance
from ..common.box cimport Box, box_of, diagonal_of, height_of, middle_of
from ..common.edges cimport squared_distance_to_segment, squared_distance_to_triangle
from ..common.path cimport Path, at, backwards, closest_on, part_of, sample_evenly, squared_reach, travel_of
from ..common.vectors cimport angle_of, direction, distance, from_axes, in_axes, squared
from .constants cimport *
from .courses cimport Barbs
from .misfit cimport beyond


cdef struct HeadRules:  # where a head is looked for, and how readily a doubtful one is taken
    int first_neck, last_neck  # the points of the shaft's stroke at which it may begin
    double lone_barb_penalty
    double large_head  # its cost doubles when its barbs are this share of the shaft's last stroke


cdef struct Head:
    double cost
    int neck  # the index of the neck among the points of the shaft's stroke
    Point tip
    Barbs barbs


cdef struct HeadInk:  # about the neck, with the shaft arriving along x
    int count
    Path[MOST_MARKS + 1] paths
    Point[(MOST_MARKS + 1) * PATH_POINTS] points
    int total  # of the points


cdef inline Point furthest_from(const HeadInk* ink, Point start) noexcept nogil:
    cdef Point furthest = start
    cdef double best = 0
    cdef int i
    for i in range(ink.total):
        if squared_distance(ink.points[i], start) > best:
            best, furthest = squared_distance(ink.points[i], start), ink.points[i]
    return furthest


cdef inline Point furthest_from_segment(const HeadInk* ink, Point start, Point end) noexcept nogil:
    cdef Point furthest = start
    cdef double best = 0, gap
    cdef int i
    for i in range(ink.total):
        gap = squared_distance_to_segment(ink.points[i], start, end)
        if gap > best:
            best, furthest = gap, ink.points[i]
    return furthest


cdef inline double squared_distance_to_head(const HeadInk* ink, Point p) noexcept nogil:
    cdef double least = INFINITY
    cdef int k
    for k in range(ink.count):
        least = min(least, squared_distance(p, closest_on(ink.paths[k], p)))
    return least


cdef inline double bareness_of_barb(const HeadInk* ink, Point tip, Point end) noexcept nogil:
    """Return the mean squared distance from the barb to the head's ink."""
    cdef double total = 0
    cdef int i
    for i in range(BARB_PROBES):
        total += squared_distance_to_head(ink, between(tip, end, (i + 0.5) / BARB_PROBES))
    return total / BARB_PROBES


cdef inline bint is_more_shaft(Point end, Point tip) noexcept nogil:
    """Return whether a barb that ends here only leads straight on from the neck, which was then a wobble."""
    return 100 * dot(end, end) < dot(tip, tip) and fabs(tip.y) < BARB_ASIDE * tip.x


cdef inline void judge_head(const HeadInk* ink, double to_beat, Head* head) noexcept nogil:
    """Fit a head with two barbs. Its cost is infinite unless it is under `to_beat`, and its tip is in the ink's axes.

    Ink inside the triangle of the tip and the barbs' ends costs little, since it only closes or fills the head.
    """
    cdef Point tip = ink.points[0]
    cdef double outside = 0, travel = 0
    cdef int i
    for i in range(1, ink.total):
        if ink.points[i].x - fabs(ink.points[i].y) / 2 > tip.x - fabs(tip.y) / 2:
            tip = ink.points[i]
    cdef Point one = furthest_from(ink, tip)
    head.cost = INFINITY
    # No barb is longer than the way to `one`, so a tip that is out of place rules most ink out before the slow steps.
    cdef double astray = squared(tip.y / TIP_ASIDE) + squared(min(tip.x, 0.0) / NECK_PAST)
    if astray > to_beat * (squared_distance(one, tip) + 1e-4):
        return
    cdef Point other = furthest_from_segment(ink, tip, one)
    if is_more_shaft(one, tip):  # the neck of a closed head is about as far from the tip as the barbs' ends are
        one, other = other, furthest_from_segment(ink, tip, other)
    cdef double longer = distance(one, tip), shorter = distance(other, tip), barb = (longer + shorter) / 2 + 1e-9
    cdef double cost = (
        squared((longer - shorter) / 2 / barb / HEAD_UNEVEN) + squared(tip.y / barb / TIP_ASIDE)
        + squared(max(min(one.x, other.x), 0.0) / barb / NECK_SHORT) + squared(min(tip.x, 0.0) / barb / NECK_PAST)
    )
    if cost >= to_beat or shorter < LEAST_BARB or is_more_shaft(other, tip):
        return
    cdef double left = angle_of(minus(tip, one)), right = angle_of(minus(tip, other))
    cdef double spread = fabs(left - right) / 2 + 1e-9
    cost += (
        squared((left + right) / 2 / HEAD_TURN) + squared(squared(spread / WIDEST_BARB))
        + squared(NARROWEST_BARB / spread) / 2
    )
    if cost >= to_beat:
        return
    cost += (bareness_of_barb(ink, tip, one) + bareness_of_barb(ink, tip, other)) / 2 / squared(BARB_BARE * barb)
    if cost >= to_beat:
        return
    for i in range(ink.total):
        outside = max(outside, squared_distance_to_triangle(ink.points[i], tip, one, other))
    for i in range(ink.count):
        travel += travel_of(ink.paths[i])
    cost += outside / squared(HEAD_OUTSIDE * barb) + min(squared(max(travel / barb - 2, 0.0) / HEAD_INK), FILLED_HEAD)
    if cost >= to_beat:
        return
    cdef double near_base = squared(CLOSED_BASE) * squared_distance(one, other)
    cdef bint closed = (
        squared_distance_to_head(ink, between(one, other, BASE_PROBE)) < near_base
        and squared_distance_to_head(ink, between(one, other, FAR_BASE_PROBE)) < near_base
    )
    head.cost, head.tip = cost, point(max(tip.x, 0.0), 0)
    head.barbs = Barbs(barb, min(max(spread, NARROWEST_BARB), WIDEST_BARB), closed, False)


cdef inline void judge_lone_barb(const HeadInk* ink, double behind, double penalty, Head* head) noexcept nogil:
    """Replace the head by one with a single straight barb, if that costs less. `behind` is the shaft's length.

    The barb must stand out further than a skid of the pen does. It must also be shorter and sharper than the small leg
    of a check mark.
    """
    cdef Point far = furthest_from(ink, point(0, 0)), tip = furthest_from(ink, far)
    cdef double barb = distance(far, tip) + 1e-9, width = min(fabs(far.y), fabs(far.y - tip.y)) + 1e-9
    cdef double least_width = min(max(LONE_BARB_WIDTH * behind, SKID / 2), SKID)
    cdef double cost = (
        penalty + beyond(SKID / barb) + beyond(least_width / width) + beyond(barb / behind / LONGEST_LONE_BARB)
        + dot(tip, tip) / squared(LONE_BARB_GAP * barb)
    )
    if cost >= head.cost:
        return
    cdef double spread = fabs(angle_of(minus(tip, far)))
    cost += beyond(spread / WIDEST_LONE_BARB)
    cost += squared_distance_to_segment(furthest_from_segment(ink, tip, far), tip, far) / squared(LONE_BARB_BOW * barb)
    if cost < head.cost:
        head.cost, head.tip, head.barbs = cost, point(max(tip.x, 0.0), 0), Barbs(barb, spread, False, False)


cdef inline void judge_blob(const HeadInk* ink, double behind, Head* head) noexcept nogil:
    """Replace the head by a blob, if that costs less: any small knot of ink at the shaft's end, as a quick hand leaves.

    A blob costs 1 or more, so it makes an arrow only on a page, where the shapes at its ends vouch for it.
    """
    cdef Box box = box_of(ink.points, ink.total)
    cdef double size = diagonal_of(box) + 1e-9
    cdef Point middle = middle_of(box)
    cdef double cost = (
        BLOB_PENALTY + squared(middle.y / size / BLOB_ASIDE) + squared(middle.x / size / NECK_SHORT)
        + squared(size / behind / LARGEST_BLOB) + beyond(BLOB_WIDTH * size / (height_of(box) + 1e-9))
        + beyond(LEAST_BARB / size)
    )
    if cost < head.cost:
        head.cost, head.tip = cost, point(max(box.high.x, 0.0), 0)
        head.barbs = Barbs(size * BLOB_BARB, USUAL_SPREAD, True, False)


cdef inline void take_mark(HeadInk* ink, Path mark, Point neck, Point axis) noexcept nogil:
    """Add a path to the head's ink, moved so that the neck is the origin and `axis` is x."""
    cdef int i
    ink.paths[ink.count] = Path(&ink.points[ink.total], mark.count, 1)
    for i in range(mark.count):
        ink.points[ink.total + i] = in_axes(minus(at(mark, i), neck), axis)
    ink.count, ink.total = ink.count + 1, ink.total + mark.count


cdef inline void try_neck(
    Path stroke, int neck, double behind, const Path* marks, int count, const HeadRules* rules, Head* best
) noexcept nogil:
    """Fit each kind of head at this neck, and update `best`. `behind` is the stroke's length up to the neck."""
    cdef Path rest = part_of(stroke, neck, stroke.count - 1)
    cdef Point place = at(stroke, neck), back
    cdef double reach = squared_reach(rest, place)
    cdef HeadInk ink
    cdef Head head
    cdef int k
    for k in range(count):
        reach = max(reach, squared_reach(marks[k], place))
    reach = sqrt(reach)
    if reach > (HEAD_REACH if count else 1) * behind:
        return
    sample_evenly(backwards(part_of(stroke, 0, neck)), ARRIVAL * reach, 0, 1, &back)
    cdef Point axis = direction(back, place)
    ink.count = ink.total = 0
    if rest.count > 1:
        take_mark(&ink, rest, place, axis)
    for k in range(count):
        take_mark(&ink, marks[k], place, axis)
    judge_head(&ink, best.cost, &head)
    if head.cost < INFINITY:
        head.cost *= 1 + squared(head.barbs.length / (behind + head.tip.x) / rules.large_head)
    if best.cost > rules.lone_barb_penalty and ink.count == 1:
        if SHAFT_WINDING * distance(at(stroke, 0), place) > behind:  # a zigzag's last leg is no barb
            judge_lone_barb(&ink, behind, rules.lone_barb_penalty, &head)
    if best.cost > BLOB_PENALTY:
        judge_blob(&ink, behind, &head)
    if head.cost < best.cost:
        best[0], best.neck, best.tip = head, neck, from_axes(head.tip, axis, place)


cdef inline bint find_head_by(
    const HeadRules* rules, Path stroke, const Path* marks, int count, double to_beat, Head* best
) noexcept nogil:
    """Try the stroke's end, and each sharp turn before it, as the neck. Return whether any head beats `to_beat`.

    `marks` are the head's other strokes, of which there are up to MOST_MARKS.
    """
    cdef Point before = direction(at(stroke, 0), at(stroke, 1)), after
    cdef double behind = 0, step = distance(at(stroke, 0), at(stroke, 1))
    cdef bint turns
    cdef int neck
    best.cost = to_beat
    for neck in range(1, rules.last_neck + 1):
        behind += step
        if neck == stroke.count - 1:
            if count:
                try_neck(stroke, neck, behind, marks, count, rules, best)
            break
        step = distance(at(stroke, neck), at(stroke, neck + 1))
        after = direction(at(stroke, neck), at(stroke, neck + 1))
        turns = dot(before, after) < NECK_TURN
        if turns and neck >= rules.first_neck:
            try_neck(stroke, neck, behind, marks, count, rules, best)
        if turns or step > STRIDE:  # the slight turns of a rounded corner add up
            before = after
    return best.cost < to_beat


cdef inline bint find_head(Path stroke, const Path* marks, int count, double to_beat, Head* best) noexcept nogil:
    """Call `find_head_by` for a stroke on a page, where hooks and letters are far commoner than doubtful heads."""
    cdef HeadRules rules = HeadRules(1, stroke.count - 1, PAGE_BARB_PENALTY, PAGE_LARGE_HEAD)
    return find_head_by(&rules, stroke, marks, count, to_beat, best)
