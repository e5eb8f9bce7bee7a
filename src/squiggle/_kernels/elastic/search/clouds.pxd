# Searching clouds, where they could change the answer: scan the sketches, and enter the clouds of the nearest.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.affine cimport Affine, compose, rotation
from ...common.buffer cimport Buffer, release
from ...common.shortlist cimport (
    Shortlist, close_costs, close_shortlist, offer_rows, open_shortlist, room_for_costs, slots_of,
)
from ...common.table cimport Table, first_row_of, head_of
from ...ink.symmetries cimport flip_map
from ..cloud.cloud cimport Cloud, pose_cloud
from ..cloud.distance cimport cloud_distance
from ..cloud.scan cimport scan_clouds, sketch_cost_within
from ..constants cimport (
    CLOUD_SHORTLIST, CLOUD_TURNS, HALF_SCORE, JOINED_FLOOR, JOINED_GATE, LONE_FLOOR, LONE_GATE, LONE_HANDICAP,
    SKETCH_REACH, SKETCH_REACH_FACTOR,
)
from ..index.tables cimport CLOUDS, JOINT_ONES, SKETCHES, CloudRow, SketchRow, rows_in
from ..views cimport LEGS, PLAIN, ROUND, CloudView, cloud_view
from .candidates cimport Candidate, Candidates, enter, limit_of_rivals, limit_to_win, nearest_of
from .context cimport NotedPath, Pass, noted_path
from .paths cimport fit_noted
from .totals cimport CloudTerms, cloud_limit, cloud_terms, cloud_total


cdef struct CloudScans:
    bint scanned
    Buffer[LEGS] costs, poses  # for each view
    float[LEGS] cheapest
    Shortlist shortlist


cdef struct Sketched:  # a template's reading, in the pose that the scan found for it
    int reading, turn, flip


cdef inline void release_cloud_scans(CloudScans* s) noexcept nogil:
    cdef int view
    for view in range(LEGS):
        release(&s.costs[view])
        release(&s.poses[view])
    release(&s.shortlist.slots)


cdef inline bint enter_cloud(const Pass* p, int view, Sketched found, double cost, double limit) noexcept nogil:
    """Compare a template's cloud with the input's, already computed, and enter it if it is within `limit`.

    A high `cost` of its sketch rules it out. A path that is not fitted yet is presumed perfect until the cloud passes.
    """
    cdef const CloudRow* row = <const CloudRow*>first_row_of(p.index.tables + CLOUDS, found.reading) + view
    cdef const CloudView* g = &p.views.clouds[view]
    cdef const Cloud* h = &row.cloud
    cdef NotedPath* path = noted_path(p.noted, found.reading)
    cdef double least_path = INFINITY if path == NULL else path.distance if path.fitted else 0
    cdef CloudTerms terms = cloud_terms(p.views, view, row, least_path)
    cdef double farthest = cloud_limit(terms, limit)
    if farthest == 0 or cost - (0 if row.joint else LONE_HANDICAP) > sketch_cost_within(farthest):
        return True
    cdef Affine pose = flip_map(found.flip)
    cdef Cloud posed
    if found.turn:
        pose = compose(pose, rotation(<double>found.turn / CLOUD_TURNS))
    if found.flip or found.turn:
        posed, h = row.cloud, &posed
        pose_cloud(&posed, &pose)
    cdef double distance = cloud_distance(&g.cloud, h, row.rigid, farthest)
    if distance == INFINITY:
        return True
    if path != NULL and not path.fitted:
        fit_noted(p, path)
        terms = cloud_terms(p.views, view, row, path.distance)
        if cloud_total(terms, distance) > limit:
            return True
    pose = compose(g.to_pixels, compose(pose, row.from_template))
    return enter(p.candidates, Candidate(found.reading, row.head.name, cloud_total(terms, distance), 1, pose))


cdef inline bint cloud_may_beat(const Pass* p, double rival) noexcept nogil:
    """Say whether a cloud has any real chance to be nearer than `rival`."""
    cdef double gate = JOINED_FLOOR * JOINED_GATE if rows_in(p.index, JOINT_ONES) else LONE_FLOOR * LONE_GATE
    return rival > (HALF_SCORE * gate if p.views.line.strokes == 1 else 0)


cdef inline bint enter_unscanned_cloud(const Pass* p, int reading) noexcept nogil:
    """Enter a reading's cloud as it was drawn, if that is nearer than the reading is so far."""
    cdef double limit = nearest_of(p.candidates, reading)
    if not cloud_may_beat(p, limit):
        return True
    return cloud_view(p.views, PLAIN) != NULL and enter_cloud(p, PLAIN, Sketched(reading, 0, 0), 0, limit)


cdef inline bint scan_sketches(CloudScans* s, const Pass* p) noexcept nogil:
    """Scan each view's sketches, once. A single stroke is nearly always matched as a path, so it skips the round."""
    cdef const Table* table
    cdef const CloudView* g
    cdef float* costs
    cdef float* poses
    cdef int view
    for view in range(0 if s.scanned else LEGS):
        table = p.index.tables + SKETCHES + view
        s.cheapest[view] = INFINITY
        if table.rows and (view == PLAIN or p.views.line.strokes > 1):
            g = cloud_view(p.views, view)
            costs, poses = room_for_costs(&s.costs[view], table), room_for_costs(&s.poses[view], table)
            if g == NULL or costs == NULL or poses == NULL:
                return False
            scan_clouds(table, g.sketch, costs, poses)
            s.cheapest[view] = close_costs(costs, table.rows)
    s.scanned = True
    return True


cdef inline bint shortlist_sketches(
    CloudScans* s, const Pass* p, int view, float reach, int size, bint by_name
) noexcept nogil:
    """Shortlist up to `size` of the view's sketches that cost under `reach`: one for each template, or each name."""
    if not open_shortlist(&s.shortlist, size, p.index.names):
        return False
    s.shortlist.cutoff = reach
    if s.cheapest[view] < reach:
        offer_rows(&s.shortlist, <float*>s.costs[view].data, p.index.tables + SKETCHES + view, 0, by_name)
    close_shortlist(&s.shortlist)
    return True


cdef inline Sketched sketch_at(const CloudScans* s, const Pass* p, int view, int place) noexcept nogil:
    cdef int row = slots_of(&s.shortlist)[place].row
    cdef const SketchRow* sketch = <const SketchRow*>head_of(p.index.tables + SKETCHES + view, row)
    return Sketched(sketch.head.template, sketch.turn, <int>(<float*>s.poses[view].data)[row])


cdef inline bint search_clouds(CloudScans* s, const Pass* p) noexcept nogil:
    """Enter the clouds that could win."""
    cdef const Candidates* c = p.candidates
    cdef double limit
    cdef int view, i
    if not cloud_may_beat(p, limit_to_win(c)):
        return True
    if not scan_sketches(s, p):
        return False
    cdef float reach = max(min(s.cheapest[<int>PLAIN], s.cheapest[<int>ROUND]), 0) * SKETCH_REACH_FACTOR + SKETCH_REACH
    for view in range(LEGS):
        if not shortlist_sketches(s, p, view, reach, CLOUD_SHORTLIST, False):
            return False
        for i in range(s.shortlist.count):
            limit = min(limit_of_rivals(c), c.farthest)
            if not enter_cloud(p, view, sketch_at(s, p, view, i), slots_of(&s.shortlist)[i].cost, limit):
                return False
    return True
