# Closed shapes. Once ink is whitened, so that it spreads equally in all directions, there are only five: a circle, a
# triangle, a square, and a star drawn with crossing lines or as an outline. Each is fitted, and the best is kept with
# the map that takes it back to the ink.

from libc.math cimport INFINITY, sqrt

from ..common.affine cimport Affine, Point, apply, centroid, compose, inverse, minus, point, scaling
from ..common.path cimport Path, sample_evenly, travel_of
from ..common.vectors cimport norm, squared
from ..ink.polyline cimport Polyline, ink_length, map_polyline, measure
from ..ink.rests cimport merge_rests
from ..ink.rounding cimport Moments, Rounding, find_rounding, moments_of
from .constants cimport *
from .ellipse cimport facets_of, find_offsets, fit_ellipse
from .figure cimport ELLIPSE, MOST_CORNERS, NO_KIND, PARALLELOGRAM, STAR, TRIANGLE, Kind
from .misfit cimport Nearest, bareness, beyond, find_nearest, ink_cost, stray_cost, wiggle_of
from .omissions cimport stalk_of
from .pieces cimport Pieces, cut_strokes
from .polygon cimport fit_ideal, move_corners, regular, turn_of, warp_of
from .quadrilateral cimport aim_ends, corner_doubt, taper_of
from .star cimport TIPS, find_tips, join_across, join_around
from .thin cimport steady_sides

cdef enum:
    PROBES = 24  # places on an outline that must have ink near them


cdef struct Loop:
    Kind kind  # the most general of its family: a square is a PARALLELOGRAM, and a circle an ELLIPSE
    double cost
    Affine map  # from the regular figure of radius 1, with its first corner on the x axis
    int count  # of corners
    double step, notch  # the degrees from each corner to the next, and a star's inner radius
    double omission  # the cost of the worst part of the ink that it leaves out
    double doubt  # the pixels by which a quadrilateral's corners may be off
    Point[4] corners  # a quadrilateral's, before its sides are made parallel
    Affine back  # from whitened ink to the line's pixels
    double radius  # the ink's spread along its long axis, in pixels
    double widening  # the factor by which whitening stretched the ink's short axis
    double slack  # what its cost was divided by, for being thin
    Pieces ink  # whitened


cdef inline double stalk_cost(const Pieces* ink, const Nearest* nearest, const Loop* loop) noexcept nogil:
    return beyond(stalk_of(ink, nearest, &loop.back, LOOP_STALK * loop.radius))


cdef inline double cover_cost(const Loop* loop, const Point* chain, int count) noexcept nogil:
    """Return the cost of the bare parts of a closed chain whose sides may have any lengths."""
    cdef Point[PROBES + 1] probes
    cdef Path outline = Path(chain, count + 1, 1)
    sample_evenly(outline, 0, travel_of(outline) / PROBES, PROBES + 1, probes)
    return bareness(&loop.ink, probes, PROBES, 1) / squared(LOOP_BARE)


cdef inline void try_ellipse(const Pieces* ink, double widening, Loop* best) noexcept nogil:
    cdef Point[PROBES + 1] chain
    cdef Nearest nearest
    cdef Affine map
    cdef int i
    if not fit_ellipse(ink, &map):
        return
    find_offsets(ink, &map, &nearest)
    cdef double cost = ink_cost(ink, &nearest, LOOP_OFFSET, LOOP_HEADING)
    if cost >= best.cost:
        return
    regular(chain, PROBES, 0, 360.0 / PROBES, 1, 1)
    for i in range(PROBES + 1):
        chain[i] = apply(&map, chain[i])
    cost += bareness(ink, chain, PROBES, 1) / squared(LOOP_BARE) + stray_cost(ink, &nearest, 1)
    cost += beyond(facets_of(ink) / FACETS) + squared(wiggle_of(ink) / WIGGLE) / widening
    if cost < best.cost:
        best.kind, best.cost, best.map, best.omission = ELLIPSE, cost, map, stalk_cost(ink, &nearest, best)


cdef inline double notch_of(const Point* chain, int count) noexcept nogil:
    """Return the mean radius of a star's notches over that of its tips. The chain starts at a tip."""
    cdef Point centre = centroid(chain, count)
    cdef double[2] radii = [1e-9, 0]
    cdef int i
    for i in range(count):
        radii[i % 2] += norm(minus(chain[i], centre))
    return radii[1] / radii[0]


