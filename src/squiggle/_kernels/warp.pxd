# Dynamic time warping between the input's segments and those of several fitted templates, one a lane.
# A segment has a midpoint, a direction and a bend. Either path may skip a few segments at either end, for a fee.

from .lanes cimport FLOAT_LANES, all_floats, floats, least, load_floats, mul_add, root, store, sum_floats
from .trace cimport POINTS, SEGMENTS, Trace

cdef enum:
    BAND = 5  # segments by which the paths may slide; a wider band gains nothing
    LOOSE_ENDS = 3  # segments that may be skipped: a landing hook, or an overshoot

# Weights without a source were chosen together, as docs/figures.md describes.
cdef extern from *:
    const float PLACE_WEIGHT "0.52f"  # of a midpoint, against a direction
    const float BEND_WEIGHT "0.54f"
    const float DIAGONAL_WEIGHT "1.2f"  # a step along both paths, against a step along one
    const float SKIP_FEE "0.47f"  # a segment
    const float TREMOR "0.22f"  # differences well under this count for little
    const float UNREACHABLE "1e9f"


cdef struct Segments:  # the input's
    float[POINTS] x, y, dx, dy, bend


cdef cppclass SegmentLanes:  # the templates'
    floats x, y, dx, dy, bend


cdef inline void take_segments(const Trace* trace, Segments* g) noexcept nogil:
    cdef floats length = all_floats(1e-6), dx, dy
    cdef int i = 0, before, after
    g.x[SEGMENTS] = g.y[SEGMENTS] = g.dx[SEGMENTS] = g.dy[SEGMENTS] = 0
    for i in range(SEGMENTS):
        g.x[i] = (trace.x[i] + trace.x[i + 1]) * (PLACE_WEIGHT / 2)
        g.y[i] = (trace.y[i] + trace.y[i + 1]) * (PLACE_WEIGHT / 2)
        g.dx[i], g.dy[i] = trace.x[i + 1] - trace.x[i], trace.y[i + 1] - trace.y[i]
    for i in range(POINTS // FLOAT_LANES):
        dx, dy = load_floats(g.dx + i * FLOAT_LANES), load_floats(g.dy + i * FLOAT_LANES)
        length = length + root(dx * dx + dy * dy)
    # Over the mean length and not each one's own, so that a chord across a cusp stays short.
    cdef floats scale = all_floats(SEGMENTS / sum_floats(length))
    for i in range(POINTS // FLOAT_LANES):
        store(g.dx + i * FLOAT_LANES, load_floats(g.dx + i * FLOAT_LANES) * scale)
        store(g.dy + i * FLOAT_LANES, load_floats(g.dy + i * FLOAT_LANES) * scale)
    for i in range(SEGMENTS):
        before, after = max(i - 1, 0), min(i + 1, SEGMENTS - 1)
        g.bend[i] = (g.dx[before] * g.dy[after] - g.dx[after] * g.dy[before]) * BEND_WEIGHT


cdef inline void take_segment_lanes(const floats* x, const floats* y, SegmentLanes* h) noexcept nogil:
    """`take_segments`, on a trace in each lane."""
    cdef floats length = all_floats(1e-6), half = all_floats(PLACE_WEIGHT / 2)
    cdef int i, before, after
    for i in range(SEGMENTS):
        h[i].x, h[i].y = (x[i] + x[i + 1]) * half, (y[i] + y[i + 1]) * half
        h[i].dx, h[i].dy = x[i + 1] - x[i], y[i + 1] - y[i]
        length = length + root(mul_add(h[i].dx, h[i].dx, h[i].dy * h[i].dy))
    cdef floats scale = all_floats(SEGMENTS) / length
    for i in range(SEGMENTS):
        h[i].dx, h[i].dy = h[i].dx * scale, h[i].dy * scale
    for i in range(SEGMENTS):
        before, after = max(i - 1, 0), min(i + 1, SEGMENTS - 1)
        h[i].bend = (h[before].dx * h[after].dy - h[after].dx * h[before].dy) * all_floats(BEND_WEIGHT)


cdef inline floats plus_square(floats total, floats difference) noexcept nogil:
    return mul_add(difference, difference, total)


cdef inline floats skipping(int segments) noexcept nogil:
    return all_floats(segments * SKIP_FEE if segments <= LOOSE_ENDS else UNREACHABLE)


cdef inline floats warp(const Segments* g, const SegmentLanes* h) noexcept nogil:
    """The cheapest alignment's cost, a segment."""
    cdef floats[POINTS] cheapest  # by template segments used, for the input segments so far
    cdef floats x, y, dx, dy, bend, step, diagonal, above, left, best = all_floats(UNREACHABLE)
    cdef floats tremor = all_floats(TREMOR), floor = tremor * tremor, diagonal_weight = all_floats(DIAGONAL_WEIGHT)
    cdef int i, j, first
    for j in range(POINTS):
        cheapest[j] = skipping(j)
    for i in range(SEGMENTS):
        x, y, dx, dy = all_floats(g.x[i]), all_floats(g.y[i]), all_floats(g.dx[i]), all_floats(g.dy[i])
        bend = all_floats(g.bend[i])
        first = max(i - BAND, 0)
        diagonal, left = cheapest[first], skipping(i + 1)
        cheapest[first] = left
        for j in range(first, min(i + BAND + 1, <int>SEGMENTS)):
            step = plus_square(plus_square(plus_square(floor, h[j].x - x), h[j].y - y), h[j].bend - bend)
            step = root(plus_square(plus_square(step, h[j].dx - dx), h[j].dy - dy)) - tremor
            above = cheapest[j + 1]
            left = least(left + step, least(above + step, mul_add(step, diagonal_weight, diagonal)))
            cheapest[j + 1] = left
            diagonal = above
        if i >= SEGMENTS - 1 - LOOSE_ENDS:
            best = least(best, cheapest[SEGMENTS] + skipping(SEGMENTS - 1 - i))
    for j in range(1, LOOSE_ENDS + 1):
        best = least(best, cheapest[SEGMENTS - j] + skipping(j))
    return best * all_floats(1.0 / SEGMENTS)
