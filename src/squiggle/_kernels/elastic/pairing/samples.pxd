# Each stroke of a glyph as a few evenly spaced points. A stroke is a lane, so a vector holds one point of several.
# The lanes after the last stroke mean nothing.

from libc.math cimport powf, sqrt, sqrtf

from ...common.affine cimport Affine, Point, pinned, point, scaling
from ...common.assignment cimport MOST_COLUMNS
from ...common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, floats, load_floats, mul_add, only_first, root, store, sum_floats,
)
from ...ink.polyline cimport Polyline, first_of, stroke_length
from ...ink.resample cimport resample
from ..constants cimport DOT_INK, FRAME_FLOOR, STROKE_POINTS

cdef enum:
    MOST_PAIRED = MOST_COLUMNS  # strokes of a glyph
    LANES = MOST_PAIRED + MAX_LANES  # so that the arrays do not all fall on the same few lines of the cache
    LAST = STROKE_POINTS - 1
    PACKED_SAMPLES = 2 * STROKE_POINTS + 3  # shorts a stroke: its points, its clearances and its length
    PLACE_UNIT = 32000  # to a glyph's size
    LENGTH_UNIT = 512


cdef struct Samples:
    int count
    float[STROKE_POINTS][LANES] x, y
    float[LANES] length  # of the ink, which in a scribble is far more than that between the points
    float[2][LANES] clearance  # of its start and its end, from 0 to 1; 0 until clearances.pxd finds them


cdef inline Affine take_samples(const Polyline* line, Samples* s) noexcept nogil:
    """Sample up to MOST_PAIRED strokes, in the glyph's sizes from its first point. Return the map from its pixels."""
    cdef float[STROKE_POINTS + MAX_LANES] x, y
    cdef float scale = 1 / (line.size + <float>1e-6)
    cdef int stroke, i
    s.count = line.strokes
    for stroke in range(line.strokes):
        resample(line, first_of(line, stroke), line.ends[stroke], STROKE_POINTS, x, y)
        for i in range(STROKE_POINTS):
            s.x[i][stroke], s.y[i][stroke] = (x[i] - line.x[0]) * scale, (y[i] - line.y[0]) * scale
        s.length[stroke] = stroke_length(line, stroke) * scale
        s.clearance[0][stroke] = s.clearance[1][stroke] = 0
    return scaling(scale, point(line.origin.x + line.x[0], line.origin.y + line.y[0]), point(0, 0))


cdef inline short* pack_values(const float* values, int count, float unit, short* packed) noexcept nogil:
    """Return where the next go."""
    cdef int i
    for i in range(count):
        packed[i] = <short>min(max(values[i] * unit, <float>-PLACE_UNIT), <float>PLACE_UNIT)
    return packed + count


cdef inline void pack_samples(const Samples* s, short* packed) noexcept nogil:
    cdef int i
    for i in range(STROKE_POINTS):
        packed = pack_values(s.y[i], s.count, PLACE_UNIT, pack_values(s.x[i], s.count, PLACE_UNIT, packed))
    for i in range(2):
        packed = pack_values(s.clearance[i], s.count, PLACE_UNIT, packed)
    pack_values(s.length, s.count, LENGTH_UNIT, packed)


cdef inline const short* unpack_values(const short* packed, int count, float unit, float* values) noexcept nogil:
    """Return where the next are."""
    cdef int i
    for i in range(count):
        values[i] = packed[i] * (<float>1 / unit)
    return packed + count


cdef inline void unpack_samples(const short* packed, int count, Samples* s) noexcept nogil:
    cdef int i
    s.count = count
    for i in range(STROKE_POINTS):
        packed = unpack_values(unpack_values(packed, count, PLACE_UNIT, s.x[i]), count, PLACE_UNIT, s.y[i])
    for i in range(2):
        packed = unpack_values(packed, count, PLACE_UNIT, s.clearance[i])
    unpack_values(packed, count, LENGTH_UNIT, s.length)


cdef inline void map_samples(const Samples* s, Affine map, Samples* mapped) noexcept nogil:
    """The two may be the same."""
    cdef floats xx = all_floats(map.xx), xy = all_floats(map.xy), yx = all_floats(map.yx), yy = all_floats(map.yy), x, y
    cdef floats scale = all_floats(sqrt(abs(map.xx * map.yy - map.xy * map.yx)))
    cdef int first = 0, i
    mapped.count = s.count
    while first < s.count:
        for i in range(STROKE_POINTS):
            x = only_first(s.count - first, load_floats(s.x[i] + first))
            y = only_first(s.count - first, load_floats(s.y[i] + first))
            store(mapped.x[i] + first, mul_add(xx, x, mul_add(xy, y, all_floats(map.x0))))
            store(mapped.y[i] + first, mul_add(yx, x, mul_add(yy, y, all_floats(map.y0))))
        store(mapped.length + first, only_first(s.count - first, load_floats(s.length + first)) * scale)
        for i in range(2):
            store(mapped.clearance[i] + first, load_floats(s.clearance[i] + first))
        first += FLOAT_LANES


