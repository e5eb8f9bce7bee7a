# Sorting numbered keys. Ties go by the number, so that every platform gives one order.

cdef extern from "<algorithm>" nogil:
    void sort "std::sort" (...)
    void nth_element "std::nth_element" (...)


cdef struct Keyed:
    double key
    int number


cdef inline bint comes_before(const Keyed& a, const Keyed& b) noexcept nogil:
    return a.key < b.key or (a.key == b.key and a.number < b.number)


cdef inline void sort_keyed(Keyed* items, int count) noexcept nogil:
    sort(items, items + count, comes_before)


cdef inline void halve_keyed(Keyed* items, int count) noexcept nogil:
    """Put the `count // 2` that come first before the others, each half in any order."""
    nth_element(items, items + count // 2, items + count, comes_before)


cdef inline Keyed nth_keyed(Keyed* items, int count, int rank) noexcept nogil:
    """Return the item that sorting would put at `rank`. The items are left in any order."""
    nth_element(items, items + rank, items + count, comes_before)
    return items[rank]


cdef inline int keep_least(Keyed* items, int count, int most, Keyed item) noexcept nogil:
    """Put an item among the sorted ones, of which only `most` are kept. Return their new count."""
    cdef int at = count
    while at and comes_before(item, items[at - 1]):
        if at < most:
            items[at] = items[at - 1]
        at -= 1
    if at < most:
        items[at] = item
    return min(count + 1, most)
