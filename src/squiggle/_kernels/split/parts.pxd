# The parts found so far, in the order of their first strokes.

from ..common.box cimport Box, around
from .costs cimport Likeness
from .judge cimport Answer
from .layout cimport Group, add_stroke

cdef enum:
    BATCH = 32  # parts that share a box, so that a scan can pass over them: the root of HORIZON


cdef struct Found:
    int first, last, count
    Likeness likeness
    float outer_gap
    Answer answer  # once the parts are classified


cdef struct Parts:
    Found* found
    Box* boxes  # of the parts, in an array of their own so that scanning them is quick
    Box* batch_boxes
    int* next_stroke  # of the same part
    int count


cdef inline void members_of(const Parts* parts, int part, Group* group) noexcept nogil:
    group.count = 0
    add_stroke(group, parts.found[part].first)
    while group.count < parts.found[part].count:
        add_stroke(group, parts.next_stroke[group.strokes[group.count - 1]])


cdef inline void set_part(
    Parts* parts, int part, const Group* group, Box box, Likeness likeness, float outer_gap
) noexcept nogil:
    cdef Found* found = parts.found + part
    cdef int i
    found.first, found.last, found.count = group.strokes[0], group.strokes[group.count - 1], group.count
    found.likeness, found.outer_gap, parts.boxes[part] = likeness, outer_gap, box
    cdef Box* batch = parts.batch_boxes + part // BATCH
    batch[0] = box if part == parts.count and part % BATCH == 0 else around(batch[0], box)
    for i in range(1, group.count):
        parts.next_stroke[group.strokes[i - 1]] = group.strokes[i]
