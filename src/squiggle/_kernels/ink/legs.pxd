# Evening out legs: a path is segmented into straight legs at its corners, and each leg is scaled to the same length.
# Directions then count, and lengths do not.

from libc.math cimport sqrt

from ..common.affine cimport Point, dot, minus
from ..common.simplifying cimport simplify
from .constants cimport LEG_COSINE, LEG_TOLERANCE, SHORT_LEG
from .polyline cimport Polyline, measure, open_polyline, path_length, point_at
from .resample cimport resample

cdef enum:
    LEG_STEPS = 96  # so that a leg as short as a hook has a few


cdef inline bint turns_at(const Polyline* line, int start, int vertex, int end) noexcept nogil:
    cdef Point run = minus(point_at(line, vertex), point_at(line, start))
    cdef Point onward = minus(point_at(line, end), point_at(line, vertex))
    return dot(run, onward) < LEG_COSINE * sqrt(dot(run, run) * dot(onward, onward))


cdef inline bint even_legs(const Polyline* line, Polyline* evened, Polyline* home) noexcept nogil:
    """Make the legs equal. `home` gets the same points where they were drawn, with the evened path's `along`."""
    cdef int[LEG_STEPS + 1] vertices
    cdef int start = 0, vertex, end, i
    cdef float share, scale
    if not (open_polyline(evened, LEG_STEPS + 1, 1) and open_polyline(home, LEG_STEPS + 1, 1)):
        return False
    resample(line, 0, line.count, LEG_STEPS + 1, home.x, home.y)
    evened.x[0] = evened.y[0] = 0
    cdef int count = simplify(home.x, home.y, LEG_STEPS + 1, LEG_TOLERANCE * path_length(line), LEG_STEPS + 1, vertices)
    for vertex in range(1, count):
        end = vertices[vertex]
        if end < LEG_STEPS and not turns_at(home, start, end, vertices[vertex + 1]):
            continue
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
