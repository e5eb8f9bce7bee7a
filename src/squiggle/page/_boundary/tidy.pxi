# tidy: from a caller's page to its items.
# Takes Workspace, `checked_kinds` and `make_shape` from snap.pxi, and all of page.pxi and lending.pxi.

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport sqrt

from squiggle._kernels.common.affine cimport Point, point
from squiggle._kernels.common.hits cimport score_at
from squiggle._kernels.ink.points cimport Ink, stroke_end, stroke_start
from squiggle._kernels.page.items cimport Item, items_of
from squiggle._kernels.page.page cimport Candidate
from squiggle._kernels.page.tidier cimport TIDIED, Tidier, open_tidier, tidy_some
from squiggle._kernels.snap.figure cimport ALL_KINDS

import numpy as np

cdef enum:
    TIDY_SLICE = 2000  # strokes, candidates or items between checks for Ctrl-C: an ordinary page needs one check


cdef object index_or_none(int index):
    return index if index >= 0 else None


cdef list tidied_items(const Tidier* tidier, list indices):
    cdef list strokes = [[] for _ in range(tidier.items)], items = []
    cdef const Candidate* found
    cdef const Item* item
    cdef int i
    for i in range(tidier.page.count):
        strokes[tidier.page.strokes[i].item] += indices[i]
    for i in range(tidier.items):
        item, shape = items_of(&tidier.page) + i, None
        if item.shape >= 0:
            found = tidier.page.candidates + item.shape
            score = score_at(sqrt(found.cost))
            shape = make_shape(&found.figure, point(0, 0), score, tidier.ink.origin, tidier.ink.pixel)
        ends = index_or_none(item.ends[0]), index_or_none(item.ends[1])
        items.append((tuple(strokes[i]), shape, ends, index_or_none(item.owner)))
    return items


def copy_page(strokes, int layout=UNDECIDED):
    """Return read-only arrays of the strokes that have points, and the layout that they show or else were given."""
    cdef Workspace workspace = borrow_workspace()
    cdef Ink* ink = &workspace.ink
    read_page_points(strokes, ink, "the page", MAX_PAGE_STROKES, layout)
    points = np.frombuffer(ink.points.data[:ink.count * sizeof(Point)] if ink.count else b"").reshape(-1, 2)
    arrays = [points[stroke_start(ink, i):stroke_end(ink, i)] for i in range(ink.strokes)]
    layout = ink.layout
    return_workspace(workspace)
    return [array for array in arrays if len(array)], layout


def pixel_of_page(strokes):
    """Return the size of a pixel in the page's units, as every call that takes the page sees it by default."""
    cdef Workspace workspace = borrow_workspace()
    read_page_points(strokes, &workspace.ink, "the page", MAX_PAGE_STROKES)
    cdef double pixel = page_pixel(&workspace.ink, NULL, 1)
    return_workspace(workspace)
    return pixel


def tidy_page(strokes, kinds, pixel):
    """Tidy a page, and return the fields of each `Item` as a tuple."""
    cdef int allowed = checked_kinds(kinds, ALL_KINDS)
    cdef double unit = checked_pixel(pixel)
    cdef Workspace workspace = borrow_workspace()
    cdef bint enough_memory
    cdef list indices = read_page_strokes(strokes, &workspace.ink, unit, "the page", MAX_PAGE_STROKES)
    require(open_tidier(&workspace.tidier, &workspace.ink, allowed))
    while workspace.tidier.step != TIDIED:
        with nogil:
            enough_memory = tidy_some(&workspace.tidier, TIDY_SLICE)
        require(enough_memory)
        PyErr_CheckSignals()
    items = tidied_items(&workspace.tidier, indices)
    return_workspace(workspace)
    return items
