# tidy: from a caller's page to its items.
# Takes Workspace, `checked_kinds` and `make_shape` from snap.pxi, and all of page.pxi and lending.pxi.

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport sqrt

from ._kernels.common.affine cimport point
from ._kernels.common.hits cimport score_at
from ._kernels.page.items cimport Item, items_of
from ._kernels.page.page cimport Candidate
from ._kernels.page.tidier cimport TIDIED, Tidier, open_tidier, tidy_some
from ._kernels.snap.figure cimport ALL_KINDS

cdef enum:
    MAX_PAGE_STROKES = 100_000  # as many as `split` takes
    TIDY_SLICE = 2000  # strokes, candidates or items between looks for Ctrl-C: an ordinary page takes the GIL back once


cdef object index_or_none(int index):
    return index if index >= 0 else None


cdef list tidied_items(const Tidier* tidier, list indices, double pixel):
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
            shape = make_shape(&found.figure, point(0, 0), score_at(sqrt(found.cost)), tidier.ink.origin, pixel)
        ends = index_or_none(item.ends[0]), index_or_none(item.ends[1])
        items.append((tuple(strokes[i]), shape, ends, index_or_none(item.owner)))
    return items


def tidy_page(strokes, kinds, pixel):
    """Return the fields of each item."""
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
    items = tidied_items(&workspace.tidier, indices, unit)
    return_workspace(workspace)
    return items
