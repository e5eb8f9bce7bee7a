# tidy: from a caller's page to its items.
# Takes Workspace, `checked_kinds` and `make_shape` from snap.pxi, and all of page.pxi and lending.pxi.

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport sqrt

from squiggle._kernels.common.affine cimport Point, point
from squiggle._kernels.common.hits cimport score_at
from squiggle._kernels.ink.points cimport Ink, clear_ink, stroke_end, stroke_start
from squiggle._kernels.page.islands cimport copy_island, copy_stroke, list_islands, merge_near_islands, open_islands
from squiggle._kernels.page.items cimport Item, items_of
from squiggle._kernels.page.page cimport Candidate
from squiggle._kernels.page.tidier cimport TIDIED, Tidier, open_tidier, tidy_some
from squiggle._kernels.snap.figure cimport ALL_KINDS

import numpy as np

cdef enum:
    TIDY_SLICE = 2000  # strokes, candidates or items between checks for Ctrl-C: an ordinary page needs one check


cdef list tidied_items(const Tidier* tidier, list indices):
    """Return the fields of an island's items. `ends` and `owner` name an item by its first stroke, or are None."""
    cdef list strokes = [[] for _ in range(tidier.items)], items = []
    cdef const Candidate* found
    cdef const Item* item
    cdef int i
    for i in range(tidier.page.count):
        strokes[tidier.page.strokes[i].item] += indices[i]
    cdef list firsts = [each[0] for each in strokes] + [None]  # the kernels' -1 picks the None
    for i in range(tidier.items):
        item, shape = items_of(&tidier.page) + i, None
        if item.shape >= 0:
            found = tidier.page.candidates + item.shape
            score = score_at(sqrt(found.cost))
            shape = make_shape(&found.figure, point(0, 0), score, tidier.ink.origin, tidier.ink.pixel)
        items.append((tuple(strokes[i]), shape, firsts[item.ends[0]], firsts[item.ends[1]], firsts[item.owner]))
    return items


cdef int check_page(Workspace workspace, double pixel) except -1:
    """Hold the whole page to its limits, on a copy, since each island is scaled from the caller's units."""
    cdef Ink* copy = &workspace.island
    cdef int i
    clear_ink(copy)
    for i in range(workspace.ink.strokes):
        require(copy_stroke(&workspace.ink, i, copy))
    scale_canvas(copy, page_pixel(copy, NULL, pixel))
    return warn_if_scaled(copy, copy.pixel)


cdef int find_islands(Workspace workspace) except -1:
    cdef bint merged = True
    require(open_islands(&workspace.islands, &workspace.ink))
    while merged:
        merged = merge_near_islands(&workspace.islands)
        PyErr_CheckSignals()
    list_islands(&workspace.islands)
    return 0


cdef list tidy_island(Workspace workspace, int stroke, list indices, int kinds, double pixel):
    """Tidy the island that begins with this stroke, and return what `tidied_items` does."""
    cdef list own = []
    cdef bint enough_memory
    require(copy_island(&workspace.islands, &workspace.ink, stroke, &workspace.island))
    scale_canvas(&workspace.island, page_pixel(&workspace.island, NULL, pixel))
    require(open_tidier(&workspace.tidier, &workspace.island, kinds))
    while workspace.tidier.step != TIDIED:
        with nogil:
            enough_memory = tidy_some(&workspace.tidier, TIDY_SLICE)
        require(enough_memory)
        PyErr_CheckSignals()
    while stroke >= 0:
        own.append(indices[stroke])
        stroke = workspace.islands.links[stroke].next
    return tidied_items(&workspace.tidier, own)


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
    cdef list indices = read_drawn_strokes(strokes, &workspace.ink, "the page", MAX_PAGE_STROKES), items = []
    cdef int i
    check_page(workspace, unit)
    find_islands(workspace)
    for i in range(workspace.ink.strokes):
        if workspace.islands.links[i].parent == i:
            items += tidy_island(workspace, i, indices, allowed, unit)
    return_workspace(workspace)
    items.sort()  # by their strokes alone, since no two items share one
    place = {fields[0][0]: number for number, fields in enumerate(items)}.get
    return [(own, shape, (place(tail), place(tip)), place(owner)) for own, shape, tail, tip, owner in items]
