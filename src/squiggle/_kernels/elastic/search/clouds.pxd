# Searching clouds, where they could change the answer: scan the sketches, and enter the clouds of the nearest.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.affine cimport Affine, compose, rotation
from ...common.buffer cimport Buffer, release
from ...common.hits cimport Hit
from ...common.shortlist cimport (
    Shortlist, Slot, close_costs, close_shortlist, offer_rows, open_shortlist, room_for_costs, slots_of,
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
from .candidates cimport Candidates, all_places_taken, enter, limit_to_matter, limit_to_win, nearest_of
from .context cimport NotedPath, Pass, noted_path
from .paths cimport fit_noted
from .totals cimport CloudTerms, cloud_limit, cloud_terms, cloud_total


cdef struct CloudScans:
    bint scanned
    Buffer[LEGS] costs, poses  # for each view
    float[LEGS] cheapest
    Shortlist shortlist


cdef struct Sketched:  # what the scan found for a template
    int template, turn, flip
    double cost  # the sketch's cost, or 0 so that it rules nothing out: far behind the winner, it is a poor guide


cdef inline void release_cloud_scans(CloudScans* s) noexcept nogil:
    cdef int view
    for view in range(LEGS):
        release(&s.costs[view])
        release(&s.poses[view])
    release(&s.shortlist.slots)


cdef inline bint enter_cloud(const Pass* p, int view, Sketched found, double limit) noexcept nogil:
    """Compare a template's cloud with the input's, already computed, and enter it if it is within `limit`."""
    cdef int template = found.template
    cdef const CloudRow* row = <const CloudRow*>first_row_of(p.index.tables + CLOUDS, template) + view
    cdef const CloudView* g = &p.views.clouds[view]
    cdef const Cloud* h = &row.cloud
    cdef NotedPath* path = noted_path(p.noted, template)
    cdef CloudTerms terms = cloud_terms(p.views, view, row, INFINITY if path == NULL else path.distance)
    cdef double farthest = cloud_limit(terms, limit)
    if farthest == 0 or found.cost - (0 if row.joint else LONE_HANDICAP) > sketch_cost_within(farthest):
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
    return enter(p.candidates, Hit(template, cloud_total(terms, distance), 0, 1, pose), row.head.name)


cdef inline bint cloud_may_beat(const Pass* p, double rival) noexcept nogil:
    """Say whether a cloud has any real chance to be nearer than `rival`."""
    cdef double gate = JOINED_FLOOR * JOINED_GATE if rows_in(p.index, JOINT_ONES) else LONE_FLOOR * LONE_GATE
    return rival > (HALF_SCORE * gate if p.views.line.strokes == 1 else 0)


cdef inline bint enter_unscanned_cloud(const Pass* p, int template) noexcept nogil:
    """Enter the template's cloud as it was drawn, if that is nearer than the template is so far."""
    cdef double limit = nearest_of(p.candidates, template)
    if not cloud_may_beat(p, limit):
        return True
    return cloud_view(p.views, PLAIN) != NULL and enter_cloud(p, PLAIN, Sketched(template, 0, 0, 0), limit)


cdef inline bint scan_sketches(CloudScans* s, const Pass* p) noexcept nogil:
    """Scan the sketches of each view. A single stroke is nearly always matched as a path, so it skips the round one."""
    cdef const Table* table
    cdef const CloudView* g
    cdef float* costs
    cdef float* poses
    cdef int view
    for view in range(LEGS):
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


cdef inline bint clouds_may_count(const Pass* p) noexcept nogil:
    """Say whether clouds could change the answer.

    Where paths have filled every rank for a single stroke, clouds would only swap one poor name for another.
    """
    cdef const Candidates* c = p.candidates
    if not p.wholes:
        return c.ranking and not all_places_taken(c)
    if p.views.line.strokes == 1 and all_places_taken(c):
        if p.prefixes or (c.floor <= HALF_SCORE and rows_in(p.index, JOINT_ONES) == 0):
            return False
    return cloud_may_beat(p, limit_to_win(c))


cdef inline bint search_clouds(CloudScans* s, const Pass* p) noexcept nogil:
    cdef const Candidates* c = p.candidates
    if not clouds_may_count(p):
        return True
    if not (s.scanned or scan_sketches(s, p)):
        return False
    cdef float cheapest = min(s.cheapest[<int>PLAIN], s.cheapest[<int>ROUND])
    cdef float reach = INFINITY if c.ranking else max(cheapest, 0) * SKETCH_REACH_FACTOR + SKETCH_REACH
    cdef const Table* table
    cdef const SketchRow* sketch
    cdef Sketched found
    cdef Slot slot
    cdef int view, flip, i
    for view in range(LEGS):
        if not s.cheapest[view] < reach:
            continue
        if not open_shortlist(&s.shortlist, p.size if c.ranking else CLOUD_SHORTLIST, p.index.names):
            return False
        table = p.index.tables + SKETCHES + view
        s.shortlist.cutoff = reach
        offer_rows(&s.shortlist, <float*>s.costs[view].data, table, 0, c.ranking)
        close_shortlist(&s.shortlist)
        for i in range(s.shortlist.count):
            slot = slots_of(&s.shortlist)[i]
            sketch, flip = <const SketchRow*>head_of(table, slot.row), <int>(<float*>s.poses[view].data)[slot.row]
            found = Sketched(sketch.head.template, sketch.turn, flip, 0 if c.ranking else slot.cost)
            if not enter_cloud(p, view, found, limit_to_matter(c)):
                return False
    return True
