# One glyph and the memory that its search works in, and how a search's candidates become its answer.

from libc.math cimport INFINITY

from ...common.affine cimport Affine, compose, inverse
from ...common.buffer cimport Buffer
from ...common.hits cimport Hit, Hits, add_hit
from ...common.shortlist cimport Shortlist
from ...ink.cleaning cimport Cleaned
from ...ink.polyline cimport Polyline
from ..index.tables cimport READINGS, USUAL_ARROW, Index, picture_of
from ..views cimport Views, open_views
from .candidates cimport Candidate, Candidates, winner_of
from .clouds cimport CloudScans
from .context cimport NotedPaths, Pass
from .pairings cimport Pairings
from .path_scans cimport PathScans
from .pictures cimport Pictures
from .totals cimport score_of


cdef struct Query:  # Zeroed, it is ready for `describe_glyph`.
    Cleaned likeliest, other  # the cleaned ink; `other` is set only where a jump may or may not be a glitch
    Polyline usual_arrow
    Affine to_usual_arrow
    Buffer scratch
    double farthest  # the greatest distance that the caller wants
    int clear  # the row of `forwards` that won by its cost alone, or NO_ROW
    Pass current  # it points to the fields below
    Views views
    Candidates candidates
    NotedPaths noted
    PathScans forwards, backwards
    CloudScans clouds
    Pictures pictures
    Pairings pairings
    Shortlist ranks  # the nearest candidate of each of the nearest names,
    int ranked  # among the first this many candidates


cdef inline void begin_pass(Query* q, const Polyline* line) noexcept nogil:
    """Begin a pass over `line`, and forget all that was found for the line before."""
    q.forwards.scanned = q.backwards.scanned = q.clouds.scanned = q.pairings.taken = False
    q.noted.count = 0
    open_views(&q.views, line)


cdef inline void begin_search(Query* q, const Index* index, int wanted, double farthest) noexcept nogil:
    """Begin a search for the `wanted` nearest names within `farthest`, with a pass over the likeliest reading."""
    q.current, q.farthest = Pass(index, &q.views, &q.candidates, &q.noted, wanted > 1), farthest
    begin_pass(q, &q.likeliest.line)


cdef inline void give(const Query* q, const Candidate* found, Hits* hits) noexcept nogil:
    """Add a hit for the candidate. Its map is between readings, and a hit's is between the glyphs as drawn."""
    cdef Affine map = found.map
    if found.reading % READINGS == USUAL_ARROW:
        map = compose(map, picture_of(q.current.index, found.reading).to_reading)
    if q.views.line == &q.usual_arrow:
        map = compose(inverse(q.to_usual_arrow), map)
    add_hit(hits, Hit(found.reading // READINGS, found.distance, score_of(found.distance), found.progress, map))


cdef inline void give_winner(const Query* q, Hits* hits) noexcept nogil:
    if q.candidates.best < INFINITY and q.candidates.best <= q.farthest:
        give(q, winner_of(&q.candidates), hits)
