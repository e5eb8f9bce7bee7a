# Pivot select: bisect for an area that about the wanted number of triangles reach, then collect them.
# The pivots tried are always the listing's, but they are counted against a short list: the entries above a floor
# that too many reach. A pivot under that floor needs no count, so one pass over the matrix is often enough.

from libc.math cimport fabs

from ..common.buffer cimport Buffer, reserve
from ..common.lanes cimport DOUBLE_LANES, all_doubles, below, doubles, first_lane, load_doubles, magnitude
from .ntm cimport Ntm, Triangle

cdef enum:
    ALLOWANCE = 2  # the paper takes this many more or fewer than it wants

cdef extern from *:
    const double TIE_WIDTH "1e-8"  # the paper's: a narrower bracket holds nothing but ties
    const double COLD_FLOOR "0.8"  # of the largest entry: the first floor to try; and the factor to lower it by
    const double WARM_FLOOR "0.85"  # of the last pivot


cdef struct Entry:
    double size
    int index


cdef struct Selection:
    Buffer triangles  # Triangle[count]
    Buffer listed  # Entry[listed_count], in the matrix's order
    int count, listed_count
    double pivot
    int steps  # pivots tried, each of which is a pass in the listing
    int passes  # passes really made over the matrix


cdef inline void list_entries(const Ntm* ntm, double floor, Selection* selection) noexcept nogil:
    cdef const double* entries = <double*>ntm.entries.data
    cdef Entry* listed = <Entry*>selection.listed.data
    cdef doubles limit = all_doubles(floor)
    cdef int count = 0, start = 0, end = ntm.count, reaching, index
    while start < end:
        reaching = below(limit, magnitude(load_doubles(entries + start)))
        reaching |= below(limit, magnitude(load_doubles(entries + start + DOUBLE_LANES))) << DOUBLE_LANES
        while reaching:
            index = start + first_lane(reaching)
            reaching &= reaching - 1
            listed[count].size, listed[count].index = fabs(entries[index]), index
            count += index < end
        start += 2 * DOUBLE_LANES
    selection.listed_count = count
    selection.passes += 1


cdef inline double find_floor(const Ntm* ntm, int most, double floor, Selection* selection) noexcept nogil:
    """List the entries above a floor that over `most` exceed, or else all of them, and return that floor."""
    cdef double factor = COLD_FLOOR
    while floor >= TIE_WIDTH and ntm.count > most:
        list_entries(ntm, floor, selection)
        if selection.listed_count > most:
            return floor
        floor *= factor
        factor *= factor
    list_entries(ntm, -1, selection)
    return -1


cdef inline int count_reaching(const Selection* selection, double pivot) noexcept nogil:
    cdef int count = 0, i
    for i in range(selection.listed_count):
        count += (<Entry*>selection.listed.data)[i].size >= pivot
    return count


cdef inline void bisect(const Ntm* ntm, int wanted, double floor, Selection* selection) noexcept nogil:
    cdef double low = 0, high = 1, pivot
    cdef int count
    while high - low >= TIE_WIDTH:
        pivot = selection.pivot = (low + high) / 2
        selection.steps += 1
        count = 0 if pivot > ntm.largest else ntm.count if pivot <= floor else count_reaching(selection, pivot)
        if count > wanted + ALLOWANCE:
            low = pivot
        elif count < max(1, wanted - ALLOWANCE):
            high = pivot
        else:
            return
    # Where the largest are all tied, the listing would select none.
    selection.pivot = low if high > ntm.largest and low > 0 else high


cdef inline void collect(const Ntm* ntm, int milestones, int wanted, Selection* selection) noexcept nogil:
    cdef const Entry* listed = <Entry*>selection.listed.data
    cdef Triangle* found = <Triangle*>selection.triangles.data
    cdef int a = 0, b = 1, row_end = milestones - 2, count = 0, index, i
    for i in range(selection.listed_count):
        if listed[i].size < selection.pivot:
            continue
        if count == wanted + ALLOWANCE:  # too many tie
            count = wanted
            break
        index = listed[i].index
        while index >= row_end:
            b += 1
            if b == milestones - 1:
                a += 1
                b = a + 1
            row_end += milestones - b - 1
        found[count] = Triangle(a, b, milestones - (row_end - index), (<double*>ntm.entries.data)[index])
        count += 1
    selection.count = count


cdef inline bint select_triangles(
    const Ntm* ntm, int milestones, int wanted, double last_pivot, Selection* selection
) noexcept nogil:
    """`last_pivot` is that of a path much like this one, or 0. It changes the work and never the outcome."""
    if not (
        reserve(&selection.triangles, (wanted + ALLOWANCE) * sizeof(Triangle))
        and reserve(&selection.listed, (ntm.count + 1) * sizeof(Entry))
    ):
        return False
    selection.pivot, selection.steps, selection.passes = 0, 0, 0
    cdef double floor = min(last_pivot, ntm.largest) * WARM_FLOOR if last_pivot else ntm.largest * COLD_FLOOR
    floor = find_floor(ntm, wanted + ALLOWANCE, floor, selection)
    if ntm.count > wanted:
        bisect(ntm, wanted, floor, selection)
    collect(ntm, milestones, wanted, selection)
    return True
