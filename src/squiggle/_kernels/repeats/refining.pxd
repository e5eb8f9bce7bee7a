# Moving the ends of a group's takes while its evidence grows, by ever smaller steps. One take's end moves alone to
# line up with the others', and all move together to take in more of the gesture, or less of what lies round it.

from libc.math cimport exp
from libc.string cimport memcpy

from .constants cimport MOST_ROUNDS, PAUSE, STEP_SIZES
from .evidence cimport group_evidence, take_evidence
from .takes cimport SEGMENTS, Span, Take, span_length, trace_take
from .track cimport Track, stay, stop, stop_before

cdef enum:
    MOVES = 6  # the start, the end or both, each way


cdef inline int moved_end(const Track* track, int end, double step) noexcept nogil:
    """Return the station about a `step` from `end` where the pointer stayed longest.

    It differs from `end`, unless the track ends there.
    """
    cdef int way = 1 if step > 0 else -1, i
    cdef double along = stop(track, end).along
    cdef int aim = stop_before(track, along + step, end), best = aim
    if (aim - end) * way <= 0:
        return min(max(end + way, 0), track.count - 1)
    cdef int low = stop_before(track, along + step - abs(step) / 2, aim) + 1
    for i in range(low, stop_before(track, along + step + abs(step) / 2, aim) + 1):
        if stay(track, i) > 2 * stay(track, best):
            best = i
    return best


cdef inline Span moved_span(const Track* track, Span span, int move, double share) noexcept nogil:
    cdef double step = span_length(track, span) * (share if move % 2 else -share)
    return Span(
        span.first if move // 2 == 1 else moved_end(track, span.first, step),
        span.last if move // 2 == 0 else moved_end(track, span.last, step),
    )


cdef inline bint move_one(const Track* track, Take* takes, int times, int i, double share) noexcept nogil:
    """Move one take's ends, no further than its neighbours, and return whether the evidence grew."""
    cdef const Take* before = takes + (i + times - 1) % times
    cdef const Take* after = takes + (i + 1) % times
    cdef double best = take_evidence(takes + i, before, after), evidence
    cdef bint gained = False
    cdef Take trial
    cdef Span span
    cdef int move
    for move in range(MOVES):
        span = moved_span(track, takes[i].span, move, share)
        span.first = max(span.first, before.span.last if i else 0)
        span.last = min(span.last, after.span.first if i < times - 1 else track.count)
        if trace_take(&trial, track, span):
            evidence = take_evidence(&trial, before, after)
            if evidence > best:
                takes[i], best, gained = trial, evidence, True
    return gained


cdef inline bint trace_moved(
    const Track* track, const Take* takes, int times, int move, double share, Take* moved
) noexcept nogil:
    """Trace every take after one move.

    An end that moves into a neighbour pushes the neighbour's end back. False means that a span has become too small or
    too straight to be a take.
    """
    cdef Span span
    cdef int i
    for i in range(times):
        moved[i].span = moved_span(track, takes[i].span, move, share)
    for i in range(times):
        span = moved[i].span
        if move % 2 and i:
            span.first = max(span.first, moved[i - 1].span.last)
        if not move % 2 and i < times - 1:
            span.last = min(span.last, moved[i + 1].span.first)
        if not trace_take(moved + i, track, span):
            return False
    return True


cdef inline bint move_all(const Track* track, Take* takes, int times, double share, Take* spare) noexcept nogil:
    """Move all the takes' ends together, and return whether the evidence grew."""
    cdef double best = group_evidence(takes, times), evidence
    cdef bint gained = False
    cdef int move
    for move in range(MOVES):
        if trace_moved(track, takes, times, move, share, spare):
            evidence = group_evidence(spare, times)
            if evidence > best:
                memcpy(takes, spare, times * sizeof(Take))
                best, gained = evidence, True
    return gained


cdef inline void refine(const Track* track, Take* takes, int times, Take* spare) noexcept nogil:
    """Move the takes' ends while the evidence grows. The takes are in order along the track, and stay so."""
    cdef double share = 1.0 / 8
    cdef bint gained
    cdef int i
    for _ in range(STEP_SIZES):
        for _ in range(MOST_ROUNDS):
            gained = False
            for i in range(times):
                gained |= move_one(track, takes, times, i, share)
            if not (move_all(track, takes, times, share, spare) or gained):
                break
        share /= 2


cdef inline Span without_rests(const Track* track, const Take* take) noexcept nogil:
    """Return the take's span without a rest just inside either end.

    A hover drifts, so part of it can lie there without lowering the evidence.
    """
    cdef double reach = span_length(track, take.span) / SEGMENTS, pause = PAUSE * exp(take.log_duration)
    cdef Span span = take.span
    cdef int i
    for i in range(span.first, stop_before(track, stop(track, span.first).along + reach, span.first) + 1):
        span.first = i if stay(track, i) > pause else span.first
    for i in range(span.last, stop_before(track, stop(track, span.last).along - reach, span.last), -1):
        span.last = i if stay(track, i) > pause else span.last
    return span
