# The normalized triangle matrix: the determinant of every triangle a < b < c of milestones, in that order.

from libc.math cimport sqrt

from .affine cimport Point, cross, minus, squared_distance
from .buffer cimport Buffer, reserve
from .lanes cimport DOUBLE_LANES, MAX_LANES, all_doubles, doubles, load_doubles, magnitude, most, store

cdef enum:
    MIN_MILESTONES = 4
    MAX_MILESTONES = 64
    ENTRY_MACS = 3  # the paper's rate
    NTM_PADDING = 2 * MAX_LANES  # zeros after the last entry, so that a pass needs no tail loop

cdef extern from *:
    const double LINE_AREA "0.004"  # the paper's: a glyph with no larger triangle is a line
    const double DEGENERATE_AREA "1e-8"  # the paper's: a smaller triangle defines no map


cdef struct Ntm:
    Buffer entries  # double[count]
    int count
    double scale, largest


cdef struct Triangle:
    int a, b, c
    double area  # its NTM entry


cdef inline double ntm_scale(const Point* milestones, int count) noexcept nogil:
    # Distances from the *first* milestone, not the path's length: LINE_AREA is tuned to that.
    cdef double reach = 0
    cdef int i
    for i in range(1, count):
        reach += sqrt(squared_distance(milestones[i], milestones[0]))
    return 4 / (reach * reach) if reach > 1e-100 else 0


cdef inline double ntm_entry(const Point* milestones, double scale, const Triangle* t) noexcept nogil:
    return cross(minus(milestones[t.b], milestones[t.a]), minus(milestones[t.c], milestones[t.a])) * scale


cdef inline double largest_entry(const double* entries, int count) noexcept nogil:
    cdef doubles even = all_doubles(0), odd = all_doubles(0)
    cdef double[MAX_LANES] lanes
    cdef double largest = 0
    cdef int i = 0
    while i < count:
        even = most(even, magnitude(load_doubles(entries + i)))
        odd = most(odd, magnitude(load_doubles(entries + i + DOUBLE_LANES)))
        i += 2 * DOUBLE_LANES
    store(lanes, most(even, odd))
    for i in range(DOUBLE_LANES):
        largest = max(largest, lanes[i])
    return largest


cdef inline bint build_ntm(Ntm* ntm, const Point* milestones, int count) noexcept nogil:
    cdef double[MAX_MILESTONES + MAX_LANES] xs, ys
    cdef doubles ax, ay, bx, by, scale
    cdef int a, b, c
    ntm.count = count * (count - 1) * (count - 2) // 6
    if not reserve(&ntm.entries, (ntm.count + NTM_PADDING) * sizeof(double)):
        return False
    ntm.scale = ntm_scale(milestones, count)
    scale = all_doubles(ntm.scale)
    for a in range(count):
        xs[a], ys[a] = milestones[a].x, milestones[a].y
    for a in range(count, count + MAX_LANES):
        xs[a] = ys[a] = 0

    cdef double* row = <double*>ntm.entries.data
    for a in range(count - 2):
        ax, ay = all_doubles(xs[a]), all_doubles(ys[a])
        for b in range(a + 1, count - 1):
            bx, by = all_doubles(xs[b]) - ax, all_doubles(ys[b]) - ay
            c = b + 1
            while c < count:  # the last vector overruns the row, and the next row writes over that
                store(row + c - b - 1, (bx * (load_doubles(ys + c) - ay) - (load_doubles(xs + c) - ax) * by) * scale)
                c += DOUBLE_LANES
            row += count - b - 1
    for a in range(NTM_PADDING):
        row[a] = 0
    ntm.largest = largest_entry(<double*>ntm.entries.data, ntm.count)
    return True


cdef inline bint is_line(const Ntm* ntm) noexcept nogil:
    return ntm.largest < LINE_AREA
