# The input's picture against the templates': its distance from one of them, and which of them look most like it.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY, sqrt
from libc.stdlib cimport abs

from ...common.affine cimport Affine, compose
from ...common.buffer cimport release
from ...common.lanes cimport fetch_all
from ...common.shortlist cimport Shortlist, offer, offer_new, open_shortlist, slots_of
from ...common.table cimport head_of
from ..constants cimport FINALISTS, GLANCE_REACH, MISCOUNT, THUMB_SHORTLIST
from ..index.tables cimport THUMBNAILS, Index, PictureRow, ThumbRow, picture_at, rows_in
from ..picture.distance cimport PackedPicture, glance_distance, picture_distance
from ..picture.marks cimport to_marks
from ..picture.picture cimport Picture, draw_picture
from ..picture.thumbnail cimport Thumbnail, take_thumbnail, thumbnail_cost
from ..views cimport Views


cdef struct Pictures:
    Picture picture  # of the input as it was drawn
    Affine to_frame  # from the input's pixels to its picture's frame
    int[THUMB_SHORTLIST] seen_rows  # the pictures that it has been compared with
    float[THUMB_SHORTLIST] seen_distances
    int seen
    Shortlist shortlist


cdef inline void release_pictures(Pictures* s) noexcept nogil:
    release(&s.shortlist.slots)


cdef inline void draw_input(Pictures* s, const Views* views) noexcept nogil:
    """Draw the input's picture. `take_views_marks` must have been called."""
    cdef Affine upright = Affine(1, 0, 0, 0, 1, 0)
    s.to_frame, s.seen = compose(draw_picture(&views.marks, &upright, &s.picture), to_marks(views.line)), 0


cdef inline float upright_distance(Pictures* s, const Index* index, int row) noexcept nogil:
    """Return the distance from the picture in this row, and remember it."""
    cdef int i
    for i in range(s.seen):
        if s.seen_rows[i] == row:
            return s.seen_distances[i]
    cdef float distance = picture_distance(&s.picture, &picture_at(index, row).picture)
    if s.seen < THUMB_SHORTLIST:
        s.seen_rows[s.seen], s.seen_distances[s.seen] = row, distance
        s.seen += 1
    return distance


cdef inline Affine undoing(Affine map) noexcept nogil:
    """Return the inverse of the turn or flip that is nearest to the map."""
    cdef double hand = 1 if map.xx * map.yy >= map.xy * map.yx else -1
    cdef double along = map.xx + hand * map.yy, across = map.yx - hand * map.xy
    cdef double size = sqrt(along * along + across * across)
    if not 0 < size < INFINITY:
        return Affine(1, 0, 0, 0, 1, 0)
    return Affine(along / size, across / size, 0, -hand * across / size, hand * along / size, 0)


cdef inline Affine pose_for(const PictureRow* row, Affine map) noexcept nogil:
    """Return the turn or flip that aligns the input with the template, among those that the template allows."""
    cdef Affine pose = undoing(map)
    cdef bint flipped = pose.xx * pose.yy < pose.xy * pose.yx
    if row.allowed.rotate and (row.allowed.mirror or not flipped):
        return pose
    if flipped and row.allowed.mirror:
        return Affine(1, 0, 0, 0, -1, 0) if pose.xx > 0 else Affine(-1, 0, 0, 0, 1, 0)
    return Affine(1, 0, 0, 0, 1, 0)


cdef inline float posed_distance(
    Pictures* s, const Index* index, const Views* views, int row, Affine pose, Affine* to_frame
) noexcept nogil:
    """Return the distance from the picture in this row, with the input in this pose."""
    cdef Picture posed
    if pose.xx == 1 and pose.yy == 1:
        to_frame[0] = s.to_frame
        return upright_distance(s, index, row)
    to_frame[0] = compose(draw_picture(&views.marks, &pose, &posed), to_marks(views.line))
    return picture_distance(&posed, &picture_at(index, row).picture)


cdef inline int thumbnails_wanted(const Index* index) noexcept nogil:
    return min(1 + <int>sqrt(rows_in(index, THUMBNAILS)) // 3, <int>THUMB_SHORTLIST)


cdef inline bint scan_thumbnails(Pictures* s, const Index* index, int strokes) noexcept nogil:
    """Compare the pictures of the nearest thumbnails: more of them in a larger library."""
    cdef const ThumbRow* rows = <const ThumbRow*>head_of(index.tables + THUMBNAILS, 0)
    cdef Thumbnail thumbnail
    cdef float[THUMB_SHORTLIST] glances
    cdef float nearest = INFINITY
    cdef int most_miscount = MISCOUNT if strokes > 1 else 0  # one stroke may be any number joined up
    cdef int count = rows_in(index, THUMBNAILS), row, miscount, cost, i
    if not open_shortlist(&s.shortlist, thumbnails_wanted(index), 0):
        return False
    take_thumbnail(&s.picture, &thumbnail)
    for row in range(count):
        miscount = min(abs(rows[row].strokes - strokes), most_miscount)
        cost = thumbnail_cost(&thumbnail, &rows[row].thumbnail) * (MISCOUNT + miscount)
        if cost < s.shortlist.cutoff:
            offer_new(&s.shortlist, cost, row)
    for i in range(s.shortlist.count):
        fetch_all(&picture_at(index, slots_of(&s.shortlist)[i].row).picture, sizeof(PackedPicture))
    for i in range(s.shortlist.count):
        glances[i] = glance_distance(&s.picture, &picture_at(index, slots_of(&s.shortlist)[i].row).picture)
        nearest = min(nearest, glances[i])
    for i in range(s.shortlist.count):
        if glances[i] <= nearest * GLANCE_REACH:
            upright_distance(s, index, slots_of(&s.shortlist)[i].row)
    return True


cdef inline bint find_lookalikes(Pictures* s, const Index* index, int strokes, int* rows, int* count) noexcept nogil:
    """Fill up a list of rows, to FINALISTS at most, with those whose pictures are nearest."""
    cdef int i
    if not (scan_thumbnails(s, index, strokes) and open_shortlist(&s.shortlist, FINALISTS, 0)):
        return False
    for i in range(count[0]):
        offer(&s.shortlist, -1, rows[i], rows[i])
    for i in range(s.seen):
        offer(&s.shortlist, s.seen_distances[i], s.seen_rows[i], s.seen_rows[i])
    count[0] = s.shortlist.count
    for i in range(s.shortlist.count):
        rows[i] = slots_of(&s.shortlist)[i].row
    return True
