# Estimating the height of handwriting, as a weighted quantile of the heights of its strokes.

from .box cimport Box, height_of, width_of
from .sorting cimport Keyed, sort_keyed

ctypedef double (*StrokeWeight)(Keyed stature, const void* context) noexcept nogil


cdef inline double stature_in(Box box, double flat_share) noexcept nogil:
    """Return the height that ink in this box counts for. Flat ink, such as a dash, counts for a share of its width."""
    return max(height_of(box), flat_share * width_of(box))


cdef inline double writing_height(
    Keyed* statures, int count, StrokeWeight weight_of, const void* context, double quantile, double least
) noexcept nogil:
    """Sort the strokes' statures, and return their weighted quantile, or `least` if that is more or there are none."""
    cdef double total = 0, passed = 0
    cdef int i
    sort_keyed(statures, count)
    for i in range(count):
        total += weight_of(statures[i], context)
    for i in range(count):
        passed += weight_of(statures[i], context)
        if passed >= quantile * total:
            return max(statures[i].key, least)
    return least
