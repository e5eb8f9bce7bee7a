# The elastic method's search: clean the ink, compare it as a path, and then as a cloud where that could matter.
#
# The first round shortlists templates, whatever `wanted` is, and settles the winner. A second round shortlists
# names, to fill the other places; a name that only it finds is put no nearer than the winner.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.buffer cimport Buffer, release
from ..common.hits cimport Hit, Hits, add_hit, ratio_at, score_at
from ..common.shortlist cimport candidates_of, close_shortlist, open_shortlist
from ..common.table cimport Table
from ..ink.cleaning cimport Cleaned, clean
from ..ink.points cimport Ink
from ..ink.polyline cimport release_polyline
from .cloud_search cimport CloudSearch, release_cloud_search, run_clouds
from .constants cimport BACKWARDS_FLOOR, DOUBT_FEE, HALF_SCORE, SHORTLIST
from .path_search cimport PathSearch, release_path_search, run_paths, scan_tables
from .rounds cimport Podium, Round, release_podium, to_beat
from .views cimport Views, open_views, release_views


cdef struct Elastic:
    Cleaned[2] readings  # the second only where the first is doubtful
    Buffer scratch
    Views views
    PathSearch paths, backwards
    CloudSearch clouds
    Podium podium


cdef inline void release_elastic(Elastic* g) noexcept nogil:
    release_polyline(&g.readings[0].line)
    release_polyline(&g.readings[1].line)
    release(&g.scratch)
    release_views(&g.views)
    release_path_search(&g.paths)
    release_path_search(&g.backwards)
    release_cloud_search(&g.clouds)
    release_podium(&g.podium)


cdef inline bint describe_elastic(Elastic* g, const Ink* ink, int settled) noexcept nogil:
    """The search does not look at `ink` again."""
    if not clean(ink, settled, False, &g.readings[0], &g.scratch):
        return False
    return not g.readings[0].doubtful or clean(ink, settled, True, &g.readings[1], &g.scratch)


cdef inline bint run_round(Elastic* g, const Round* round) noexcept nogil:
    cdef Podium* podium = &g.podium
    cdef double floor = BACKWARDS_FLOOR * HALF_SCORE
    if not (run_paths(&g.paths, &g.views, round, podium) and run_clouds(&g.clouds, &g.views, round, podium)):
        return False
    if round.predicting or g.views.line.strokes > 1 or min(podium.best, to_beat(round, podium)) <= floor:
        return True
    return (
        (g.backwards.backwards or scan_tables(&g.backwards, &g.views, round, True))
        and run_paths(&g.backwards, &g.views, round, podium)
    )


cdef inline bint settle_winner(Elastic* g, int reading, const Round* round, int wanted, double farthest) noexcept nogil:
    cdef Podium* podium = &g.podium
    if not open_shortlist(&podium.names, wanted, round.names):
        return False
    podium.names.cutoff, podium.best, podium.count, podium.noted = farthest, INFINITY, 0, 0
    g.clouds.scanned = g.backwards.backwards = False
    open_views(&g.views, &g.readings[reading].line)
    return scan_tables(&g.paths, &g.views, round, False) and run_round(g, round)


cdef inline bint settle_reading(Elastic* g, const Round* round, int wanted, double farthest) noexcept nogil:
    """Settle the winner under the likelier reading, unless the other one is clearly a glyph that we know."""
    if not settle_winner(g, 0, round, wanted, farthest):
        return False
    cdef double rival = min(g.podium.best, HALF_SCORE) - DOUBT_FEE
    if not g.readings[0].doubtful or rival < HALF_SCORE / 4:
        return True
    if not settle_winner(g, 1, round, 1, rival):
        return False
    return settle_winner(g, g.podium.best < rival, round, wanted, farthest)


cdef inline bint search_elastic(
    Elastic* g, const Table* tables, bint any_joint, bint predicting, int names, int wanted, double min_score, Hits* hits
) noexcept nogil:
    cdef Round round = Round(tables, any_joint, predicting, names, SHORTLIST, False, 0)
    cdef Podium* podium = &g.podium
    cdef Hit hit
    cdef int i
    # Never under HALF_SCORE, so that `min_score` cannot change which reading is taken.
    if not settle_reading(g, &round, wanted, HALF_SCORE * max(ratio_at(min_score), 1.0) * (1 + 1e-9)):
        return False
    if wanted > 1 and podium.count:
        # A guess is made at every point, so it shortlists just one name to spare.
        round.size = wanted + 1 if predicting else max(wanted, <int>SHORTLIST)
        round.by_name, round.least = True, podium.best
        if not run_round(g, &round):
            return False
    close_shortlist(&podium.names)
    for i in range(podium.names.count):
        hit = (<Hit*>podium.finds.data)[candidates_of(&podium.names)[i].row]
        hit.score = score_at(hit.distance / HALF_SCORE)
        add_hit(hits, hit)
    return True
