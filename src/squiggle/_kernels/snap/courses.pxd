# The course of an open path: straight legs, an arc, or a smooth curve. Each is judged by the ink's distance and angle
# from it, with a penalty for each vertex, so that the simplest course that fits is the one given.

from libc.math cimport INFINITY, fabs, sqrt

from ..common.affine cimport Point, between, centroid, minus, point
from ..common.box cimport Box, around, box_of, height_of, middle_of, width_of
from ..common.curves cimport tangent_at, trace_curve, trace_turn
from ..common.least_squares cimport add_equation, solve
from ..common.path cimport Path, at, end_of, extent_of, sample_evenly, travel_of
from ..common.vectors cimport angle_of, direction, distance, from_axes, heading, in_axes, levelled, moved, squared
from .constants cimport *
from .figure cimport (
    ARC, ARROW, BENT_ARROW, CURVE, DOUBLE_ARROW, LINE, MOST_VERTICES, NO_KIND, POLYLINE, Figure, Kind, allows, place,
)
from .legs cimport find_vertices
from .misfit cimport Nearest, beyond, find_nearest, ink_cost
from .outline cimport SPARE_POINTS, trace_outline
from .pieces cimport Pieces, cut_between
from .squaring cimport square_up


cdef struct Course:
    double cost
    int count
    Point[MOST_VERTICES] vertices
    bint smooth


cdef struct Barbs:
    double length  # 0 for a course with no head
    double spread  # their angle from the shaft
    bint closed
    bint doubled  # whether the tail has the same head as the tip


cdef struct Sampled:  # a path that is ready to be judged
    Path path
    double length, size
    Point[OPEN_PIECES + 1] samples  # about the path's first point
    Pieces ink


cdef inline void sample_path(Path path, Sampled* out) noexcept nogil:
    cdef int i
    out.path, out.length, out.size = path, travel_of(path), extent_of(path) + 1e-9
    sample_evenly(path, 0, out.length / OPEN_PIECES, OPEN_PIECES + 1, out.samples)
    for i in range(OPEN_PIECES + 1):
        out.samples[i] = minus(out.samples[i], at(path, 0))
    cut_between(out.samples, OPEN_PIECES, &out.ink)


cdef inline double chain_cost(const Sampled* path, const Point* chain, int count) noexcept nogil:
    """Return the cost of a chain of `count` points: the ink's mean misfit, and a term for the furthest ink."""
    cdef Point[MOST_SIDES + 1] near
    cdef Nearest nearest
    cdef double worst = 0
    cdef int i
    for i in range(count):
        near[i] = minus(chain[i], at(path.path, 0))
    find_nearest(&path.ink, near, count - 1, path.size / 4, &nearest)
    for i in range(path.ink.count):
        worst = max(worst, nearest.offset[i])
    return (
        ink_cost(&path.ink, &nearest, COURSE_OFFSET * path.size, LINE_HEADING)
        + beyond(sqrt(worst) / max(COURSE_STRAY * path.size, SKID))
    )


cdef inline void fit_legs(const Sampled* path, double hook, Course* course) noexcept nogil:
    """Fit straight legs, leaving out any at an end that is shorter than `hook`."""
    course.count, course.smooth = find_vertices(path.path, path.size, False, hook, course.vertices), False
    course.cost = INFINITY
    if course.count:
        course.cost = chain_cost(path, course.vertices, course.count) + VERTEX_PENALTY * (course.count - 2)


cdef inline void try_curves(const Sampled* path, Course* best) noexcept nogil:
    """Try splines through more and more evenly spaced knots, until their penalties alone exceed the best cost."""
    cdef Point[MOST_SIDES + 1] chain
    cdef Course curve
    cdef double penalty = BOW_PENALTY if best.count == 2 else 0
    curve.smooth, curve.count = True, 3
    while curve.count <= MOST_VERTICES and penalty + VERTEX_PENALTY * (curve.count - 2) < best.cost:
        sample_evenly(path.path, 0, path.length / (curve.count - 1), curve.count, curve.vertices)
        curve.cost = chain_cost(path, chain, trace_curve(curve.vertices, curve.count, MOST_SIDES, chain))
        curve.cost += penalty + VERTEX_PENALTY * (curve.count - 2)
        if curve.cost < best.cost:
            best[0] = curve
        curve.count += 1 + curve.count // 4


