# Searching clouds, where they could change the answer. A function that returns False ran out of memory.

from libc.math cimport INFINITY, sqrt

from ...common.affine cimport Affine, compose, rotation
from ...common.buffer cimport Buffer, release
from ...common.hits cimport Hit
from ...common.shortlist cimport (
    Shortlist, candidates_of, close_costs, close_shortlist, offer_rows, open_shortlist, room_for_costs,
)
from ...common.table cimport Table, first_row_of, head_of
from ...ink.symmetries cimport flip_map
from ..cloud.cloud cimport Cloud, pose_cloud
from ..cloud.distance cimport cloud_distance
from ..cloud.scan cimport scan_clouds
from ..constants cimport (
    CLOUD_SHORTLIST, CLOUD_WEIGHT, DOT_PRICE, HALF_SCORE, JOINED_FLOOR, JOINED_GATE, LONE_FLOOR, LONE_GATE, LONE_WEIGHT,
    ORDER_CAP, ORDER_FLOOR, ORDER_WEIGHT, SKETCH_REACH, SKETCH_REACH_FACTOR, STROKES_WEIGHT,
)
from ..index.tables cimport CLOUD_TURNS, CLOUDS, LEGS, PLAIN, ROUND, SKETCHES, CloudRow, SketchRow
from ..prices cimport widening_price
from ..views cimport CloudView, Views, cloud_view
from .candidates cimport Podium, Round, enter, noted_path, to_beat, worth_knowing


cdef struct CloudSearch:
    bint scanned
    Buffer[LEGS] costs, poses  # for each view
    float[LEGS] cheapest
    Shortlist shortlist


cdef struct Terms:  # a distance is `base + hypot(factor * the clouds' distance, floor)`
    double base, factor, floor


cdef inline void release_cloud_search(CloudSearch* s) noexcept nogil:
    cdef int view
    for view in range(LEGS):
        release(&s.costs[view])
        release(&s.poses[view])
    release(&s.shortlist.slots)


cdef inline Terms terms_for(const Cloud* g, int strokes, const CloudRow* row, double path) noexcept nogil:
    """A cloud counts for less where the strokes' order and number agree too. `strokes` includes any bounces.

    The floor of a glyph that was joined up fades as the distance grows, so that it ranks fairly. Between single
    strokes the cloud is only a fallback, and its base never does.
    """
    cdef const Cloud* h = &row.cloud
    cdef Terms terms = Terms(0, CLOUD_WEIGHT, 0)
    path = min(path, ORDER_FLOOR if row.loop else ORDER_CAP)  # a loop has no order to keep
    if h.strokes != g.strokes:
        terms.factor, path = terms.factor * STROKES_WEIGHT, max(path, ORDER_FLOOR)
        terms.floor = DOT_PRICE * max(h.dot - g.dot if h.strokes > g.strokes else g.dot - h.dot, 0)
    terms.factor *= 1 + ORDER_WEIGHT * path
    if strokes == 1 and row.joint:
        terms.floor = max(terms.floor, JOINED_FLOOR * HALF_SCORE)
    elif strokes == 1:
        terms.base, terms.factor = LONE_FLOOR * HALF_SCORE, terms.factor * LONE_WEIGHT
    return terms


cdef inline bint compare_cloud(
    Views* views, int view, const SketchRow* sketch, int flip, const Round* round, Podium* podium
) noexcept nogil:
    cdef const CloudRow* row = <const CloudRow*>first_row_of(round.tables + CLOUDS, sketch.head.template) + sketch.cloud
    cdef const CloudView* g = &views.clouds[view]
    cdef const Cloud* h = &row.cloud
    cdef Terms terms = terms_for(&g.cloud, views.line.strokes, row, noted_path(podium, row.head.template))
    terms.base += sketch.price + (widening_price(views.widening, True) if view == ROUND else 0)
    cdef double room = worth_knowing(round, podium) - terms.base
    if room <= terms.floor or (row.lengthened and g.cloud.strokes == 1):  # or a plain line would be a long arrow
        return True
    cdef Affine pose = flip_map(flip)
    cdef Cloud posed
    if sketch.turn:
        pose = compose(pose, rotation(<double>sketch.turn / CLOUD_TURNS))
    if flip or sketch.turn:
        posed, h = row.cloud, &posed
        pose_cloud(&posed, &pose)
    cdef double limit = sqrt(room * room - terms.floor * terms.floor) / terms.factor
    cdef double distance = terms.factor * cloud_distance(&g.cloud, h, row.rigid, limit)
    if distance == INFINITY:
        return True
    distance = terms.base + sqrt(distance * distance + terms.floor * terms.floor)
    pose = compose(g.to_pixels, compose(pose, row.from_template))
    return enter(podium, round, Hit(row.head.template, distance, 0, 1, pose), row.head.name)


