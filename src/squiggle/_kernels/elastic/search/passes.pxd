# The elastic method's search: clean the ink, compare it as a path, then as a cloud where that could matter, and as a
# picture where doubt remains.
#
# The first round shortlists templates, whatever `wanted` is, and with any second look settles the winner. A second
# round shortlists names, to fill the other places; a name that only it finds is put no nearer than the winner.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.buffer cimport Buffer, release
from ...common.hits cimport Hit, Hits, add_hit, ratio_at, score_at
from ...common.shortlist cimport candidates_of, close_shortlist
from ...common.table cimport Table
from ...ink.cleaning cimport Cleaned, clean
from ...ink.points cimport Ink
from ...ink.polyline cimport Polyline, release_polyline
from ..constants cimport BACKWARDS_FLOOR, DOUBT_FEE, HALF_SCORE, SHORTLIST
from ..index.tables cimport THUMBNAILS
from ..views cimport Views, open_views, release_views
from .backwards cimport check_backwards
from .candidates cimport Podium, Round, finds_of, open_podium, place_names, release_podium, to_beat
from .clouds cimport CloudSearch, release_cloud_search, run_clouds
from .path_scans cimport PathSearch, release_path_search, scan_tables
from .paths cimport run_paths
from .second_look cimport (
    SecondLook, doubt_margin, is_crowded, is_intricate, look_again, may_come_nearer, release_second_look,
)


cdef struct Elastic:
    Cleaned[2] readings  # the second only where the first is doubtful
    Buffer scratch
    Views views
    PathSearch paths, backwards
    CloudSearch clouds
    SecondLook second_look
    Podium podium
    bint hasty  # set for one search by a caller that can do without the second look


cdef inline void release_elastic(Elastic* g) noexcept nogil:
    release_polyline(&g.readings[0].line)
    release_polyline(&g.readings[1].line)
    release(&g.scratch)
    release_views(&g.views)
    release_path_search(&g.paths)
    release_path_search(&g.backwards)
    release_cloud_search(&g.clouds)
    release_second_look(&g.second_look)
    release_podium(&g.podium)


cdef inline bint describe_elastic(Elastic* g, const Ink* ink, int settled) noexcept nogil:
    """The search does not look at `ink` again."""
    if not clean(ink, settled, False, &g.readings[0], &g.scratch):
        return False
    return not g.readings[0].doubtful or clean(ink, settled, True, &g.readings[1], &g.scratch)


cdef inline bint run_round(Elastic* g, const Round* round) noexcept nogil:
    cdef Podium* podium = &g.podium
    cdef double floor = BACKWARDS_FLOOR * HALF_SCORE
    if not (g.paths.scanned or scan_tables(&g.paths, &g.views, round, False)):
        return False
    if not (run_paths(&g.paths, &g.views, round, podium) and run_clouds(&g.clouds, &g.views, round, podium)):
        return False
    if round.predicting or g.views.line.strokes > 1:
        return True
    if min(podium.best, to_beat(round, podium)) <= floor:
        return g.hasty or check_backwards(&g.paths, &g.backwards, &g.views, round, podium)
    return (
        (g.backwards.scanned or scan_tables(&g.backwards, &g.views, round, True))
        and run_paths(&g.backwards, &g.views, round, podium)
    )


cdef inline bint settle_winner(Elastic* g, int reading, const Round* round, double farthest) noexcept nogil:
    """Whatever is within `farthest` comes out the same as it would with no such limit."""
    cdef const Polyline* line = &g.readings[reading].line
    cdef const Table* tables = round.tables
    cdef Podium* podium = &g.podium
    g.paths.scanned = g.backwards.scanned = g.clouds.scanned = False
    open_views(&g.views, line)
    if round.predicting or tables[<int>THUMBNAILS].rows == 0 or (g.hasty and not is_crowded(line, tables)):
        open_podium(podium, farthest, 1)
        return run_round(g, round)
    farthest = INFINITY if may_come_nearer(line, tables) else farthest
    open_podium(podium, farthest, doubt_margin(line))
    if not is_crowded(line, tables):
        if not run_round(g, round):
            return False
        if podium.count == 0 or podium.best > farthest:
            return True
    return look_again(&g.second_look, &g.views, round, podium)


cdef inline bint settle_reading(Elastic* g, const Round* round, double farthest) noexcept nogil:
    """Settle the winner under the likelier reading, unless the other one is clearly a glyph that we know."""
    if not settle_winner(g, 0, round, max(farthest, HALF_SCORE) if g.readings[0].doubtful else farthest):
        return False
    cdef double rival = min(g.podium.best, HALF_SCORE) - DOUBT_FEE
    if not g.readings[0].doubtful or rival < HALF_SCORE / 4:
        return True
    if not settle_winner(g, 1, round, rival):
        return False
    return settle_winner(g, g.podium.best < rival, round, farthest)


cdef inline bint fill_places(Elastic* g, Round* round, int wanted) noexcept nogil:
    """The round of names. On intricate ink it sees too little to overrule the second look."""
    cdef Podium* podium = &g.podium
    cdef int i
    # A guess is made at every point, so it shortlists just one name to spare.
    round.size = wanted + 1 if round.predicting else max(wanted, <int>SHORTLIST)
    round.by_name, podium.least = True, max(podium.least, podium.best)
    if podium.judged and is_intricate(g.views.line):
        for i in range(podium.judged):
            podium.least = max(podium.least, finds_of(podium)[i].hit.distance)
    return podium.least >= podium.names.cutoff or run_round(g, round)


cdef inline bint search_elastic(
    Elastic* g, const Table* tables, bint any_joint, bint predicting, int names, int wanted, double min_score,
    Hits* hits,
) noexcept nogil:
    cdef Round round = Round(tables, any_joint, predicting, names, SHORTLIST, False)
    cdef Podium* podium = &g.podium
    cdef double farthest = HALF_SCORE * ratio_at(min_score) * (1 + 1e-9)
    cdef Hit hit
    cdef int i
    if not (settle_reading(g, &round, farthest) and place_names(podium, wanted, names, farthest)):
        return False
    if wanted > 1 and podium.names.count and podium.best <= farthest and not fill_places(g, &round, wanted):
        return False
    close_shortlist(&podium.names)
    for i in range(podium.names.count):
        hit = finds_of(podium)[candidates_of(&podium.names)[i].row].hit
        hit.score = score_at(hit.distance / HALF_SCORE)
        add_hit(hits, hit)
    return True
