# The first half of searching paths: scan each table in its view of the input, and keep every row's cost and pose.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.buffer cimport Buffer, release, reserve
from ...common.lanes cimport copy_vectors
from ...common.shortlist cimport Shortlist, any_other_under, close_costs, first_at
from ...common.table cimport BLOCK, RowHead, Table, head_of
from ...ink.symmetries cimport REVERSED
from ..constants cimport BOUND_SHARE, CLEAR_PATH, LOOP_PREFIX_FLOOR, OPEN_LIMIT, OPEN_PENALTY, STARTS
from ..index.tables cimport (
    JOINT_PREFIXES, LEG_PATHS, LOOPS, LOOP_PREFIXES, PATH_TABLES, PLAIN_PATHS, PREFIXES, ROUND_PATHS, ArcRow, Index,
    rows_in, view_of,
)
from ..path.facts cimport PathFacts
from ..path.laps cimport Lap, close_trace, find_lap
from ..path.scan cimport scan_paths
from ..path.segments cimport Segments
from ..path.trace cimport Trace, pose_trace
from ..views cimport PLAIN, VIEWS, PathView, Views, path_view
from .context cimport Pass
from .posed_rows cimport PosedRow, pose_row

cdef enum:
    NO_ROW = -1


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
    bint loops_waiting, loop_prefixes_waiting  # these tables have many rows, so they are scanned only if they must be
    int entered  # the row that was fitted ahead of the others, or NO_ROW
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


cdef inline void open_scans(PathScans* s, bint backwards) noexcept nogil:
    s.scanned, s.backwards, s.count, s.filled, s.entered, s.segments_view = True, backwards, 0, 0, NO_ROW, VIEWS
    s.loops_waiting = s.loop_prefixes_waiting = False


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


cdef inline int views_under(const PathScans* s, const Index* index, float cost, int besides) noexcept nogil:
    """Return a bit for each view in which a row other than the one numbered `besides` costs less than this."""
    cdef const Scan* scan
    cdef int views = 0, i
    for i in range(s.count):
        scan = &s.scans[i]
        if scan.cheapest < cost and any_other_under(
            <float*>s.costs.data + scan.first, rows_in(index, scan.table), besides - scan.first, cost
        ):
            views |= 1 << view_of(scan.table)
    return views


cdef inline bint scan_view(PathScans* s, const Pass* p, int table) noexcept nogil:
    """Take the input's view for the table and scan it, unless the table is empty."""
    return rows_in(p.index, table) == 0 or (take_view(s, p.views, view_of(table)) and scan_table(s, p.index, table))


cdef inline bint scan_wholes(PathScans* s, const Pass* p, bint backwards) noexcept nogil:
    """Begin with the tables of whole paths. Loops are left waiting, if the input is closed enough to be one."""
    open_scans(s, backwards)
    if not scan_view(s, p, PLAIN_PATHS):
        return False
    if p.views.line.strokes > 1:
        return True
    s.loops_waiting = rows_in(p.index, LOOPS) > 0 and find_lap(&s.traces[<int>PLAIN]).gap < OPEN_LIMIT
    return scan_view(s, p, ROUND_PATHS) and scan_view(s, p, LEG_PATHS)


cdef inline bint scan_loops(PathScans* s, const Pass* p) noexcept nogil:
    cdef bint waiting = s.loops_waiting
    s.loops_waiting = False
    return not waiting or scan_view(s, p, LOOPS)


cdef inline bint scan_forwards(PathScans* s, const Pass* p) noexcept nogil:
    """Scan the whole paths, unless this pass has scanned. Loops still wait if another path looks good enough."""
    return s.scanned or (
        scan_wholes(s, p, False) and (cheapest_scan(s).cheapest < CLEAR_PATH * BOUND_SHARE or scan_loops(s, p))
    )


cdef inline bint scan_backwards(PathScans* s, const Pass* p) noexcept nogil:
    return s.scanned or (scan_wholes(s, p, True) and scan_loops(s, p))


cdef inline bint scan_prefixes(PathScans* s, const Pass* p) noexcept nogil:
    """Add the prefixes, and leave those of loops waiting. The plain view must have been taken."""
    cdef int table = PREFIXES if p.views.line.strokes == 1 else JOINT_PREFIXES
    s.loop_prefixes_waiting = table == PREFIXES and rows_in(p.index, LOOP_PREFIXES) > 0
    return rows_in(p.index, table) == 0 or scan_table(s, p.index, table)


cdef inline bint scan_with_prefixes(PathScans* s, const Pass* p) noexcept nogil:
    return scan_wholes(s, p, False) and scan_prefixes(s, p) and scan_loops(s, p)


cdef inline bint scan_loop_prefixes(PathScans* s, const Index* index, double limit) noexcept nogil:
    """Scan the prefixes of loops, if they are waiting and one could be within this distance."""
    if not s.loop_prefixes_waiting or limit <= LOOP_PREFIX_FLOOR:
        return True
    s.loop_prefixes_waiting = False
    return scan_table(s, index, LOOP_PREFIXES)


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


cdef inline const Scan* scan_of(const PathScans* s, int number) noexcept nogil:
    """Return the scan of the row that has this index among all the costs."""
    cdef const Scan* scan = &s.scans[s.count - 1]
    while scan.first > number:
        scan -= 1
    return scan


cdef inline const RowHead* head_at(const PathScans* s, const Index* index, int number) noexcept nogil:
    return head_of(index.tables + scan_of(s, number).table, number - scan_of(s, number).first)


cdef inline int pose_at(const PathScans* s, int number) noexcept nogil:
    return <int>(<float*>s.poses.data)[number]


cdef inline void take_row(
    const PathScans* s, const Index* index, int number, PosedRow* posed, PathFacts* facts
) noexcept nogil:
    """Pose the row that has this index among all the costs."""
    posed.table, posed.head, posed.pose = scan_of(s, number).table, head_at(s, index, number), pose_at(s, number)
    cdef float slide = nearer_start(s, number, (<const ArcRow*>posed.head).start) if posed.table == LOOPS else 0
    pose_row(index, s.lap.laps, slide, posed, facts)
