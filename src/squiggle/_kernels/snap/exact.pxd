# From a fitted loop to the figure that was meant: what is nearly square, round, level or upright is made so.
# A special kind that the caller does not allow is passed over for the next more general one.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Affine, Point, apply, dot, minus, point
from ..common.vectors cimport DEGREE, angle_of, heading, in_axes, levelled, norm, past
from .constants cimport *
from .figure cimport CIRCLE, DIAMOND, ELLIPSE, PARALLELOGRAM, RECTANGLE, SQUARE, STAR, TRIANGLE, Figure, allows, place
from .loops cimport Loop
from .polygon cimport regular


cdef inline Point centre_of(const Affine* map) noexcept nogil:
    return point(map.x0, map.y0)


cdef inline Point image_of(const Affine* map, Point p) noexcept nogil:
    """Return the image of a vector, to which the map's shift does not apply."""
    return minus(apply(map, p), centre_of(map))


cdef inline bint alike(double one, double other, double ratio) noexcept nogil:
    return max(one, other) <= ratio * min(one, other)


cdef inline double tilt_of(Point p) noexcept nogil:
    """Return the vector's angle from level or upright, whichever is nearer."""
    return fabs(past(angle_of(p), 90))


cdef inline double axes_of(Point u, Point v) noexcept nogil:
    """Return the angle of the axes that best suit two nearly perpendicular vectors, within 45 degrees of level."""
    cdef double angle = angle_of(u)
    return past(angle + past(angle_of(v) - angle, 90) * dot(v, v) / (dot(u, u) + dot(v, v)), 90)


cdef inline Point extents_of(Point u, Point v, double angle) noexcept nogil:
    """Return the lengths of two nearly perpendicular vectors along the axis at `angle`, and across it."""
    u, v = in_axes(u, heading(angle)), in_axes(v, heading(angle))
    return point(fabs(u.x), fabs(v.y)) if fabs(u.x * v.y) > fabs(v.x * u.y) else point(fabs(v.x), fabs(u.y))


cdef inline void tidy_ellipse(const Affine* map, int kinds, Figure* figure) noexcept nogil:
    cdef Point same = point(map.xx + map.yy, map.yx - map.xy), flipped = point(map.xx - map.yy, map.yx + map.xy)
    cdef double long_axis = norm(same) + norm(flipped), short_axis = fabs(norm(same) - norm(flipped))
    cdef double angle = (angle_of(same) + angle_of(flipped)) / 2
    place(figure, ELLIPSE, centre_of(map), 0, 0)
    figure.angle = levelled(past(angle, 90), 90, LEVEL)
    figure.width, figure.height = long_axis, short_axis
    if alike(long_axis, short_axis, EQUAL_AXES) and allows(kinds, CIRCLE):
        figure.kind, figure.angle = CIRCLE, 0
        figure.width = figure.height = (long_axis + short_axis) / 2
    elif fabs(past(angle - figure.angle, 180)) > 45:
        figure.width, figure.height = short_axis, long_axis


cdef inline void make_box(Point centre, Point u, Point v, int kinds, Figure* figure) noexcept nogil:
    """Make a square or a rectangle. `u` and `v` lead from the centre to the middles of two sides."""
    cdef double angle = axes_of(u, v)
    cdef Point half = extents_of(u, v, angle)
    cdef bint square = alike(half.x, half.y, EQUAL_SIDES) and allows(kinds, SQUARE)
    if square:
        half.x = half.y = (half.x + half.y) / 2
    figure.corners[0], figure.corners[1] = point(-half.x, -half.y), point(half.x, -half.y)
    figure.corners[2], figure.corners[3] = half, point(-half.x, half.y)
    place(figure, SQUARE if square else RECTANGLE, centre, levelled(angle, 90, LEVEL), 4)


cdef inline void make_diamond(Point centre, Point p, Point q, Figure* figure) noexcept nogil:
    """Make a diamond. `p` and `q` lead from the centre to two corners."""
    cdef double angle = axes_of(p, q)
    cdef Point half = extents_of(p, q, angle)
    figure.corners[0], figure.corners[1] = point(0, -half.y), point(half.x, 0)
    figure.corners[2], figure.corners[3] = point(0, half.y), point(-half.x, 0)
    place(figure, DIAMOND, centre, levelled(angle, 90, LEVEL), 4)


cdef inline void make_parallelogram(Point centre, Point u, Point v, Figure* figure) noexcept nogil:
    """Make a parallelogram whose base is its longer side, unless only the other is level or upright."""
    if norm(v) > norm(u):
        u, v = v, u
    if tilt_of(v) <= LEVEL < tilt_of(u):
        u, v = v, u
    cdef double angle = past(angle_of(u), 180), half = norm(u)
    v = in_axes(v, heading(angle))
    if v.y < 0:
        v = point(-v.x, -v.y)
    figure.corners[0], figure.corners[1] = point(-half - v.x, -v.y), point(half - v.x, -v.y)
    figure.corners[2], figure.corners[3] = point(half + v.x, v.y), point(v.x - half, v.y)
    place(figure, PARALLELOGRAM, centre, levelled(angle, 90, LEVEL), 4)


