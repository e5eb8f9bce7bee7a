# A rectangle with round corners. Whitening the ink would distort the corners, so the rectangle is fitted in the ink's
# own proportions, by the Gauss-Newton method. Only then is it whitened, to be judged as the other loops are.

from libc.math cimport copysign, fabs
from libc.string cimport memset

from ..common.affine cimport Affine, Point, apply, compose, cross, dot, inverse, minus, point, scaling
from ..common.least_squares cimport add_equation, solve
from ..common.vectors cimport DEGREE, angle_of, from_axes, heading, in_axes, levelled, moved, norm, past, squared
from .constants cimport *
from .figure cimport ELLIPSE, PARALLELOGRAM, ROUNDED_RECTANGLE, Figure, place
from .loops cimport Loop, cover_cost, stalk_cost
from .misfit cimport Nearest, beyond, find_nearest, ink_cost, stray_cost, wiggle_of
from .outline cimport SPARE_POINTS, trace_rounded
from .pieces cimport PIECE_ROOM

cdef enum:
    UNKNOWNS = 6  # the centre, the angle, the two half sides and the radius


cdef struct Rounded:  # in the loop's radii
    Point centre, half
    double angle, radius


cdef inline void guess_rounded(const Loop* loop, const Affine* map, Point* places, Rounded* box) noexcept nogil:
    """Fill in the pieces' places, and take the box round them whose sides run as most of them do."""
    cdef Point total = point(0, 0), low = total, high = total, p
    cdef double length
    cdef int i
    for i in range(loop.ink.count):
        places[i] = apply(map, point(loop.ink.x[i], loop.ink.y[i]))
        p = apply(map, point(loop.ink.dx[i], loop.ink.dy[i]))
        length = norm(p) + 1e-9
        p = from_axes(p, p, point(0, 0))
        total = moved(total, from_axes(p, p, point(0, 0)), loop.ink.weight[i] / (length * length * length))
    box.angle = angle_of(total) / 4
    cdef Point axis = heading(box.angle)
    for i in range(loop.ink.count):
        if not loop.ink.tail[i]:
            p = in_axes(places[i], axis)
            low, high = point(min(low.x, p.x), min(low.y, p.y)), point(max(high.x, p.x), max(high.y, p.y))
    box.centre = from_axes(point((low.x + high.x) / 2, (low.y + high.y) / 2), axis, point(0, 0))
    box.half = point((high.x - low.x) / 2, (high.y - low.y) / 2)
    box.radius = min(box.half.x, box.half.y) * 2 / 3


cdef inline bint improve_rounded(const Loop* loop, const Point* places, Rounded* box) noexcept nogil:
    """Take one Gauss-Newton step. False means that the box has collapsed."""
    cdef double[UNKNOWNS * (UNKNOWNS + 1)] sums
    cdef double[UNKNOWNS + 1] row
    cdef double[UNKNOWNS] step
    cdef Point axis = heading(box.angle), p, past_centre, normal
    cdef double least = min(box.half.x, box.half.y), length
    cdef int i
    memset(sums, 0, sizeof(sums))
    for i in range(UNKNOWNS):
        sums[i * (UNKNOWNS + 2)] = SIDE_STIFFNESS / 10
    for i in range(0, loop.ink.count, 2):  # half of the pieces fix six numbers as well as all do
        p = in_axes(minus(places[i], box.centre), axis)
        past_centre = point(fabs(p.x) - box.half.x + box.radius, fabs(p.y) - box.half.y + box.radius)
        if past_centre.x > 0 and past_centre.y > 0:
            length = norm(past_centre) + 1e-30
            normal = point(past_centre.x / length, past_centre.y / length)
        else:
            normal = point(1, 0) if past_centre.x > past_centre.y else point(0, 1)
        row[0], row[1] = copysign(normal.x, p.x), copysign(normal.y, p.y)
        row[2], row[3], row[4] = cross(p, point(row[0], row[1])), normal.x, normal.y
        row[5], row[6] = 1 - normal.x - normal.y, dot(past_centre, normal) - box.radius
        add_equation(sums, UNKNOWNS, row, loop.ink.weight[i] / (1 + squared(row[6] / (OUTLIER * least))))
    if not solve(sums, UNKNOWNS, step):
        return False
    box.centre, box.angle = from_axes(point(step[0], step[1]), axis, box.centre), box.angle + step[2] / DEGREE
    box.half = point(box.half.x + step[3], box.half.y + step[4])
    least = min(box.half.x, box.half.y)
    box.radius = min(max(box.radius + step[5], least * LEAST_ROUNDING / 2), least)
    return least > LEAST_SIZE


cdef inline void draw_rounded(const Loop* loop, const Rounded* box, Figure* figure) noexcept nogil:
    cdef double angle = past(box.angle, 90), least = min(box.half.x, box.half.y)
    cdef Point half = moved(point(0, 0), box.half, loop.radius)
    if fabs(past(angle - box.angle, 180)) > 45:
        half = point(half.y, half.x)
    figure.corners[0], figure.corners[1] = point(-half.x, -half.y), point(half.x, -half.y)
    figure.corners[2], figure.corners[3] = half, point(-half.x, half.y)
    cdef Point centre = moved(point(loop.back.x0, loop.back.y0), box.centre, loop.radius)
    place(figure, ROUNDED_RECTANGLE, centre, levelled(angle, 90, LEVEL), 4)
    figure.radius = (least if box.radius > HALF_ROUND * least else box.radius) * loop.radius


cdef inline double try_rounded(const Loop* loop, double best, Figure* figure) noexcept nogil:
    """Return the fit's cost, if it is under `best`. If not, return `best`, and leave the figure as it is."""
    cdef Affine map = compose(scaling(1 / loop.radius, point(loop.back.x0, loop.back.y0), point(0, 0)), loop.back)
    cdef Point[PIECE_ROOM] places
    cdef Point[MOST_SIDES + SPARE_POINTS] chain
    cdef Nearest nearest
    cdef Rounded box
    cdef double penalty = OVAL_PENALTY if loop.kind == ELLIPSE else ROUNDED_PENALTY
    cdef int i
    if best <= penalty or loop.kind not in (ELLIPSE, PARALLELOGRAM) or loop.cost > HOPELESS:
        return best
    guess_rounded(loop, &map, places, &box)
    if not min(box.half.x, box.half.y) > LEAST_SIZE:
        return best
    for _ in range(FIT_ITERATIONS - 1):
        if not improve_rounded(loop, places, &box):
            return best
    penalty += (
        beyond(LEAST_ROUNDING * min(box.half.x, box.half.y) / box.radius)
        + beyond(LEAST_STRAIGHT / (max(box.half.x, box.half.y) / box.radius - 1 + 1e-9))
    )
    if not penalty < best:
        return best
    cdef int count = trace_rounded(box.half, box.radius, MOST_SIDES - 4, chain)
    cdef Point axis = heading(box.angle)
    map = inverse(map)
    for i in range(count):
        chain[i] = apply(&map, from_axes(chain[i], axis, box.centre))
    chain[count] = chain[0]
    find_nearest(&loop.ink, chain, count, 1, &nearest)
    cdef double cost = ink_cost(&loop.ink, &nearest, LOOP_OFFSET, LOOP_HEADING)
    cost += cover_cost(loop, chain, count) + stray_cost(&loop.ink, &nearest, 1)
    cost += squared(wiggle_of(&loop.ink) / WIGGLE) / loop.widening
    cost = max(cost / loop.slack + penalty, stalk_cost(&loop.ink, &nearest, loop))
    if cost < best:
        draw_rounded(loop, &box, figure)
    return min(cost, best)
