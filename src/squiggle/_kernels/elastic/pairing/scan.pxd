# The scan of a table of templates that all have one number of strokes. A row's columns are its strokes' starts and
# ends, in the order drawn, so the same rows serve a whole glyph and one that is only begun.

from libc.math cimport sqrtf

from ...common.lanes cimport FLOAT_LANES, all_floats, floats, least, load_floats, most, mul_add, root, store
from ...common.table cimport BLOCK, RowHead, Table, append_row, columns_of
from ..constants cimport UNDER_WAY_COST
from .samples cimport LAST, MOST_PAIRED, Samples

cdef enum:
    END_COLUMNS = 4  # for each stroke


cdef struct Centred:  # the first few of the input's starts and ends
    int points
    float x, y, per_size  # their centre, and one over the root of their squares about it


cdef cppclass Sums:  # over as many of a template's
    floats x, y, squares, products


cdef inline void list_ends(const Samples* s, float* ends) noexcept nogil:
    cdef int i
    for i in range(2 * s.count):
        ends[2 * i], ends[2 * i + 1] = s.x[i % 2 * LAST][i // 2], s.y[i % 2 * LAST][i // 2]


cdef inline RowHead* append_ends(Table* table, const Samples* s) noexcept nogil:
    """Add a row and return its record to fill in, or NULL if memory ran out."""
    cdef float[END_COLUMNS * MOST_PAIRED] ends
    list_ends(s, ends)
    return append_row(table, ends, 1)


cdef inline Centred centre_ends(const float* ends, int points) noexcept nogil:
    cdef float x = 0, y = 0, squares = 1e-6
    cdef int i
    for i in range(points):
        x, y = x + ends[2 * i] / points, y + ends[2 * i + 1] / points
    for i in range(points):
        squares += (ends[2 * i] - x) * (ends[2 * i] - x) + (ends[2 * i + 1] - y) * (ends[2 * i + 1] - y)
    return Centred(points, x, y, 1 / sqrtf(squares))


cdef inline void add_end(const float* ends, const float* columns, int i, Sums* h) noexcept nogil:
    cdef floats x = load_floats(columns + 2 * i * BLOCK), y = load_floats(columns + (2 * i + 1) * BLOCK)
    h.x, h.y, h.squares = h.x + x, h.y + y, h.squares + mul_add(x, x, y * y)
    h.products = h.products + mul_add(x, all_floats(ends[2 * i]), y * all_floats(ends[2 * i + 1]))


cdef inline floats misfit_of(const Centred* g, const Sums* h) noexcept nogil:
    """Return the RMS distance between the points, once both sets are centred and have unit radius."""
    cdef floats squares = h.squares - mul_add(h.x, h.x, h.y * h.y) * all_floats(<float>1 / g.points)
    cdef floats products = h.products - mul_add(h.x, all_floats(g.x), h.y * all_floats(g.y))
    cdef floats cosine = products * all_floats(g.per_size) / root(most(squares, all_floats(1e-6)))
    return root(most(mul_add(cosine, all_floats(-2), all_floats(2)), all_floats(0)))


cdef inline void scan_ends(
    const Table* table, const Samples* s, bint under_way, float factor, float* costs
) noexcept nogil:
    """Compare the strokes with each row's first ones. If the last may be `under_way`, its end need not count."""
    cdef float[END_COLUMNS * MOST_PAIRED] ends
    cdef const float* columns
    cdef floats cost
    cdef Sums h
    cdef int row = 0, last = 2 * s.count - 1, i
    list_ends(s, ends)
    cdef Centred begun = centre_ends(ends, last), whole = centre_ends(ends, last + 1)
    while row < table.rows:
        columns = columns_of(table, row)
        h.x = h.y = h.squares = h.products = all_floats(0)
        for i in range(last):
            add_end(ends, columns, i, &h)
        cost = misfit_of(&begun, &h) + all_floats(UNDER_WAY_COST) if under_way else all_floats(2)
        add_end(ends, columns, last, &h)
        store(costs + row, least(cost, misfit_of(&whole, &h)) * all_floats(factor))
        row += FLOAT_LANES
