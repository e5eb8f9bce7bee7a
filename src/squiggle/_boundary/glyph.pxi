# Reading a caller's glyph into an Ink. The caller's code can run inside any slow path and change what is being
# read, so sizes are read again at each step, and items are owned before anything is called on them. Without the
# GIL another thread can do the same at any time, so a list's memory is read only in a critical section on it.
# Takes the tests and limits of layouts from layouts.pxi, `warn_if_scaled` from units.pxi, and FREE_THREADED from
# locks.pxi.

cimport cython
from cpython.object cimport PyObject
from libc.math cimport isfinite
from libc.stdint cimport int32_t, int64_t

from squiggle._kernels.common.affine cimport Point
from squiggle._kernels.common.lanes cimport CACHE_LINE, fetch_soon
from squiggle._kernels.ink.points cimport (
    Ink, append_points, clear_ink, drawn_length, end_stroke, measure_path, points_of, reserve_ink, size_of, to_pixels,
    travel_from,
)
from squiggle._kernels.ink.taps cimport MAX_STEPS, STEP

from collections.abc import Mapping, Set
from itertools import islice

import numpy as np

cdef extern from "Python.h":
    Py_ssize_t fast_size "PySequence_Fast_GET_SIZE" (PyObject*)
    PyObject** fast_items "PySequence_Fast_ITEMS" (PyObject*)
    PyObject** tuple_items "&PyTuple_GET_ITEM" (PyObject*, Py_ssize_t first)
    Py_ssize_t size_of_either "Py_SIZE" (PyObject*)
    bint is_tuple "PyTuple_CheckExact" (PyObject*)
    bint is_list "PyList_CheckExact" (PyObject*)
    bint is_int "PyLong_CheckExact" (PyObject*)
    bint is_float "PyFloat_CheckExact" (PyObject*)
    double float_value "PyFloat_AS_DOUBLE" (PyObject*)
    long int_value "PyLong_AsLongAndOverflow" (PyObject*, int* overflow)

cdef extern from *:
    bint likely(bint)  # Cython defines it for every compiler

cdef enum:
    FETCHED_ROWS = 64  # ahead in a list: about as many as are read while one comes from memory
    FETCHED_LINES = 20  # of an array: an ordinary stroke, fetched before its length is known;
    MOST_FETCHED_LINES = 64  # and a long one, after that. The processor fetches any more by itself
    MAX_POINTS = 1_000_000
    PAGE_GLYPHS = 10  # a page may have the points and the length of so many glyphs: enough for 100,000 real strokes
    MAX_LAZY_COLUMNS = 64  # a point that is an iterator must end, or a stroke of them never would
    ONE_STROKE = -1  # the stroke number of a glyph that was not given as a list of strokes

ctypedef fused Coordinate:
    double
    float
    int64_t
    int32_t


cdef str place(Py_ssize_t stroke, Py_ssize_t index=-1):
    if index < 0:
        return "the glyph" if stroke == ONE_STROKE else f"stroke {stroke}"
    return f"point {index}" if stroke == ONE_STROKE else f"point {index} of stroke {stroke}"


cdef int refuse_count() except -1:
    raise ValueError(f"the glyph is over the limit of {MAX_POINTS:,} points")


cdef int refuse_change(Py_ssize_t stroke) except -1:
    raise ValueError(f"{place(stroke)} changed while it was being read")


cdef int refuse_length(double pixel) except -1:
    raise ValueError(
        f"the path is too long for pixel={pixel:g}: regularizing it would pass the limit of {MAX_STEPS:,} steps; "
        "set pixel to the size of one screen pixel in your units"
    )


cdef int check_page_count(const Ink* ink, Py_ssize_t more) except -1:
    """Only a page may pass a glyph's limit on points, and no single stroke may."""
    if not ink.is_page or more > MAX_POINTS:
        refuse_count()
    if more > PAGE_GLYPHS * MAX_POINTS - ink.count:
        raise ValueError(f"the page is over the limit of {PAGE_GLYPHS * MAX_POINTS:,} points")
    return 0


