# Copying out what the method sees of a glyph, so that the tests can check each stage by itself.

from libc.string cimport memcpy

from ..common.affine cimport Affine
from .constants cimport CLOUD, POINTS
from .path.trace cimport Trace
from .picture.picture cimport PLANE, PLANES, Picture, draw_picture
from .views cimport PLAIN, VIEWS, Views, cloud_view, path_view, take_views_marks


cdef struct Inspection:
    float[VIEWS][2][POINTS] traces  # x and then y
    float[4][CLOUD] cloud  # x, y, and the tangent at twice its angle
    float[PLANES][PLANE] picture
    float overdrawn


cdef inline bint inspect_views(Views* views, Inspection* out) noexcept nogil:
    """False means that memory ran out."""
    cdef Affine upright = Affine(1, 0, 0, 0, 1, 0)
    cdef Picture picture
    cdef int i
    for i in range(VIEWS):
        if path_view(views, i) == NULL:
            return False
        memcpy(out.traces[i], &views.paths[i].trace, sizeof(Trace))
    if cloud_view(views, PLAIN) == NULL or not take_views_marks(views):
        return False
    memcpy(out.cloud, &views.clouds[<int>PLAIN].cloud, sizeof(out.cloud))
    draw_picture(&views.marks, &upright, &picture)
    for i in range(PLANES):
        memcpy(out.picture[i], picture.planes[i].cells, sizeof(out.picture[i]))
    out.overdrawn = views.marks.overdrawn
    return True
