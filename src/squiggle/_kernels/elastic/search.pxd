# The elastic method's search: shortlist, compare as paths, and compare as clouds where that could change the answer.
#
# The first round shortlists templates, whatever `wanted` is, and settles the winner. A second round shortlists
# names, to fill the other places; a name that only it finds is put no nearer than the winner.

from libc.math cimport INFINITY, sqrt

from ..common.affine cimport Affine, inverse
from ..common.buffer cimport Buffer, release, reserve
from .cloud cimport Cloud, take_cloud
from .cloud_scan cimport SKETCH, CloudRow, cloud_distance, scan_clouds, take_sketch
from ..common.hits cimport Hits, add_hit, hits_of, score_at
from ..ink.points cimport Ink
from .path_distance cimport PathFit, compare_paths, shadow_map
from .path_scan cimport PathRow, scan_paths
from ..common.shortlist cimport (
    SHORT, Shortlist, candidates_of, close_costs, close_shortlist, offer, offer_rows, open_shortlist, room_for_costs,
)
from ..common.table cimport RowHead, Table, head_of
from .trace cimport Frame, Trace, take_trace
from .warp cimport Segments, take_segments

cdef enum:
    SHORTLIST = 8  # templates compared as paths: one AVX2 vector
    CLOUD_SHORTLIST = 16  # and as clouds, most of which are given up early

# Weights without a source were chosen together, as docs/figures.md describes.
cdef extern from *:
    const double HALF_SCORE "0.375"  # the distance that scores 0.5
    const double REACH_FACTOR "3.0"  # a fit that costs this many times the best one's,
    const double REACH "0.14"  # plus this, as good as never wins, and is left off the shortlist
    const double SKETCH_REACH_FACTOR "2.0"  # likewise for the scan of clouds
    const double SKETCH_REACH "60.0"
    const double CLOUD_WEIGHT "0.37"
    const double ORDER_WEIGHT "2.75"  # how much a poor path distance inflates the cloud's,
    const double ORDER_CAP "0.7"  # up to this, beyond which the strokes were just drawn in another order
    const double STROKES_WEIGHT "1.35"  # for a different number of strokes
    const double ORDER_FLOOR "0.4"  # the least path distance then: paths that are alike only when joined earn little
    const double JOINED_FLOOR "0.6"  # of HALF_SCORE: the least distance from one stroke to a template of several
    const double BACKWARDS_FLOOR "1.25"  # of HALF_SCORE: one stroke found only as a cloud scores under 0.5
    const double BACKWARDS_WEIGHT "0.45"


cdef struct Found:
    const RowHead* head
    int fit  # its index among the path fits, or -1 if it was found as a cloud


cdef struct Elastic:
    const Ink* ink  # until the cloud has been taken from it; then NULL
    int strokes
    Trace trace
    Frame frame
    Segments segments
    Cloud cloud
    Affine to_cloud
    float[SKETCH] sketch
    Shortlist shortlist
    Buffer path_costs, cloud_costs, fits, found, scratch
    int fit_count, found_count
    bint clouds_scanned
    double cloud_reach


cdef struct Round:
    const Table* paths
    const Table* clouds
    bint any_joint  # whether a template may have several strokes
    bint predicting  # whether the paths are prefixes
    int names, size
    bint by_name
    double reach  # a path whose scan cost more is left out
    double least  # no distance is taken to be under this


cdef inline void release_elastic(Elastic* g) noexcept nogil:
    release(&g.shortlist.slots)
    release(&g.path_costs)
    release(&g.cloud_costs)
    release(&g.fits)
    release(&g.found)
    release(&g.scratch)


cdef inline void describe_elastic(Elastic* g, const Ink* ink) noexcept nogil:
    """`ink` is measured, and must last until `describe_cloud` or the search is done."""
    g.ink, g.strokes = ink, ink.strokes
    g.frame = take_trace(ink, &g.trace)
    take_segments(&g.trace, &g.segments)


