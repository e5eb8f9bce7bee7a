# Searching paths: shortlist the scanned rows that are near the best of them all, and compare those closely.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.hits cimport Hit
from ...common.lanes cimport MAX_LANES
from ...common.shortlist cimport Candidate, any_other_under, candidates_of, close_shortlist, offer_rows, open_shortlist
from ...common.table cimport head_of
from ..constants cimport (
    BACKWARDS_FLOOR, BACKWARDS_WEIGHT, FINALISTS, HALF_SCORE, LOOP_PREFIX_FLOOR, OPEN_PRICE, REACH, REACH_FACTOR,
)
from ..index.tables cimport LOOP_PREFIXES, LOOPS, PLAIN, PLAIN_PATHS, VIEWS, view_of
from ..path.distance cimport PathFit, compare_paths
from ..path.scan cimport cost_within
from ..path.segments cimport take_segments
from ..views cimport Views
from .candidates cimport Podium, Round, enter, note_path, to_beat
from .path_scans cimport PathSearch, Scan, cheapest_scan, choose, favourite_of, scan_loops, scan_table, take_view
from .posed_rows cimport Entrant, lay_entrant, take_entrant


cdef inline Hit judge(
    const PathSearch* s, const Views* views, const Entrant* entrant, const PathFit* fit
) noexcept nogil:
    cdef Hit hit = lay_entrant(views, entrant, fit, s.backwards)
    if entrant.table == LOOPS:
        hit.distance += OPEN_PRICE * s.lap.gap
    return hit


cdef inline double backwards_distance(double distance) noexcept nogil:
    return BACKWARDS_FLOOR * HALF_SCORE + BACKWARDS_WEIGHT * distance


cdef inline float cost_worth_comparing(const PathSearch* s, const Podium* podium) noexcept nogil:
    cdef double rival = podium.best * podium.margin
    return cost_within(max(rival - backwards_distance(0), 0.0) / BACKWARDS_WEIGHT if s.backwards else rival)


cdef inline void compare_in_view(PathSearch* s, int view, PathFit* fits, int count) noexcept nogil:
    if s.segments_view != view:
        s.segments_view = view
        take_segments(&s.traces[view], &s.segments)
    compare_paths(&s.traces[view], &s.segments, fits, count)


cdef inline bint enter_path(
    const PathSearch* s, const Views* views, const Entrant* entrant, const PathFit* fit, const Round* round,
    Podium* podium,
) noexcept nogil:
    """Whole glyphs of several strokes are left to the clouds, which take their paths into account."""
    cdef int strokes = views.line.strokes
    if view_of(entrant.table) == PLAIN and not s.backwards and fit.facts.progress == 1:
        note_path(podium, entrant.head.template, fit.distance)
    if fit.facts.strokes != strokes or (strokes > 1 and fit.facts.progress == 1):
        return True
    cdef Hit hit = judge(s, views, entrant, fit)
    if s.backwards:
        hit.distance = backwards_distance(hit.distance)
    return enter(podium, round, hit, entrant.head.name)


cdef inline bint compare_rows(
    PathSearch* s, Views* views, int view, const Candidate* rows, int left, const Round* round, Podium* podium
) noexcept nogil:
    """A vector of them at a time."""
    cdef Entrant[MAX_LANES] entrants
    cdef PathFit[MAX_LANES] fits
    cdef int count, i
    while left:
        count = min(left, <int>MAX_LANES)
        for i in range(count):
            choose(s, round.tables, rows[i].row, entrants + i, &fits[i].facts)
        compare_in_view(s, view, fits, count)
        for i in range(count):
            if not enter_path(s, views, entrants + i, fits + i, round, podium):
                return False
        rows, left = rows + count, left - count
    return True


cdef inline bint compare_upright_paths(
    Views* views, const int* rows, int count, const Round* round, Podium* podium
) noexcept nogil:
    """Of up to FINALISTS rows of the plain table, with no scan."""
    cdef Entrant[FINALISTS] entrants
    cdef PathFit[FINALISTS] fits
    cdef PathSearch s
    cdef int i
    s.backwards, s.segments_view = False, VIEWS
    if not take_view(&s, views, PLAIN):
        return False
    for i in range(count):
        entrants[i].table, entrants[i].pose = PLAIN_PATHS, 0
        entrants[i].head = head_of(round.tables + PLAIN_PATHS, rows[i])
        take_entrant(round.tables, 1, 0, entrants + i, &fits[i].facts)
    compare_in_view(&s, PLAIN, fits, count)
    for i in range(count):
        if not enter_path(&s, views, entrants + i, fits + i, round, podium):
            return False
    return True


cdef inline bint compare_view(
    PathSearch* s, Views* views, int view, float reach, int done, const Round* round, Podium* podium
) noexcept nogil:
    """The rows that cost less than `reach`, but for the one numbered `done`."""
    cdef const Scan* scan
    cdef int i
    if not open_shortlist(&s.shortlist, round.size, round.names):
        return False
    s.shortlist.cutoff = reach
    for i in range(s.count):
        scan = &s.scans[i]
        if view_of(scan.table) == view and scan.cheapest < reach:
            offer_rows(
                &s.shortlist, <float*>s.costs.data + scan.first, round.tables + scan.table, scan.first, round.by_name
            )
    close_shortlist(&s.shortlist)
    cdef const Candidate* rows = candidates_of(&s.shortlist)
    cdef int skipped = s.shortlist.count and rows.row == done
    return s.shortlist.count == skipped or compare_rows(
        s, views, view, rows + skipped, s.shortlist.count - skipped, round, podium
    )


cdef inline bint loops_may_begin(
    const PathSearch* s, const Views* views, const Round* round, const Podium* podium
) noexcept nogil:
    return (
        round.predicting and round.tables[<int>LOOP_PREFIXES].rows and views.line.strokes == 1
        and s.scans[s.count - 1].table != LOOP_PREFIXES and to_beat(round, podium) > LOOP_PREFIX_FLOOR
    )


cdef inline bint run_paths(PathSearch* s, Views* views, const Round* round, Podium* podium) noexcept nogil:
    """The tables have been scanned. The favourite goes first, since its distance rules out most of the others."""
    if s.count == 0:
        return True
    cdef const Scan* scan = cheapest_scan(s)
    cdef Candidate favourite = Candidate(0, -1, 0)
    cdef float reach = INFINITY
    cdef int views_near = 0, i
    if not round.by_name and views.line.strokes == 1 and scan.cheapest < cost_worth_comparing(s, podium):
        favourite.row = favourite_of(s, scan)
        if not compare_rows(s, views, view_of(scan.table), &favourite, 1, round, podium):
            return False
    if s.loops_floor and (round.by_name or podium.best > s.loops_floor) and not scan_loops(s, views, round):
        return False
    if loops_may_begin(s, views, round, podium) and not scan_table(s, round.tables, LOOP_PREFIXES):
        return False
    if not round.by_name:
        reach = min(max(cheapest_scan(s).cheapest, 0) * REACH_FACTOR + REACH, cost_worth_comparing(s, podium))
    for i in range(s.count):
        scan = &s.scans[i]
        if scan.cheapest < reach and any_other_under(
            <float*>s.costs.data + scan.first, round.tables[scan.table].rows, favourite.row - scan.first, reach
        ):
            views_near |= 1 << view_of(scan.table)
    for i in range(VIEWS):
        if views_near >> i & 1 and not compare_view(s, views, i, reach, favourite.row, round, podium):
            return False
    return True
