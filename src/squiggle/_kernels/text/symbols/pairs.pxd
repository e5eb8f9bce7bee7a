# Two nearby strokes, as the inputs of the network that says whether they are parts of one character.

from libc.math cimport sqrtf

from ...common.affine cimport Point
from ...common.box cimport height_of, middle_of, width_of
from ..constants cimport PAIR_REACH, SEGMENTS
from .groups cimport Group, make_group
from .place cimport GUIDE_FEATURES, Guide, compare_with_guide, log_size, strokes_round
from ..strokes cimport Line, Stroke, gap_across, gap_between, in_heights

cdef enum:
    PAIR_POINTS = 8
    STROKE_FEATURES = 2 * PAIR_POINTS + 5
    ORDERS = 3  # strokes apart in the order drawn that are told from one another
    PAIR_FEATURES = 2 * STROKE_FEATURES + GUIDE_FEATURES + 2 * ORDERS + 9


cdef inline bint within_reach(const Line* line, int left, int right) noexcept nogil:
    return gap_across(line.strokes[left].box, line.strokes[right].box) < PAIR_REACH * line.height


cdef inline float* describe_stroke(const Line* line, const Stroke* stroke, Point middle, float* out) noexcept nogil:
    cdef int at, i
    for i in range(PAIR_POINTS):
        at = (i * SEGMENTS + PAIR_POINTS // 2) // (PAIR_POINTS - 1)
        out[2 * i] = 2 * in_heights(stroke.origin.x + stroke.x[at] - middle.x, line)
        out[2 * i + 1] = 2 * in_heights(stroke.origin.y + stroke.y[at] - middle.y, line)
    out += 2 * PAIR_POINTS
    out[0], out[1] = log_size(width_of(stroke.box), line), log_size(height_of(stroke.box), line)
    out[2], out[3] = log_size(stroke.length, line), 2 * in_heights(middle_of(stroke.box).x - middle.x, line)
    out[4] = 2 * in_heights(middle_of(stroke.box).y - middle.y, line)
    return out + 5


cdef inline float gap_to_others(const Line* line, int place, int partner) noexcept nogil:
    """Return the gap to the nearest other stroke beside it, which a late dot may belong to instead."""
    cdef double gap = line.height
    cdef int other
    for other in range(max(place - 2, 0), min(place + 3, line.count)):
        if other != place and other != partner and gap_across(line.strokes[place].box, line.strokes[other].box) < gap:
            gap = min(gap, gap_between(line.strokes + place, line.strokes + other))
    return 2 * sqrtf(in_heights(gap, line))


cdef inline void describe_pair(const Line* line, int left, int right, float* out) noexcept nogil:
    cdef const Stroke* a = line.strokes + left
    cdef const Stroke* b = line.strokes + right
    cdef Group both = make_group(line, left, 1 | 1 << (right - left), 0)
    cdef Guide guide = strokes_round(line, &both)
    cdef int i
    out = describe_stroke(line, b, middle_of(both.box), describe_stroke(line, a, middle_of(both.box), out))
    compare_with_guide(line, &guide, both.box, out)
    out += GUIDE_FEATURES
    for i in range(ORDERS):
        out[2 * i], out[2 * i + 1] = b.number - a.number == i + 1, a.number - b.number == i + 1
    out += 2 * ORDERS
    out[0], out[1] = 2 * sqrtf(in_heights(gap_between(a, b), line)), 3 * in_heights(gap_across(a.box, b.box), line)
    out[2], out[3] = 2 * in_heights(width_of(both.box), line), 2 * in_heights(height_of(both.box), line)
    out[4], out[5] = gap_to_others(line, left, right), gap_to_others(line, right, left)
    out[6], out[7], out[8] = right - left > 1, right - left > 2, b.number > a.number
