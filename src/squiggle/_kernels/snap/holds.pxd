# A pen that is held at the start or the end of a stroke. Holding is how a user asks for a snap, so it must not move
# an end of a line, or look like a small arrowhead.

from ..common.affine cimport Point, between, squared_distance
from ..common.vectors cimport squared
from ..ink.constants cimport REST_TRAVEL
from ..ink.polyline cimport Polyline, first_of, point_at
from .constants cimport HOLD_PIXELS, HOLD_STRAYS, HOLD_STRAY_REACH


cdef inline void steady_end(Polyline* line, int end, int other_end) noexcept nogil:
    """Move the samples at this end that stay near their mean to that mean, if the pen went to and fro there."""
    cdef int inward = 1 if other_end > end else -1, last = end, count = 1, i = end
    cdef Point mean = point_at(line, end)
    cdef double away
    while i != other_end and (i - last) * inward <= HOLD_STRAYS:
        i += inward
        away = squared_distance(point_at(line, i), mean) / squared(HOLD_PIXELS)
        if away < 1 + 1.0 / count:  # a mean of few samples is itself astray
            last, count = i, count + 1
            mean = between(mean, point_at(line, i), 1.0 / count)
        elif away > squared(HOLD_STRAY_REACH):
            break
    if (line.along[last] - line.along[end]) * inward > REST_TRAVEL * HOLD_PIXELS:
        for i in range(min(end, last), max(end, last) + 1):
            line.x[i], line.y[i] = <float>mean.x, <float>mean.y


cdef inline void steady_holds(Polyline* line) noexcept nogil:
    """Steady both ends of each stroke. The line must have been measured, and needs measuring again afterwards."""
    cdef int stroke
    for stroke in range(line.strokes):
        steady_end(line, first_of(line, stroke), line.ends[stroke] - 1)
        steady_end(line, line.ends[stroke] - 1, first_of(line, stroke))
