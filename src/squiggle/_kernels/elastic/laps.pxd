# Where a path that is meant to be closed completes its first lap: after its end if it leaves a gap, and before it if
# it overshoots.

from libc.math cimport INFINITY, sqrtf

from ..common.affine cimport Affine, compose
from .constants cimport MOST_LAPS, MOST_SLIDE, POINTS, SLIDE_STIFFNESS
from .trace cimport SEGMENTS, Trace, normalize


cdef struct Lap:
    float leaves  # the share of the path that is in the first lap
    float laps  # the path's length over that of the lap, with its gap bridged
    float gap  # squared radii: from the lap's end to its start, and from any overshoot to what it goes over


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
    """Exactly one lap of it."""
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


cdef inline Affine squared_up(const Trace* g, const Trace* h, Affine laid) noexcept nogil:
    """A loop is cut only near the right start, and `laid` makes up the rest with a turn, which a stretched shadow
    shows as a lean. Find by least squares how far `h` should slide along itself, and take that turn out.
    """
    cdef float xx = <float>laid.xx, xy = <float>laid.xy, yx = <float>laid.yx, yy = <float>laid.yy
    cdef float x, y, dx, dy, gain = 0, sliding = 0, circling = 0, spread = 1e-6
    cdef int i
    for i in range(1, SEGMENTS):
        dx, dy = (h.x[i + 1] - h.x[i - 1]) / 2, (h.y[i + 1] - h.y[i - 1]) / 2
        dx, dy = xx * dx + xy * dy, yx * dx + yy * dy
        x, y = xx * h.x[i] + xy * h.y[i], yx * h.x[i] + yy * h.y[i]
        gain, sliding = gain + (g.x[i] - x) * dx + (g.y[i] - y) * dy, sliding + dx * dx + dy * dy
        circling, spread = circling + x * dy - y * dx, spread + x * x + y * y
    cdef float along_circle = circling * circling / spread  # a round loop slides as it turns, so there it is left alone
    cdef float slide = gain / (sliding - along_circle + SLIDE_STIFFNESS * sliding + <float>1e-6)
    cdef float angle = -min(max(slide, -MOST_SLIDE), MOST_SLIDE) * circling / spread
    return compose(Affine(1 - angle * angle / 2, -angle, 0, angle, 1 - angle * angle / 2, 0), laid)
