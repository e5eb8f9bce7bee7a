# What the ends of an arrow or a line are on, and moving them exactly on to that outline.

from libc.math cimport INFINITY, fabs, sqrt

from ..common.affine cimport Point, between, cross, dot, minus
from ..common.box cimport Box, squared_box_gap, widened
from ..common.path cimport Path, at, backwards, closest_on, distance_to_path, end_of, sample_evenly, travel_of
from ..common.vectors cimport direction, distance, moved, squared
from ..snap.constants cimport ROUND_STEPS
from ..snap.courses cimport Course, draw_course
from ..snap.figure cimport ARC, CURVE, MOST_VERTICES, allows
from ..snap.outline cimport SPARE_POINTS, trace_outline
from .constants cimport *
from .neighbours cimport shapes_near, strokes_near
from .nesting cimport encloses
from .page cimport Candidate, Page, first_member, has, height_about, is_loop, outline_of, shares_ink
from .strokes cimport Stroke


cdef struct Joint:
    int shape  # a candidate, or -1
    double gap  # scaled so that at 1 the end counts as half joined


cdef inline Path leading_out(const Page* page, const Candidate* connector, int end) noexcept nogil:
    """Return the connector's outline, directed to finish at its tail if `end` is 0, and else at its tip."""
    return outline_of(page, connector) if end else backwards(outline_of(page, connector))


cdef inline Point halfway_along(Path path) noexcept nogil:
    cdef Point middle
    sample_evenly(path, travel_of(path) / 2, 0, 1, &middle)
    return middle


cdef inline double gap_ahead(Path connector, Path other) noexcept nogil:
    """Return the distance from the connector's end to a path. It counts for more where that is not ahead."""
    cdef Point end = end_of(connector), way = minus(closest_on(other, end), end)
    cdef double gap = sqrt(dot(way, way))
    return gap + ASIDE_PENALTY * (gap - dot(way, direction(at(connector, connector.count - 2), end))) / 2


cdef inline double joint_gap(
    const Page* page, const Candidate* connector, int end, const Candidate* loop
) noexcept nogil:
    """Return the scaled gap of a Joint. Nothing joins a loop from inside, or one that is made of its own strokes."""
    cdef Path path = leading_out(page, connector, end), outline = outline_of(page, loop)
    cdef double reach = JOIN_GAP * sqrt(loop.size * min(connector.length, 2 * loop.size))
    if squared_box_gap(loop.box, Box(end_of(path), end_of(path))) > squared(FURTHEST_JOIN * reach):
        return INFINITY
    cdef double gap = gap_ahead(path, outline) / reach
    if gap >= FURTHEST_JOIN or shares_ink(loop, connector) or encloses(outline, halfway_along(path)):
        return INFINITY
    return gap


cdef inline double strength_of(double gap) noexcept nogil:
    return 1 / (1 + squared(gap))


cdef inline Joint find_joint(const Page* page, const Candidate* connector, int end) noexcept nogil:
    """Return the chosen loop that is nearest to one end."""
    cdef Point place = end_of(leading_out(page, connector, end))
    cdef Joint best = Joint(-1, INFINITY)
    cdef int[MOST_NEAR] near
    cdef double gap
    cdef int k
    for k in range(shapes_near(page, first_member(connector), Box(place, place), near)):
        if is_loop(page.candidates + near[k]):
            gap = joint_gap(page, connector, end, page.candidates + near[k])
            if gap < best.gap:
                best = Joint(near[k], gap)
    return best


