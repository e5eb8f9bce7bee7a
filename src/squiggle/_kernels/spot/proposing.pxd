# Looking for a gesture that ends at a station: scan the windows that end there, match the likeliest, move its start
# while the match improves, and rescore it as a picture. A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.hits cimport hits_of
from .candidates cimport Candidate, Pool, hold_candidate, weigh
from .constants cimport FEWEST_STATIONS, FULL_REST, LONGEST_STRIDE, NEAR_MISS, NUDGES, SCAN_GATE, STRIDE
from .evidence cimport end_factor, start_factor, turning_factor
from .laps cimport keep_to_first_lap
from .matching cimport Matcher, match_window, scan_window, weigh_picture
from .repertoire cimport entry_of
from .track cimport Track, sweep_to
from .trail cimport Index, station, stay
from .windows cimport (
    Sweep, Window, in_detail, inner_rest, is_closer_than, is_smooth, next_window, span_of, start_rest, usual_stay,
    window_length,
)


cdef inline double best_end_factor(const Window* w) noexcept nogil:
    return end_factor(FULL_REST if w.last == w.trail.count - 1 else stay(w.trail, w.last) / usual_stay(w))


cdef inline bint find_likeliest(
    const Track* track, const Matcher* m, Sweep sweep, Window* best, double* stride
) noexcept nogil:
    """Find the sweep's likeliest window.

    `best.trail` is NULL if none could be within the limit of distance. `stride` is then how many station radii the
    pointer can travel before one could be.
    """
    cdef double cheapest = INFINITY, gate = SCAN_GATE * track.limit, cost
    best.trail = NULL
    stride[0] = 0
    while next_window(&sweep):
        if is_closer_than(&sweep.window, m.known.most_openness):
            if not scan_window(m, &sweep.window, False, track.min_size, &cost):
                return False
            if cost < INFINITY:
                cost *= start_factor(start_rest(&sweep.window))
            if cost < cheapest:
                best[0], cheapest = sweep.window, cost
    if best.trail != NULL:
        cheapest *= turning_factor(m.known.most_turning) * best_end_factor(best)
        if cheapest > gate:
            stride[0] = min(STRIDE * (cheapest / (gate + 1e-9) - 1), LONGEST_STRIDE)
        if not (cheapest <= gate and is_smooth(best)):
            best.trail = NULL
    return True


cdef inline bint try_window(const Track* track, const Matcher* m, const Window* w, Candidate* best) noexcept nogil:
    """Match a window, and put the result in `best` if its `base` distance is less."""
    cdef Window fine = in_detail(w)
    if not match_window(m, &fine, False, track.min_size, 1, INFINITY):
        return False
    if m.work.hits.count == 0:
        return True
    cdef double turning = entry_of(m.known, hits_of(&m.work.hits).template).turning
    cdef double base = hits_of(&m.work.hits).distance * turning_factor(turning) * start_factor(start_rest(w))
    if base < best.base:
        best.hit, best.base, best.turning, best.span = hits_of(&m.work.hits)[0], base, turning, span_of(&fine)
        best.length, best.usual_stay, best.inner_rest = window_length(w), usual_stay(w), inner_rest(w)
        best.first = w.first
    return True


cdef inline bint nudge_start(
    const Track* track, const Matcher* m, Window w, Index earliest, Candidate* best
) noexcept nogil:
    cdef Index start = w.first
    cdef double unmoved = best.base, before
    cdef int way
    for way in range(-1, 2, 2):
        w.first = start
        for _ in range(NUDGES):
            w.first, before = w.first + way, best.base
            if earliest <= w.first <= w.last + 1 - FEWEST_STATIONS and not try_window(track, m, &w, best):
                return False
            if best.base == before:
                break
        if best.base < unmoved:
            break
    return True


cdef inline bint propose(Track* track, const Matcher* m, int level, Index last, Pool* pool) noexcept nogil:
    cdef Sweep sweep = sweep_to(track, level, last)
    cdef Window w
    cdef Candidate c
    cdef double stride, factor
    if not find_likeliest(track, m, sweep, &w, &stride):
        return False
    track.look_due[level] = station(sweep.window.trail, last).along + stride * sweep.window.trail.radius
    if w.trail == NULL:
        return True
    cdef double at_best = best_end_factor(&w)
    c.base = INFINITY
    if not try_window(track, m, &w, &c):
        return False
    if not (c.base < INFINITY and c.base * at_best <= NEAR_MISS * track.limit):
        return True
    if not nudge_start(track, m, w, sweep.earliest, &c):
        return False
    w.first = c.first
    cdef Window fine = in_detail(&w)
    if not weigh_picture(m, &fine, &c.hit, &factor):
        return False
    c.base *= factor
    c.level, c.last, c.along, c.open = level, last, station(w.trail, last).along, last == w.trail.count - 1
    c.lifted, c.blocked_at, c.origin, c.span.start = False, 0, track.origin, max(c.span.start, track.floor)
    keep_to_first_lap(track, &c)
    weigh(&c, stay(w.trail, last) / c.usual_stay)
    if c.base * at_best <= track.limit and c.span.start < c.span.end:
        hold_candidate(pool, &c)
    return True
