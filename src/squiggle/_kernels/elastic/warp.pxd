# Dynamic time warping between the input's segments and those of several fitted templates, one a lane.
# A segment has a midpoint, a direction and a bend. Either path may skip a few segments at either end, for a fee.

from ..common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, all_floats, floats, if_below, lanes_after, lanes_before, load_floats, mul_add,
    rough_root_minus, store, sum_floats,
)
from .alignment cimport WIDTH, align
from .constants cimport BAND, BEND_WEIGHT, PLACE_WEIGHT, POINTS, TREMOR
from .trace cimport SEGMENTS, Trace

cdef enum:
    PARTS = POINTS // FLOAT_LANES  # vectors along a trace


# |g - h|^2 is taken as |g|^2 + |h|^2 - 2 g.h, which halves the work. TREMOR keeps rounding from making it negative.
cdef struct Segments:  # the input's: each feature times -2, and `size` is |g|^2 + TREMOR^2
    float[POINTS] x, y, dx, dy, bend, size


cdef cppclass SegmentLanes:  # of a path in each lane
    floats x, y, dx, dy, bend, size


cdef inline void place_segment(SegmentLanes* s, floats x, floats y, floats next_x, floats next_y) noexcept nogil:
    s.x, s.y = (x + next_x) * all_floats(PLACE_WEIGHT / 2), (y + next_y) * all_floats(PLACE_WEIGHT / 2)
    s.dx, s.dy = next_x - x, next_y - y


cdef inline floats chord(const SegmentLanes* s) noexcept nogil:
    return rough_root_minus(mul_add(s.dx, s.dx, mul_add(s.dy, s.dy, all_floats(1e-20))), all_floats(0))


cdef inline void finish_segment(SegmentLanes* s, floats turn, floats scale) noexcept nogil:
    """`scale` is one over the mean chord, and not this one's own, so that a chord across a cusp stays short."""
    s.dx, s.dy, s.bend = s.dx * scale, s.dy * scale, turn * (scale * scale * all_floats(BEND_WEIGHT))
    s.size = mul_add(s.x, s.x, mul_add(s.y, s.y, mul_add(s.dx, s.dx, mul_add(s.dy, s.dy, s.bend * s.bend))))


cdef inline floats next_of(const float* values, int part) noexcept nogil:
    """The vector that begins one point on. After the last point comes itself."""
    cdef const float* at = values + part * FLOAT_LANES
    if part == PARTS - 1:
        return lanes_after(load_floats(at), all_floats(values[SEGMENTS]))
    return lanes_after(load_floats(at), load_floats(at + FLOAT_LANES))


cdef inline void take_steps_beside(
    const float* values, const floats* steps, floats* before, floats* after
) noexcept nogil:
    """For one coordinate. An end's missing neighbour is the end itself."""
    cdef floats first = all_floats(values[1] - values[0]), last = all_floats(values[SEGMENTS] - values[SEGMENTS - 1])
    cdef floats[POINTS + 2] padded
    cdef int part
    padded[0], padded[PARTS + 1] = first, last
    for part in range(PARTS):
        padded[part + 1] = steps[part]
    padded[PARTS] = padded[PARTS] + if_below(all_floats(FLOAT_LANES - 1.5), load_floats(LANE_NUMBERS), last)
    for part in range(PARTS):
        before[part] = lanes_before(padded[part], padded[part + 1])
        after[part] = lanes_after(padded[part + 1], padded[part + 2])


cdef inline void take_segments(const Trace* trace, Segments* g) noexcept nogil:
    """With the lanes along the path. The last lane holds a segment of no length."""
    cdef SegmentLanes[POINTS] parts
    cdef floats[POINTS] dx, dy, dx_before, dy_before, dx_after, dy_after
    cdef SegmentLanes* s
    cdef floats length = all_floats(1e-6), times = all_floats(-2)
    cdef int part, i
    for part in range(PARTS):
        s, i = &parts[part], part * FLOAT_LANES
        place_segment(
            s, load_floats(trace.x + i), load_floats(trace.y + i), next_of(trace.x, part), next_of(trace.y, part)
        )
        length, dx[part], dy[part] = length + chord(s), s.dx, s.dy
    take_steps_beside(trace.x, dx, dx_before, dx_after)
    take_steps_beside(trace.y, dy, dy_before, dy_after)
    cdef floats scale = all_floats(SEGMENTS / sum_floats(length))
    for part in range(PARTS):
        s, i = &parts[part], part * FLOAT_LANES
        finish_segment(s, dx_before[part] * dy_after[part] - dx_after[part] * dy_before[part], scale)
        store(g.x + i, s.x * times)
        store(g.y + i, s.y * times)
        store(g.dx + i, s.dx * times)
        store(g.dy + i, s.dy * times)
        store(g.bend + i, s.bend * times)
        store(g.size + i, s.size + all_floats(TREMOR * TREMOR))


cdef inline void take_segment_lanes(const floats* x, const floats* y, SegmentLanes* h) noexcept nogil:
    """With a path in each lane."""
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


cdef inline void price_pairs(
    const Segments* g, const SegmentLanes* h, int j, int first, int count, floats* steps
) noexcept nogil:
    """Of the templates' segment `j` with `count` of the input's."""
    cdef floats x = h[j].x, y = h[j].y, dx = h[j].dx, dy = h[j].dy, bend = h[j].bend, size = h[j].size, place, heading
    cdef const float* at = <const float*>g + first
    cdef floats* step = steps + (j - first + BAND) * POINTS + first
    cdef Py_ssize_t i
    for i in range(count):
        place = mul_add(all_floats(at[i]), x, mul_add(all_floats(at[POINTS + i]), y, size))
        heading = mul_add(all_floats(at[2 * POINTS + i]), dx, all_floats(at[5 * POINTS + i]))
        heading = mul_add(all_floats(at[3 * POINTS + i]), dy, heading)
        place = mul_add(all_floats(at[4 * POINTS + i]), bend, place)
        step[-i * (POINTS - 1)] = rough_root_minus(place + heading, all_floats(TREMOR))


cdef inline floats warp(const Segments* g, const SegmentLanes* h) noexcept nogil:
    cdef floats[WIDTH * POINTS] steps
    cdef int j
    for j in range(BAND):
        price_pairs(g, h, j, 0, j + BAND + 1, steps)
        price_pairs(g, h, SEGMENTS - 1 - j, SEGMENTS - 1 - j - BAND, j + BAND + 1, steps)
    for j in range(BAND, SEGMENTS - BAND):  # a fixed width, which the compiler unrolls
        price_pairs(g, h, j, j - BAND, WIDTH, steps)
    return align(&steps[0], all_floats(0)) * all_floats(1.0 / SEGMENTS)