cdef inline int make_room(Ink* ink, Py_ssize_t more) except -1:
    if more > MAX_POINTS - ink.count:
        check_page_count(ink, more)
    if not reserve_ink(ink, more):
        raise MemoryError
    return 0


# Cython would test each class of a literal tuple in turn, and miss a Ctrl-C that comes in an abstract one's test.
cdef tuple NO_COLLECTIONS = (str, bytes, bytearray, Mapping, Set, np.generic)


cdef bint is_collection(item) except -1:
    if type(item) is tuple or type(item) is list:
        return True
    if cnp.PyArray_Check(item):
        return cnp.PyArray_NDIM(item) > 0
    if type(item) is float or type(item) is int or isinstance(item, NO_COLLECTIONS):
        return False
    return hasattr(type(item), "__iter__") or hasattr(type(item), "__getitem__") or hasattr(item, "__array__")


cdef object settled(item, Py_ssize_t limit):
    """A collection as an array, a list or a tuple. An iterator is read to one item past the limit."""
    if type(item) is tuple or type(item) is list or cnp.PyArray_Check(item):
        return item
    if hasattr(item, "__array__") or isinstance(item, memoryview):
        return table_as_array(item)
    return list(islice(item, limit + 1))


cdef inline object item_at(items, Py_ssize_t index, Py_ssize_t stroke):
    """Return an item that was there a moment ago, or refuse the glyph if other code has removed it since."""
    try:
        return items[index]
    except IndexError:
        refuse_change(stroke)


cdef double read_number(value, Py_ssize_t stroke, Py_ssize_t index) except? -1:
    if not isinstance(value, (str, bytes, bytearray, np.complexfloating, np.void)) and not is_collection(value):
        try:
            return value
        except OverflowError:
            raise ValueError(f"{place(stroke, index)} is too large for a float") from None
        except TypeError:
            pass
    raise TypeError(f"{place(stroke, index)} holds {type(value).__name__} where a real number should be")


cdef Py_ssize_t read_row(row, Point* target, Py_ssize_t stroke, Py_ssize_t index) except -1:
    """Read a point of any kind, and return its number of columns."""
    if not is_collection(row):
        raise TypeError(f"{place(stroke, index)} must be (x, y), not {type(row).__name__}")
    if isinstance(row, tuple):
        row = named_point(row)
    values = settled(row, MAX_LAZY_COLUMNS)
    cdef Py_ssize_t columns = len(values)
    if columns < 2 or (columns > MAX_LAZY_COLUMNS and values is not row):
        raise ValueError(f"{place(stroke, index)} must be (x, y), but has {columns} value{'s' * (columns != 1)}")
    x, y = item_at(values, 0, stroke), item_at(values, 1, stroke)
    target.x = read_number(x, stroke, index)
    target.y = read_number(y, stroke, index)
    return columns


cdef inline void fetch_rows(PyObject** rows, Py_ssize_t count) noexcept:
    cdef Py_ssize_t i
    for i in range(min(count, <Py_ssize_t>FETCHED_ROWS)):
        fetch_soon(rows[i])


cdef inline void fetch_later_object(PyObject* item) noexcept:
    """Objects of one size mostly lie in the order made. A row fills a cache line, and so do its two floats.

    This guess saves a tenth of a call on lists of tuples that are not in the cache, and a wrong one does no harm.
    """
    fetch_soon(<const void*>(<size_t>item + FETCHED_ROWS * CACHE_LINE))


cdef inline bint read_plain_number(PyObject* value, double* target) noexcept:
    cdef int overflow
    if likely(is_float(value)):
        target[0] = float_value(value)
        return True
    if is_int(value):
        target[0] = <double>int_value(value, &overflow)
        return not overflow
    return False


cdef inline bint read_plain_point(PyObject** values, Point* target) noexcept:
    return read_plain_number(values[0], &target.x) and read_plain_number(values[1], &target.y)


cdef inline Py_ssize_t read_plain_row(PyObject* row, Point* target) noexcept:
    """The columns of a list or a tuple that starts with two plain numbers, or else 0."""
    return fast_size(row) if fast_size(row) >= 2 and read_plain_point(fast_items(row), target) else 0


