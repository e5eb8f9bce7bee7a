# PackedGlyph: a glyph as a template keeps it, so that a library is read and written with no object for each stroke.
# Takes `read_glyph`, `check_finite` and `refuse_count` from glyph.pxi, and the workspaces from lending.pxi.

cimport cython
from libc.string cimport memcpy

from squiggle._kernels.common.affine cimport Point
from squiggle._kernels.ink.points cimport Ink

cdef str BAD_ENDS = "the strokes' ends must rise from above 0 to the number of points"


@cython.final
@cython.no_gc
@cython.auto_pickle(False)
cdef class PackedGlyph:
    """Native doubles for each x and y, and native ints for the number of points up to the end of each stroke."""

    cdef readonly bytes points, ends

    def __cinit__(self, bytes points not None, bytes ends not None):
        cdef Py_ssize_t count = len(points) // sizeof(Point), strokes = len(ends) // sizeof(int), stroke, i
        cdef int start = 0, end
        cdef Point p
        if count > MAX_POINTS:
            refuse_count()
        if len(points) % sizeof(Point) or len(ends) % sizeof(int):
            raise ValueError("the bytes must hold whole points and whole ends")
        for stroke in range(strokes):
            memcpy(&end, <char*>ends + stroke * sizeof(int), sizeof(int))
            if not start < end <= count:
                raise ValueError(BAD_ENDS)
            for i in range(start, end):
                memcpy(&p, <char*>points + i * sizeof(Point), sizeof(Point))
                check_finite(p, stroke, i - start)
            start = end
        if not 0 < start == count:
            raise ValueError(BAD_ENDS)
        self.points, self.ends = points, ends


cdef inline bytes points_as_bytes(const Ink* ink):
    return ink.points.data[:ink.count * sizeof(Point)]


cdef inline bytes ends_as_bytes(const Ink* ink):
    return ink.ends.data[:ink.strokes * sizeof(int)]


cdef inline PackedGlyph pack_ink(const Ink* ink):
    return PackedGlyph(points_as_bytes(ink), ends_as_bytes(ink))


def pack_glyph(glyph):
    """Return a PackedGlyph of a glyph in any form that `recognize` takes."""
    cdef Workspace workspace = borrow_workspace()
    read_glyph(glyph, &workspace.ink)
    packed = pack_ink(&workspace.ink)
    return_workspace(workspace)
    return packed
