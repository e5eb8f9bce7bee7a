# Turning writing level: first the page, roughly, so that its lines can be found, and then each line.

from libc.math cimport atan, fabs

from ..common.affine cimport FULL_TURN, Affine, Point, minus, point, rotation
from ..common.box cimport height_of, middle_of
from .constants cimport BODY_SHARE, LEVEL_PRIOR, SLOPE_DOUBT, SLOPE_REACH
from ..common.sorting cimport Keyed, sort_keyed
from .strokes cimport Line, Stroke, height_of_writing, turn_stroke


cdef inline void turn_level(Stroke* strokes, int count, double slope) noexcept nogil:
    cdef Affine turn = rotation(-atan(slope) / FULL_TURN)
    cdef int i
    for i in range(count):
        turn_stroke(strokes + i, &turn)


cdef inline double page_slope(const Stroke* strokes, int count, Keyed* keys) noexcept nogil:
    """Return the median slope from a stroke to those drawn soon after it. `keys` has SLOPE_REACH for each stroke."""
    cdef double height = height_of_writing(strokes, count, keys)
    cdef Point step
    cdef int pairs = 0, i, j
    for i in range(count):
        if height_of(strokes[i].box) < BODY_SHARE * height:
            continue
        for j in range(i + 1, min(i + 1 + SLOPE_REACH, count)):
            step = minus(middle_of(strokes[j].box), middle_of(strokes[j - 1].box))
            if step.x < -height or fabs(step.y) > max(step.x, 0.0) + height:  # the pen has gone to another line
                break
            step = minus(middle_of(strokes[j].box), middle_of(strokes[i].box))
            if height_of(strokes[j].box) >= BODY_SHARE * height and step.x > max(height, fabs(step.y)):
                keys[pairs] = Keyed(step.y / step.x, pairs)
                pairs += 1
    sort_keyed(keys, pairs)
    return (keys[pairs // 2].key + keys[(pairs - 1) // 2].key) / 2 * pairs / (pairs + SLOPE_DOUBT) if pairs else 0


cdef inline double line_slope(const Stroke* strokes, int count, double height) noexcept nogil:
    """Fit the middles of the letters' bodies. A short line stays nearly as it is, since a T before a y is no slope."""
    cdef Point total = point(0, 0), p
    cdef double xx = 0, xy = 0
    cdef int bodies = 0, i
    for i in range(count):
        if height_of(strokes[i].box) >= BODY_SHARE * height:
            p = minus(middle_of(strokes[i].box), middle_of(strokes[0].box))
            total, xx, xy, bodies = point(total.x + p.x, total.y + p.y), xx + p.x * p.x, xy + p.x * p.y, bodies + 1
    if not bodies:
        return 0
    return (xy - total.x * total.y / bodies) / (max(xx - total.x * total.x / bodies, 0.0) + LEVEL_PRIOR * height**2)


cdef inline Line level_line(Stroke* strokes, int count, Keyed* keys, Stroke* ordered) noexcept nogil:
    """Turn one line's strokes level, and copy them to `ordered` from left to right."""
    cdef int i
    turn_level(strokes, count, line_slope(strokes, count, height_of_writing(strokes, count, keys)))
    for i in range(count):
        keys[i] = Keyed(middle_of(strokes[i].box).x, i)
    sort_keyed(keys, count)
    for i in range(count):
        ordered[i] = strokes[keys[i].number]
    return Line(ordered, count, height_of_writing(ordered, count, keys))
