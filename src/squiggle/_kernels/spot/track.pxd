# The pointer's path since it was last lost: its trails, from fine to coarse, and what counts as a gesture on them.
# Level 0 only gives detail to level 1.

from ..common.affine cimport Point
from ..elastic.api cimport distance_at
from .constants cimport FINEST_RADIUS, LEAST_RADIUS, LEVELS, MOST_RADIUS
from .trail cimport Index, Trail, measure_newest
from .windows cimport Sweep, open_sweep


cdef struct Track:
    Trail[LEVELS] trails
    double[LEVELS] look_due  # for each trail, the length before which it is searched only at a rest
    Point origin  # in the caller's units
    Index samples  # since the spotter was made
    Index floor  # the sample at which the last gesture ended
    double min_size
    double limit  # the greatest distance that is reported


cdef inline void open_track(Track* track, double min_size, double min_score) noexcept nogil:
    """Set up a track, which must be zeroed."""
    cdef double radius = min(max(FINEST_RADIUS * min_size, LEAST_RADIUS), MOST_RADIUS)
    cdef int level
    for level in range(LEVELS):
        track.trails[level].radius = radius * (1 << level) / 2
    track.min_size, track.limit = min_size, distance_at(min_score)


cdef inline Sweep sweep_to(Track* track, int level, Index last) noexcept nogil:
    measure_newest(&track.trails[level])
    measure_newest(&track.trails[level - 1])
    return open_sweep(&track.trails[level], last, track.floor, track.min_size, level == 1)
