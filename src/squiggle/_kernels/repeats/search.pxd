# Finding the takes of a gesture that was made several times. Each likely window is the seed of a group, with the
# windows that are most like it. The groups with the most evidence are refined, and the best wins if each of its takes
# has enough. A function that returns False ran out of memory.

from libc.math cimport INFINITY
from libc.string cimport memcpy

from ..common.buffer cimport Buffer, release, reserve
from ..common.lanes cimport MAX_LANES
from ..ink.points cimport Ink
from .constants cimport ENOUGH, FINALISTS, FIRST_TAKE, SAME_TAKE, SEED_TAKES
from .evidence cimport group_evidence, weakest_evidence
from .refining cimport refine, without_rests
from .takes cimport Span, Take, span_length, trace_take
from .track cimport Track, read_track, stop
from .windows cimport Windows, compare_roughly, list_windows, release_windows, window

cdef enum:
    MOST_TIMES = 100


cdef struct Group:
    Span[MOST_TIMES] spans  # in order
    double evidence


cdef struct Search:
    Track track
    Windows windows
    Buffer distances  # float[], from the current seed to each window
    Buffer takes  # Take[2 * times]
    Group[FINALISTS] finalists
    int times


cdef inline void release_search(Search* s) noexcept nogil:
    release(&s.track.stops)
    release_windows(&s.windows)
    release(&s.distances)
    release(&s.takes)


cdef inline void insert_span(Span* spans, int count, Span span) noexcept nogil:
    while count and spans[count - 1].first > span.first:
        spans[count] = spans[count - 1]
        count -= 1
    spans[count] = span


cdef inline bint overlaps_any(Span span, const Span* spans, int count) noexcept nogil:
    """Say whether the span overlaps any of the others. One may begin at the station where another ends."""
    cdef int i
    for i in range(count):
        if span.first < spans[i].last and spans[i].first < span.last:
            return True
    return False


cdef inline bint gather_group(Search* s, int seed, int scale, Group* group) noexcept nogil:
    """Pick the nearest windows of this scale and its neighbours that do not overlap. False means too few."""
    cdef const Windows* windows = &s.windows
    cdef int first = windows.starts[max(scale - 1, 0)], end = windows.starts[min(scale + 2, windows.scales)], count, i
    cdef float* distances = <float*>s.distances.data
    cdef Span newest = window(windows, seed)
    cdef float least
    compare_roughly(windows, seed, first, end, distances)
    group.spans[0] = newest
    for count in range(1, s.times):
        least = INFINITY
        for i in range(first, end):
            if distances[i] < least:
                if overlaps_any(window(windows, i), group.spans, count):
                    distances[i] = INFINITY
                else:
                    least, newest = distances[i], window(windows, i)
        if least == INFINITY:
            return False
        insert_span(group.spans, count, newest)
    return True


cdef inline Take* trace_group(Search* s, const Group* group) noexcept nogil:
    """Trace the group's takes. That cannot fail, as each of its spans has been traced before."""
    cdef Take* takes = <Take*>s.takes.data
    cdef int i
    for i in range(s.times):
        trace_take(takes + i, &s.track, group.spans[i])
    return takes


cdef inline bint are_alike(const Search* s, const Group* a, const Group* b) noexcept nogil:
    """Say whether refining would make two groups the same: each take shares most of its length with its counterpart."""
    cdef Span p, q
    cdef int i
    for i in range(s.times):
        p, q = a.spans[i], b.spans[i]
        if (
            span_length(&s.track, Span(max(p.first, q.first), min(p.last, q.last)))
            < SAME_TAKE * span_length(&s.track, Span(min(p.first, q.first), max(p.last, q.last)))
        ):
            return False
    return True


cdef inline void offer_group(Search* s, const Group* group) noexcept nogil:
    """Offer a group as a finalist. It may replace a finalist that is like it, or else the worst."""
    cdef Group* rival = s.finalists
    cdef int i
    for i in range(FINALISTS):
        if s.finalists[i].evidence > -INFINITY and are_alike(s, s.finalists + i, group):
            rival = s.finalists + i
            break
        if s.finalists[i].evidence < rival.evidence:
            rival = s.finalists + i
    if group.evidence > rival.evidence:
        rival[0] = group[0]


cdef inline void find_finalists(Search* s) noexcept nogil:
    cdef const int* starts = s.windows.starts
    cdef Group group
    cdef int scale, i
    for i in range(FINALISTS):
        s.finalists[i].evidence = -INFINITY
    for scale in range(s.windows.scales):
        for i in range(starts[scale], min(starts[scale] + SEED_TAKES // s.times, starts[scale + 1])):
            if gather_group(s, i, scale, &group):
                group.evidence = group_evidence(trace_group(s, &group), s.times)
                offer_group(s, &group)


cdef inline bint find_best(Search* s, Group* best) noexcept nogil:
    """Refine the finalists, and return whether the best of them has enough evidence."""
    cdef double enough = ENOUGH + FIRST_TAKE / (s.times - 1), evidence
    cdef Take* takes
    cdef int finalist, i
    best.evidence = -INFINITY
    for finalist in range(FINALISTS):
        if s.finalists[finalist].evidence > -INFINITY:
            takes = trace_group(s, s.finalists + finalist)
            refine(&s.track, takes, s.times, takes + s.times)
            evidence = group_evidence(takes, s.times)
            if evidence > best.evidence:
                best.evidence = evidence
                for i in range(s.times):
                    best.spans[i] = takes[i].span
    return best.evidence > -INFINITY and weakest_evidence(trace_group(s, best), s.times) >= enough


cdef inline bint find_takes(Search* s, const Ink* ink, int times, Span* samples, bint* found) noexcept nogil:
    """Leave each take's first and last sample in `samples`. The spans leave out the rests, and do not overlap."""
    cdef Group best
    cdef Span span
    cdef int i
    s.times = times
    if not (
        read_track(&s.track, ink) and list_windows(&s.windows, &s.track, times)
        and reserve(&s.distances, (s.windows.count + MAX_LANES) * sizeof(float))
        and reserve(&s.takes, 2 * times * sizeof(Take))
    ):
        return False
    find_finalists(s)
    found[0] = find_best(s, &best)
    if not found[0]:
        return True
    cdef const Take* takes = trace_group(s, &best)
    for i in range(times):
        span = without_rests(&s.track, takes + i)
        samples[i] = Span(stop(&s.track, span.first).last, stop(&s.track, span.last).first)
        if i:
            samples[i].first = max(samples[i].first, samples[i - 1].last + 1)
    return True
