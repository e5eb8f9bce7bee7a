# Giving each row of a matrix a column of its own, at the least total cost: the Hungarian method, by shortest paths.
# Each row and each column has a potential. No cost is under the sum of its two, and a chosen cost equals that sum.

from libc.math cimport INFINITY

cdef enum:
    MOST_COLUMNS = 64
    NOBODY = -1


cdef struct Assignment:
    float[MOST_COLUMNS][MOST_COLUMNS] costs
    int rows, columns  # there are no more rows than columns
    int[MOST_COLUMNS] column_of, row_of  # or NOBODY
    float[MOST_COLUMNS] row_potentials, column_potentials


cdef inline void take_cheapest(Assignment* a, int row) noexcept nogil:
    """Give the row its cheapest column, if that is free. Most rows need no more."""
    cdef const float* costs = a.costs[row]
    cdef float least = costs[0]
    cdef int cheapest = 0, column
    for column in range(1, a.columns):
        cheapest = column if costs[column] < least else cheapest
        least = min(least, costs[column])
    a.row_potentials[row], a.column_of[row] = least, NOBODY
    if a.row_of[cheapest] == NOBODY:
        a.row_of[cheapest], a.column_of[row] = row, cheapest


cdef inline void make_way(Assignment* a, int first) noexcept nogil:
    """Give this row a column, by the cheapest chain of other rows that each move to another."""
    cdef float[MOST_COLUMNS] reach  # the extra cost of the cheapest chain to each column
    cdef int[MOST_COLUMNS] reached_from, order  # the first `settled` columns in `order` have their final reach
    cdef float so_far = 0, extra, least
    cdef int settled = 0, row = first, column = 0, nearest, i
    for i in range(a.columns):
        reach[i], reached_from[i], order[i] = INFINITY, first, i
    while row != NOBODY:
        nearest, least = settled, INFINITY
        for i in range(settled, a.columns):
            column = order[i]
            extra = so_far + a.costs[row][column] - a.row_potentials[row] - a.column_potentials[column]
            reached_from[column] = row if extra < reach[column] else reached_from[column]
            reach[column] = min(reach[column], extra)
            nearest = i if reach[column] < least else nearest
            least = min(least, reach[column])
        column = order[nearest]
        order[nearest], order[settled] = order[settled], column
        so_far, row, settled = least, a.row_of[column], settled + 1

    a.row_potentials[first] += so_far
    for i in range(settled - 1):
        a.row_potentials[a.row_of[order[i]]] += so_far - reach[order[i]]
        a.column_potentials[order[i]] -= so_far - reach[order[i]]
    while column != NOBODY:
        row = a.row_of[column] = reached_from[column]
        column, a.column_of[row] = a.column_of[row], column


cdef inline void assign(Assignment* a) noexcept nogil:
    """Fill in `column_of` and `row_of`."""
    cdef int i
    for i in range(a.columns):
        a.row_of[i], a.column_potentials[i] = NOBODY, 0
    for i in range(a.rows):
        take_cheapest(a, i)
    for i in range(a.rows):
        if a.column_of[i] == NOBODY:
            make_way(a, i)
