# The paper's orientation detection: whether a template's triangle points the way that the input's does.

from libc.math cimport sqrt

from ..common.affine cimport Point, dot, minus
from .ntm cimport Triangle

cdef extern from *:
    const double UPRIGHT_SIMILARITY "2.12"  # the paper's: three edges, each within about 45 degrees


cdef inline double cosine(Point p, Point q) noexcept nogil:
    return dot(p, q) / (sqrt(dot(p, p)) * sqrt(dot(q, q)))


cdef inline bint is_upright(const Point* g, const Point* h, const Triangle* t) noexcept nogil:
    cdef Point g_ab = minus(g[t.a], g[t.b]), g_bc = minus(g[t.b], g[t.c]), g_ca = minus(g[t.c], g[t.a])
    cdef Point h_ab = minus(h[t.a], h[t.b]), h_bc = minus(h[t.b], h[t.c]), h_ca = minus(h[t.c], h[t.a])
    if min(dot(g_ab, h_ab), dot(g_bc, h_bc), dot(g_ca, h_ca)) <= 0:  # the other two cannot make up the sum
        return False
    return cosine(g_ab, h_ab) + cosine(g_bc, h_bc) + cosine(g_ca, h_ca) > UPRIGHT_SIMILARITY
