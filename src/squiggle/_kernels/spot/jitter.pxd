# How much a pointer trembles: a running median of its third differences, perpendicular to its motion. Those along its
# motion are left out, since uneven timing is not noise. The estimate moves by a fixed ratio at each sample, so a
# gesture's corners hardly shift it.

from ..common.affine cimport Point, minus
from .constants cimport JITTER_RATE, JITTER_REACH

cdef extern from *:
    const double WHITE_MEDIAN "3.0"  # of such a difference of white noise, in standard deviations: 0.674 * sqrt(20)


cdef struct Jitter:
    Point[3] recent  # the oldest first
    int count
    double radius  # the estimate: a radius that holds nearly all the samples of a hover


cdef inline void note_jitter(Jitter* jitter, Point p, double least) noexcept nogil:
    """Update the estimate with a sample. The radius stays at `least` or more, so that it can soon grow to matter."""
    cdef Point way = minus(p, jitter.recent[0]), middle = minus(jitter.recent[2], jitter.recent[1])
    # The third difference is way - 3 * middle, and these are both multiplied by the way's length.
    cdef double across = 3 * (way.x * middle.y - way.y * middle.x) * (JITTER_REACH / WHITE_MEDIAN)
    cdef double usual = jitter.radius * jitter.radius * (way.x * way.x + way.y * way.y)
    if jitter.count == 3:
        jitter.radius *= JITTER_RATE if across * across > usual else 1 / JITTER_RATE
    jitter.radius, jitter.count = max(jitter.radius, least), min(jitter.count + 1, 3)
    jitter.recent[0], jitter.recent[1], jitter.recent[2] = jitter.recent[1], jitter.recent[2], p
