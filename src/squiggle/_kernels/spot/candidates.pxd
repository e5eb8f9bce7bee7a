# Windows that matched, held until it is clear that no better one overlaps them.

from libc.math cimport sqrt

from ..common.affine cimport Point
from ..common.hits cimport Hit
from .constants cimport HELD, LENGTH_FAVOUR, OVERLAP
from .evidence cimport end_factor, hover_factor
from .repertoire cimport Repertoire, entry_of
from .trail cimport Index
from .windows cimport Span


cdef struct Candidate:
    Hit hit  # its distance includes all the factors of evidence.pxd that are known so far
    double base  # the distance without the factors that depend on the rest at its end
    double length, usual_stay, inner_rest, turning
    Span span
    int level
    Index first, last  # its stations on that level's trail
    double along  # and the trail's length up to the last
    bint open  # whether the pointer is still at that station, so that the evidence may grow
    bint lap  # whether the pointer went round the loop again, so that the span was trimmed to one lap
    bint lifted  # whether the pointer has been lost since
    Index blocked_at  # the trail's count of stations when a longer glyph was last seen under way, or 0
    Point origin  # the origin of the stream's coordinates


cdef struct Pool:
    Candidate[HELD] held
    int count


cdef inline void weigh(Candidate* c, double end_rest) noexcept nogil:
    c.hit.distance = c.base * end_factor(end_rest) * hover_factor(c.inner_rest, end_rest, c.turning)


cdef inline bint overlap(const Candidate* a, const Candidate* b) noexcept nogil:
    cdef Index shared = min(a.span.end, b.span.end) - max(a.span.start, b.span.start)
    return shared > OVERLAP * min(a.span.end - a.span.start, b.span.end - b.span.start)


cdef inline double rivalry_cost(double distance, double length, bint same_name) noexcept nogil:
    """Return the cost by which overlapping candidates are compared.

    Part of a glyph is often a good smaller glyph, so the longer gets a bonus. The bonus is less between candidates of
    one name, which differ only in their ends.
    """
    return (distance + LENGTH_FAVOUR) / (sqrt(length) if same_name else length)


cdef inline bint beats(const Candidate* a, const Candidate* b, bint same) noexcept nogil:
    """Say whether `a` overlaps and beats `b`.

    A whole lap never loses to a window of the same name that begins part of the way round it, as the lap's beginning
    would then be lost.
    """
    if same and b.lap and a.span.start - b.span.start > OVERLAP * (b.span.end - b.span.start):
        return False
    return overlap(a, b) and rivalry_cost(a.hit.distance, a.length, same) < rivalry_cost(b.hit.distance, b.length, same)


cdef inline void drop_candidate(Pool* pool, int i) noexcept nogil:
    """Remove a candidate, and move the pool's last one into its slot."""
    pool.count -= 1
    pool.held[i] = pool.held[pool.count]


cdef inline void hold_candidate(Pool* pool, const Candidate* c) noexcept nogil:
    """Add a candidate. Of two that end at one station the better is kept, and a full pool drops its worst."""
    cdef int worst = 0, i
    for i in range(pool.count):
        if pool.held[i].level == c.level and pool.held[i].last == c.last and not pool.held[i].lifted:
            if c.hit.distance < pool.held[i].hit.distance:
                pool.held[i] = c[0]
            return
        if pool.held[i].hit.distance > pool.held[worst].hit.distance:
            worst = i
    if pool.count < HELD:
        pool.held[pool.count] = c[0]
        pool.count += 1
    elif c.hit.distance < pool.held[worst].hit.distance:
        pool.held[worst] = c[0]


cdef inline bint is_beaten(const Pool* pool, const Repertoire* known, int i, double limit, bint same) noexcept nogil:
    """Say whether a rival beats candidate `i`: a rival of its own name if `same`, and else one of another name."""
    cdef int name = entry_of(known, pool.held[i].hit.template).name, j
    cdef const Candidate* rival
    for j in range(pool.count):
        rival = &pool.held[j]
        if rival.hit.distance <= limit and (entry_of(known, rival.hit.template).name == name) == same:
            if j != i and beats(rival, &pool.held[i], same):
                return True
    return False


cdef inline int leader_of(Pool* pool, const Repertoire* known, double limit) noexcept nogil:
    """Drop the candidates that can no longer win, and return the earliest-ending one that would win now, or -1.

    A candidate that another name beats is kept, as its rival may yet lose to a later one that does not overlap it.
    """
    cdef Index earliest = 0
    cdef int leader = -1, i = 0
    while i < pool.count:
        if pool.held[i].hit.distance <= limit and not is_beaten(pool, known, i, limit, True):
            if (leader < 0 or pool.held[i].span.end < earliest) and not is_beaten(pool, known, i, limit, False):
                leader, earliest = i, pool.held[i].span.end
        elif not pool.held[i].open:
            drop_candidate(pool, i)
            continue
        i += 1
    return leader


cdef inline Candidate take_candidate(Pool* pool, int winner) noexcept nogil:
    """Remove and return the winner, and drop every candidate that overlaps it or ends before it."""
    cdef Candidate won = pool.held[winner]
    cdef Candidate* other
    cdef int i = pool.count
    while i:
        i -= 1
        other = &pool.held[i]
        if other.span.end <= won.span.end or overlap(other, &won):
            drop_candidate(pool, i)
        else:
            other.span.start = max(other.span.start, won.span.end)
    return won
