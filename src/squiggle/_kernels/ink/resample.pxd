# Points at given lengths along measured ink. Bisection makes the cost all but independent of the ink's size.

from ..common.affine cimport Point, between
from .points cimport Ink, along_of, points_of

cdef enum:
    MAX_SAMPLES = 96


cdef inline void points_at(const Ink* ink, const double* lengths, int count, Point* samples) noexcept nogil:
    cdef const double* along = along_of(ink)
    cdef const Point* points = points_of(ink)
    cdef int[MAX_SAMPLES] segment
    cdef int left = ink.count - 1, half, i, first, last
    cdef double part
    for i in range(count):
        segment[i] = 0
    while left > 1:  # all the searches in step and without branches, so that their loads overlap
        half = left // 2
        for i in range(count):
            segment[i] += half & -<int>(along[segment[i] + half] <= lengths[i])
        left -= half
    for i in range(count):
        first, last = segment[i], segment[i] + left
        part = (lengths[i] - along[first]) / (along[last] - along[first] + 1e-100)
        samples[i] = between(points[first], points[last], min(max(part, 0.0), 1.0))


cdef inline Point point_at(const Ink* ink, double length) noexcept nogil:
    cdef Point sample
    points_at(ink, &length, 1, &sample)
    return sample
