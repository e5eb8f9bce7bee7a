# A trail: the pointer's recent path at one scale, in a fixed amount of memory.
# Each run of samples that stay within `radius` of their mean is one station, so jitter and hovering add no length, and
# a station's count of samples tells how long the pointer stayed. The newest is "open": it may grow.

from libc.math cimport sqrt

from ..common.affine cimport Point, point, squared_distance

ctypedef long long Index  # counts samples or stations, which no stream can make overflow

cdef enum:
    STATIONS = 256  # the number that a trail remembers; a power of two


cdef struct Station:
    Point at
    Point low, high  # the corners of its samples' bounding box
    double along  # the trail's length up to here
    Index first  # its first sample


cdef struct Trail:
    Station[STATIONS] ring
    Index count
    Index end  # one past the newest sample
    double radius


cdef inline Station* station(const Trail* trail, Index i) noexcept nogil:
    return <Station*>&trail.ring[i & (STATIONS - 1)]


cdef inline Index oldest(const Trail* trail) noexcept nogil:
    return max(trail.count - STATIONS, <Index>0)


cdef inline Index arrival(const Trail* trail, Index i) noexcept nogil:
    """The first sample of the station, or of the nearest one that is known."""
    return station(trail, max(i, oldest(trail))).first if i < trail.count else trail.end


cdef inline Index stay(const Trail* trail, Index i) noexcept nogil:
    return arrival(trail, i + 1) - arrival(trail, i)


cdef inline Index station_of(const Trail* trail, Index sample) noexcept nogil:
    """The station that holds the sample, or else the oldest."""
    cdef Index low = oldest(trail), high = trail.count - 1, middle
    while low < high:
        middle = (low + high + 1) // 2
        if station(trail, middle).first <= sample:
            low = middle
        else:
            high = middle - 1
    return low


cdef inline void measure_newest(Trail* trail) noexcept nogil:
    """Bring the open station's `along` up to date."""
    cdef Station* newest = station(trail, trail.count - 1)
    cdef const Station* before = station(trail, trail.count - 2)
    newest.along = before.along + sqrt(squared_distance(before.at, newest.at)) if trail.count > 1 else 0


cdef inline void enclose(Station* s, Point low, Point high) noexcept nogil:
    s.low = point(min(s.low.x, low.x), min(s.low.y, low.y))
    s.high = point(max(s.high.x, high.x), max(s.high.y, high.y))


cdef inline bint extend_trail(Trail* trail, Point p, Index sample, double jitter) noexcept nogil:
    """Return whether the sample opens a station. No station is smaller than the radius `jitter`."""
    cdef Station* newest = station(trail, trail.count - 1)
    cdef double radius = max(trail.radius, jitter), share
    trail.end = sample + 1
    if trail.count and squared_distance(p, newest.at) <= radius * radius:
        share = 1.0 / (trail.end - newest.first)
        newest.at = point(newest.at.x + (p.x - newest.at.x) * share, newest.at.y + (p.y - newest.at.y) * share)
        enclose(newest, p, p)
        return False
    if trail.count:
        measure_newest(trail)
    station(trail, trail.count)[0] = Station(p, p, p, 0, sample)
    trail.count += 1
    return True
