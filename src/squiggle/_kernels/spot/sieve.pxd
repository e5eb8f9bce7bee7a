# Mending glitches as they come: one or two samples that leap away from a pointer that then goes on as before.
# Only a sample that leaps is held back, until those after it show whether it was real.

from libc.math cimport sqrt

from ..common.affine cimport Point, between, squared_distance
from .constants cimport LEAP_RATIO, STEP_MEMORY

cdef enum:
    LONGEST_GLITCH = 2


cdef struct Sieve:
    Point[LONGEST_GLITCH + 1] held
    int count
    bint begun
    Point passed  # the latest sample that was let through
    double step  # the longest recent step
    double least_leap


cdef inline void hold_sample(Sieve* sieve, Point p) noexcept nogil:
    """Queue a sample. `pass_sample` must have returned False since the sample before."""
    sieve.held[sieve.count] = p
    sieve.count += 1


cdef inline bint mend_leap(Sieve* sieve, double leap) noexcept nogil:
    """If the pointer has come back from a jump, move the stray samples onto its path, and return True."""
    cdef Point a = sieve.passed, b
    cdef int back, i
    for back in range(1, sieve.count):
        b = sieve.held[back]
        if 4 * squared_distance(a, b) < leap * leap:
            for i in range(back):
                sieve.held[i] = between(a, b, (i + 1.0) / (back + 1))
            return True
    return False


cdef inline bint pass_sample(Sieve* sieve, bint last) noexcept nogil:
    """Move the oldest sample to `passed`, unless there is none or it is in doubt. With `last`, no more will come."""
    cdef int i
    if sieve.count == 0:
        return False
    cdef double step = sqrt(squared_distance(sieve.passed, sieve.held[0])) if sieve.begun else 0
    if step > max(LEAP_RATIO * sieve.step, sieve.least_leap):
        if mend_leap(sieve, step):
            step = sqrt(squared_distance(sieve.passed, sieve.held[0]))
        elif sieve.count <= LONGEST_GLITCH and not last:
            return False
    # `step` may only grow gradually, or a tracker's jump to another hand would excuse the glitches after it.
    step = min(step, LEAP_RATIO * max(sieve.step, sieve.least_leap))
    sieve.passed, sieve.begun = sieve.held[0], True
    sieve.step = max(step, STEP_MEMORY * sieve.step, 1e-9)  # a long rest must not decay to slow denormals
    sieve.count -= 1
    for i in range(sieve.count):
        sieve.held[i] = sieve.held[i + 1]
    return True