cdef inline bint describe_cloud(Elastic* g) noexcept nogil:
    if g.ink != NULL:
        if not take_cloud(g.ink, &g.scratch, &g.cloud, &g.to_cloud):
            return False
        take_sketch(&g.cloud, g.sketch)
        g.ink = NULL
    return True


cdef inline void enter(Elastic* g, Shortlist* podium, const RowHead* head, int fit, double distance) noexcept nogil:
    (<Found*>g.found.data)[g.found_count] = Found(head, fit)
    offer(podium, distance, g.found_count, head.name)
    g.found_count += 1


cdef inline bint run_paths(Elastic* g, const Round* round, Shortlist* podium) noexcept nogil:
    cdef int i
    if not open_shortlist(&g.shortlist, round.size, round.names):
        return False
    g.shortlist.cutoff = round.reach
    offer_rows(&g.shortlist, <float*>g.path_costs.data, round.paths, round.by_name)
    cdef PathFit* fits = <PathFit*>g.fits.data + g.fit_count
    for i in range(g.shortlist.count):
        fits[i].row = <const PathRow*>head_of(round.paths, candidates_of(&g.shortlist)[i].row)
    compare_paths(&g.trace, &g.segments, fits, g.shortlist.count)
    for i in range(g.shortlist.count):  # whole glyphs of several strokes are left to the clouds
        if fits[i].row.facts.strokes == g.strokes and (g.strokes == 1 or fits[i].row.facts.progress < 1):
            enter(g, podium, &fits[i].row.head, g.fit_count + i, max(<double>fits[i].distance, round.least))
    g.fit_count += g.shortlist.count
    return True


cdef inline double path_distance(const Elastic* g, int template) noexcept nogil:
    cdef const PathFit* fits = <PathFit*>g.fits.data
    cdef int i
    for i in range(min(g.fit_count, SHORTLIST + SHORT)):
        if fits[i].row.head.template == template and fits[i].row.facts.progress == 1:
            return min(<double>fits[i].distance, ORDER_CAP)
    return ORDER_CAP


cdef inline double cloud_factor(const Elastic* g, const CloudRow* row) noexcept nogil:
    """What a cloud distance is multiplied by: less where the strokes' order and number agree too."""
    cdef double path = path_distance(g, row.head.template), factor = CLOUD_WEIGHT
    if row.cloud.strokes != g.cloud.strokes:
        factor, path = factor * STROKES_WEIGHT, max(path, ORDER_FLOOR)
    return factor * (1 + ORDER_WEIGHT * path) * (BACKWARDS_WEIGHT if g.strokes == 1 and not row.joint else 1)


cdef inline double cloud_floor(int strokes, bint joint) noexcept nogil:
    """The least distance from an input of `strokes` strokes to a template of several (`joint`) or one, as clouds."""
    return 0 if strokes > 1 else HALF_SCORE * (JOINED_FLOOR if joint else BACKWARDS_FLOOR)


cdef inline double best_distance(const Shortlist* podium) noexcept nogil:
    cdef double best = INFINITY
    cdef int i
    for i in range(podium.count):
        best = min(best, candidates_of(podium)[i].cost)
    return best


cdef inline double to_beat(const Round* round, const Shortlist* podium) noexcept nogil:
    return podium.cutoff if round.by_name else best_distance(podium)


cdef inline bint shortlist_clouds(Elastic* g, const Round* round) noexcept nogil:
    cdef float* costs = room_for_costs(&g.cloud_costs, round.clouds)
    cdef int size = round.size if round.by_name else CLOUD_SHORTLIST
    if costs == NULL or not (describe_cloud(g) and open_shortlist(&g.shortlist, size, round.names)):
        return False
    if not g.clouds_scanned:
        scan_clouds(round.clouds, g.sketch, costs)
        g.cloud_reach = close_costs(costs, round.clouds.rows) * SKETCH_REACH_FACTOR + SKETCH_REACH
        g.clouds_scanned = True
    if not round.by_name:
        g.shortlist.cutoff = g.cloud_reach
    offer_rows(&g.shortlist, costs, round.clouds, round.by_name)
    return True


