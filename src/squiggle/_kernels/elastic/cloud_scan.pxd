# Comparing the input with templates as clouds: the table of clouds, its scan, and the cloud distance.
# The scan compares sketches: a cloud's ink and tangents, pooled on a small grid.

from libc.math cimport INFINITY, sqrt

from .cloud cimport CLOUD, Cloud
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, least, load_floats, magnitude, most, mul_add, store, sum_floats
from ..common.table cimport BLOCK, RowHead, Table, append_row, columns_of

cdef enum:
    GRID = 3
    SKETCH = 3 * GRID * GRID

cdef extern from *:
    const float GRID_STEP "0.9f"  # radii: nearly all of a rounded cloud lies inside the grid
    const float SKETCH_TANGENTS "2.0f"  # their weight against the ink's, which gives them about equal say
    const float LONE_HANDICAP "35.0f"  # in the scan, for a template of one stroke: it is seldom found as a cloud
    const float RIGID_CLOUD_PRICE "0.7f"  # for a difference in elongation, with skew=False: 2:1 scores under 0.5


cdef struct CloudRow:
    RowHead head
    Cloud cloud
    bint rigid, joint  # joint: drawn in several strokes


cdef inline void open_cloud_table(Table* table) noexcept nogil:
    table.width, table.record_size = SKETCH + 1, sizeof(CloudRow)


cdef inline void grid_shares(const float* coordinates, floats* shares) noexcept nogil:
    """Split each point between the two nearest grid lines."""
    cdef floats edge = all_floats((GRID - 1) / 2.0), one = all_floats(1), zero = all_floats(0)
    cdef floats place = least(most(load_floats(coordinates) * all_floats(1 / GRID_STEP), zero - edge), edge) + edge
    cdef int i
    for i in range(GRID):
        shares[i] = most(one - magnitude(place - all_floats(i)), zero)


cdef inline void take_sketch(const Cloud* cloud, float* sketch) noexcept nogil:
    cdef floats[SKETCH] totals
    cdef floats[GRID] across, down
    cdef floats share, u, v
    cdef int first, cell
    for cell in range(SKETCH):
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
    for cell in range(SKETCH):
        sketch[cell] = sum_floats(totals[cell])


cdef inline bint add_cloud_row(Table* table, const CloudRow* made) noexcept nogil:
    cdef float[SKETCH + 1] columns
    cdef int i
    take_sketch(&made.cloud, columns)
    columns[SKETCH] = 0 if made.joint else LONE_HANDICAP
    for i in range(SKETCH):  # so that a dot product gives the squared distance
        columns[SKETCH] += columns[i] * columns[i]
        columns[i] *= -2
    cdef CloudRow* row = <CloudRow*>append_row(table, columns, 1)
    if row != NULL:
        row[0] = made[0]
    return row != NULL


cdef inline void scan_clouds(const Table* table, const float* sketch, float* costs) noexcept nogil:
    cdef const float* columns
    cdef floats ink, u, v
    cdef float size = 0
    cdef int row = 0, i
    for i in range(SKETCH):
        size += sketch[i] * sketch[i]
    while row < table.rows:
        columns = columns_of(table, row)
        ink, u, v = load_floats(columns + SKETCH * BLOCK), all_floats(size), all_floats(0)
        for i in range(GRID * GRID):
            ink = mul_add(all_floats(sketch[3 * i]), load_floats(columns + 3 * i * BLOCK), ink)
            u = mul_add(all_floats(sketch[3 * i + 1]), load_floats(columns + (3 * i + 1) * BLOCK), u)
            v = mul_add(all_floats(sketch[3 * i + 2]), load_floats(columns + (3 * i + 2) * BLOCK), v)
        store(costs + row, ink + u + v)
        row += FLOAT_LANES


cdef inline float squared_gaps(const Cloud* g, int first, const Cloud* h) noexcept nogil:
    """From FLOAT_LANES segments of `g` to the nearest of `h`, summed. |g - h|^2 is |g|^2 + |h|^2 - 2 g.h."""
    cdef floats times = all_floats(-2), nearest = all_floats(INFINITY), gap
    cdef floats x = load_floats(g.x + first) * times, y = load_floats(g.y + first) * times
    cdef floats u = load_floats(g.u + first) * times, v = load_floats(g.v + first) * times
    cdef int j
    for j in range(CLOUD):
        gap = mul_add(x, all_floats(h.x[j]), mul_add(y, all_floats(h.y[j]), all_floats(h.size[j])))
        nearest = least(nearest, mul_add(u, all_floats(h.u[j]), mul_add(v, all_floats(h.v[j]), gap)))
    return sum_floats(nearest + load_floats(g.size + first))


cdef inline double cloud_distance(const Cloud* g, const CloudRow* row, double limit) noexcept nogil:
    """The RMS distance to the nearest segment of the other cloud, the worse way round; or infinity, over `limit`."""
    cdef const Cloud* h = &row.cloud
    cdef double aspect = g.aspect - h.aspect, shear = g.shear - h.shear
    cdef double price = row.rigid * RIGID_CLOUD_PRICE * (aspect * aspect + shear * shear), from_g = 0, from_h = 0
    cdef double allowed = (limit - price) * (limit - price) * CLOUD
    cdef int part
    if limit <= price:
        return INFINITY
    for part in range(CLOUD // FLOAT_LANES):
        from_g += squared_gaps(g, part * FLOAT_LANES, h)
        if from_g > allowed:
            return INFINITY
        from_h += squared_gaps(h, part * FLOAT_LANES, g)
        if from_h > allowed:
            return INFINITY
    return price + sqrt(max(from_g, from_h, 0.0) / CLOUD)
