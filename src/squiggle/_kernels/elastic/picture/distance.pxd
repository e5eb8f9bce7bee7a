# The distance between two pictures. Each patch of 3 by 3 cells may shift by a cell to find its like, as in Ouyang and
# Davis's recognizer of sketched symbols.

from libc.math cimport sqrtf

from ...common.lanes cimport (
    FLOAT_LANES, all_floats, floats, greatest, least, load_floats, magnitude, most, mul_add, store, sum_floats,
)
from .picture cimport PLANE, PLANES, ROW, Picture, Plane, add_squares, blur_along, clear_borders

cdef enum:
    PACKED_STEPS = 127  # to the largest cell


cdef struct PackedPicture:  # a quarter of the size, as a large library's are read from far memory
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
        clear_borders(&picture.planes[plane])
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


cdef inline void differ(const Picture* g, const Picture* h, int shift, float* squares) noexcept nogil:
    cdef floats products, sizes
    cdef int part, plane, i
    for part in range(PLANE // FLOAT_LANES):
        i, products = part * FLOAT_LANES, all_floats(0)
        for plane in range(PLANES):
            products = mul_add(
                load_floats(g.planes[plane].cells + i), load_floats(h.planes[plane].cells + i + shift), products
            )
        sizes = load_floats(g.squares.cells + i) + load_floats(h.squares.cells + i + shift)
        store(squares + i, mul_add(products, all_floats(-2), sizes))


cdef inline void keep_least(const float* costs, float* best) noexcept nogil:
    cdef int part, i
    for part in range(PLANE // FLOAT_LANES):
        i = part * FLOAT_LANES
        store(best + i, least(load_floats(best + i), load_floats(costs + i)))


cdef inline float total_of(const float* cells) noexcept nogil:
    cdef floats total = all_floats(0)
    cdef int part
    for part in range(PLANE // FLOAT_LANES):
        total = total + load_floats(cells + part * FLOAT_LANES)
    return sum_floats(total)


cdef inline void compare_patches(
    const Picture* g, const Picture* h, int shift, Plane* half, Plane* costs
) noexcept nogil:
    differ(g, h, shift, costs.cells)
    blur_along(costs.cells, 1, 1, half.cells)
    blur_along(half.cells, ROW, 1, costs.cells)


cdef inline float picture_distance(const Picture* g, const PackedPicture* packed) noexcept nogil:
    """Return what the best shifts leave, the worse way round, against what there is in both: from 0 to about 1."""
    cdef Picture h
    cdef Plane half, costs, from_g, from_h
    cdef int down, across
    unpack_picture(packed, &h)
    clear_borders(&half)
    clear_borders(&costs)
    compare_patches(g, &h, 0, &half, &costs)
    from_g = from_h = costs
    for down in range(-1, 2):
        for across in range(-1, 2):
            if down or across:
                compare_patches(g, &h, down * ROW + across, &half, &costs)
                keep_least(costs.cells, from_g.cells)
                keep_least(costs.cells, from_h.cells + down * ROW + across)
    return sqrtf(max(total_of(from_g.cells), total_of(from_h.cells), 0) / (g.energy + h.energy + <float>1e-6))
