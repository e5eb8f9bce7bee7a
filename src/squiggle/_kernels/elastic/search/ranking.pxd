# Ranking the names behind a winner that is settled. None may pass it, so `rank` begins with what `recognize` gives.
#
# The search for the winner gave up on whatever could not win. So its scans are shortlisted again, this time by name.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.hits cimport Hits
from ...common.shortlist cimport SHORT, close_shortlist, offer, open_shortlist, slots_of
from ..constants cimport HALF_SCORE, SHORTLIST
from ..index.tables cimport JOINT_ONES, rows_in
from ..views cimport LEGS
from .candidates cimport candidate_at, settle_winner
from .clouds cimport CloudScans, cloud_may_beat, enter_cloud, scan_sketches, shortlist_sketches, sketch_at
from .context cimport Pass
from .other_readings cimport Matching
from .path_scans cimport NO_ROW, PathScans, scan_backwards, scan_forwards, scan_loop_prefixes, scan_loops
from .paths cimport enter_shortlists
from .query cimport Query, give, give_winner
from .totals cimport backwards_total


cdef inline void rank_new_candidates(Query* q) noexcept nogil:
    cdef int i
    for i in range(q.ranked, q.candidates.count):
        offer(&q.ranks, candidate_at(&q.candidates, i).distance, i, candidate_at(&q.candidates, i).name)
    q.ranked = q.candidates.count


cdef inline bint all_ranks_filled(const Query* q) noexcept nogil:
    """Say whether every rank is filled. A list longer than SHORT cannot tell until it is closed, and says no."""
    return q.ranks.count == q.ranks.wanted <= SHORT


cdef inline int names_to_shortlist(const Query* q) noexcept nogil:
    return max(q.ranks.wanted, <int>SHORTLIST)


cdef inline bint rank_scanned(Query* q, PathScans* s) noexcept nogil:
    if not enter_shortlists(s, &q.current, INFINITY, NO_ROW, names_to_shortlist(q), True):
        return False
    rank_new_candidates(q)
    return True


cdef inline bint rank_paths(Query* q) noexcept nogil:
    """Rank the paths that were scanned for the winner, and those whose scans were left waiting."""
    return (
        scan_forwards(&q.forwards, &q.current) and scan_loops(&q.forwards, &q.current)
        and scan_loop_prefixes(&q.forwards, q.current.index, q.ranks.cutoff) and rank_scanned(q, &q.forwards)
    )


cdef inline bint rank_clouds(Query* q) noexcept nogil:
    """Rank the clouds of the nearest sketches. Far behind the winner, a sketch's cost is too rough to rule one out."""
    cdef CloudScans* s = &q.clouds
    cdef const Pass* p = &q.current
    cdef int view, i
    if not cloud_may_beat(p, q.ranks.cutoff):
        return True
    if not scan_sketches(s, p):
        return False
    for view in range(LEGS):
        if not shortlist_sketches(s, p, view, INFINITY, names_to_shortlist(q), True):
            return False
        for i in range(s.shortlist.count):
            if not enter_cloud(p, view, sketch_at(s, p, view, i), 0, q.ranks.cutoff):
                return False
            rank_new_candidates(q)
    return True


cdef inline bint rank_wholes(Query* q) noexcept nogil:
    """Rank whole templates. Where paths fill every rank for one stroke, clouds would only swap poor names."""
    if not rank_paths(q):
        return False
    if q.views.line.strokes > 1:
        return rank_clouds(q)
    if not all_ranks_filled(q) or q.candidates.floor > HALF_SCORE or rows_in(q.current.index, JOINT_ONES):
        if not rank_clouds(q):
            return False
    if min(q.candidates.best, q.ranks.cutoff) <= backwards_total(0):
        return True
    return scan_backwards(&q.backwards, &q.current) and rank_scanned(q, &q.backwards)


cdef inline bint give_ranks(Query* q, int wanted, Matching rank_others, Hits* hits) noexcept nogil:
    """Add the winner to `hits`, and then the nearest other names among the candidates and those of `rank_others`."""
    cdef int i
    if wanted == 1:
        give_winner(q, hits)
        return True
    if not open_shortlist(&q.ranks, wanted, q.current.index.names):
        return False
    settle_winner(&q.candidates)
    q.ranks.cutoff, q.ranked = q.farthest, 0
    rank_new_candidates(q)
    if q.candidates.floor < q.ranks.cutoff and not rank_others(q):
        return False
    close_shortlist(&q.ranks)
    for i in range(q.ranks.count):
        give(q, candidate_at(&q.candidates, slots_of(&q.ranks)[i].row), hits)
    return True
