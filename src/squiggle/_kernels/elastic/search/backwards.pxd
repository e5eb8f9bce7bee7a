# Matching a single stroke in reverse. Where nothing fits it forwards, that gives it a name with a score under 0.5.
#
# A stroke drawn backwards can also resemble another glyph: a clockwise triangle is nearly a diamond. So a winner with a
# mediocre score is replaced if another template fits the reversed stroke far better.
# A function that returns False ran out of memory.

from ..constants cimport BACKWARDS_MARGIN, HALF_SCORE, MIDDLING
from ..index.tables cimport view_of
from ..path.distance cimport PathFit
from .candidates cimport Candidates, limit_to_win, overrule, winner_of
from .context cimport Pass
from .path_scans cimport PathScans, Scan, cheapest_row, cheapest_scan, scan_backwards, take_row
from .paths cimport candidate_for, distance_of, enter_cheapest, enter_rivals, fit_rows
from .posed_rows cimport PosedRow
from .totals cimport backwards_total


cdef inline bint check_winner(const PathScans* forwards, PathScans* s, const Pass* p) noexcept nogil:
    """Fit just the cheapest row backwards, and let it overrule the winner if it is far nearer."""
    cdef Candidates* c = p.candidates
    cdef const Scan* scan = cheapest_scan(s)
    cdef PosedRow row
    cdef PathFit fit
    if not scan.cheapest < cheapest_scan(forwards).cheapest:
        return True
    take_row(s, p.index, cheapest_row(s, scan), &row, &fit.facts)
    if fit.facts.strokes != 1 or row.head.name == winner_of(c).name:
        return True
    fit_rows(s, view_of(scan.table), &fit, 1)
    cdef double distance = distance_of(s, p, &row, &fit)
    if distance >= backwards_total(c.best / BACKWARDS_MARGIN):
        return True
    return overrule(c, candidate_for(distance, s, p, &row, &fit))


cdef inline bint search_backwards(const PathScans* forwards, PathScans* s, const Pass* p) noexcept nogil:
    cdef const Candidates* c = p.candidates
    if limit_to_win(c) > backwards_total(0):
        return scan_backwards(s, p) and enter_cheapest(s, p) and enter_rivals(s, p)
    if MIDDLING * HALF_SCORE < c.best <= c.farthest:
        return scan_backwards(s, p) and check_winner(forwards, s, p)
    return True
