# Evenly spaced points along a measured polyline.

from .polyline cimport Polyline

cdef enum:
    MAX_SAMPLES = 128


cdef inline void find_segments(const float* along, int points, float rate, int count, int* segment) noexcept nogil:
    """For each whole k under `count`, the last point but the final one that is under k / rate from the first."""
    cdef float start = along[0]
    cdef int i
    for i in range(count + 1):
        segment[i] = 0
    for i in range(1, points - 1):  # a later point overwrites an earlier one, so there is nothing to branch on
        segment[min(<int>((along[i] - start) * rate) + 1, count)] = i
    cdef int latest = 0
    for i in range(count):
        latest = max(latest, segment[i])
        segment[i] = latest


cdef inline void resample(const Polyline* line, int first, int end, int count, float* x, float* y) noexcept nogil:
    """`count` points, 2 or more, from the point `first` to the one before `end`."""
    cdef int[MAX_SAMPLES + 1] segment
    cdef float[MAX_SAMPLES] part, run, dx, dy
    cdef const float* along = line.along + first
    cdef const float* from_x = line.x + first
    cdef const float* from_y = line.y + first
    cdef int points = end - first, next = points > 1, i, j
    cdef float step = (along[points - 1] - along[0]) / (count - 1)
    find_segments(along, points, <float>1 / (step + <float>1e-20), count, segment)
    for i in range(count):
        j = segment[i]
        part[i], run[i] = along[j] - along[0], along[j + next] - along[j]
        x[i], y[i], dx[i], dy[i] = from_x[j], from_y[j], from_x[j + next] - from_x[j], from_y[j + next] - from_y[j]
    for i in range(count):  # apart, so that the divisions vectorize
        part[i] = min((step * i - part[i]) / (run[i] + <float>1e-20), <float>1)
        part[i] = max(part[i], <float>0)
        x[i], y[i] = x[i] + dx[i] * part[i], y[i] + dy[i] * part[i]
