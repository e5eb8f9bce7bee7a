# The search as a whole. docs/contributing.md has it as pseudocode.
#
# The first pass shortlists templates, however many names are wanted, and with any second look settles the winner.
# The second pass shortlists names, to fill the other places.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.buffer cimport Buffer
from ...common.hits cimport Hits
from ...ink.cleaning cimport Cleaned
from ...ink.polyline cimport Polyline
from ..constants cimport DOUBT_FEE, HALF_SCORE, SHORTLIST
from ..index.tables cimport Index
from ..options cimport BOTH_LOOKS, PATHS_ONLY, Depth, Options
from ..views cimport Views, open_views
from .backwards cimport search_backwards
from .candidates cimport Candidates, begin_ranking, can_be_placed, end_ranking, open_candidates
from .clouds cimport CloudScans, search_clouds
from .context cimport NotedPaths, Pass
from .path_scans cimport PathScans
from .paths cimport search_paths
from .pictures cimport Pictures
from .second_look cimport doubt_margin, is_crowded, look_again


cdef struct Query:  # One glyph, and the memory that its search works in. Zeroed, it is ready for `describe_glyph`.
    Cleaned[2] readings  # the second only where the first is doubtful
    Buffer scratch
    Views views
    PathScans forwards, backwards
    CloudScans clouds
    Pictures pictures
    Candidates candidates
    NotedPaths noted


cdef inline Pass first_pass(const Index* index, Query* q, const Polyline* line, bint prefixes) noexcept nogil:
    """Forget all that was found for the last line."""
    q.forwards.scanned = q.backwards.scanned = q.clouds.scanned = False
    q.noted.count = 0
    open_views(&q.views, line)
    return Pass(index, &q.views, &q.candidates, &q.noted, prefixes, SHORTLIST)


cdef inline bint run_pass(Query* q, const Pass* p, Depth depth) noexcept nogil:
    """Take a first look: at paths, at clouds, and at one whole stroke from its end."""
    if not search_paths(&q.forwards, p, False):
        return False
    if depth == PATHS_ONLY:
        return True
    return search_clouds(&q.clouds, p) and (
        p.prefixes or p.views.line.strokes > 1 or search_backwards(&q.forwards, &q.backwards, p)
    )


cdef inline bint find_winner(const Index* index, Query* q, int reading, Options options, Pass* p) noexcept nogil:
    """A picture can bring any candidate nearer, so a search that looks at pictures has no limit."""
    cdef const Polyline* line = &q.readings[reading].line
    cdef bint crowded = options.depth != PATHS_ONLY and not options.prefixes and is_crowded(line, index)
    p[0] = first_pass(index, q, line, options.prefixes)
    if options.depth != BOTH_LOOKS and not crowded:
        open_candidates(&q.candidates, options.farthest, 1)
        return run_pass(q, p, options.depth)
    open_candidates(&q.candidates, INFINITY, doubt_margin(line))
    return (crowded or run_pass(q, p, options.depth)) and look_again(&q.pictures, p)


cdef inline bint choose_reading(const Index* index, Query* q, Options options, Pass* p) noexcept nogil:
    """Find the winner under the likelier reading, unless the other one is clearly a glyph that we know."""
    cdef bint doubtful = q.readings[0].doubtful and options.depth != PATHS_ONLY
    options.farthest = max(options.farthest, HALF_SCORE if doubtful else 0)
    if not find_winner(index, q, 0, options, p):
        return False
    cdef double rival = min(q.candidates.best, HALF_SCORE) - DOUBT_FEE
    if not doubtful:
        return True
    if not find_winner(index, q, 1, options, p):
        return False
    return q.candidates.best < rival or find_winner(index, q, 0, options, p)


cdef inline bint run_passes(const Index* index, Query* q, Options options, Hits* hits) noexcept nogil:
    cdef Candidates* c = &q.candidates
    cdef Pass p
    if not (choose_reading(index, q, options, &p) and begin_ranking(c, options.wanted, index.names, options.farthest)):
        return False
    if options.wanted > 1 and can_be_placed(c):
        p.size = max(options.wanted, <int>SHORTLIST)
        if not run_pass(q, &p, options.depth):
            return False
    end_ranking(c, hits)
    return True
