# Batch: many glyphs against one template set. Each thread that calls `run` takes the next slice, reads it with the
# GIL and searches it without, so one thread's reading overlaps another's searching.
# Takes Engine from engine.pxi, Shelf from shelf.pxi, `read_ink` from glyph.pxi, and all of workspace.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals

from ._kernels.common.hits cimport Hit, hits_of
from ._kernels.ink.points cimport Ink, release_ink
from ._kernels.catalog cimport Catalog, Work, answer, effort_of

cdef enum:
    SLICE_GLYPHS = 512  # about a millisecond of searching: long against handing over the GIL
    SLICE_EFFORT = 50_000_000  # search what has been read by then, so that memory is bounded and Ctrl-C is heard


@cython.final
@cython.internal
cdef class Slice:
    cdef Ink[SLICE_GLYPHS] inks
    cdef Hit[SLICE_GLYPHS] hits  # a template of -1 where there is no match

    def __dealloc__(self):
        self.release()

    cdef void release(self) noexcept:
        cdef int i
        for i in range(SLICE_GLYPHS):
            release_ink(&self.inks[i])

    cdef bint search(self, const Catalog* catalog, int count, Work* work) noexcept nogil:
        cdef int i
        for i in range(count):
            if not answer(catalog, &self.inks[i], False, 1, work):
                return False
            self.hits[i].template = -1
            if work.hits.count:
                self.hits[i] = hits_of(&work.hits)[0]
        return True


@cython.final
@cython.no_gc
@cython.auto_pickle(False)
cdef class Batch:
    cdef Shelf shelf
    cdef tuple glyphs
    cdef list answers
    cdef Py_ssize_t before, taken, slice_glyphs  # `before` counts the glyphs of earlier loads
    cdef int running
    cdef bint stopped

    def __cinit__(self, Engine engine not None):
        self.glyphs, self.answers = (), []
        self.shelf = engine.current()
        self.shelf.readers += 1

    def __dealloc__(self):
        if self.shelf is not None:
            self.shelf.readers -= 1

    def load(self, tuple glyphs not None, Py_ssize_t workers):
        """Take the next glyphs, once the last have been answered."""
        if self.running:
            raise RuntimeError("the batch is still running")
        self.before, self.taken = len(self.answers), 0
        self.slice_glyphs = min(len(glyphs) // max(workers, 1) + 1, <Py_ssize_t>SLICE_GLYPHS)
        self.answers += [None] * len(glyphs)
        self.glyphs = glyphs

    def run(self):
        """Answer slices until none is left, or another thread has failed."""
        cdef Slice part = Slice.__new__(Slice)
        cdef Workspace workspace = borrow_workspace()
        cdef Py_ssize_t first, end
        self.running += 1
        try:
            while self.taken < len(self.glyphs):
                first, end = self.taken, min(self.taken + self.slice_glyphs, len(self.glyphs))
                self.taken = end
                while first < end and not self.stopped:
                    first += self.answer(first, end, part, &workspace.work)
                    PyErr_CheckSignals()
        except BaseException:
            self.stopped = True
            raise
        finally:
            self.running -= 1
        return_workspace(workspace)

    def results(self):
        return list(self.answers)

    cdef int answer(self, Py_ssize_t first, Py_ssize_t end, Slice part, Work* work) except -1:
        """Answer some glyphs from `first` on, and return how many."""
        cdef const Catalog* catalog = &self.shelf.catalog
        cdef double effort = 0
        cdef int count = 0, i
        cdef bint done
        while first + count < end and effort < SLICE_EFFORT:
            try:
                read_ink(self.glyphs[first + count], &part.inks[count], catalog.settings.pixel)
            except (TypeError, ValueError) as error:
                kind = TypeError if isinstance(error, TypeError) else ValueError
                raise kind(f"glyph {self.before + first + count}: {error}") from None
            effort += effort_of(catalog, &part.inks[count], False, 1)
            count += 1
        with nogil:
            done = part.search(catalog, count, work)
        require(done)
        for i in range(count):
            if part.hits[i].template >= 0:
                self.answers[self.before + first + i] = self.shelf.match(&part.hits[i], part.inks[i].origin)
        if effort >= SLICE_EFFORT:
            part.release()
        return count
