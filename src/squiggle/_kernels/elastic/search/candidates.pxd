# The candidates of one pass, and the limits that they set for the rest of it. No other file writes these fields.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.affine cimport Affine
from ...common.buffer cimport Buffer, reserve


cdef struct Candidate:
    int reading, name  # of a template, as in the head of its rows
    double distance, progress
    Affine map  # from that reading's pixels to those of the input's reading


cdef struct Candidates:
    Buffer items  # Candidate[count]
    int count, winner
    int finalists  # the first this many were rescored, and no other whole glyph of their names may enter
    double best  # the winner's distance, or infinity
    double floor  # later candidates' distances are raised to this, so that none passes a settled winner
    double farthest  # the greatest distance that is of any use
    double margin  # a rival within this many times `best` could still win by rescoring


cdef inline void open_candidates(Candidates* c, double farthest, double margin) noexcept nogil:
    c.best, c.floor, c.farthest, c.margin = INFINITY, 0, farthest, margin
    c.count = c.winner = c.finalists = 0


cdef inline const Candidate* candidate_at(const Candidates* c, int number) noexcept nogil:
    """Return a pointer to a candidate, which is valid until the next candidate is entered."""
    return <const Candidate*>c.items.data + number


cdef inline const Candidate* winner_of(const Candidates* c) noexcept nogil:
    return candidate_at(c, c.winner)


cdef inline double nearest_of(const Candidates* c, int reading) noexcept nogil:
    """Return the reading's least distance so far, or infinity if it is no candidate."""
    cdef double nearest = INFINITY
    cdef int i
    for i in range(c.count):
        if candidate_at(c, i).reading == reading:
            nearest = min(nearest, candidate_at(c, i).distance)
    return nearest


cdef inline double limit_to_win(const Candidates* c) noexcept nogil:
    """Return the distance that a candidate must beat to win."""
    return min(c.best, c.farthest)


cdef inline double limit_of_rivals(const Candidates* c) noexcept nogil:
    """Return the distance beyond which a candidate could not win even by rescoring."""
    return (c.best + 1e-9) * c.margin


cdef inline bint enter(Candidates* c, Candidate found) noexcept nogil:
    cdef int i
    for i in range(c.finalists if found.progress == 1 else 0):
        if candidate_at(c, i).name == found.name:
            return True
    if not reserve(&c.items, (c.count + 1) * sizeof(Candidate)):
        return False
    found.distance = max(found.distance, c.floor)
    (<Candidate*>c.items.data)[c.count] = found
    if found.distance < c.best:
        c.best, c.winner = found.distance, c.count
    c.count += 1
    return True


cdef inline bint overrule(Candidates* c, Candidate found) noexcept nogil:
    """Replace all the candidates with this one, which no later one may pass."""
    c.best, c.count, c.floor = INFINITY, 0, found.distance
    return enter(c, found)


cdef inline void keep_finalists(Candidates* c, const Candidate* finalists, int count) noexcept nogil:
    """Replace the candidates with some of them, the winner first."""
    cdef int i
    c.count = c.finalists = count
    c.winner, c.best = 0, finalists[0].distance
    for i in range(count):
        (<Candidate*>c.items.data)[i] = finalists[i]


cdef inline void go_back(Candidates* c, int count, int winner) noexcept nogil:
    """Forget all but the first `count` candidates, and make `winner` the winner again."""
    c.count, c.winner, c.best = count, winner, candidate_at(c, winner).distance


cdef inline void settle_winner(Candidates* c) noexcept nogil:
    """Let no later candidate pass the winner."""
    c.floor = max(c.floor, c.best)
