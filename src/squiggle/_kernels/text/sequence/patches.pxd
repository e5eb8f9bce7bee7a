# A coarse picture of a whole line, and the patch of it round a point.
# A patch shows the network what crosses or stands above a piece, whichever stroke that belongs to.

from libc.math cimport sqrt
from libc.string cimport memset

from ...common.affine cimport Point, between, point, squared_distance
from ...common.buffer cimport Buffer, reserve
from ...common.lanes cimport FLOAT_LANES, load_floats, root, store
from ..constants cimport CELL, COLUMNS, GRID_ROWS, PATCH_REACH, ROWS, STEPS
from .pieces cimport Piece


cdef struct Grid:
    float* cells  # [columns][GRID_ROWS]: the root of the length of ink in each
    double left  # of the ink


cdef struct Cell:
    float* corner
    float x, y  # from that corner, in cells


cdef inline Cell cell_at(const Grid* grid, Point at) noexcept nogil:
    cdef double x = max(at.x - grid.left, 0.0) / CELL + COLUMNS // 2 + 1
    cdef double y = min(max(at.y / CELL + GRID_ROWS // 2, 0.0), GRID_ROWS - 1.001)
    return Cell(grid.cells + <size_t>x * GRID_ROWS + <int>y, <float>(x - <size_t>x), <float>(y - <int>y))


cdef inline bint draw_grid(
    const Piece* pieces, int count, double left, double right, Buffer* memory, Grid* grid
) noexcept nogil:
    """False means that memory ran out."""
    cdef size_t size = (<size_t>((right - left) / CELL) + COLUMNS + 4) * GRID_ROWS, at
    if not reserve(memory, size * sizeof(float)):
        return False
    grid.cells, grid.left = <float*>memory.data, left
    memset(grid.cells, 0, size * sizeof(float))
    cdef const Point* points
    cdef Cell cell
    cdef float ink
    cdef int piece, i
    for piece in range(count):
        points = &pieces[piece].points[0]
        for i in range(STEPS):
            cell = cell_at(grid, between(points[i], points[i + 1], 0.5))
            ink = <float>(sqrt(squared_distance(points[i], points[i + 1])) / CELL)
            ink += <float>(0.5 / STEPS) if pieces[piece].count == 1 else 0  # so that a dot shows
            cell.corner[0] += ink * (1 - cell.x) * (1 - cell.y)
            cell.corner[1] += ink * (1 - cell.x) * cell.y
            cell.corner[GRID_ROWS] += ink * cell.x * (1 - cell.y)
            cell.corner[GRID_ROWS + 1] += ink * cell.x * cell.y
    for at in range(size // FLOAT_LANES):
        store(grid.cells + at * FLOAT_LANES, root(load_floats(grid.cells + at * FLOAT_LANES)))
    return True


cdef inline void take_patch(const Grid* grid, Point middle, float* out) noexcept nogil:
    cdef Cell cell = cell_at(grid, point(middle.x, min(max(middle.y, -PATCH_REACH), PATCH_REACH)))
    cdef const float* column = cell.corner - COLUMNS // 2 * GRID_ROWS - ROWS // 2
    cdef float[ROWS + 1] mixed
    cdef int row
    for _ in range(COLUMNS):
        for row in range(ROWS + 1):
            mixed[row] = column[row] + cell.x * (column[GRID_ROWS + row] - column[row])
        for row in range(ROWS):
            out[row] = min(mixed[row] + cell.y * (mixed[row + 1] - mixed[row]), 2)
        column, out = column + GRID_ROWS, out + ROWS
