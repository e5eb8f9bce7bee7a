# Ink that is not laid out as rows of (x, y): named columns, a row for each coordinate, and OpenCV's contours.
# A short stroke can fit either of two layouts, so the long strokes beside it decide. Where there are none, it is read
# as rows of points, and a warning names the other layout.
# Takes `warn_caller` from warn.pxi.

from libc.math cimport fabs

import numpy as np

cdef enum:
    FEW_CHANNELS = 8  # no ordinary device records more values for a point,
    MOST_CHANNELS = 16  # and none at all has more than this
    MOST_TRANSPOSED = 4  # rows: x, y, time and pressure
    FEW_DOTS = 8

cdef enum:  # A layout is one of the first two, or else what `transposed_layout` gives for [xs, ys].
    UNDECIDED = 0
    POINT_ROWS = -1
    TUPLE_ROWS = 8  # a flag

cdef frozenset NOT_COORDINATES = frozenset("t time timestamp ms frame index id stroke pressure".split())


cdef list columns_named_xy(names):
    """The places of the coordinates among these columns, or nothing if they are simply the first two.

    Without an x and a y, they are the first two that are not named as a time, an index or a pressure.
    """
    lowered = [name.strip().lower() if isinstance(name, str) else None for name in names]
    if lowered.count("x") == lowered.count("y") == 1:
        return [lowered.index("x"), lowered.index("y")]
    if not NOT_COORDINATES.intersection(lowered[:2]):
        return []
    places = [place for place, name in enumerate(lowered) if name not in NOT_COORDINATES]
    if len(places) < 2:
        raise ValueError(f"the columns {list(names)} do not hold two coordinates: name the coordinate columns x and y")
    if len(places) > 2:
        taken = [list(names)[place] for place in places[:2]]
        warn_caller(f"the columns {taken} were read as x and y: to choose, name the coordinate columns x and y")
    return places[:2]


cdef object table_as_array(table):
    """Anything with `__array__`. A data frame gives its columns x and y, if it has them."""
    names = getattr(table, "columns", None)
    if hasattr(names, "__len__"):
        places = columns_named_xy(names)
        if places:
            return np.column_stack([np.asarray(table[list(names)[place]]) for place in places])
    return np.atleast_1d(np.asarray(table))


cdef object records_as_array(records):
    places = columns_named_xy(records.dtype.names) if records.ndim == 1 else []
    return np.column_stack([records[records.dtype.names[place]] for place in places]) if places else records


cdef object named_point(row):
    """A named tuple's x and y first, and then as many values as it had."""
    names = getattr(row, "_fields", None)
    if type(names) is not tuple or names[:2] == ("x", "y") or len(names) != len(row):
        return row
    places = columns_named_xy(names)
    return (row[places[0]], row[places[1]], *row[2:]) if places else row


cdef bint has_other_channels(rows) except -1:
    """Whether some column after the second is plainly no coordinate: a clock's reading, or a fraction beside pixels."""
    cdef double scale, largest, value
    cdef bint fractional
    try:
        scale = max([abs(float(row[i])) for row in rows[:2] for i in range(2)])
        for i in range(2, len(rows[0])):
            largest, fractional = 0, False
            for row in rows[:2]:
                value = row[i]
                if not fabs(value) <= 1000 * (scale + 1):
                    return True
                largest, fractional = max(largest, fabs(value)), fractional or value != 0 and fabs(value) < 1
            if fractional and largest <= 1 and scale > 20:
                return True
    except (TypeError, ValueError, OverflowError, LookupError):
        return True
    return False


cdef bint is_transposed(rows, Py_ssize_t count, Py_ssize_t columns) except -1:
    """Whether this is [xs, ys], perhaps with times and pressures."""
    return 2 <= count <= MOST_TRANSPOSED and columns > FEW_CHANNELS and (
        columns > MOST_CHANNELS or not has_other_channels(rows)
    )


cdef Py_ssize_t width_of_rows(stroke) except -2:
    """The length that all the rows of a list, a tuple or an array share, or -1 if they cannot be [xs, ys]."""
    if cnp.PyArray_Check(stroke):
        if cnp.PyArray_NDIM(stroke) == 2 and 2 <= cnp.PyArray_DIM(stroke, 0) <= MOST_TRANSPOSED:
            return cnp.PyArray_DIM(stroke, 1)
        return -1
    cdef Py_ssize_t width = -1
    rows = stroke[:MOST_TRANSPOSED + 1]  # a copy, which no other thread can shorten
    if not 2 <= len(rows) <= MOST_TRANSPOSED:
        return -1
    for row in rows:
        if not (type(row) is list or type(row) is tuple or (cnp.PyArray_Check(row) and cnp.PyArray_NDIM(row))):
            return -1
        if width >= 0 and len(row) != width:
            return -1
        width = len(row)
    return width


cdef inline int transposed_layout(rows) except -2:
    """Return a layout with the rows' number and type, which all [xs, ys] strokes from one source share."""
    return len(rows) + TUPLE_ROWS * (type(rows) in (list, tuple) and len(rows) > 0 and type(rows[0]) is tuple)


cdef inline int layout_shown(stroke) except -2:
    """The layout that a list, a tuple or an array shows by itself, which for a short stroke is UNDECIDED."""
    if len(stroke) > MOST_TRANSPOSED:
        return POINT_ROWS
    rows = stroke[:]
    return transposed_layout(rows) if is_transposed(rows, len(rows), width_of_rows(rows)) else UNDECIDED


cdef int warn_if_transposed(strokes) except -1:
    """Warn where each stroke had two short rows, and so may be [xs, ys]. Rows that are tuples are surely points."""
    for rows in strokes[:]:  # copies, here and below, which no other thread can shorten
        if not (type(rows) is list or type(rows) is tuple or isinstance(rows, np.ndarray)):
            return 0
        rows = rows[:3]
        if len(rows) != 2 or not (type(rows[0]) is list or isinstance(rows[0], np.ndarray)) or len(rows[0]) <= 2:
            return 0
        if len(rows[0]) > FEW_CHANNELS or has_other_channels(rows):
            return 0
    warn_caller(
        "two rows were read as two points, with their further values ignored; if they are [xs, ys], "
        "pass numpy.column_stack([xs, ys]), and if not, pass only x and y"
    )
    return 0


cdef bint is_contour(array) except -1:
    """Whether an array of the shape (n, 1, 2) is one stroke, as OpenCV has it, and not n dots."""
    if len(array) > FEW_DOTS or (len(array) > 2 and array.dtype in (np.int32, np.float32)):
        return True
    if len(array) > 2:
        warn_caller(
            f"the shape {array.shape} was read as {len(array)} dots; for one stroke pass array[:, 0], "
            "and for dots pass list(array)"
        )
    return False
