# Ink in the form that vector loops need: floats about an origin of its own, with x and y in separate arrays.
# A line is "measured" once `measure` has filled in `along` and `size` for its present points.
# Each array has MARGIN spare floats at both ends, so a vector may be loaded or stored anywhere inside it.

from libc.math cimport sqrtf
from libc.string cimport memcpy

from ..common.affine cimport Affine, Point, between, point
from ..common.buffer cimport Buffer, release, reserve
from ..common.lanes cimport (
    FLOAT_LANES, all_floats, all_last, floats, greatest, hypot_floats, last_lane, least, load_floats, load_pairs, most,
    mul_add, running_sums, smallest, store,
)
from .points cimport Ink, points_of

cdef enum:
    MARGIN = 16
    SUMMED_STEPS = 256  # at a time as floats, which would stop growing on a million small steps


cdef struct Polyline:
    Buffer memory
    float* x
    float* y
    float* along  # the path's length up to each point, counting the jumps between strokes
    int* ends  # one past each stroke's last point
    int count, strokes
    Point origin  # in pixels
    float size  # the diagonal of its bounding box


cdef inline bint open_polyline(Polyline* line, int count, int strokes) noexcept nogil:
    """Make room, and forget the points."""
    cdef size_t room = count + 2 * MARGIN
    if not reserve(&line.memory, 3 * room * sizeof(float) + strokes * sizeof(int)):
        return False
    line.x = <float*>line.memory.data + MARGIN
    line.y, line.along = line.x + room, line.x + 2 * room
    line.ends = <int*>(<float*>line.memory.data + 3 * room)
    line.count, line.strokes = count, strokes
    return True


cdef inline void release_polyline(Polyline* line) noexcept nogil:
    release(&line.memory)


cdef inline int first_of(const Polyline* line, int stroke) noexcept nogil:
    return line.ends[stroke - 1] if stroke else 0


cdef inline float path_length(const Polyline* line) noexcept nogil:
    return line.along[line.count - 1]


cdef inline float stroke_length(const Polyline* line, int stroke) noexcept nogil:
    return line.along[line.ends[stroke] - 1] - line.along[first_of(line, stroke)]


cdef inline float ink_length(const Polyline* line) noexcept nogil:
    """Return the path's length without the jumps between strokes."""
    cdef float total = 0
    cdef int stroke
    for stroke in range(line.strokes):
        total += stroke_length(line, stroke)
    return total


cdef inline Point point_at(const Polyline* line, int i) noexcept nogil:
    return point(line.x[i], line.y[i])


cdef inline float gap_between(const Polyline* line, int i, int j) noexcept nogil:
    cdef float dx = line.x[i] - line.x[j], dy = line.y[i] - line.y[j]
    return sqrtf(dx * dx + dy * dy)


cdef inline Point point_along(const Polyline* line, int first, int end, float length) noexcept nogil:
    """Return the place where `along` is `length`, among the points from `first` to the one before `end`."""
    cdef int left = end - 1 - first, half
    while left > 1:
        half = left // 2
        first += half & -<int>(line.along[first + half] <= length)
        left -= half
    cdef float part = (length - line.along[first]) / (line.along[first + left] - line.along[first] + <float>1e-20)
    part = min(max(part, <float>0), <float>1)
    return between(point_at(line, first), point_at(line, first + left), part)


cdef inline bint load_polyline(Polyline* line, const Ink* ink) noexcept nogil:
    cdef const Point* points = points_of(ink)
    cdef Point origin = points[ink.count // 2]  # the first point is the likeliest to be far off
    cdef Py_ssize_t count = ink.count, part, i
    if not open_polyline(line, ink.count, ink.strokes):
        return False
    cdef float* x = line.x
    cdef float* y = line.y
    cdef floats xs, ys
    if count < FLOAT_LANES:
        for i in range(count):
            x[i], y[i] = <float>(points[i].x - origin.x), <float>(points[i].y - origin.y)
    else:
        for part in range((count + FLOAT_LANES - 1) // FLOAT_LANES):
            i = min(part * FLOAT_LANES, count - FLOAT_LANES)  # the last vector overlaps, so there is no tail
            load_pairs(&points[i].x, origin.x, origin.y, &xs, &ys)
            store(x + i, xs)
            store(y + i, ys)
    for i in range(ink.strokes):
        line.ends[i] = (<int*>ink.ends.data)[i]
    line.origin = origin
    return True


cdef inline void measure(Polyline* line) noexcept nogil:
    """Fill in `along` and `size`, and repeat the last point into the margin."""
    cdef float* xs = line.x
    cdef float* ys = line.y
    cdef float* along = line.along
    cdef Py_ssize_t count = line.count, end, i
    cdef floats low_x = all_floats(xs[count - 1]), low_y = all_floats(ys[count - 1])
    cdef floats high_x = low_x, high_y = low_y, x, y, steps, before, within
    cdef double total = 0
    for i in range(MARGIN // FLOAT_LANES):
        store(xs + count + i * FLOAT_LANES, low_x)
        store(ys + count + i * FLOAT_LANES, low_y)
    along[0], i = 0, 0
    while i < count:
        before, within, end = all_floats(<float>total), all_floats(0), min(i + SUMMED_STEPS, count)
        while i < end:
            x, y = load_floats(xs + i), load_floats(ys + i)
            low_x, high_x, low_y, high_y = least(low_x, x), most(high_x, x), least(low_y, y), most(high_y, y)
            steps = running_sums(hypot_floats(load_floats(xs + i + 1) - x, load_floats(ys + i + 1) - y))
            store(along + i + 1, steps + (before + within))
            within = within + all_last(steps)
            i += FLOAT_LANES
        total += last_lane(within)
    along[i + 1] = <float>total  # as far as `resample` reads
    cdef float width = greatest(high_x) - smallest(low_x), height = greatest(high_y) - smallest(low_y)
    line.size = sqrtf(width * width + height * height)


cdef inline bint map_polyline(const Polyline* line, const Affine* map, Polyline* mapped) noexcept nogil:
    """`line` is measured, and `map` acts on its floats. The result is measured too, and has its origin at zero."""
    cdef floats x, y
    cdef int i = 0
    if not open_polyline(mapped, line.count, line.strokes):
        return False
    while i < line.count:
        x, y = load_floats(line.x + i), load_floats(line.y + i)
        store(mapped.x + i, mul_add(all_floats(map.xx), x, mul_add(all_floats(map.xy), y, all_floats(map.x0))))
        store(mapped.y + i, mul_add(all_floats(map.yx), x, mul_add(all_floats(map.yy), y, all_floats(map.y0))))
        i += FLOAT_LANES
    memcpy(mapped.ends, line.ends, line.strokes * sizeof(int))
    mapped.origin = point(0, 0)
    measure(mapped)
    return True
