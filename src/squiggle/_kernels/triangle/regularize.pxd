# Regularizing a path to even steps, and taking its milestones.

from libc.math cimport sqrt

from ..common.affine cimport Point, between, point
from ..common.buffer cimport Buffer, reserve
from ..common.lanes cimport (
    DOUBLE_LANES, all_doubles, all_of_lane, below, doubles, first_double, first_lane, root, split_pairs,
)
from ..ink.points cimport Ink, points_of
from ..ink.taps cimport STEP, TAP_POINTS, step_along

cdef enum:
    FEWEST_AHEAD = 4  # points; among fewer, too often none is a step away


cdef struct RegularPath:
    Buffer points  # Point[count], and room for the pen's last position after them
    int count


cdef inline bint reserve_path(RegularPath* path, double length) noexcept nogil:
    """Make room for the whole of a path of at most this length."""
    return reserve(&path.points, (<size_t>(length * 1.001 / STEP) + TAP_POINTS) * sizeof(Point))


cdef inline int step_looking_ahead(RegularPath* path, int limit, const Point* points, int count) noexcept nogil:
    """`step_along` to the last bit, short of the last few points. Return how many it has passed.

    The processor cannot foresee which point the next step heads for, so several are tried at once, with no branch.
    """
    cdef Point* steps = <Point*>path.points.data
    cdef Py_ssize_t passed = 0, taken = path.count
    cdef doubles x = all_doubles(steps[taken - 1].x), y = all_doubles(steps[taken - 1].y), xs, ys, gaps, t, rest
    cdef int far, lane
    while passed + DOUBLE_LANES <= count and taken < limit:
        split_pairs(&points[passed].x, &xs, &ys)
        gaps = (xs - x) * (xs - x) + (ys - y) * (ys - y)
        far = below(all_doubles(STEP * STEP), gaps)
        if not far:
            passed += DOUBLE_LANES
            continue
        lane = first_lane(far)
        passed += lane
        t = all_of_lane(all_doubles(STEP) / root(gaps), lane)
        rest = all_doubles(1) - t
        x, y = x * rest + all_doubles(points[passed].x) * t, y * rest + all_doubles(points[passed].y) * t
        steps[taken] = point(first_double(x), first_double(y))
        taken += 1
    path.count = <int>taken
    return <int>passed


cdef inline void extend_path(RegularPath* path, const Point* points, int count) noexcept nogil:
    cdef Point* steps = <Point*>path.points.data
    if path.count == 0:
        steps[0] = points[0]
        path.count = 1
    cdef int limit = <int>(path.points.size // sizeof(Point)) - 1
    cdef int passed = step_looking_ahead(path, limit, points, count) if <int>DOUBLE_LANES >= <int>FEWEST_AHEAD else 0
    path.count = step_along(steps, path.count, limit, points + passed, count - passed)
    steps[path.count] = points[count - 1]


cdef inline bint regularize(RegularPath* path, const Ink* ink) noexcept nogil:
    if not reserve_path(path, ink.travel):
        return False
    path.count = 0
    extend_path(path, points_of(ink), ink.count)
    return True


cdef inline bint path_is_tap(const RegularPath* path) noexcept nogil:
    return path.count + 1 <= TAP_POINTS


cdef inline void take_milestones(const RegularPath* path, int count, Point* milestones) noexcept nogil:
    cdef const Point* steps = <Point*>path.points.data
    cdef double place
    cdef int i, whole
    for i in range(count):
        place = <double>path.count * i / (count - 1)
        whole = <int>place
        if place == whole:
            milestones[i] = steps[whole]
        else:
            milestones[i] = between(steps[whole], steps[whole + 1], place - whole)
