# Splitting a canvas into glyphs.
# Takes Engine from engine.pxi, Shelf and LONG_CALL from shelf.pxi, SLICE_EFFORT from batch.pxi, Template from
# template.pxi, `read_glyph` and `scale_ink` from glyph.pxi, `warn_if_scaled` from units.pxi, and all of workspace.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memcpy

from ._kernels.catalog cimport Work
from ._kernels.common.affine cimport Point
from ._kernels.common.buffer cimport Buffer, release, reserve
from ._kernels.ink.points cimport Ink
from ._kernels.split cimport judge as split_judge, parts as split_parts
from ._kernels.split.splitter cimport Splitter, is_split, open_splitter, release_splitter, split_some

cdef enum:
    MAX_CANVAS_STROKES = 100_000


@cython.final
@cython.internal
cdef class Canvas:
    """Its memory is lent to one call at a time, as a workspace's is."""

    cdef Splitter splitter
    cdef Buffer points  # in the caller's units
    cdef Buffer numbers  # the caller's index of each stroke that has points
    cdef list empty  # and of those that have none

    def __dealloc__(self):
        release_splitter(&self.splitter)
        release(&self.points)
        release(&self.numbers)

    cdef int read(self, strokes, Ink* ink, double pixel) except -1:
        ink.keeps_empty = True  # a call that fails never hands its workspace back
        read_glyph(strokes, ink)
        ink.keeps_empty = False
        if ink.strokes > MAX_CANVAS_STROKES:
            raise ValueError(f"the canvas has {ink.strokes:,} strokes, over the limit of {MAX_CANVAS_STROKES:,}")
        self.set_empty_aside(ink)
        require(reserve(&self.points, ink.count * sizeof(Point)))
        memcpy(self.points.data, ink.points.data, ink.count * sizeof(Point))
        scale_ink(ink, pixel)
        return warn_if_scaled(ink, pixel)

    cdef int set_empty_aside(self, Ink* ink) except -1:
        require(reserve(&self.numbers, ink.strokes * sizeof(int)))
        cdef int* ends = <int*>ink.ends.data
        cdef int kept = 0, stroke
        self.empty = []
        for stroke in range(ink.strokes):
            if ends[stroke] == (ends[kept - 1] if kept else 0):
                self.empty.append(stroke)
            else:
                ends[kept], (<int*>self.numbers.data)[kept] = ends[stroke], stroke
                kept += 1
        ink.strokes = kept
        return 0

    cdef int list_models(self, Shelf shelf) except -1:
        require(reserve(&self.splitter.judge.models, shelf.catalog.templates * sizeof(split_judge.Model)))
        cdef split_judge.Model* model = <split_judge.Model*>self.splitter.judge.models.data
        cdef Template template
        for template in shelf.templates:
            model.drawing.points, model.drawing.ends = template.points, template.ends
            model.drawing.strokes, model.drawing.pixel = <int>(len(template.ends) // sizeof(int)), template.pixel
            model.widest_gap = -1
            model += 1
        return 0

    cdef int split(self, Shelf shelf, const Ink* ink, Work* work) except -1:
        cdef split_judge.Drawing drawing
        cdef bint enough_memory
        drawing.points, drawing.ends = self.points.data, ink.ends.data
        drawing.strokes, drawing.pixel = ink.strokes, shelf.catalog.settings.pixel
        self.list_models(shelf)
        require(open_splitter(&self.splitter, ink, drawing, &shelf.catalog, work))
        require(split_some(&self.splitter, <double>LONG_CALL))
        while not is_split(&self.splitter):
            with nogil:
                enough_memory = split_some(&self.splitter, <double>SLICE_EFFORT)
            require(enough_memory)
            PyErr_CheckSignals()
        return 0

    cdef list results(self, Shelf shelf):
        cdef const split_parts.Parts* parts = &self.splitter.parts
        cdef const split_parts.Found* found
        cdef list results = [], strokes
        cdef int part, stroke
        for part in range(parts.count):
            found = parts.found + part
            stroke, strokes = found.first, [(<int*>self.numbers.data)[found.first]]
            while stroke != found.last:
                stroke = parts.next_stroke[stroke]
                strokes.append((<int*>self.numbers.data)[stroke])
            results.append((tuple(strokes), shelf.match(&found.hit, found.origin) if found.hit.template >= 0 else None))
        if self.empty:
            results += [((stroke,), None) for stroke in self.empty]
            results.sort()  # no two have the same strokes, so matches are never compared
        return results


cdef Canvas spare_canvas = None


def split_canvas(Engine engine not None, strokes):
    """Each part's strokes and its match."""
    global spare_canvas
    cdef Canvas canvas = spare_canvas
    spare_canvas = None
    if canvas is None:
        canvas = Canvas.__new__(Canvas)
    cdef Workspace workspace = borrow_workspace()
    cdef Shelf shelf = engine.current()
    if not shelf.catalog.settings.elastic:
        raise ValueError("splitting needs the elastic method, and this recognizer has the triangle method")
    shelf.readers += 1
    try:
        canvas.read(strokes, &workspace.ink, shelf.catalog.settings.pixel)
        canvas.split(shelf, &workspace.ink, &workspace.work)
        results = canvas.results(shelf)
    finally:
        shelf.readers -= 1
    return_workspace(workspace)
    if canvas.points.size + canvas.splitter.judge.models.size + canvas.splitter.memory[0].size <= KEPT_BYTES:
        spare_canvas = canvas
    return results