cdef inline double fit_arc(const Sampled* path, Figure* figure) noexcept nogil:
    """Fit an arc, and return its cost. The circle is fitted to its equation, x^2 + y^2 = 2 a x + 2 b y + c."""
    cdef Point[MOST_SIDES + 1] chain
    cdef Point mean = centroid(path.samples, OPEN_PIECES + 1), p
    cdef double[12] sums = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    cdef double[4] row
    cdef double[3] terms
    cdef double sweep = 0
    cdef int i
    for i in range(OPEN_PIECES + 1):
        p = moved(point(0, 0), minus(path.samples[i], mean), 1 / path.size)
        row[0], row[1], row[2], row[3] = 2 * p.x, 2 * p.y, 1, p.x * p.x + p.y * p.y
        add_equation(sums, 3, row, 1)
    if not solve(sums, 3, terms):
        return INFINITY
    cdef double radius = path.size * sqrt(max(terms[2] + squared(terms[0]) + squared(terms[1]), 0.0))
    cdef Point centre = moved(mean, point(terms[0], terms[1]), path.size)
    for i in range(0, OPEN_PIECES, 4):
        sweep += angle_of(in_axes(minus(path.samples[i + 4], centre), minus(path.samples[i], centre)))
    if not 0 < fabs(sweep) < 360:
        return INFINITY
    cdef double middle = angle_of(minus(path.samples[0], centre)) + sweep / 2, way = 1 if sweep > 0 else -1
    centre = moved(centre, at(path.path, 0), 1)
    trace_turn(centre, moved(point(0, 0), heading(middle - sweep / 2), radius), sweep, MOST_SIDES, chain)
    p = moved(point(0, 0), heading(fabs(sweep) / 2), radius)
    figure.corners[0], figure.corners[1] = point(-p.y, -way * p.x), point(0, -way * radius)
    figure.corners[2] = point(p.y, -way * p.x)
    place(figure, ARC, centre, levelled(middle + way * 90, 90, LINE_LEVEL), 3)
    figure.radius, figure.width = radius, 2 * (p.y if p.x > 0 else radius)
    return chain_cost(path, chain, MOST_SIDES + 1) + VERTEX_PENALTY + beyond(LEAST_SWEEP / fabs(sweep))


cdef inline void frame(Figure* figure, Kind kind, int count) noexcept nogil:
    """Set the kind, centre and size of a figure whose corners are already in place. Its angle is 0."""
    cdef Point[MOST_SIDES + SPARE_POINTS] outline
    figure.kind, figure.count, figure.angle, figure.radius = kind, count, 0, 0
    cdef Box box = around(box_of(outline, trace_outline(figure, MOST_SIDES, outline)), box_of(figure.corners, count))
    figure.centre, figure.width, figure.height = middle_of(box), width_of(box), height_of(box)


cdef inline Point leaving_by(const Course* course, int end) noexcept nogil:
    """Return the direction in which the course points out of its first vertex or its last."""
    cdef Point along
    if not course.smooth:
        return direction(course.vertices[end - 1 if end else 1], course.vertices[end])
    along = tangent_at(course.vertices, course.count, end)
    return direction(point(0, 0), along) if end else direction(along, point(0, 0))


cdef inline int draw_head(const Course* course, int end, Barbs barbs, Point* corners) noexcept nogil:
    """Write the corners of a head at the course's first vertex or its last, and return their count."""
    cdef Point axis = leaving_by(course, end), barb = moved(point(0, 0), heading(barbs.spread), -barbs.length)
    corners[0] = corners[2] = from_axes(barb, axis, course.vertices[end])
    corners[1] = from_axes(point(barb.x, -barb.y), axis, course.vertices[end])
    return 2 + barbs.closed


