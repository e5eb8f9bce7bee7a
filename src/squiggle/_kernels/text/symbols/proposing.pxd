# The groups that are worth classifying: strokes that the pairs' network links, and runs as long as a user's template.

from ..constants cimport GROUPS_EACH, LINK_FLOOR, LINK_LIMIT, LINK_WEIGHT, MOST_JOINED, MOST_TAUGHT, WINDOW
from .groups cimport Group, make_group
from .symbols cimport Symbols
from .dense cimport log_odds
from .pairs cimport PAIR_FEATURES, describe_pair, within_reach
from ...common.sorting cimport Keyed, sort_keyed
from ..strokes cimport Line

cdef enum:
    SUBSETS = 1 << (WINDOW - 1)  # of the strokes that follow one in its window
    MOST_PROPOSED = 1 + GROUPS_EACH + MOST_TAUGHT


cdef struct Links:
    float[WINDOW] odds  # the log odds that a stroke is in one character with each of those after it


cdef inline void link_stroke(const Symbols* model, const Line* line, int left, Links* out) noexcept nogil:
    cdef float[PAIR_FEATURES] pair
    cdef int step
    for step in range(WINDOW):
        out.odds[step] = -LINK_LIMIT
        if step and left + step < line.count and within_reach(line, left, left + step):
            describe_pair(line, left, left + step, pair)
            out.odds[step] = min(max(log_odds(&model.pair, pair), -LINK_LIMIT), LINK_LIMIT)


cdef inline unsigned int linked_with(const Links* links, int span, unsigned int within) noexcept nogil:
    """Return those of the strokes `within` that a chain of links joins to the first."""
    cdef unsigned int reached = 1, before = 0, both
    cdef int i, j
    while reached != before:
        before = reached
        for i in range(span):
            for j in range(i + 1, span):
                both = 1 << i | 1 << j
                if reached & both and within & both == both and links[i].odds[j - i] > -LINK_FLOOR:
                    reached |= both
    return reached


cdef inline float link_cost(const Links* links, unsigned int members, int* count) noexcept nogil:
    cdef float total = 0
    cdef int i = 0, step
    count[0] = 0
    while members >> i:
        if members >> i & 1:
            count[0] += 1
            for step in range(1, WINDOW):
                total += links[i].odds[step] if members >> i >> step & 1 else 0
        i += 1
    return -LINK_WEIGHT * total


cdef inline int propose_groups(
    const Symbols* model, const Line* line, const Links* links, int first, Group* out
) noexcept nogil:
    """List the groups whose leftmost stroke is `first`, each with its links' cost, and return how many they are."""
    cdef Keyed[SUBSETS] subsets
    cdef int span = min(<int>WINDOW, line.count - first), found = 0, count = 1, strokes, i
    cdef unsigned int others = linked_with(links + first, span, (1 << span) - 1) - 1, subset = others, run
    cdef float cost
    while subset:
        cost = link_cost(links + first, subset + 1, &strokes)
        if strokes <= MOST_JOINED and cost < LINK_WEIGHT * 2 * LINK_FLOOR:
            if linked_with(links + first, span, subset + 1) == subset + 1:
                subsets[found], found = Keyed(cost, subset + 1), found + 1
        subset = (subset - 1) & others
    sort_keyed(subsets, found)
    out[0] = make_group(line, first, 1, 0)
    for i in range(min(found, <int>GROUPS_EACH)):
        out[count], count = make_group(line, first, subsets[i].number, <float>subsets[i].key), count + 1
    for span in range(2, min(<int>MOST_TAUGHT, line.count - first) + 1):
        run = (1u << span) - 1 if model.taught.stroke_counts >> span & 1 else 0
        for i in range(count):
            run = 0 if out[i].members == run else run
        if run:  # the network never saw such a character, so its links count against it no more than a doubtful one
            cost = min(link_cost(links + first, run, &strokes), LINK_WEIGHT * LINK_FLOOR * (span - 1))
            out[count], count = make_group(line, first, run, cost), count + 1
    return count
