# Pen: recognition while the user draws. The ink is only ever touched with the pen's lock, and a search works on
# features taken beforehand, so threads that share a pen cannot corrupt it.
# Takes Engine from engine.pxi, Snapshot from snapshot.pxi, the readers of numbers and the limits from glyph.pxi,
# `mapped_strokes` from match.pxi, `checked_count` from arguments.pxi, and all of locks.pxi, units.pxi and
# lending.pxi.

cimport cython
from cpython.object cimport PyObject
from libc.math cimport isfinite

from squiggle._kernels.catalog cimport Settings, Work, describe
from squiggle._kernels.common.affine cimport Affine, Point, point, scaling
from squiggle._kernels.ink.digest cimport is_due, settle
from squiggle._kernels.ink.points cimport Ink, in_pixels, origin_for
from squiggle._kernels.ink.taps cimport MAX_STEPS, STEP
from squiggle._kernels.live cimport LiveInk, append_point, clear_live, describe_live, length_with, release_live


@cython.final
@cython.no_gc_clear
@cython.auto_pickle(False)
cdef class Pen:
    """Recognizes one glyph while it is being drawn. Get one from `Recognizer.pen`.

    Call `move` for each pointer position and `lift` after each stroke. Call `guess` at any time, and `finish` when the
    glyph is complete.
    """

    cdef Engine engine
    cdef double pixel
    cdef bint elastic
    cdef Lock lock  # guards all the fields below
    cdef LiveInk live
    cdef int last_passes

    def __cinit__(self, Engine recognizer not None):
        cdef Settings settings = recognizer.copy_settings()
        self.engine, self.pixel, self.elastic = recognizer, settings.pixel, settings.elastic

    def __dealloc__(self):
        release_live(&self.live)

    def move(self, x, y):
        """Add a point, in the ink's units, to the current stroke. After `lift`, this starts a new stroke."""
        cdef Point p
        if not read_plain_number(<PyObject*>x, &p.x):
            p.x = read_number(x, ONE_STROKE, self.count())
        if not read_plain_number(<PyObject*>y, &p.y):
            p.y = read_number(y, ONE_STROKE, self.count())
        take_lock(&self.lock)
        cdef int count = self.live.ink.count
        try:
            if self.append(p):
                return
        finally:
            drop_lock(&self.lock)
        check_finite(p, ONE_STROKE, count)
        if count == MAX_POINTS:
            refuse_count()
        refuse_length(self.pixel)

    def lift(self):
        """End the current stroke."""
        take_lock(&self.lock)
        self.live.down = False
        drop_lock(&self.lock)

    def clear(self):
        """Discard the ink, so that the pen is ready for a new glyph."""
        take_lock(&self.lock)
        clear_live(&self.live)
        drop_lock(&self.lock)

    def guess(self, k=1):
        """Return a list of up to `k` matches for the ink so far, best first, as `Recognizer.rank` does.

        The elastic method also matches the beginnings of templates, so it can recognize a half-drawn glyph.
        """
        return self.answer(checked_count("k", k, 0, MAX_TEMPLATES), False)

    def finish(self):
        """Recognize the ink and clear the pen. Return the best `Match`, or None if there is no match or no ink."""
        take_lock(&self.lock)
        cdef bint doubtful = self.live.ink.count and needs_pixel(&self.live.ink, self.pixel)
        drop_lock(&self.lock)
        if doubtful:
            warn_of_units()
        matches = self.answer(1, True)
        return matches[0] if matches else None

    @property
    def glyph(self):
        """A copy of the ink so far, as a list with an (n, 2) array for each stroke."""
        cdef const Ink* ink = &self.live.ink
        cdef Affine to_caller
        take_lock(&self.lock)
        try:  # copied first, as making an array can run a finalizer that moves this pen
            to_caller = scaling(self.pixel, point(0, 0), ink.origin)
            points, ends = ink.points.data[:ink.count * sizeof(Point)], ink.ends.data[:ink.strokes * sizeof(int)]
        finally:
            drop_lock(&self.lock)
        return mapped_strokes(points, ends, &to_caller)

    @property
    def passes(self):
        """The number of passes over the NTM that the triangle method needed for the last guess."""
        take_lock(&self.lock)
        cdef int passes = self.last_passes
        drop_lock(&self.lock)
        return passes

    cdef int count(self) noexcept:
        take_lock(&self.lock)
        cdef int count = self.live.ink.count
        drop_lock(&self.lock)
        return count

    cdef inline bint append(self, Point p) except -1:
        """Add a point, and return False if it is refused. The caller has the lock."""
        cdef Ink* ink = &self.live.ink
        if is_due(&self.live.digest):
            self.settle()
        if not (isfinite(p.x) and isfinite(p.y)) or ink.count == MAX_POINTS:
            return False
        if ink.count == 0:
            ink.origin = origin_for(p, self.pixel)
        p = in_pixels(p, ink.origin, self.pixel)
        cdef double length = length_with(&self.live, p)
        if not length <= MAX_STEPS * STEP:
            return False
        require(append_point(&self.live, p, length, self.elastic))
        return True

    cdef int settle(self) except -1:
        cdef Workspace workspace = borrow_workspace()
        require(settle(&self.live.digest, &workspace.work.spare, &workspace.work.scratch))
        return return_workspace(workspace)

    cdef inline bint describe(self, const Settings* settings, bint finished, Work* work, Point* origin) except -1:
        """Describe the ink for a search, and return False if there is none."""
        take_lock(&self.lock)
        try:
            if self.live.ink.count == 0:
                return False
            origin[0] = self.live.ink.origin
            work.analysis.selection.passes = 0
            if self.elastic and finished:
                require(describe(settings, &self.live.ink, work))
            else:
                require(describe_live(settings, &self.live, work))
            self.last_passes = work.analysis.selection.passes
            if finished:
                clear_live(&self.live)
            return True
        finally:
            drop_lock(&self.lock)

    cdef list answer(self, int wanted, bint finished):
        cdef Workspace workspace = borrow_workspace()
        cdef Work* work = &workspace.work
        cdef bint predicting = self.elastic and not finished
        cdef Snapshot snapshot = self.engine.held_with_prefixes(workspace) if predicting else self.engine.held()
        cdef const Settings* settings = &snapshot.catalog.settings
        cdef Point origin
        try:
            if settings.pixel != self.pixel or settings.elastic != self.elastic:
                raise RuntimeError("the recognizer was initialized again with other settings: get a new pen")
            if self.describe(settings, finished, work, &origin):
                snapshot.search(NULL, predicting, wanted, work)
                matches = snapshot.matches(work, origin)
            else:
                matches = []
        finally:
            snapshot.let_go()
        return_workspace(workspace)
        return matches