cdef inline Affine frame_of(const Samples* s, int count, float squaring) noexcept nogil:
    """Return the map that centres the first strokes, undoes their aspect to this power, and gives them unit radius.

    A stroke weighs as the root of its length: joining two then changes little, and a scribble does not outweigh all.
    """
    cdef floats mass = all_floats(0), sum_x = mass, sum_y = mass, sum_xx = mass, sum_yy = mass, weight, x, y
    cdef int first = 0, i
    while first < count:
        weight = only_first(count - first, root(load_floats(s.length + first) + all_floats(DOT_INK)))
        mass = mass + weight
        for i in range(STROKE_POINTS):
            x = only_first(count - first, load_floats(s.x[i] + first))
            y = only_first(count - first, load_floats(s.y[i] + first))
            sum_x, sum_xx = mul_add(weight, x, sum_x), mul_add(weight * x, x, sum_xx)
            sum_y, sum_yy = mul_add(weight, y, sum_y), mul_add(weight * y, y, sum_yy)
        first += FLOAT_LANES
    cdef float share = 1 / (sum_floats(mass) * STROKE_POINTS)
    cdef Point centre = point(sum_floats(sum_x) * share, sum_floats(sum_y) * share)
    cdef float xx = max(sum_floats(sum_xx) * share - centre.x * centre.x, 1e-6)
    cdef float yy = max(sum_floats(sum_yy) * share - centre.y * centre.y, 1e-6)
    cdef float floor = FRAME_FLOOR * (xx + yy), widen = powf((yy + floor) / (xx + floor), squaring / 2)
    cdef float scale = 1 / sqrtf(xx * widen * widen + yy)
    return pinned(scale * widen, 0, 0, scale, centre, point(0, 0))


cdef inline void lay_along(
    const float* x, const float* y, int count, float part, Samples* s, int stroke
) noexcept nogil:
    """Make a stroke's points those of this first part of a path, which has up to twice as many."""
    cdef float[2 * STROKE_POINTS] along
    cdef float place, share
    cdef int after = 1, i
    along[0] = 0
    for i in range(1, count):
        along[i] = along[i - 1] + sqrtf((x[i] - x[i - 1]) * (x[i] - x[i - 1]) + (y[i] - y[i - 1]) * (y[i] - y[i - 1]))
    for i in range(STROKE_POINTS):
        place = along[count - 1] * part * i / LAST
        while after < count - 1 and along[after] < place:
            after += 1
        share = min((place - along[after - 1]) / (along[after] - along[after - 1] + <float>1e-12), 1)
        s.x[i][stroke] = x[after - 1] + (x[after] - x[after - 1]) * share
        s.y[i][stroke] = y[after - 1] + (y[after] - y[after - 1]) * share


cdef inline void read_points(const Samples* s, int stroke, float* x, float* y) noexcept nogil:
    cdef int i
    for i in range(STROKE_POINTS):
        x[i], y[i] = s.x[i][stroke], s.y[i][stroke]


cdef inline void cut_short(Samples* s, int stroke, float part) noexcept nogil:
    """Keep only this first part of the stroke."""
    cdef float[STROKE_POINTS] x, y
    read_points(s, stroke, x, y)
    lay_along(x, y, STROKE_POINTS, part, s, stroke)
    s.length[stroke] *= part


cdef inline void add_joined(const Samples* s, int first, int second, Samples* joined) noexcept nogil:
    """Add the stroke that these two would be if the pen had stayed down between them."""
    cdef float[2 * STROKE_POINTS] x, y
    read_points(s, first, x, y)
    read_points(s, second, x + STROKE_POINTS, y + STROKE_POINTS)
    lay_along(x, y, 2 * STROKE_POINTS, 1, joined, joined.count)
    cdef float dx = x[LAST + 1] - x[LAST], dy = y[LAST + 1] - y[LAST]
    joined.length[joined.count] = s.length[first] + sqrtf(dx * dx + dy * dy) + s.length[second]
    joined.clearance[0][joined.count] = s.clearance[0][first]
    joined.clearance[1][joined.count] = s.clearance[1][second]
    joined.count += 1


cdef inline void copy_stroke(const Samples* s, int stroke, Samples* to, int place) noexcept nogil:
    cdef int i
    for i in range(STROKE_POINTS):
        to.x[i][place], to.y[i][place] = s.x[i][stroke], s.y[i][stroke]
    to.length[place] = s.length[stroke]
    to.clearance[0][place], to.clearance[1][place] = s.clearance[0][stroke], s.clearance[1][stroke]
