# The first half of searching paths: scan each table in its view of the input, and keep every row's cost and pose.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.buffer cimport Buffer, release, reserve
from ...common.lanes cimport copy_vectors
from ...common.shortlist cimport Shortlist, close_costs, first_at
from ...common.table cimport BLOCK, Table, head_of
from ...ink.symmetries cimport REVERSED
from ..constants cimport BOUND_SHARE, CLEAR_PATH, OPEN_LIMIT, OPEN_PENALTY, STARTS
from ..index.tables cimport (
    JOINT_PREFIXES, LOOPS, LOOP_PREFIXES, PATH_TABLES, PLAIN_PATHS, PREFIXES, ArcRow, Index, rows_in, view_of,
)
from ..path.facts cimport PathFacts
from ..path.laps cimport Lap, close_trace, find_lap
from ..path.scan cimport scan_paths
from ..path.segments cimport Segments
from ..path.trace cimport Trace, pose_trace
from ..views cimport PLAIN, ROUND, VIEWS, PathView, Views, path_view
from .context cimport Pass
from .posed_rows cimport PosedRow, pose_row


cdef struct Scan:
    int table
    int first  # the index of its first row's cost among all the costs
    float cheapest


cdef struct PathScans:
    bint scanned
    bint backwards  # whether the input is taken from its end
    Scan[PATH_TABLES] scans
    int count, filled  # the numbers of scans and of costs
    Buffer costs, poses
    bint loops_waiting  # whether the loops are still to be scanned, unless a plain path proves to be near
    Lap lap  # the input's first lap in the round view, if the loops were scanned
    Trace[VIEWS] traces
    Segments segments  # of the view that was compared last,
    int segments_view  # which is this, or VIEWS
    Shortlist shortlist


cdef inline void release_path_scans(PathScans* s) noexcept nogil:
    release(&s.costs)
    release(&s.poses)
    release(&s.shortlist.slots)


cdef inline bint take_view(PathScans* s, Views* views, int view) noexcept nogil:
    cdef const PathView* taken = path_view(views, view)
    if taken == NULL:
        return False
    copy_vectors(&taken.trace, sizeof(Trace), &s.traces[view])
    if s.backwards:
        pose_trace(&s.traces[view], REVERSED)
    return True


cdef inline bint is_wanted(const Pass* p, int which) noexcept nogil:
    if rows_in(p.index, which) == 0 or which == LOOP_PREFIXES or which == LOOPS:
        return False
    if which == PREFIXES or which == JOINT_PREFIXES:
        return p.prefixes and (which == PREFIXES) == (p.views.line.strokes == 1)
    return p.wholes and (which == PLAIN_PATHS or p.views.line.strokes == 1)


cdef inline bint scan_table(PathScans* s, const Index* index, int which) noexcept nogil:
    """Append the cost of each of the table's rows. The input's view for that table must have been computed."""
    cdef const Trace* trace = &s.traces[view_of(which)]
    cdef const Table* table = index.tables + which
    cdef size_t size = (s.filled + table.rows + BLOCK) * sizeof(float)
    cdef Trace closed
    cdef float extra = 0
    if which == LOOPS:
        s.lap = find_lap(trace)
        if s.lap.gap > OPEN_LIMIT:
            return True
        close_trace(trace, s.lap, &closed)
        trace, extra = &closed, OPEN_PENALTY * s.lap.gap
    if not (reserve(&s.costs, size) and reserve(&s.poses, size)):
        return False
    cdef float* costs = <float*>s.costs.data + s.filled
    scan_paths(table, trace, extra, costs, <float*>s.poses.data + s.filled)
    s.scans[s.count] = Scan(which, s.filled, close_costs(costs, table.rows))
    s.count, s.filled = s.count + 1, s.filled + table.rows + BLOCK
    return True


cdef inline const Scan* cheapest_scan(const PathScans* s) noexcept nogil:
    cdef int best = 0, i
    for i in range(1, s.count):
        best = i if s.scans[i].cheapest < s.scans[best].cheapest else best
    return &s.scans[best]


cdef inline int cheapest_row(const PathScans* s, const Scan* scan) noexcept nogil:
    """Return the index, among all the costs, of the scan's cheapest row."""
    return scan.first + first_at(<float*>s.costs.data + scan.first, scan.cheapest)


cdef inline bint scan_loops(PathScans* s, const Pass* p) noexcept nogil:
    s.loops_waiting = False
    return take_view(s, p.views, ROUND) and scan_table(s, p.index, LOOPS)


cdef inline bint scan_tables(PathScans* s, const Pass* p, bint backwards) noexcept nogil:
    """Scan the tables that suit the input. Loops have many rows, so they wait where a plain path looks good enough."""
    cdef int which
    s.scanned, s.backwards, s.count, s.filled = True, backwards, 0, 0
    s.loops_waiting, s.segments_view = False, VIEWS
    if not take_view(s, p.views, PLAIN):
        return False
    for which in range(PATH_TABLES):
        if is_wanted(p, which) and not (
            (view_of(which) == PLAIN or take_view(s, p.views, view_of(which))) and scan_table(s, p.index, which)
        ):
            return False
    if rows_in(p.index, LOOPS) == 0 or p.views.line.strokes > 1 or find_lap(&s.traces[<int>PLAIN]).gap >= OPEN_LIMIT:
        return True
    s.loops_waiting = cheapest_scan(s).cheapest < CLEAR_PATH * BOUND_SHARE and not (backwards or p.prefixes)
    return s.loops_waiting or scan_loops(s, p)


cdef inline float nearer_start(const PathScans* s, int number, float start) noexcept nogil:
    """Return how far to move a loop's start, in laps: to the minimum of the parabola through three rows' costs."""
    cdef const float* costs = <const float*>s.costs.data
    cdef const float* poses = <const float*>s.poses.data
    cdef int place = <int>(start * STARTS + <float>0.5)
    cdef int before = number - place + (place + STARTS - 1) % STARTS, after = number - place + (place + 1) % STARTS
    cdef float curve = costs[before] - 2 * costs[number] + costs[after]
    if poses[before] != poses[number] or poses[after] != poses[number] or not 0 < curve < INFINITY:
        return 0
    return min(max((costs[before] - costs[after]) / curve, <float>-1), <float>1) / (2 * STARTS)


cdef inline void take_row(
    const PathScans* s, const Index* index, int number, PosedRow* posed, PathFacts* facts
) noexcept nogil:
    """Pose the row that has this index among all the costs."""
    cdef const Scan* scan = &s.scans[s.count - 1]
    while scan.first > number:
        scan -= 1
    posed.table, posed.head = scan.table, head_of(index.tables + scan.table, number - scan.first)
    posed.pose = <int>(<float*>s.poses.data)[number]
    cdef float slide = nearer_start(s, number, (<const ArcRow*>posed.head).start) if scan.table == LOOPS else 0
    pose_row(index, s.lap.laps, slide, posed, facts)
