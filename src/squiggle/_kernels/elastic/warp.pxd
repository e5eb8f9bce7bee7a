# Dynamic time warping between the input's segments and those of several fitted templates, one a lane.
# A segment has a midpoint, a direction and a bend. Either path may skip a few segments at either end, for a fee.

from libc.stdlib cimport abs

from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, least, load_floats, mul_add, root, rough_root_minus, store, sum_floats,
)
from .constants cimport BAND, BEND_WEIGHT, DIAGONAL_WEIGHT, LOOSE_ENDS, PLACE_WEIGHT, POINTS, SKIP_FEE, TREMOR
from .trace cimport SEGMENTS, Trace

cdef enum:
    WIDTH = 2 * BAND + 1

cdef extern from *:
    const float UNREACHABLE "1e9f"

ctypedef fused Step:  # of one template, or of one in each lane
    float
    floats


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


cdef inline void advance(const Step* steps, Py_ssize_t time, int d, bint at_edge, floats* cheapest) noexcept nogil:
    """Move diagonal `d` on by the pairing whose indexes add up to twice `time`, or to one more, if there is one."""
    cdef Py_ssize_t i = time + BAND // 2 - d // 2
    cdef floats step, beside = cheapest[d - 1 if d else 1]
    if at_edge and not (0 <= i < SEGMENTS and 0 <= i + d - BAND < SEGMENTS):
        return
    if Step is float:
        step = all_floats(steps[d * POINTS + i])
    else:
        step = steps[d * POINTS + i]
    if 0 < d < WIDTH - 1:
        beside = least(beside, cheapest[d + 1])
    cheapest[d] = least(beside + step, mul_add(step, all_floats(DIAGONAL_WEIGHT), cheapest[d]))


cdef inline floats align(const Step* steps) noexcept nogil:
    """The cheapest alignment's cost, a segment. `steps[d * POINTS + i]` pairs input `i` with template `i + d - BAND`.

    Each diagonal of the band keeps its cost so far. The even ones depend only on the odd ones, and the odd on the
    even, so several advance at once and all stay in registers.
    """
    cdef floats[WIDTH] cheapest
    cdef floats best = all_floats(UNREACHABLE)
    cdef Py_ssize_t time
    cdef int d
    for d in range(WIDTH):
        cheapest[d] = all_floats(skipping(abs(d - BAND)))
    for time in range(BAND // 2):
        for d in range(WIDTH):
            advance(steps, time, 2 * d % WIDTH, True, cheapest)
    for time in range(BAND // 2, SEGMENTS - BAND // 2):
        for d in range(WIDTH):
            advance(steps, time, 2 * d % WIDTH, False, cheapest)
    for time in range(SEGMENTS - BAND // 2, SEGMENTS):
        for d in range(WIDTH):
            advance(steps, time, 2 * d % WIDTH, True, cheapest)
    for d in range(BAND - LOOSE_ENDS, BAND + LOOSE_ENDS + 1):
        best = least(best, cheapest[d] + all_floats(skipping(abs(d - BAND))))
    return best * all_floats(1.0 / SEGMENTS)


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
    return align(&steps[0])
