# erased_by and enclosed_by: from a caller's stroke and page to the indices of the page's strokes.
# Takes reading and scaling from glyph.pxi, `layout_shown` from layouts.pxi, TINY and `warn_if_scaled` from units.pxi,
# `checked_pixel` from arguments.pxi, and all of page.pxi and lending.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY, fabs

from squiggle._kernels.common.affine cimport Point, minus
from squiggle._kernels.edit.colouring cimport Outline, no_outline, spare_outline, trace_outline
from squiggle._kernels.edit.constants cimport SURE_COST
from squiggle._kernels.edit.erasing cimport (
    KEPT, Eraser, judge_strokes, open_eraser, release_eraser, verdicts_of, weigh_verdicts,
)
from squiggle._kernels.edit.fringe cimport Fringe, judge_doubt, list_doubts, settle_doubts
from squiggle._kernels.edit.legs cimport Legs, load_legs, may_be_writing, release_legs, scratch_cost
from squiggle._kernels.edit.loop cimport Loop, close_loop, encloses
from squiggle._kernels.edit.patch cimport lay_patch
from squiggle._kernels.ink.points cimport FAR_PIXELS, Ink, in_pixels, points_of, release_ink, size_of

cdef enum:
    EDIT_HOLDING_GIL = 2000  # points of a stroke: for fewer, taking the GIL back can cost more than the work
    PAGE_ALLOWANCE = 8  # times the usual memory is kept: a page comes again at each pen-up, and new memory is slow
    STROKES_A_SLICE = 512  # between looks for Ctrl-C: at most some hundredths of a second


@cython.final
@cython.internal
cdef class Workspace:
    cdef Ink stroke
    cdef Ink page  # whose empty strokes keep their places
    cdef Legs legs
    cdef Eraser eraser
    cdef Fringe fringe
    cdef Loop loop

    def __dealloc__(self):
        release_ink(&self.stroke)
        release_ink(&self.page)
        release_legs(&self.legs)
        release_eraser(&self.eraser)

    cdef inline size_t size(self) noexcept:
        cdef size_t of_page = self.page.points.size + self.page.ends.size + self.eraser.verdicts.size
        return self.stroke.points.size + self.legs.memory.size + of_page // PAGE_ALLOWANCE

    cdef bint read(self, stroke, strokes, double pixel) except -1:
        """Read the stroke and the page into the same pixels. Return False if the page is blank, or out of reach."""
        cdef Ink* page = &self.page
        if is_collection(stroke):
            stroke = settled(stroke, MAX_POINTS)
        # A long stroke in either decides the layout of the short ones in both.
        cdef int layout = layout_shown(stroke) if is_collection(stroke) else UNDECIDED
        read_page_points(strokes, page, "the page", MAX_PAGE_STROKES, layout)
        read_points(stroke, &self.stroke, page.layout)
        require_points(&self.stroke)
        pixel = page_pixel(page, &self.stroke, pixel)
        scale_ink(&self.stroke, pixel)
        if page.count == 0:
            return False
        scale_canvas(page, pixel)
        if size_of(&self.stroke) <= TINY:  # by itself, it may be the dot of an i
            warn_if_scaled(page, pixel)
        cdef Point shift = in_pixels(page.origin, self.stroke.origin, pixel)
        cdef Point* points = points_of(&self.stroke)
        cdef int i
        for i in range(self.stroke.count):
            points[i] = minus(points[i], shift)
        return max(fabs(shift.x), fabs(shift.y)) < 4 * FAR_PIXELS

    cdef double cost_as_scratch(self) except -1:
        cdef double cost
        require(load_legs(&self.legs, &self.stroke))
        if self.stroke.count < EDIT_HOLDING_GIL:
            return scratch_cost(&self.legs, &self.stroke)
        with nogil:
            cost = scratch_cost(&self.legs, &self.stroke)
        return cost

    cdef int judge_page(self) except -1:
        """Give each of the page's strokes its own verdict. The stroke must have a finite cost as a scratch."""
        cdef int strokes = self.page.strokes, first = 0, end
        require(open_eraser(&self.eraser, strokes))
        lay_patch(&self.eraser.patch, &self.legs)
        cdef Outline outline = no_outline()
        while first < strokes:
            end = min(first + <int>STROKES_A_SLICE, strokes)
            with nogil:
                judge_strokes(&self.eraser, &self.page, first, end)
                trace_outline(&outline, &self.eraser, &self.page, first, end)
            first = end
            PyErr_CheckSignals()
        spare_outline(&outline, &self.eraser, strokes)
        return 0

    cdef tuple coloured(self):
        if self.cost_as_scratch() == INFINITY:
            return ()
        self.judge_page()
        return tuple([i for i in range(self.page.strokes) if verdicts_of(&self.eraser)[i].in_outline])

    cdef tuple erased(self):
        cdef double cost = self.cost_as_scratch()
        cdef int strokes = self.page.strokes, dots, i
        if cost == INFINITY:
            return ()
        self.judge_page()
        if not weigh_verdicts(&self.eraser, strokes, may_be_writing(&self.legs, cost)):
            return ()
        list_doubts(&self.fringe, &self.eraser, &self.page)
        for dots in range(2):
            for i in range(self.fringe.count):
                if self.fringe.is_dot[i] == dots:
                    with nogil:
                        judge_doubt(&self.fringe, i, &self.eraser, &self.page)
                    PyErr_CheckSignals()
        settle_doubts(&self.fringe, &self.eraser)
        return tuple([i for i in range(strokes) if verdicts_of(&self.eraser)[i].fate != KEPT])

    cdef tuple enclosed(self):
        cdef bint[STROKES_A_SLICE] inside
        cdef list found = []
        cdef int first = 0, count, i
        if self.cost_as_scratch() < SURE_COST or not close_loop(&self.loop, self.legs.points, self.legs.point_count):
            return ()
        while first < self.page.strokes:
            count = min(self.page.strokes - first, <int>STROKES_A_SLICE)
            with nogil:
                for i in range(count):
                    inside[i] = encloses(&self.loop, &self.page, first + i)
            found += [first + i for i in range(count) if inside[i]]
            first += count
            PyErr_CheckSignals()
        return tuple(found)


