# Evenly spaced points along a polyline whose `along` is up to date, in vector loops.
# A sample's segment is found by counting the points before it, which needs no branch. Only every third point is
# counted, since one load then brings the four points that the sample lies among.

from ..common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, MAX_LANES, all_floats, count_below, floats, least, load_across, load_floats, most,
    mul_add, store, store_wholes, whole_part, wholes,
)
from .polyline cimport Polyline

cdef enum:
    STRIDE = 3
    BATCH = 24  # samples that are placed together: as many as recognizing takes of a stroke
    BATCH_PARTS = BATCH // FLOAT_LANES


cdef inline void count_strides(const float* along, Py_ssize_t count, const floats* places, int* strides) noexcept nogil:
    cdef wholes[BATCH_PARTS] counts
    cdef Py_ssize_t i = STRIDE, part
    for part in range(BATCH_PARTS):
        counts[part] = whole_part(all_floats(0))
    while i < count - 1:
        for part in range(BATCH_PARTS):
            counts[part] = count_below(all_floats(along[i]), places[part], counts[part])
        i += STRIDE
    for part in range(BATCH_PARTS):
        store_wholes(strides + part * FLOAT_LANES, counts[part])


cdef inline floats walked(const floats* values, const floats* shares) noexcept nogil:
    cdef floats value = mul_add(values[1] - values[0], shares[0], values[0])
    return mul_add(values[3] - values[2], shares[2], mul_add(values[2] - values[1], shares[1], value))


cdef inline void take_samples(
    const Polyline* line, int first, const int* strides, floats places, float* x, float* y
) noexcept nogil:
    """Take one vector of samples."""
    cdef const float* rows[MAX_LANES]
    cdef floats[4] values, lengths, shares
    cdef int room = <int>(line.y - line.x), i
    for i in range(FLOAT_LANES):
        rows[i] = line.x + first + STRIDE * <Py_ssize_t>strides[i]
    load_across(rows, 2 * room, lengths)
    for i in range(STRIDE):
        shares[i] = (places - lengths[i]) / most(lengths[i + 1] - lengths[i], all_floats(1e-20))
        shares[i] = most(least(shares[i], all_floats(1)), all_floats(0))
    load_across(rows, 0, values)
    store(x, walked(values, shares))
    load_across(rows, room, values)
    store(y, walked(values, shares))


cdef inline void resample(const Polyline* line, int first, int end, int count, float* x, float* y) noexcept nogil:
    """Take `count` points, 2 or more, from the point `first` to the one before `end`.

    `x` and `y` have room for a whole number of vectors.
    """
    cdef const float* along = line.along + first
    cdef float last = along[end - first - 1]
    cdef floats step = all_floats(max(last - along[0], <float>0) / (count - 1)), numbers = load_floats(LANE_NUMBERS)
    cdef floats[BATCH_PARTS] places
    cdef int[BATCH] strides
    cdef int done = 0, part
    while done < count:
        for part in range(BATCH_PARTS):
            places[part] = least(mul_add(numbers, step, all_floats(along[0])), all_floats(last))
            numbers = numbers + all_floats(FLOAT_LANES)
        count_strides(along, end - first, places, strides)
        for part in range(BATCH_PARTS):
            if done < count:
                take_samples(line, first, strides + part * FLOAT_LANES, places[part], x + done, y + done)
            done += FLOAT_LANES
