# Pivot select: bisect for an area that about the wanted number of triangles reach, then collect them.
# The pivots tried are always the listing's. A pass is skipped only where its outcome is already known.

from .buffer cimport Buffer, reserve
from .lanes cimport (
    DOUBLE_LANES, all_doubles, below, doubles, first_lane, if_below, load_doubles, magnitude, sum_doubles,
)
from .ntm cimport Ntm, Triangle

cdef enum:
    ALLOWANCE = 2  # the paper takes this many more or fewer than it wants

cdef extern from *:
    const double TIE_WIDTH "1e-8"  # the paper's: a narrower bracket holds nothing but ties


cdef struct Selection:
    Buffer triangles  # Triangle[count]
    int count
    double pivot, low, high  # the pivot, and the bracket that it halved
    int steps  # pivots tried, each of which is a pass in the listing
    int passes  # passes really made over the matrix


cdef struct Bisection:
    int fewest, most  # the counts that will do
    double crowded  # pivots up to this are known to select too many
    double sparse  # and pivots above this too few


cdef inline int count_reaching(const Ntm* ntm, double pivot) noexcept nogil:
    cdef const double* entries = <double*>ntm.entries.data
    cdef doubles limit = all_doubles(pivot), one = all_doubles(1), even = all_doubles(0), odd = all_doubles(0)
    cdef int i = 0
    while i < ntm.count:
        even = even + if_below(magnitude(load_doubles(entries + i)), limit, one)
        odd = odd + if_below(magnitude(load_doubles(entries + i + DOUBLE_LANES)), limit, one)
        i += 2 * DOUBLE_LANES
    return i - <int>sum_doubles(even + odd)


cdef inline int try_pivot(const Ntm* ntm, double pivot, Bisection* search, Selection* selection) noexcept nogil:
    """Return 1 if the pivot selects too many triangles, -1 if too few, and 0 if it will do."""
    if pivot <= search.crowded:
        return 1
    if pivot > search.sparse:
        return -1
    selection.passes += 1
    cdef int count = count_reaching(ntm, pivot)
    if count > search.most:
        search.crowded = pivot
        return 1
    if count < search.fewest:
        search.sparse = pivot * (1 - 1e-15)
        return -1
    return 0


cdef inline void find_pivot(const Ntm* ntm, int wanted, bint warm, Selection* selection) noexcept nogil:
    cdef Bisection search
    cdef int verdict
    search.fewest, search.most = max(1, wanted - ALLOWANCE), wanted + ALLOWANCE
    search.crowded, search.sparse = 0, ntm.largest
    selection.steps = selection.passes = 0
    if warm:  # if the last bracket still holds, the bisection falls straight through to the last pivot
        try_pivot(ntm, selection.low, &search, selection)
        try_pivot(ntm, selection.high, &search, selection)
    selection.low, selection.high = 0, 1
    if ntm.count <= wanted:
        selection.pivot = 0
        return
    while selection.high - selection.low >= TIE_WIDTH:
        selection.pivot = (selection.low + selection.high) / 2
        selection.steps += 1
        verdict = try_pivot(ntm, selection.pivot, &search, selection)
        if verdict == 0:
            return
        if verdict > 0:
            selection.low = selection.pivot
        else:
            selection.high = selection.pivot
    selection.pivot = selection.high


cdef inline void collect(const Ntm* ntm, int milestones, int limit, Selection* selection) noexcept nogil:
    cdef const double* entries = <double*>ntm.entries.data
    cdef Triangle* found = <Triangle*>selection.triangles.data
    cdef doubles pivot = all_doubles(selection.pivot)
    cdef int a = 0, b = 1, row_end = milestones - 2, count = 0, start = 0, reaching, index
    while start < ntm.count:
        reaching = below(magnitude(load_doubles(entries + start)), pivot) ^ ((1 << DOUBLE_LANES) - 1)
        while reaching and count < limit:
            index = start + first_lane(reaching)
            reaching &= reaching - 1
            while index >= row_end:
                b += 1
                if b == milestones - 1:
                    a += 1
                    b = a + 1
                row_end += milestones - b - 1
            found[count].a, found[count].b, found[count].c = a, b, milestones - (row_end - index)
            found[count].area = entries[index]
            count += 1
        start += DOUBLE_LANES
    selection.count = count


cdef inline bint select_triangles(
    const Ntm* ntm, int milestones, int wanted, bint warm, Selection* selection
) noexcept nogil:
    """With `warm`, `selection` holds the bracket of a path much like this one."""
    cdef int limit = min(wanted + ALLOWANCE, ntm.count)
    if not reserve(&selection.triangles, limit * sizeof(Triangle)):
        return False
    find_pivot(ntm, wanted, warm, selection)
    collect(ntm, milestones, limit, selection)
    if selection.count == 0 and selection.low > 0:  # the largest are all tied, and the listing would take none
        selection.pivot = selection.low
        collect(ntm, milestones, wanted, selection)
    return True
