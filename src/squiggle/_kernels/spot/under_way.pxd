# Glyphs that have been begun and not finished, found by their prefixes as a pen finds them.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.hits cimport Hit, hits_of, open_hits
from .candidates cimport Candidate, rivalry_cost
from .constants cimport DOUBT, LEAD_IN, LEVELS, LEVELS_ABOVE, LONGER, OVERLAP, RIVAL_NAMES, SCAN_GATE, UNDER_WAY
from .evidence cimport simplicity, start_factor
from .matching cimport Matcher, match_window, scan_window
from .track cimport Track, sweep_to
from .trail cimport arrival
from .windows cimport Sweep, Window, in_detail, is_smooth, next_window, start_rest, window_length


cdef inline bint begins_longer(const Matcher* m, const Window* w, const Candidate* c, bint* found) noexcept nogil:
    """Find whether the window is the prefix of a glyph that would be clearly longer than the candidate."""
    cdef double reach = UNDER_WAY + DOUBT * c.hit.distance, cost
    cdef const Hit* hit
    cdef int i
    if not scan_window(m, w, True, 0, &cost):
        return False
    if not cost <= SCAN_GATE * reach:
        return True
    cdef Window fine = in_detail(w)
    if not match_window(m, &fine, True, 0, RIVAL_NAMES, reach):
        return False
    for i in range(m.work.hits.count):
        hit = hits_of(&m.work.hits) + i
        if hit.template != c.hit.template or hit.progress < 1:  # more of the same loop is only its next lap
            found[0] |= window_length(w) > LONGER * c.length * hit.progress
    return True


cdef inline bint find_longer(Track* track, const Matcher* m, const Candidate* c, bint* found) noexcept nogil:
    """Find whether a longer glyph is being drawn.

    It may begin inside a simple candidate: a move and a star's first leg make a v.
    """
    cdef double latest = c.span.start + max(OVERLAP, LEAD_IN * simplicity(c.turning)) * (c.span.end - c.span.start)
    cdef Sweep sweep
    cdef int level
    found[0] = False
    for level in range(max(c.level - 1, 1), min(c.level + LEVELS_ABOVE + 1, <int>LEVELS)):
        sweep = sweep_to(track, level, track.trails[level].count - 1)
        while not found[0] and next_window(&sweep):
            if arrival(sweep.window.trail, sweep.window.first) <= latest:
                if not begins_longer(m, &sweep.window, c, found):
                    return False
    return True


cdef inline bint find_beginning(const Track* track, const Matcher* m, Sweep sweep, Window* best) noexcept nogil:
    """The sweep's window that is most like a glyph or its prefix. `best.trail` is NULL if there is none."""
    cdef double cheapest = INFINITY, cost
    best.trail = NULL
    while next_window(&sweep):
        if not scan_window(m, &sweep.window, True, track.min_size, &cost):
            return False
        cost *= start_factor(start_rest(&sweep.window))
        if cost < cheapest:
            best[0], cheapest = sweep.window, cost
    return True


cdef inline bint guess_gesture(Track* track, const Matcher* m, int wanted) noexcept nogil:
    """Leave in `work.hits` the best names for the likeliest window that ends now."""
    cdef Window best = Window(NULL, 0, 0), w, fine
    cdef double cheapest = INFINITY, cost
    cdef int level
    for level in range(1, LEVELS):
        if not find_beginning(track, m, sweep_to(track, level, track.trails[level].count - 1), &w):
            return False
        if w.trail == NULL or not is_smooth(&w):
            continue
        fine = in_detail(&w)
        if not match_window(m, &fine, True, track.min_size, 1, track.limit):
            return False
        if m.work.hits.count:
            cost = rivalry_cost(hits_of(&m.work.hits).distance, window_length(&w), True) * start_factor(start_rest(&w))
            if cost < cheapest:
                best, cheapest = fine, cost
    if best.trail == NULL:
        return open_hits(&m.work.hits, 0)
    return match_window(m, &best, True, 0, wanted, track.limit)
