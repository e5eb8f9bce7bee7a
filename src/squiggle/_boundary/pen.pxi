# Pen: recognition while the user draws. The ink is only ever touched with the GIL held, and a search that lets
# the GIL go works on features taken beforehand, so threads that share a pen cannot corrupt it.

cimport cython
from cpython.object cimport PyObject

from ._kernels.common.affine cimport Point
from ._kernels.elastic.search cimport describe_cloud
from ._kernels.ink.points cimport Ink, in_pixels, origin_for
from ._kernels.catalog cimport PATHS, PREFIXES, Work, search, search_effort
from ._kernels.live cimport LiveInk, append_point, clear_live, describe_live, length_with, release_live
from ._kernels.triangle.regularize cimport MAX_STEPS, STEP


@cython.final
@cython.no_gc_clear
@cython.auto_pickle(False)
cdef class Pen:
    """One glyph in the making. Get one from `Recognizer.pen`."""

    cdef Engine engine
    cdef LiveInk live
    cdef double pixel
    cdef bint elastic
    cdef readonly int passes

    def __cinit__(self, Engine recognizer not None):
        self.engine = recognizer
        self.pixel, self.elastic = recognizer.shelf.catalog.settings.pixel, recognizer.shelf.catalog.settings.elastic

    def __dealloc__(self):
        release_live(&self.live)

    def move(self, x, y):
        """Add a point to the stroke, or begin the next stroke after `lift`."""
        cdef Ink* ink = &self.live.ink
        cdef Point p
        if not read_plain_number(<PyObject*>x, &p.x):
            p.x = read_number(x, ONE_STROKE, ink.count)
        if not read_plain_number(<PyObject*>y, &p.y):
            p.y = read_number(y, ONE_STROKE, ink.count)
        check_finite(p, ONE_STROKE, ink.count)
        if ink.count == MAX_POINTS:
            refuse_count()
        if ink.count == 0:
            ink.origin = origin_for(p, self.pixel)
        p = in_pixels(p, ink.origin, self.pixel)
        cdef double length = length_with(&self.live, p)
        if not length <= MAX_STEPS * STEP:
            refuse_length(self.pixel)
        require(append_point(&self.live, p, length, self.elastic))

    def lift(self):
        """End the stroke."""
        self.live.down = False

    def clear(self):
        """Forget the ink."""
        clear_live(&self.live)

    def guess(self, k=1):
        """The likeliest `k` names so far, as from `rank`. The elastic method also tries templates' beginnings."""
        return self.answer(checked_count("k", k, 0, MAX_TEMPLATES), False)

    def finish(self):
        """What `recognize` answers for the ink, or None if there is no ink. The pen is then clear."""
        if self.live.ink.count:
            warn_if_normalized(&self.live.ink, self.pixel)
        matches = self.answer(1, True)
        return matches[0] if matches else None

    cdef list answer(self, int wanted, bint finished):
        cdef Workspace workspace = borrow_workspace()
        cdef Work* work = &workspace.work
        cdef int paths = PREFIXES if self.elastic and not finished else PATHS
        cdef Shelf shelf = self.engine.with_prefixes(workspace) if paths == PREFIXES else self.engine.current()
        cdef Point origin = self.live.ink.origin
        cdef bint done, long_call = search_effort(&shelf.catalog, paths, wanted) >= LONG_CALL
        if shelf.catalog.settings.pixel != self.pixel or shelf.catalog.settings.elastic != self.elastic:
            raise RuntimeError("the recognizer was initialized again with other settings: get a new pen")
        if self.live.ink.count == 0:
            return_workspace(workspace)
            return []
        require(describe_live(&shelf.catalog.settings, &self.live, work))
        self.passes = work.analysis.selection.passes
        if long_call:
            require(work.tap or not self.elastic or describe_cloud(&work.elastic))
            if finished:
                clear_live(&self.live)
            shelf.readers += 1
            with nogil:
                done = search(&shelf.catalog, paths, wanted, work)
            shelf.readers -= 1
        else:
            done = search(&shelf.catalog, paths, wanted, work)
            if finished:
                clear_live(&self.live)
        require(done)
        matches = shelf.matches(work, origin)
        return_workspace(workspace)
        return matches
