# The memory that reading a page of writing needs. Takes nothing from the other parts.

cimport cython

from squiggle._kernels.ink.points cimport Ink, release_ink
from squiggle._kernels.text.reader cimport Reader, memory_of, release_reader

cdef enum:
    MAX_TEXT_STROKES = 10_000  # several full pages, and about a second of work


@cython.final
@cython.internal
cdef class Workspace:
    cdef Ink ink
    cdef Reader reader

    def __dealloc__(self):
        release_ink(&self.ink)
        release_reader(&self.reader)

    cdef inline size_t size(self) noexcept:
        return self.ink.points.size + memory_of(&self.reader)