cdef inline Py_ssize_t read_plain_rows(
    PyObject** rows, Py_ssize_t index, Py_ssize_t count, Py_ssize_t columns, Point* target
) noexcept:
    """From `index` on, as long as they are plain and have these `columns`, 2 or more. Return where that ends."""
    cdef PyObject* row
    cdef PyObject** values
    while index < count:
        row = rows[index]
        fetch_later_object(row)
        if likely(is_tuple(row)):
            values = tuple_items(row, 0)
        elif is_list(row) and not FREE_THREADED:
            values = fast_items(row)
        else:
            break
        if size_of_either(row) != columns:
            break
        fetch_later_object(values[0])
        if not read_plain_point(values, target + index):
            break
        index += 1
    return index


cdef inline Py_ssize_t read_owned_row(row, Point* target, Py_ssize_t stroke, Py_ssize_t index) except -1:
    cdef Py_ssize_t columns = 0
    if FREE_THREADED and type(row) is list:
        with cython.critical_section(row):
            columns = read_plain_row(<PyObject*>row, target)
    return columns or read_row(row, target, stroke, index)


cdef int read_rows(rows, Ink* ink, Py_ssize_t stroke) except -1:
    if FREE_THREADED and type(rows) is list:
        with cython.critical_section(rows):
            return read_guarded_rows(rows, ink, stroke)
    if type(rows) is not list and type(rows) is not tuple:  # an array's subclass can give anything as its rows
        raise TypeError(f"{place(stroke)} must be a sequence of points, not {type(rows).__name__}")
    return read_guarded_rows(rows, ink, stroke)


cdef int read_guarded_rows(rows, Ink* ink, Py_ssize_t stroke) except -1:
    cdef Py_ssize_t count = fast_size(<PyObject*>rows), index = 0, columns, expected = 0
    cdef PyObject* row
    make_room(ink, count)
    if FREE_THREADED and fast_size(<PyObject*>rows) != count:  # an allocator that waits suspends the section
        refuse_change(stroke)
    cdef Point* target = points_of(ink) + ink.count
    while index < count:
        row = fast_items(<PyObject*>rows)[index]
        columns = read_plain_row(row, target + index) if is_tuple(row) or (is_list(row) and not FREE_THREADED) else 0
        if not columns:
            owned = <object>row
            columns = read_owned_row(owned, target + index, stroke, index)
            owned = None  # now, since its finalizer could change the list too
            if fast_size(<PyObject*>rows) != count:
                refuse_change(stroke)
        if index and columns != expected:
            raise ValueError(f"ragged rows: {place(stroke, index)} has {columns} values, the first has {expected}")
        expected = columns
        index = read_plain_rows(fast_items(<PyObject*>rows), index + 1, count, columns, target)
    ink.count += <int>count
    return 0


cdef inline void copy_columns(const Coordinate* first, cnp.ndarray array, Py_ssize_t count, Point* target) noexcept:
    cdef Py_ssize_t down = cnp.PyArray_STRIDE(array, 0), across = cnp.PyArray_STRIDE(array, 1), i
    cdef const char* row = <const char*>first
    if down == 2 * sizeof(Coordinate) and across == sizeof(Coordinate):
        for i in range(2 * count):
            (<double*>target)[i] = <double>first[i]
        return
    for i in range(count):
        target[i].x = <double>(<const Coordinate*>(row + i * down))[0]
        target[i].y = <double>(<const Coordinate*>(row + i * down + across))[0]


