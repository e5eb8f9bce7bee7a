# Comparing the input with templates as paths, in the order drawn: the table of traces, its shortlist, and the
# path distance, which is the warp's cost plus the prices of the fit's distortion and of misplaced ends.

from .affine cimport Affine, Point, compose, point, scaling
from .fit cimport Matrix, Spread, add_products, clear_matrix, fit_cost, solve, take_out_rotation, turn
from .lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, below, floats, if_below, load_across, load_floats, most, mul_add, root, store,
)
from .pose cimport Symmetries
from .shortlist cimport Shortlist, offer_lanes
from .table cimport BLOCK, RowHead, Table, append_row, columns_of
from .trace cimport COARSE_POINTS, POINTS, SEGMENTS, Frame, Trace, coarsen, leniency, normalize
from .warp cimport SegmentLanes, Segments, take_segment_lanes, warp

# Weights without a source were chosen together, as docs/figures.md describes.
cdef extern from *:
    const float STIFFNESS "0.62f"  # how hard the fit resists stretching
    const float SLANT_STIFFNESS "0.85f"  # and slanting or turning
    const float SHORTLIST_STIFFNESS "0.6f"
    const float SHADOW_STIFFNESS "0.005f"  # a whole glyph's shadow follows the ink; this only steadies a line's
    const float ASPECT_PRICE "0.21f"  # these three are for the squares of those parts of A
    const float SHEAR_PRICE "0.02f"
    const float TURN_PRICE "0.35f"
    const float RIGID_PRICE "5.0f"  # more for aspect and shear, with skew=False: 2:1 then scores under 0.5
    const float START_PRICE "0.12f"
    const float END_PRICE "0.07f"
    const float GAP_PRICE "0.02f"  # for the vector from start to end, which tells closed from open
    const float UNFINISHED_PRICE "0.015f"  # for the part not yet drawn, so that a finished glyph wins a tie
    const float EARLY_PRICE "0.2f"  # for that part to the fourth power: a short prefix fits almost anything

cdef enum Column:  # after the coarse points
    INVERSE_XX = 2 * COARSE_POINTS
    INVERSE_XY
    INVERSE_YY
    MAY_TURN
    PATH_COLUMNS


cdef struct PathFacts:  # floats only, so that they load across lanes as a trace does
    Trace trace
    float xx, xy, yy, may_turn
    float rigid, leniency, progress, strokes


cdef cppclass FactLanes:  # the same layout
    floats[POINTS] x, y
    floats xx, xy, yy, may_turn
    floats rigid, leniency, progress, strokes


cdef struct PathRow:
    RowHead head
    PathFacts facts


cdef struct PathFit:
    const PathRow* row
    float distance
    float xx, xy, yx, yy  # the shadow's map, from the row's trace to the input's


cdef inline void open_path_table(Table* table) noexcept nogil:
    table.width, table.record_size = PATH_COLUMNS, sizeof(PathRow)


cdef inline void second_moments(const float* x, const float* y, int stride, int count, float* moments) noexcept nogil:
    cdef int i
    moments[0] = moments[1] = moments[2] = 0
    for i in range(count):
        moments[0] += x[i * stride] * x[i * stride] / count
        moments[1] += x[i * stride] * y[i * stride] / count
        moments[2] += y[i * stride] * y[i * stride] / count


cdef inline bint add_path_row(
    Table* table, RowHead head, const Point* samples, const Symmetries* allowed, double progress, int strokes
) noexcept nogil:
    """`head.from_template` is the map that made `samples` from the template."""
    cdef PathFacts facts
    cdef float[PATH_COLUMNS] columns
    cdef float[3] moments
    cdef Frame frame = normalize(samples, &facts.trace)
    second_moments(facts.trace.x, facts.trace.y, 1, POINTS, moments)
    facts.xx, facts.xy, facts.yy = moments[0], moments[1], moments[2]
    facts.may_turn, facts.rigid = allowed.rotate, not allowed.skew
    facts.leniency, facts.progress, facts.strokes = leniency(&facts.trace), <float>progress, strokes

    coarsen(&facts.trace, columns)
    second_moments(columns, columns + 1, 2, COARSE_POINTS, moments)
    cdef float xx = moments[0] + SHORTLIST_STIFFNESS, xy = moments[1], yy = moments[2] + SHORTLIST_STIFFNESS
    cdef float area = xx * yy - xy * xy
    columns[<int>INVERSE_XX], columns[<int>INVERSE_XY], columns[<int>INVERSE_YY] = yy / area, -xy / area, xx / area
    columns[<int>MAY_TURN] = facts.may_turn

    cdef PathRow* row = <PathRow*>append_row(table, columns, 1)
    if row == NULL:
        return False
    head.from_template = compose(scaling(1 / frame.radius, frame.centre, point(0, 0)), head.from_template)
    row.head, row.facts = head, facts
    return True


cdef inline void shortlist_paths(const Table* table, const Trace* g, bint by_name, Shortlist* best) noexcept nogil:
    cdef float[2 * COARSE_POINTS] coarse
    cdef const float* columns
    cdef floats may_turn, cos, sin
    cdef Matrix cross
    cdef Spread inverse
    cdef int row = 0, i
    coarsen(g, coarse)
    for i in range(2 * COARSE_POINTS):
        coarse[i] /= COARSE_POINTS
    while row < table.rows:
        columns = columns_of(table, row)
        clear_matrix(&cross)
        for i in range(COARSE_POINTS):
            add_products(
                &cross, coarse[2 * i], coarse[2 * i + 1],
                load_floats(columns + 2 * i * BLOCK), load_floats(columns + (2 * i + 1) * BLOCK),
            )
        may_turn = load_floats(columns + MAY_TURN * BLOCK)
        if below(all_floats(0), may_turn):
            take_out_rotation(&cross, may_turn, &cos, &sin)
        inverse.xx, inverse.xy = load_floats(columns + INVERSE_XX * BLOCK), load_floats(columns + INVERSE_XY * BLOCK)
        inverse.yy = load_floats(columns + INVERSE_YY * BLOCK)
        offer_lanes(best, fit_cost(&cross, &inverse, all_floats(SHORTLIST_STIFFNESS)), table, row, by_name)
        row += FLOAT_LANES


