# The search as a whole. __init__.pxd has it as pseudocode.
#
# The first pass shortlists templates, however many names are wanted, and settles the winner, with rescoring if that is
# needed. The second pass shortlists names, to fill the other ranks.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.affine cimport Affine, compose, inverse
from ...common.buffer cimport Buffer
from ...common.hits cimport Hit, Hits, hits_of
from ...ink.arrows cimport Shaft, find_shaft, is_unusual, make_usual
from ...ink.cleaning cimport Cleaned, has_other_reading
from ...ink.polyline cimport Polyline, ink_length
from ...ink.taps cimport LONGEST_TAP
from ..constants cimport CLEAR_PATH, DOUBT_PENALTY, HALF_SCORE, SHORTLIST
from ..index.tables cimport ARROW_ONES, READINGS, USUAL_ARROW, Index, PictureRow, picture_at, row_of, rows_in
from ..options cimport BOTH_STAGES, PATHS_ONLY, Depth, Options
from ..views cimport Views, open_views
from .backwards cimport search_backwards
from .beginnings cimport may_be_begun, search_beginnings
from .candidates cimport (
    Candidates, begin_ranking, can_be_placed, candidate_at, end_ranking, give_winner, open_candidates,
)
from .clouds cimport CloudScans, search_clouds
from .context cimport NotedPaths, Pass
from .pairings cimport Pairings
from .path_scans cimport PathScans
from .paths cimport search_paths
from .pictures cimport Pictures
from .rescoring cimport doubt_margin, is_crowded, rescore


cdef struct Query:  # One glyph, and the memory that its search works in. Zeroed, it is ready for `describe_glyph`.
    Cleaned likeliest, other  # the cleaned ink; `other` is set only where a jump may or may not be a glitch
    Polyline usual_arrow
    Affine to_usual_arrow
    Buffer scratch
    Views views
    PathScans forwards, backwards
    CloudScans clouds
    Pictures pictures
    Pairings pairings
    Candidates candidates
    NotedPaths noted


cdef inline Pass first_pass(
    const Index* index, Query* q, const Polyline* line, bint prefixes, int wanted
) noexcept nogil:
    """Begin a pass over `line`, and forget all that was found for the line before."""
    q.forwards.scanned = q.backwards.scanned = q.clouds.scanned = q.pairings.taken = False
    q.noted.count = 0
    open_views(&q.views, line)
    return Pass(index, &q.views, &q.candidates, &q.noted, prefixes, True, wanted == 1, SHORTLIST)


cdef inline bint run_pass(Query* q, const Pass* p, Depth depth) noexcept nogil:
    """Run the first stage: search paths, templates' first strokes, clouds, and a single stroke backwards."""
    if p.wholes and not search_paths(&q.forwards, p, False):
        return False
    if depth == PATHS_ONLY:
        return True
    return search_beginnings(&q.pairings, &q.forwards, p) and search_clouds(&q.clouds, p) and (
        p.prefixes or p.views.line.strokes > 1 or search_backwards(&q.forwards, &q.backwards, p)
    )


cdef inline bint find_winner(
    const Index* index, Query* q, const Polyline* line, const Options* options, Pass* p
) noexcept nogil:
    """Find the best template for one reading of the input.

    Rescoring can bring any candidate nearer, so a search that rescores ignores the caller's limit on distance. Two
    readings are compared up to HALF_SCORE, so where there are two, the limit is at least that.
    """
    cdef bint crowded = options.depth != PATHS_ONLY and not options.prefixes and is_crowded(line, index)
    p[0] = first_pass(index, q, line, options.prefixes, options.wanted)
    if options.depth != BOTH_STAGES and not crowded:
        open_candidates(&q.candidates, max(options.farthest, HALF_SCORE * has_other_reading(&q.likeliest)), 1)
        return run_pass(q, p, options.depth)
    open_candidates(&q.candidates, INFINITY, doubt_margin(line))
    return (crowded or run_pass(q, p, options.depth)) and rescore(&q.pictures, &q.pairings, p)


cdef inline const PictureRow* winner_of(const Pass* p) noexcept nogil:
    """Return the winner's row of pictures, or NULL if there is no winner."""
    cdef const Candidates* c = p.candidates
    return picture_at(p.index, row_of(p.index, candidate_at(c, c.winner).hit.template)) if c.count else NULL


