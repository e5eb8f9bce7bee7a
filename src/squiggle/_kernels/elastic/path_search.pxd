# Searching paths: scan each table in its view, shortlist what is near the best of them all, and compare that closely.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.buffer cimport Buffer, release, reserve
from ..common.hits cimport Hit
from ..common.lanes cimport MAX_LANES
from ..common.shortlist cimport (
    Candidate, Shortlist, candidates_of, close_costs, close_shortlist, first_at, offer_rows, open_shortlist,
)
from ..common.table cimport BLOCK, Table, head_of
from ..ink.symmetries cimport REVERSED
from .constants cimport (
    BACKWARDS_FLOOR, BACKWARDS_WEIGHT, BOUND, BOUND_GROWTH, BOUND_SHARE, CLEAR_PATH, FINALISTS, HALF_SCORE,
    LOOP_PREFIX_FLOOR, OPEN_LIMIT, OPEN_PRICE, REACH, REACH_FACTOR, ROUNDED_GAP,
)
from .entrants cimport Entrant, lay_entrant, take_entrant
from .laps cimport Lap, close_trace, find_lap
from .path_distance cimport PathFit, compare_paths
from .path_scan cimport scan_paths
from .rounds cimport Podium, Round, enter, note_path, to_beat
from .tables cimport (
    LOOP_PREFIXES, LOOPS, PATH_TABLES, PLAIN, PLAIN_PATHS, ROUND, STARTS, VIEWS, ArcRow, PathFacts, view_of,
)
from .trace cimport Trace, pose_trace
from .views cimport PathView, Views, path_view
from .warp cimport Segments, take_segments


cdef struct Scan:
    int table
    int first  # where its costs begin
    float cheapest


cdef struct PathSearch:
    bint scanned
    bint backwards  # whether the input is taken from its end
    Scan[PATH_TABLES] scans
    int count, filled  # of scans, and of costs
    Buffer costs, poses
    float loops_floor  # if above 0, the loops are not yet scanned, and need not be while a match is this near
    Lap lap  # in the round view, if the loops were scanned
    Trace[VIEWS] traces
    Segments segments  # of the view that was compared last,
    int segments_view  # which is this, or VIEWS
    Shortlist shortlist


cdef inline void release_path_search(PathSearch* s) noexcept nogil:
    release(&s.costs)
    release(&s.poses)
    release(&s.shortlist.slots)


cdef inline bint take_view(PathSearch* s, Views* views, int view) noexcept nogil:
    cdef const PathView* taken = path_view(views, view)
    if taken == NULL:
        return False
    s.traces[view] = taken.trace
    if s.backwards:
        pose_trace(&s.traces[view], REVERSED)
    return True


cdef inline bint is_wanted(const Views* views, const Round* round, int which) noexcept nogil:
    if round.tables[which].rows == 0 or which == LOOP_PREFIXES or which == LOOPS:
        return False
    if view_of(which) == PLAIN:
        return round.predicting or which == PLAIN_PATHS
    return views.line.strokes == 1


cdef inline bint scan_table(PathSearch* s, const Table* tables, int which) noexcept nogil:
    """Its view has been taken."""
    cdef const Trace* trace = &s.traces[view_of(which)]
    cdef const Table* table = tables + which
    cdef size_t size = (s.filled + table.rows + BLOCK) * sizeof(float)
    cdef Trace closed
    cdef float extra = 0
    if which == LOOPS:
        s.lap = find_lap(trace)
        if s.lap.gap > OPEN_LIMIT:
            return True
        close_trace(trace, s.lap, &closed)
        trace, extra = &closed, OPEN_PRICE * s.lap.gap
    if not (reserve(&s.costs, size) and reserve(&s.poses, size)):
        return False
    cdef float* costs = <float*>s.costs.data + s.filled
    scan_paths(table, trace, extra, costs, <float*>s.poses.data + s.filled)
    s.scans[s.count] = Scan(which, s.filled, close_costs(costs, table.rows))
    s.count, s.filled = s.count + 1, s.filled + table.rows + BLOCK
    return True


cdef inline const Scan* cheapest_scan(const PathSearch* s) noexcept nogil:
    cdef int best = 0, i
    for i in range(1, s.count):
        best = i if s.scans[i].cheapest < s.scans[best].cheapest else best
    return &s.scans[best]


cdef inline bint scan_loops(PathSearch* s, Views* views, const Round* round) noexcept nogil:
    s.loops_floor = 0
    return take_view(s, views, ROUND) and scan_table(s, round.tables, LOOPS)


