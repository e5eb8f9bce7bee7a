# Fitting templates to the input, one a lane: the A that minimizes mean |g - A h|^2 + stiffness |A - I|^2.
# It needs only the moments mean(g h') and mean(h h'). A template that may turn is fitted in its best rotation.

from ...common.lanes cimport (
    FLOAT_LANES, all_floats, below, floats, hypot_floats, if_below, load_floats, mul_add, only_first, sum_floats,
)


cdef cppclass Matrix:
    floats xx, xy, yx, yy


cdef cppclass Spread:  # mean(h h')
    floats xx, xy, yy


cdef inline void second_moments(const float* x, const float* y, int count, float* moments) noexcept nogil:
    """Find the means of xx, xy and yy. It reads whole vectors."""
    cdef floats xx = all_floats(0), xy = xx, yy = xx, xs, ys
    cdef int part
    for part in range((count + FLOAT_LANES - 1) // FLOAT_LANES):
        xs, ys = load_floats(x + part * FLOAT_LANES), load_floats(y + part * FLOAT_LANES)
        if (part + 1) * FLOAT_LANES > count:
            xs, ys = only_first(count - part * FLOAT_LANES, xs), only_first(count - part * FLOAT_LANES, ys)
        xx, xy, yy = mul_add(xs, xs, xx), mul_add(xs, ys, xy), mul_add(ys, ys, yy)
    moments[0], moments[1], moments[2] = sum_floats(xx) / count, sum_floats(xy) / count, sum_floats(yy) / count


cdef inline void clear_matrix(Matrix* m) noexcept nogil:
    m.xx = m.xy = m.yx = m.yy = all_floats(0)


cdef inline void add_products(Matrix* cross, floats gx, floats gy, floats hx, floats hy) noexcept nogil:
    cross.xx, cross.xy = mul_add(gx, hx, cross.xx), mul_add(gx, hy, cross.xy)
    cross.yx, cross.yy = mul_add(gy, hx, cross.yx), mul_add(gy, hy, cross.yy)


cdef inline void turn(Matrix* m, floats cos, floats sin) noexcept nogil:
    cdef floats back = all_floats(0) - sin
    m.xx, m.yx = mul_add(cos, m.xx, back * m.yx), mul_add(sin, m.xx, cos * m.yx)
    m.xy, m.yy = mul_add(cos, m.xy, back * m.yy), mul_add(sin, m.xy, cos * m.yy)


cdef inline void take_out_rotation(Matrix* cross, floats may_turn, floats* cos, floats* sin) noexcept nogil:
    """Find the best rotation in the lanes where `may_turn` is 1, and turn the input back by it."""
    cdef floats one = all_floats(1)
    cos[0], sin[0] = one, all_floats(0)
    if not below(all_floats(0), may_turn):
        return
    cdef floats along = cross.xx + cross.yy, across = cross.yx - cross.xy
    cdef floats size = hypot_floats(along, across)
    cdef floats turning = if_below(all_floats(1e-6), size, may_turn)
    cdef floats scale = turning / (size + all_floats(1e-12))
    cos[0], sin[0] = mul_add(along, scale, one - turning), across * scale
    turn(cross, cos[0], all_floats(0) - sin[0])


cdef inline void solve(
    const Matrix* cross, const Spread* h, floats stretch, floats lean, floats tilt, Matrix* a
) noexcept nogil:
    """Solve for A.

    `stretch` regularizes its diagonal, `lean` its slanting of vertical lines, and `tilt` its sloping of horizontal
    ones.
    """
    cdef floats xx = h.xx + stretch, yy = h.yy + lean, pull = cross.xx + stretch
    cdef floats scale = all_floats(1) / (xx * yy - h.xy * h.xy)
    a.xx, a.xy = (pull * yy - cross.xy * h.xy) * scale, (cross.xy * xx - pull * h.xy) * scale
    xx, yy, pull = h.xx + tilt, h.yy + stretch, cross.yy + stretch
    scale = all_floats(1) / (xx * yy - h.xy * h.xy)
    a.yx, a.yy = (cross.yx * yy - pull * h.xy) * scale, (pull * xx - cross.yx * h.xy) * scale