cdef int read_array(cnp.ndarray array, Ink* ink, Py_ssize_t stroke) except -1:
    if cnp.PyArray_NDIM(array) and cnp.PyArray_DIM(array, 0) == 0:
        return 0
    if cnp.PyArray_NDIM(array) != 2 or cnp.PyArray_DIM(array, 1) < 2:
        raise ValueError(f"{place(stroke)} must have the shape (n, 2), not {(<object>array).shape}")
    cdef Py_ssize_t count = cnp.PyArray_DIM(array, 0)
    make_room(ink, count)
    cdef int kind = cnp.PyArray_TYPE(array)
    cdef bint direct = cnp.PyArray_CheckExact(array) and cnp.PyArray_ISBEHAVED_RO(array)
    cdef bint signed_int = cnp.PyTypeNum_ISSIGNED(kind)
    cdef void* data = cnp.PyArray_DATA(array)
    cdef Point* target = points_of(ink) + ink.count
    if direct and kind == cnp.NPY_DOUBLE:
        copy_columns(<const double*>data, array, count, target)
    elif direct and kind == cnp.NPY_FLOAT:
        copy_columns(<const float*>data, array, count, target)
    elif direct and signed_int and cnp.PyArray_ITEMSIZE(array) == 8:
        copy_columns(<const int64_t*>data, array, count, target)
    elif direct and signed_int and cnp.PyArray_ITEMSIZE(array) == 4:
        copy_columns(<const int32_t*>data, array, count, target)
    else:
        return read_odd_array(array, ink, stroke)
    ink.count += <int>count
    return 0


cdef int read_odd_array(array, Ink* ink, Py_ssize_t stroke) except -1:
    columns = np.asarray(array)[:, :2]
    if columns.dtype.kind == "O":
        return read_rows(columns.tolist(), ink, stroke)
    if columns.dtype.kind not in "fiu":
        raise TypeError(f"{place(stroke)} must hold real numbers, not {columns.dtype}")
    if type(array) is not np.ndarray and np.ma.is_masked(array[:, :2]):
        raise ValueError(f"{place(stroke)} has masked points: drop them first")
    doubles = np.empty(columns.shape)  # a conversion would keep long doubles where they are no wider, as on Windows
    doubles[...] = columns
    return read_array(doubles, ink, stroke)


cdef inline object as_rows(points, Ink* ink):
    """A stroke's points one to a row. A long stroke sets `ink.layout`, and a short one follows it."""
    if cnp.PyArray_Check(points):
        if cnp.PyArray_NDIM(points) == 3 and cnp.PyArray_DIM(points, 1) == 1:
            return points[:, 0]
        if cnp.PyArray_NDIM(points) != 2:
            return records_as_array(points) if points.dtype.names and points.size <= MAX_POINTS else points
    if len(points) > MOST_TRANSPOSED:
        ink.layout = POINT_ROWS
        return points
    rows = points[:MOST_TRANSPOSED + 1]  # a copy, which no other thread can shorten
    cdef Py_ssize_t width = width_of_rows(rows)
    if is_transposed(rows, len(rows), width):
        ink.layout = transposed_layout(rows)
    elif width < 0 or ink.layout != transposed_layout(rows):
        return points
    if width > MAX_POINTS:
        refuse_count()
    return rows.T if cnp.PyArray_Check(rows) else list(zip(*rows[:2]))


cdef int read_stroke(points, Ink* ink, Py_ssize_t stroke) except -1:
    cdef int first = ink.count
    points = as_rows(points, ink)
    if not cnp.PyArray_Check(points):
        read_rows(points, ink, stroke)
    elif cnp.PyArray_NDIM(points) == 1 and cnp.PyArray_TYPE(points) == cnp.NPY_OBJECT:
        read_rows(list(islice(points, MAX_POINTS + 1)), ink, stroke)
    else:
        read_array(points, ink, stroke)
    if ink.count == first:
        if ink.keeps_empty:
            make_room(ink, 0)
            end_stroke(ink)
        return 0
    ink.travel += travel_from(ink, first)
    return close_stroke(ink, first, stroke)


cdef inline bint is_usual_stroke(cnp.ndarray array) noexcept:
    """Whether it is three or more points of packed doubles."""
    if cnp.PyArray_NDIM(array) != 2 or cnp.PyArray_TYPE(array) != cnp.NPY_DOUBLE or not cnp.PyArray_ISCARRAY_RO(array):
        return False
    return cnp.PyArray_DIM(array, 0) > 2 and cnp.PyArray_DIM(array, 1) == 2


cdef inline int append_usual_stroke(cnp.ndarray array, Ink* ink, Py_ssize_t stroke) except -1:
    cdef Py_ssize_t count = cnp.PyArray_DIM(array, 0)
    cdef int first = ink.count
    make_room(ink, count)
    append_points(ink, <const Point*>cnp.PyArray_DATA(array), <int>count)
    return close_stroke(ink, first, stroke)


