# A window against the templates: the elastic method's scan, which is quick, and its comparison of paths.
# Clouds and the pass for strokes drawn backwards are left out: they name ink that is known to be a glyph.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..catalog cimport Work, describe_cleaned
from ..common.hits cimport add_hit, open_hits
from ..common.shortlist cimport candidates_of, close_shortlist
from ..elastic.constants cimport SHORTLIST
from ..elastic.search.candidates cimport Podium, Round, finds_of, open_podium, place_names
from ..elastic.search.passes cimport Elastic
from ..elastic.search.path_scans cimport cheapest_scan, scan_tables
from ..elastic.search.paths cimport run_paths
from ..elastic.views cimport open_views
from ..ink.points cimport Ink
from ..ink.polyline cimport Polyline
from .repertoire cimport Repertoire
from .windows cimport Window, load_window, window_ink, window_size


cdef struct Matcher:  # all of it borrowed, for one call
    const Repertoire* known
    Ink* ink
    Work* work


cdef inline Round round_of(const Matcher* m, bint predicting) noexcept nogil:
    return Round(&m.known.catalog.tables[0], False, predicting, m.known.catalog.names, SHORTLIST, False)


cdef inline bint scan_window(
    const Matcher* m, const Window* w, bint predicting, double size, double* cost
) noexcept nogil:
    """The cheapest template's cost, or infinity for a window under `size`."""
    cdef Elastic* g = &m.work.elastic
    cdef Polyline* line = &g.readings[0].line
    cdef Round round = round_of(m, predicting)
    cost[0] = INFINITY
    if not load_window(w, line):
        return False
    if line.size < size and window_size(w) < size:  # the first is at hand, and is never more than the second
        return True
    open_views(&g.views, line)
    if not scan_tables(&g.paths, &g.views, &round, False):
        return False
    if g.paths.count:
        cost[0] = cheapest_scan(&g.paths).cheapest
    return True


cdef inline bint match_window(
    const Matcher* m, const Window* w, bint predicting, double size, int wanted, double farthest
) noexcept nogil:
    """Leave in `work.hits` the best `wanted` names within `farthest`, unscored; none for a window under `size`."""
    cdef Elastic* g = &m.work.elastic
    cdef Podium* podium = &g.podium
    cdef Round round = round_of(m, predicting)
    cdef int i
    wanted = min(wanted, round.names)
    if not open_hits(&m.work.hits, wanted):
        return False
    if wanted == 0 or window_size(w) < size:
        return True
    if not (window_ink(w, m.ink) and describe_cleaned(m.ink, 0, 0, m.work)):
        return False
    if m.work.tap:
        return True
    open_podium(podium, farthest, 1)
    open_views(&g.views, &g.readings[0].line)
    if not (scan_tables(&g.paths, &g.views, &round, False) and run_paths(&g.paths, &g.views, &round, podium)):
        return False
    if not place_names(podium, wanted, round.names, farthest):
        return False
    if wanted > 1 and podium.names.count:  # a round of names fills the other places, and the winner stays
        round.by_name, round.size, podium.least = True, max(round.size, wanted), podium.best
        if not run_paths(&g.paths, &g.views, &round, podium):
            return False
    close_shortlist(&podium.names)
    for i in range(podium.names.count):
        add_hit(&m.work.hits, finds_of(podium)[candidates_of(&podium.names)[i].row].hit)
    return True
