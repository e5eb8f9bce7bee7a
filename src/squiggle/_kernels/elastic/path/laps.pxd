# Where a path that is meant to be closed completes its first lap: after its end if it leaves a gap, and before it if
# it overshoots.

from libc.math cimport INFINITY, fabsf, sqrtf

from ..constants cimport MOST_LAPS, POINTS
from .trace cimport SEGMENTS, Trace, normalize


cdef struct Lap:
    float leaves  # the share of the path's length that is in the first lap
    float laps  # the path's length over that of the lap, with its gap bridged
    float gap  # the squared gap, in radii, from the lap's end to its start, and from any overshoot to the lap


cdef inline float squared_gap(const Trace* trace, int i, int j) noexcept nogil:
    cdef float dx = trace.x[i] - trace.x[j], dy = trace.y[i] - trace.y[j]
    return dx * dx + dy * dy


cdef inline Lap find_lap(const Trace* trace) noexcept nogil:
    cdef int end = SEGMENTS, i
    cdef float gap, least = INFINITY
    for i in range(<int>(SEGMENTS / MOST_LAPS), POINTS):
        gap = squared_gap(trace, i, 0) + squared_gap(trace, SEGMENTS, SEGMENTS - i)
        if gap <= least:
            end, least = i, gap
    cdef int before = end - 1, after = min(end + 1, SEGMENTS)
    cdef float dx = (trace.x[after] - trace.x[before]) / (after - before)
    cdef float dy = (trace.y[after] - trace.y[before]) / (after - before)
    cdef float step = dx * dx + dy * dy + <float>1e-6
    cdef float ahead = ((trace.x[0] - trace.x[end]) * dx + (trace.y[0] - trace.y[end]) * dy) / step
    cdef float leaves = end + min(max(ahead, <float>-0.5), <float>0.5)
    if leaves < SEGMENTS:
        return Lap(leaves / SEGMENTS, SEGMENTS / leaves, least / 2)
    step = sqrtf(max(step, squared_gap(trace, SEGMENTS // 2, SEGMENTS // 2 + 1)))
    return Lap(1, SEGMENTS / (SEGMENTS + sqrtf(least / 2) / step), least / 2)


cdef inline void close_trace(const Trace* trace, Lap lap, Trace* closed) noexcept nogil:
    """Copy exactly one lap of the trace."""
    cdef float place, part, last = lap.leaves * SEGMENTS, whole = SEGMENTS / lap.laps
    cdef int i, here, next
    for i in range(POINTS):
        place = i / lap.laps
        here = min(<int>place, <int>SEGMENTS)
        next, part = here + 1, place - here
        if here == SEGMENTS:
            next, part = 0, (place - last) / (whole - last + <float>1e-6)
        closed.x[i] = trace.x[here] + (trace.x[next] - trace.x[here]) * part
        closed.y[i] = trace.y[here] + (trace.y[next] - trace.y[here]) * part
    normalize(closed)


cdef inline float enclosed_area(const Trace* trace) noexcept nogil:
    """Return the area that the trace encloses, less what the gap between its ends would explain in a narrow v."""
    cdef float twice = trace.x[SEGMENTS] * trace.y[0] - trace.x[0] * trace.y[SEGMENTS], farthest = 0
    cdef int i
    for i in range(SEGMENTS):
        twice += trace.x[i] * trace.y[i + 1] - trace.x[i + 1] * trace.y[i]
        farthest = max(farthest, squared_gap(trace, i, 0))
    return max(fabsf(twice) - sqrtf(squared_gap(trace, SEGMENTS, 0) * farthest), 0) / 2