cdef inline Kind kind_of(const Course* course, Barbs barbs) noexcept nogil:
    if barbs.length:
        return DOUBLE_ARROW if barbs.doubled else BENT_ARROW if course.count > 2 else ARROW
    return CURVE if course.smooth else POLYLINE if course.count > 2 else LINE


cdef inline void draw_course(const Course* course, Barbs barbs, Figure* figure) noexcept nogil:
    """Make the course a line, a polyline, a curve or an arrow, without levelling it."""
    cdef Point tail = course.vertices[0], tip = course.vertices[course.count - 1]
    cdef int count = course.count, i
    for i in range(count):
        figure.corners[i] = course.vertices[i]
    if barbs.length:
        count += draw_head(course, course.count - 1, barbs, figure.corners + count)
    if barbs.doubled:
        count += draw_head(course, 0, barbs, figure.corners + count)
    figure.vertices, figure.smooth, figure.omission = course.count, course.smooth, 0
    frame(figure, kind_of(course, barbs), count)
    if course.count == 2:
        figure.centre, figure.angle = between(tail, tip, 0.5), angle_of(direction(tail, tip))
        figure.width, figure.height = distance(tail, tip), 2 * fabs(heading(barbs.spread).y * barbs.length)


cdef inline double closure_cost(const Sampled* path) noexcept nogil:
    """Return the cost of ends that nearly meet. A loop that did not pass as one is no polyline or curve either."""
    return beyond(LEAST_OPENING * path.size / (distance(at(path.path, 0), end_of(path.path)) + 1e-9))


cdef inline double fit_curve(Path path, double gaps, double to_beat, Figure* figure) noexcept nogil:
    """Fit a smooth curve, and return its cost. That is infinite unless it is under `to_beat`."""
    cdef Sampled sampled
    cdef Course course
    sample_path(path, &sampled)
    cdef double penalty = squared(gaps / JOINT_GAP) + closure_cost(&sampled)
    course.cost, course.count, course.smooth = to_beat - penalty, 0, False
    try_curves(&sampled, &course)
    if not course.smooth:
        return INFINITY
    draw_course(&course, Barbs(0, 0, False, False), figure)
    return course.cost + penalty


cdef inline double curve_must_beat(double cost, Kind kind, int kinds) noexcept nogil:
    """Return the cost under which a curve replaces this fit. An arc that is not wanted is a curve too."""
    if kind == ARC and not allows(kinds, ARC):
        return 1
    return min(cost + CURVE_BONUS if kind == POLYLINE else cost - CURVE_PENALTY, 1.0)


cdef inline double fit_open(Path path, double gaps, Figure* figure) noexcept nogil:
    """Fit a line, a polyline or an arc, and return the cost, which is infinite if a free curve fits better.

    `gaps` is the sum of the gaps at the path's joints, as a Chain has it.
    """
    cdef Sampled sampled
    cdef Course course
    cdef Figure arc
    sample_path(path, &sampled)
    fit_legs(&sampled, max(HOOK_SHARE * sampled.size, min(SKID, sampled.size / 4)), &course)
    cdef double cost = fit_arc(&sampled, &arc) if course.cost > VERTEX_PENALTY else INFINITY
    cdef double broken = squared(gaps / JOINT_GAP)
    if cost < course.cost:
        figure[0], figure.omission = arc, 0
        return cost + broken
    if course.count > 2 and course.cost < 1:
        try_curves(&sampled, &course)
    if course.smooth or not course.count:
        figure.kind = NO_KIND
        return INFINITY
    if course.count > 2:
        broken += closure_cost(&sampled)
    square_up(course.vertices, course.count, False)
    draw_course(&course, Barbs(0, 0, False, False), figure)
    return course.cost + broken