cdef inline bint read_usual_array(cnp.ndarray array, Ink* ink) except -1:
    """The short way for a whole glyph that is one stroke of packed doubles. False if it is anything else."""
    cdef Py_ssize_t line, lines
    for line in range(FETCHED_LINES):  # before its shape is known, which is as far off in memory as its points are
        fetch_soon(<const void*>(<size_t>cnp.PyArray_DATA(array) + line * CACHE_LINE))
    if not is_usual_stroke(array):
        return False
    lines = cnp.PyArray_DIM(array, 0) * sizeof(Point) // CACHE_LINE + 2
    for line in range(FETCHED_LINES, min(lines, <Py_ssize_t>MOST_FETCHED_LINES)):
        fetch_soon(<const void*>(<size_t>cnp.PyArray_DATA(array) + line * CACHE_LINE))
    append_usual_stroke(array, ink, ONE_STROKE)
    return True


cdef inline bint read_usual_list(list rows, Ink* ink) except -1:
    """The short way for a whole glyph that is one stroke, and starts with a row of plain numbers."""
    cdef Point first
    if FREE_THREADED or len(rows) <= MOST_TRANSPOSED:
        return False
    cdef PyObject** items = fast_items(<PyObject*>rows)
    fetch_rows(items, len(rows))
    if not ((is_tuple(items[0]) or is_list(items[0])) and read_plain_row(items[0], &first)):
        return False
    read_guarded_rows(rows, ink, ONE_STROKE)
    ink.travel = travel_from(ink, 0)
    close_stroke(ink, 0, ONE_STROKE)
    return True


cdef inline int close_stroke(Ink* ink, int first, Py_ssize_t stroke) except -1:
    """End the stroke that began at point `first`. `ink.travel` must include it, and shows if it is not finite."""
    cdef int i
    end_stroke(ink)
    if not isfinite(ink.travel):
        for i in range(first, ink.count):
            check_finite(points_of(ink)[i], stroke, i - first)
    return 0


cdef inline int check_finite(Point p, Py_ssize_t stroke, Py_ssize_t index) except -1:
    if not (isfinite(p.x) and isfinite(p.y)):
        raise ValueError(f"{place(stroke, index)} is ({p.x}, {p.y}): coordinates must be finite, not NaN or infinity")
    return 0


cdef dict find_layout(strokes, Py_ssize_t count, Ink* ink):
    """Set `ink.layout` by the first stroke that shows one, or by short ones whose rows differ in length.

    An iterator can be read only once, so return those that were read, by their numbers, or None if there were none.
    """
    cdef dict consumed = None
    cdef Py_ssize_t stroke, width, earlier_width = 0
    cdef int layout = UNDECIDED
    for stroke in range(count):
        given = item_at(strokes, stroke, ONE_STROKE)
        if not is_collection(given):
            break
        points = settled(given, MAX_POINTS)
        if points is not given:
            consumed = consumed or {}
            consumed[stroke] = points
        layout = layout_shown(points)
        width = width_of_rows(points) if layout == UNDECIDED else 0
        if width > 0 and earlier_width > 0 and width != earlier_width and len(points) == 2:
            if not (transposed_layout(points) & TUPLE_ROWS or has_other_channels(points)):
                layout = transposed_layout(points)  # as points, they would have had the same channels
        if layout != UNDECIDED:
            ink.layout = layout
            break
        if width > 0:
            earlier_width = width if len(points) == 2 and not (width > 2 and has_other_channels(points)) else 0
    return consumed


cdef int read_strokes(strokes, Ink* ink) except -1:
    cdef Py_ssize_t count = len(strokes), stroke
    if count > MAX_POINTS:
        refuse_count()
    cdef dict consumed = find_layout(strokes, count, ink)
    for stroke in range(count):
        points = item_at(strokes, stroke, ONE_STROKE)
        if consumed is not None:
            points = consumed.pop(stroke, points)
        if ink.layout <= UNDECIDED and cnp.PyArray_CheckExact(points) and is_usual_stroke(<cnp.ndarray>points):
            append_usual_stroke(<cnp.ndarray>points, ink, stroke)
            continue
        if not is_collection(points):
            raise TypeError(f"{place(stroke)} must be a sequence of points, not {type(points).__name__}")
        read_stroke(settled(points, MAX_POINTS), ink, stroke)
    if len(strokes) != count:
        refuse_change(ONE_STROKE)
    return 0