cdef inline Joint find_junction(const Page* page, const Candidate* connector, int end) noexcept nogil:
    """Return the chosen arrow or line that an end runs into from the side, or whose tip a curve forks from."""
    cdef Path path = leading_out(page, connector, end), outline
    cdef Point place = end_of(path), foot
    cdef Joint best = Joint(-1, INFINITY)
    cdef bint may_fork = end == 0 and connector.figure.kind in (ARC, CURVE)
    cdef const Candidate* other
    cdef int[MOST_NEAR] near
    cdef double gap
    cdef int k
    for k in range(shapes_near(page, first_member(connector), Box(place, place), near)):
        other, outline = page.candidates + near[k], outline_of(page, page.candidates + near[k])
        if not is_loop(other) and not shares_ink(other, connector):
            gap, foot = gap_ahead(path, outline), closest_on(outline, place)
            if distance(foot, at(outline, 0)) > gap and (may_fork or distance(foot, end_of(outline)) > gap):
                gap /= JOIN_GAP * sqrt(other.length * connector.length) + 1e-9
                if gap < min(best.gap, FURTHEST_JUNCTION):
                    best = Joint(near[k], gap)
    return best


cdef inline int writing_ahead(const Page* page, const Candidate* connector, int end) noexcept nogil:
    """Return the stroke of writing that an end points at, or -1."""
    cdef Path path = leading_out(page, connector, end)
    cdef Point place = end_of(path)
    cdef double least = min(LABEL_GAP * height_about(page, connector), connector.length / 2), gap
    cdef const Stroke* stroke
    cdef int[MOST_NEAR] near
    cdef int best = -1, k
    for k in range(strokes_near(page, first_member(connector), widened(Box(place, place), least), near)):
        stroke = page.strokes + near[k]
        if stroke.shape < 0 and not has(&connector.members, near[k]):
            gap = gap_ahead(path, stroke.path)
            # The second test holds within 60 degrees of straight ahead.
            if gap < least and gap <= (1 + ASIDE_PENALTY / 4) * distance_to_path(stroke.path, place):
                best, least = near[k], gap
    return best


cdef inline bint cross_outline(Path outline, Point start, Point end, double reach, Point* found) noexcept nogil:
    """Find where the ray from `start` through `end` crosses the outline, if it does within `reach` of `end`."""
    cdef Point axis = direction(start, end)
    cdef double length = distance(start, end), before, after, along
    cdef bint crosses = False
    cdef int i
    for i in range(1, outline.count):
        before, after = cross(axis, minus(at(outline, i - 1), start)), cross(axis, minus(at(outline, i), start))
        if before * after <= 0 and before != after:
            along = dot(axis, minus(between(at(outline, i - 1), at(outline, i), before / (before - after)), start))
            if along > length / 4 and fabs(along - length) < reach:
                found[0], reach, crosses = moved(start, axis, along), fabs(along - length), True
    return crosses


cdef inline double join_scale(const Candidate* connector, const Candidate* shape) noexcept nogil:
    """Return the length that limits the moves of an end: the shape's shorter side, or the connector's size if less."""
    cdef double breadth = min(shape.figure.width, shape.figure.height) if is_loop(shape) else shape.size / 2
    return min(breadth, 2 * connector.size)


cdef inline bint straddles(Path outline, Point start, Point end) noexcept nogil:
    """Return whether the segment's ends lie on opposite sides of the outline."""
    return dot(minus(closest_on(outline, start), start), minus(closest_on(outline, end), end)) < 0


cdef inline bint runs_alongside(
    const Page* page, const Candidate* connector, int end, const Candidate* shape
) noexcept nogil:
    """Return whether the connector's last stretch passes along the shape's outline, and does not head for it."""
    cdef Path path = leading_out(page, connector, end), outline = outline_of(page, shape)
    cdef Point place = end_of(path)
    cdef double gap = distance_to_path(outline, place), stretch = FURTHEST_MOVE * join_scale(connector, shape)
    cdef Point behind = moved(place, direction(at(path, path.count - 2), place), -stretch)
    return (
        fabs(distance_to_path(outline, behind) - gap) < ALONGSIDE_SINE * stretch
        and not straddles(outline, behind, place)
    )


