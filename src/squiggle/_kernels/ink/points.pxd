# A glyph's points as the kernels see them: its strokes end to end, none of them empty.
# After `to_pixels` they are finite, in pixels, and under about 2**31, so no later step can overflow or stall.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Point, point, squared_distance
from ..common.box cimport box_of, diagonal_of
from ..common.buffer cimport Buffer, release, reserve
from ..common.lanes cimport (
    DOUBLE_LANES, MAX_LANES, all_doubles, doubles, load_doubles, magnitude, pair_before, store, sum_doubles,
)

cdef extern from *:
    const double FAR_PIXELS "1073741824.0"  # 2**30: from here on, rounding starts to eat into a 3-pixel step


cdef struct Ink:
    Buffer points  # Point[count]
    Buffer ends  # int[strokes]: one past each stroke's last point
    Buffer along  # double[count]: the path's length up to each point, once `measure_path` has run
    int count, strokes
    double travel  # at least the path's length, and at most 1.42 times it
    Point origin  # in the caller's units
    double pixel  # likewise
    bint keeps_empty  # only while ink is read whose strokes must keep their numbers
    bint is_page  # only while a page is read, which may have more points than a glyph
    int layout  # of the caller's strokes, as _boundary/layouts.pxi numbers them


cdef inline Point* points_of(const Ink* ink) noexcept nogil:
    return <Point*>ink.points.data


cdef inline double* along_of(const Ink* ink) noexcept nogil:
    return <double*>ink.along.data


cdef inline double length_of(const Ink* ink) noexcept nogil:
    return along_of(ink)[ink.count - 1]


cdef inline int stroke_end(const Ink* ink, int stroke) noexcept nogil:
    return (<int*>ink.ends.data)[stroke]


cdef inline int stroke_start(const Ink* ink, int stroke) noexcept nogil:
    return stroke_end(ink, stroke - 1) if stroke else 0


cdef inline void clear_ink(Ink* ink) noexcept nogil:
    ink.count = ink.strokes = 0
    ink.travel = 0


cdef inline void release_ink(Ink* ink) noexcept nogil:
    release(&ink.points)
    release(&ink.ends)
    release(&ink.along)
    clear_ink(ink)


cdef inline bint reserve_ink(Ink* ink, size_t more) noexcept nogil:
    """Make room for one more stroke of `more` points."""
    return (
        reserve(&ink.points, (ink.count + more) * sizeof(Point))
        and reserve(&ink.along, (ink.count + more) * sizeof(double))
        and reserve(&ink.ends, (ink.strokes + 1) * sizeof(int))
    )


cdef inline void end_stroke(Ink* ink) noexcept nogil:
    (<int*>ink.ends.data)[ink.strokes] = ink.count
    ink.strokes += 1


cdef inline void drop_empty_strokes(Ink* ink, int* numbers) noexcept nogil:
    """Undo `keeps_empty`, and put the old index of each stroke that stays in `numbers`."""
    cdef int* ends = <int*>ink.ends.data
    cdef int kept = 0, stroke
    for stroke in range(ink.strokes):
        if ends[stroke] > (ends[kept - 1] if kept else 0):
            ends[kept], numbers[kept] = ends[stroke], stroke
            kept += 1
    ink.strokes = kept


cdef inline void add_point(Ink* ink, Point p, bint same_stroke) noexcept nogil:
    """Append a point, to the last stroke or as a new one. The ink must have room for it."""
    points_of(ink)[ink.count] = p
    ink.count += 1
    ink.strokes -= same_stroke
    end_stroke(ink)


cdef inline double size_of(const Ink* ink) noexcept nogil:
    """Return the diagonal of its bounding box."""
    return diagonal_of(box_of(points_of(ink), ink.count))


cdef inline double city_blocks(Point p, Point q) noexcept nogil:
    return fabs(p.x - q.x) + fabs(p.y - q.y)


