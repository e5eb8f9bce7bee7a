# A thumbnail: a picture at half its resolution, in bytes. Thousands can be scanned, and the right template is among the
# nearest far more often than in a scan of clouds' sketches.

from libc.math cimport sqrtf
from libc.stdlib cimport abs

from ..constants cimport CELLS, THUMB_BENDS, THUMB_UNIT
from .picture cimport ORIENTATIONS, PLANE, ROW, Picture, Plane

cdef enum:
    THUMB_CELLS = CELLS // 2
    THUMB_PLANE = THUMB_CELLS * THUMB_CELLS
    THUMB_BYTES = 128  # the orientations, how much the ink bends, and a few to fill a vector


cdef struct Thumbnail:
    unsigned char[THUMB_BYTES] cells


cdef inline void shrink(const float* cells, float scale, unsigned char* to) noexcept nogil:
    """Keep every second cell each way. The picture is blurred already."""
    cdef int cell, i
    for i in range(THUMB_PLANE):
        cell = (i // THUMB_CELLS * 2 + 1) * ROW + i % THUMB_CELLS * 2 + 1
        to[i] = <unsigned char>min(cells[cell] * scale, 255)


cdef inline void take_thumbnail(const Picture* picture, Thumbnail* thumbnail) noexcept nogil:
    cdef const float* x = &picture.planes[<int>ORIENTATIONS].cells[0]
    cdef const float* y = &picture.planes[ORIENTATIONS + 1].cells[0]
    cdef float scale = THUMB_UNIT / sqrtf(picture.energy + <float>1e-6)
    cdef Plane bends
    cdef int i
    for i in range(ORIENTATIONS):
        shrink(picture.planes[i].cells, scale, thumbnail.cells + i * THUMB_PLANE)
    for i in range(PLANE):
        bends.cells[i] = sqrtf(x[i] * x[i] + y[i] * y[i])
    shrink(bends.cells, scale * THUMB_BENDS, thumbnail.cells + ORIENTATIONS * THUMB_PLANE)
    for i in range((ORIENTATIONS + 1) * THUMB_PLANE, THUMB_BYTES):
        thumbnail.cells[i] = 0


cdef inline int thumbnail_cost(const Thumbnail* g, const Thumbnail* h) noexcept nogil:
    """Compare two thumbnails. Compilers recognize this loop, and emit one instruction for each vector."""
    cdef int total = 0, i
    for i in range(THUMB_BYTES):
        total += abs(<int>g.cells[i] - <int>h.cells[i])
    return total