cdef inline bint may_beat(const Views* views, const Round* round, double rival) noexcept nogil:
    """Whether a cloud has any real chance to."""
    cdef double gate = JOINED_FLOOR * JOINED_GATE if round.any_joint else LONE_FLOOR * LONE_GATE
    return rival > (HALF_SCORE * gate if views.line.strokes == 1 else 0)


cdef inline bint compare_upright_cloud(Views* views, int template, const Round* round, Podium* podium) noexcept nogil:
    cdef const SketchRow* sketch = <const SketchRow*>first_row_of(round.tables + SKETCHES, template)
    if not may_beat(views, round, worth_knowing(round, podium)):
        return True
    return cloud_view(views, PLAIN) != NULL and compare_cloud(views, PLAIN, sketch, 0, round, podium)


cdef inline bint scan_views(CloudSearch* s, Views* views, const Table* tables) noexcept nogil:
    """One stroke is seldom anything but its path, so it is not also rounded."""
    cdef const Table* table
    cdef const CloudView* g
    cdef float* costs
    cdef float* poses
    cdef int view
    for view in range(LEGS):
        table, s.cheapest[view] = tables + SKETCHES + view, INFINITY
        if table.rows and (view == PLAIN or views.line.strokes > 1):
            g = cloud_view(views, view)
            costs, poses = room_for_costs(&s.costs[view], table), room_for_costs(&s.poses[view], table)
            if g == NULL or costs == NULL or poses == NULL:
                return False
            scan_clouds(table, g.sketch, costs, poses)
            s.cheapest[view] = close_costs(costs, table.rows)
    s.scanned = True
    return True


cdef inline bint clouds_may_count(const Views* views, const Round* round, const Podium* podium) noexcept nogil:
    if views.line.strokes == 1 and round.by_name and podium.names.count == podium.names.wanted:  # filled, by paths
        if round.predicting or (podium.least <= HALF_SCORE and not round.any_joint):
            return False
    return may_beat(views, round, to_beat(round, podium))


cdef inline bint run_clouds(CloudSearch* s, Views* views, const Round* round, Podium* podium) noexcept nogil:
    if not clouds_may_count(views, round, podium):
        return True
    if not (s.scanned or scan_views(s, views, round.tables)):
        return False
    cdef float cheapest = min(s.cheapest[<int>PLAIN], s.cheapest[<int>ROUND])
    cdef float reach = INFINITY if round.by_name else max(cheapest, 0) * SKETCH_REACH_FACTOR + SKETCH_REACH
    cdef const Table* table
    cdef int view, row, flip, i
    for view in range(LEGS):
        if not s.cheapest[view] < reach:
            continue
        if not open_shortlist(&s.shortlist, round.size if round.by_name else CLOUD_SHORTLIST, round.names):
            return False
        table, s.shortlist.cutoff = round.tables + SKETCHES + view, reach
        offer_rows(&s.shortlist, <float*>s.costs[view].data, table, 0, round.by_name)
        close_shortlist(&s.shortlist)
        for i in range(s.shortlist.count):
            row = candidates_of(&s.shortlist)[i].row
            flip = <int>(<float*>s.poses[view].data)[row]
            if not compare_cloud(views, view, <const SketchRow*>head_of(table, row), flip, round, podium):
                return False
    return True
