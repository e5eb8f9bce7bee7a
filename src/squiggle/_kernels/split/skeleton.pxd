# A stroke cut down to SEGMENTS of equal length, so that the gap between any two strokes takes the same short time.

from libc.math cimport INFINITY, sqrt, sqrtf

from ..catalog cimport Work
from ..common.affine cimport point
from ..common.box cimport Box, around, squared_box_gap
from ..common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, below, floats, least, load_floats, most, mul_add, smallest,
)
from ..ink.cleaning cimport clean
from ..ink.glitches cimport AS_LIKELIEST
from ..ink.one_stroke cimport stroke_alone
from ..ink.points cimport Ink
from ..ink.polyline cimport Polyline, path_length, point_at
from ..ink.resample cimport resample
from .constants cimport SEGMENTS


cdef struct Skeleton:
    Box box
    float size, length
    float[SEGMENTS + 1] x, y  # from `box.low`, so that a float is exact enough anywhere on the canvas


cdef inline bint take_skeleton(const Ink* ink, int stroke, Work* work, Skeleton* out) noexcept nogil:
    """Clean the stroke as `recognize` would, and cut it down. False means that memory ran out."""
    cdef float[SEGMENTS + MAX_LANES] x, y
    cdef const Polyline* line = &work.spare.line
    cdef Ink alone
    cdef int i
    stroke_alone(ink, stroke, &alone)
    if not clean(&alone, 0, AS_LIKELIEST, &work.spare, &work.scratch):
        return False
    cdef Box box = Box(point_at(line, 0), point_at(line, 0))
    for i in range(1, line.count):
        box = around(box, Box(point_at(line, i), point_at(line, i)))
    resample(line, 0, line.count, SEGMENTS + 1, x, y)
    for i in range(SEGMENTS + 1):
        out.x[i], out.y[i] = <float>(x[i] - box.low.x), <float>(y[i] - box.low.y)
    out.box.low = point(box.low.x + line.origin.x, box.low.y + line.origin.y)
    out.box.high = point(box.high.x + line.origin.x, box.high.y + line.origin.y)
    out.size, out.length = line.size, path_length(line)
    return True


cdef inline float squared_reach(const Skeleton* a, const Skeleton* b) noexcept nogil:
    """Return the least squared distance from a point of `a` to a segment of `b`."""
    cdef floats shift_x = all_floats(<float>(b.box.low.x - a.box.low.x))
    cdef floats shift_y = all_floats(<float>(b.box.low.y - a.box.low.y))
    cdef floats nearest = all_floats(INFINITY), x, y, dx, dy, per, off_x, off_y, share
    cdef int part, first, i
    for part in range(SEGMENTS // FLOAT_LANES):
        first = part * FLOAT_LANES
        x, y = load_floats(b.x + first), load_floats(b.y + first)
        dx, dy = load_floats(b.x + first + 1) - x, load_floats(b.y + first + 1) - y
        x, y, per = x + shift_x, y + shift_y, all_floats(1) / mul_add(dx, dx, mul_add(dy, dy, all_floats(1e-9)))
        for i in range(SEGMENTS + 1):
            off_x, off_y = all_floats(a.x[i]) - x, all_floats(a.y[i]) - y
            share = least(most(mul_add(off_x, dx, off_y * dy) * per, all_floats(0)), all_floats(1))
            off_x, off_y = off_x - share * dx, off_y - share * dy
            nearest = least(nearest, mul_add(off_x, off_x, off_y * off_y))
    return smallest(nearest)


cdef inline bint do_cross(const Skeleton* a, const Skeleton* b) noexcept nogil:
    """Two segments cross where the ends of each are on both sides of the other."""
    cdef float shift_x = <float>(a.box.low.x - b.box.low.x), shift_y = <float>(a.box.low.y - b.box.low.y)
    cdef floats x, y, dx, dy, off_x, off_y, step_x, step_y, turn, side_a, side_b
    cdef int part, first, i
    for part in range(SEGMENTS // FLOAT_LANES):
        first = part * FLOAT_LANES
        x, y = load_floats(b.x + first), load_floats(b.y + first)
        dx, dy = load_floats(b.x + first + 1) - x, load_floats(b.y + first + 1) - y
        for i in range(SEGMENTS):
            off_x, off_y = all_floats(a.x[i] + shift_x) - x, all_floats(a.y[i] + shift_y) - y
            step_x, step_y = all_floats(a.x[i + 1] - a.x[i]), all_floats(a.y[i + 1] - a.y[i])
            turn, side_a, side_b = dx * step_y - dy * step_x, dx * off_y - dy * off_x, off_x * step_y - off_y * step_x
            if below(most(side_a * (side_a + turn), side_b * (side_b - turn)), all_floats(0)):
                return True
    return False


cdef inline float gap_between(const Skeleton* a, const Skeleton* b) noexcept nogil:
    cdef float boxes = <float>sqrt(squared_box_gap(a.box, b.box))
    if boxes > max(a.size, b.size):  # so wide a gap need not be exact
        return boxes
    if boxes == 0 and do_cross(a, b):
        return 0
    return sqrtf(min(squared_reach(a, b), squared_reach(b, a)))
