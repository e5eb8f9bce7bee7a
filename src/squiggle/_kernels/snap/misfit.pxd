# How far pieces of ink are from a chain of straight sides, and the sides from the ink.

from libc.math cimport INFINITY

from ..common.affine cimport Point, between, minus, point
from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, if_below, least, load_floats, magnitude, most, mul_add, smallest, store,
    sum_floats,
)
from ..common.vectors cimport norm, squared
from .constants cimport HEADING_REACH, LONGEST_TAILS, MOST_SIDES, STRAY_HEADING, STRAY_OFFSET, STRAY_PENALTY, WOBBLE
from .pieces cimport PIECE_ROOM, Pieces


cdef struct Side:
    float x, y  # the middle
    float dx, dy  # the unit direction
    float half  # of the length


cdef struct Nearest:  # for each piece
    float[PIECE_ROOM] side
    float[PIECE_ROOM] offset  # the squared distance from that side
    float[PIECE_ROOM] heading  # the squared sine of the angle with it


cdef inline Side side_between(Point start, Point end) noexcept nogil:
    cdef Point run = minus(end, start), middle = between(start, end, 0.5)
    cdef double length = norm(run)
    if length < 1e-9:
        run, length = point(1e-9, 0), 1e-9
    return Side(<float>middle.x, <float>middle.y, <float>(run.x / length), <float>(run.y / length), <float>length / 2)


cdef inline floats choose(floats cost, floats best, floats if_less, floats otherwise) noexcept nogil:
    return (otherwise - if_below(cost, best, otherwise)) + if_below(cost, best, if_less)


cdef inline void find_nearest(
    const Pieces* ink, const Point* chain, int count, double scale, Nearest* nearest
) noexcept nogil:
    """Find each piece's nearest side, where side `k` joins the chain's points `k` and `k + 1`.

    Near a corner, a piece takes the side that it runs along, even if that is a little further in units of `scale`.
    """
    cdef Side[MOST_SIDES] sides
    cdef floats reach = all_floats(squared(HEADING_REACH * scale)), zero = all_floats(0)
    cdef floats x, y, dx, dy, past_end, across, offset, sine, cost, best, best_side, best_offset, best_heading
    cdef int k, i = 0
    for k in range(count):
        sides[k] = side_between(chain[k], chain[k + 1])
    while i < ink.count:
        best, best_side, best_offset, best_heading = all_floats(INFINITY), zero, zero, zero
        for k in range(count):
            x, y = load_floats(ink.x + i) - all_floats(sides[k].x), load_floats(ink.y + i) - all_floats(sides[k].y)
            dx, dy = all_floats(sides[k].dx), all_floats(sides[k].dy)
            past_end = most(magnitude(mul_add(x, dx, y * dy)) - all_floats(sides[k].half), zero)
            across = x * dy - y * dx
            offset = mul_add(past_end, past_end, across * across)
            sine = load_floats(ink.dx + i) * dy - load_floats(ink.dy + i) * dx
            cost = mul_add(sine * sine, reach, offset)
            best_side = choose(cost, best, all_floats(k), best_side)
            best_offset = choose(cost, best, offset, best_offset)
            best_heading = choose(cost, best, sine * sine, best_heading)
            best = least(cost, best)
        store(nearest.side + i, best_side)
        store(nearest.offset + i, best_offset)
        store(nearest.heading + i, best_heading)
        i += FLOAT_LANES


cdef inline double ink_cost(const Pieces* ink, const Nearest* nearest, double offset, double heading) noexcept nogil:
    """Return the pieces' mean misfit, given the limits of their distance and of the sine of their angle.

    Near the end of a stroke, ink that passes the limits costs only by its length, however far it strays.
    """
    cdef floats per_offset = all_floats(1 / squared(offset)), per_heading = all_floats(1 / squared(heading))
    cdef floats one = all_floats(1), total = all_floats(0), astray = total, cost, weight, excess
    cdef int i = 0
    while i < ink.count:
        cost = mul_add(load_floats(nearest.offset + i), per_offset, load_floats(nearest.heading + i) * per_heading)
        weight, excess = load_floats(ink.weight + i), (most(cost, one) - one) * load_floats(ink.tail + i)
        total, astray = mul_add(weight, cost - excess, total), mul_add(weight, least(excess, one), astray)
        i += FLOAT_LANES
    return sum_floats(total) + squared(sum_floats(astray) / LONGEST_TAILS)


cdef inline double stray_cost(const Pieces* ink, const Nearest* nearest, double scale) noexcept nogil:
    """Return a penalty for each stroke, however short, that does not follow the sides, such as a face's eyes."""
    cdef double strays = 0, offset, heading
    cdef int first = 0, stroke, i
    for stroke in range(ink.strokes if ink.strokes > 1 else 0):
        offset = heading = 0
        for i in range(first, ink.ends[stroke]):
            offset += nearest.offset[i]
            heading += nearest.heading[i] * min(ink.weight[i] * ink.count, <float>1)  # a speck has no direction
        offset, heading = offset / squared(STRAY_OFFSET * scale), heading / squared(STRAY_HEADING)
        strays += min(squared((offset + heading) / (ink.ends[stroke] - first)), 1.0)
        first = ink.ends[stroke]
    return STRAY_PENALTY * strays


cdef inline double wiggle_of(const Pieces* ink) noexcept nogil:
    """Return the mean turn against each stroke's main way of turning: small for a rough circle, large for a cloud."""
    cdef float total = 0, left, right, turn
    cdef int first = 0, stroke, i
    for stroke in range(ink.strokes):
        left = right = 0
        for i in range(first + 1, ink.ends[stroke] - 1):
            if ink.tail[i - 1] or ink.tail[i + 1]:
                continue
            turn = ink.dx[i - 1] * ink.dy[i + 1] - ink.dy[i - 1] * ink.dx[i + 1]
            left += ink.weight[i] * max(turn - WOBBLE, <float>0)
            right += ink.weight[i] * max(-turn - WOBBLE, <float>0)
        total, first = total + min(left, right), ink.ends[stroke]
    return total


cdef inline double squared_distance_to_ink(const Pieces* ink, Point p) noexcept nogil:
    """Return the squared distance from the point to the nearest piece."""
    cdef floats best = all_floats(INFINITY), x, y, along, half
    cdef int i = 0
    while i < ink.count:
        x, y = all_floats(p.x) - load_floats(ink.x + i), all_floats(p.y) - load_floats(ink.y + i)
        along, half = mul_add(x, load_floats(ink.dx + i), y * load_floats(ink.dy + i)), load_floats(ink.half + i)
        along = most(least(along, half), all_floats(0) - half)
        x, y = x - along * load_floats(ink.dx + i), y - along * load_floats(ink.dy + i)
        best = least(best, mul_add(x, x, y * y))
        i += FLOAT_LANES
    return smallest(best)


cdef inline double bareness(const Pieces* ink, const Point* chain, int count, int probes) noexcept nogil:
    """Return the mean squared distance to the ink from `probes` places along each side of the chain."""
    cdef double total = 0
    cdef int k, i
    for k in range(count):
        for i in range(probes):
            total += squared_distance_to_ink(ink, between(chain[k], chain[k + 1], (i + 0.5) / probes))
    return total / (count * probes)


cdef inline double beyond(double share) noexcept nogil:
    """Return the cost of a measure that is this share of its limit: next to nothing until the limit is near."""
    return squared(squared(squared(share)))