cdef inline double travel_from(const Ink* ink, int first) noexcept nogil:
    """Return the city-block length of the path to the points from `first` on. It is finite only if they are."""
    cdef const double* values = <double*>ink.points.data
    cdef Py_ssize_t i = 2 * max(first, 1), end = 2 * ink.count
    cdef doubles lanes = all_doubles(0), more = lanes
    while i + 2 * DOUBLE_LANES <= end:
        lanes = lanes + magnitude(load_doubles(values + i) - load_doubles(values + i - 2))
        more = more + magnitude(load_doubles(values + i + DOUBLE_LANES) - load_doubles(values + i + DOUBLE_LANES - 2))
        i += 2 * DOUBLE_LANES
    cdef double total = sum_doubles(lanes + more) + 0 * values[0] + 0 * values[1]
    while i < end:
        total += fabs(values[i] - values[i - 2])
        i += 1
    return total


cdef inline void append_points(Ink* ink, const Point* points, int count) noexcept nogil:
    """Append points, for which the ink must have room, and add their length to its `travel`.

    Another thread may be writing the points, so each is read just once.
    """
    cdef Point* copy = points_of(ink) + ink.count
    cdef double[MAX_LANES] start
    cdef Py_ssize_t done = 1, per = DOUBLE_LANES // 2, i
    copy[0] = points[0]
    for i in range(per):
        start[2 * i], start[2 * i + 1] = copy[0].x, copy[0].y
    cdef doubles earlier = load_doubles(start) if per else all_doubles(0), lanes = all_doubles(0), first, second, steps
    while per and done + 2 * per <= count:
        first, second = load_doubles(&points[done].x), load_doubles(&points[done + per].x)
        store(&copy[done].x, first)
        store(&copy[done + per].x, second)
        steps = magnitude(first - pair_before(earlier, first)) + magnitude(second - pair_before(first, second))
        lanes = lanes + steps
        earlier, done = second, done + 2 * per
    cdef double total = sum_doubles(lanes) + city_blocks(copy[0], copy[-1 if ink.count else 0])
    for i in range(done, count):
        copy[i] = points[i]
        total += city_blocks(copy[i], copy[i - 1])
    ink.count, ink.travel = ink.count + count, ink.travel + total


cdef inline Point origin_for(Point first, double pixel) noexcept nogil:
    """Return the origin: the first point of far-off ink, or else zero, so that ink rounds as in the paper's listing."""
    return first if max(fabs(first.x), fabs(first.y)) > FAR_PIXELS * pixel else point(0, 0)


cdef inline Point in_pixels(Point p, Point origin, double pixel) noexcept nogil:
    return point((p.x - origin.x) / pixel, (p.y - origin.y) / pixel)


cdef inline void to_pixels(Ink* ink, double pixel) noexcept nogil:
    cdef Point* points = points_of(ink)
    cdef Point origin = origin_for(points[0], pixel)
    cdef int i
    ink.origin, ink.pixel = origin, pixel
    if pixel != 1 or origin.x != 0 or origin.y != 0:
        for i in range(ink.count):
            points[i] = in_pixels(points[i], origin, pixel)
        ink.travel = travel_from(ink, 0)


cdef inline double measure_path(Ink* ink) noexcept nogil:
    """Fill `along`, counting the jumps between strokes, and return the whole length."""
    cdef const Point* points = points_of(ink)
    cdef double* along = along_of(ink)
    cdef double total = 0
    cdef int i, count = ink.count
    for i in range(1, count):  # apart from the running sum, so that the roots vectorize
        along[i] = sqrt(squared_distance(points[i], points[i - 1]))
    along[0] = 0
    for i in range(1, count):
        total += along[i]
        along[i] = total
    return total


cdef inline double drawn_length(const Ink* ink) noexcept nogil:
    """Return the length of the measured path without the jumps between its strokes."""
    cdef double total = 0
    cdef int stroke
    for stroke in range(ink.strokes):
        if stroke_end(ink, stroke) > stroke_start(ink, stroke):  # a canvas may keep its empty ones
            total += along_of(ink)[stroke_end(ink, stroke) - 1] - along_of(ink)[stroke_start(ink, stroke)]
    return total
