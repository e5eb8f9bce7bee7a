# The cheapest few rows of a table, at most one from each group (a template, or a name). Ties go to the earlier row.
# A short list stays sorted as it fills. A long one has a slot for every group, and is sorted when it is closed.

from libc.math cimport INFINITY
from libc.stdlib cimport qsort

from .buffer cimport Buffer, reserve
from .lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, all_floats, below, first_lane, floats, if_below, least, load_floats, only_first,
    smallest, store,
)
from .table cimport BLOCK, RowHead, Table, head_of

cdef enum:
    SHORT = 32  # beyond this, keeping order costs more than sorting once


cdef struct Slot:
    double cost
    int row, group


cdef struct Shortlist:
    Buffer slots  # Slot[count]
    int count, wanted
    double cutoff  # a row that costs more cannot get in


cdef inline Slot* slots_of(const Shortlist* shortlist) noexcept nogil:
    return <Slot*>shortlist.slots.data


cdef inline bint open_shortlist(Shortlist* shortlist, int wanted, int groups) noexcept nogil:
    cdef int i
    shortlist.wanted, shortlist.cutoff = wanted, INFINITY
    shortlist.count = groups if wanted > SHORT else 0
    if not reserve(&shortlist.slots, max(shortlist.count, <int>SHORT) * sizeof(Slot)):
        return False
    for i in range(shortlist.count):
        slots_of(shortlist)[i].cost = INFINITY
        slots_of(shortlist)[i].row = -1
    return True


cdef inline bint beats(double cost, int row, const Slot* other) noexcept nogil:
    return cost < other.cost or (cost == other.cost and row < other.row)


cdef inline void offer(Shortlist* shortlist, double cost, int row, int group) noexcept nogil:
    cdef Slot* slots = slots_of(shortlist)
    cdef int place = group
    if not cost < INFINITY or cost > shortlist.cutoff:
        return
    if shortlist.wanted <= SHORT:
        place = 0
        while place < shortlist.count and slots[place].group != group:
            place += 1
        if place == shortlist.wanted:
            place -= 1
    if place == shortlist.count:
        shortlist.count += 1
    elif not beats(cost, row, slots + place):
        return
    while shortlist.wanted <= SHORT and place and beats(cost, row, slots + place - 1):
        slots[place] = slots[place - 1]
        place -= 1
    slots[place].cost, slots[place].row, slots[place].group = cost, row, group
    if shortlist.count == shortlist.wanted <= SHORT:
        shortlist.cutoff = slots[shortlist.count - 1].cost


cdef inline void offer_new(Shortlist* shortlist, double cost, int row) noexcept nogil:
    """Insert a row in a sorted list. The row must be under the cutoff, the latest so far, and alone in its group."""
    cdef Slot* slots = slots_of(shortlist)
    shortlist.count = min(shortlist.count + 1, shortlist.wanted)
    cdef int place = shortlist.count - 1
    while place and cost < slots[place - 1].cost:
        slots[place] = slots[place - 1]
        place -= 1
    slots[place] = Slot(cost, row, row)
    if shortlist.count == shortlist.wanted:
        shortlist.cutoff = slots[shortlist.count - 1].cost


cdef inline int compare_slots(const void* first, const void* second) noexcept nogil:
    cdef const Slot* a = <const Slot*>first
    cdef const Slot* b = <const Slot*>second
    return <int>beats(b.cost, b.row, a) - <int>beats(a.cost, a.row, b)


cdef inline void close_shortlist(Shortlist* shortlist) noexcept nogil:
    if shortlist.wanted > SHORT:
        qsort(shortlist.slots.data, shortlist.count, sizeof(Slot), compare_slots)
        shortlist.count = min(shortlist.count, shortlist.wanted)
        while shortlist.count and slots_of(shortlist)[shortlist.count - 1].row < 0:
            shortlist.count -= 1


cdef inline float* room_for_costs(Buffer* costs, const Table* table) noexcept nogil:
    """Return a float for each row and for the rows that pad the last vector, or NULL if memory ran out."""
    return <float*>costs.data if reserve(costs, (table.rows + BLOCK) * sizeof(float)) else NULL


cdef inline float close_costs(float* costs, int rows) noexcept nogil:
    """Give the rows that pad the last vector an infinite cost, and return the least cost."""
    cdef floats cheapest = all_floats(INFINITY)
    cdef int whole = rows // FLOAT_LANES, rest = rows % FLOAT_LANES, i
    for i in range(whole):
        cheapest = least(cheapest, load_floats(costs + i * FLOAT_LANES))
    # In one store: a vector that is loaded from several would wait for them all to reach memory.
    cdef floats spare = if_below(all_floats(rest - 0.5), load_floats(LANE_NUMBERS), all_floats(INFINITY))
    cdef floats last = only_first(rest, load_floats(costs + whole * FLOAT_LANES)) + spare
    store(costs + whole * FLOAT_LANES, last)
    return smallest(least(cheapest, last))


cdef inline int first_at(const float* costs, float cheapest) noexcept nogil:
    """Return the first row whose cost is `cheapest`, which `close_costs` returned."""
    cdef int first = 0, dearer = below(all_floats(cheapest), load_floats(costs))
    while dearer == (1 << FLOAT_LANES) - 1:
        first += FLOAT_LANES
        dearer = below(all_floats(cheapest), load_floats(costs + first))
    return first + first_lane(~dearer)


cdef inline bint any_other_under(const float* costs, int rows, int row, float limit) noexcept nogil:
    """After `close_costs`, say whether any row but `row` costs less than the limit. `row` need not exist."""
    cdef int first = 0, passing
    while first < rows:
        passing = below(load_floats(costs + first), all_floats(limit))
        if passing & ~((first <= row < first + FLOAT_LANES) << (row & (FLOAT_LANES - 1))):
            return True
        first += FLOAT_LANES
    return False


cdef inline void offer_rows(
    Shortlist* shortlist, const float* costs, const Table* table, int first_number, bint by_name
) noexcept nogil:
    """After `close_costs`, offer every row. They are numbered from `first_number`, so that tables can share a list."""
    cdef RowHead head = RowHead(-1, -1)
    cdef floats cutoff = all_floats(<float>shortlist.cutoff)
    cdef Py_ssize_t first = 0, rows = table.rows
    cdef int best = -1, passing, row
    while first < rows:
        passing = below(load_floats(costs + first), cutoff)
        while passing:
            row = <int>first + first_lane(passing)
            passing &= passing - 1
            if head_of(table, row).template != head.template:  # a template's rows are together: offer its best
                if best >= 0:
                    offer(shortlist, costs[best], first_number + best, head.name if by_name else head.template)
                    cutoff = all_floats(<float>shortlist.cutoff)
                head, best = head_of(table, row)[0], row
            best = row if costs[row] < costs[best] else best
        first += FLOAT_LANES
    if best >= 0:
        offer(shortlist, costs[best], first_number + best, head.name if by_name else head.template)
