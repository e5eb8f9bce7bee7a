# Evenly spaced points along a measured polyline.

from libc.string cimport memset

from ..common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, MAX_LANES, all_floats, floats, least, load_across, load_floats, most, mul_add, store,
    store_whole,
)
from .polyline cimport Polyline

cdef enum:
    MAX_SAMPLES = 128
    CHUNK = 128


cdef inline void find_segments(const float* along, int points, float rate, int count, int* segment) noexcept nogil:
    """Mark each whole k under `count` with the last point that is between (k - 1) / rate and k / rate along."""
    cdef int[CHUNK] places
    cdef floats start = all_floats(along[0]), limit = all_floats(count), place
    cdef Py_ssize_t done = 1, more, i
    for i in range(count // MAX_LANES + 1):
        memset(segment + i * MAX_LANES, 0, MAX_LANES * sizeof(int))
    while done < points - 1:
        more = min(points - 1 - done, <Py_ssize_t>CHUNK)
        for i in range((more + FLOAT_LANES - 1) // FLOAT_LANES):
            place = mul_add(load_floats(along + done + i * FLOAT_LANES) - start, all_floats(rate), all_floats(1))
            store_whole(places + i * FLOAT_LANES, least(most(place, all_floats(0)), limit))
        for i in range(more):  # a later point overwrites an earlier one, so there is nothing to branch on
            segment[places[i]] = <int>(done + i)
        done += more


cdef inline void resample(const Polyline* line, int first, int end, int count, float* x, float* y) noexcept nogil:
    """`count` points, 2 or more, from the point `first` to the one before `end`.

    `x` and `y` have room for a whole number of vectors.
    """
    cdef int[MAX_SAMPLES + MAX_LANES] segment
    cdef const float* rows[MAX_SAMPLES]
    cdef const float* along = line.along + first
    cdef int points = end - first, room = <int>(line.y - line.x), latest = 0, i
    cdef float step = max(along[points - 1] - along[0], <float>0) / (count - 1)
    cdef floats[4] xs, ys, lengths
    cdef floats part
    find_segments(along, points, <float>1 / (step + <float>1e-20), count, segment)
    for i in range((count + FLOAT_LANES - 1) // FLOAT_LANES * FLOAT_LANES):
        latest = max(latest, segment[i])
        rows[i] = line.x + first + latest
    i = 0
    while i < count:
        load_across(rows + i, 0, xs)
        load_across(rows + i, room, ys)
        load_across(rows + i, 2 * room, lengths)
        part = mul_add(load_floats(LANE_NUMBERS) + all_floats(i), all_floats(step), all_floats(along[0]) - lengths[0])
        part = most(least(part / (lengths[1] - lengths[0] + all_floats(1e-20)), all_floats(1)), all_floats(0))
        store(x + i, mul_add(xs[1] - xs[0], part, xs[0]))
        store(y + i, mul_add(ys[1] - ys[0], part, ys[0]))
        i += FLOAT_LANES
