# A stroke as the later steps see it: cleaned, and turned so that its page is level.

from libc.math cimport INFINITY, sqrt, sqrtf

from ..common.affine cimport Affine, Point, apply, point
from ..common.box cimport Box, box_of, diagonal_of
from ..common.buffer cimport Buffer
from ..common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, least, load_floats, mul_add, smallest
from ..ink.cleaning cimport Cleaned, clean
from ..ink.glitches cimport AS_LIKELIEST
from ..ink.one_stroke cimport stroke_alone
from ..ink.points cimport Ink
from ..ink.polyline cimport path_length
from ..ink.resample cimport resample
from .constants cimport FEATURE_LIMIT, FLAT_SHARE, HEEDED_EFFORT, HEIGHT_QUANTILE, LEAST_HEIGHT, SEGMENTS, SIMPLE_LENGTH
from ..common.sorting cimport Keyed
from ..common.writing_height cimport stature_in, writing_height

cdef enum:
    POINTS = SEGMENTS + 1


cdef struct Stroke:
    Box box
    Box body  # as wide, and as high as most of its ink: a joined-up word's loops stick out of it
    Point* points  # all of them, in pixels
    int count
    Point origin
    float[POINTS] x, y  # evenly spaced, and from `origin`, so that a float is exact enough anywhere on the page
    float length
    int number  # in the order drawn


cdef struct Line:
    Stroke* strokes  # from left to right
    int count
    double height  # of its writing, in pixels: the unit of every feature


cdef struct Pace:  # of a long call, which looks for Ctrl-C now and then
    bint (*interrupted)() noexcept nogil
    Py_ssize_t effort  # since the last look, in comparisons with a template


cdef inline bint keep_going(Pace* pace, Py_ssize_t effort) noexcept nogil:
    pace.effort += effort
    if pace.effort < HEEDED_EFFORT:
        return True
    pace.effort = 0
    return not pace.interrupted()


cdef inline double gap_across(Box a, Box b) noexcept nogil:
    """Return the gap along the line, which is negative where they overlap."""
    return max(a.low.x, b.low.x) - min(a.high.x, b.high.x)


cdef inline float in_heights(double length, const Line* line) noexcept nogil:
    return <float>min(max(length / line.height, -FEATURE_LIMIT), FEATURE_LIMIT)


cdef inline void find_body_of(Stroke* stroke) noexcept nogil:
    """The body is as high as an upright line with the same mean and deviation in y."""
    cdef double mean = 0, squares = 0
    cdef int i
    for i in range(POINTS):
        mean, squares = mean + <double>stroke.y[i] / POINTS, squares + <double>stroke.y[i] * stroke.y[i] / POINTS
    cdef double reach = sqrt(3 * max(squares - mean * mean, 0.0))
    stroke.body = stroke.box
    stroke.body.low.y = max(stroke.box.low.y, stroke.origin.y + mean - reach)
    stroke.body.high.y = max(min(stroke.box.high.y, stroke.origin.y + mean + reach), stroke.body.low.y)


cdef inline void find_boxes_of(Stroke* stroke) noexcept nogil:
    stroke.box = box_of(stroke.points, stroke.count)
    find_body_of(stroke)


cdef inline bint take_stroke(const Ink* ink, int number, Cleaned* cleaned, Buffer* scratch, Stroke* out) noexcept nogil:
    """Clean the stroke as `recognize` would. `out.points` has room for its points. False means that memory ran out."""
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
    out.count = min(cleaned.line.count, alone.count)
    for i in range(out.count):
        out.points[i] = point(out.origin.x + cleaned.line.x[i], out.origin.y + cleaned.line.y[i])
    find_boxes_of(out)
    return True


cdef inline void turn_stroke(Stroke* stroke, const Affine* turn) noexcept nogil:
    cdef Point turned
    cdef int i
    for i in range(POINTS):
        turned = apply(turn, point(stroke.x[i], stroke.y[i]))
        stroke.x[i], stroke.y[i] = <float>turned.x, <float>turned.y
    for i in range(stroke.count):
        stroke.points[i] = apply(turn, stroke.points[i])
    stroke.origin = apply(turn, stroke.origin)
    find_boxes_of(stroke)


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


cdef inline bint is_simple(const Stroke* stroke) noexcept nogil:
    """Say whether it is a line or an arc."""
    return stroke.length < SIMPLE_LENGTH * diagonal_of(stroke.box)


cdef inline double stature_of(const Stroke* stroke) noexcept nogil:
    """Return the height that it counts for. A bar has one by its width, but a long joined-up word does not."""
    return stature_in(stroke.body, FLAT_SHARE * is_simple(stroke))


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
