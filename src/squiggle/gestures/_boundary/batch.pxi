# Batch: many glyphs against one template set. Each thread that calls `run` takes the next slice, reads it with the
# GIL and searches it without, so one thread's reading overlaps another's searching.
# Takes Engine from engine.pxi, Snapshot from snapshot.pxi, `read_ink` from glyph.pxi, and all of locks.pxi and
# lending.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.tuple cimport PyTuple_GET_SIZE

from squiggle._kernels.catalog cimport Catalog, Work, answer, effort_of
from squiggle._kernels.common.hits cimport Hit, hits_of
from squiggle._kernels.ink.points cimport Ink, release_ink

cdef enum:
    SLICE_GLYPHS = 512  # about a millisecond of searching, which is much longer than handing over the GIL
    SLICE_EFFORT = 50_000_000  # nanoseconds of search that end a slice, to bound memory and answer Ctrl-C


@cython.final
@cython.internal
cdef class Slice:
    cdef Ink[SLICE_GLYPHS] inks
    cdef Hit[SLICE_GLYPHS] hits  # a hit's template is -1 where the glyph has no match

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
    cdef Snapshot snapshot
    cdef Lock lock  # guards the fields below; `glyphs` and `before` are constant while any thread is running
    cdef tuple glyphs
    cdef list answers
    cdef Py_ssize_t before, taken, slice_glyphs  # `before` counts the glyphs of earlier loads
    cdef int running
    cdef Count failures

    def __cinit__(self, Engine engine not None):
        self.glyphs, self.answers = (), []
        self.snapshot = engine.held()

    def __dealloc__(self):
        if self.snapshot is not None:
            self.snapshot.let_go()

    def load(self, tuple glyphs not None, Py_ssize_t workers):
        """Take the next glyphs. Call it only when all the earlier glyphs have been answered."""
        cdef list blanks = [None] * len(glyphs)
        take_lock(&self.lock)
        try:
            if self.running:
                raise RuntimeError("the batch is still running")
            self.answers += blanks
            self.before, self.taken = len(self.answers) - len(glyphs), 0
            self.slice_glyphs = min(len(glyphs) // max(workers, 1) + 1, <Py_ssize_t>SLICE_GLYPHS)
            self.glyphs, glyphs = glyphs, self.glyphs  # the old ones' finalizers run after the lock is dropped
        finally:
            drop_lock(&self.lock)

    def run(self):
        """Answer slices until none is left, or another thread has failed."""
        cdef Slice part = Slice.__new__(Slice)
        cdef Workspace workspace = borrow_workspace()
        cdef Py_ssize_t first, end
        self.add_running(1)
        try:
            while self.take_slice(&first, &end):
                while first < end and not count_of(&self.failures):
                    first += self.answer(first, end, part, &workspace.work)
                    PyErr_CheckSignals()
        except BaseException:
            count_up(&self.failures)
            raise
        finally:
            self.add_running(-1)
        return_workspace(workspace)

    def results(self):
        cdef list results = []
        take_lock(&self.lock)
        try:
            results.extend(self.answers)
        finally:
            drop_lock(&self.lock)
        return results

    cdef void add_running(self, int threads) noexcept:
        take_lock(&self.lock)
        self.running += threads
        drop_lock(&self.lock)

    cdef bint take_slice(self, Py_ssize_t* first, Py_ssize_t* end) noexcept:
        take_lock(&self.lock)
        first[0], end[0] = self.taken, min(self.taken + self.slice_glyphs, PyTuple_GET_SIZE(self.glyphs))
        self.taken = end[0]
        drop_lock(&self.lock)
        return first[0] < end[0]

    cdef int keep(self, Py_ssize_t first, int count, Slice part) except -1:
        cdef int i
        take_lock(&self.lock)
        try:
            for i in range(count):
                if part.hits[i].template >= 0:
                    self.answers[self.before + first + i] = self.snapshot.match(&part.hits[i], part.inks[i].origin)
        finally:
            drop_lock(&self.lock)
        return 0

    cdef int answer(self, Py_ssize_t first, Py_ssize_t end, Slice part, Work* work) except -1:
        """Answer some glyphs from `first` on, and return how many."""
        cdef const Catalog* catalog = &self.snapshot.catalog
        cdef double effort = 0
        cdef int count = 0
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
        self.keep(first, count, part)
        if effort >= SLICE_EFFORT:
            part.release()
        return count
