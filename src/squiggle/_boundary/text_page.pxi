# Reading a caller's page of writing into a workspace.
# Takes `read_glyph` and `scale_canvas` from glyph.pxi, `warn_if_scaled` from units.pxi, and `require` from lending.pxi.

cimport cython

from ._kernels.ink.points cimport Ink, release_ink
from ._kernels.text.reader cimport Reader, memory_of, release_reader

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


cdef list read_writing(strokes, Ink* ink, double pixel):
    """Fill `ink` with the strokes that have points. Return the caller's indices that each of them stands for.

    A stroke with no points goes with the one before it, or at the start with the first.
    """
    ink.keeps_empty = True  # a call that fails never hands its workspace back
    read_glyph(strokes, ink)
    ink.keeps_empty = False
    if ink.strokes > MAX_TEXT_STROKES:
        raise ValueError(f"the writing has {ink.strokes:,} strokes, over the limit of {MAX_TEXT_STROKES:,}")
    cdef int* ends = <int*>ink.ends.data
    cdef int kept = 0, stroke
    cdef list indices = [[]]
    for stroke in range(ink.strokes):
        if ends[stroke] > (ends[kept - 1] if kept else 0):
            if kept:
                indices.append([])
            ends[kept], kept = ends[stroke], kept + 1
        indices[-1].append(stroke)
    ink.strokes = kept
    scale_canvas(ink, pixel)
    warn_if_scaled(ink, pixel)
    return indices
