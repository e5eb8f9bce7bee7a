# A polygon of any form, convex or not. The first guess is the corners of the whitened ink's own path. That guess is
# then fitted and judged as loops.pxd does for a triangle or a square.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Point, apply, centroid, cross, dot, minus, point, squared_distance
from ..common.path cimport extent_of, part_of, travel_of
from ..common.vectors cimport angle_of, in_axes, levelled, moved, norm, past
from .constants cimport *
from .courses cimport frame
from .figure cimport MOST_VERTICES, POLYGON, Figure, place
from .legs cimport find_vertices
from .loops cimport Loop, cover_cost, stalk_cost
from .misfit cimport Nearest, beyond, find_nearest, ink_cost, stray_cost
from .paths cimport Chain, Paths, append, begin_chain, cut_back, link_all, path_of, turn_round
from .polygon cimport move_corners, regular
from .squaring cimport square_up


cdef inline int guess_corners(const Paths* ink, Point* corners) noexcept nogil:
    """Guess a polygon's corners from the joined strokes, and return their count.

    The joined path loses its overshoot, and is restarted at its furthest point from the centre, which must be a corner.
    """
    cdef Chain chain, loop
    cdef int far = 0, i
    link_all(ink, &chain)
    for _ in range(2):
        chain.count = cut_back(chain.points, chain.count, chain.points[0], travel_of(path_of(&chain)) / 4)
        turn_round(&chain)
    for i in range(chain.count):
        far = i if dot(chain.points[i], chain.points[i]) > dot(chain.points[far], chain.points[far]) else far
    begin_chain(&loop, part_of(path_of(&chain), far, chain.count - 1))
    append(&loop, part_of(path_of(&chain), 0, far))
    return find_vertices(path_of(&loop), extent_of(path_of(&loop)), True, 0, corners)


cdef inline double form_cost(const Point* chain, int count) noexcept nogil:
    """Return the cost of corners that are too slight or too sharp, and of sides that cross.

    The turns of a polygon whose sides do not cross add up to 360 degrees.
    """
    cdef double least = 180, most = 0, total = 0, turn
    cdef int k
    for k in range(count):
        turn = angle_of(in_axes(minus(chain[k + 1], chain[k]), minus(chain[k], chain[(k + count - 1) % count])))
        least, most, total = min(least, fabs(turn)), max(most, fabs(turn)), total + turn
    return beyond(LEAST_TURN / (least + 1e-9)) + beyond(NARROWEST_BARB / (180 - most + 1e-9)) + fabs(fabs(total) - 360)


cdef inline bint draw_regular(const Point* corners, int count, Figure* figure) noexcept nogil:
    """Draw the nearest regular polygon, if the corners are near it. A side or a corner is level if it nearly is."""
    cdef Point[MOST_VERTICES + 1] ideal
    cdef Point centre = centroid(corners, count), first = point(0, 0)
    cdef double step = 360.0 / count, miss = 0
    cdef int i
    if cross(minus(corners[0], centre), minus(corners[1], centre)) < 0:
        step = -step
    regular(ideal, count, 0, step, 1, 1)
    for i in range(count):
        first = moved(first, in_axes(minus(corners[i], centre), ideal[i]), 1.0 / count)
    regular(ideal, count, angle_of(first), step, norm(first), 1)
    for i in range(count):
        miss += squared_distance(ideal[i], minus(corners[i], centre)) / count
    if not sqrt(miss) <= REGULAR_WARP * norm(first):
        return False
    cdef double angle = past(angle_of(first) + 90, 180.0 / count)
    regular(figure.corners, count, angle_of(first) - angle, step, norm(first), 1)
    place(figure, POLYGON, centre, levelled(angle, 90, LEVEL), count)
    return True


cdef inline double try_any_polygon(const Loop* loop, const Paths* ink, double best, Figure* figure) noexcept nogil:
    """Return the polygon's cost, if it is under `best`. If not, return `best`, and leave the figure as it is."""
    cdef Point[MOST_VERTICES + 1] chain
    cdef Nearest nearest
    cdef Figure found
    cdef int count = guess_corners(ink, chain), i
    if count < 4:
        return best
    chain[count] = chain[0]
    find_nearest(&loop.ink, chain, count, 1, &nearest)
    move_corners(&loop.ink, &nearest, chain, count)
    find_nearest(&loop.ink, chain, count, 1, &nearest)
    cdef double cost = ink_cost(&loop.ink, &nearest, LOOP_OFFSET, LOOP_HEADING)
    cost = (cost + cover_cost(loop, chain, count) + stray_cost(&loop.ink, &nearest, 1)) / loop.slack
    cdef double penalty = form_cost(chain, count)
    if count == 4 and not cost + penalty + TRAPEZIUM_PENALTY < best:  # this penalty is no part of the score
        return best
    for i in range(count):
        chain[i] = apply(&loop.back, chain[i])
    cdef bint is_regular = draw_regular(chain, count, &found)
    cost = max((REGULAR_STRICTNESS if is_regular else POLYGON_STRICTNESS) * cost, cost + POLYGON_PENALTY)
    cost = max(cost + penalty, stalk_cost(&loop.ink, &nearest, loop))
    if not cost < best:
        return best
    if not is_regular:
        square_up(chain, count, True)
        for i in range(count):
            found.corners[i] = chain[i]
        found.vertices, found.smooth = count, False
        frame(&found, POLYGON, count)
    figure[0] = found
    return cost
