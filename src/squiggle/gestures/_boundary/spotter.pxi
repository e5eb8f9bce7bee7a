# Spotter: gestures in a pointer that never lifts. A call has the spotter's lock from when it has caught up with the
# templates until it has its answer, so threads that share a spotter cannot corrupt it. It keeps its own list of the
# templates: as a snapshot's reader it would make each `add` copy the snapshot, and then have to learn it all again.
# Takes Engine from engine.pxi, Snapshot from snapshot.pxi, Template from template.pxi, Match and `make_match` from
# match.pxi, Spot from spot.pxi, the readers of numbers and the limits from glyph.pxi, `warn_caller` from warn.pxi, and
# all of arguments.pxi, locks.pxi and lending.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.object cimport PyObject
from libc.limits cimport INT_MAX
from libc.math cimport isfinite

from squiggle._kernels.catalog cimport Settings, Work
from squiggle._kernels.common.affine cimport Point, squared_distance
from squiggle._kernels.common.hits cimport Hit, hits_of
from squiggle._kernels.ink.points cimport in_pixels, origin_for
from squiggle._kernels.ink.taps cimport MAX_STEPS, STEP
from squiggle._kernels.spot.candidates cimport Candidate, drop_candidate
from squiggle._kernels.spot.matching cimport Matcher
from squiggle._kernels.spot.repertoire cimport (
    Intricacy, Repertoire, join_and_judge, learn, open_repertoire, release_repertoire,
)
from squiggle._kernels.spot.stream cimport Stream, miss_frame, open_stream, take_sample, take_spot
from squiggle._kernels.spot.under_way cimport guess_gesture

cdef enum:
    FRACTIONS = 30  # moves with both coordinates from 0 to 1, or a second of a webcam, before a warning about units
    UNITS_SETTLED = -1


