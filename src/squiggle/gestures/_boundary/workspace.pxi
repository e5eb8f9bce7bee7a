# Workspace: the scratch memory of one call to a recognizer. lending.pxi lends it. Takes Count from locks.pxi.

cimport cython

from squiggle._kernels.catalog cimport Work, release_work
from squiggle._kernels.elastic.api cimport query_size
from squiggle._kernels.ink.points cimport Ink, release_ink

cdef Count workspaces_made


@cython.final
@cython.internal
cdef class Workspace:
    cdef Ink ink
    cdef Ink other_ink  # a template's, while strokes are paired
    cdef Work work
    cdef unsigned int number  # picks the shard through which this call reads the templates (shards.pxi)

    def __cinit__(self):
        self.number = take_number(&workspaces_made)

    def __dealloc__(self):
        release_ink(&self.ink)
        release_ink(&self.other_ink)
        release_work(&self.work)

    cdef inline size_t size(self) noexcept:
        cdef size_t inks = self.ink.points.size + self.other_ink.points.size
        return inks + self.work.path.points.size + query_size(&self.work.query)
