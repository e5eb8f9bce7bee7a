# The triangle method, whole: its rows, its analysis of the input, and its search.
# No affine map beats the least-squares one, so the search skips a template whose least-squares residual is
# already worse than the answer. That residual is four dot products with an orthonormal basis of the template.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, apply, centroid, compose, minus, squared_distance
from ..common.buffer cimport Buffer, release
from ..common.hits cimport Hit, Hits, add_hit, score_at
from ..ink.points cimport Ink
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats, mul_add, store
from .ntm cimport MAX_MILESTONES, Ntm, Triangle, build_ntm, is_line
from .regularize cimport RegularPath, take_milestones
from .pivot cimport Selection, select_triangles
from ..ink.symmetries cimport Symmetries
from .poses cimport Pose, flip_of, pose_at, pose_count, sample_pose
from .project cimport Outline, Projection, project
from ..common.shortlist cimport Shortlist, candidates_of, close_shortlist, offer, open_shortlist, room_for_costs
from ..common.table cimport BLOCK, RowHead, Table, append_row, columns_of, head_of

cdef extern from *:
    const double BOUND_SLACK "1e-4"  # of the input's spread: far more than float32 can lose over 64 terms
    const double HALF_SCORE_RESIDUAL "0.26"  # RMS error over RMS radius; see docs/figures.md


cdef struct TriangleRow:  # followed by its milestones
    RowHead head
    Affine from_template
    Outline outline


cdef struct Analysis:
    Point[MAX_MILESTONES] milestones
    int count
    Point centre
    double spread  # the milestones' summed squared distance from their centre
    Ntm ntm
    Selection selection
    Buffer bounds  # float[rows]


cdef inline void release_analysis(Analysis* analysis) noexcept nogil:
    release(&analysis.ntm.entries)
    release(&analysis.selection.triangles)
    release(&analysis.selection.listed)
    release(&analysis.bounds)


cdef inline void open_triangle_table(Table* table, int milestones) noexcept nogil:
    table.width = 2 * milestones
    table.record_size = sizeof(TriangleRow) + milestones * sizeof(Point)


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


cdef inline void orthonormal_basis(const Point* points, int count, float* basis) noexcept nogil:
    """Gram-Schmidt on the centred x and y, as pairs. The points must not be a line."""
    cdef Point centre = centroid(points, count), p
    cdef double xx = 0, xy = 0, yy = 0
    cdef int i
    for i in range(count):
        p = minus(points[i], centre)
        xx += p.x * p.x
        xy += p.x * p.y
        yy += p.y * p.y
    for i in range(count):
        p = minus(points[i], centre)
        basis[2 * i] = <float>(p.x / sqrt(xx))
        basis[2 * i + 1] = <float>((p.y - p.x * xy / xx) / sqrt(yy - xy * xy / xx))


cdef inline bint add_triangle_rows(
    Table* table, int template, int name, const Ink* ink, const RegularPath* path, Symmetries allowed, Analysis* scratch
) noexcept nogil:
    cdef int count = table.width // 2, index, i
    cdef bint any_reflection = allowed.rotate and allowed.mirror  # the listing's own flag covers this
    cdef float[2 * MAX_MILESTONES] basis
    cdef Point* milestones = scratch.milestones
    cdef TriangleRow* row
    cdef Affine flip
    cdef Pose pose
    allowed.mirror = allowed.mirror and not any_reflection
    for index in range(pose_count(&allowed)):
        pose = pose_at(ink, &allowed, index)
        flip = flip_of(&pose)
        if pose.period == 0 and pose.span > 0:
            take_milestones(path, count, milestones)
        else:
            sample_pose(ink, &pose, count, milestones)
        for i in range(count):
            milestones[i] = apply(&flip, milestones[i])
            basis[2 * i] = basis[2 * i + 1] = 0
        if not build_ntm(&scratch.ntm, milestones, count):
            return False
        if not is_line(&scratch.ntm):
            orthonormal_basis(milestones, count, basis)
        row = <TriangleRow*>append_row(table, basis, 1)
        if row == NULL:
            return False
        row.head.template, row.head.name, row.from_template = template, name, flip
        row.outline.scale, row.outline.line = scratch.ntm.scale, is_line(&scratch.ntm)
        row.outline.rotate, row.outline.mirror, row.outline.skew = allowed.rotate, any_reflection, allowed.skew
        for i in range(count):
            (<Point*>(row + 1))[i] = milestones[i]
    return True


cdef inline Projection project_row(const Table* table, int row, const Analysis* g) noexcept nogil:
    cdef const TriangleRow* h = <TriangleRow*>head_of(table, row)
    cdef Projection found = project(
        g.milestones, is_line(&g.ntm), <Triangle*>g.selection.triangles.data, g.selection.count,
        <Point*>(h + 1), &h.outline, g.count,
    )
    found.map = compose(found.map, h.from_template)
    return found


cdef inline void bound_rows(const Table* table, const Analysis* g, float* bounds) noexcept nogil:
    """Write a floor under each row's metric."""
    cdef float[MAX_MILESTONES] xs, ys
    cdef const float* columns
    cdef floats u, v, xu, xv, yu, yv, floor
    cdef int row = 0, i
    for i in range(g.count):
        xs[i], ys[i] = <float>(g.milestones[i].x - g.centre.x), <float>(g.milestones[i].y - g.centre.y)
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
    const Table* table, int names, int wanted, Analysis* g, Shortlist* podium, Hits* hits
) noexcept nogil:
    cdef float* bounds = room_for_costs(&g.bounds, table)
    if bounds == NULL or not open_shortlist(podium, wanted, names):
        return False
    cdef Projection likeliest, found
    cdef int first = 0, row, i
    if table.rows == 0:
        return True

    bound_rows(table, g, bounds)
    for row in range(table.rows):
        first = row if bounds[row] < bounds[first] else first
    likeliest = project_row(table, first, g)
    offer(podium, likeliest.metric, first, head_of(table, first).name)
    for row in range(table.rows):
        if bounds[row] <= podium.cutoff and row != first:
            offer(podium, project_row(table, row, g).metric, row, head_of(table, row).name)
    close_shortlist(podium)

    for i in range(podium.count):
        row = candidates_of(podium)[i].row
        found = likeliest if row == first else project_row(table, row, g)
        add_hit(hits, Hit(head_of(table, row).template, found.metric, triangle_score(g, found.metric), 1, found.map))
    return True
