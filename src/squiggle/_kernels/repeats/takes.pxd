# A take: a run of stations that may be one performance of the gesture, resampled evenly, centred and scaled.

from libc.math cimport log, sqrt

from ..common.affine cimport Point, centroid, minus, point, squared_distance
from ..common.box cimport box_of, diagonal_of
from .constants cimport BEND_WEIGHT, CHANGES, FEWEST_STATIONS, LEAST_SIZE, PLACE_WEIGHT, STRAIGHT
from .track cimport Track, place_at, share_past, stop, stop_before, time_near

cdef enum:
    SEGMENTS = 32


cdef struct Span:
    int first, last  # stations


cdef struct Take:
    Span span
    float[SEGMENTS] x, y  # each segment's midpoint, scaled so that gaps in position and direction can be added
    float[SEGMENTS] dx, dy  # its direction
    float[SEGMENTS] weight  # the segments' weights, which sum to 1
    double turning  # roughly, in radians
    double log_length  # as a share of the track's
    double log_duration  # of a usual segment
    double start_rest, end_rest, inner_rest  # in the usual time for a segment


cdef inline double span_length(const Track* track, Span span) noexcept nogil:
    return stop(track, span.last).along - stop(track, span.first).along


cdef inline double openness(const Track* track, Span span) noexcept nogil:
    return sqrt(squared_distance(stop(track, span.first).at, stop(track, span.last).at)) / span_length(track, span)


cdef inline bint may_be_take(const Track* track, Span span) noexcept nogil:
    return (
        span.last + 1 - span.first >= FEWEST_STATIONS and span_length(track, span) >= LEAST_SIZE
        and openness(track, span) < STRAIGHT
    )


cdef inline void sample_span(const Track* track, Span span, Point* places, double* times) noexcept nogil:
    """Fill `places` and `times` with the position and the time at each end of every segment."""
    cdef double start = stop(track, span.first).along, step = span_length(track, span) / SEGMENTS, share
    cdef int before = span.first, i
    for i in range(SEGMENTS):
        before = stop_before(track, start + i * step, before)
        share = share_past(track, before, start + i * step)
        places[i], times[i] = place_at(track, before, share), stop(track, before).last + share
    places[SEGMENTS], times[SEGMENTS] = stop(track, span.last).at, stop(track, span.last).first


cdef inline void trace_form(Take* take, const Point* places) noexcept nogil:
    cdef Point centre = centroid(places, SEGMENTS + 1), way
    cdef double spread = 0
    cdef float length
    cdef int i
    for i in range(SEGMENTS + 1):
        spread += squared_distance(places[i], centre)
    cdef double scale = sqrt(PLACE_WEIGHT * (SEGMENTS + 1) / spread)
    for i in range(SEGMENTS):
        way = minus(places[i + 1], places[i])
        length = <float>sqrt(way.x * way.x + way.y * way.y + 1e-9)
        take.x[i] = <float>((places[i].x + way.x / 2 - centre.x) * scale)
        take.y[i] = <float>((places[i].y + way.y / 2 - centre.y) * scale)
        take.dx[i], take.dy[i] = <float>way.x / length, <float>way.y / length


cdef inline void trace_turning(Take* take) noexcept nogil:
    """A turn is measured by the chord between two directions, which is nearly its angle."""
    cdef float[SEGMENTS + 1] turns
    cdef float x, y, total = 0, changes = 0
    cdef int i
    turns[0] = turns[SEGMENTS] = 0
    for i in range(1, SEGMENTS):
        x, y = take.dx[i] - take.dx[i - 1], take.dy[i] - take.dy[i - 1]
        turns[i] = <float>sqrt(x * x + y * y)
        total += turns[i]
        if take.dx[i] * y < take.dy[i] * x:
            turns[i] = -turns[i]
    for i in range(1, SEGMENTS - 2):
        changes += abs(turns[i + 2] + turns[i + 1] - turns[i] - turns[i - 1]) / 4
    take.turning = total + CHANGES * (changes - total)
    for i in range(SEGMENTS):
        take.weight[i] = (1 + BEND_WEIGHT * (abs(turns[i]) + abs(turns[i + 1])) / 2) / (SEGMENTS + BEND_WEIGHT * total)


cdef inline void trace_pace(Take* take, const Track* track, const double* times) noexcept nogil:
    """Measure the take's usual time for a segment, and its rests.

    The usual time is a mean of roots, which a pause hardly moves. The end segments may hold part of a rest.
    """
    cdef double roots = 0, longest = 0, reach = span_length(track, take.span) / (2 * SEGMENTS)
    cdef int i
    for i in range(1, SEGMENTS - 1):
        roots += sqrt(times[i + 1] - times[i])
        longest = max(longest, times[i + 1] - times[i])
    cdef double usual = (roots / (SEGMENTS - 2)) * (roots / (SEGMENTS - 2))
    take.start_rest = time_near(track, take.span.first, reach) / usual
    take.end_rest = time_near(track, take.span.last, reach) / usual
    take.inner_rest, take.log_duration = longest / usual, log(usual)


cdef inline bint trace_take(Take* take, const Track* track, Span span) noexcept nogil:
    """Resample a span as a take. False means that it is too small or too straight to be one."""
    cdef Point[SEGMENTS + 1] places
    cdef double[SEGMENTS + 1] times
    if not may_be_take(track, span):
        return False
    sample_span(track, span, places, times)
    if diagonal_of(box_of(places, SEGMENTS + 1)) < LEAST_SIZE:
        return False
    take.span, take.log_length = span, log(span_length(track, span) / track.length)
    trace_form(take, places)
    trace_turning(take)
    trace_pace(take, track, times)
    return True
