# The triangle method, whole: its analysis of the input, and its search.
# No affine map beats the least-squares one, so the search skips a template whose least-squares residual is
# already worse than the answer. That residual is four dot products with an orthonormal basis of the template.

from libc.math cimport INFINITY, sqrt

from ..common.affine cimport Point, centroid, minus, squared_distance
from ..common.buffer cimport Buffer, release, reserve
from ..common.hits cimport Hit, Hits, add_hit, score_at
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats, mul_add, store
from ..common.shortlist cimport Shortlist, close_shortlist, offer, open_shortlist, slots_of
from ..common.table cimport BLOCK, Table, columns_of, head_of
from .ntm cimport MAX_MILESTONES, Ntm, build_ntm, is_line
from .pivot cimport Selection, select_triangles
from .project cimport Projection
from .regularize cimport RegularPath, take_milestones
from .rows cimport project_pose, ways_of

cdef extern from *:
    const double BOUND_SLACK "1e-4"  # of the input's spread: far more than float32 can lose over 64 terms
    const double HALF_SCORE_RESIDUAL "0.26"  # RMS error over RMS radius; see docs/figures.md


cdef struct Analysis:
    Point[MAX_MILESTONES] milestones
    int count
    Point centre
    double spread  # the milestones' summed squared distance from their centre
    Ntm ntm
    Selection selection
    Buffer bounds  # float[rows + BLOCK], for each way round


cdef inline void release_analysis(Analysis* analysis) noexcept nogil:
    release(&analysis.ntm.entries)
    release(&analysis.selection.triangles)
    release(&analysis.selection.listed)
    release(&analysis.bounds)


cdef inline bint take_ntm(Analysis* analysis, const RegularPath* path, int milestones) noexcept nogil:
    analysis.count = milestones
    take_milestones(path, milestones, analysis.milestones)
    return build_ntm(&analysis.ntm, analysis.milestones, milestones)


cdef inline bint analyse(
    Analysis* analysis, const RegularPath* path, int milestones, int triangles, double last_pivot
) noexcept nogil:
    cdef int i
    if not take_ntm(analysis, path, milestones):
        return False
    analysis.centre, analysis.spread = centroid(analysis.milestones, milestones), 1e-200
    for i in range(milestones):
        analysis.spread += squared_distance(analysis.milestones[i], analysis.centre)
    return select_triangles(&analysis.ntm, milestones, triangles, last_pivot, &analysis.selection)


cdef inline double triangle_score(const Analysis* g, double metric) noexcept nogil:
    return score_at(sqrt(metric / g.spread) / HALF_SCORE_RESIDUAL)


cdef inline Projection project_row(const Table* table, int row, bint backwards, const Analysis* g) noexcept nogil:
    return project_pose(table, row, backwards, g.milestones, is_line(&g.ntm), &g.selection)


cdef inline void bound_rows(const Table* table, const Analysis* g, bint backwards, float* bounds) noexcept nogil:
    """Write a floor under each row's metric. Reversing the input once stands for reversing every row."""
    cdef float[MAX_MILESTONES] xs, ys
    cdef const float* columns
    cdef floats u, v, xu, xv, yu, yv, floor
    cdef Point p
    cdef int row = 0, i
    for i in range(g.count):
        p = minus(g.milestones[g.count - 1 - i if backwards else i], g.centre)
        xs[i], ys[i] = <float>p.x, <float>p.y
    floor = all_floats(0 if is_line(&g.ntm) else <float>(g.spread * (1 - BOUND_SLACK)))
    while row < table.rows:
        columns = columns_of(table, row)
        xu = xv = yu = yv = all_floats(0)
        for i in range(g.count):
            u, v = load_floats(columns + 2 * i * BLOCK), load_floats(columns + (2 * i + 1) * BLOCK)
            xu, xv = mul_add(all_floats(xs[i]), u, xu), mul_add(all_floats(xs[i]), v, xv)
            yu, yv = mul_add(all_floats(ys[i]), u, yu), mul_add(all_floats(ys[i]), v, yv)
        store(bounds + row, floor - (xu * xu + xv * xv + yu * yu + yv * yv))
        row += FLOAT_LANES


cdef inline bint search_triangles(
    const Table* table, bint any_reversible, int names, int wanted, Analysis* g, Shortlist* ranking, Hits* hits
) noexcept nogil:
    """A candidate's number is twice its row, and one more if it is reversed."""
    cdef int ways = 2 if any_reversible else 1, room = table.rows + BLOCK, first = 0, number, way, row, i
    if not (reserve(&g.bounds, <size_t>ways * room * sizeof(float)) and open_shortlist(ranking, wanted, names)):
        return False
    if table.rows == 0:
        return True
    cdef float* bounds
    cdef float lowest = INFINITY
    for way in range(ways):
        bounds = <float*>g.bounds.data + way * room
        bound_rows(table, g, way, bounds)
        for row in range(table.rows):
            if bounds[row] < lowest and (way == 0 or way < ways_of(table, row)):
                first, lowest = 2 * row + way, bounds[row]

    cdef Projection found, likeliest = project_row(table, first // 2, first % 2, g)
    offer(ranking, likeliest.metric, first, head_of(table, first // 2).name)
    for way in range(ways):
        bounds = <float*>g.bounds.data + way * room
        for row in range(table.rows):
            if bounds[row] <= ranking.cutoff and 2 * row + way != first and way < ways_of(table, row):
                offer(ranking, project_row(table, row, way, g).metric, 2 * row + way, head_of(table, row).name)
    close_shortlist(ranking)

    for i in range(ranking.count):
        number = slots_of(ranking)[i].row
        row, found = number // 2, likeliest if number == first else project_row(table, number // 2, number % 2, g)
        add_hit(hits, Hit(head_of(table, row).template, found.metric, triangle_score(g, found.metric), 1, found.map))
    return True
