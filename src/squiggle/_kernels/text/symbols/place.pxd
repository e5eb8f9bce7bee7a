# A symbol's size, and its place among the strokes round it, as the network's inputs.

from libc.math cimport logf, sqrtf

from ...common.box cimport Box, height_of, middle_of, squared_box_gap, width_of
from ..constants cimport DOT_SIZE, MOST_TAUGHT, NEIGHBOUR_FADE, NEIGHBOURS, WINDOW
from .groups cimport Group, is_member, list_members
from ..strokes cimport Line, Stroke, gap_across, gap_between, in_heights

cdef enum:
    GUIDE_FEATURES = 4  # that compare a box with its neighbours
    PLACE_FEATURES = 13 + GUIDE_FEATURES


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


cdef inline void describe_stack(const Line* line, const Group* group, float* out) noexcept nogil:
    """Find the gap to the nearest other ink; and the gap to the nearest box over it, with its height, and under it.

    They tell a fraction's bar from half of an =, and a numerator from the top of a symbol.
    """
    cdef const Stroke* members[MOST_TAUGHT]
    cdef const Stroke* other
    cdef double[2] gaps = [2 * line.height, 2 * line.height], heights = [0, 0]
    cdef double nearest = line.height / 2, gap
    cdef int count = list_members(line, group, members), under, place, i
    for place in range(max(group.first - WINDOW, 0), min(group.first + 2 * WINDOW, line.count)):
        other = line.strokes + place
        if is_member(group, place):
            continue
        for i in range(count if squared_box_gap(group.box, other.box) < nearest * nearest else 0):
            nearest = min(nearest, gap_between(members[i], other))
        under = middle_of(other.box).y > middle_of(group.box).y
        gap = other.box.low.y - group.box.high.y if under else group.box.low.y - other.box.high.y
        if gap_across(group.box, other.box) < 0 and -DOT_SIZE * line.height < gap < gaps[under]:
            gaps[under], heights[under] = gap, height_of(other.box)
    out[0] = 3 * sqrtf(in_heights(nearest, line))
    for i in range(2):
        out[1 + 2 * i], out[2 + 2 * i] = 2 - in_heights(gaps[i], line), 2 * in_heights(heights[i], line)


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
    describe_stack(line, group, out + 8)
    compare_with_guide(line, &guide, box, out + PLACE_FEATURES - GUIDE_FEATURES)
