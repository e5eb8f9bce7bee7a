# A template's rows, one for each pose, and laying one over the input in each flip that it allows.
# A row's columns are an orthonormal basis of its milestones, which no flip changes. They serve the search's bound.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, apply, centroid, compose, minus
from ..common.table cimport RowHead, Table, append_row, head_of
from ..ink.points cimport Ink
from ..ink.symmetries cimport Symmetries, flip_map
from .ntm cimport MAX_MILESTONES, Ntm, Triangle, build_ntm, is_line
from .pivot cimport Selection
from .poses cimport Pose, pose_at, pose_count, sample_pose
from .project cimport PROJECTED, Outline, Projection, project
from .regularize cimport RegularPath, take_milestones


cdef struct TriangleRow:  # followed by its milestones
    RowHead head
    int flips  # 1, or 3 with left-right and top-bottom
    int ways  # 1, or 2 if its milestones may be reversed
    Outline[2] outlines  # for each way


cdef inline void open_triangle_table(Table* table, int milestones) noexcept nogil:
    table.width = 2 * milestones
    table.record_size = sizeof(TriangleRow) + milestones * sizeof(Point)


cdef inline int ways_of(const Table* table, int row) noexcept nogil:
    return (<const TriangleRow*>head_of(table, row)).ways


cdef inline void pose_milestones(const Point* points, int count, int flip, bint backwards, Point* posed) noexcept nogil:
    cdef Affine map = flip_map(flip)
    cdef int i
    for i in range(count):
        posed[i] = apply(&map, points[count - 1 - i if backwards else i])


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


cdef inline bint add_pose(Table* table, TriangleRow record, const Point* milestones, Ntm* scratch) noexcept nogil:
    """`record` lacks only what the NTM tells."""
    cdef int count = table.width // 2, way, i
    cdef float[2 * MAX_MILESTONES] basis
    cdef Point[MAX_MILESTONES] posed
    for i in range(2 * count):
        basis[i] = 0
    for way in range(record.ways):
        pose_milestones(milestones, count, 0, way, posed)
        if not build_ntm(scratch, posed, count):
            return False
        record.outlines[way].scale, record.outlines[way].line = scratch.scale, is_line(scratch)
    if not (record.outlines[0].line and record.outlines[record.ways - 1].line):
        orthonormal_basis(milestones, count, basis)
    cdef TriangleRow* row = <TriangleRow*>append_row(table, basis, 1)
    if row != NULL:
        row[0] = record
        pose_milestones(milestones, count, 0, False, <Point*>(row + 1))
    return row != NULL


cdef inline bint add_triangle_rows(
    Table* table, RowHead head, const Ink* ink, const RegularPath* path, Symmetries allowed, Ntm* scratch
) noexcept nogil:
    cdef bint any_reflection = allowed.rotate and allowed.mirror  # the listing's own flag covers this
    cdef Point[MAX_MILESTONES] milestones
    cdef TriangleRow record
    cdef Pose pose
    cdef int index
    record.head, record.flips = head, 3 if allowed.mirror and not any_reflection else 1
    record.outlines[0] = record.outlines[1] = Outline(0, False, allowed.rotate, any_reflection, allowed.skew)
    for index in range(pose_count(&allowed)):
        pose = pose_at(ink, &allowed, index)
        record.ways = 2 if allowed.reverse and pose.period > 0 else 1
        if index == 0:
            take_milestones(path, table.width // 2, milestones)
        else:
            sample_pose(ink, &pose, table.width // 2, milestones)
        if not add_pose(table, record, milestones, scratch):
            return False
    return True


cdef inline void keep_better(Projection* best, const Projection* found) noexcept nogil:
    """The MACs add up."""
    cdef long long macs = best.macs + found.macs
    if found.outcome > best.outcome or (found.outcome == PROJECTED and found.metric < best.metric):
        best[0] = found[0]
    best.macs = macs


cdef inline Projection project_pose(
    const Table* table, int row, bint backwards, const Point* g, bint line, const Selection* selection
) noexcept nogil:
    """The best of its flips, with a map from the template's own pixels."""
    cdef const TriangleRow* h = <TriangleRow*>head_of(table, row)
    cdef const Point* milestones = <const Point*>(h + 1)
    cdef Point[MAX_MILESTONES] posed
    cdef Projection best, found
    cdef int count = table.width // 2, flip
    for flip in range(h.flips):
        if flip or backwards:
            pose_milestones(<const Point*>(h + 1), count, flip, backwards, posed)
            milestones = posed
        found = project(
            g, line, <Triangle*>selection.triangles.data, selection.count, milestones, &h.outlines[backwards], count
        )
        if flip:
            found.map = compose(found.map, flip_map(flip))
            keep_better(&best, &found)
        else:
            best = found
    return best
