# What a search answers: the best template of each of the best names, best first.

from libc.math cimport INFINITY, sqrt

from .affine cimport Affine
from .buffer cimport Buffer, reserve


cdef struct Hit:
    int template
    double distance, score, progress
    Affine map  # from the template's pixels to the input's


cdef struct Hits:
    Buffer items  # Hit[count]
    int count


cdef inline Hit* hits_of(const Hits* hits) noexcept nogil:
    return <Hit*>hits.items.data


cdef inline bint open_hits(Hits* hits, int most) noexcept nogil:
    hits.count = 0
    return reserve(&hits.items, most * sizeof(Hit))


cdef inline void add_hit(Hits* hits, Hit hit) noexcept nogil:
    hits_of(hits)[hits.count] = hit
    hits.count += 1


cdef inline double score_at(double ratio) noexcept nogil:
    """Return the score for a distance that is `ratio` times the most that an app should act on, which scores 0.5."""
    return 1 / (1 + (ratio * ratio) * (ratio * ratio))


cdef inline double ratio_at(double score) noexcept nogil:
    """Return the ratio that has this score."""
    return sqrt(sqrt(1 / score - 1)) if score > 0 else INFINITY
