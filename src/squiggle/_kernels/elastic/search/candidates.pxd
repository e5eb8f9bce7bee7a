# The candidates of one search, and the limits that they set for the rest of it. No other file writes these fields.
#
# Until `begin_ranking`, candidates compete to win. From then on the winner is settled, and they compete for the ranks
# behind it ("places"), with one rank for each name.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.buffer cimport Buffer, release, reserve
from ...common.hits cimport Hit, Hits, add_hit, score_at
from ...common.shortlist cimport SHORT, Shortlist, close_shortlist, offer, open_shortlist, slots_of
from ..constants cimport HALF_SCORE


cdef struct Candidate:
    Hit hit
    int name


cdef struct Candidates:
    Buffer items  # Candidate[count]
    int count, winner
    int finalists  # the first this many were rescored, and no other whole glyph of their names may enter
    double best  # the winner's distance, or infinity
    double floor  # later candidates' distances are raised to this, so that none passes a settled winner
    double farthest  # the greatest distance that the caller wants
    double margin  # a rival within this many times `best` could still win by rescoring
    bint ranking
    Shortlist places  # while ranking, the nearest candidate of each of the best names


cdef inline void release_candidates(Candidates* c) noexcept nogil:
    release(&c.places.slots)
    release(&c.items)


cdef inline void open_candidates(Candidates* c, double farthest, double margin) noexcept nogil:
    c.best, c.floor, c.farthest, c.margin = INFINITY, 0, farthest, margin
    c.count = c.winner = c.finalists = 0
    c.ranking = False


cdef inline const Candidate* candidate_at(const Candidates* c, int number) noexcept nogil:
    """Return a pointer to a candidate, which is valid until the next candidate is entered."""
    return <const Candidate*>c.items.data + number


cdef inline double nearest_of(const Candidates* c, int template) noexcept nogil:
    """Return the template's least distance so far, or infinity if it is no candidate."""
    cdef double nearest = INFINITY
    cdef int i
    for i in range(c.count):
        if candidate_at(c, i).hit.template == template:
            nearest = min(nearest, candidate_at(c, i).hit.distance)
    return nearest


cdef inline double limit_to_win(const Candidates* c) noexcept nogil:
    """Return the distance that a candidate must beat to win, or while ranking to get a place."""
    return c.places.cutoff if c.ranking else min(c.best, c.farthest)


cdef inline double limit_of_rivals(const Candidates* c) noexcept nogil:
    """Return the distance beyond which a candidate could not win even by rescoring."""
    return (c.best + 1e-9) * c.margin


cdef inline double limit_to_matter(const Candidates* c) noexcept nogil:
    """Return the distance beyond which a candidate changes nothing."""
    return c.places.cutoff if c.ranking else min(limit_of_rivals(c), c.farthest)


cdef inline bint enter(Candidates* c, Hit hit, int name) noexcept nogil:
    cdef int i
    for i in range(c.finalists if hit.progress == 1 else 0):
        if candidate_at(c, i).name == name:
            return True
    if not reserve(&c.items, (c.count + 1) * sizeof(Candidate)):
        return False
    hit.distance = max(hit.distance, c.floor)
    (<Candidate*>c.items.data)[c.count] = Candidate(hit, name)
    if c.ranking:
        offer(&c.places, hit.distance, c.count, name)
    elif hit.distance < c.best:
        c.best, c.winner = hit.distance, c.count
    c.count += 1
    return True


cdef inline bint overrule(Candidates* c, Hit hit, int name) noexcept nogil:
    """Replace all the candidates with this one, which no later one may pass."""
    c.best, c.count, c.floor = INFINITY, 0, hit.distance
    return enter(c, hit, name)


cdef inline void keep_finalists(Candidates* c, const Candidate* finalists, int count) noexcept nogil:
    """Replace the candidates with some of them, the winner first."""
    cdef int i
    c.count = c.finalists = count
    c.winner, c.best = 0, finalists[0].hit.distance
    for i in range(count):
        (<Candidate*>c.items.data)[i] = finalists[i]


cdef inline void go_back(Candidates* c, int count, int winner) noexcept nogil:
    """Forget all but the first `count` candidates, and make `winner` the winner again."""
    c.count, c.winner, c.best = count, winner, candidate_at(c, winner).hit.distance


cdef inline bint begin_ranking(Candidates* c, int wanted, int names, double farthest) noexcept nogil:
    """Settle the winner, and give the candidates so far their places."""
    cdef int i
    if not open_shortlist(&c.places, wanted, names):
        return False
    c.ranking, c.floor, c.places.cutoff = True, max(c.floor, c.best), farthest
    for i in range(c.count):
        offer(&c.places, candidate_at(c, i).hit.distance, i, candidate_at(c, i).name)
    return True


cdef inline bint can_be_placed(const Candidates* c) noexcept nogil:
    """Say whether a further candidate could still get a place."""
    return c.floor < c.places.cutoff


cdef inline bint all_places_taken(const Candidates* c) noexcept nogil:
    """Say whether every rank is filled. A list longer than SHORT cannot tell until it is closed, and says no."""
    return c.ranking and c.places.count == c.places.wanted <= SHORT


cdef inline void give(const Candidates* c, int number, Hits* hits) noexcept nogil:
    cdef Hit hit = candidate_at(c, number).hit
    hit.score = score_at(hit.distance / HALF_SCORE)
    add_hit(hits, hit)


cdef inline void give_winner(const Candidates* c, double farthest, Hits* hits) noexcept nogil:
    """Add just the winner to `hits`, with its score. That needs no ranking."""
    if c.best < INFINITY and c.best <= farthest:
        give(c, c.winner, hits)


cdef inline void end_ranking(Candidates* c, Hits* hits) noexcept nogil:
    """Add the placed candidates to `hits`, best first and with their scores."""
    cdef int i
    close_shortlist(&c.places)
    for i in range(c.places.count):
        give(c, slots_of(&c.places)[i].row, hits)
