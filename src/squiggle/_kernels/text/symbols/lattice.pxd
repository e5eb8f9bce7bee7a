# Segmenting a line: propose groups of strokes, find the cost of each, and choose the cheapest that cover the line.

from ...common.buffer cimport Buffer, reserve
from ..constants cimport CLASSIFYING_EFFORT
from ..strokes cimport Line, Pace, keep_going
from .classifying cimport symbol_cost
from .grouping cimport Arrival, choose_groups
from .groups cimport Group
from .proposing cimport MOST_PROPOSED, SUBSETS, Links, link_stroke, propose_groups
from .symbols cimport Symbols


cdef struct Lattice:  # zeroed, it is empty
    Buffer links, proposed, states, odds
    Buffer chosen  # Group[count]
    int count


cdef inline bint segment_line(const Symbols* model, const Line* line, Lattice* lattice, Pace* pace) noexcept nogil:
    """Fill `chosen`. False means that memory ran out, or that the call was interrupted."""
    if not (
        reserve(&lattice.links, line.count * sizeof(Links)) and reserve(&lattice.chosen, line.count * sizeof(Group))
        and reserve(&lattice.states, (line.count + 1) * sizeof(Arrival) * SUBSETS)
        and reserve(&lattice.odds, 2 * sizeof(float) * model.label_count)
    ):
        return False
    cdef Links* links = <Links*>lattice.links.data
    cdef Group* groups = NULL
    cdef int count = 0, first, i
    for first in range(line.count):
        link_stroke(model, line, first, links + first)
    for first in range(line.count):
        if not reserve(&lattice.proposed, (count + MOST_PROPOSED) * sizeof(Group)):
            return False
        groups = <Group*>lattice.proposed.data
        for i in range(count, count + propose_groups(model, line, links, first, groups + count)):
            groups[i].cost += symbol_cost(model, line, groups + i, <float*>lattice.odds.data)
            count += 1
            if not keep_going(pace, CLASSIFYING_EFFORT + model.taught.count):
                return False
    lattice.count = choose_groups(groups, count, line.count, <Arrival*>lattice.states.data, <Group*>lattice.chosen.data)
    return True
