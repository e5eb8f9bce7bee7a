# The elastic method's search: shortlist, compare as paths, and compare as clouds where that could change the answer.
#
# The first round shortlists templates, whatever `wanted` is, and settles the winner. A second round shortlists
# names, to fill the other places; a name that only it finds is put no nearer than the winner.

from libc.math cimport INFINITY, sqrt

from .affine cimport Affine, inverse
from .buffer cimport Buffer, release, reserve
from .cloud cimport Cloud, take_cloud
from .clouds cimport SKETCH, CloudRow, compare_clouds, shortlist_clouds, take_sketch
from .hits cimport Hits, add_hit, hits_of, score_at
from .ink cimport Ink
from .lanes cimport FLOAT_LANES, MAX_LANES
from .paths cimport PathFit, PathRow, compare_paths, shadow_map, shortlist_paths
from .shortlist cimport SHORT, Shortlist, candidates_of, close_shortlist, offer, open_shortlist
from .table cimport RowHead, Table, head_of
from .trace cimport Frame, Trace, take_trace
from .warp cimport Segments, take_segments

cdef enum:
    SHORTLIST = 8  # templates from each table; one AVX2 vector

# Weights without a source were chosen together, as docs/figures.md describes.
cdef extern from *:
    const double HALF_SCORE "0.375"  # the distance that scores 0.5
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
    Buffer fits, found, scratch
    int fit_count, found_count


cdef struct Round:
    const Table* paths
    const Table* lone_clouds  # of templates that are one stroke
    const Table* joint_clouds  # and of the others
    int names, size
    bint by_name
    double least  # no distance is taken to be under this


cdef inline void release_elastic(Elastic* g) noexcept nogil:
    release(&g.shortlist.slots)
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
    cdef int i = 0
    if not open_shortlist(&g.shortlist, round.size, round.names):
        return False
    shortlist_paths(round.paths, &g.trace, round.by_name, &g.shortlist)
    close_shortlist(&g.shortlist)
    cdef PathFit* fits = <PathFit*>g.fits.data + g.fit_count
    for i in range(g.shortlist.count):
        fits[i].row = <const PathRow*>head_of(round.paths, candidates_of(&g.shortlist)[i].row)
    for i in range((g.shortlist.count + FLOAT_LANES - 1) // FLOAT_LANES):
        compare_paths(
            &g.trace, &g.segments, fits + i * FLOAT_LANES, min(g.shortlist.count - i * FLOAT_LANES, <int>FLOAT_LANES)
        )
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


cdef inline double mix(double cloud, double path, bint same_strokes) noexcept nogil:
    if not same_strokes:
        cloud, path = cloud * STROKES_WEIGHT, max(path, ORDER_FLOOR)
    return CLOUD_WEIGHT * cloud * (1 + ORDER_WEIGHT * path)


cdef inline double final_distance(int strokes, bint joint, double mixed) noexcept nogil:
    """From an input of `strokes` strokes to a template of several (`joint`) or one, given their mixed distance."""
    if strokes > 1:
        return mixed
    if joint:
        return sqrt(mixed * mixed + (JOINED_FLOOR * HALF_SCORE) * (JOINED_FLOOR * HALF_SCORE))
    return BACKWARDS_FLOOR * HALF_SCORE + BACKWARDS_WEIGHT * mixed


cdef inline bint run_clouds(Elastic* g, const Round* round, bint joint, Shortlist* podium) noexcept nogil:
    cdef const Table* table = round.joint_clouds if joint else round.lone_clouds
    cdef const CloudRow* rows[MAX_LANES]
    cdef float[MAX_LANES] distances
    cdef double mixed
    cdef bint same_strokes
    cdef int first = 0, count, i
    if table.rows == 0 or podium.cutoff <= final_distance(g.strokes, joint, 0):
        return True
    if not (describe_cloud(g) and open_shortlist(&g.shortlist, round.size, round.names)):
        return False
    shortlist_clouds(table, g.sketch, round.by_name, &g.shortlist)
    close_shortlist(&g.shortlist)
    while first < g.shortlist.count:
        count = min(g.shortlist.count - first, <int>FLOAT_LANES)
        for i in range(count):
            rows[i] = <const CloudRow*>head_of(table, candidates_of(&g.shortlist)[first + i].row)
        compare_clouds(&g.cloud, rows, count, distances)
        for i in range(count):
            same_strokes = rows[i].cloud.strokes == g.cloud.strokes
            mixed = mix(distances[i], path_distance(g, rows[i].head.template), same_strokes)
            enter(g, podium, &rows[i].head, -1, max(final_distance(g.strokes, joint, mixed), round.least))
        first += count
    return True


cdef inline bint run_round(Elastic* g, const Round* round, Shortlist* podium) noexcept nogil:
    return (
        reserve(&g.fits, (g.fit_count + round.size) * sizeof(PathFit))
        and reserve(&g.found, (g.found_count + 3 * round.size) * sizeof(Found))
        and run_paths(g, round, podium)
        and run_clouds(g, round, True, podium)
        and run_clouds(g, round, False, podium)
    )


cdef inline bint first_round_sufficed(const Elastic* g, const Shortlist* podium) noexcept nogil:
    """It did if the podium is full, and its paths had as many names as a second round would shortlist."""
    cdef const PathFit* fits = <PathFit*>g.fits.data
    cdef int names = 0, i, j
    if podium.wanted == 1 or podium.cutoff == INFINITY:
        return podium.wanted == 1
    for i in range(g.fit_count):
        j = 0
        while fits[j].row.head.name != fits[i].row.head.name:
            j += 1
        names += j == i
    return names >= podium.wanted


cdef inline bint search_elastic(
    Elastic* g, const Table* paths, const Table* lone_clouds, const Table* joint_clouds,
    int names, int wanted, Shortlist* podium, Hits* hits,
) noexcept nogil:
    cdef Round round = Round(paths, lone_clouds, joint_clouds, names, SHORTLIST, False, 0)
    cdef const PathFit* fit
    cdef Found found
    cdef double distance
    cdef int i
    g.fit_count = g.found_count = 0
    if not (open_shortlist(podium, wanted, names) and run_round(g, &round, podium)):
        return False
    if not first_round_sufficed(g, podium):
        round.size, round.by_name, round.least = wanted, True, INFINITY
        for i in range(podium.count):
            round.least = min(round.least, candidates_of(podium)[i].cost)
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
