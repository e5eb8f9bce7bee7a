# The distance between two clouds.

from libc.math cimport INFINITY, sqrt

from ...common.lanes cimport FLOAT_LANES, all_floats, floats, least, load_floats, mul_add, sum_floats
from ..constants cimport CLOUD, RIGID_CLOUD_PRICE
from .cloud cimport Cloud


cdef inline float squared_gaps(const Cloud* g, int first, const Cloud* h) noexcept nogil:
    """Sum the squared gaps from FLOAT_LANES segments of `g` to the nearest of `h`, as |g|^2 + |h|^2 - 2 g.h."""
    cdef floats times = all_floats(-2), nearest = all_floats(INFINITY), gap
    cdef floats x = load_floats(g.x + first) * times, y = load_floats(g.y + first) * times
    cdef floats u = load_floats(g.u + first) * times, v = load_floats(g.v + first) * times
    cdef int j
    for j in range(CLOUD):
        gap = mul_add(x, all_floats(h.x[j]), mul_add(y, all_floats(h.y[j]), all_floats(h.size[j])))
        nearest = least(nearest, mul_add(u, all_floats(h.u[j]), mul_add(v, all_floats(h.v[j]), gap)))
    return sum_floats(nearest + load_floats(g.size + first))


cdef inline double cloud_distance(const Cloud* g, const Cloud* h, bint rigid, double limit) noexcept nogil:
    """Return the RMS gap to the other cloud's nearest segment, the worse way round, or infinity over `limit`."""
    cdef double aspect = g.aspect - h.aspect, shear = g.shear - h.shear
    cdef double price = rigid * RIGID_CLOUD_PRICE * (aspect * aspect + shear * shear), from_g = 0, from_h = 0
    cdef double allowed = (limit - price) * (limit - price) * CLOUD
    cdef int part
    if limit <= price:
        return INFINITY
    for part in range(CLOUD // FLOAT_LANES):
        from_g += squared_gaps(g, part * FLOAT_LANES, h)
        if from_g > allowed:
            return INFINITY
        from_h += squared_gaps(h, part * FLOAT_LANES, g)
        if from_h > allowed:
            return INFINITY
    return price + sqrt(max(from_g, from_h, 0.0) / CLOUD)
