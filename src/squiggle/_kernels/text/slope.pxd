# Turning writing level: first the page, roughly, so that its lines can be found, and then each line.

from libc.math cimport atan, atan2, exp, fabs, hypot, log, sqrt, tan

from ..common.affine cimport FULL_TURN, Affine, Point, minus, point, rotation
from ..common.box cimport height_of, middle_of
from .constants cimport (
    BODY_SHARE, DOT_SIZE, LEAST_HEIGHT, LEVEL_PRIOR, ORDER_INSET, SLOPE_DOUBT, SLOPE_REACH, TALL_SHARE, WORD_ASPECT,
    WORD_DOUBT,
)
from ..common.sorting cimport Keyed, nth_keyed, sort_keyed
from .strokes cimport POINTS, Line, Stroke, height_of_writing, is_simple, turn_stroke


cdef inline void turn_level(Stroke* strokes, int count, double slope) noexcept nogil:
    cdef Affine turn = rotation(-atan(slope) / FULL_TURN)
    cdef int i
    for i in range(count):
        turn_stroke(strokes + i, &turn)


cdef inline double slope_of_words(const Stroke* strokes, int count) noexcept nogil:
    """Return the mean slope of the long axes of joined-up words, which may be too few to pair."""
    cdef double total = 0, weights = WORD_DOUBT, x, y, xx, xy, yy, angle, difference, aspect, weight
    cdef const Stroke* stroke
    cdef int number, i
    for number in range(count):
        stroke = strokes + number
        x = y = xx = xy = yy = 0
        for i in range(POINTS):
            x, y = x + stroke.x[i] / POINTS, y + stroke.y[i] / POINTS
        for i in range(POINTS):
            xx, yy = xx + (stroke.x[i] - x) * (stroke.x[i] - x), yy + (stroke.y[i] - y) * (stroke.y[i] - y)
            xy += (stroke.x[i] - x) * (stroke.y[i] - y)
        if xx > yy and not is_simple(stroke):
            angle, difference = atan2(2 * xy, xx - yy) / 2, hypot(2 * xy, xx - yy)
            aspect = sqrt((xx + yy + difference) / max(xx + yy - difference, 1.0))
            weight = min(max(aspect - WORD_ASPECT, 0.0), 2 * WORD_ASPECT)
            total, weights = total + angle * weight, weights + weight
    return tan(total / weights)


cdef inline double slope_of_pairs(const Stroke* strokes, int count, Keyed* keys) noexcept nogil:
    """Return the median slope from a stroke to those drawn soon after it."""
    cdef double height = height_of_writing(strokes, count, keys)
    cdef Point step
    cdef int pairs = 0, i, j
    for i in range(count):
        if height_of(strokes[i].body) < BODY_SHARE * height:
            continue
        for j in range(i + 1, min(i + 1 + SLOPE_REACH, count)):
            step = minus(middle_of(strokes[j].body), middle_of(strokes[j - 1].body))
            if step.x < -height or fabs(step.y) > max(step.x, 0.0) + height:  # the pen has gone to another line
                break
            step = minus(middle_of(strokes[j].body), middle_of(strokes[i].body))
            if height_of(strokes[j].body) >= BODY_SHARE * height and step.x > max(height, fabs(step.y)):
                keys[pairs] = Keyed(step.y / step.x, pairs)
                pairs += 1
    sort_keyed(keys, pairs)
    return (keys[pairs // 2].key + keys[(pairs - 1) // 2].key) / 2 * pairs / (pairs + SLOPE_DOUBT) if pairs else 0


cdef inline void level_page(Stroke* strokes, int count, Keyed* keys) noexcept nogil:
    """`keys` has SLOPE_REACH for each stroke."""
    turn_level(strokes, count, slope_of_words(strokes, count))
    turn_level(strokes, count, slope_of_pairs(strokes, count, keys))


cdef inline double line_slope(const Stroke* strokes, int count, double height) noexcept nogil:
    """Fit the middles of the letters' bodies. A short line stays nearly as it is, since a T before a y is no slope."""
    cdef Point total = point(0, 0), p
    cdef double xx = 0, xy = 0
    cdef int bodies = 0, i
    for i in range(count):
        if height_of(strokes[i].body) >= BODY_SHARE * height:
            p = minus(middle_of(strokes[i].body), middle_of(strokes[0].body))
            total, xx, xy, bodies = point(total.x + p.x, total.y + p.y), xx + p.x * p.x, xy + p.x * p.y, bodies + 1
    if not bodies:
        return 0
    return (xy - total.x * total.y / bodies) / (max(xx - total.x * total.x / bodies, 0.0) + LEVEL_PRIOR * height**2)


cdef inline double symbol_height(const Stroke* strokes, int count, Keyed* keys) noexcept nogil:
    """Return a geometric mean of their statures, which neither dots nor the tall brackets of a short formula set."""
    cdef double least = DOT_SIZE * height_of_writing(strokes, count, keys), total = 0, weights = 0, share
    cdef double median = max(nth_keyed(keys, count, count // 2).key, least)
    cdef int i
    for i in range(count):
        share = min(max(keys[i].key / median, DOT_SIZE), TALL_SHARE)
        total, weights = total + min(share * share, 1.0) * log(share), weights + min(share * share, 1.0)
    return max(median * exp(total / weights), LEAST_HEIGHT)


cdef inline Line ordered_line(const Stroke* strokes, int count, Keyed* keys, Stroke* ordered) noexcept nogil:
    """Copy the strokes to `ordered` from left to right. A wide one, such as a root, goes by its start."""
    cdef double height = symbol_height(strokes, count, keys)
    cdef int i
    for i in range(count):
        keys[i] = Keyed(min(middle_of(strokes[i].box).x, strokes[i].box.low.x + ORDER_INSET * height), i)
    sort_keyed(keys, count)
    for i in range(count):
        ordered[i] = strokes[keys[i].number]
    return Line(ordered, count, height)


cdef inline Line level_line(Stroke* strokes, int count, Keyed* keys, Stroke* ordered) noexcept nogil:
    turn_level(strokes, count, line_slope(strokes, count, height_of_writing(strokes, count, keys)))
    return ordered_line(strokes, count, keys, ordered)
