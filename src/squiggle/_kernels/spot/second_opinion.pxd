# A match looked at again, as a picture. A path's 24 points blur an intricate glyph, so that idle loops can pass for
# it; their pictures differ. Only a window that is about to be held pays for this.

from libc.math cimport pow

from ..catalog cimport describe_cleaned
from ..common.affine cimport Affine
from ..common.hits cimport Hit
from ..elastic.constants cimport PICTURE_FLOOR, PICTURE_SCALE
from ..elastic.index.tables cimport PictureRow
from ..elastic.picture.distance cimport picture_distance
from ..elastic.picture.marks cimport take_marks
from ..elastic.picture.picture cimport Picture, draw_picture
from ..elastic.search.second_look cimport picture_of, picture_say, pose_for
from ..elastic.views cimport Views
from ..ink.polyline cimport Polyline
from .constants cimport PICTURE_SHARE
from .matching cimport Matcher
from .windows cimport Window, window_ink


cdef inline bint picture_factor(const Matcher* m, const Window* w, const Hit* hit, double* factor) noexcept nogil:
    """For the distance of the window's `hit`. False means that memory ran out."""
    cdef const PictureRow* row = picture_of(&m.known.catalog.tables[0], hit.template)
    cdef const Polyline* line = &m.work.elastic.readings[0].line
    cdef Views* views = &m.work.elastic.views
    cdef Affine pose = pose_for(row, hit.map)
    cdef Picture picture
    factor[0] = 1
    if row.allowed.stretch:  # a picture cannot see past that
        return True
    if not (window_ink(w, m.ink) and describe_cleaned(m.ink, 0, 0, m.work)):
        return False
    if not take_marks(line, &views.scratch, &views.marks):
        return False
    draw_picture(&views.marks, &pose, &picture)
    cdef double second = PICTURE_SCALE * (picture_distance(&picture, &row.picture) + PICTURE_FLOOR)
    factor[0] = pow(second / max(hit.distance, 1e-9), PICTURE_SHARE * picture_say(line))
    if not row.allowed.skew:  # a picture hides proportions
        factor[0] = max(factor[0], 1.0)
    return True
