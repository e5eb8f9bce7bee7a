# A trace: a path at POINTS even steps, centred and scaled to unit RMS radius, with the strokes joined in order.

from libc.math cimport pow, sqrt

from .affine cimport Point, centroid, squared_distance
from .ink cimport Ink, length_of
from .resample cimport points_at

cdef enum:
    POINTS = 32
    SEGMENTS = POINTS - 1
    COARSE_POINTS = POINTS // 2  # pairs averaged: enough to draw up a shortlist

cdef extern from *:
    const double USUAL_LENGTH "5.0"  # of a trace, in radii: a line has 3.4, a circle 6.3, a star 15


cdef struct Trace:
    float[POINTS] x, y


cdef struct Frame:  # where a trace came from, in pixels
    Point centre
    double radius


cdef inline Frame normalize(const Point* samples, Trace* trace) noexcept nogil:
    cdef Frame frame
    cdef double spread = 1e-100
    cdef int i
    frame.centre = centroid(samples, POINTS)
    for i in range(POINTS):
        spread += squared_distance(samples[i], frame.centre)
    frame.radius = sqrt(spread / POINTS)
    cdef double scale = 1 / frame.radius
    for i in range(POINTS):
        trace.x[i] = <float>((samples[i].x - frame.centre.x) * scale)
        trace.y[i] = <float>((samples[i].y - frame.centre.y) * scale)
    return frame


cdef inline Frame take_trace(const Ink* ink, Trace* trace) noexcept nogil:
    cdef double[POINTS] lengths
    cdef Point[POINTS] samples
    cdef double step = length_of(ink) / SEGMENTS
    cdef int i
    for i in range(POINTS):
        lengths[i] = step * i
    points_at(ink, lengths, POINTS, samples)
    return normalize(samples, trace)


cdef inline void coarsen(const Trace* trace, float* pairs) noexcept nogil:
    cdef int i
    for i in range(COARSE_POINTS):
        pairs[2 * i] = (trace.x[2 * i] + trace.x[2 * i + 1]) / 2
        pairs[2 * i + 1] = (trace.y[2 * i] + trace.y[2 * i + 1]) / 2


cdef inline float leniency(const Trace* trace, double power) noexcept nogil:
    """A factor for a template's errors: the more intricate it is, the less exactly people draw it again."""
    cdef double length = 0, dx, dy
    cdef int i
    for i in range(SEGMENTS):
        dx, dy = trace.x[i + 1] - trace.x[i], trace.y[i + 1] - trace.y[i]
        length += sqrt(dx * dx + dy * dy)
    return <float>pow(max(length, 1.0) / USUAL_LENGTH, -power)
