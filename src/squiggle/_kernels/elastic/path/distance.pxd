# The distance from the input's trace to a template's: the cost of warping after a regularized fit, plus penalties for
# that fit's distortion and for misplaced ends.

from ...common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, floats, hypot_floats, if_below, load_across, load_floats, most, mul_add,
    rough_inverse_root, store, sum_floats,
)
from ..constants cimport (
    ASPECT_PENALTY, END_PENALTY, GAP_PENALTY, LEAN_SHARE, LEAN_STIFFNESS, LOOSE_ENDS, POINTS, RIGID_PENALTY,
    SHADOW_STIFFNESS, START_PENALTY, STIFFNESS, STRAY_COSINE, TILT_STIFFNESS, TURN_PENALTY,
)
from .facts cimport PathFacts
from .fit cimport Matrix, Spread, add_products, clear_matrix, solve, take_out_rotation, turn
from .segments cimport Segments
from .trace cimport SEGMENTS, Trace
from .warp cimport SegmentLanes, take_segment_lanes, warp
from .warp_one cimport warp_one


cdef cppclass FactLanes:  # PathFacts, with a template in each lane
    floats[POINTS] x, y
    floats xx, xy, yy, may_turn
    floats rigid, leniency, progress, strokes


cdef struct PathFit:
    PathFacts facts
    float misfit
    float stray  # from 0 to 1: how far an end of the input is a leg that the template lacks
    float xx, xy, yx, yy  # the shadow's map, from the row's trace to the input's


cdef inline floats squared(floats value) noexcept nogil:
    return value * value


cdef inline floats distortion(const Matrix* a, floats rigid) noexcept nogil:
    cdef floats extra = rigid * all_floats(RIGID_PENALTY), lean = a.xy * all_floats(LEAN_SHARE)
    return (
        squared(a.xx - a.yy) * (all_floats(ASPECT_PENALTY) + extra)
        + squared(a.xy + a.yx) * extra
        + squared(lean - a.yx) * all_floats(TURN_PENALTY)
    )


cdef inline floats ends_error(const Trace* g, const FactLanes* h) noexcept nogil:
    cdef floats start_x = h.x[0] - all_floats(g.x[0]), end_x = h.x[SEGMENTS] - all_floats(g.x[SEGMENTS])
    cdef floats start_y = h.y[0] - all_floats(g.y[0]), end_y = h.y[SEGMENTS] - all_floats(g.y[SEGMENTS])
    return (
        hypot_floats(start_x, start_y) * all_floats(START_PENALTY)
        + hypot_floats(end_x, end_y) * all_floats(END_PENALTY)
        + hypot_floats(end_x - start_x, end_y - start_y) * all_floats(GAP_PENALTY)
    )


cdef inline floats agreement(const Trace* g, int i, int j, floats dx, floats dy) noexcept nogil:
    """Return the cosine between the input's chord from `i` to `j` and this one."""
    cdef floats gx = all_floats(g.x[j] - g.x[i]), gy = all_floats(g.y[j] - g.y[i])
    cdef floats sizes = mul_add(mul_add(gx, gx, gy * gy), mul_add(dx, dx, dy * dy), all_floats(1e-9))
    return mul_add(gx, dx, gy * dy) * rough_inverse_root(sizes)


cdef inline floats stray(const Trace* g, const FactLanes* h, int end, int inward) noexcept nogil:
    """Return how far, from 0 to 1, an end of the input points away from the template's direction there.

    Both the segments that the warp may skip and the next ones must point away, so that a hook does not count.
    """
    cdef int loose = end + inward * LOOSE_ENDS, firm = loose + inward * LOOSE_ENDS
    cdef floats dx = h.x[firm] - h.x[loose], dy = h.y[firm] - h.y[loose]
    cdef floats cosine = most(agreement(g, end, loose, dx, dy), agreement(g, loose, firm, dx, dy))
    return most(all_floats(1) - most(cosine, all_floats(0)) * all_floats(1 / STRAY_COSINE), all_floats(0))


cdef inline void fit_shadow(const Matrix* cross, const Spread* spread, const FactLanes* h, Matrix* a) noexcept nogil:
    """Fit the shadow's map.

    A prefix's fit stays regularized, or the part not yet drawn would swing about. A template with skew=False only turns
    and scales.
    """
    cdef floats stiffness = all_floats(SHADOW_STIFFNESS) + if_below(h.progress, all_floats(1), all_floats(STIFFNESS))
    solve(cross, spread, stiffness, stiffness, stiffness, a)
    cdef floats aspect = (a.xx - a.yy) * h.rigid * all_floats(0.5), shear = (a.xy + a.yx) * h.rigid * all_floats(0.5)
    a.xx, a.xy, a.yx, a.yy = a.xx - aspect, a.xy - shear, a.yx - shear, a.yy + aspect


