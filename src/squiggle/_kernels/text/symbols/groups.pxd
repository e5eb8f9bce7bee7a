# A group is some strokes of a line that may be one character.

from ...common.box cimport Box, around
from ..constants cimport MOST_TAUGHT
from ..strokes cimport Line, Stroke


cdef struct Group:
    int first  # its leftmost stroke's place in the line
    unsigned int members  # a bit for each stroke from there on, MOST_TAUGHT at most
    float cost
    Box box


cdef inline int list_members(const Line* line, const Group* group, const Stroke** members) noexcept nogil:
    """List its strokes in the order drawn, and return how many they are."""
    cdef const Stroke* stroke
    cdef int count = 0, bit = 0, i
    while bit < MOST_TAUGHT and group.members >> bit:
        if group.members >> bit & 1:
            stroke, i = line.strokes + group.first + bit, count
            while i and members[i - 1].number > stroke.number:
                members[i], i = members[i - 1], i - 1
            members[i], count = stroke, count + 1
        bit += 1
    return count


cdef inline bint is_member(const Group* group, int place) noexcept nogil:
    return 0 <= place - group.first < MOST_TAUGHT and group.members >> (place - group.first) & 1


cdef inline Group make_group(const Line* line, int first, unsigned int members, float cost) noexcept nogil:
    cdef Group group = Group(first, members, cost, line.strokes[first].box)
    cdef int bit = 1
    while members >> bit:
        if members >> bit & 1:
            group.box = around(group.box, line.strokes[first + bit].box)
        bit += 1
    return group
