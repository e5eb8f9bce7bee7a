# A stroke as the later steps see it: cleaned, cut into SEGMENTS of equal length, and turned so that its line is level.

from libc.math cimport INFINITY, sqrt, sqrtf

from ..common.affine cimport Affine, Point, apply, point
from ..common.box cimport Box
from ..common.buffer cimport Buffer
from ..common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, least, load_floats, mul_add, smallest
from ..ink.cleaning cimport Cleaned, clean
from ..ink.glitches cimport AS_LIKELIEST
from ..ink.one_stroke cimport stroke_alone
from ..ink.points cimport Ink
from ..ink.polyline cimport path_length
from ..ink.resample cimport resample
from .constants cimport FEATURE_LIMIT, FLAT_SHARE, HEIGHT_QUANTILE, LEAST_HEIGHT, SEGMENTS
from ..common.sorting cimport Keyed
from ..common.writing_height cimport stature_in, writing_height

cdef enum:
    POINTS = SEGMENTS + 1


cdef struct Stroke:
    Box box
    Point origin
    float[POINTS] x, y  # from `origin`, so that a float is exact enough anywhere on the page
    float length
    int number  # in the order drawn


cdef struct Line:
    Stroke* strokes  # from left to right, by their middles
    int count
    double height  # of its writing, in pixels: the unit of every feature


cdef inline double gap_across(Box a, Box b) noexcept nogil:
    """Return the gap along the line, which is negative where they overlap."""
    return max(a.low.x, b.low.x) - min(a.high.x, b.high.x)


cdef inline float in_heights(double length, const Line* line) noexcept nogil:
    return <float>min(max(length / line.height, -FEATURE_LIMIT), FEATURE_LIMIT)


cdef inline void find_box(Stroke* stroke) noexcept nogil:
    cdef float left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY
    cdef Point origin = stroke.origin
    cdef int i
    for i in range(POINTS):
        left, right = min(left, stroke.x[i]), max(right, stroke.x[i])
        top, bottom = min(top, stroke.y[i]), max(bottom, stroke.y[i])
    stroke.box = Box(point(origin.x + left, origin.y + top), point(origin.x + right, origin.y + bottom))


cdef inline bint take_stroke(const Ink* ink, int number, Cleaned* cleaned, Buffer* scratch, Stroke* out) noexcept nogil:
    """Clean the stroke as `recognize` would, and cut it down. False means that memory ran out."""
    cdef float[POINTS + MAX_LANES] x, y
    cdef Ink alone
    cdef int i
    stroke_alone(ink, number, &alone)
    if not clean(&alone, 0, AS_LIKELIEST, cleaned, scratch):
        return False
    resample(&cleaned.line, 0, cleaned.line.count, POINTS, x, y)
    for i in range(POINTS):
        out.x[i], out.y[i] = x[i], y[i]
    out.origin, out.length, out.number = cleaned.line.origin, path_length(&cleaned.line), number
    find_box(out)
    return True


cdef inline void turn_stroke(Stroke* stroke, const Affine* turn) noexcept nogil:
    cdef Point turned
    cdef int i
    for i in range(POINTS):
        turned = apply(turn, point(stroke.x[i], stroke.y[i]))
        stroke.x[i], stroke.y[i] = <float>turned.x, <float>turned.y
    stroke.origin = apply(turn, stroke.origin)
    find_box(stroke)


cdef inline float gap_between(const Stroke* a, const Stroke* b) noexcept nogil:
    """Return the distance between their nearest points."""
    cdef float shift_x = <float>(a.origin.x - b.origin.x), shift_y = <float>(a.origin.y - b.origin.y)
    cdef floats nearest = all_floats(INFINITY), dx, dy
    cdef int i, j
    for i in range(POINTS):
        for j in range(POINTS // FLOAT_LANES):
            dx = load_floats(&b.x[j * FLOAT_LANES]) - all_floats(a.x[i] + shift_x)
            dy = load_floats(&b.y[j * FLOAT_LANES]) - all_floats(a.y[i] + shift_y)
            nearest = least(nearest, mul_add(dx, dx, dy * dy))
    return sqrtf(smallest(nearest))


cdef inline double stature_of(const Stroke* stroke) noexcept nogil:
    """Return the height that it counts for."""
    return stature_in(stroke.box, FLAT_SHARE)


cdef inline double root_of_stature(Keyed stature, const void* context) noexcept nogil:
    return sqrt(stature.key)


cdef inline double usual_height(Keyed* statures, int count) noexcept nogil:
    """Return the height of writing whose strokes have these statures. Weights keep many dots from setting it."""
    return writing_height(statures, count, root_of_stature, NULL, HEIGHT_QUANTILE, LEAST_HEIGHT)


cdef inline double height_of_writing(const Stroke* strokes, int count, Keyed* keys) noexcept nogil:
    cdef int i
    for i in range(count):
        keys[i] = Keyed(stature_of(strokes + i), i)
    return usual_height(keys, count)
