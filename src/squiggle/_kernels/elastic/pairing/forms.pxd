# What a stroke is compared by: its place, its shape about that place, its ends' clearances, and how far it is a fill.
#
# A shape is scaled by the root of its size, so that a small stroke's direction counts too. It is kept as the sums and
# the differences of points that are equally far from the two ends. Drawing it backwards only negates the differences.

from ...common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats, magnitude, most, mul_add, root, store
from ..constants cimport (
    CLEARANCE_WEIGHT, FILL_PENALTY, FILL_WEIGHT, FILL_WINDING, LEAST_RADIUS, PLAIN_WINDING, SHAPE_WEIGHT, STROKE_POINTS,
)
from .samples cimport LANES, LAST, Samples

cdef enum:
    TERMS = STROKE_POINTS + 1  # x and y in turn, and then the clearances


cdef struct Forms:
    int count
    float[LANES] x, y, radius
    float[LANES] fill  # from 0 towards 1 for a scribble, whose points mean nothing: its shape fades away
    float[TERMS][LANES] sums, differences
    float[LANES] size  # the sum of their squares, and the penalty of what has faded


cdef inline void take_form_lanes(const Samples* s, int first, Forms* f) noexcept nogil:
    cdef floats[STROKE_POINTS][2] offsets
    cdef floats zero = all_floats(0), x = zero, y = zero, squares = zero, mean = all_floats(1.0 / STROKE_POINTS)
    cdef int i, axis
    for i in range(STROKE_POINTS):
        x, y = mul_add(load_floats(s.x[i] + first), mean, x), mul_add(load_floats(s.y[i] + first), mean, y)
    for i in range(STROKE_POINTS):
        offsets[i][0], offsets[i][1] = load_floats(s.x[i] + first) - x, load_floats(s.y[i] + first) - y
        squares = mul_add(offsets[i][0], offsets[i][0], mul_add(offsets[i][1], offsets[i][1], squares))
    cdef floats radius = root(squares * mean), per_radius = all_floats(1) / (radius + all_floats(LEAST_RADIUS))
    cdef floats winding = most(load_floats(s.length + first) * per_radius - all_floats(PLAIN_WINDING), zero)
    cdef floats fill = winding / (winding + all_floats(FILL_WINDING))
    cdef floats scale = (all_floats(1) - fill) * root(per_radius * mean * all_floats(SHAPE_WEIGHT / 2))
    for i in range(STROKE_POINTS // 2):
        for axis in range(2):
            store(f.sums[2 * i + axis] + first, (offsets[i][axis] + offsets[LAST - i][axis]) * scale)
            store(f.differences[2 * i + axis] + first, (offsets[i][axis] - offsets[LAST - i][axis]) * scale)
    cdef floats weight = root(all_floats(CLEARANCE_WEIGHT / 2))
    cdef floats start = load_floats(s.clearance[0] + first) * weight, end = load_floats(s.clearance[1] + first) * weight
    store(f.sums[TERMS - 1] + first, start + end)
    store(f.differences[TERMS - 1] + first, start - end)
    store(f.x + first, x)
    store(f.y + first, y)
    store(f.radius + first, radius)
    store(f.fill + first, fill)
    squares = squares * mul_add(scale, scale + scale, fill * fill * mean * all_floats(FILL_PENALTY))
    store(f.size + first, mul_add(mul_add(start, start, end * end), all_floats(2), squares))


cdef inline void take_forms(const Samples* s, Forms* f) noexcept nogil:
    cdef int part
    f.count = s.count
    for part in range((s.count + FLOAT_LANES - 1) // FLOAT_LANES):
        take_form_lanes(s, part * FLOAT_LANES, f)


cdef inline void compare_forms(const Forms* g, int stroke, const Forms* h, float* costs) noexcept nogil:
    """Find the distances from one stroke to all of the other glyph's, each in its better direction."""
    cdef floats sums, differences, difference, dx, dy, fill, cost
    cdef int first = 0, i
    while first < h.count:
        sums = differences = all_floats(0)
        for i in range(TERMS):
            sums = mul_add(all_floats(g.sums[i][stroke]), load_floats(h.sums[i] + first), sums)
            difference = all_floats(g.differences[i][stroke])
            differences = mul_add(difference, load_floats(h.differences[i] + first), differences)
        dx, dy = load_floats(h.x + first) - all_floats(g.x[stroke]), load_floats(h.y + first) - all_floats(g.y[stroke])
        fill = load_floats(h.fill + first) - all_floats(g.fill[stroke])
        cost = load_floats(h.size + first) + all_floats(g.size[stroke])
        cost = most(mul_add(sums + magnitude(differences), all_floats(-2), cost), all_floats(0))
        cost = mul_add(dx, dx, mul_add(dy, dy, mul_add(fill * fill, all_floats(FILL_WEIGHT), cost)))
        store(costs + first, root(cost))
        first += FLOAT_LANES


cdef inline bint runs_backwards(const Forms* g, int stroke, const Forms* h, int other) noexcept nogil:
    """Say whether the better direction is backwards. A dot has none."""
    cdef float differences = 0
    cdef int i
    for i in range(TERMS):
        differences += g.differences[i][stroke] * h.differences[i][other]
    return differences < <float>-1e-6
