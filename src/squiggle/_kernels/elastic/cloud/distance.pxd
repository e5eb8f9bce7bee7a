# The distance between two clouds.

from libc.math cimport INFINITY, sqrt

from ...common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, floats, least, load_floats, mul_add, sum_floats, transpose,
)
from ..constants cimport CLOUD, RIGID_CLOUD_PENALTY
from .cloud cimport Cloud

cdef enum:
    VECTORS = 2  # of the input's segments, which share the loads of the template's. `gaps_from_g` is built for 2


cdef cppclass CloudLanes:
    floats x, y, u, v, size


cdef inline float gaps_from_g(const Cloud* g, int first, const Cloud* h, floats* from_h) noexcept nogil:
    """Sum the squared gaps from some segments of `g` to the nearest of `h`, as |g|^2 + |h|^2 - 2 g.h.

    The same gaps serve the other way round: `from_h` keeps the least in each lane, for each segment of `h`.
    """
    cdef CloudLanes[VECTORS] own
    cdef floats[VECTORS] nearest, gaps
    cdef floats times = all_floats(-2), x, y, u, v, size
    cdef int part, i, j
    for part in range(VECTORS):
        i, nearest[part] = first + part * FLOAT_LANES, all_floats(INFINITY)
        own[part].x, own[part].y = load_floats(g.x + i) * times, load_floats(g.y + i) * times
        own[part].u, own[part].v = load_floats(g.u + i) * times, load_floats(g.v + i) * times
        own[part].size = load_floats(g.size + i)
    for j in range(CLOUD):
        x, y, u, v = all_floats(h.x[j]), all_floats(h.y[j]), all_floats(h.u[j]), all_floats(h.v[j])
        size = all_floats(h.size[j])
        for part in range(VECTORS):
            gaps[part] = mul_add(own[part].x, x, mul_add(own[part].y, y, own[part].size))
            gaps[part] = gaps[part] + mul_add(own[part].u, u, mul_add(own[part].v, v, size))
            nearest[part] = least(nearest[part], gaps[part])
        from_h[j] = least(least(gaps[0], gaps[1]), from_h[j]) if first else least(gaps[0], gaps[1])
    return sum_floats(nearest[0] + nearest[1])


cdef inline float gaps_from_h(const floats* from_h) noexcept nogil:
    """Sum, over the segments of `h`, the least squared gap in any lane of `from_h`."""
    cdef floats[MAX_LANES] lanes
    cdef floats total = all_floats(0)
    cdef int part, i
    for part in range(CLOUD // FLOAT_LANES):
        transpose(from_h + part * FLOAT_LANES, lanes)
        for i in range(1, FLOAT_LANES):
            lanes[0] = least(lanes[0], lanes[i])
        total = total + lanes[0]
    return sum_floats(total)


cdef inline double cloud_distance(const Cloud* g, const Cloud* h, bint rigid, double limit) noexcept nogil:
    """Return the larger of the two clouds' RMS gaps to the other's nearest segment, or infinity over `limit`."""
    cdef double aspect = g.aspect - h.aspect, shear = g.shear - h.shear
    cdef double penalty = rigid * RIGID_CLOUD_PENALTY * (aspect * aspect + shear * shear), total = 0
    cdef double allowed = (limit - penalty) * (limit - penalty) * CLOUD
    cdef floats[CLOUD] from_h
    cdef int part
    if limit <= penalty:
        return INFINITY
    for part in range(CLOUD // (VECTORS * FLOAT_LANES)):
        total += gaps_from_g(g, part * VECTORS * FLOAT_LANES, h, from_h)
        if total > allowed:
            return INFINITY
    total = max(total, gaps_from_h(from_h), 0.0)
    return INFINITY if total > allowed else penalty + sqrt(total / CLOUD)
