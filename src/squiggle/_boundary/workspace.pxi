# Scratch memory, lent to one call at a time and kept for the next.
# Takes nothing from the other parts.

cimport cython

from ._kernels.ink.points cimport Ink, release_ink
from ._kernels.catalog cimport Work, release_work
from ._kernels.snap.search cimport Snapping, release_snapping

cdef enum:
    KEPT_BYTES = 1 << 20  # a workspace that a huge glyph has grown past this is given back


@cython.final
@cython.internal
cdef class Workspace:
    cdef Ink ink
    cdef Work work
    cdef Snapping snapping

    def __dealloc__(self):
        release_ink(&self.ink)
        release_work(&self.work)
        release_snapping(&self.snapping)


cdef Workspace spare_workspace = None


cdef inline Workspace borrow_workspace():
    """A call that fails never hands its workspace back, and the next call makes another."""
    global spare_workspace
    cdef Workspace workspace = spare_workspace
    spare_workspace = None
    return Workspace.__new__(Workspace) if workspace is None else workspace


cdef inline void return_workspace(Workspace workspace) noexcept:
    global spare_workspace
    if workspace.ink.points.size + workspace.work.path.points.size + workspace.work.elastic.scratch.size <= KEPT_BYTES:
        spare_workspace = workspace


cdef inline int require(bint enough_memory) except -1:
    if not enough_memory:
        raise MemoryError
    return 0