cdef inline void tidy_quadrilateral(const Loop* loop, int kinds, Figure* figure) noexcept nogil:
    cdef const Affine* map = &loop.map
    cdef double sloppiness = sqrt(min(loop.cost, 1.0))
    cdef Point p = image_of(map, point(1, 0)), q = image_of(map, point(0, 1))
    cdef Point u = image_of(map, point(0.5, 0.5)), v = image_of(map, point(-0.5, 0.5))
    cdef double lean = fabs(past(angle_of(u) - angle_of(v) - 90, 180))
    cdef bint based = min(fabs(past(angle_of(u), 180)), fabs(past(angle_of(v), 180))) <= LEVEL
    cdef double most_lean = LEAN + sloppiness * (SLOPPY_LEAN + (0 if based else TILTED_LEAN))
    cdef double half = max(norm(u), norm(v))
    cdef bint boxy = lean <= most_lean or fabs(dot(u, v)) <= half * max(LEAN_SHARE * half, loop.doubt / 2)
    cdef double on_corner = fabs(axes_of(p, q)), on_side = min(tilt_of(u), tilt_of(v))
    cdef bint diamond
    if on_corner < min(on_side, LEVEL + DIAMOND_TURN * sloppiness):
        diamond = alike(norm(u), norm(v), EQUAL_SIDES + DIAMOND_SIDES * sloppiness)
    else:
        diamond = not boxy and on_side > LEVEL and alike(norm(u), norm(v), EQUAL_SIDES)
    if diamond and allows(kinds, DIAMOND):
        make_diamond(centre_of(map), p, q, figure)
        return
    if boxy:
        make_box(centre_of(map), u, v, kinds, figure)
    if not (boxy and allows(kinds, figure.kind)):
        make_parallelogram(centre_of(map), u, v, figure)


cdef inline void tidy_triangle(const Affine* map, Figure* figure) noexcept nogil:
    """Make a triangle whose base is its longest side that is level or upright, or else its longest."""
    cdef Point[4] corners
    cdef Point side
    cdef double best = -1, merit, angle = 0
    cdef int base = 0, i
    regular(corners, 3, 0, 120, 1, 1)
    for i in range(3):
        side = image_of(map, minus(corners[i + 1], corners[i]))
        merit = norm(side) * (1e3 if tilt_of(side) <= LEVEL else 1)
        if merit > best:
            best, base, angle = merit, i, past(angle_of(side), 180)
    cdef Point* own = figure.corners
    for i in range(3):
        own[i] = in_axes(image_of(map, corners[(base + i) % 3]), heading(angle))
    own[1].y = own[0].y
    i = fabs(own[2].x - own[1].x) < fabs(own[2].x - own[0].x)
    cdef double lean = own[2].x - own[i].x
    if fabs(lean) <= min(LEVEL * DEGREE * fabs(own[2].y - own[i].y), fabs(own[1].x - own[0].x) / 8):
        own[2].x = own[i].x = own[i].x + lean / 2  # a right angle
    place(figure, TRIANGLE, centre_of(map), levelled(angle, 90, LEVEL), 3)


cdef inline void tidy_star(const Loop* loop, Figure* figure) noexcept nogil:
    """Make a star that is symmetric about the axis through one tip, which points along the star's own -y.

    For a regular star that is the most upright tip, and for a stretched one the tip whose axis is least skewed.
    """
    cdef const Affine* map = &loop.map
    cdef Point same = point(map.xx + map.yy, map.yx - map.xy), flipped = point(map.xx - map.yy, map.yx + map.xy)
    cdef double angle = past(angle_of(same) + 90, 72), best = 2, skew
    cdef Point radii = point(norm(same) / 2, norm(same) / 2), up, across
    cdef int i
    if alike(norm(same) + norm(flipped), norm(same) - norm(flipped), EQUAL_AXES):
        angle = levelled(angle, 36, LEVEL)
    else:
        for i in range(5):
            up, across = image_of(map, heading(72 * i)), image_of(map, heading(72 * i + 90))
            skew = fabs(dot(up, across)) / (norm(up) * norm(across))
            if skew < best:
                best, angle = skew, axes_of(up, across)
                angle += angle_of(up) + 90 - angle - past(angle_of(up) + 90 - angle, 90)
                radii = extents_of(up, across, angle)
        angle = levelled(angle, 90, LEVEL)
    cdef Point[11] corners
    regular(corners, loop.count, -90, loop.step, 1, loop.notch)
    for i in range(loop.count):
        figure.corners[i] = point(corners[i].x * radii.x, corners[i].y * radii.y)
    place(figure, STAR, centre_of(map), angle, loop.count)


cdef inline void make_exact(const Loop* loop, int kinds, Figure* figure) noexcept nogil:
    figure.omission = loop.omission
    if loop.kind == ELLIPSE:
        tidy_ellipse(&loop.map, kinds, figure)
    elif loop.kind == PARALLELOGRAM:
        tidy_quadrilateral(loop, kinds, figure)
    elif loop.kind == TRIANGLE:
        tidy_triangle(&loop.map, figure)
    else:
        tidy_star(loop, figure)
