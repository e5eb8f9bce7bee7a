# A trace: a path at POINTS even steps, centred and scaled to unit RMS radius, with the strokes joined in order.

from libc.math cimport powf, sqrtf

from ...common.affine cimport Affine
from ...common.folded cimport (
    FOLDED_LANES, all_folded, both_halves, folded, folded_root, halves_swapped, load_ends, slid_1, store_ends,
    sum_folded, times_plus,
)
from ...common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats, mul_add, store, sum_floats
from ...ink.polyline cimport Polyline
from ...ink.resample cimport resample
from ...ink.symmetries cimport FLIP_X, FLIP_Y, REVERSED
from ..constants cimport PATH_LENIENCY, POINTS, USUAL_LENGTH

cdef enum:
    SEGMENTS = POINTS - 1


cdef struct Trace:
    float[POINTS] x, y


cdef inline Affine normalize(Trace* trace) noexcept nogil:
    """Centre the trace and scale it to unit radius. Return the map back to where it was."""
    cdef floats first_x = all_floats(trace.x[0]), first_y = all_floats(trace.y[0])  # an origin that limits rounding
    cdef floats sum_x = all_floats(0), sum_y = sum_x, squares = sum_x, x, y
    cdef int part
    for part in range(POINTS // FLOAT_LANES):
        x, y = load_floats(trace.x + part * FLOAT_LANES) - first_x, load_floats(trace.y + part * FLOAT_LANES) - first_y
        sum_x, sum_y, squares = sum_x + x, sum_y + y, squares + mul_add(x, x, y * y)
    cdef float mean_x = sum_floats(sum_x) * <float>(1.0 / POINTS), mean_y = sum_floats(sum_y) * <float>(1.0 / POINTS)
    cdef float spread = sum_floats(squares) * <float>(1.0 / POINTS) - (mean_x * mean_x + mean_y * mean_y)
    cdef float radius = sqrtf(max(spread, <float>1e-12)), centre_x = trace.x[0] + mean_x, centre_y = trace.y[0] + mean_y
    cdef floats scale = all_floats(<float>1 / radius)
    for part in range(POINTS // FLOAT_LANES):
        store(trace.x + part * FLOAT_LANES, (load_floats(trace.x + part * FLOAT_LANES) - all_floats(centre_x)) * scale)
        store(trace.y + part * FLOAT_LANES, (load_floats(trace.y + part * FLOAT_LANES) - all_floats(centre_y)) * scale)
    return Affine(radius, 0, centre_x, 0, radius, centre_y)


cdef inline Affine take_trace(const Polyline* line, Trace* trace) noexcept nogil:
    """Return the map from the trace to the line's pixels."""
    resample(line, 0, line.count, POINTS, trace.x, trace.y)
    cdef Affine back = normalize(trace)
    back.x0, back.y0 = back.x0 + line.origin.x, back.y0 + line.origin.y
    return back


cdef inline void pose_values(float* values, bint backwards, float sign) noexcept nogil:
    cdef folded ends
    cdef int fold
    for fold in range(POINTS // FOLDED_LANES):
        ends = load_ends(values + 4 * fold, values + SEGMENTS - 4 * fold) * all_folded(sign)
        store_ends(values + 4 * fold, values + SEGMENTS - 4 * fold, halves_swapped(ends) if backwards else ends)


cdef inline void pose_trace(Trace* trace, int pose) noexcept nogil:
    pose_values(trace.x, pose & REVERSED, -1 if pose & FLIP_X else 1)
    pose_values(trace.y, pose & REVERSED, -1 if pose & FLIP_Y else 1)


cdef inline float leniency(const Trace* trace, float laps) noexcept nogil:
    """Return a factor for a template's errors: the more intricate one lap is, the less exactly people draw it."""
    cdef folded x = load_ends(trace.x, trace.x + SEGMENTS), y = load_ends(trace.y, trace.y + SEGMENTS)
    cdef folded length = all_folded(0), next_x, next_y, share
    cdef int fold
    for fold in range(1, POINTS // FOLDED_LANES + 1):
        next_x = load_ends(trace.x + 4 * fold, trace.x + SEGMENTS - 4 * fold)
        next_y = load_ends(trace.y + 4 * fold, trace.y + SEGMENTS - 4 * fold)
        x, y = slid_1(x, next_x) - x, slid_1(y, next_y) - y
        share = all_folded(1) if fold < POINTS // FOLDED_LANES else both_halves(1, 1, 1, 0.5)  # halves share the middle
        length, x, y = times_plus(folded_root(times_plus(x, x, y * y)), share, length), next_x, next_y
    return powf(max(sum_folded(length) / laps, <float>1) / USUAL_LENGTH, -PATH_LENIENCY)
