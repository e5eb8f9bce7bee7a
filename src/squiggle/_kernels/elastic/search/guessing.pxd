# Guessing at unfinished ink: templates' prefixes compete with the whole templates, and no stroke is tried backwards.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..constants cimport PASSING_PENALTY, SHORTLIST
from ..index.tables cimport PictureRow, picture_of
from ..views cimport PLAIN
from .beginnings cimport enter_beginnings, may_be_begun
from .candidates cimport Candidate, go_back, limit_to_win, winner_of
from .clouds cimport search_clouds
from .context cimport Pass
from .other_readings cimport Matching, match_readings, open_without_rescoring
from .pairings cimport sample_input, strokes_distance
from .path_scans cimport PathScans, open_scans, scan_loop_prefixes, scan_prefixes, scan_with_prefixes, take_view
from .paths cimport enter_cheapest, enter_rivals
from .pictures cimport pose_for
from .query cimport Query
from .ranking cimport all_ranks_filled, names_to_shortlist, rank_clouds, rank_new_candidates, rank_paths
from .totals cimport pairing_total
from .winner cimport match_fully


cdef inline bint search_prefixes(PathScans* s, const Pass* p) noexcept nogil:
    """Enter the likeliest paths, whether whole or not."""
    return (
        scan_with_prefixes(s, p) and enter_cheapest(s, p)
        and scan_loop_prefixes(s, p.index, limit_to_win(p.candidates))
        and enter_rivals(s, p)
    )


cdef inline double limit_to_pass(Query* q) noexcept nogil:
    """Return the distance that a beginning must beat to take first place, or infinity unless a whole glyph leads.

    Most glyphs of many strokes resemble the beginning of another. So it must clearly beat both the whole glyph's
    distance and that of its stroke pairing.
    """
    if q.candidates.count == 0 or winner_of(&q.candidates).progress < 1:
        return INFINITY
    cdef const Candidate* winner = winner_of(&q.candidates)
    cdef const PictureRow* row = picture_of(q.current.index, winner.reading)
    cdef float paired = strokes_distance(&q.pairings, q.current.index, row, pose_for(row, winner.map))
    return min(winner.distance, pairing_total(paired)) - PASSING_PENALTY


cdef inline bint challenge_winner(Query* q, Matching enter_challengers) noexcept nogil:
    """If the ink may begin a template of many strokes, enter more candidates, and keep them if they clearly win."""
    cdef int count = q.candidates.count, winner = q.candidates.winner
    if not may_be_begun(q.current.index, q.views.line):
        return True
    if not sample_input(&q.pairings, q.views.line):
        return False
    cdef double limit = limit_to_pass(q)
    if not enter_challengers(q):
        return False
    if q.candidates.best > limit:
        go_back(&q.candidates, count, winner)
    return True


cdef inline bint search_beginnings(Query* q) noexcept nogil:
    return enter_beginnings(&q.pairings, &q.current, SHORTLIST, False)


cdef inline bint search_only_unfinished(Query* q) noexcept nogil:
    open_scans(&q.forwards, False)
    return (
        take_view(&q.forwards, &q.views, PLAIN) and scan_prefixes(&q.forwards, &q.current)
        and enter_rivals(&q.forwards, &q.current) and search_beginnings(q)
    )


cdef inline bint match_unfinished(Query* q) noexcept nogil:
    open_without_rescoring(q)
    return (
        search_prefixes(&q.forwards, &q.current)
        and challenge_winner(q, search_beginnings)
        and search_clouds(&q.clouds, &q.current)
    )


cdef inline bint needs_rescoring(const Query* q) noexcept nogil:
    """Say whether even a guess must rescore, because the first stage cannot tell glyphs of many strokes apart."""
    return q.likeliest.line.strokes > 1 and may_be_begun(q.current.index, &q.likeliest.line)


cdef inline bint guess_winner(Query* q) noexcept nogil:
    if needs_rescoring(q):
        return match_readings(q, match_fully) and challenge_winner(q, search_only_unfinished)
    return match_readings(q, match_unfinished)


cdef inline bint rank_guesses(Query* q) noexcept nogil:
    if not rank_paths(q):
        return False
    if may_be_begun(q.current.index, q.views.line):
        if not enter_beginnings(&q.pairings, &q.current, names_to_shortlist(q), True):
            return False
        rank_new_candidates(q)
    return (all_ranks_filled(q) and (q.views.line.strokes == 1 or needs_rescoring(q))) or rank_clouds(q)