cdef inline void load_many(const Trace* g, const PathFit* fits, int count, FactLanes* h, Matrix* cross) noexcept nogil:
    """Put a template in each lane, and sum its products with the input."""
    cdef const float* rows[MAX_LANES]
    cdef int i
    for i in range(FLOAT_LANES):
        rows[i] = <const float*>&fits[min(i, count - 1)].facts
    for i in range(<int>(sizeof(PathFacts) // sizeof(float)) // 4):
        load_across(rows, 4 * i, <floats*>h + 4 * i)
    clear_matrix(cross)
    for i in range(POINTS):
        add_products(cross, all_floats(g.x[i]), all_floats(g.y[i]), h.x[i], h.y[i])


cdef inline void load_one(const Trace* g, const PathFacts* facts, FactLanes* h, Matrix* cross) noexcept nogil:
    """Put the same template in every lane, without its trace, and sum its products with the input."""
    cdef const Trace* trace = &facts.trace
    cdef int part, i
    for i in range(2 * POINTS, <int>(sizeof(PathFacts) // sizeof(float))):
        (<floats*>h)[i] = all_floats((<const float*>facts)[i])
    clear_matrix(cross)
    for part in range(POINTS // FLOAT_LANES):
        i = part * FLOAT_LANES
        add_products(
            cross, load_floats(g.x + i), load_floats(g.y + i), load_floats(trace.x + i), load_floats(trace.y + i)
        )
    cross.xx, cross.xy = all_floats(sum_floats(cross.xx)), all_floats(sum_floats(cross.xy))
    cross.yx, cross.yy = all_floats(sum_floats(cross.yx)), all_floats(sum_floats(cross.yy))


cdef inline floats lay_many(const Segments* g, const Matrix* a, FactLanes* h) noexcept nogil:
    """Map the traces in `h`, and return their warps' costs."""
    cdef SegmentLanes[SEGMENTS] laid
    cdef int i
    for i in range(POINTS):
        h.x[i], h.y[i] = mul_add(a.xx, h.x[i], a.xy * h.y[i]), mul_add(a.yx, h.x[i], a.yy * h.y[i])
    take_segment_lanes(h.x, h.y, laid)
    return warp(g, laid)


cdef inline floats lay_one(const Segments* g, const Matrix* a, const Trace* trace, FactLanes* h) noexcept nogil:
    """Map one trace, leave the points that judge its ends in `h`, and return its warp's cost."""
    cdef Trace laid
    cdef floats x, y
    cdef int part, i
    for part in range(POINTS // FLOAT_LANES):
        x, y = load_floats(trace.x + part * FLOAT_LANES), load_floats(trace.y + part * FLOAT_LANES)
        store(laid.x + part * FLOAT_LANES, mul_add(a.xx, x, a.xy * y))
        store(laid.y + part * FLOAT_LANES, mul_add(a.yx, x, a.yy * y))
    for part in range(3):
        i = part * LOOSE_ENDS
        h.x[i], h.x[SEGMENTS - i] = all_floats(laid.x[i]), all_floats(laid.x[SEGMENTS - i])
        h.y[i], h.y[SEGMENTS - i] = all_floats(laid.y[i]), all_floats(laid.y[SEGMENTS - i])
    return all_floats(warp_one(g, &laid))


cdef inline void fit_lanes(const Trace* g, const Segments* segments, PathFit* fits, int count) noexcept nogil:
    cdef float[6][MAX_LANES] lanes
    cdef FactLanes h
    cdef Matrix cross, a
    cdef Spread spread
    cdef floats cos, sin, caution, warped, astray, misfit, mean = all_floats(1.0 / POINTS)
    cdef int i
    if count == 1:
        load_one(g, &fits.facts, &h, &cross)
    else:
        load_many(g, fits, count, &h, &cross)
    cross.xx, cross.xy, cross.yx, cross.yy = cross.xx * mean, cross.xy * mean, cross.yx * mean, cross.yy * mean
    spread.xx, spread.xy, spread.yy = h.xx, h.xy, h.yy
    take_out_rotation(&cross, h.may_turn, &cos, &sin)
    caution = all_floats(1) / squared(h.progress)  # stretching a prefix would stretch all the rest with it
    solve(
        &cross, &spread, all_floats(STIFFNESS) * caution, all_floats(LEAN_STIFFNESS) * caution,
        all_floats(TILT_STIFFNESS) * caution, &a,
    )
    misfit = distortion(&a, h.rigid)

    turn(&a, cos, sin)
    warped = lay_one(segments, &a, &fits.facts.trace, &h) if count == 1 else lay_many(segments, &a, &h)
    misfit = misfit + ends_error(g, &h) + most(warped, all_floats(0)) * h.leniency
    astray = most(stray(g, &h, 0, 1), stray(g, &h, SEGMENTS, -1))

    fit_shadow(&cross, &spread, &h, &a)
    turn(&a, cos, sin)
    store(lanes[0], misfit)
    store(lanes[1], a.xx)
    store(lanes[2], a.xy)
    store(lanes[3], a.yx)
    store(lanes[4], a.yy)
    store(lanes[5], astray)
    for i in range(count):
        fits[i].misfit, fits[i].stray = lanes[0][i], lanes[5][i]
        fits[i].xx, fits[i].xy, fits[i].yx, fits[i].yy = lanes[1][i], lanes[2][i], lanes[3][i], lanes[4][i]


cdef inline void fit_paths(const Trace* g, const Segments* segments, PathFit* fits, int count) noexcept nogil:
    """Fit and warp each template, whose `facts` the caller has set."""
    cdef int batch
    while count:
        batch = 1 if 4 * count <= FLOAT_LANES else min(count, <int>FLOAT_LANES)  # one alone takes 4 lanes' time
        fit_lanes(g, segments, fits, batch)
        fits += batch
        count -= batch