cdef int read_items(items, Ink* ink) except -1:
    """Read a list or tuple: of points if its first item starts with a number, and else of strokes."""
    if not items:
        return 0
    given = item_at(items, 0, ONE_STROKE)
    if cnp.PyArray_CheckExact(given) and is_usual_stroke(<cnp.ndarray>given):
        return read_strokes(items, ink)
    if not is_collection(given):
        return read_stroke(items, ink, ONE_STROKE)
    first = settled(given, MAX_POINTS)
    if first is not given:
        items = [first, *items[1:]]
    if len(first) and not is_collection(item_at(first, 0, ONE_STROKE)):
        if not (cnp.PyArray_Check(first) and first.dtype.names):
            return read_stroke(items, ink, ONE_STROKE)
    return read_strokes(items, ink)


cdef int read_points(glyph, Ink* ink, int layout) except -1:
    """Fill `ink` with the glyph in the caller's units. It may have no points. Short strokes may follow `layout`."""
    clear_ink(ink)
    ink.layout = layout
    if layout <= UNDECIDED and cnp.PyArray_CheckExact(glyph) and read_usual_array(<cnp.ndarray>glyph, ink):
        return 0
    if layout <= UNDECIDED and type(glyph) is list and read_usual_list(<list>glyph, ink):
        return 0
    if cnp.PyArray_CheckExact(glyph) and cnp.PyArray_NDIM(glyph) == 2 and cnp.PyArray_DIM(glyph, 0) > 2:
        return read_stroke(glyph, ink, ONE_STROKE)
    if not is_collection(glyph):
        raise TypeError(f"a glyph must be a sequence of (x, y) points or a list of strokes, not {type(glyph).__name__}")
    glyph = settled(glyph, MAX_POINTS)
    if not cnp.PyArray_Check(glyph):
        read_items(glyph, ink)
    elif cnp.PyArray_NDIM(glyph) == 3 and not (cnp.PyArray_DIM(glyph, 1) == 1 and is_contour(glyph)):
        read_strokes(glyph, ink)
    elif cnp.PyArray_NDIM(glyph) == 1 and cnp.PyArray_TYPE(glyph) == cnp.NPY_OBJECT:
        read_items(list(islice(glyph, MAX_POINTS + 1)), ink)
    else:
        read_stroke(glyph, ink, ONE_STROKE)
    if ink.layout <= UNDECIDED and ink.count and ink.count == 2 * ink.strokes and len(glyph):
        warn_if_transposed([glyph] if len(glyph) != ink.strokes else glyph)
    return 0


cdef inline int require_points(const Ink* ink) except -1:
    if ink.count == 0:
        raise ValueError("the glyph has no points")
    return 0


cdef inline int read_glyph(glyph, Ink* ink) except -1:
    read_points(glyph, ink, UNDECIDED)
    return require_points(ink)


cdef inline int scale_ink(Ink* ink, double pixel) except -1:
    to_pixels(ink, pixel)
    if not ink.travel <= MAX_STEPS * STEP and not measure_path(ink) <= MAX_STEPS * STEP:
        refuse_length(pixel)
    return 0


cdef inline int scale_canvas(Ink* ink, double pixel) except -1:
    """Scale ink that is many glyphs. The jumps between its strokes are no length, but they must stay within reach."""
    cdef double longest
    to_pixels(ink, pixel)
    if not ink.travel <= MAX_STEPS * STEP:
        measure_path(ink)
        longest = <double>MAX_STEPS * STEP * min(ink.strokes, <int>PAGE_GLYPHS)
        if not (drawn_length(ink) <= longest and size_of(ink) <= MAX_STEPS * STEP):
            refuse_length(pixel)
    return 0


cdef inline int read_ink(glyph, Ink* ink, double pixel) except -1:
    read_glyph(glyph, ink)
    scale_ink(ink, pixel)
    return warn_if_scaled(ink, pixel)