cdef inline floats squared(floats value) noexcept nogil:
    return value * value


cdef inline floats distortion_price(const Matrix* a, floats rigid) noexcept nogil:
    cdef floats extra = rigid * all_floats(RIGID_PRICE)
    return (
        squared(a.xx - a.yy) * (all_floats(ASPECT_PRICE) + extra)
        + squared(a.xy + a.yx) * (all_floats(SHEAR_PRICE) + extra)
        + squared(a.xy - a.yx) * all_floats(TURN_PRICE)
    )


cdef inline floats unfinished_price(floats to_go) noexcept nogil:
    return to_go * all_floats(UNFINISHED_PRICE) + squared(squared(to_go)) * all_floats(EARLY_PRICE)


cdef inline floats ends_price(const Trace* g, const floats* x, const floats* y) noexcept nogil:
    cdef floats start_x = x[0] - all_floats(g.x[0]), start_y = y[0] - all_floats(g.y[0])
    cdef floats end_x = x[SEGMENTS] - all_floats(g.x[SEGMENTS]), end_y = y[SEGMENTS] - all_floats(g.y[SEGMENTS])
    return (
        root(squared(start_x) + squared(start_y)) * all_floats(START_PRICE)
        + root(squared(end_x) + squared(end_y)) * all_floats(END_PRICE)
        + root(squared(end_x - start_x) + squared(end_y - start_y)) * all_floats(GAP_PRICE)
    )


cdef inline void fit_shadow(const Matrix* cross, const Spread* spread, const FactLanes* h, Matrix* a) noexcept nogil:
    """A prefix stays stiff, or the part not yet drawn would swing about; a rigid template only turns and scales."""
    cdef floats stiffness = all_floats(SHADOW_STIFFNESS) + if_below(h.progress, all_floats(1), all_floats(STIFFNESS))
    solve(cross, spread, stiffness, stiffness, a)
    cdef floats aspect = (a.xx - a.yy) * h.rigid * all_floats(0.5), shear = (a.xy + a.yx) * h.rigid * all_floats(0.5)
    a.xx, a.xy, a.yx, a.yy = a.xx - aspect, a.xy - shear, a.yx - shear, a.yy + aspect


cdef inline void compare_paths(const Trace* g, const Segments* segments, PathFit* fits, int count) noexcept nogil:
    """Fill in up to FLOAT_LANES fits, whose rows are set."""
    cdef const float* rows[MAX_LANES]
    cdef float[5][MAX_LANES] lanes
    cdef SegmentLanes[SEGMENTS] laid
    cdef FactLanes h
    cdef Matrix cross, a
    cdef Spread spread
    cdef floats cos, sin, caution, distance, mean = all_floats(1.0 / POINTS)
    cdef int i
    for i in range(FLOAT_LANES):
        rows[i] = <const float*>&fits[min(i, count - 1)].row.facts
    for i in range(<int>(sizeof(PathFacts) // sizeof(float)) // 4):
        load_across(rows, 4 * i, <floats*>&h + 4 * i)

    clear_matrix(&cross)
    for i in range(POINTS):
        add_products(&cross, g.x[i], g.y[i], h.x[i], h.y[i])
    cross.xx, cross.xy, cross.yx, cross.yy = cross.xx * mean, cross.xy * mean, cross.yx * mean, cross.yy * mean
    spread.xx, spread.xy, spread.yy = h.xx, h.xy, h.yy
    take_out_rotation(&cross, h.may_turn, &cos, &sin)
    caution = all_floats(1) / squared(h.progress)  # stretching a prefix would stretch all the rest with it
    solve(&cross, &spread, all_floats(STIFFNESS) * caution, all_floats(SLANT_STIFFNESS) * caution, &a)
    distance = distortion_price(&a, h.rigid) + unfinished_price(all_floats(1) - h.progress)

    turn(&a, cos, sin)
    for i in range(POINTS):
        h.x[i], h.y[i] = mul_add(a.xx, h.x[i], a.xy * h.y[i]), mul_add(a.yx, h.x[i], a.yy * h.y[i])
    take_segment_lanes(h.x, h.y, laid)
    distance = distance + ends_price(g, h.x, h.y) + most(warp(segments, laid), all_floats(0)) * h.leniency

    fit_shadow(&cross, &spread, &h, &a)
    turn(&a, cos, sin)
    store(lanes[0], distance)
    store(lanes[1], a.xx)
    store(lanes[2], a.xy)
    store(lanes[3], a.yx)
    store(lanes[4], a.yy)
    for i in range(count):
        fits[i].distance = lanes[0][i]
        fits[i].xx, fits[i].xy, fits[i].yx, fits[i].yy = lanes[1][i], lanes[2][i], lanes[3][i], lanes[4][i]


cdef inline Affine shadow_map(const PathFit* fit, const Frame* g) noexcept nogil:
    """From the row's trace to the input's pixels."""
    return Affine(
        fit.xx * g.radius, fit.xy * g.radius, g.centre.x, fit.yx * g.radius, fit.yy * g.radius, g.centre.y
    )
