# The normalized triangle matrix: the determinant of every triangle a < b < c of milestones, in that order.

from libc.math cimport sqrt

from ..common.affine cimport Point, cross, minus, squared_distance
from ..common.buffer cimport Buffer, reserve
from ..common.lanes cimport DOUBLE_LANES, MAX_LANES, all_doubles, doubles, load_doubles, magnitude, most, store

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


cdef inline bint build_ntm(Ntm* ntm, const Point* milestones, int count) noexcept nogil:
    cdef double[MAX_MILESTONES + MAX_LANES] xs, ys
    cdef doubles bx, by, scale, entries, largest = all_doubles(0)
    cdef Py_ssize_t a, b, c
    ntm.count = count * (count - 1) * (count - 2) // 6
    if not reserve(&ntm.entries, (ntm.count + NTM_PADDING) * sizeof(double)):
        return False
    ntm.scale = ntm_scale(milestones, count)
    scale = all_doubles(ntm.scale)
    for a in range(count, count + MAX_LANES):
        xs[a] = ys[a] = 0

    cdef double* row = <double*>ntm.entries.data
    for a in range(count - 2):
        for b in range(a + 1, count):
            xs[b], ys[b] = milestones[b].x - milestones[a].x, milestones[b].y - milestones[a].y
        for b in range(a + 1, count - 1):
            bx, by, c = all_doubles(xs[b]), all_doubles(ys[b]), b + 1
            while c < count:  # the last vector overruns the row with zeros, and the next row writes over them
                entries = (bx * load_doubles(ys + c) - load_doubles(xs + c) * by) * scale
                largest = most(largest, magnitude(entries))
                store(row + c - b - 1, entries)
                c += DOUBLE_LANES
            row += count - b - 1
    for a in range(NTM_PADDING):
        row[a] = 0
    store(xs, largest)
    ntm.largest = 0
    for a in range(DOUBLE_LANES):
        ntm.largest = max(ntm.largest, xs[a])
    return True


cdef inline bint is_line(const Ntm* ntm) noexcept nogil:
    return ntm.largest < LINE_AREA
