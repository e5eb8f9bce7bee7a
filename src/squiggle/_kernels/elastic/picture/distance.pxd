# The distance between two pictures. Each patch of 3 by 3 cells may shift by a cell to find its best match, as in Ouyang
# and Davis's recognizer of sketched symbols.

from libc.math cimport INFINITY, sqrtf

from ...common.lanes cimport (
    FLOAT_LANES, all_floats, floats, greatest, least, load_floats, magnitude, most, mul_add, store, sum_floats,
)
from .picture cimport PLANE, PLANES, ROW, Picture, Plane, add_squares, set_borders

cdef enum:
    PACKED_STEPS = 127  # the quantized value of the largest cell
    PATCH_CELLS = 9
    SHIFTS = 9


cdef struct PackedPicture:  # quantized to bytes, as a large library's pictures do not fit in the cache
    float step
    signed char[PLANES][PLANE] planes


cdef inline void pack_picture(const Picture* picture, PackedPicture* packed) noexcept nogil:
    cdef floats largest = all_floats(1e-6)
    cdef int plane, i
    for plane in range(PLANES):
        for i in range(PLANE // FLOAT_LANES):
            largest = most(largest, magnitude(load_floats(picture.planes[plane].cells + i * FLOAT_LANES)))
    cdef float per_step = PACKED_STEPS / greatest(largest), above = PACKED_STEPS + 1.5  # so that truncating rounds
    packed.step = 1 / per_step
    for plane in range(PLANES):
        for i in range(PLANE):
            packed.planes[plane][i] = <int>(picture.planes[plane].cells[i] * per_step + above) - (PACKED_STEPS + 1)


cdef inline void unpack_picture(const PackedPicture* packed, Picture* picture) noexcept nogil:
    cdef float step = packed.step
    cdef int plane, i
    for plane in range(PLANES):
        set_borders(&picture.planes[plane], 0)
        for i in range(PLANE):
            picture.planes[plane].cells[i] = packed.planes[plane][i] * step
    add_squares(picture)


cdef inline float glance_distance(const Picture* g, const PackedPicture* packed) noexcept nogil:
    """Return `picture_distance` with no shifts, which costs a tenth as much."""
    cdef float[PLANE] cells
    cdef floats products = all_floats(0), energy = all_floats(0), h
    cdef int plane, i
    for plane in range(PLANES):
        for i in range(PLANE):
            cells[i] = packed.planes[plane][i]
        for i in range(PLANE // FLOAT_LANES):
            h = load_floats(cells + i * FLOAT_LANES)
            products = mul_add(h, load_floats(g.planes[plane].cells + i * FLOAT_LANES), products)
            energy = mul_add(h, h, energy)
    cdef float both = g.energy + sum_floats(energy) * packed.step * packed.step + <float>1e-6
    return sqrtf(max(1 - 2 * sum_floats(products) * packed.step / both, 0))


cdef inline int shift_at(int number) noexcept nogil:
    return (number // 3 - 1) * ROW + number % 3 - 1


cdef inline void differ(const Picture* g, const Picture* h, Plane* costs) noexcept nogil:
    """Find the squared difference in each cell, at each shift."""
    cdef floats[SHIFTS] totals
    cdef floats cells
    cdef Py_ssize_t part, shift, plane, i
    for part in range(PLANE // FLOAT_LANES):
        i = part * FLOAT_LANES
        cells = load_floats(g.squares.cells + i)
        for shift in range(SHIFTS):
            totals[shift] = cells + load_floats(h.squares.cells + i + shift_at(shift))
        for plane in range(PLANES):
            cells = load_floats(g.planes[plane].cells + i) * all_floats(-2)
            for shift in range(SHIFTS):
                totals[shift] = mul_add(cells, load_floats(h.planes[plane].cells + i + shift_at(shift)), totals[shift])
        for shift in range(SHIFTS):
            store(costs[shift].cells + i, totals[shift])


cdef inline void add_neighbours(const float* cells, int step, float* sums) noexcept nogil:
    cdef int part, i
    for part in range(PLANE // FLOAT_LANES):
        i = part * FLOAT_LANES
        store(sums + i, load_floats(cells + i - step) + load_floats(cells + i) + load_floats(cells + i + step))


cdef inline float least_costs(const Plane* costs) noexcept nogil:
    """Sum each patch's cost at its best shift, for each picture's patches, and return the larger sum."""
    cdef floats total_g = all_floats(0), total_h = total_g, from_g, from_h
    cdef Py_ssize_t part, shift, i
    for part in range(PLANE // FLOAT_LANES):
        i = part * FLOAT_LANES
        from_g = from_h = all_floats(INFINITY)
        for shift in range(SHIFTS):
            from_g = least(from_g, load_floats(costs[shift].cells + i))
            from_h = least(from_h, load_floats(costs[shift].cells + i - shift_at(shift)))
        total_g, total_h = total_g + from_g, total_h + from_h
    return max(sum_floats(total_g), sum_floats(total_h), 0)


cdef inline float picture_distance(const Picture* g, const PackedPicture* packed) noexcept nogil:
    """Return the difference that remains after the best shifts, over the pictures' energy: from 0 to about 1."""
    cdef Picture h
    cdef Plane[SHIFTS] costs
    cdef Plane half
    cdef int shift
    unpack_picture(packed, &h)
    differ(g, &h, costs)
    set_borders(&half, 0)
    for shift in range(SHIFTS):
        set_borders(costs + shift, 0)
        add_neighbours(costs[shift].cells, 1, half.cells)
        add_neighbours(half.cells, ROW, costs[shift].cells)
        set_borders(costs + shift, INFINITY)
    return sqrtf(least_costs(costs) / (PATCH_CELLS * (g.energy + h.energy + <float>1e-6)))
