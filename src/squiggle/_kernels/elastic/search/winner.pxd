# The search for one winner among whole templates. `recognize` comes after its steps, and before two variants of it.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.hits cimport Hits
from ..constants cimport CLEAR_PATH
from ..index.tables cimport Index
from .backwards cimport search_backwards
from .candidates cimport open_candidates
from .clouds cimport search_clouds
from .context cimport Pass
from .deferred cimport scan_for_clear_winner
from .other_readings cimport match_readings, open_without_rescoring
from .path_scans cimport NO_ROW, PathScans, scan_forwards, scan_loops
from .paths cimport enter_cheapest, enter_rivals
from .query cimport Query, begin_search, give_winner
from .rescoring cimport doubt_margin, is_crowded, rescore


cdef inline bint search_paths(PathScans* s, const Pass* p) noexcept nogil:
    """Enter the likeliest paths. The cheapest row goes first, since its distance rules out most of the others."""
    return (
        scan_forwards(s, p) and enter_cheapest(s, p)
        and (p.candidates.best <= CLEAR_PATH or scan_loops(s, p))
        and enter_rivals(s, p)
    )


cdef inline bint run_first_stage(Query* q) noexcept nogil:
    return (
        search_paths(&q.forwards, &q.current)
        and search_clouds(&q.clouds, &q.current)
        and (q.views.line.strokes > 1 or search_backwards(&q.forwards, &q.backwards, &q.current))
    )


cdef inline bint match_fully(Query* q) noexcept nogil:
    """Run both stages. Rescoring can bring any candidate nearer, so the caller's limit on distance is not used."""
    open_candidates(&q.candidates, INFINITY, doubt_margin(q.views.line))
    return (
        (is_crowded(q.views.line, q.current.index) or run_first_stage(q))
        and rescore(&q.pictures, &q.pairings, &q.current)
    )


cdef inline bint recognize(const Index* index, Query* q, Hits* hits) noexcept nogil:
    """Add the nearest template to `hits`, unless the scan settles the winner. That is left in `q.clear`, unfitted."""
    begin_search(q, index, 1, INFINITY)
    if not scan_for_clear_winner(q):
        return False
    if q.clear != NO_ROW:
        return True
    if not match_readings(q, match_fully):
        return False
    give_winner(q, hits)
    return True


cdef inline bint fit_winner(Query* q) noexcept nogil:
    """Find the winner that `recognize` would, with its distance even if the scan settles it."""
    if not scan_for_clear_winner(q):
        return False
    if q.clear == NO_ROW:
        return match_readings(q, match_fully)
    open_candidates(&q.candidates, INFINITY, 1)
    return enter_cheapest(&q.forwards, &q.current)


cdef inline bint match_quickly(Query* q) noexcept nogil:
    """Run only the first stage, unless there are so many templates that rescoring alone is quicker."""
    if is_crowded(q.views.line, q.current.index):
        return match_fully(q)
    open_without_rescoring(q)
    return run_first_stage(q)
