# Searching paths: shortlist the scanned rows that could rival the best, fit those, and enter them.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.affine cimport Affine
from ...common.hits cimport Hit
from ...common.lanes cimport MAX_LANES
from ...common.shortlist cimport Slot, any_other_under, close_shortlist, offer_rows, open_shortlist, slots_of
from ...common.table cimport head_of
from ..constants cimport CLEAR_PATH, FINALISTS, HALF_SCORE, LOOP_PREFIX_FLOOR, REACH, REACH_FACTOR
from ..index.tables cimport LOOP_PREFIXES, PLAIN_PATHS, row_of, rows_in, view_of
from ..path.distance cimport PathFit, fit_paths
from ..path.scan cimport cost_within
from ..path.segments cimport Segments, take_segments
from ..path.trace cimport Trace
from ..views cimport PLAIN, VIEWS
from .candidates cimport Candidates, enter, limit_of_rivals, limit_to_win
from .context cimport NotedPath, Pass, note_path
from .path_scans cimport (
    PathScans, Scan, cheapest_row, cheapest_scan, scan_loops, scan_table, scan_tables, take_row, take_view,
)
from .posed_rows cimport PosedRow, pose_row, shadow_map
from .totals cimport backwards_limit, backwards_total, path_total, plain_total


cdef inline float cost_to_matter(const PathScans* s, const Candidates* c) noexcept nogil:
    """Return the scan cost beyond which a row is not worth fitting.

    Costs are too rough to hold against the caller's limit, `farthest`.
    """
    return cost_within(backwards_limit(limit_of_rivals(c)) if s.backwards else limit_of_rivals(c))


cdef inline void fit_rows(PathScans* s, int view, PathFit* fits, int count) noexcept nogil:
    """Fit posed rows, all of one view, to the input."""
    if s.segments_view != view:
        s.segments_view = view
        take_segments(&s.traces[view], &s.segments)
    fit_paths(&s.traces[view], &s.segments, fits, count)


cdef inline double distance_of(
    const PathScans* s, const Pass* p, const PosedRow* row, const PathFit* fit
) noexcept nogil:
    cdef double distance = path_total(p.views, row, fit, s.lap.gap)
    return backwards_total(distance) if s.backwards else distance


cdef inline Hit hit_at(
    double distance, const PathScans* s, const Pass* p, const PosedRow* row, const PathFit* fit
) noexcept nogil:
    cdef Affine map = shadow_map(p.views, row, fit, s.backwards, distance < HALF_SCORE)
    return Hit(row.head.template, distance, 0, fit.facts.progress, map)


cdef inline bint enter_fitted(
    const PathScans* s, const Pass* p, const PosedRow* row, const PathFit* fit
) noexcept nogil:
    """Enter a fitted path as a candidate.

    The path of a whole glyph of several strokes is only recorded: the search of clouds enters that template, and takes
    its path's distance into account.
    """
    cdef int strokes = p.views.line.strokes
    if view_of(row.table) == PLAIN and not s.backwards and fit.facts.progress == 1:
        note_path(p.noted, NotedPath(row.head.template, plain_total(fit), True, row.pose))
    if fit.facts.strokes != strokes or (strokes > 1 and fit.facts.progress == 1):
        return True
    cdef double distance = distance_of(s, p, row, fit)
    if p.winner_only and strokes == 1 and p.candidates.best <= HALF_SCORE and distance > limit_of_rivals(p.candidates):
        return True  # the winner scores 0.5 or more, so rescoring will use only close rivals: skip this path's map
    return enter(p.candidates, hit_at(distance, s, p, row, fit), row.head.name)


cdef inline bint enter_posed(
    PathScans* s, const Pass* p, int view, const PosedRow* rows, PathFit* fits, int count
) noexcept nogil:
    """Fit posed rows, all of one view, and enter them."""
    cdef int i
    fit_rows(s, view, fits, count)
    for i in range(count):
        if not enter_fitted(s, p, rows + i, fits + i):
            return False
    return True


cdef inline bint put_off(const PathScans* s, const Pass* p, int number) noexcept nogil:
    """Record a whole glyph of several strokes without fitting its path, and return whether it was one.

    Its cloud is usually too far for the fit to be needed.
    """
    if p.views.line.strokes == 1 or not p.wholes or number >= rows_in(p.index, PLAIN_PATHS):  # its rows come first
        return False
    cdef int template = head_of(p.index.tables + PLAIN_PATHS, number).template
    note_path(p.noted, NotedPath(template, 0, False, <int>(<float*>s.poses.data)[number]))
    return True