cdef inline void compare_cloud(Elastic* g, const CloudRow* row, const Round* round, Shortlist* podium) noexcept nogil:
    cdef double floor = cloud_floor(g.strokes, row.joint), rival = to_beat(round, podium), factor, limit, distance
    if rival <= floor:
        return
    # A joined glyph's floor fades as the distance grows, so that it ranks fairly; a backwards glyph's never does.
    factor = cloud_factor(g, row)
    limit = sqrt(rival * rival - floor * floor) if row.joint else rival - floor
    distance = factor * cloud_distance(&g.cloud, row, limit / factor)
    distance = sqrt(distance * distance + floor * floor) if row.joint else distance + floor
    enter(g, podium, &row.head, -1, max(distance, round.least))


cdef inline bint run_clouds(Elastic* g, const Round* round, Shortlist* podium) noexcept nogil:
    cdef double rival = to_beat(round, podium)
    cdef int i
    if rival <= cloud_floor(g.strokes, round.any_joint):
        return True
    if round.by_name and round.predicting and g.strokes == 1 and rival < INFINITY:
        return True  # for ink that may be unfinished, prefixes make better runners-up than whole clouds
    if not shortlist_clouds(g, round):
        return False
    for i in range(g.shortlist.count):
        compare_cloud(g, <const CloudRow*>head_of(round.clouds, candidates_of(&g.shortlist)[i].row), round, podium)
    return True


cdef inline bint run_round(Elastic* g, const Round* round, Shortlist* podium) noexcept nogil:
    return (
        reserve(&g.fits, (g.fit_count + round.size) * sizeof(PathFit))
        and reserve(&g.found, (g.found_count + 2 * round.size + CLOUD_SHORTLIST) * sizeof(Found))
        and run_paths(g, round, podium)
        and run_clouds(g, round, podium)
    )


cdef inline bint search_elastic(
    Elastic* g, const Table* paths, const Table* clouds, bint any_joint, bint predicting, int names, int wanted,
    Shortlist* podium, Hits* hits,
) noexcept nogil:
    cdef Round round = Round(paths, clouds, any_joint, predicting, names, SHORTLIST, False, INFINITY, 0)
    cdef float* costs = room_for_costs(&g.path_costs, paths)
    cdef const PathFit* fit
    cdef Found found
    cdef double distance
    cdef int i
    if costs == NULL or not open_shortlist(podium, wanted, names):
        return False
    g.fit_count, g.found_count, g.clouds_scanned = 0, 0, False
    scan_paths(paths, &g.trace, costs)
    round.reach = close_costs(costs, paths.rows) * REACH_FACTOR + REACH
    if not run_round(g, &round, podium):
        return False
    if wanted > 1:
        # A guess is made at every point, so it shortlists just one name to spare.
        round.size = wanted + 1 if predicting else max(wanted, <int>SHORTLIST)
        round.by_name, round.reach = True, INFINITY
        round.least = best_distance(podium)
        if not run_round(g, &round, podium):
            return False
    close_shortlist(podium)

    for i in range(podium.count):
        found, distance = (<Found*>g.found.data)[candidates_of(podium)[i].row], candidates_of(podium)[i].cost
        if found.fit < 0:
            add_hit(hits, found.head, inverse(g.to_cloud), distance, score_at(distance / HALF_SCORE))
        else:
            fit = <PathFit*>g.fits.data + found.fit
            add_hit(hits, found.head, shadow_map(fit, &g.frame), distance, score_at(distance / HALF_SCORE))
            hits_of(hits)[i].progress = fit.row.facts.progress
    return True
