# A trace: a path at POINTS even steps, centred and scaled to unit RMS radius, with the strokes joined in order.

from libc.math cimport pow, sqrt, sqrtf

from ..common.affine cimport Point, centroid, squared_distance
from ..ink.points cimport Ink, length_of
from ..ink.resample cimport points_at

cdef enum:
    POINTS = 24
    SEGMENTS = POINTS - 1
    COARSE_PLACES = POINTS // 4  # a shortlist is drawn up from this many averaged points,
    COARSE_HEADINGS = POINTS // 3  # and this many directions, which an affine map acts on just as it does on points
    COARSE_POINTS = COARSE_PLACES + COARSE_HEADINGS

cdef extern from *:
    const double USUAL_LENGTH "5.0"  # of a trace, in radii: a line has 3.4, a circle 6.3, a star 15
    const double PATH_LENIENCY "0.48"  # a power of that length; chosen with the prices of path_distance.pxd
    const float HEADING_WEIGHT "0.6f"  # against a place; it lost the fewest winners from the shortlist
    const float HEADING_FLOOR "0.01f"  # a squared chord well under this is a cusp, and has no direction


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
    cdef float dx, dy, scale
    for i in range(COARSE_PLACES):
        pairs[2 * i] = (trace.x[4 * i] + trace.x[4 * i + 1] + trace.x[4 * i + 2] + trace.x[4 * i + 3]) / <float>4
        pairs[2 * i + 1] = (trace.y[4 * i] + trace.y[4 * i + 1] + trace.y[4 * i + 2] + trace.y[4 * i + 3]) / <float>4
    pairs += 2 * COARSE_PLACES
    for i in range(COARSE_HEADINGS):
        dx, dy = trace.x[3 * i + 2] - trace.x[3 * i], trace.y[3 * i + 2] - trace.y[3 * i]
        scale = HEADING_WEIGHT / sqrtf(dx * dx + dy * dy + HEADING_FLOOR)
        pairs[2 * i], pairs[2 * i + 1] = dx * scale, dy * scale


cdef inline float leniency(const Trace* trace) noexcept nogil:
    """A factor for a template's errors: the more intricate it is, the less exactly people draw it again."""
    cdef double length = 0, dx, dy
    cdef int i
    for i in range(SEGMENTS):
        dx, dy = trace.x[i + 1] - trace.x[i], trace.y[i + 1] - trace.y[i]
        length += sqrt(dx * dx + dy * dy)
    return <float>pow(max(length, 1.0) / USUAL_LENGTH, -PATH_LENIENCY)
