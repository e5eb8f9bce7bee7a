# How far a match can be trusted when nothing marks where a gesture begins and ends. Each function gives a factor on its
# distance. Time is counted in "usual stays", the mean number of samples in a window's stations, so the sample rate
# cancels out.

from libc.math cimport pow

from .constants cimport (
    CAUTION, END_POWER, FREE_TURNING, FULL_REST, HOVER_POWER, MOST_TURNING, PAUSE, START_POWER, TURNING_POWER,
    USUAL_TURNING,
)


cdef inline double turning_factor(double turning) noexcept nogil:
    """Return a factor that is larger for a glyph that turns little, as ordinary movement is full of simple shapes."""
    return CAUTION * pow((USUAL_TURNING + FREE_TURNING) / (min(turning, MOST_TURNING) + FREE_TURNING), TURNING_POWER)


cdef inline double simplicity(double turning) noexcept nogil:
    """Return 1 for a line, falling to 0 for a glyph of usual turning or more."""
    return max(1 - turning / USUAL_TURNING, 0.0)


cdef inline double rest_factor(double rest, double power) noexcept nogil:
    return pow(min(rest, FULL_REST), -power) if rest > 1 else 1


cdef inline double start_factor(double rest) noexcept nogil:
    return rest_factor(rest, START_POWER)


cdef inline double end_factor(double rest) noexcept nogil:
    return rest_factor(rest, END_POWER)


cdef inline double hover_factor(double inner_rest, double end_rest, double turning) noexcept nogil:
    """Return the factor for a pause inside a simple glyph.

    Any two moves with a hover between them make a v, but people do pause within an intricate glyph.
    """
    cdef double excess = min(inner_rest, FULL_REST) / max(end_rest, PAUSE)
    return pow(excess, HOVER_POWER * simplicity(turning)) if excess > 1 else 1
