# Dynamic time warping between the input's segments and those of several fitted templates, one a lane.
# Their segments are as in segments.pxd. Either path may skip a few at either end, for a penalty.

from ...common.lanes cimport all_floats, floats, mul_add, rough_root_minus
from ..constants cimport BAND, BEND_WEIGHT, PLACE_WEIGHT, POINTS, TREMOR
from .alignment cimport WIDTH, align
from .segments cimport BEND, LEAD, MID_X, MID_Y, SIZE, STEP_X, STEP_Y, FlatSegments, Segments, unfold
from .trace cimport SEGMENTS


cdef cppclass SegmentLanes:  # of a path in each lane
    floats x, y, dx, dy, bend, size


cdef inline void place_segment(SegmentLanes* s, floats x, floats y, floats next_x, floats next_y) noexcept nogil:
    s.x, s.y = (x + next_x) * all_floats(PLACE_WEIGHT / 2), (y + next_y) * all_floats(PLACE_WEIGHT / 2)
    s.dx, s.dy = next_x - x, next_y - y


cdef inline floats chord(const SegmentLanes* s) noexcept nogil:
    return rough_root_minus(mul_add(s.dx, s.dx, mul_add(s.dy, s.dy, all_floats(1e-20))), all_floats(0))


cdef inline void finish_segment(SegmentLanes* s, floats turn, floats scale) noexcept nogil:
    """`scale` is one over the mean chord."""
    s.dx, s.dy, s.bend = s.dx * scale, s.dy * scale, turn * (scale * scale * all_floats(BEND_WEIGHT))
    s.size = mul_add(s.x, s.x, mul_add(s.y, s.y, mul_add(s.dx, s.dx, mul_add(s.dy, s.dy, s.bend * s.bend))))


cdef inline void take_segment_lanes(const floats* x, const floats* y, SegmentLanes* h) noexcept nogil:
    cdef floats length = all_floats(1e-6), after_dx, after_dy, turn
    cdef int i
    for i in range(SEGMENTS):
        place_segment(h + i, x[i], y[i], x[i + 1], y[i + 1])
        length = length + chord(h + i)
    cdef floats scale = all_floats(SEGMENTS) / length, before_dx = h[0].dx, before_dy = h[0].dy
    for i in range(SEGMENTS):
        after_dx, after_dy = h[min(i + 1, SEGMENTS - 1)].dx, h[min(i + 1, SEGMENTS - 1)].dy
        turn = before_dx * after_dy - after_dx * before_dy
        before_dx, before_dy = h[i].dx, h[i].dy
        finish_segment(h + i, turn, scale)


cdef inline floats trait_at(const FlatSegments* g, int trait, Py_ssize_t i) noexcept nogil:
    return all_floats(g.traits[trait][LEAD + i])


cdef inline void cost_pairs(
    const FlatSegments* g, const SegmentLanes* h, int j, int first, int count, floats* steps
) noexcept nogil:
    """Compute the costs of pairing the templates' segment `j` with `count` of the input's."""
    cdef floats x = h[j].x, y = h[j].y, dx = h[j].dx, dy = h[j].dy, bend = h[j].bend, size = h[j].size, place, heading
    cdef floats* step = steps + (j - first + BAND) * POINTS + first
    cdef Py_ssize_t i
    for i in range(count):
        place = mul_add(trait_at(g, MID_X, first + i), x, mul_add(trait_at(g, MID_Y, first + i), y, size))
        heading = mul_add(trait_at(g, STEP_X, first + i), dx, trait_at(g, SIZE, first + i))
        heading = mul_add(trait_at(g, STEP_Y, first + i), dy, heading)
        place = mul_add(trait_at(g, BEND, first + i), bend, place)
        step[-i * (POINTS - 1)] = rough_root_minus(place + heading, all_floats(TREMOR))


cdef inline floats warp(const Segments* drawn, const SegmentLanes* h) noexcept nogil:
    cdef floats[WIDTH * POINTS] steps
    cdef FlatSegments g
    cdef int j
    unfold(drawn, &g)
    for j in range(BAND):
        cost_pairs(&g, h, j, 0, j + BAND + 1, steps)
        cost_pairs(&g, h, SEGMENTS - 1 - j, SEGMENTS - 1 - j - BAND, j + BAND + 1, steps)
    for j in range(BAND, SEGMENTS - BAND):  # a fixed width, which the compiler unrolls
        cost_pairs(&g, h, j, j - BAND, WIDTH, steps)
    return align(steps) * all_floats(1.0 / SEGMENTS)
