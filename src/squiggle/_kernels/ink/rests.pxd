# Merging the samples of a pen that rests, which add length to a path but no shape.

from .constants cimport REST_TRAVEL
from .polyline cimport Polyline


cdef inline int merge_stroke(Polyline* line, int first, int end, int kept, float radius, int noisy_from) noexcept nogil:
    """Merge one stroke's rests, writing its points from the index `kept` on. Return the stroke's new end."""
    cdef float* x = line.x
    cdef float* y = line.y
    cdef float sum_x, sum_y, off_x, off_y, count
    cdef Py_ssize_t start = first, stop, i
    cdef bint resting
    while start < end:
        sum_x, sum_y, count, stop = 0, 0, 1, start + 1  # about the run's first point, so that a long one stays exact
        while stop < end:
            off_x, off_y = (x[stop] - x[start]) * count - sum_x, (y[stop] - y[start]) * count - sum_y
            if off_x * off_x + off_y * off_y > radius * radius * count * count:
                break
            sum_x, sum_y, count = sum_x + (x[stop] - x[start]), sum_y + (y[stop] - y[start]), count + 1
            stop += 1
        resting = line.along[stop - 1] - line.along[start] > REST_TRAVEL * radius
        if resting or (start >= noisy_from and start > first and stop < end):
            x[kept], y[kept] = x[start] + sum_x / count, y[start] + sum_y / count
            kept += 1
        else:
            for i in range(start, stop):
                x[kept], y[kept] = x[i], y[i]
                kept += start < noisy_from or i == first or i == end - 1
        start = stop
    return kept


cdef inline void merge_rests(Polyline* line, float radius, int noisy_from) noexcept nogil:
    """A run of samples that stay within `radius` of their mean becomes that mean, if the pen went to and fro in it.

    From the point `noisy_from` on every run does, which averages the noise out, but a stroke keeps its ends.
    `along` must be that of the points before they were smoothed.
    """
    cdef int kept = 0, first = 0, stroke
    for stroke in range(line.strokes):
        kept = merge_stroke(line, first, line.ends[stroke], kept, radius, noisy_from)
        first, line.ends[stroke] = line.ends[stroke], kept
    line.count = kept
