# The cheapest groups that hold each stroke of a line once.
# A state is the first stroke that is in no group yet, and the subset of the window after it that is in one already.

from libc.math cimport INFINITY

from .groups cimport Group
from .proposing cimport SUBSETS


cdef struct Arrival:
    double cost
    int group, subset  # the last group, and the subset of the state that it was added to


cdef inline int choose_groups(
    const Group* groups, int count, int strokes, Arrival* states, Group* chosen
) noexcept nogil:
    """`groups` are in the order of their first strokes, and include each stroke alone. Return how many are chosen.

    `states` has SUBSETS for each stroke and for the end. The chosen groups come in the same order.
    """
    cdef const Group* group
    cdef Arrival* arrival
    cdef unsigned int taken
    cdef double cost
    cdef int found = 0, subset, place, i
    for i in range((strokes + 1) * SUBSETS):
        states[i].cost = INFINITY
    states[0].cost = 0
    for i in range(count):
        group = groups + i
        for subset in range(SUBSETS):
            cost = states[group.first * SUBSETS + subset].cost
            if cost == INFINITY or <unsigned int>subset << 1 & group.members:
                continue
            taken, place = <unsigned int>subset << 1 | group.members, group.first
            while taken & 1:
                taken, place = taken >> 1, place + 1
            arrival = states + place * SUBSETS + (taken >> 1)
            if cost + group.cost < arrival.cost:
                arrival[0] = Arrival(cost + group.cost, i, subset)
    place, subset = strokes, 0
    while place:
        arrival = states + place * SUBSETS + subset
        chosen[found], found = groups[arrival.group], found + 1
        place, subset = groups[arrival.group].first, arrival.subset
    for i in range(found // 2):
        chosen[i], chosen[found - 1 - i] = chosen[found - 1 - i], chosen[i]
    return found
