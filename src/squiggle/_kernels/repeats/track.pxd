# A whole track, merged into stations as a spotter does, so that glitches, jitter and hovering add no length. Each
# station keeps its samples' indices, which measure time.

from libc.math cimport INFINITY, sqrt

from ..common.affine cimport Point, between, squared_distance
from ..common.buffer cimport Buffer, reserve
from ..ink.points cimport Ink, points_of, stroke_end, stroke_start
from ..spot.jitter cimport Jitter, note_jitter
from ..spot.sieve cimport Sieve, hold_sample, pass_sample
from ..spot.trail cimport Trail, extend_trail, station
from .constants cimport LEAST_LEAP, LEAST_RADIUS, MOST_RADII


cdef struct Stop:  # a station
    Point at
    double along  # the track's length up to here
    int first, last  # its samples
    int stroke


cdef struct Track:
    Buffer stops  # Stop[count]
    int count
    double length
    Trail trail  # scratch memory while the track is read


cdef inline Stop* stop(const Track* track, int i) noexcept nogil:
    return <Stop*>track.stops.data + i


cdef inline void merge_hover(Track* track, double radius) noexcept nogil:
    """Merge the newest station with one of the two before it, if the pointer only came back there.

    A long hover has such stray samples.
    """
    cdef const Stop* newest = stop(track, track.count - 1)
    cdef Stop* earlier
    cdef int back
    for back in range(1, min(track.count, 3)):
        earlier = stop(track, track.count - 1 - back)
        if earlier.stroke != newest.stroke or squared_distance(earlier.at, newest.at) > 4 * radius * radius:
            return
        if squared_distance(earlier.at, newest.at) <= radius * radius:
            earlier.last = newest.last
            track.count -= back
            return


cdef inline bint add_sample(Track* track, Point p, int sample, int stroke, double jitter) noexcept nogil:
    if extend_trail(&track.trail, p, sample, jitter):
        if track.count:
            merge_hover(track, jitter)
        if not reserve(&track.stops, (track.count + 1) * sizeof(Stop)):
            return False
        stop(track, track.count).first, stop(track, track.count).stroke = sample, stroke
        track.count += 1
    cdef Stop* newest = stop(track, track.count - 1)
    newest.at, newest.last = station(&track.trail, track.trail.count - 1).at, sample
    return True


cdef inline bint add_stroke(Track* track, const Ink* ink, int stroke, Jitter* jitter) noexcept nogil:
    cdef int passed = stroke_start(ink, stroke), end = stroke_end(ink, stroke), i
    cdef Sieve sieve
    sieve.count, sieve.begun, sieve.step, sieve.least_leap = 0, False, 0, LEAST_LEAP
    track.trail.count = jitter.count = 0
    for i in range(stroke_start(ink, stroke), end):
        hold_sample(&sieve, points_of(ink)[i])
        while pass_sample(&sieve, i == end - 1):
            note_jitter(jitter, sieve.passed, track.trail.radius)
            if not add_sample(track, sieve.passed, passed, stroke, jitter.radius):
                return False
            passed += 1
    merge_hover(track, jitter.radius)
    return True


cdef inline bint read_track(Track* track, const Ink* ink) noexcept nogil:
    """Strokes are joined, as in a spotter's templates. False means that memory ran out."""
    cdef Jitter jitter
    cdef int i
    for i in range(3):
        jitter.recent[i] = points_of(ink)[0]
    jitter.radius = track.trail.radius = max(<double>LEAST_RADIUS, ink.travel / MOST_RADII)
    track.count, track.length = 0, 0
    for i in range(ink.strokes):
        if not add_stroke(track, ink, i, &jitter):
            return False
    for i in range(track.count):
        track.length += sqrt(squared_distance(stop(track, max(i - 1, 0)).at, stop(track, i).at))
        stop(track, i).along = track.length
    return True


cdef inline int stay(const Track* track, int i) noexcept nogil:
    return stop(track, i).last + 1 - stop(track, i).first


cdef inline int stop_before(const Track* track, double along, int near) noexcept nogil:
    """The last station that is not past `along`, or else the first. It is quick if that is close to `near`."""
    cdef int low = near, high = near + 1, reach = 1, middle
    while low > 0 and stop(track, low).along > along:
        low, high, reach = max(low - reach, 0), low, 2 * reach
    while high < track.count and stop(track, high).along <= along:
        low, high, reach = high, min(high + reach, track.count), 2 * reach
    while high - low > 1:
        middle = (low + high) // 2
        if stop(track, middle).along <= along:
            low = middle
        else:
            high = middle
    return low


cdef inline double share_past(const Track* track, int before, double along) noexcept nogil:
    """How far `along` lies from its `stop_before` to the next station, from 0 to 1."""
    if before == track.count - 1 or along <= stop(track, before).along:
        return 0
    return (along - stop(track, before).along) / (stop(track, before + 1).along - stop(track, before).along)


cdef inline Point place_at(const Track* track, int before, double share) noexcept nogil:
    return between(stop(track, before).at, stop(track, min(before + 1, track.count - 1)).at, share)


cdef inline double time_at(const Track* track, double along, int near) noexcept nogil:
    cdef int before = stop_before(track, along, near)
    return stop(track, before).last + share_past(track, before, along)


cdef inline double time_near(const Track* track, int i, double reach) noexcept nogil:
    """How long the pointer was within `reach` of a station, along the track. A stroke's end is an endless rest."""
    cdef const Stop* here = stop(track, i)
    if here.along <= reach or here.along + reach >= track.length or here[-1].stroke != here[1].stroke:
        return INFINITY
    return time_at(track, here.along + reach, i) - time_at(track, here.along - reach, i)
