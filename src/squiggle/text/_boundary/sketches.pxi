# What a board needs to lay out its writing without reading it. Takes Workspace from reading.pxi, all of lending.pxi
# and page.pxi, and `checked_pixel` from arguments.pxi.

cimport numpy as cnp

from squiggle._kernels.common.affine cimport Point, point
from squiggle._kernels.common.box cimport Box
from squiggle._kernels.common.buffer cimport reserve
from squiggle._kernels.common.sorting cimport Keyed
from squiggle._kernels.ink.points cimport points_of
from squiggle._kernels.text.constants cimport SLOPE_REACH
from squiggle._kernels.text.gutters cimport Gutter, find_gutter
from squiggle._kernels.text.lines cimport find_lines
from squiggle._kernels.text.reader cimport Reader, take_strokes
from squiggle._kernels.text.sketches cimport Sketch, group_boxes, restore_level, sketch_stroke
from squiggle._kernels.text.strokes cimport Stroke

import numpy as np


cdef cnp.ndarray checked_rows(given, size_t size):
    rows = np.ascontiguousarray(given, np.float64)
    if rows.ndim != 2 or rows.shape[1] != size // sizeof(double) or not 0 < len(rows) <= 8 * MAX_PAGE_STROKES:
        raise ValueError(f"there must be some rows of {size // sizeof(double)} numbers")
    return rows


def sketch_strokes(strokes, pixel, bint y_up):
    """Return a row for each stroke with points, which is a `Sketch` in pixels with y down."""
    cdef Workspace workspace = borrow_workspace()
    read_page_strokes(strokes, &workspace.ink, checked_pixel(pixel), "the page", MAX_PAGE_STROKES)
    cdef cnp.ndarray rows = np.empty((workspace.ink.strokes, sizeof(Sketch) // sizeof(double)))
    cdef Sketch* sketches = <Sketch*>cnp.PyArray_DATA(rows)
    cdef Point origin = workspace.ink.origin
    cdef Point shift = point(-origin.x / workspace.ink.pixel, (origin.y if y_up else -origin.y) / workspace.ink.pixel)
    cdef const Stroke* cleaned
    cdef int i
    with nogil:
        for i in range(workspace.ink.count if y_up else 0):
            points_of(&workspace.ink)[i].y *= -1
        cleaned = take_strokes(&workspace.reader, &workspace.ink)
        for i in range(workspace.ink.strokes if cleaned else 0):
            sketch_stroke(cleaned + i, shift, sketches + i)
    require(cleaned != NULL)
    return_workspace(workspace)
    return rows


def sketched_lines(sketches):
    """Return the slope of some sketches' writing, and for each a number for its line, which grows downwards."""
    cdef cnp.ndarray rows = checked_rows(sketches, sizeof(Sketch)), numbers = np.empty(len(rows), np.intc)
    cdef const Sketch* given = <Sketch*>cnp.PyArray_DATA(rows)
    cdef int* lines = <int*>cnp.PyArray_DATA(numbers)
    cdef int count = len(rows), i
    cdef Workspace workspace = borrow_workspace()
    cdef Reader* reader = &workspace.reader
    require(reserve(&reader.strokes, count * sizeof(Stroke)))
    require(reserve(&reader.keys, count * sizeof(Keyed) * SLOPE_REACH))
    cdef Keyed* keys = <Keyed*>reader.keys.data
    cdef double slope
    cdef bint found
    with nogil:
        slope = restore_level(given, count, keys, <Stroke*>reader.strokes.data)
        found = find_lines(<Stroke*>reader.strokes.data, count, &reader.bands, keys)
        for i in range(count if found else 0):
            lines[keys[i].number] = <int>keys[i].key
    require(found)
    return_workspace(workspace)
    return slope, numbers


def longest_gutter(boxes, double height):
    """Return the longest gutter between some boxes of writing: the lines that it passes or 0, its x, top and bottom."""
    cdef cnp.ndarray rows = checked_rows(boxes, sizeof(Box))
    cdef const Box* given = <Box*>cnp.PyArray_DATA(rows)
    cdef int count = len(rows)
    cdef Workspace workspace = borrow_workspace()
    cdef Gutter gutter
    cdef bint found
    with nogil:
        found = find_gutter(given, count, height, &workspace.reader.bands, &gutter)
    require(found)
    return_workspace(workspace)
    return gutter.lines, gutter.x, gutter.top, gutter.bottom


def overlapping_groups(boxes):
    """Return for each box the index of the first that a chain of overlaps joins it to."""
    cdef cnp.ndarray rows = checked_rows(boxes, sizeof(Box)), groups = np.empty(len(rows), np.intc)
    cdef const Box* given = <Box*>cnp.PyArray_DATA(rows)
    cdef int* firsts = <int*>cnp.PyArray_DATA(groups)
    cdef int count = len(rows)
    cdef Workspace workspace = borrow_workspace()
    cdef bint found
    with nogil:
        found = group_boxes(given, count, &workspace.reader.tree, firsts)
    require(found)
    return_workspace(workspace)
    return groups
