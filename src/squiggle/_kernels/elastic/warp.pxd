# Dynamic time warping between the input's segments and those of several fitted templates, one a lane.
# A segment has a midpoint, a direction and a bend. Either path may skip a few segments at either end, for a fee.

from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, least, load_floats, mul_add, root, rough_root_minus, store, sum_floats,
)
from .constants cimport BAND, BEND_WEIGHT, DIAGONAL_WEIGHT, LOOSE_ENDS, PLACE_WEIGHT, POINTS, SKIP_FEE, TREMOR
from .trace cimport SEGMENTS, Trace

cdef enum:
    WIDTH = 2 * BAND + 1

cdef extern from *:
    const float UNREACHABLE "1e9f"


# |g - h|^2 is taken as |g|^2 + |h|^2 - 2 g.h, which halves the work. TREMOR keeps rounding from making it negative.
cdef struct Segments:  # the input's: each feature times -2, and `size` is |g|^2 + TREMOR^2
    float[POINTS] x, y, dx, dy, bend, size


cdef cppclass SegmentLanes:  # of a path in each lane
    floats x, y, dx, dy, bend, size


cdef inline void place_segment(SegmentLanes* s, floats x, floats y, floats next_x, floats next_y) noexcept nogil:
    s.x, s.y = (x + next_x) * all_floats(PLACE_WEIGHT / 2), (y + next_y) * all_floats(PLACE_WEIGHT / 2)
    s.dx, s.dy = next_x - x, next_y - y


cdef inline floats chord(const SegmentLanes* s) noexcept nogil:
    return root(mul_add(s.dx, s.dx, s.dy * s.dy))


cdef inline void finish_segment(SegmentLanes* s, floats turn, floats scale) noexcept nogil:
    """`scale` is one over the mean chord, and not this one's own, so that a chord across a cusp stays short."""
    s.dx, s.dy, s.bend = s.dx * scale, s.dy * scale, turn * (scale * scale * all_floats(BEND_WEIGHT))
    s.size = mul_add(s.x, s.x, mul_add(s.y, s.y, mul_add(s.dx, s.dx, mul_add(s.dy, s.dy, s.bend * s.bend))))


cdef inline void take_segments(const Trace* trace, Segments* g) noexcept nogil:
    """With the lanes along the path. The ends are padded: a last segment of no length, and one before the first."""
    cdef float[POINTS + 1] x, y
    cdef float[POINTS + 2] dx, dy
    cdef SegmentLanes[POINTS] parts
    cdef SegmentLanes* s
    cdef floats length = all_floats(1e-6), turn, times = all_floats(-2)
    cdef int part, i
    for i in range(POINTS):
        x[i], y[i] = trace.x[i], trace.y[i]
    x[POINTS], y[POINTS] = x[SEGMENTS], y[SEGMENTS]
    for part in range(POINTS // FLOAT_LANES):
        s, i = &parts[part], part * FLOAT_LANES
        place_segment(s, load_floats(x + i), load_floats(y + i), load_floats(x + i + 1), load_floats(y + i + 1))
        length = length + chord(s)
        store(dx + i + 1, s.dx)
        store(dy + i + 1, s.dy)
    dx[0], dy[0] = dx[1], dy[1]
    dx[POINTS] = dx[POINTS + 1] = dx[SEGMENTS]
    dy[POINTS] = dy[POINTS + 1] = dy[SEGMENTS]
    cdef floats scale = all_floats(SEGMENTS / sum_floats(length))
    for part in range(POINTS // FLOAT_LANES):
        s, i = &parts[part], part * FLOAT_LANES
        turn = load_floats(dx + i) * load_floats(dy + i + 2) - load_floats(dx + i + 2) * load_floats(dy + i)
        finish_segment(s, turn, scale)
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


cdef inline float skipping(int segments) noexcept nogil:
    return segments * SKIP_FEE if segments <= LOOSE_ENDS else UNREACHABLE


cdef inline void advance(
    const Segments* g, int i, const SegmentLanes* h, int count, floats left, floats* cheapest
) noexcept nogil:
    """Pair the input's segment `i` with `count` template segments."""
    cdef floats x = all_floats(g.x[i]), y = all_floats(g.y[i]), dx = all_floats(g.dx[i]), dy = all_floats(g.dy[i])
    cdef floats bend = all_floats(g.bend[i]), size = all_floats(g.size[i]), step, above, diagonal = cheapest[0]
    cdef int j
    cheapest[0] = left
    for j in range(count):
        step = mul_add(x, h[j].x, mul_add(y, h[j].y, size + h[j].size))
        step = mul_add(dx, h[j].dx, mul_add(dy, h[j].dy, mul_add(bend, h[j].bend, step)))
        step = rough_root_minus(step, all_floats(TREMOR))
        above = cheapest[j + 1]
        left = least(least(left, above) + step, mul_add(step, all_floats(DIAGONAL_WEIGHT), diagonal))
        cheapest[j + 1] = left
        diagonal = above


cdef inline floats warp(const Segments* g, const SegmentLanes* h) noexcept nogil:
    """The cheapest alignment's cost, a segment."""
    cdef floats[POINTS] cheapest  # by template segments used, for the input segments so far
    cdef floats best = all_floats(UNREACHABLE)
    cdef int i
    for i in range(POINTS):
        cheapest[i] = all_floats(skipping(i))
    for i in range(BAND):
        advance(g, i, h, i + BAND + 1, all_floats(skipping(i + 1)), cheapest)
    for i in range(SEGMENTS - 2 * BAND):  # a fixed width, which the compiler unrolls
        advance(g, i + BAND, h + i, WIDTH, all_floats(UNREACHABLE), cheapest + i)
    for i in range(SEGMENTS - BAND, SEGMENTS):
        advance(g, i, h + i - BAND, SEGMENTS + BAND - i, all_floats(UNREACHABLE), cheapest + i - BAND)
        best = least(best, cheapest[SEGMENTS] + all_floats(skipping(SEGMENTS - 1 - i)))
    for i in range(1, LOOSE_ENDS + 1):
        best = least(best, cheapest[SEGMENTS - i] + all_floats(skipping(i)))
    return best * all_floats(1.0 / SEGMENTS)
