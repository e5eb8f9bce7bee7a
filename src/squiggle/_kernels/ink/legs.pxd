# Evening out legs: a path is cut where it changes direction, and each leg is scaled to the same length.
# Directions then count, and lengths do not.

from libc.math cimport sqrtf

from .constants cimport LEG_COSINE, SHORT_LEG
from .polyline cimport Polyline, measure, open_polyline
from .resample cimport resample

cdef enum:
    LEG_STEPS = 96  # so that the head of a long arrow has a few to each barb


cdef inline int leg_end(const float* x, const float* y, int start) noexcept nogil:
    cdef float run_x, run_y, dx, dy, onward
    cdef int i
    for i in range(start + 1, LEG_STEPS):
        run_x, run_y, dx, dy = x[i] - x[start], y[i] - y[start], x[i + 1] - x[i], y[i + 1] - y[i]
        onward = run_x * dx + run_y * dy
        if onward < LEG_COSINE * sqrtf((run_x * run_x + run_y * run_y) * (dx * dx + dy * dy)):
            return i
    return LEG_STEPS


cdef inline bint even_legs(const Polyline* line, Polyline* evened, Polyline* home) noexcept nogil:
    """`home` gets the same points where they were drawn, but with the evened path's `along`."""
    cdef int start = 0, end, i
    cdef float share, scale
    if not (open_polyline(evened, LEG_STEPS + 1, 1) and open_polyline(home, LEG_STEPS + 1, 1)):
        return False
    resample(line, 0, line.count, LEG_STEPS + 1, home.x, home.y)
    evened.x[0] = evened.y[0] = 0
    while start < LEG_STEPS:
        end = leg_end(home.x, home.y, start)
        share = <float>(end - start) / LEG_STEPS
        scale = share / (share * share + SHORT_LEG * SHORT_LEG)
        for i in range(start + 1, end + 1):
            evened.x[i] = evened.x[start] + (home.x[i] - home.x[start]) * scale
            evened.y[i] = evened.y[start] + (home.y[i] - home.y[start]) * scale
        start = end
    evened.ends[0] = home.ends[0] = LEG_STEPS + 1
    evened.origin = home.origin = line.origin
    measure(evened)
    for i in range(LEG_STEPS + 1):
        home.along[i] = evened.along[i]
    return True
