# Spotter: gestures in a pointer that never lifts. A call keeps the GIL, and runs no Python code from when it has
# caught up with the templates until it has its answer, so threads that share a spotter cannot corrupt it.
# Takes Engine from engine.pxi, Shelf from shelf.pxi, Template from template.pxi, Spot from spot.pxi, the readers of
# numbers and the limits from glyph.pxi, and all of arguments.pxi and workspace.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.object cimport PyObject

from ._kernels.catalog cimport Settings
from ._kernels.common.affine cimport Point, squared_distance
from ._kernels.common.hits cimport Hit, hits_of
from ._kernels.ink.points cimport in_pixels, origin_for
from ._kernels.spot.candidates cimport Candidate, drop_candidate
from ._kernels.spot.matching cimport Matcher
from ._kernels.spot.repertoire cimport (
    Intricacy, Repertoire, join_and_judge, learn, open_repertoire, release_repertoire,
)
from ._kernels.spot.stream cimport Stream, lose_pointer, open_stream, take_sample, take_spot
from ._kernels.spot.under_way cimport guess_gesture
from ._kernels.triangle.regularize cimport MAX_STEPS, STEP

import warnings

cdef enum:
    FRACTIONS = 30  # moves between 0 and 1, which is a second of a webcam, before the units are doubted
    UNITS_SETTLED = -1


@cython.final
@cython.no_gc_clear
@cython.auto_pickle(False)
cdef class Spotter:
    """Finds gestures in the path of a pointer that never lifts. Get one from `Recognizer.spotter`."""

    cdef Engine engine
    cdef Shelf shelf  # the one whose first templates `known` holds
    cdef Repertoire known
    cdef Stream stream
    cdef double pixel
    cdef int fractions  # moves so far, if all were between 0 and 1, or else UNITS_SETTLED

    def __cinit__(self, Engine recognizer not None, *, min_size=40.0, min_score=0.5):
        open_stream(&self.stream, checked_size(min_size), checked_score(min_score))
        if not recognizer.shelf.catalog.settings.elastic:
            raise ValueError("spotting belongs to the elastic method, and this recognizer has the triangle method")
        self.engine, self.pixel = recognizer, recognizer.shelf.catalog.settings.pixel
        self.catch_up()

    def __dealloc__(self):
        release_repertoire(&self.known)

    def move(self, x, y):
        """Take the pointer's next position. Return the `Spot` of a gesture that has just ended, or else None."""
        cdef Stream* stream = &self.stream
        cdef Point p
        if not read_plain_number(<PyObject*>x, &p.x):
            p.x = read_number(x, ONE_STROKE, stream.taken)
        if not read_plain_number(<PyObject*>y, &p.y):
            p.y = read_number(y, ONE_STROKE, stream.taken)
        check_finite(p, ONE_STROKE, stream.taken)
        if self.fractions != UNITS_SETTLED:
            self.judge_units(p)
        cdef Workspace workspace = borrow_workspace()
        self.catch_up()
        if not stream.present:
            stream.track.origin = origin_for(p, self.pixel)
        p = in_pixels(p, stream.track.origin, self.pixel)
        if stream.present and not squared_distance(p, stream.latest) <= (<double>MAX_STEPS * STEP) ** 2:
            refuse_length(self.pixel)
        cdef Matcher matcher = Matcher(&self.known, &workspace.ink, &workspace.work)
        require(take_sample(stream, &matcher, p))
        return self.report(&matcher, workspace)

    def lift(self):
        """The pointer is lost, or the stream is over. Return the first `Spot` that was still waiting, or else None."""
        cdef Workspace workspace = borrow_workspace()
        self.catch_up()
        cdef Matcher matcher = Matcher(&self.known, &workspace.ink, &workspace.work)
        require(lose_pointer(&self.stream, &matcher))
        return self.report(&matcher, workspace)

    def guess(self, k=1):
        """The likeliest `k` names for the gesture under way, as from a pen."""
        cdef int wanted = checked_count("k", k, 0, MAX_TEMPLATES)
        cdef Workspace workspace = borrow_workspace()
        self.catch_up()
        cdef Matcher matcher = Matcher(&self.known, &workspace.ink, &workspace.work)
        require(guess_gesture(&self.stream.track, &matcher, wanted))
        cdef Shelf shelf = self.shelf
        matches = shelf.matches(&workspace.work, self.stream.track.origin)
        return_workspace(workspace)
        return matches

    cdef int judge_units(self, Point p) except -1:
        """A tracker's fractions of its frame would else find nothing, and never say why."""
        if self.pixel != 1 or not (0 <= p.x <= 1 and 0 <= p.y <= 1):
            self.fractions = UNITS_SETTLED
        elif squared_distance(p, self.stream.latest) > 0:
            self.fractions += 1
        if self.fractions == FRACTIONS:
            self.fractions = UNITS_SETTLED
            warnings.warn(
                "the pointer has stayed between 0 and 1, where no gesture can be spotted; if its units are not pixels, "
                "set pixel to the size of one screen pixel in them, such as pixel=1/800",
                UserWarning,
            )
        return 0

    cdef object report(self, const Matcher* matcher, Workspace workspace):
        cdef Candidate won
        cdef bint found
        require(take_spot(&self.stream, matcher, &won, &found))
        return_workspace(workspace)
        return Spot(self.shelf.match(&won.hit, won.origin), won.span.start, won.span.end) if found else None

    cdef inline int catch_up(self) except -1:
        """With the recognizer's templates."""
        cdef Shelf shelf = self.engine.current()
        while shelf is not self.shelf or self.known.catalog.templates < shelf.catalog.templates:
            if shelf is not self.shelf:
                self.change_shelf(shelf)
            self.learn_some()
            PyErr_CheckSignals()
            shelf = self.engine.current()
        return 0

    cdef int change_shelf(self, Shelf shelf) except -1:
        """The gestures that are waiting stay, unless their templates have gone."""
        cdef const Settings* settings = &shelf.catalog.settings
        cdef Hit* hit
        cdef int i
        if settings.pixel != self.pixel or not settings.elastic:
            raise RuntimeError("the recognizer was initialized again with other settings: get a new spotter")
        for i in range(self.stream.pool.count - 1, -1, -1):
            hit = &self.stream.pool.held[i].hit
            hit.template = shelf.find(<Template>self.shelf.templates[hit.template])
            if hit.template < 0:
                drop_candidate(&self.stream.pool, i)
        open_repertoire(&self.known, settings)
        self.shelf = shelf
        return 0

    cdef int learn_some(self) except -1:
        cdef Workspace workspace = borrow_workspace()
        cdef Template template
        cdef int first = self.known.catalog.templates, index
        for index in range(first, min(first + PREFIXED_AT_ONCE, self.shelf.catalog.templates)):
            if self.shelf.link(index).name == REMOVED:  # by another thread; the next shelf will lack it
                break
            template = <Template>self.shelf.templates[index]
            template.fill(&workspace.ink)
            require(learn(&self.known, self.shelf.link(index).name, &workspace.ink, template.allowed, &workspace.work))
        return_workspace(workspace)
        return 0


def intricacy_of(Template template not None):
    """A template as a spotter sees it: "tap", "line" or "shape", and the radians that it turns through."""
    cdef Workspace workspace = borrow_workspace()
    cdef Intricacy found
    template.fill(&workspace.ink)
    require(join_and_judge(&workspace.ink, &workspace.work, &found))
    return_workspace(workspace)
    return "tap" if found.tap else "line" if found.line else "shape", found.turning
