# The gap before a character, as the inputs of the network that says whether it is a space.
# It is set against the other gaps round it, as some people leave more between letters than others do between words.

from libc.math cimport INFINITY

from ..common.box cimport height_of, middle_of, width_of
from .constants cimport MOST_TAUGHT, NEIGHBOURS
from .groups cimport Group, list_members
from .place cimport GUIDE_FEATURES, Guide, compare_with_guide, strokes_round
from ..common.sorting cimport Keyed, sort_keyed
from .strokes cimport Line, Stroke, gap_between, in_heights

cdef enum:
    GAP_KINDS = 3
    GAP_REACH = 2 * NEIGHBOURS  # gaps on each side that one is set against
    KIND_FEATURES = 7
    SIDE_FEATURES = 2 + GUIDE_FEATURES
    GAP_FEATURES = GAP_KINDS * KIND_FEATURES + 2 * SIDE_FEATURES + 1


cdef struct Gap:
    float[GAP_KINDS] widths  # between the boxes, the nearest ink, and the middles


cdef inline Gap measure_gap(const Line* line, const Group* before, const Group* after) noexcept nogil:
    cdef const Stroke* left[MOST_TAUGHT]
    cdef const Stroke* right[MOST_TAUGHT]
    cdef int lefts = list_members(line, before, left), rights = list_members(line, after, right), i, j
    cdef float nearest = INFINITY
    cdef Gap gap
    for i in range(lefts):
        for j in range(rights):
            nearest = min(nearest, gap_between(left[i], right[j]))
    gap.widths[0], gap.widths[1] = in_heights(after.box.low.x - before.box.high.x, line), in_heights(nearest, line)
    gap.widths[2] = in_heights(middle_of(after.box).x - middle_of(before.box).x, line)
    return gap


cdef inline void describe_gap(
    const Line* line, const Group* characters, const Gap* gaps, int count, int which, float* out
) noexcept nogil:
    """`gaps[i]` lies before `characters[i]`, from 1 on."""
    cdef Keyed[2 * GAP_REACH + 1] near
    cdef int first = max(which - GAP_REACH, 1), seen = min(which + GAP_REACH + 1, count) - first, kind, i
    cdef Guide guide
    cdef float width
    for kind in range(GAP_KINDS):
        for i in range(seen):
            near[i] = Keyed(gaps[first + i].widths[kind], i)
        sort_keyed(near, seen)
        width = gaps[which].widths[kind]
        out[0], out[1], out[2] = width, width - <float>near[seen // 4].key, width - <float>near[seen // 2].key
        out[3], out[4] = width - <float>near[3 * seen // 4].key, width - <float>near[9 * seen // 10].key
        out[5] = width - gaps[which - 1].widths[kind] if which > 1 else 0
        out[6] = width - gaps[which + 1].widths[kind] if which + 1 < count else 0
        for i in range(KIND_FEATURES):
            out[i] *= 2
        out += KIND_FEATURES
    for i in range(which - 1, which + 1):
        guide = strokes_round(line, characters + i)
        out[0], out[1] = in_heights(width_of(characters[i].box), line), in_heights(height_of(characters[i].box), line)
        compare_with_guide(line, &guide, characters[i].box, out + 2)
        out += SIDE_FEATURES
    out[0] = <float>2 / seen
