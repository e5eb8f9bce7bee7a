# A stroke drawn backwards can be a fair likeness of another glyph: a clockwise triangle is nearly a diamond. So a
# middling winner is dropped if some other template fits the stroke far better from its end.
# A function that returns False ran out of memory.

from ..common.hits cimport Hit
from ..common.shortlist cimport first_at
from .constants cimport BACKWARDS_FLOOR, BACKWARDS_MARGIN, BACKWARDS_WEIGHT, HALF_SCORE, MIDDLING
from .entrants cimport Entrant
from .path_distance cimport PathFit, compare_paths
from .path_search cimport judge
from .rounds cimport Podium, Round, finds_of, start_over
from .segments cimport Segments, take_segments
from .table_scans cimport PathSearch, Scan, cheapest_scan, choose, scan_tables
from .tables cimport view_of
from .views cimport Views


cdef inline bint check_backwards(
    const PathSearch* forwards, PathSearch* s, Views* views, const Round* round, Podium* podium
) noexcept nogil:
    """`s` is not yet scanned. Only its favourite is compared."""
    cdef Entrant entrant
    cdef PathFit fit
    cdef Segments segments
    if round.by_name or forwards.count == 0 or not MIDDLING * HALF_SCORE < podium.best <= podium.farthest:
        return True
    if not scan_tables(s, views, round, True):
        return False
    cdef const Scan* scan = cheapest_scan(s)
    if s.count == 0 or not scan.cheapest < cheapest_scan(forwards).cheapest:
        return True
    cdef int favourite = scan.first + first_at(<float*>s.costs.data + scan.first, scan.cheapest)
    choose(s, round.tables, favourite, &entrant, &fit.facts)
    if fit.facts.strokes != 1 or entrant.head.name == finds_of(podium)[podium.winner].name:
        return True
    take_segments(&s.traces[view_of(scan.table)], &segments)
    compare_paths(&s.traces[view_of(scan.table)], &segments, &fit, 1)
    cdef Hit hit = judge(s, views, &entrant, &fit)
    if (hit.distance - BACKWARDS_FLOOR * HALF_SCORE) * BACKWARDS_MARGIN >= podium.best * BACKWARDS_WEIGHT:
        return True
    return start_over(podium, round, hit, entrant.head.name)
