# A symbol's size, and its place among the strokes round it, as the network's inputs.

from libc.math cimport logf

from ...common.box cimport Box, height_of, middle_of, width_of
from ..constants cimport DOT_SIZE, NEIGHBOUR_FADE, NEIGHBOURS, WINDOW
from .groups cimport Group, is_member
from ..strokes cimport Line, gap_across, in_heights

cdef enum:
    GUIDE_FEATURES = 4  # that compare a box with its neighbours
    PLACE_FEATURES = 8 + GUIDE_FEATURES


cdef struct Guide:  # weighted sums over some neighbours
    double weight, top, bottom


cdef inline void add_to_guide(Guide* guide, Box box, double weight) noexcept nogil:
    guide.weight += weight
    guide.top += weight * box.low.y
    guide.bottom += weight * box.high.y


cdef inline float log_size(double length, const Line* line) noexcept nogil:
    return logf(in_heights(length, line) + DOT_SIZE / 4)


cdef inline void compare_with_guide(const Line* line, const Guide* guide, Box box, float* out) noexcept nogil:
    cdef double top, bottom
    out[0] = out[1] = out[2] = out[3] = 0
    if guide.weight > DOT_SIZE * DOT_SIZE:
        top, bottom = guide.top / guide.weight, guide.bottom / guide.weight
        out[0], out[1] = 2 * in_heights(box.low.y - top, line), 2 * in_heights(box.high.y - bottom, line)
        out[2] = 2 * (log_size(height_of(box), line) - log_size(max(bottom - top, 0.0), line))
        out[3] = <float>(2 * guide.weight / (1 + guide.weight))


cdef inline Guide strokes_round(const Line* line, const Group* group) noexcept nogil:
    """Tall strokes count the most, as dots and bars say little of where the line runs."""
    cdef Guide guide = Guide(0, 0, 0)
    cdef double weight
    cdef int side, place, seen
    for side in range(-1, 2, 2):
        place, weight, seen = group.first + side, 1, 0
        while 0 <= place < line.count and seen < NEIGHBOURS:
            if not is_member(group, place):
                add_to_guide(
                    &guide, line.strokes[place].box,
                    weight * min(height_of(line.strokes[place].box) / line.height, 1.0) ** 2,
                )
                weight, seen = weight * NEIGHBOUR_FADE, seen + 1
            place += side
    return guide


cdef inline void describe_place(const Line* line, const Group* group, float* out) noexcept nogil:
    cdef Box box = group.box, other
    cdef Guide guide = strokes_round(line, group)
    cdef double before = line.height, after = line.height, covered = 0, covering = 0, gap
    cdef double dot = DOT_SIZE * line.height / 4
    cdef int place
    for place in range(max(group.first - WINDOW, 0), min(group.first + 2 * WINDOW, line.count)):
        if is_member(group, place):
            continue
        other = line.strokes[place].box
        gap = gap_across(box, other)
        if middle_of(other).x < middle_of(box).x:
            before = min(before, gap)
        else:
            after = min(after, gap)
        covered = max(covered, (dot - gap) / (dot + width_of(box)))
        covering = max(covering, (dot - gap) / (dot + width_of(other)))
    out[0], out[1] = in_heights(width_of(box), line), in_heights(height_of(box), line)
    out[2], out[3] = log_size(width_of(box), line), log_size(height_of(box), line)
    out[4], out[5], out[6], out[7] = in_heights(before, line), in_heights(after, line), <float>covered, <float>covering
    compare_with_guide(line, &guide, box, out + PLACE_FEATURES - GUIDE_FEATURES)
