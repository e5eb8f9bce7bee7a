# A winner that the scan alone has settled, whose fit and warp wait until someone asks for its distance or its map.
#
# The rule belongs to the method, so `rank` and `recognize_many` follow it too, although they fit the winner at once.

from ...common.affine cimport Affine, compose
from ...common.hits cimport Hit
from ...common.lanes cimport copy_vectors
from ...ink.cleaning cimport has_other_reading
from ..constants cimport CLEAR_COST, CLEAR_LEAD, REACH_FACTOR
from ..index.tables cimport ARROW_ONES, FULLEST, PLAIN_PATHS, READINGS, Index, PathRow, rows_in
from ..path.distance cimport PathFit, fit_paths
from ..path.segments cimport Segments, take_segments
from ..path.trace cimport Trace
from ..views cimport PLAIN, PathView
from .path_scans cimport (
    NO_ROW, PathScans, Scan, cheapest_row, cheapest_scan, head_at, scan_forwards, take_row, views_under,
)
from .posed_rows cimport PosedRow, fitted_map, to_posed_trace
from .query cimport Query
from .totals cimport finished_total, score_of


cdef struct Deferred:  # It points to nothing, so it outlives the query and the index.
    Trace input
    PathFit fit  # with only its `facts` set, which are the template's
    Affine from_template, to_pixels  # from the template's pixels to its trace, and from the input's trace to its pixels


cdef inline int clear_row(const Query* q) noexcept nogil:
    """Return the scanned row that wins whatever its distance, or NO_ROW if none is cheap and far ahead of the rest.

    The scan must have seen all that matters: one stroke with one reading, no loop left waiting, no arrow whose head it
    could miss, and no penalty for stretch.
    """
    cdef const PathScans* s = &q.forwards
    cdef const Index* index = q.current.index
    cdef const Scan* scan = cheapest_scan(s)
    if not scan.cheapest < CLEAR_COST or scan.table != PLAIN_PATHS or s.loops_waiting or rows_in(index, ARROW_ONES):
        return NO_ROW
    cdef int number = cheapest_row(s, scan)
    if views_under(s, index, max(scan.cheapest, 0) * REACH_FACTOR + CLEAR_LEAD, number):
        return NO_ROW
    cdef const PathRow* row = <const PathRow*>head_at(s, index, number)
    if row.facts.strokes > 1 or row.head.template % READINGS != FULLEST or row.allowed.stretch or not row.allowed.skew:
        return NO_ROW
    return number


cdef inline bint scan_for_clear_winner(Query* q) noexcept nogil:
    """Set `q.clear`, in a pass over the likeliest reading. False means that memory ran out."""
    q.clear = NO_ROW
    if q.likeliest.line.strokes > 1 or has_other_reading(&q.likeliest):
        return True
    if not scan_forwards(&q.forwards, &q.current):
        return False
    q.clear = clear_row(q)
    return True


cdef inline int defer_winner(const Query* q, Deferred* deferred) noexcept nogil:
    """Copy all that the clear winner's fit needs, and return its template's number."""
    cdef const PathView* view = &q.views.paths[<int>PLAIN]
    cdef PosedRow row
    take_row(&q.forwards, q.current.index, q.clear, &row, &deferred.fit.facts)
    copy_vectors(&view.trace, sizeof(Trace), &deferred.input)
    deferred.from_template, deferred.to_pixels = to_posed_trace(&row), view.to_pixels
    return row.head.template // READINGS


cdef inline Hit finish_deferred(Deferred* deferred) noexcept nogil:
    """Fit and warp. The hit has the numbers that fitting at once would have given, and no template."""
    cdef Segments segments
    take_segments(&deferred.input, &segments)
    fit_paths(&deferred.input, &segments, &deferred.fit, 1)
    cdef double distance = finished_total(&deferred.input, &deferred.fit)
    cdef Affine map = compose(compose(deferred.to_pixels, fitted_map(&deferred.fit)), deferred.from_template)
    return Hit(-1, distance, score_of(distance), 1, map)
