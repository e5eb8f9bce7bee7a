# Evening out legs: a path is segmented into straight legs at its corners, and each leg is scaled to the same length.
# Directions then count, and lengths do not.

from libc.math cimport sqrt

from ..common.affine cimport Point, dot, minus
from .constants cimport LEG_COSINE, LEG_TOLERANCE, SHORT_LEG
from .polyline cimport Polyline, measure, open_polyline, path_length, point_at
from .resample cimport resample

cdef enum:
    LEG_STEPS = 96  # so that a leg as short as a hook has a few


cdef inline int furthest_between(const Polyline* line, int start, int end, float tolerance) noexcept nogil:
    """Return the point that is furthest from the segment between these two, or `end` if all are within `tolerance`."""
    cdef float dx = line.x[end] - line.x[start], dy = line.y[end] - line.y[start], most = tolerance * tolerance
    cdef float per = 1 / (dx * dx + dy * dy + <float>1e-12), x, y, share
    cdef int furthest = end, i
    for i in range(start + 1, end):
        x, y = line.x[i] - line.x[start], line.y[i] - line.y[start]
        share = min(max((x * dx + y * dy) * per, <float>0), <float>1)
        x, y = x - share * dx, y - share * dy
        if x * x + y * y > most:
            furthest, most = i, x * x + y * y
    return furthest


cdef inline int find_vertices(const Polyline* line, float tolerance, int* vertices) noexcept nogil:
    """List the vertices after the first point, by Douglas and Peucker's method, and return how many there are."""
    cdef int[LEG_STEPS] ahead
    cdef int count = 0, waiting = 1, furthest
    ahead[0] = LEG_STEPS
    while waiting:
        furthest = furthest_between(line, vertices[count - 1] if count else 0, ahead[waiting - 1], tolerance)
        if furthest == ahead[waiting - 1]:
            vertices[count], count, waiting = furthest, count + 1, waiting - 1
        else:
            ahead[waiting], waiting = furthest, waiting + 1
    return count


cdef inline bint turns_at(const Polyline* line, int start, int vertex, int end) noexcept nogil:
    cdef Point run = minus(point_at(line, vertex), point_at(line, start))
    cdef Point onward = minus(point_at(line, end), point_at(line, vertex))
    return dot(run, onward) < LEG_COSINE * sqrt(dot(run, run) * dot(onward, onward))


cdef inline bint even_legs(const Polyline* line, Polyline* evened, Polyline* home) noexcept nogil:
    """Make the legs equal. `home` gets the same points where they were drawn, with the evened path's `along`."""
    cdef int[LEG_STEPS] vertices
    cdef int start = 0, vertex, end, i
    cdef float share, scale
    if not (open_polyline(evened, LEG_STEPS + 1, 1) and open_polyline(home, LEG_STEPS + 1, 1)):
        return False
    resample(line, 0, line.count, LEG_STEPS + 1, home.x, home.y)
    evened.x[0] = evened.y[0] = 0
    cdef int count = find_vertices(home, LEG_TOLERANCE * path_length(line), vertices)
    for vertex in range(count):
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
