# The table of templates' traces, and its scan: roughly how well a stiff affine map lays each row on the input.

from ..common.affine cimport Point, compose, point, scaling
from .fit cimport Matrix, Spread, add_products, clear_matrix, fit_cost, take_out_rotation
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats, store
from ..ink.poses cimport Symmetries
from ..common.table cimport BLOCK, RowHead, Table, append_row, columns_of
from .trace cimport COARSE_POINTS, POINTS, Frame, Trace, coarsen, leniency, normalize

cdef extern from *:
    const float SHORTLIST_STIFFNESS "0.6f"  # about that of the fit that follows; the value matters little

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


cdef struct PathRow:
    RowHead head
    PathFacts facts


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


cdef inline void scan_paths(const Table* table, const Trace* g, float* costs) noexcept nogil:
    cdef float[2 * COARSE_POINTS] coarse
    cdef const float* columns
    cdef floats cos, sin, cost
    cdef Matrix cross
    cdef Spread inverse
    cdef float constant = 2 * SHORTLIST_STIFFNESS, share = 1.0 / COARSE_POINTS
    cdef int row = 0, i
    coarsen(g, coarse)
    for i in range(2 * COARSE_POINTS):
        constant += coarse[i] * coarse[i] * share
        coarse[i] *= share
    while row < table.rows:
        columns = columns_of(table, row)
        clear_matrix(&cross)
        for i in range(COARSE_POINTS):
            add_products(
                &cross, all_floats(coarse[2 * i]), all_floats(coarse[2 * i + 1]),
                load_floats(columns + 2 * i * BLOCK), load_floats(columns + (2 * i + 1) * BLOCK),
            )
        take_out_rotation(&cross, load_floats(columns + MAY_TURN * BLOCK), &cos, &sin)
        inverse.xx, inverse.xy = load_floats(columns + INVERSE_XX * BLOCK), load_floats(columns + INVERSE_XY * BLOCK)
        inverse.yy = load_floats(columns + INVERSE_YY * BLOCK)
        cost = fit_cost(&cross, &inverse, all_floats(SHORTLIST_STIFFNESS)) + all_floats(constant)
        store(costs + row, cost)
        row += FLOAT_LANES
