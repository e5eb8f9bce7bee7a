# The scan of a table of sketches. A sketch is a cloud's ink and tangents, pooled on a small grid.
# Flips are not stored: the input's sketch is flipped instead.

from ...common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, below, floats, if_below, least, load_floats, magnitude, most, mul_add, store,
    transpose,
)
from ...common.table cimport BLOCK, RowHead, Table, append_row, columns_of
from ...ink.symmetries cimport FLIP_X, FLIP_Y
from ..constants cimport CLOUD, GRID, GRID_STEP, SKETCH_BOUND, SKETCH_SLACK, SKETCH_TANGENTS
from .cloud cimport Cloud

cdef enum:
    SKETCH = 3 * GRID * GRID
    SKETCH_SIZE = SKETCH  # the columns after the sketch
    SKETCH_MAY_FLIP
    SKETCH_COLUMNS
    SKETCH_ROOM = (SKETCH_COLUMNS + MAX_LANES - 1) // MAX_LANES * MAX_LANES  # which `take_sketch` fills


cdef inline double sketch_cost_within(double distance) noexcept nogil:
    """Return the sketch cost, without any handicap, above which a cloud is almost never within this distance."""
    return SKETCH_BOUND * distance * distance + SKETCH_SLACK


cdef inline void grid_shares(const float* coordinates, floats* shares) noexcept nogil:
    """Split each point between the two nearest grid lines."""
    cdef floats edge = all_floats((GRID - 1) / 2.0), one = all_floats(1), zero = all_floats(0)
    cdef floats place = least(most(load_floats(coordinates) * all_floats(1 / GRID_STEP), zero - edge), edge) + edge
    cdef int i
    for i in range(GRID):
        shares[i] = most(one - magnitude(place - all_floats(i)), zero)


cdef inline void take_sketch(const Cloud* cloud, float* sketch) noexcept nogil:
    cdef floats[SKETCH_ROOM] totals
    cdef floats[MAX_LANES] lanes
    cdef floats[GRID] across, down
    cdef floats share, u, v
    cdef int first, cell
    for cell in range(SKETCH_ROOM):
        totals[cell] = all_floats(0)
    for first in range(CLOUD // FLOAT_LANES):
        grid_shares(cloud.x + first * FLOAT_LANES, across)
        grid_shares(cloud.y + first * FLOAT_LANES, down)
        u = load_floats(cloud.u + first * FLOAT_LANES) * all_floats(SKETCH_TANGENTS)
        v = load_floats(cloud.v + first * FLOAT_LANES) * all_floats(SKETCH_TANGENTS)
        for cell in range(GRID * GRID):
            share = across[cell % GRID] * down[cell // GRID]
            totals[3 * cell] = totals[3 * cell] + share
            totals[3 * cell + 1] = mul_add(share, u, totals[3 * cell + 1])
            totals[3 * cell + 2] = mul_add(share, v, totals[3 * cell + 2])
    for first in range(SKETCH_ROOM // FLOAT_LANES):
        transpose(totals + first * FLOAT_LANES, lanes)
        for cell in range(1, FLOAT_LANES):
            lanes[0] = lanes[0] + lanes[cell]
        store(sketch + first * FLOAT_LANES, lanes[0])


cdef inline RowHead* append_sketch(Table* table, const Cloud* cloud, float handicap, bint mirror) noexcept nogil:
    """Add a row and return its record to fill in, or NULL if memory ran out."""
    cdef float[SKETCH_ROOM] columns
    cdef int i
    take_sketch(cloud, columns)
    columns[<int>SKETCH_SIZE], columns[<int>SKETCH_MAY_FLIP] = handicap, mirror
    for i in range(SKETCH):  # so that a dot product gives the squared distance
        columns[<int>SKETCH_SIZE] += columns[i] * columns[i]
        columns[i] *= -2
    return append_row(table, columns, 1)


cdef inline floats sketch_products(const float* columns, const float* sketch, int flip) noexcept nogil:
    cdef floats ink = all_floats(0), u = all_floats(0), v = all_floats(0)
    cdef const float* cell
    cdef int across, down, i
    for i in range(GRID * GRID):
        across, down = i % GRID, i // GRID
        across, down = GRID - 1 - across if flip == FLIP_X else across, GRID - 1 - down if flip == FLIP_Y else down
        cell = sketch + 3 * (down * GRID + across)
        ink = mul_add(all_floats(cell[0]), load_floats(columns + 3 * i * BLOCK), ink)
        u = mul_add(all_floats(cell[1]), load_floats(columns + (3 * i + 1) * BLOCK), u)
        v = mul_add(all_floats(cell[2]), load_floats(columns + (3 * i + 2) * BLOCK), v)
    return ink + u - v if flip else ink + u + v


cdef inline void scan_clouds(const Table* table, const float* sketch, float* costs, float* poses) noexcept nogil:
    cdef const float* columns
    cdef floats best, pose, cost, may_flip
    cdef float size = 0
    cdef int row = 0, flip, i
    for i in range(SKETCH):
        size += sketch[i] * sketch[i]
    while row < table.rows:
        columns = columns_of(table, row)
        best, pose = sketch_products(columns, sketch, 0), all_floats(0)
        may_flip = load_floats(columns + SKETCH_MAY_FLIP * BLOCK)
        if below(all_floats(0), may_flip):
            for flip in range(FLIP_X, FLIP_Y + 1):
                cost = sketch_products(columns, sketch, flip) + if_below(may_flip, all_floats(1), all_floats(1e9))
                pose = pose + if_below(cost, best, all_floats(flip) - pose)
                best = least(best, cost)
        store(costs + row, best + load_floats(columns + SKETCH_SIZE * BLOCK) + all_floats(size))
        store(poses + row, pose)
        row += FLOAT_LANES
