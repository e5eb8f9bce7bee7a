# Evenly spaced points on the part of a stroke that lies in a box, so that a share of them is a share of its length.

from libc.math cimport sqrt

from ..common.affine cimport Point, between, squared_distance
from ..common.box cimport Box, box_of, boxes_meet, no_box
from ..ink.points cimport Ink, points_of, stroke_end, stroke_start

cdef enum:
    SAMPLES = 32


cdef struct Samples:
    Point[SAMPLES] points
    double within, whole  # the stroke's length in the box, and its whole length. Both are 0 for a dot


cdef inline Box stroke_box(const Ink* ink, int stroke) noexcept nogil:
    cdef int first = stroke_start(ink, stroke), end = stroke_end(ink, stroke)
    return box_of(points_of(ink) + first, end - first) if end > first else no_box()


cdef inline void clip_range(double start, double end, double low, double high, double* shares) noexcept nogil:
    """Narrow two shares of the way from `start` to `end` to where it is between `low` and `high`."""
    cdef double first, second
    if start != end:
        first, second = (low - start) / (end - start), (high - start) / (end - start)
        shares[0], shares[1] = max(shares[0], min(first, second)), min(shares[1], max(first, second))
    elif not low <= start <= high:
        shares[1] = 0


cdef inline double clipped(Point p, Point q, Box box, Point* ends) noexcept nogil:
    """Return the length of the segment's part in the box, and give `ends` that part's ends."""
    cdef double[2] shares = [0, 1]
    clip_range(p.x, q.x, box.low.x, box.high.x, shares)
    clip_range(p.y, q.y, box.low.y, box.high.y, shares)
    if shares[0] >= shares[1]:
        shares[0] = shares[1] = 0
    ends[0], ends[1] = between(p, q, shares[0]), between(p, q, shares[1])
    return sqrt(squared_distance(ends[0], ends[1]))


cdef inline bint take_samples(const Ink* ink, int stroke, Box box, Samples* samples) noexcept nogil:
    """Sample the part of the stroke that is in the box. False means that no part is."""
    cdef const Point* points = points_of(ink)
    cdef int first = stroke_start(ink, stroke), last = stroke_end(ink, stroke) - 1, taken = 0, i
    cdef double passed = 0, length, place
    cdef Point[2] ends
    if not boxes_meet(stroke_box(ink, stroke), box):
        return False
    samples.within = samples.whole = 0
    for i in range(first, last):
        samples.within += clipped(points[i], points[i + 1], box, ends)
        samples.whole += sqrt(squared_distance(points[i], points[i + 1]))
    for i in range(SAMPLES):
        samples.points[i] = points[first]
    for i in range(first, last):
        length = clipped(points[i], points[i + 1], box, ends)
        place = (taken + 0.5) * samples.within / SAMPLES
        while taken < SAMPLES and place < passed + length:
            samples.points[taken] = between(ends[0], ends[1], (place - passed) / length)
            taken += 1
            place = (taken + 0.5) * samples.within / SAMPLES
        passed += length
    return samples.within > 0 or samples.whole == 0


cdef inline double share_of(const Samples* samples, int count) noexcept nogil:
    """Return the share of the whole stroke that this many of its samples stand for."""
    return <double>count / SAMPLES * (samples.within / samples.whole if samples.whole > 0 else 1)
