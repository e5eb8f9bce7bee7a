# Turning writing level: first the page, roughly, so that its lines can be found, and then each line or formula.

from libc.math cimport atan, atan2, fabs, hypot, sqrt, tan

from ..common.affine cimport FULL_TURN, Affine, Point, minus, point, rotation
from ..common.box cimport height_of, middle_of
from .constants cimport (
    BAR_SLOPE, BAR_WEIGHT, BODY_SHARE, FORMULA_LEVEL_PRIOR, LEAST_SCATTER, LEVEL_PRIOR, ORDER_INSET, SLOPE_DOUBT,
    SLOPE_REACH, WORD_ASPECT, WORD_DOUBT,
)
from ..common.sorting cimport Keyed, sort_keyed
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


cdef inline double formula_slope(const Stroke* strokes, int count, double height) noexcept nogil:
    """Weigh the line through the strokes' middles, which scripts and fractions scatter, with the directions of bars."""
    cdef Point mean = point(0, 0), p
    cdef double xx = 0, xy = 0, yy = 0, run = 0, rise = 0
    cdef int i
    for i in range(count):
        p = middle_of(strokes[i].box)
        mean = point(mean.x + p.x / count, mean.y + p.y / count)
    for i in range(count):
        p = minus(middle_of(strokes[i].box), mean)
        xx, xy, yy = xx + p.x * p.x, xy + p.x * p.y, yy + p.y * p.y
        p = point(strokes[i].x[POINTS - 1] - strokes[i].x[0], strokes[i].y[POINTS - 1] - strokes[i].y[0])
        if is_simple(strokes + i) and fabs(p.y) < BAR_SLOPE * fabs(p.x):
            run, rise = run + fabs(p.x), rise + (p.y if p.x > 0 else -p.y)
    cdef double scatter = max(yy - xy * xy / (xx + height**2), 0.0) / count + LEAST_SCATTER * height**2
    return (xy / scatter + BAR_WEIGHT * rise / height) / (xx / scatter + BAR_WEIGHT * run / height + FORMULA_LEVEL_PRIOR)


cdef inline Line ordered_line(const Stroke* strokes, int count, Keyed* keys, Stroke* ordered) noexcept nogil:
    """Copy the strokes to `ordered` from left to right. A wide one goes by its start, so a root precedes its contents."""
    cdef double height = height_of_writing(strokes, count, keys)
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


cdef inline Line level_formula(Stroke* strokes, int count, Keyed* keys, Stroke* ordered) noexcept nogil:
    turn_level(strokes, count, formula_slope(strokes, count, height_of_writing(strokes, count, keys)))
    return ordered_line(strokes, count, keys, ordered)
