# Closed shapes. Once ink is made round, there are only five: a circle, a triangle, a square, and a star drawn with
# crossing lines or as an outline. Each is fitted, and the nearest is kept with the map that takes it back to the ink.

from libc.math cimport INFINITY, sqrt

from ..common.affine cimport Affine, Point, apply, centroid, compose, inverse, minus, point, scaling
from ..ink.polyline cimport Polyline, first_of, map_polyline, measure
from ..ink.rests cimport merge_rests
from ..ink.rounding cimport Moments, Rounding, find_rounding, moments_of
from .constants cimport *
from .ellipse cimport facets_of, find_offsets, fit_ellipse
from .figure cimport ELLIPSE, MOST_CORNERS, NO_KIND, PARALLELOGRAM, STAR, TRIANGLE, Kind, norm, squared
from .misfit cimport Misfit, Nearest, bareness, beyond, find_nearest, gap_to_ink, misfit_of, stray_price
from .pieces cimport Pieces, cut_strokes, forgive_hooks
from .polygon cimport fit_ideal, move_corners, reach_tips, regular, turn_of, warp_of

cdef enum:
    PROBES = 24  # places on an outline that must have ink near them


cdef struct Loop:
    Kind kind  # the most general of its family
    double cost
    Affine map  # from the regular figure of radius 1, with its first corner on the x axis
    int count  # of corners
    double step, notch  # as `regular` takes them


cdef inline double ink_cost(const Pieces* ink, const Nearest* nearest) noexcept nogil:
    cdef Misfit misfit = misfit_of(ink, nearest)
    return misfit.offset / squared(LOOP_OFFSET) + misfit.heading / squared(LOOP_HEADING)


cdef inline double cover_cost(const Pieces* ink, const Nearest* nearest, const Point* chain, int count) noexcept nogil:
    """For outline that has no ink, and for strokes that are no part of it."""
    return bareness(ink, chain, count, PROBES // count) / squared(LOOP_BARE) + stray_price(ink, nearest, 1)


cdef inline void try_ellipse(const Pieces* ink, Loop* best) noexcept nogil:
    cdef Point[PROBES + 1] chain
    cdef Nearest nearest
    cdef Affine map
    cdef int i
    if not fit_ellipse(ink, &map):
        return
    find_offsets(ink, &map, &nearest)
    cdef double cost = ink_cost(ink, &nearest)
    if cost >= best.cost:
        return
    regular(chain, PROBES, 0, 360.0 / PROBES, 1, 1)
    for i in range(PROBES + 1):
        chain[i] = apply(&map, chain[i])
    cost += cover_cost(ink, &nearest, chain, PROBES) + beyond(facets_of(ink) / FACETS)
    if cost < best.cost:
        best[0] = Loop(ELLIPSE, cost, map, 0, 0, 1)


cdef inline double notch_of(const Point* chain, int count) noexcept nogil:
    cdef Point centre = centroid(chain, count)
    cdef double[2] radii = [1e-9, 0]
    cdef int i
    for i in range(count):
        radii[i % 2] += norm(minus(chain[i], centre))
    return radii[1] / radii[0]


cdef inline void try_polygon(
    const Pieces* ink, Kind kind, int count, double turn, double step, double radius, double notch, Loop* best
) noexcept nogil:
    cdef Point[MOST_CORNERS + 1] chain, ideal
    cdef Nearest nearest
    regular(chain, count, turn, step, radius, notch)
    if count == 5:
        reach_tips(ink, chain, count)
    find_nearest(ink, chain, count, 1, &nearest)
    if ink_cost(ink, &nearest) > HOPELESS * best.cost + HOPE:
        return
    for _ in range(FIT_ROUNDS):
        if move_corners(ink, &nearest, chain, count) < squared(SETTLED):
            break
        find_nearest(ink, chain, count, 1, &nearest)
    if notch < 1:
        notch = notch_of(chain, count)
    regular(ideal, count, 0, step, 1, notch)
    cdef Affine map = fit_ideal(ideal, chain, count)
    cdef double cost = ink_cost(ink, &nearest), cover = cover_cost(ink, &nearest, chain, count)
    cdef double warp = warp_of(&map, ideal, chain, count)
    cdef int i
    if count == 5:
        cost = cost / STAR_SLACK + cover + beyond(sqrt(warp) / STAR_WARP)
    else:
        cost += cover + warp / squared(LOOP_WARP)
        for i in range(count):
            cost += gap_to_ink(ink, chain[i]) / (count * squared(LOOP_CORNER))
    if count == 10:
        cost = cost / NOTCH_SLACK + beyond(notch / SHALLOWEST_NOTCH)
    if kind == TRIANGLE:
        cost /= TRIANGLE_SLACK
    if cost < best.cost:
        best[0] = Loop(kind, cost, map, count, step, notch)


cdef inline double stroke_lengths(const Polyline* line) noexcept nogil:
    cdef double total = 0
    cdef int stroke
    for stroke in range(line.strokes):
        total += line.along[line.ends[stroke] - 1] - line.along[first_of(line, stroke)]
    return total


cdef inline bint find_loop(const Polyline* line, Polyline* thinned, Polyline* rounded, Loop* best) noexcept nogil:
    """False means that memory ran out."""
    cdef Affine map = Affine(1, 0, 0, 0, 1, 0)
    cdef Pieces ink
    best.kind, best.cost = NO_KIND, INFINITY
    if stroke_lengths(line) < 1.5 * line.size:
        return True
    if not map_polyline(line, &map, thinned):
        return False
    merge_rests(thinned, THINNING * line.size, 0)  # or widening a thin shape would make zigzags of whole pixels
    measure(thinned)
    cdef Rounding rounding = find_rounding(thinned)
    cdef Moments spread = moments_of(thinned, &rounding.map)
    cdef double radius = sqrt(max(spread.xx + spread.yy, 0.0) * 2 / (1 + 1 / squared(rounding.widening)))
    if not (rounding.widening < THINNEST_LOOP and radius > line.size / 100):
        return True
    map = compose(scaling(1 / radius, point(0, 0), point(0, 0)), rounding.map)
    if not map_polyline(thinned, &map, rounded):
        return False
    cut_strokes(rounded, LOOP_PIECES, &ink)
    forgive_hooks(&ink)

    # The radii are those at which each figure's ink has a root mean square radius of 1.
    cdef double turn = turn_of(&ink, 5)
    try_polygon(&ink, PARALLELOGRAM, 4, turn_of(&ink, 4), 90, 1.225, 1, best)
    try_ellipse(&ink, best)
    if best.cost > CLEAR:
        try_polygon(&ink, TRIANGLE, 3, turn_of(&ink, 3), 120, 1.414, 1, best)
        try_polygon(&ink, STAR, 5, turn, 144, 1.587, 1, best)
        try_polygon(&ink, STAR, 10, turn, 36, 1.39, NOTCH, best)
    if best.kind != NO_KIND:
        best.map = compose(inverse(map), best.map)
        best.cost /= 1 + min(rounding.widening, 15.0) / THIN_SLACK
    return True
