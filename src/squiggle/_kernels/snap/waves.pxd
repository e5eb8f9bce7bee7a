# Telling a wavy line from a trembling one. A wave is long when it is measured in short strides, and short in long
# ones. So is a tremble, but its samples leap about, where a wave's follow one another smoothly.

from ..common.affine cimport squared_distance
from ..ink.polyline cimport Polyline, first_of, gap_between, ink_length, point_at
from .constants cimport COARSE_STRIDE, RIPPLE, SKID, SMOOTH_WAVE, STRIDE


cdef inline double strided_length(const Polyline* line, double stride) noexcept nogil:
    """Return the ink's length in steps of at least `stride` pixels, which pass over any smaller wiggle."""
    cdef double travel = 0
    cdef int stroke, mark, i
    for stroke in range(line.strokes):
        mark = first_of(line, stroke)
        for i in range(mark + 1, line.ends[stroke]):
            if squared_distance(point_at(line, mark), point_at(line, i)) > stride * stride:
                travel, mark = travel + gap_between(line, mark, i), i
        travel += gap_between(line, mark, line.ends[stroke] - 1)
    return travel


cdef inline bint has_waves(const Polyline* line) noexcept nogil:
    """Return whether the ink has waves that were meant, although they are small beside its size."""
    if COARSE_STRIDE * line.size < 2 * SKID or ink_length(line) > STRIDE * line.count:
        return False
    cdef double fine = strided_length(line, SKID)
    if ink_length(line) > SMOOTH_WAVE * fine:
        return False
    return fine > (1 + RIPPLE) * strided_length(line, COARSE_STRIDE * line.size)
