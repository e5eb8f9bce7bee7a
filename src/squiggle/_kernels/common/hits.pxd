# What a search answers: the best template of each of the best names, best first.

from .affine cimport Affine, compose
from .buffer cimport Buffer, reserve
from .table cimport RowHead


cdef struct Hit:
    int template
    double distance, score, progress
    Affine map  # the template's pixels to the input's


cdef struct Hits:
    Buffer items  # Hit[count]
    int count


cdef inline Hit* hits_of(const Hits* hits) noexcept nogil:
    return <Hit*>hits.items.data


cdef inline bint open_hits(Hits* hits, int most) noexcept nogil:
    hits.count = 0
    return reserve(&hits.items, most * sizeof(Hit))


cdef inline Hit* add_hit(Hits* hits, const RowHead* head, Affine map, double distance, double score) noexcept nogil:
    """`map` takes the row's coordinates to the input's pixels."""
    cdef Hit* hit = hits_of(hits) + hits.count
    hits.count += 1
    hit.template, hit.distance, hit.score, hit.progress = head.template, distance, score, 1
    hit.map = compose(map, head.from_template)
    return hit


cdef inline double score_at(double ratio) noexcept nogil:
    """From 1 down towards 0, and 0.5 where the distance is `ratio` = 1 times the most that an app should act on."""
    return 1 / (1 + (ratio * ratio) * (ratio * ratio))