cdef inline void move_end(
    const Page* page, const Candidate* connector, int end, const Candidate* shape, Course* course
) noexcept nogil:
    """Lengthen or shorten the last leg to meet the outline. If the leg just misses, move the end sideways too.

    An end that would have to move far stays where it was drawn.
    """
    cdef Point[ROUND_STEPS + SPARE_POINTS] points
    cdef Path outline = Path(&points[0], trace_outline(&shape.figure, ROUND_STEPS, points), 1)
    cdef int inward = -1 if end else 1
    cdef Point* last = course.vertices + (course.count - 1 if end else 0)
    cdef Point nearest = closest_on(outline, last[0]), axis = direction(last[inward], last[0]), slide
    cdef Point corner = last[inward]
    cdef double gap = distance(nearest, last[0]), sideways = fabs(cross(axis, minus(nearest, last[0])))
    cdef double scale = join_scale(connector, shape)
    cdef double reach = min(2 * gap + JOIN_GAP * shape.size / 2, FURTHEST_MOVE * scale)
    if connector.barbs.doubled or (end and connector.barbs.length):  # the whole head moves with the tip
        reach = min(reach, max(HEAD_MOVE * connector.size, HEAD_MOVE_PIXELS))
    if cross_outline(outline, last[inward], last[0], reach, last):
        return
    if gap > reach or sideways > FURTHEST_SLIDE * scale or runs_alongside(page, connector, end, shape):
        return
    if course.count > 2 and not course.smooth:
        slide = direction(last[2 * inward], last[inward])
        if fabs(cross(axis, slide)) > 0.5:  # the corner slides along the leg before, so an elbow stays square
            last[inward] = moved(last[inward], slide, cross(axis, minus(nearest, last[0])) / cross(axis, slide))
    cdef Point leg = minus(nearest, last[inward])
    if fabs(cross(axis, leg)) < FURTHEST_SWING * dot(axis, leg):
        last[0] = nearest
    else:
        last[inward] = corner


cdef inline void respace_curve(Course* course, const Point* before, Path curve) noexcept nogil:
    """Slide the inner vertices of a smooth course along its `curve`, to keep their shares of its new length.

    Otherwise a moved end would bend the spline and turn the head. `before` has the vertices as they were.
    """
    cdef int last = course.count - 1, i
    cdef Point tail = course.vertices[0], tip = course.vertices[last]
    cdef double length = travel_of(curve), chords = travel_of(Path(before, course.count, 1)), passed = 0, along
    cdef double tail_growth = dot(minus(tail, before[0]), direction(before[1], before[0]))
    cdef double tip_growth = dot(minus(tip, before[last]), direction(before[last - 1], before[last]))
    for i in range(1, last):
        passed += distance(before[i - 1], before[i])
        along = passed / chords * (tail_growth + length + tip_growth) - tail_growth
        if along < 0 < tail_growth:
            course.vertices[i] = between(before[0], tail, -along / tail_growth)
        elif along > length and tip_growth > 0:
            course.vertices[i] = between(before[last], tip, (along - length) / tip_growth)
        else:
            sample_evenly(curve, along, 0, 1, course.vertices + i)


cdef inline void attach(const Page* page, Candidate* connector, const int* joined) noexcept nogil:
    """Redraw a connector with its ends on the candidates that they join.

    An arc whose end moved would stop being one, so an arc that joins a shape becomes a curve, if curves are wanted.
    """
    cdef Course course
    cdef Point[MOST_VERTICES] before
    cdef Path outline = outline_of(page, connector)
    cdef int end, i
    course.count, course.smooth = connector.figure.vertices, connector.figure.smooth
    for i in range(course.count):
        course.vertices[i] = connector.figure.corners[i]
    if connector.figure.kind == ARC:
        if max(joined[0], joined[1]) < 0 or not allows(page.kinds, CURVE):
            return
        course.count, course.smooth = MOST_VERTICES - 1, True
        sample_evenly(outline, 0, connector.length / (course.count - 1), course.count, course.vertices)
    for i in range(course.count):
        before[i] = course.vertices[i]
    for end in range(2):
        if joined[end] >= 0:
            move_end(page, connector, end, page.candidates + joined[end], &course)
    if course.smooth and max(joined[0], joined[1]) >= 0:
        respace_curve(&course, before, outline)
    connector.barbs.closed |= connector.closed_later
    draw_course(&course, connector.barbs, &connector.figure)
