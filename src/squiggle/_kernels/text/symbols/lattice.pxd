# Segmenting a line: propose groups of strokes, find the cost of each, and choose the cheapest that cover the line.

from ...common.buffer cimport Buffer, reserve
from ..constants cimport CHARACTER_COST, CLASSIFYING_EFFORT
from ..strokes cimport Line, Pace, keep_going
from .classifying cimport classify, label_cost
from .grouping cimport Arrival, choose_groups
from .groups cimport Group
from .proposing cimport MOST_PROPOSED, SUBSETS, Links, link_stroke, propose_groups
from .symbols cimport Symbols


cdef struct Lattice:  # zeroed, it is empty
    Buffer links, proposed, states, odds
    Buffer chosen  # Group[count]
    int count


cdef inline int propose_line(const Symbols* model, const Line* line, Lattice* lattice) noexcept nogil:
    """Fill `proposed`, by first strokes, and make room in `odds`. Return the groups' count, or 0 if memory ran out."""
    if not (
        reserve(&lattice.links, line.count * sizeof(Links))
        and reserve(&lattice.odds, 2 * sizeof(float) * model.label_count)
    ):
        return 0
    cdef Links* links = <Links*>lattice.links.data
    cdef int count = 0, first
    for first in range(line.count):
        link_stroke(model, line, first, links + first)
    for first in range(line.count):
        if not reserve(&lattice.proposed, (count + MOST_PROPOSED) * sizeof(Group)):
            return 0
        count += propose_groups(model, line, links, first, <Group*>lattice.proposed.data + count)
    return count


cdef inline bint segment_line(const Symbols* model, const Line* line, Lattice* lattice, Pace* pace) noexcept nogil:
    """Fill `chosen`. False means that memory ran out, or that the call was interrupted."""
    cdef int count = propose_line(model, line, lattice), strokes, best, label, i
    if not (
        count and reserve(&lattice.chosen, line.count * sizeof(Group))
        and reserve(&lattice.states, (line.count + 1) * sizeof(Arrival) * SUBSETS)
    ):
        return False
    cdef Group* groups = <Group*>lattice.proposed.data
    cdef float* odds = <float*>lattice.odds.data
    cdef float* chances = odds + model.label_count
    for i in range(count):
        strokes, best = classify(model, line, groups + i, chances, odds), 0
        for label in range(model.label_count):
            best = label if chances[label] > chances[best] else best
        groups[i].cost += CHARACTER_COST + label_cost(chances[best], odds[best], strokes)
        if not keep_going(pace, CLASSIFYING_EFFORT + model.taught.count):
            return False
    lattice.count = choose_groups(groups, count, line.count, <Arrival*>lattice.states.data, <Group*>lattice.chosen.data)
    return True