def erased_by(stroke, strokes, *, pixel=1.0):
    """Return the indices of the strokes that a scratch-out gesture erases, as a sorted tuple.

    The tuple is empty if the new stroke is not a scratch-out, or covers nothing.

    Args:
        stroke: The stroke that was just drawn, as (x, y) points.
        strokes: The strokes that were already on the page.
        pixel: The size of one screen pixel in the ink's units. At 1, it is estimated if the page is in other units.
    """
    cdef double unit = checked_pixel(pixel)
    cdef Workspace workspace = borrow_workspace()
    found = workspace.erased() if workspace.read(stroke, strokes, unit) else ()
    return_workspace(workspace)
    return found


def is_scratch(stroke, *, pixel=1.0):
    """Whether the stroke could erase anything. Most ink cannot, which spares a board the search for what is near."""
    cdef double unit = checked_pixel(pixel)
    cdef Workspace workspace = borrow_workspace()
    workspace.read(stroke, (), unit)
    found = workspace.cost_as_scratch() < INFINITY
    return_workspace(workspace)
    return found


def coloured_by(stroke, strokes, *, pixel=1.0):
    """The indices of the `strokes` whose outline this one colours in, which `erased_by` therefore spares."""
    cdef double unit = checked_pixel(pixel)
    cdef Workspace workspace = borrow_workspace()
    found = workspace.coloured() if workspace.read(stroke, strokes, unit) else ()
    return_workspace(workspace)
    return found


def enclosed_by(stroke, strokes, *, pixel=1.0):
    """Return the indices of the strokes that a lasso selects, as a sorted tuple.

    `stroke` is the lasso, which may have any shape and need not quite close. `strokes` and `pixel` are the same as for
    `erased_by`.
    """
    cdef double unit = checked_pixel(pixel)
    cdef Workspace workspace = borrow_workspace()
    found = workspace.enclosed() if workspace.read(stroke, strokes, unit) else ()
    return_workspace(workspace)
    return found