@cython.final
@cython.no_gc_clear
@cython.auto_pickle(False)
cdef class Spotter:
    """Finds gestures in the track of a pointer that never lifts, such as a tracked hand or a hovering mouse.

    Get one from `Recognizer.spotter`. Call `move` for each position, `miss` for each frame that has none, and `lift`
    when the track ends.
    """

    cdef Engine engine
    cdef double pixel
    cdef Lock lock  # guards all the fields below
    cdef Snapshot snapshot  # the snapshot from which `templates` was copied
    cdef list templates
    cdef dict names  # the number that each name has in `known`
    cdef Repertoire known  # what has been learned so far, of the first few of `templates`
    cdef Stream stream
    cdef int fractions  # moves so far, if all were between 0 and 1, or else UNITS_SETTLED

    def __cinit__(self, Engine recognizer not None, *, min_size=40.0, min_score=0.5):
        open_stream(&self.stream, checked_size(min_size), checked_score(min_score))
        cdef Settings settings = recognizer.copy_settings()
        if not settings.elastic:
            raise ValueError("spotting needs the elastic method: make the recognizer with method='elastic'")
        self.engine, self.pixel, self.templates, self.names = recognizer, settings.pixel, [], {}
        cdef Workspace workspace = borrow_workspace()
        self.catch_up_and_lock(workspace)
        drop_lock(&self.lock)
        return_workspace(workspace)

    def __dealloc__(self):
        release_repertoire(&self.known)

    def move(self, x, y):
        """Add the pointer's next position. Return a `Spot` if a gesture has just ended, and otherwise None."""
        cdef Point p
        if not read_plain_number(<PyObject*>x, &p.x):
            p.x = read_number(x, ONE_STROKE, self.taken())
        if not read_plain_number(<PyObject*>y, &p.y):
            p.y = read_number(y, ONE_STROKE, self.taken())
        if not (isfinite(p.x) and isfinite(p.y)):
            check_finite(p, ONE_STROKE, self.taken())
        if self.doubts_units(p):
            warn_caller(
                "the pointer has stayed between 0 and 1, where no gesture can be spotted; if its units are not pixels, "
                "set pixel to the size of one screen pixel in them, such as pixel=1/800"
            )
        return self.advance(&p, 0)

    def miss(self, *, max_gap=10):
        """Report a frame in which the pointer was not seen. Return a `Spot` or None, as `move` does.

        Trackers drop frames, so up to `max_gap` missed frames in a row are bridged. Further ones act as `lift`.
        """
        return self.advance(NULL, checked_count("max_gap", max_gap, 0, INT_MAX))

    def lift(self):
        """End the track. Return the first `Spot` not yet reported, or None. Call it again for any further ones."""
        return self.advance(NULL, 0)

    def guess(self, k=1):
        """Return a list of up to `k` matches for the gesture in progress, best first, as `Pen.guess` does."""
        cdef int wanted = checked_count("k", k, 0, MAX_TEMPLATES), i
        cdef list matches = []  # now, as making a list can run a finalizer that moves this spotter
        cdef Workspace workspace = borrow_workspace()
        cdef Work* work = &workspace.work
        cdef Matcher matcher = Matcher(&self.known, &workspace.ink, work)
        self.catch_up_and_lock(workspace)
        try:
            require(guess_gesture(&self.stream.track, &matcher, wanted))
            for i in range(work.hits.count):
                matches.append(self.match(hits_of(&work.hits) + i, self.stream.track.origin))
        finally:
            drop_lock(&self.lock)
        return_workspace(workspace)
        return matches

    cdef long long taken(self) noexcept:
        take_lock(&self.lock)
        cdef long long taken = self.stream.taken
        drop_lock(&self.lock)
        return taken

    cdef inline bint doubts_units(self, Point p) noexcept:
        """Return True, once at most, if the positions seem to be fractions of a frame, in which nothing is found."""
        cdef bint doubts = False
        take_lock(&self.lock)
        if self.fractions != UNITS_SETTLED:
            self.fractions += squared_distance(p, self.stream.latest) > 0
            if self.pixel != 1 or not (0 <= p.x <= 1 and 0 <= p.y <= 1):
                self.fractions = UNITS_SETTLED
            elif self.fractions == FRACTIONS:
                self.fractions, doubts = UNITS_SETTLED, True
        drop_lock(&self.lock)
        return doubts

    cdef inline object advance(self, const Point* position, int max_gap):
        """`position` is NULL where there is no pointer, and only then does `max_gap` count."""
        cdef Workspace workspace = borrow_workspace()
        cdef Matcher matcher = Matcher(&self.known, &workspace.ink, &workspace.work)
        cdef Match match = None
        cdef Candidate won
        cdef bint found = False, taken = True
        self.catch_up_and_lock(workspace)
        try:
            if position == NULL:
                require(miss_frame(&self.stream, &matcher, max_gap))
            else:
                taken = self.follow(position[0], &matcher)
            if taken:
                require(take_spot(&self.stream, &matcher, &won, &found))
            if found:
                match = self.match(&won.hit, won.origin)
        finally:
            drop_lock(&self.lock)
        return_workspace(workspace)
        if not taken:
            refuse_length(self.pixel)
        return Spot(match, won.span.start, won.span.end) if found else None

    cdef inline int catch_up_and_lock(self, Workspace workspace) except -1:
        """Learn the templates as they stand now. Following later changes too might never finish."""
        cdef bint listed = False
        while True:
            take_lock(&self.lock)
            try:
                if not listed:
                    self.list_templates()
                    listed = True
                if self.known.catalog.templates == len(self.templates):
                    return 0
                self.learn_some(workspace)
            except BaseException:
                drop_lock(&self.lock)
                raise
            drop_lock(&self.lock)
            PyErr_CheckSignals()

    # The methods below need the spotter's lock.

    cdef inline bint follow(self, Point p, const Matcher* matcher) except -1:
        """Return False if the point is too far from the last."""
        cdef Stream* stream = &self.stream
        if not stream.present:
            stream.track.origin = origin_for(p, self.pixel)
        p = in_pixels(p, stream.track.origin, self.pixel)
        if stream.present and not squared_distance(p, stream.latest) <= (<double>MAX_STEPS * STEP) ** 2:
            return False
        require(take_sample(stream, matcher, p))
        return True

    cdef inline Match match(self, const Hit* hit, Point origin):
        return make_match(<Template>self.templates[hit.template], hit, origin, self.pixel)

    cdef inline int list_templates(self) except -1:
        cdef int index
        take_lock(&self.engine.lock)
        try:
            if self.engine.snapshot is not self.snapshot or self.snapshot.removed:
                self.change_snapshot(self.engine.current())
            for index in range(<int>len(self.templates), self.snapshot.catalog.templates):
                self.templates.append(self.snapshot.template(index))
        finally:
            drop_lock(&self.engine.lock)
        return 0

    cdef int change_snapshot(self, Snapshot snapshot) except -1:
        """The caller has the engine's lock too. Unreported gestures stay, unless their templates were removed."""
        cdef const Settings* settings = &snapshot.catalog.settings
        cdef Hit* hit
        cdef int i
        if settings.pixel != self.pixel or not settings.elastic:
            raise RuntimeError("the recognizer was initialized again with other settings: get a new spotter")
        for i in range(self.stream.pool.count - 1, -1, -1):
            hit = &self.stream.pool.held[i].hit
            hit.template = snapshot.find(self.snapshot.template(hit.template))
            if hit.template < 0:
                drop_candidate(&self.stream.pool, i)
        open_repertoire(&self.known, settings)
        self.snapshot = snapshot
        self.names.clear()
        del self.templates[:]
        return 0

    cdef int learn_some(self, Workspace workspace) except -1:
        cdef Template template
        cdef int first = self.known.catalog.templates, index, name
        for index in range(first, min(first + PREFIXED_AT_ONCE, <int>len(self.templates))):
            template = <Template>self.templates[index]
            name = self.names.setdefault(template.name, len(self.names))
            template.fill(&workspace.ink)
            require(learn(&self.known, name, &workspace.ink, template.allowed, &workspace.work))
        return 0


def intricacy_of(Template template not None):
    """A template as a spotter sees it: "tap", "line" or "shape", and the radians that it turns through."""
    cdef Workspace workspace = borrow_workspace()
    cdef Intricacy found
    template.fill(&workspace.ink)
    require(join_and_judge(&workspace.ink, &workspace.work, &found))
    return_workspace(workspace)
    return "tap" if found.tap else "line" if found.line else "shape", found.turning
