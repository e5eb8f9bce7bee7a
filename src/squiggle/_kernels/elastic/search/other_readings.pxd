# Ink that can be read in another way is matched once for each reading, and the pass over the best one is kept.
# A function that returns False ran out of memory.

from ...ink.arrows cimport Shaft, find_shaft, is_unusual, make_usual
from ...ink.cleaning cimport has_other_reading
from ...ink.polyline cimport Polyline, ink_length
from ...ink.taps cimport LONGEST_TAP
from ..constants cimport CLEAR_PATH, DOUBT_PENALTY, HALF_SCORE
from ..index.tables cimport ARROW_ONES, Index, picture_of, rows_in
from .candidates cimport Candidates, open_candidates, winner_of
from .query cimport Query, begin_pass

ctypedef bint (*Matching)(Query*) noexcept nogil  # finds the winner of the current pass


cdef inline bint match_line(Query* q, const Polyline* line, Matching match) noexcept nogil:
    begin_pass(q, line)
    return match(q)


cdef inline bint try_other_reading(Query* q, Matching match) noexcept nogil:
    """Keep the likeliest reading's winner, unless the other reading clearly matches a template better."""
    cdef double rival = min(q.candidates.best, HALF_SCORE) - DOUBT_PENALTY
    if not has_other_reading(&q.likeliest):
        return True
    if not match_line(q, &q.other.line, match):
        return False
    return q.candidates.best < rival or match_line(q, &q.likeliest.line, match)


cdef inline bint try_usual_arrow(Query* q, Matching match) noexcept nogil:
    """Match again with an arrow's shaft scaled to the usual length, and keep the result if an arrow wins.

    A long arrow needs this even where a line fits it well, because its head is too small to show in a trace.
    """
    cdef const Index* index = q.current.index
    cdef const Candidates* c = &q.candidates
    cdef const Polyline* line = q.views.line
    if rows_in(index, ARROW_ONES) == 0 or ink_length(line) < line.size + 2 * LONGEST_TAP:
        return True
    cdef bint hides_head = c.count and picture_of(index, winner_of(c).reading).straight
    cdef double rival = max(c.best, HALF_SCORE) if hides_head else c.best - DOUBT_PENALTY
    cdef Shaft shaft = find_shaft(line) if rival > CLEAR_PATH else Shaft(0, 0, 0)
    if not is_unusual(shaft):
        return True
    if not (make_usual(line, shaft, &q.usual_arrow, &q.to_usual_arrow) and match_line(q, &q.usual_arrow, match)):
        return False
    return (c.best < rival and picture_of(index, winner_of(c).reading).arrow) or match_line(q, line, match)


cdef inline bint match_readings(Query* q, Matching match) noexcept nogil:
    """Find the winner under the best reading of the input. A pass over the likeliest one has begun."""
    return match(q) and try_other_reading(q, match) and try_usual_arrow(q, match)


cdef inline void open_without_rescoring(Query* q) noexcept nogil:
    """Open the candidates for a search that ends after its first stage, and so may stop at the caller's limit.

    Two readings are compared up to HALF_SCORE, so where there are two, the limit is at least that.
    """
    open_candidates(&q.candidates, max(q.farthest, HALF_SCORE * has_other_reading(&q.likeliest)), 1)