cdef inline bint try_other_reading(const Index* index, Query* q, const Options* options, Pass* p) noexcept nogil:
    """Keep the likeliest reading's winner, unless the other reading clearly matches a template better."""
    cdef double rival = min(q.candidates.best, HALF_SCORE) - DOUBT_PENALTY
    if not has_other_reading(&q.likeliest):
        return True
    if not find_winner(index, q, &q.other.line, options, p):
        return False
    return q.candidates.best < rival or find_winner(index, q, &q.likeliest.line, options, p)


cdef inline bint try_usual_arrow(const Index* index, Query* q, const Options* options, Pass* p) noexcept nogil:
    """Search again with an arrow's shaft scaled to the usual length, and keep the result if an arrow wins.

    A long arrow needs this even where a line fits it well, because its head is too small to show in a trace.
    """
    cdef const Polyline* line = p.views.line
    if rows_in(index, ARROW_ONES) == 0 or ink_length(line) < line.size + 2 * LONGEST_TAP:
        return True
    cdef bint hides_head = q.candidates.count and winner_of(p).straight
    cdef double rival = max(q.candidates.best, HALF_SCORE) if hides_head else q.candidates.best - DOUBT_PENALTY
    cdef Shaft shaft = find_shaft(line) if rival > CLEAR_PATH else Shaft(0, 0, 0)
    if not is_unusual(shaft):
        return True
    if not (
        make_usual(line, shaft, &q.usual_arrow, &q.to_usual_arrow) and find_winner(index, q, &q.usual_arrow, options, p)
    ):
        return False
    return (q.candidates.best < rival and winner_of(p).arrow) or find_winner(index, q, line, options, p)


cdef inline bint choose_reading(const Index* index, Query* q, const Options* options, Pass* p) noexcept nogil:
    """Find the winner under the best reading of the input."""
    if options.depth == PATHS_ONLY:
        return find_winner(index, q, &q.likeliest.line, options, p)
    return (
        find_winner(index, q, &q.likeliest.line, options, p)
        and try_other_reading(index, q, options, p) and try_usual_arrow(index, q, options, p)
    )


cdef inline bint guess_by_strokes(const Index* index, Query* q, const Options* options, Pass* p) noexcept nogil:
    """Search and rescore whole glyphs as if the ink were finished, and then let prefixes rival the winner."""
    cdef Options finished = Options(BOTH_STAGES, False, options.wanted, options.farthest)
    if not choose_reading(index, q, &finished, p):
        return False
    p.prefixes, p.wholes, q.forwards.scanned = True, False, False
    return run_pass(q, p, options.depth)


cdef inline bint settle_winner(const Index* index, Query* q, const Options* options, Pass* p) noexcept nogil:
    """Find the winner. The first stage cannot tell glyphs of many strokes apart, so there even a guess rescores."""
    if options.prefixes and q.likeliest.line.strokes > 1 and may_be_begun(index, &q.likeliest.line):
        return guess_by_strokes(index, q, options, p)
    return choose_reading(index, q, options, p)


cdef inline void leave_readings(const Query* q, const Pass* p, Hit* hit) noexcept nogil:
    """Convert a hit's template number and map from the readings that were compared to the glyphs as drawn."""
    if hit.template % READINGS == USUAL_ARROW:
        hit.map = compose(hit.map, picture_at(p.index, row_of(p.index, hit.template)).to_reading)
    if p.views.line == &q.usual_arrow:
        hit.map = compose(inverse(q.to_usual_arrow), hit.map)
    hit.template //= READINGS


cdef inline bint fill_places(Query* q, const Options* options, Pass* p, Hits* hits) noexcept nogil:
    cdef Candidates* c = &q.candidates
    p.size = max(options.wanted, <int>SHORTLIST)
    if not begin_ranking(c, options.wanted, p.index.names, options.farthest):
        return False
    if can_be_placed(c) and not run_pass(q, p, options.depth):
        return False
    end_ranking(c, hits)
    return True


cdef inline bint run_passes(const Index* index, Query* q, const Options* options, Hits* hits) noexcept nogil:
    cdef Candidates* c = &q.candidates
    cdef Pass p
    cdef int i
    if not settle_winner(index, q, options, &p):
        return False
    if options.wanted == 1:
        give_winner(c, options.farthest, hits)
    elif not fill_places(q, options, &p, hits):
        return False
    for i in range(hits.count):
        leave_readings(q, &p, hits_of(hits) + i)
    return True
