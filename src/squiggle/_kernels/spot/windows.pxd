# Windows: runs of a trail's stations that may be a gesture. A trail serves one octave of their lengths, so a window
# has a few dozen stations whatever its size, and a large one is looked at no more often than its shape changes.

from libc.math cimport sqrt

from ..common.affine cimport Point, point, squared_distance
from ..ink.points cimport Ink, add_point, clear_ink, reserve_ink, travel_from
from ..ink.polyline cimport Polyline, measure, open_polyline
from .constants cimport FEWEST_STATIONS, LONGEST_WINDOW, PAUSE, SHORTEST_WINDOW, SMOOTHNESS, WINDOW_STEP
from .trail cimport STATIONS, Index, Station, Trail, arrival, enclose, oldest, station, station_of, stay


cdef struct Window:
    const Trail* trail  # an element of an array, so `trail - 1` is the next finer trail
    Index first, last  # stations


cdef struct Sweep:  # an iterator over the windows that end at one station, from the shortest
    Window window
    Index earliest  # the earliest station at which a window may begin
    double due, longest  # the next window's least length, and the last one's greatest


cdef struct Span:
    Index start, end  # samples


cdef inline double window_length(const Window* w) noexcept nogil:
    return station(w.trail, w.last).along - station(w.trail, w.first).along


cdef inline double window_size(const Window* w) noexcept nogil:
    """Return the diagonal of the box round the window's samples. The stations' means would cut its corners."""
    cdef Station whole = station(w.trail, w.first)[0]
    cdef Index i
    for i in range(w.first + 1, w.last + 1):
        enclose(&whole, station(w.trail, i).low, station(w.trail, i).high)
    return sqrt(squared_distance(whole.low, whole.high))


cdef inline double usual_stay(const Window* w) noexcept nogil:
    """Return the mean number of samples in the stations between the window's ends."""
    return <double>(arrival(w.trail, w.last) - arrival(w.trail, w.first + 1)) / (w.last - w.first - 1)


cdef inline double start_rest(const Window* w) noexcept nogil:
    return stay(w.trail, w.first) / usual_stay(w)


cdef inline double inner_rest(const Window* w) noexcept nogil:
    """Return the longest stay inside the window, in usual stays.

    The stations next to its ends are left out, as a hover at an end may spill into them.
    """
    cdef Index longest = 0, i
    for i in range(w.first + 2, w.last - 1):
        longest = max(longest, stay(w.trail, i))
    return longest / usual_stay(w)


cdef inline bint is_closer_than(const Window* w, double openness) noexcept nogil:
    cdef double gap = openness * window_length(w)
    return squared_distance(station(w.trail, w.first).at, station(w.trail, w.last).at) < gap * gap


cdef inline bint is_smooth(const Window* w) noexcept nogil:
    """Say whether the window is smooth enough to be a hand's movement, which keeps its direction, and not jitter."""
    cdef double chords = 0, steps = 0
    cdef Index i
    for i in range(w.first, w.last - 1):
        chords += sqrt(squared_distance(station(w.trail, i).at, station(w.trail, i + 2).at))
        steps += station(w.trail, i + 2).along - station(w.trail, i).along
    return chords > SMOOTHNESS * steps


cdef inline Sweep open_sweep(const Trail* trail, Index last, Index floor, double shortest, bint finest) noexcept nogil:
    """No window begins before the station of the sample `floor`. The `finest` trail serves all short lengths."""
    cdef double longest = LONGEST_WINDOW * trail.radius
    cdef Sweep sweep
    sweep.window = Window(trail, last - (FEWEST_STATIONS - 2), last)
    sweep.earliest = station_of(trail, floor) if arrival(trail, oldest(trail)) < floor else oldest(trail)
    sweep.due, sweep.longest = shortest if finest else max(shortest, SHORTEST_WINDOW * longest), longest
    return sweep


cdef inline bint next_window(Sweep* sweep) noexcept nogil:
    """Move to the next longer window, or return False.

    Lengths grow by a fixed ratio, but a start is never skipped if the pointer rested there or the last gesture ended
    there.
    """
    cdef Window* w = &sweep.window
    cdef double length
    while w.first > sweep.earliest:
        w.first -= 1
        length = window_length(w)
        if length > sweep.longest * WINDOW_STEP:
            break
        if length >= sweep.due or (
            length * WINDOW_STEP >= sweep.due and (w.first == sweep.earliest or start_rest(w) > PAUSE)
        ):
            sweep.due = length * WINDOW_STEP
            return True
    return False


cdef inline bint load_window(const Window* w, Polyline* line) noexcept nogil:
    """Copy the window's stations into `line`, and measure it. False means that memory ran out."""
    cdef int count = <int>(w.last - w.first) + 1, i
    cdef Point origin = station(w.trail, w.last).at, p
    if not open_polyline(line, count, 1):
        return False
    for i in range(count):
        p = station(w.trail, w.first + i).at
        line.x[i], line.y[i] = <float>(p.x - origin.x), <float>(p.y - origin.y)
    line.ends[0], line.origin = count, origin
    measure(line)
    return True


cdef inline Index finer_end(const Trail* trail, Index coarse, bint latest) noexcept nogil:
    """Return the finer trail's station within this coarse one: a rest if there is one, and else the outermost."""
    cdef const Trail* finer = trail - 1
    cdef Index first = station_of(finer, arrival(trail, coarse))
    cdef Index last = station_of(finer, arrival(trail, coarse + 1) - 1)
    cdef Index best = last if latest else first, i
    for i in range(first, last + 1):
        if stay(finer, i) > PAUSE * stay(finer, best):
            best = i
    return best


cdef inline Window in_detail(const Window* w) noexcept nogil:
    """Return the same window on the next finer trail, unless jitter has lengthened it there or its start is forgotten.
    """
    cdef Window fine = Window(w.trail - 1, 0, 0)
    if arrival(fine.trail, oldest(fine.trail)) >= arrival(w.trail, w.first + 1):
        return w[0]
    fine.first, fine.last = finer_end(w.trail, w.first, False), finer_end(w.trail, w.last, True)
    if fine.last - fine.first < w.last - w.first or window_length(&fine) > WINDOW_STEP * window_length(w):
        return w[0]
    return fine


cdef inline Span span_of(const Window* w) noexcept nogil:
    """Return the window's range of samples, without the rests at its ends."""
    cdef Index moving = <Index>(usual_stay(w) + 0.5)
    return Span(
        max(arrival(w.trail, w.first), arrival(w.trail, w.first + 1) - moving),
        min(arrival(w.trail, w.last + 1), arrival(w.trail, w.last) + moving),
    )


cdef inline bint window_ink(const Window* w, Ink* ink) noexcept nogil:
    """Copy the window's stations into `ink`, as one stroke. False means that memory ran out."""
    cdef Index i
    clear_ink(ink)
    if not reserve_ink(ink, STATIONS):
        return False
    for i in range(w.first, w.last + 1):
        add_point(ink, station(w.trail, i).at, i > w.first)
    ink.travel, ink.origin = travel_from(ink, 0), point(0, 0)
    return True
