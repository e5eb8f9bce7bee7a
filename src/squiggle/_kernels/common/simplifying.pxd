# Douglas and Peucker's method: the few points of a path that keep within a tolerance of all of it.

from .lanes cimport (
    FLOAT_LANES, all_floats, below, first_lane, floats, greatest, least, load_floats, most, only_first,
)

cdef enum:
    MOST_KEPT = 128


cdef inline float find_furthest(const float* xs, const float* ys, int start, int end, int* furthest) noexcept nogil:
    """Find the first of the points between two that is furthest from their chord, and return its squared distance."""
    cdef float run_x = xs[end] - xs[start], run_y = ys[end] - ys[start], depth = 0
    cdef floats dx = all_floats(run_x), dy = all_floats(run_y), x, y, share, depths
    cdef floats per = all_floats(1 / (run_x * run_x + run_y * run_y + <float>1e-12))
    cdef int i = start + 1
    while i < end:
        x, y = load_floats(xs + i) - all_floats(xs[start]), load_floats(ys + i) - all_floats(ys[start])
        x, y = only_first(end - i, x), only_first(end - i, y)
        share = least(most((x * dx + y * dy) * per, all_floats(0)), all_floats(1))
        x, y = x - share * dx, y - share * dy
        depths = x * x + y * y
        if below(all_floats(depth), depths):
            depth = greatest(depths)
            furthest[0] = i + first_lane(~below(depths, all_floats(depth)))
        i += FLOAT_LANES
    return depth


cdef inline int simplify(
    const float* x, const float* y, int count, float tolerance, int room, int* kept
) noexcept nogil:
    """List the indices of the points that are kept, in order, and return how many there are.

    The furthest point is kept first, so the list is the best that fits in `room`, which is from 2 to MOST_KEPT.
    A single point is listed twice. A whole vector may be read after the last point.
    """
    cdef float[MOST_KEPT] depths  # for each kept point, the squared distance of the furthest point before the next
    cdef int[MOST_KEPT] furthest
    cdef int listed = 2, worst, k
    kept[0], kept[1] = 0, count - 1
    depths[0] = find_furthest(x, y, 0, count - 1, furthest)
    while listed < room:
        worst = 0
        for k in range(1, listed - 1):
            worst = k if depths[k] > depths[worst] else worst
        if depths[worst] <= tolerance * tolerance:
            break
        for k in range(listed, worst + 1, -1):
            kept[k] = kept[k - 1]
            depths[k - 1], furthest[k - 1] = depths[k - 2], furthest[k - 2]
        kept[worst + 1], listed = furthest[worst], listed + 1
        for k in range(worst, worst + 2):
            depths[k] = find_furthest(x, y, kept[k], kept[k + 1], furthest + k)
    return listed
