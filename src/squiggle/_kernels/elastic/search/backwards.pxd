# Matching a single stroke in reverse. Where nothing fits it forwards, that gives it a name with a score under 0.5.
#
# A stroke drawn backwards can also resemble another glyph: a clockwise triangle is nearly a diamond. So a winner with a
# mediocre score is replaced if another template fits the reversed stroke far better.
# A function that returns False ran out of memory.

from ..constants cimport BACKWARDS_MARGIN, HALF_SCORE, MIDDLING
from ..index.tables cimport view_of
from ..path.distance cimport PathFit
from .candidates cimport Candidates, candidate_at, limit_to_win, overrule
from .context cimport Pass
from .path_scans cimport PathScans, Scan, cheapest_row, cheapest_scan, scan_tables, take_row
from .paths cimport distance_of, fit_rows, hit_at, search_paths
from .posed_rows cimport PosedRow
from .totals cimport backwards_total


cdef inline bint check_winner(const PathScans* forwards, PathScans* s, const Pass* p) noexcept nogil:
    """Fit just the cheapest row backwards, and let it overrule the winner if it is far nearer."""
    cdef Candidates* c = p.candidates
    cdef PosedRow row
    cdef PathFit fit
    if not scan_tables(s, p, True):
        return False
    cdef const Scan* scan = cheapest_scan(s)
    if s.count == 0 or not scan.cheapest < cheapest_scan(forwards).cheapest:
        return True
    take_row(s, p.index, cheapest_row(s, scan), &row, &fit.facts)
    if fit.facts.strokes != 1 or row.head.name == candidate_at(c, c.winner).name:
        return True
    fit_rows(s, view_of(scan.table), &fit, 1)
    cdef double distance = distance_of(s, p, &row, &fit)
    if distance >= backwards_total(c.best / BACKWARDS_MARGIN):
        return True
    return overrule(c, hit_at(distance, s, p, &row, &fit), row.head.name)


cdef inline bint search_backwards(const PathScans* forwards, PathScans* s, const Pass* p) noexcept nogil:
    cdef const Candidates* c = p.candidates
    if min(c.best, limit_to_win(c)) > backwards_total(0):
        return search_paths(s, p, True)
    return c.ranking or not MIDDLING * HALF_SCORE < c.best <= limit_to_win(c) or check_winner(forwards, s, p)
