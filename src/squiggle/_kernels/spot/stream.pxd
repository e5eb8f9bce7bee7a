# A spotter's steps: clean a sample, extend the trails, look for gestures where a station ends or the pointer rests,
# and report the one that has won. A function that returns False ran out of memory.

from ..common.affine cimport Point
from ..elastic.api cimport score_of
from .candidates cimport Candidate, Pool, leader_of, take_candidate, weigh
from .constants cimport (
    FEWEST_STATIONS, FULL_REST, LEAP_RADII, LEAST_PATIENCE, LEVELS, MOVED_ON, PACE_STATIONS, PATIENCE, PAUSE, RESTED,
)
from .jitter cimport Jitter, note_jitter
from .matching cimport Matcher
from .proposing cimport propose
from .sieve cimport Sieve, hold_sample, pass_sample
from .track cimport Track, open_track
from .trail cimport Index, Trail, arrival, extend_trail, measure_newest, station, stay
from .under_way cimport find_longer


cdef struct Stream:
    Sieve sieve
    Jitter jitter
    Track track
    Index[LEVELS] rest_due  # for each trail, the sample from which staying at its newest station counts as a rest
    Pool pool
    Index taken  # samples so far, including those that the sieve holds back
    Index missed  # frames without a pointer, since the last sample
    bint present  # whether there has been a sample since the last lift
    Point latest


cdef inline void open_stream(Stream* s, double min_size, double min_score) noexcept nogil:
    """Set up a stream, which must be zeroed."""
    open_track(&s.track, min_size, min_score)
    s.sieve.least_leap = LEAP_RADII * s.track.trails[1].radius


cdef inline void note_rests(Stream* s) noexcept nogil:
    cdef Candidate* c
    cdef const Trail* trail
    cdef int i
    for i in range(s.pool.count):
        c = &s.pool.held[i]
        if c.open:
            trail = &s.track.trails[c.level]
            c.open = c.last == trail.count - 1
            weigh(c, stay(trail, c.last) / c.usual_stay)


cdef inline Index sample_of_rest(const Trail* trail) noexcept nogil:
    """Return the sample from which staying at the trail's newest station, just opened, will count as a rest."""
    cdef Index newest = trail.count - 1, before = min(newest, <Index>PACE_STATIONS), longest = 0, i
    for i in range(newest - before, newest):
        longest = max(longest, stay(trail, i))
    # Without the longest stay, which may be an hour's rest before the gesture.
    cdef double others = <double>(arrival(trail, newest) - arrival(trail, newest - before) - longest)
    cdef double usual = others / max(before - 1, 1)
    return arrival(trail, newest) + <Index>(PAUSE * max(usual, 1.0))


cdef inline bint advance(Stream* s, const Matcher* m, Point p) noexcept nogil:
    cdef Track* track = &s.track
    cdef Index sample = track.samples
    cdef bint[LEVELS] opened
    cdef const Trail* trail
    cdef Index last
    cdef int level
    track.samples += 1
    note_jitter(&s.jitter, p, track.trails[0].radius)
    for level in range(LEVELS):
        opened[level] = extend_trail(&track.trails[level], p, sample, s.jitter.radius)
    note_rests(s)
    for level in range(1, LEVELS):
        trail = &track.trails[level]
        if trail.count < FEWEST_STATIONS or m.known.most_openness == 0:
            continue
        last = trail.count - 1 - opened[level]
        if opened[level]:
            s.rest_due[level] = sample_of_rest(trail)
        if sample == s.rest_due[level] or (opened[level] and station(trail, last).along >= track.look_due[level]):
            if not propose(track, m, level, last, &s.pool):
                return False
    return True


cdef inline bint drain(Stream* s, const Matcher* m, bint last) noexcept nogil:
    """Process the samples that the sieve releases. Each reaches the trails, even if memory runs out for matching."""
    cdef bint done = True
    while pass_sample(&s.sieve, last):
        done &= advance(s, m, s.sieve.passed)
    return done


cdef inline bint take_sample(Stream* s, const Matcher* m, Point p) noexcept nogil:
    hold_sample(&s.sieve, p)
    s.taken, s.missed, s.present, s.latest = s.taken + 1, 0, True, p
    return drain(s, m, False)


cdef inline bint lose_pointer(Stream* s, const Matcher* m) noexcept nogil:
    """End the path because the pointer is lost, which ends a gesture as surely as a rest does."""
    cdef bint done = drain(s, m, True)
    cdef Candidate* c
    cdef int level, i
    for level in range(1, LEVELS):
        if s.track.trails[level].count >= FEWEST_STATIONS:
            done &= propose(&s.track, m, level, s.track.trails[level].count - 1, &s.pool)
    for i in range(s.pool.count):
        c = &s.pool.held[i]
        if c.open:
            weigh(c, FULL_REST)
        c.open, c.lifted = False, True
    for level in range(LEVELS):
        s.track.trails[level].count, s.track.look_due[level] = 0, 0
    s.present, s.sieve.begun, s.sieve.step, s.jitter.count = False, False, 0, 0
    return done


cdef inline bint miss_frame(Stream* s, const Matcher* m, Index max_gap) noexcept nogil:
    """Count a frame with no pointer. The path goes straight across a gap of up to `max_gap` frames."""
    s.missed += 1
    return s.missed <= max_gap or lose_pointer(s, m)


cdef inline bint is_over(Stream* s, const Matcher* m, Candidate* c, bint* over) noexcept nogil:
    """Find whether the pointer has left the gesture or stopped, and is not on its way through a longer one."""
    cdef Trail* trail = &s.track.trails[c.level]
    cdef Index resting = stay(trail, trail.count - 1)
    cdef bint blocked = c.blocked_at == trail.count
    measure_newest(trail)
    # A station is looked at only once the pointer has left it, so the open one does not count.
    over[0] = (
        resting >= RESTED * c.usual_stay or station(trail, trail.count - 2).along - c.along >= MOVED_ON * c.length
    )
    if not over[0] or resting >= max(PATIENCE * (c.span.end - c.span.start), LEAST_PATIENCE):
        return True
    if not blocked and not find_longer(&s.track, m, c, &blocked):
        return False
    c.blocked_at, over[0] = trail.count if blocked else 0, not blocked
    return True


cdef inline bint take_spot(Stream* s, const Matcher* m, Candidate* spot, bint* found) noexcept nogil:
    cdef int leader = leader_of(&s.pool, m.known, s.track.limit)
    found[0] = leader >= 0
    if found[0] and not s.pool.held[leader].lifted and not is_over(s, m, &s.pool.held[leader], found):
        return False
    if found[0]:
        spot[0] = take_candidate(&s.pool, leader)
        spot.hit.score, s.track.floor = score_of(spot.hit.distance), spot.span.end
    return True