cdef inline double polygon_cost(
    const Pieces* ink, const Nearest* nearest, const Point* chain, int count, double warp
) noexcept nogil:
    cdef double cost = ink_cost(ink, nearest, LOOP_OFFSET, LOOP_HEADING)
    cdef double cover = bareness(ink, chain, count, PROBES // count) / squared(LOOP_BARE) + stray_cost(ink, nearest, 1)
    if count == TIPS:
        return cost / STAR_SLACK + cover + beyond(sqrt(warp) / STAR_WARP)
    cost += cover + warp / squared(CORNER_WARP)
    if count == 2 * TIPS:
        return cost + beyond(notch_of(chain, count) / SHALLOWEST_NOTCH)
    return cost


cdef inline void judge_polygon(
    const Pieces* ink, const Nearest* nearest, Kind kind, const Point* chain, int count, Loop* best
) noexcept nogil:
    """Put the polygon in `best`, if it costs less. A count of TIPS means a star whose lines cross."""
    cdef double step = 360.0 / count * (2 if count == TIPS else 1)
    cdef double notch = notch_of(chain, count) if count == 2 * TIPS else 1
    cdef Point[MOST_CORNERS + 1] ideal
    cdef Nearest followed
    cdef int i
    regular(ideal, count, 0, step, 1, notch)
    cdef Affine map = fit_ideal(ideal, chain, count)
    cdef double cost = polygon_cost(ink, nearest, chain, count, warp_of(&map, ideal, chain, count))
    if cost < best.cost:
        best.kind, best.cost, best.map, best.count, best.step, best.notch = kind, cost, map, count, step, notch
        best.omission = 0 if kind == STAR else stalk_cost(ink, nearest, best)  # a star's own tips stray as far
        if best.omission > FAIR:
            find_nearest(ink, chain, count, OVERSHOOT_REACH, &followed)
            best.omission = stalk_cost(ink, &followed, best)
        for i in range(min(count, 4)):
            best.corners[i] = chain[i]


cdef inline void try_polygon(const Pieces* ink, Kind kind, Point* chain, int count, Loop* best) noexcept nogil:
    """Fit and judge a polygon. `chain` is the first guess at its corners."""
    cdef Nearest nearest
    find_nearest(ink, chain, count, 1, &nearest)
    if ink_cost(ink, &nearest, LOOP_OFFSET, LOOP_HEADING) > HOPELESS * best.cost + HOPE:
        return
    if count == TIPS:  # the guess is judged too, since a star's fitted sides can meet far from its sharp tips
        judge_polygon(ink, &nearest, kind, chain, count, best)
    for _ in range(FIT_ITERATIONS):
        if move_corners(ink, &nearest, chain, count) < squared(SETTLED):
            break
        find_nearest(ink, chain, count, 1, &nearest)
    judge_polygon(ink, &nearest, kind, chain, count, best)


cdef inline void try_loops(const Pieces* ink, double widening, Loop* best) noexcept nogil:
    """Try each loop, the commonest first. The ink and each first guess have a root mean square radius of 1."""
    cdef Point[MOST_CORNERS + 1] chain
    cdef Point[TIPS] tips
    regular(chain, 4, turn_of(ink, 4), 90, sqrt(1.5), 1)
    try_polygon(ink, PARALLELOGRAM, chain, 4, best)
    try_ellipse(ink, widening, best)
    if best.cost <= CLEAR:
        return
    regular(chain, 3, turn_of(ink, 3), 120, sqrt(2), 1)
    try_polygon(ink, TRIANGLE, chain, 3, best)
    if best.cost <= CLEAR:
        return
    if widening > THINNEST_STAR:  # a star's ten sides pass near all of a wave's ink, once that is widened
        return
    find_tips(ink, tips)
    if ink.length > SHORTEST_STAR:  # or five sides could fold onto a V
        join_across(tips, chain)
        try_polygon(ink, STAR, chain, TIPS, best)
    join_around(tips, chain)
    try_polygon(ink, STAR, chain, 2 * TIPS, best)


cdef inline void finish_quadrilateral(const Polyline* line, bint thin, Loop* loop) noexcept nogil:
    cdef Point[5] ideal
    cdef int k
    for k in range(4):
        loop.corners[k] = apply(&loop.back, loop.corners[k])
    if thin:
        aim_ends(line, loop.corners)
        regular(ideal, 4, 0, 90, 1, 1)
        loop.map = fit_ideal(ideal, loop.corners, 4)
    loop.doubt = corner_doubt(line)
    loop.omission = max(loop.omission, beyond(taper_of(loop.corners, loop.doubt)))


cdef inline bint find_loop(const Polyline* line, Polyline* thinned, Polyline* rounded, Loop* best) noexcept nogil:
    """Find the loop that fits best. False means that memory ran out. `rounded` is left with the whitened ink."""
    cdef Affine map = Affine(1, 0, 0, 0, 1, 0)
    best.kind, best.cost = NO_KIND, INFINITY
    if ink_length(line) < SHORTEST_LOOP * line.size:
        return True
    if not map_polyline(line, &map, thinned):
        return False
    merge_rests(thinned, max(THINNING * line.size, THINNING_PIXELS), 0)  # whitening magnifies small steps
    measure(thinned)
    cdef Rounding rounding = find_rounding(thinned)
    cdef bint thin = THIN_LOOP < rounding.widening < THINNEST_LOOP
    if thin and line.count > MOST_TYPED:
        steady_sides(thinned, &rounding.map)
        measure(thinned)
        rounding = find_rounding(thinned)
    cdef Moments spread = moments_of(thinned, &rounding.map)
    cdef double radius = sqrt(max(spread.xx + spread.yy, 0.0) * 2 / (1 + 1 / squared(rounding.widening)))
    if not (rounding.widening < THINNEST_LOOP and radius > line.size / 100):
        return True
    map = compose(scaling(1 / radius, point(0, 0), point(0, 0)), rounding.map)
    if not map_polyline(thinned, &map, rounded):
        return False
    cut_strokes(rounded, LOOP_PIECES, &best.ink)
    best.back, best.radius, best.widening = inverse(map), radius, rounding.widening
    try_loops(&best.ink, rounding.widening, best)
    if best.kind != NO_KIND:
        best.map = compose(best.back, best.map)
        best.slack = 1 + min(rounding.widening, THIN_ENOUGH) * THIN_SLACK
        best.cost /= best.slack
    if best.kind == PARALLELOGRAM:
        finish_quadrilateral(line, thin, best)
    return True
