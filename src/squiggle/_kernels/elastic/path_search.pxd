# Searching paths: scan each table in its view, shortlist what is near the best of them all, and compare that closely.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.buffer cimport Buffer, release, reserve
from ..common.hits cimport Hit
from ..common.lanes cimport MAX_LANES
from ..common.shortlist cimport Shortlist, candidates_of, close_costs, close_shortlist, offer_rows, open_shortlist
from ..common.table cimport BLOCK, Table, head_of
from ..ink.symmetries cimport REVERSED
from .constants cimport (
    BACKWARDS_FLOOR, BACKWARDS_WEIGHT, FINALISTS, HALF_SCORE, OPEN_LIMIT, OPEN_PRICE, REACH, REACH_FACTOR,
)
from .entrants cimport Entrant, lay_entrant, take_entrant
from .laps cimport Lap, close_trace, find_lap
from .path_distance cimport PathFit, compare_paths
from .path_scan cimport scan_paths
from .rounds cimport Podium, Round, enter, note_path
from .tables cimport LEGS, LOOPS, PATH_TABLES, PLAIN, PLAIN_PATHS, PREFIXES, ROUND, VIEWS, PathFacts, view_of
from .trace cimport Trace, pose_trace
from .views cimport PathView, Views, path_view
from .warp cimport Segments, take_segments


cdef struct PathSearch:
    bint scanned
    bint backwards  # whether the input is taken from its end
    int[PATH_TABLES + 1] first_cost  # where each table's costs begin; one that was not scanned has none
    Buffer costs, poses
    float[VIEWS] cheapest
    Lap lap  # in the round view, if the loops were scanned
    Trace[VIEWS] traces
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


cdef inline bint is_wanted(const PathSearch* s, const Views* views, const Round* round, int which) noexcept nogil:
    if round.tables[which].rows == 0 or which == PLAIN_PATHS or which == PREFIXES:
        return round.tables[which].rows and (round.predicting or which != PREFIXES)
    # Rounding seldom narrows a gap by much, so ink that is wide open need not be rounded to see that it is no loop.
    return views.line.strokes == 1 and (which != LOOPS or find_lap(&s.traces[<int>PLAIN]).gap < 1.3 * OPEN_LIMIT)


cdef inline bint scan_tables(PathSearch* s, Views* views, const Round* round, bint backwards) noexcept nogil:
    cdef const Table* table
    cdef const Trace* trace
    cdef Trace closed
    cdef float extra
    cdef int which, view, first = 0
    s.scanned, s.backwards = True, backwards
    for view in range(VIEWS):
        s.cheapest[view] = INFINITY
    if not take_view(s, views, PLAIN):
        return False
    for which in range(PATH_TABLES):
        table, view, s.first_cost[which] = round.tables + which, view_of(which), first
        if not is_wanted(s, views, round, which):
            continue
        if not (
            reserve(&s.costs, (first + table.rows + BLOCK) * sizeof(float))
            and reserve(&s.poses, (first + table.rows + BLOCK) * sizeof(float))
            and (view == PLAIN or take_view(s, views, view))
        ):
            return False
        trace, extra = &s.traces[view], 0
        if which == LOOPS:
            s.lap = find_lap(trace)
            if s.lap.gap > OPEN_LIMIT:
                continue
            close_trace(trace, s.lap, &closed)
            trace, extra = &closed, OPEN_PRICE * s.lap.gap
        scan_paths(table, trace, extra, <float*>s.costs.data + first, <float*>s.poses.data + first)
        s.cheapest[view] = min(s.cheapest[view], close_costs(<float*>s.costs.data + first, table.rows))
        first += table.rows + BLOCK
    s.first_cost[<int>PATH_TABLES] = first
    return True


cdef inline void choose(const PathSearch* s, const Table* tables, int number, Entrant* entrant, PathFacts* facts) noexcept nogil:
    """`number` is the row's place among the costs."""
    cdef int which = 0
    while s.first_cost[which + 1] <= number:
        which += 1
    entrant.table, entrant.head = which, head_of(tables + which, number - s.first_cost[which])
    entrant.pose = <int>(<float*>s.poses.data)[number]
    take_entrant(tables, s.lap.laps, entrant, facts)


cdef inline Hit judge(const PathSearch* s, const Views* views, const Entrant* entrant, const PathFit* fit) noexcept nogil:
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


cdef inline bint compare_view(PathSearch* s, Views* views, int view, const Round* round, Podium* podium) noexcept nogil:
    """Compare the shortlist, a vector of it at a time."""
    cdef Entrant[MAX_LANES] entrants
    cdef PathFit[MAX_LANES] fits
    cdef Segments segments
    cdef int done = 0, count, i
    take_segments(&s.traces[view], &segments)
    while done < s.shortlist.count:
        count = min(s.shortlist.count - done, <int>MAX_LANES)
        for i in range(count):
            choose(s, round.tables, candidates_of(&s.shortlist)[done + i].row, entrants + i, &fits[i].facts)
        compare_paths(&s.traces[view], &segments, fits, count)
        for i in range(count):
            if not enter_path(s, views, entrants + i, fits + i, round, podium):
                return False
        done += count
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
        take_entrant(round.tables, 1, entrants + i, &fits[i].facts)
    take_segments(&s.traces[<int>PLAIN], &segments)
    compare_paths(&s.traces[<int>PLAIN], &segments, fits, count)
    for i in range(count):
        if not enter_path(&s, views, entrants + i, fits + i, round, podium):
            return False
    return True


cdef inline bint run_paths(PathSearch* s, Views* views, const Round* round, Podium* podium) noexcept nogil:
    """The tables have been scanned."""
    cdef float cheapest = min(s.cheapest[<int>PLAIN], s.cheapest[<int>ROUND], s.cheapest[<int>LEGS])
    cdef float reach = INFINITY if round.by_name else max(cheapest, 0) * REACH_FACTOR + REACH
    cdef int view, which
    for view in range(VIEWS):
        if not s.cheapest[view] < reach:
            continue
        if not open_shortlist(&s.shortlist, round.size, round.names):
            return False
        s.shortlist.cutoff = reach
        for which in range(PATH_TABLES):
            if view_of(which) == view and s.first_cost[which + 1] > s.first_cost[which]:
                offer_rows(
                    &s.shortlist, <float*>s.costs.data + s.first_cost[which], round.tables + which, s.first_cost[which],
                    round.by_name,
                )
        close_shortlist(&s.shortlist)
        if not compare_view(s, views, view, round, podium):
            return False
    return True
