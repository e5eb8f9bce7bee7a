# Comparing the input with templates as clouds: the table of clouds, its shortlist, and the cloud distance.
# The shortlist compares sketches: a cloud's ink and tangents, pooled on a small grid.

from libc.math cimport INFINITY

from .cloud cimport CLOUD, Cloud
from .lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, floats, least, load_across, load_floats, magnitude, most, mul_add, root,
    store, sum_floats,
)
from .shortlist cimport Shortlist, offer_lanes
from .table cimport BLOCK, RowHead, Table, append_row, columns_of

cdef enum:
    GRID = 3
    SKETCH = 3 * GRID * GRID

cdef extern from *:
    const float GRID_STEP "0.9f"  # radii: nearly all of a rounded cloud lies inside the grid
    const float SKETCH_TANGENTS "2.0f"  # their weight against the ink's, which gives them about equal say
    const float RIGID_CLOUD_PRICE "0.7f"  # for a difference in elongation, with skew=False: 2:1 scores under 0.5


cdef struct CloudRow:
    RowHead head
    Cloud cloud
    bint rigid


cdef cppclass CloudLanes:  # the layout of Cloud, as far as its arrays go
    floats[CLOUD] x, y, u, v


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
    columns[SKETCH] = 0
    for i in range(SKETCH):  # so that a dot product gives the squared distance, less a constant of the input
        columns[SKETCH] += columns[i] * columns[i]
        columns[i] *= -2
    cdef CloudRow* row = <CloudRow*>append_row(table, columns, 1)
    if row != NULL:
        row[0] = made[0]
    return row != NULL


cdef inline void shortlist_clouds(const Table* table, const float* sketch, bint by_name, Shortlist* top) noexcept nogil:
    cdef const float* columns
    cdef floats ink, u, v
    cdef int row = 0, i
    while row < table.rows:
        columns = columns_of(table, row)
        ink, u, v = load_floats(columns + SKETCH * BLOCK), all_floats(0), all_floats(0)
        for i in range(GRID * GRID):
            ink = mul_add(all_floats(sketch[3 * i]), load_floats(columns + 3 * i * BLOCK), ink)
            u = mul_add(all_floats(sketch[3 * i + 1]), load_floats(columns + (3 * i + 1) * BLOCK), u)
            v = mul_add(all_floats(sketch[3 * i + 2]), load_floats(columns + (3 * i + 2) * BLOCK), v)
        offer_lanes(top, ink + u + v, table, row, by_name)
        row += FLOAT_LANES


cdef inline floats squared_size(floats x, floats y, floats u, floats v) noexcept nogil:
    return mul_add(x, x, mul_add(y, y, mul_add(u, u, v * v)))


cdef inline void compare_clouds(const Cloud* g, const CloudRow** rows, int count, float* distances) noexcept nogil:
    """For up to FLOAT_LANES rows: the RMS distance to the nearest segment of the other cloud, the worse way round."""
    cdef const float* clouds[MAX_LANES]
    cdef floats[CLOUD] nearest_to_h, h_size
    cdef floats x, y, u, v, size, gap, nearest, from_g = all_floats(0), from_h = all_floats(0)
    cdef float aspect, shear
    cdef CloudLanes h
    cdef int i, j
    for i in range(FLOAT_LANES):
        clouds[i] = <const float*>&rows[min(i, count - 1)].cloud
    for i in range(CLOUD):  # four arrays, four floats at a time
        load_across(clouds, 4 * i, <floats*>&h + 4 * i)
    for j in range(CLOUD):
        nearest_to_h[j], h_size[j] = all_floats(INFINITY), squared_size(h.x[j], h.y[j], h.u[j], h.v[j])
    for i in range(CLOUD):  # |g - h|^2 as |g|^2 + |h|^2 - 2 g.h
        x, y, u, v = all_floats(g.x[i]), all_floats(g.y[i]), all_floats(g.u[i]), all_floats(g.v[i])
        nearest, size = all_floats(INFINITY), squared_size(x, y, u, v)
        x, y, u, v = x * all_floats(-2), y * all_floats(-2), u * all_floats(-2), v * all_floats(-2)
        for j in range(CLOUD):
            gap = mul_add(x, h.x[j], mul_add(y, h.y[j], mul_add(u, h.u[j], mul_add(v, h.v[j], size + h_size[j]))))
            nearest, nearest_to_h[j] = least(nearest, gap), least(nearest_to_h[j], gap)
        from_g = from_g + nearest
    for j in range(CLOUD):
        from_h = from_h + nearest_to_h[j]
    store(distances, root(most(most(from_g, from_h), all_floats(0)) * all_floats(1.0 / CLOUD)))
    for i in range(count):
        aspect, shear = g.aspect - rows[i].cloud.aspect, g.shear - rows[i].cloud.shear
        distances[i] += rows[i].rigid * RIGID_CLOUD_PRICE * (aspect * aspect + shear * shear)
