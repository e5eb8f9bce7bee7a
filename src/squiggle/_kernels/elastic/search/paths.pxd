# The second half of searching paths: shortlist the scanned rows that could rival the best, fit them, and enter them.
# A function that returns False ran out of memory.

from ...common.affine cimport Affine
from ...common.lanes cimport MAX_LANES
from ...common.shortlist cimport Slot, close_shortlist, offer_rows, open_shortlist, slots_of
from ...common.table cimport head_of
from ..constants cimport FINALISTS, HALF_SCORE, REACH, REACH_FACTOR, SHORTLIST
from ..index.tables cimport PLAIN_PATHS, row_of, view_of
from ..path.distance cimport PathFit, fit_paths
from ..path.scan cimport cost_within
from ..path.segments cimport Segments, take_segments
from ..path.trace cimport Trace
from ..views cimport PLAIN, VIEWS
from .candidates cimport Candidate, Candidates, enter, limit_of_rivals
from .context cimport NotedPath, Pass, note_path
from .path_scans cimport (
    PathScans, Scan, cheapest_row, cheapest_scan, head_at, pose_at, scan_of, take_row, take_view, views_under,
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


cdef inline Candidate candidate_for(
    double distance, const PathScans* s, const Pass* p, const PosedRow* row, const PathFit* fit
) noexcept nogil:
    cdef Affine map = shadow_map(p.views, row, fit, s.backwards, distance < HALF_SCORE)
    return Candidate(row.head.template, row.head.name, distance, fit.facts.progress, map)


cdef inline bint enter_fitted(
    const PathScans* s, const Pass* p, const PosedRow* row, const PathFit* fit
) noexcept nogil:
    """Enter a fitted path as a candidate. A whole glyph of several strokes is only noted, and enters by its cloud."""
    cdef int strokes = p.views.line.strokes
    if view_of(row.table) == PLAIN and not s.backwards and fit.facts.progress == 1:
        note_path(p.noted, NotedPath(row.head.template, row.pose, True, plain_total(fit)))
    if fit.facts.strokes != strokes or (strokes > 1 and fit.facts.progress == 1):
        return True
    cdef double distance = distance_of(s, p, row, fit)
    if distance > limit_of_rivals(p.candidates) and p.candidates.best <= HALF_SCORE and strokes == 1:
        if not p.keeps_losers:  # the winner scores 0.5 or more, so rescoring will use only close rivals
            return True
    return enter(p.candidates, candidate_for(distance, s, p, row, fit))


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


cdef inline bint enter_scanned(PathScans* s, const Pass* p, int view, const Slot* slots, int total) noexcept nogil:
    """Pose, fit and enter these scanned rows, as many at a time as a vector has lanes.

    A whole glyph of several strokes is noted without a fit, because its cloud is usually too far for one to be needed.
    """
    cdef PosedRow[MAX_LANES] rows
    cdef PathFit[MAX_LANES] fits
    cdef NotedPath unfitted
    cdef int count = 0, i
    for i in range(total):
        if p.views.line.strokes > 1 and scan_of(s, slots[i].row).table == PLAIN_PATHS:
            unfitted.reading, unfitted.pose = head_at(s, p.index, slots[i].row).template, pose_at(s, slots[i].row)
            unfitted.fitted = False
            note_path(p.noted, unfitted)
        else:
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
    """Fit a path that was noted without a fit."""
    cdef const Trace* g = &p.views.paths[<int>PLAIN].trace
    cdef Segments segments
    cdef PosedRow row
    cdef PathFit fit
    pose_plain_row(p, row_of(p.index, path.reading), path.pose, &row, &fit)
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


cdef inline bint enter_shortlists(
    PathScans* s, const Pass* p, float reach, int done, int size, bint by_name
) noexcept nogil:
    """In each view, enter up to `size` rows that cost under `reach`: one for each template, or for each name.

    The row numbered `done` has been entered already.
    """
    cdef const float* costs = <const float*>s.costs.data
    cdef const Scan* scan
    cdef int views = views_under(s, p.index, reach, done), view, skipped, i
    for view in range(VIEWS if views else 0):
        if not views >> view & 1:
            continue
        if not open_shortlist(&s.shortlist, size, p.index.names):
            return False
        s.shortlist.cutoff = reach
        for i in range(s.count):
            scan = &s.scans[i]
            if view_of(scan.table) == view and scan.cheapest < reach:
                offer_rows(&s.shortlist, costs + scan.first, p.index.tables + scan.table, scan.first, by_name)
        close_shortlist(&s.shortlist)
        skipped = s.shortlist.count and slots_of(&s.shortlist).row == done
        if not enter_scanned(s, p, view, slots_of(&s.shortlist) + skipped, s.shortlist.count - skipped):
            return False
    return True


cdef inline bint enter_cheapest(PathScans* s, const Pass* p) noexcept nogil:
    """Enter the cheapest row for a single stroke, if it could matter."""
    cdef const Scan* scan = cheapest_scan(s)
    if not (p.views.line.strokes == 1 and scan.cheapest < cost_to_matter(s, p.candidates)):
        return True
    cdef Slot slot = Slot(0, cheapest_row(s, scan), 0)
    s.entered = slot.row
    return enter_scanned(s, p, view_of(scan.table), &slot, 1)


cdef inline bint enter_rivals(PathScans* s, const Pass* p) noexcept nogil:
    """Enter the other rows that could win, to judge by the least cost and by the best distance so far."""
    if s.count == 0:
        return True
    cdef float reach = min(max(cheapest_scan(s).cheapest, 0) * REACH_FACTOR + REACH, cost_to_matter(s, p.candidates))
    return enter_shortlists(s, p, reach, s.entered, SHORTLIST, False)
