# Sorting numbered keys. Ties go by the number, so that every platform gives one order.

cdef extern from "<algorithm>" nogil:
    void sort "std::sort" (...)


cdef struct Keyed:
    double key
    int number


cdef inline bint comes_before(const Keyed& a, const Keyed& b) noexcept nogil:
    return a.key < b.key or (a.key == b.key and a.number < b.number)


cdef inline void sort_keyed(Keyed* items, int count) noexcept nogil:
    sort(items, items + count, comes_before)
