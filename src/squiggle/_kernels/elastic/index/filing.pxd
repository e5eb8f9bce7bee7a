# Filing a template for the elastic method: which rows its symmetries call for, its clouds, picture and strokes.
# A function that returns False ran out of memory.

from ...common.affine cimport Affine, compose, inverse, rotation
from ...common.table cimport append_head
from ...ink.polyline cimport ink_length
from ..cloud.cloud cimport Cloud, pose_cloud
from ..cloud.scan cimport append_sketch
from ..constants cimport CLOSED_GAP, CLOUD_TURNS, LONE_HANDICAP, STRAIGHT_INK, THIN_LOOP
from ..pairing.clearances cimport find_clearances
from ..pairing.samples cimport MOST_PAIRED, Samples, pack_samples, take_samples
from ..pairing.scan cimport append_ends
from ..path.laps cimport find_lap
from ..picture.distance cimport pack_picture
from ..picture.marks cimport to_marks
from ..picture.picture cimport Picture, draw_picture
from ..picture.thumbnail cimport take_thumbnail
from ..views cimport LEGS, PLAIN, ROUND, CloudView, PathView, cloud_view, path_view, take_views_marks
from .path_filing cimport Filing, file_loops, file_path, has_many_strokes
from .tables cimport (
    ARROW_ONES, CLOUDS, JOINT_ONES, MANY_STROKED_ONES, OVERDRAWN_ONES, PICTURES, POSED_ONES, SKETCHES, STROKES,
    THUMBNAILS, CloudRow, PictureRow, SketchRow, StrokesRow, ThumbRow, packed_in,
)


cdef inline bint file_cloud(
    const Filing* f, int view, const Cloud* cloud, Affine from_template
) noexcept nogil:
    """File the template's cloud in this view, and a sketch of it in each turn that it may take."""
    cdef CloudRow* row = <CloudRow*>append_head(f.tables + CLOUDS, f.head)
    if row == NULL:
        return False
    row.from_template, row.cloud = from_template, cloud[0]
    row.rigid, row.joint = not f.allowed.skew, f.views.line.strokes > 1
    row.loop = f.allowed.any_start

    cdef float handicap = 0 if row.joint else LONE_HANDICAP
    cdef SketchRow* sketch
    cdef Cloud turned
    cdef Affine pose
    cdef int turn
    for turn in range(CLOUD_TURNS if f.allowed.rotate else 1):
        turned, pose = cloud[0], rotation(<double>turn / CLOUD_TURNS)
        pose_cloud(&turned, &pose)
        sketch = <SketchRow*>append_sketch(f.tables + SKETCHES + view, &turned, handicap, f.allowed.mirror)
        if sketch == NULL:
            return False
        sketch[0] = SketchRow(f.head, turn)
    return True


cdef inline bint file_view_cloud(const Filing* f, int which) noexcept nogil:
    cdef const CloudView* view = cloud_view(f.views, which)
    return view != NULL and file_cloud(f, which, &view.cloud, inverse(view.to_pixels))


cdef inline bint file_stretched(const Filing* f, bint loops, bint closed) noexcept nogil:
    """File the rows that `stretch` needs. The round view must have been computed."""
    cdef bint single = f.views.line.strokes == 1
    return (
        file_view_cloud(f, ROUND)
        and (not single or (loops and closed) or file_path(f, ROUND, closed))
        and (closed or not single or file_path(f, LEGS, False))
    )


cdef inline bint file_picture(const Filing* f) noexcept nogil:
    cdef PictureRow* row = <PictureRow*>append_head(f.tables + PICTURES, f.head)
    cdef ThumbRow* small = <ThumbRow*>append_head(f.tables + THUMBNAILS, f.head)
    cdef Affine upright = Affine(1, 0, 0, 0, 1, 0)
    cdef Picture picture
    if row == NULL or small == NULL or not take_views_marks(f.views):
        return False
    row.to_frame = compose(draw_picture(&f.views.marks, &upright, &picture), to_marks(f.views.line))
    row.allowed, row.overdrawn = f.allowed, f.views.marks.overdrawn
    row.to_reading, row.arrow, row.strokes = f.to_reading, f.arrow, f.views.line.strokes
    row.straight = ink_length(f.views.line) < STRAIGHT_INK * f.views.line.size and f.views.line.strokes == 1
    pack_picture(&picture, &row.picture)
    take_thumbnail(&picture, &small.thumbnail)
    small.strokes = row.strokes
    row.strokes_row = f.tables[STROKES + row.strokes - 1].rows if row.strokes <= MOST_PAIRED else 0  # filed next
    return row.overdrawn == 0 or append_head(f.tables + OVERDRAWN_ONES, f.head) != NULL


cdef inline bint file_strokes(const Filing* f) noexcept nogil:
    cdef Samples samples
    if f.views.line.strokes > MOST_PAIRED:
        return True
    cdef Affine to_samples = take_samples(f.views.line, &samples)
    find_clearances(&samples)
    cdef StrokesRow* row = <StrokesRow*>append_ends(f.tables + STROKES + samples.count - 1, &samples)
    if row == NULL:
        return False
    row[0] = StrokesRow(f.head, to_samples)
    pack_samples(&samples, packed_in(row))
    return not has_many_strokes(f) or append_head(f.tables + MANY_STROKED_ONES, f.head) != NULL


cdef inline bint file_whole(const Filing* f) noexcept nogil:
    cdef bint loops = f.allowed.any_start and f.views.line.strokes == 1, closed = False
    cdef bint posed = f.allowed.rotate or f.allowed.mirror or f.allowed.stretch
    cdef const PathView* rounded
    if f.allowed.stretch:
        rounded = path_view(f.views, ROUND)
        if rounded == NULL:
            return False
        closed = find_lap(&rounded.trace).gap < CLOSED_GAP and (loops or f.views.widening < THIN_LOOP)
    return (
        file_path(f, PLAIN, closed) and file_view_cloud(f, PLAIN) and file_picture(f) and file_strokes(f)
        and (not loops or file_loops(f))
        and (not f.allowed.stretch or file_stretched(f, loops, closed))
        and (not posed or append_head(f.tables + POSED_ONES, f.head) != NULL)
        and (not f.arrow or append_head(f.tables + ARROW_ONES, f.head) != NULL)
        and (f.views.line.strokes == 1 or append_head(f.tables + JOINT_ONES, f.head) != NULL)
    )