cdef inline bint scan_tables(PathSearch* s, Views* views, const Round* round, bint backwards) noexcept nogil:
    """Loops have many rows, so they wait where a plain path looks good enough. Their prefixes always do."""
    cdef int which
    s.scanned, s.backwards, s.count, s.filled = True, backwards, 0, 0
    s.loops_floor, s.segments_view = 0, VIEWS
    if not take_view(s, views, PLAIN):
        return False
    for which in range(PATH_TABLES):
        if is_wanted(views, round, which) and not (
            (view_of(which) == PLAIN or take_view(s, views, view_of(which))) and scan_table(s, round.tables, which)
        ):
            return False
    if round.tables[<int>LOOPS].rows == 0 or views.line.strokes > 1:
        return True
    cdef float gap = find_lap(&s.traces[<int>PLAIN]).gap * ROUNDED_GAP
    if gap >= OPEN_LIMIT:
        return True
    s.loops_floor = max(CLEAR_PATH, OPEN_PRICE * gap)
    if s.count and cheapest_scan(s).cheapest < s.loops_floor * BOUND_SHARE and not (backwards or round.predicting):
        return True
    return scan_loops(s, views, round)


cdef inline float nearer_start(const PathSearch* s, int number, float start) noexcept nogil:
    """For a loop's row: the share of a lap to the bottom of the parabola through its cost and its neighbours'."""
    cdef const float* costs = <const float*>s.costs.data
    cdef const float* poses = <const float*>s.poses.data
    cdef int place = <int>(start * STARTS + <float>0.5)
    cdef int before = number - place + (place + STARTS - 1) % STARTS, after = number - place + (place + 1) % STARTS
    cdef float curve = costs[before] - 2 * costs[number] + costs[after]
    if poses[before] != poses[number] or poses[after] != poses[number] or not 0 < curve < INFINITY:
        return 0
    return min(max((costs[before] - costs[after]) / curve, <float>-1), <float>1) / (2 * STARTS)


cdef inline void choose(
    const PathSearch* s, const Table* tables, int number, Entrant* entrant, PathFacts* facts
) noexcept nogil:
    """`number` is the row's place among the costs."""
    cdef const Scan* scan = &s.scans[s.count - 1]
    while scan.first > number:
        scan -= 1
    entrant.table, entrant.head = scan.table, head_of(tables + scan.table, number - scan.first)
    entrant.pose = <int>(<float*>s.poses.data)[number]
    cdef float slide = nearer_start(s, number, (<const ArcRow*>entrant.head).start) if scan.table == LOOPS else 0
    take_entrant(tables, s.lap.laps, slide, entrant, facts)


cdef inline Hit judge(
    const PathSearch* s, const Views* views, const Entrant* entrant, const PathFit* fit
) noexcept nogil:
    cdef Hit hit = lay_entrant(views, entrant, fit, s.backwards)
    if entrant.table == LOOPS:
        hit.distance += OPEN_PRICE * s.lap.gap
    if s.backwards:
        hit.distance = BACKWARDS_FLOOR * HALF_SCORE + BACKWARDS_WEIGHT * hit.distance
    return hit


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
    return enter(podium, round, judge(s, views, entrant, fit), entrant.head.name)


cdef inline bint compare_rows(
    PathSearch* s, Views* views, int view, const Candidate* rows, int left, const Round* round, Podium* podium
) noexcept nogil:
    """A vector of them at a time."""
    cdef Entrant[MAX_LANES] entrants
    cdef PathFit[MAX_LANES] fits
    cdef int count, i
    if s.segments_view != view:
        s.segments_view = view
        take_segments(&s.traces[view], &s.segments)
    while left:
        count = min(left, <int>MAX_LANES)
        for i in range(count):
            choose(s, round.tables, rows[i].row, entrants + i, &fits[i].facts)
        compare_paths(&s.traces[view], &s.segments, fits, count)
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
    cdef Segments segments
    cdef PathSearch s
    cdef int i
    s.backwards = False
    if not take_view(&s, views, PLAIN):
        return False
    for i in range(count):
        entrants[i].table, entrants[i].pose = PLAIN_PATHS, 0
        entrants[i].head = head_of(round.tables + PLAIN_PATHS, rows[i])
        take_entrant(round.tables, 1, 0, entrants + i, &fits[i].facts)
    take_segments(&s.traces[<int>PLAIN], &segments)
    compare_paths(&s.traces[<int>PLAIN], &segments, fits, count)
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
    if not round.by_name and views.line.strokes == 1 and scan.cheapest < INFINITY:
        favourite.row = scan.first + first_at(<float*>s.costs.data + scan.first, scan.cheapest)
        if not compare_rows(s, views, view_of(scan.table), &favourite, 1, round, podium):
            return False
    if s.loops_floor and (round.by_name or podium.best > s.loops_floor) and not scan_loops(s, views, round):
        return False
    if loops_may_begin(s, views, round, podium) and not scan_table(s, round.tables, LOOP_PREFIXES):
        return False
    if not round.by_name:
        reach = max(cheapest_scan(s).cheapest, 0) * REACH_FACTOR + REACH
        reach = min(reach, <float>(podium.best * podium.margin * (BOUND + BOUND_GROWTH * podium.best * podium.margin)))
    for i in range(s.count):
        views_near |= (s.scans[i].cheapest < reach) << view_of(s.scans[i].table)
    for i in range(VIEWS):
        if views_near >> i & 1 and not compare_view(s, views, i, reach, favourite.row, round, podium):
            return False
    return True
