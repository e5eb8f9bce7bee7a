# Circling. A loop matches from any start and with half a lap too much, so matching cannot say where one lap ends and
# the next begins. The ink can: a lap ends where the pointer comes back to its start, and goes over its own path again.

from libc.math cimport INFINITY

from ..common.affine cimport between, squared_distance
from .candidates cimport Candidate
from .constants cimport FIRST_RETURN, PAUSE, RETRACE
from .track cimport Track
from .trail cimport Index, Station, Trail, arrival, oldest, station, station_of, stay
from .windows cimport Span, Window, in_detail, span_of, usual_stay, window_length, window_size


cdef inline Index start_of_run(const Window* w, Index earliest) noexcept nogil:
    """Return the station where the circling began: the last rest before the window, or else `earliest`.

    If that is further back than the window's length, return the window's own start.
    """
    cdef double furthest = station(w.trail, w.first).along - window_length(w), pause = PAUSE * usual_stay(w)
    cdef Index i = w.first
    while i > earliest and stay(w.trail, i) <= pause:
        i -= 1
        if station(w.trail, i).along < furthest:
            return w.first
    return i


cdef inline Index first_return(const Trail* trail, Index start, double shortest, double reach) noexcept nogil:
    """Return the station nearest to `start` on the pointer's first return within `reach`, or -1 if there is none."""
    cdef const Station* home = station(trail, start)
    cdef double least = INFINITY, gap
    cdef Index nearest = -1, i
    for i in range(start + 1, trail.count):
        if station(trail, i).along - home.along >= shortest:
            gap = squared_distance(home.at, station(trail, i).at)
            if gap < min(least, reach * reach):
                least, nearest = gap, i
            elif nearest >= 0 and gap > reach * reach:
                break
    return nearest


cdef inline bint is_retraced(const Window* lap, Index last, double reach) noexcept nogil:
    """Whether the stations after the lap, up to `last`, keep within `reach` of where they were a lap before."""
    cdef const Station* before
    cdef const Station* after
    cdef double along, share
    cdef Index i = lap.first, j
    for j in range(lap.last + 1, last + 1):
        along = station(lap.trail, j).along - window_length(lap)
        while i + 1 < j and station(lap.trail, i + 1).along < along:
            i += 1
        before, after = station(lap.trail, i), station(lap.trail, i + 1)
        share = (along - before.along) / (after.along - before.along + 1e-9)
        if squared_distance(between(before.at, after.at, share), station(lap.trail, j).at) > reach * reach:
            return False
    return True


cdef inline bint find_first_lap(const Window* w, Index earliest, Window* lap) noexcept nogil:
    """Find the first whole lap of the circling that the window lies in. False means that it lies in none."""
    cdef double reach = RETRACE * window_size(w)
    cdef Index start = start_of_run(w, max(earliest, oldest(w.trail)))
    while True:
        lap[0] = Window(w.trail, start, first_return(w.trail, start, FIRST_RETURN * window_length(w), reach))
        if start + 1 < lap.last < w.trail.count - 1 and is_retraced(lap, max(w.last, lap.last + 1), reach):
            return True
        if start == w.first:
            return False
        start = w.first


cdef inline void keep_to_first_lap(const Track* track, Candidate* c) noexcept nogil:
    """Trim a candidate to the first lap, if the pointer is circling.

    All its windows then claim that lap, and leave the next lap whole for the next spot.
    """
    cdef Window w = Window(&track.trails[c.level], c.first, c.last), lap
    cdef Window fine = in_detail(&w)
    c.lap = find_first_lap(&fine, station_of(fine.trail, track.floor), &lap)
    if c.lap:
        c.span = Span(max(span_of(&lap).start, track.floor), arrival(lap.trail, lap.last))
        c.length = window_length(&w) * window_length(&lap) / window_length(&fine)
        c.along = station(w.trail, station_of(w.trail, c.span.end)).along