cdef inline bint enter_scanned(PathScans* s, const Pass* p, int view, const Slot* slots, int total) noexcept nogil:
    """Pose, fit and enter these scanned rows, as many at a time as a vector has lanes."""
    cdef PosedRow[MAX_LANES] rows
    cdef PathFit[MAX_LANES] fits
    cdef int count = 0, i
    for i in range(total):
        if not put_off(s, p, slots[i].row):
            take_row(s, p.index, slots[i].row, rows + count, &fits[count].facts)
            count += 1
        if count == MAX_LANES or (count and i == total - 1):
            if not enter_posed(s, p, view, rows, fits, count):
                return False
            count = 0
    return True


cdef inline void pose_plain_row(const Pass* p, int number, int pose, PosedRow* row, PathFit* fit) noexcept nogil:
    row.table, row.pose, row.head = PLAIN_PATHS, pose, head_of(p.index.tables + PLAIN_PATHS, number)
    pose_row(p.index, 1, 0, row, &fit.facts)


cdef inline void fit_noted(const Pass* p, NotedPath* path) noexcept nogil:
    """Fit a path that was recorded without a distance."""
    cdef const Trace* g = &p.views.paths[<int>PLAIN].trace
    cdef Segments segments
    cdef PosedRow row
    cdef PathFit fit
    pose_plain_row(p, row_of(p.index, path.template), path.pose, &row, &fit)
    take_segments(g, &segments)
    fit_paths(g, &segments, &fit, 1)
    path.distance, path.fitted = plain_total(&fit), True


cdef inline bint enter_unscanned(const Pass* p, const int* numbers, int count) noexcept nogil:
    """Fit and enter up to FINALISTS rows of the plain table, as they were drawn."""
    cdef PosedRow[FINALISTS] rows
    cdef PathFit[FINALISTS] fits
    cdef PathScans s
    cdef int i
    s.backwards, s.segments_view, s.lap.gap = False, VIEWS, 0
    for i in range(count):
        pose_plain_row(p, numbers[i], 0, rows + i, fits + i)
    return take_view(&s, p.views, PLAIN) and enter_posed(&s, p, PLAIN, rows, fits, count)


cdef inline bint enter_shortlist(PathScans* s, const Pass* p, int view, float reach, int done) noexcept nogil:
    """Shortlist the view's rows that cost less than `reach`, and enter them, but for the one numbered `done`."""
    cdef const float* costs = <const float*>s.costs.data
    cdef const Scan* scan
    cdef int i
    if not open_shortlist(&s.shortlist, p.size, p.index.names):
        return False
    s.shortlist.cutoff = reach
    for i in range(s.count):
        scan = &s.scans[i]
        if view_of(scan.table) == view and scan.cheapest < reach:
            offer_rows(&s.shortlist, costs + scan.first, p.index.tables + scan.table, scan.first, p.candidates.ranking)
    close_shortlist(&s.shortlist)
    cdef const Slot* slots = slots_of(&s.shortlist)
    cdef int skipped = s.shortlist.count and slots.row == done
    return enter_scanned(s, p, view, slots + skipped, s.shortlist.count - skipped)


cdef inline bint scan_deferred(PathScans* s, const Pass* p) noexcept nogil:
    """Scan the loops and their prefixes, if they were left out and could beat the candidates so far."""
    cdef const Candidates* c = p.candidates
    if s.loops_waiting and (c.ranking or c.best > CLEAR_PATH) and not scan_loops(s, p):
        return False
    if not p.prefixes or rows_in(p.index, LOOP_PREFIXES) == 0 or p.views.line.strokes > 1:
        return True
    if s.scans[s.count - 1].table == LOOP_PREFIXES or limit_to_win(c) <= LOOP_PREFIX_FLOOR:
        return True
    return scan_table(s, p.index, LOOP_PREFIXES)


cdef inline bint search_paths(PathScans* s, const Pass* p, bint backwards) noexcept nogil:
    """Enter the likeliest paths. The cheapest row goes first, since its distance rules out most of the others."""
    cdef const Candidates* c = p.candidates
    cdef Slot first = Slot(0, -1, 0)
    cdef int views_near = 0, i
    if not (s.scanned or scan_tables(s, p, backwards)):
        return False
    if s.count == 0:
        return True
    cdef const Scan* scan = cheapest_scan(s)
    if not c.ranking and p.views.line.strokes == 1 and scan.cheapest < cost_to_matter(s, c):
        first.row = cheapest_row(s, scan)
        if not enter_scanned(s, p, view_of(scan.table), &first, 1):
            return False
    if not scan_deferred(s, p):
        return False
    cdef float reach = min(max(cheapest_scan(s).cheapest, 0) * REACH_FACTOR + REACH, cost_to_matter(s, c))
    reach = INFINITY if c.ranking else reach
    for i in range(s.count):
        scan = &s.scans[i]
        if scan.cheapest < reach and any_other_under(
            <float*>s.costs.data + scan.first, rows_in(p.index, scan.table), first.row - scan.first, reach
        ):
            views_near |= 1 << view_of(scan.table)
    for i in range(VIEWS):
        if views_near >> i & 1 and not enter_shortlist(s, p, i, reach, first.row):
            return False
    return True
