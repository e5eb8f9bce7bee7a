# The warp of warp.pxd for a single template, with the lanes along the path. Most glyphs have one clear candidate,
# for which the lanes across templates would be nearly all idle.

from ..common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats, mul_add, rough_root_minus, store
from .alignment cimport WIDTH, align
from .constants cimport BAND, DIAGONAL_WEIGHT, POINTS, TREMOR
from .trace cimport SEGMENTS, Trace
from .warp cimport Segments, take_segments


cdef struct PaddedSegments:  # the band's corners read a little outside each array; no step there is ever taken
    float[BAND] before
    Segments segments
    float[BAND] after


cdef inline void price_steps(const Segments* g, const Segments* h, float* steps) noexcept nogil:
    """`steps[d * POINTS + i]` pairs the input's segment `i` with the template's `i + d - BAND`, as `align` reads."""
    cdef const float* columns = <const float*>h
    cdef floats x, y, dx, dy, bend, size, products
    cdef const float* at
    cdef int part, i, d
    for part in range(POINTS // FLOAT_LANES):
        i = part * FLOAT_LANES
        x, y, dx, dy = load_floats(g.x + i), load_floats(g.y + i), load_floats(g.dx + i), load_floats(g.dy + i)
        bend, size = load_floats(g.bend + i), load_floats(g.size + i) - all_floats(TREMOR * TREMOR)
        for d in range(WIDTH):
            at = columns + i + d - BAND
            products = mul_add(x, load_floats(at), y * load_floats(at + POINTS))
            products = mul_add(dx, load_floats(at + 2 * POINTS), mul_add(dy, load_floats(at + 3 * POINTS), products))
            products = mul_add(bend, load_floats(at + 4 * POINTS), products)
            products = mul_add(products, all_floats(-0.5), size + load_floats(at + 5 * POINTS))  # both are times -2
            products = rough_root_minus(products, all_floats(TREMOR))
            store(steps + d * POINTS + i, products)
            store(steps + (WIDTH + d) * POINTS + i, products * all_floats(DIAGONAL_WEIGHT))


cdef inline floats warp_one(const Segments* g, const Trace* laid) noexcept nogil:
    """The same cost in every lane."""
    cdef PaddedSegments h
    cdef float[2 * WIDTH * POINTS] steps
    cdef int i
    for i in range(BAND):
        h.before[i] = h.after[i] = 0
    take_segments(laid, &h.segments)
    price_steps(g, &h.segments, steps)
    return all_floats(align(&steps[0], <float>0) * <float>(1.0 / SEGMENTS))
