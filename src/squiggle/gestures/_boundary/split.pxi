# Splitting a canvas into glyphs.
# Takes Engine from engine.pxi, Snapshot and LONG_CALL from snapshot.pxi, SLICE_EFFORT from batch.pxi, Template from
# template.pxi, `make_match` from match.pxi, `require_points` and `scale_canvas` from glyph.pxi, `warn_if_scaled` from
# units.pxi, and all of page.pxi, locks.pxi and lending.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.object cimport PyObject
from libc.string cimport memcpy

from squiggle._kernels.catalog cimport Settings, Work
from squiggle._kernels.common.affine cimport Point
from squiggle._kernels.common.buffer cimport Buffer, release, reserve
from squiggle._kernels.common.hits cimport Hit
from squiggle._kernels.ink.points cimport Ink, drop_empty_strokes, stroke_end, stroke_start
from squiggle._kernels.split.costs cimport Survey
from squiggle._kernels.split.gather cimport Drawing
from squiggle._kernels.split.layout cimport widest_gap_in
from squiggle._kernels.split.parts cimport Found, Parts
from squiggle._kernels.split.splitter cimport Splitter, is_split, memory_of, open_splitter, release_splitter, split_some


@cython.final
@cython.internal
cdef class Canvas:
    """The memory that splitting needs. It is lent to one call at a time, as a workspace is."""

    cdef Splitter splitter
    cdef Buffer points  # in the caller's units
    cdef Buffer numbers  # the caller's index of each stroke that has points
    cdef list empty  # and of those that have none
    cdef Buffer template_gaps

    def __dealloc__(self):
        release_splitter(&self.splitter)
        release(&self.points)
        release(&self.numbers)
        release(&self.template_gaps)

    cdef size_t size(self) noexcept:
        return self.points.size + self.numbers.size + self.template_gaps.size + memory_of(&self.splitter)

    cdef int read(self, strokes, Ink* ink, const Settings* settings) except -1:
        read_page_points(strokes, ink, "the canvas", MAX_PAGE_STROKES)
        require_points(ink)
        self.set_empty_aside(ink)
        require(reserve(&self.points, ink.count * sizeof(Point)))
        memcpy(self.points.data, ink.points.data, ink.count * sizeof(Point))
        cdef double pixel = page_pixel(ink, NULL, settings.pixel)
        if settings.min_size > 0:  # one that was chosen in large units would make every part of a shrunk canvas a tap
            pixel = min(pixel, settings.pixel)
        scale_canvas(ink, pixel)
        return warn_if_scaled(ink, pixel)

    cdef int set_empty_aside(self, Ink* ink) except -1:
        require(reserve(&self.numbers, ink.strokes * sizeof(int)))
        cdef int stroke
        self.empty = [stroke for stroke in range(ink.strokes) if stroke_end(ink, stroke) == stroke_start(ink, stroke)]
        drop_empty_strokes(ink, <int*>self.numbers.data)
        return 0

    cdef Survey survey(self, Snapshot snapshot, Work* work) except *:
        require(reserve(&self.template_gaps, snapshot.catalog.templates * sizeof(float)))
        cdef float* gaps = <float*>self.template_gaps.data
        cdef Survey survey = Survey(gaps, 0, 1)
        cdef Template template
        cdef float gap
        cdef int index
        for index in range(snapshot.catalog.templates):
            template = snapshot.template(index)
            gap = float_of(&template.widest_gap)
            if gap < 0:  # threads that get here together find the same
                template.fill(&self.splitter.judge.ink)
                gap = widest_gap_in(&self.splitter.judge.ink, work)
                require(gap >= 0)
                share_float(&template.widest_gap, gap)
                PyErr_CheckSignals()
            gaps[index], survey.widest_gap = gap, max(survey.widest_gap, gap)
            survey.most_strokes = max(survey.most_strokes, <int>(len(template.ends) // sizeof(int)))
        return survey

    cdef int split(self, Snapshot snapshot, const Ink* ink, Work* work) except -1:
        cdef Drawing drawing = Drawing(<Point*>self.points.data, <int*>ink.ends.data, ink.pixel)
        cdef bint enough_memory
        require(open_splitter(&self.splitter, ink, drawing, &snapshot.catalog, self.survey(snapshot, work), work))
        require(split_some(&self.splitter, <double>LONG_CALL))
        while not is_split(&self.splitter):
            with nogil:
                enough_memory = split_some(&self.splitter, <double>SLICE_EFFORT)
            require(enough_memory)
            PyErr_CheckSignals()
        return 0

    cdef list results(self, Snapshot snapshot, double pixel):
        cdef const Parts* parts = &self.splitter.parts
        cdef const Found* found
        cdef const Hit* hit
        cdef list results = [], strokes
        cdef int part, stroke
        for part in range(parts.count):
            found = parts.found + part
            stroke, strokes = found.first, [(<int*>self.numbers.data)[found.first]]
            while stroke != found.last:
                stroke = parts.next_stroke[stroke]
                strokes.append((<int*>self.numbers.data)[stroke])
            hit, match = &found.answer.hit, None
            if hit.template >= 0:
                match = make_match(snapshot.template(hit.template), hit, found.answer.origin, pixel)
            results.append((tuple(strokes), match))
        if self.empty:
            results += [((stroke,), None) for stroke in self.empty]
            results.sort()  # no two have the same strokes, so matches are never compared
        return results


cdef Canvas borrow_canvas():
    cdef PyObject* kept = spares()
    cdef Canvas canvas = <Canvas>(<Spares>kept).canvas
    (<Spares>kept).canvas = None
    return Canvas.__new__(Canvas) if canvas is None else canvas


def split_canvas(Engine engine not None, strokes):
    """Each part's strokes and its match."""
    cdef Canvas canvas = borrow_canvas()
    cdef Workspace workspace = borrow_workspace()
    cdef Snapshot snapshot = engine.held()
    try:
        if not snapshot.catalog.settings.elastic:
            raise ValueError("splitting needs the elastic method: make the recognizer with method='elastic'")
        canvas.read(strokes, &workspace.ink, &snapshot.catalog.settings)
        canvas.split(snapshot, &workspace.ink, &workspace.work)
        results = canvas.results(snapshot, workspace.ink.pixel)
    finally:
        snapshot.let_go()
    return_workspace(workspace)
    if canvas.size() <= KEPT_BYTES:
        (<Spares>spares()).canvas = canvas
    return results
