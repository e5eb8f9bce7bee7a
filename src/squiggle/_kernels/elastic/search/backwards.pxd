# A stroke drawn backwards can be a fair likeness of another glyph: a clockwise triangle is nearly a diamond. So a
# middling winner is dropped if some other template fits the stroke far better from its end.
# A function that returns False ran out of memory.

from ...common.hits cimport Hit
from ..constants cimport BACKWARDS_MARGIN, HALF_SCORE, MIDDLING
from ..index.tables cimport view_of
from ..path.distance cimport PathFit
from ..views cimport Views
from .candidates cimport Podium, Round, finds_of, start_over
from .path_scans cimport PathSearch, Scan, cheapest_scan, choose, favourite_of, scan_tables
from .paths cimport backwards_distance, compare_in_view, judge
from .posed_rows cimport Entrant


cdef inline bint check_backwards(
    const PathSearch* forwards, PathSearch* s, Views* views, const Round* round, Podium* podium
) noexcept nogil:
    """`s` is not yet scanned. Only its favourite is compared."""
    cdef Entrant entrant
    cdef PathFit fit
    if round.by_name or forwards.count == 0 or not MIDDLING * HALF_SCORE < podium.best <= podium.farthest:
        return True
    if not scan_tables(s, views, round, True):
        return False
    cdef const Scan* scan = cheapest_scan(s)
    if s.count == 0 or not scan.cheapest < cheapest_scan(forwards).cheapest:
        return True
    choose(s, round.tables, favourite_of(s, scan), &entrant, &fit.facts)
    if fit.facts.strokes != 1 or entrant.head.name == finds_of(podium)[podium.winner].name:
        return True
    compare_in_view(s, view_of(scan.table), &fit, 1)
    cdef Hit hit = judge(s, views, &entrant, &fit)
    if hit.distance * BACKWARDS_MARGIN >= podium.best:
        return True
    hit.distance = backwards_distance(hit.distance)
    return start_over(podium, round, hit, entrant.head.name)
