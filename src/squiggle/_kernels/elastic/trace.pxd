# A trace: a path at POINTS even steps, centred and scaled to unit RMS radius, with the strokes joined in order.

from libc.math cimport powf, sqrtf

from ..common.affine cimport Affine
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, load_floats, mul_add, store, sum_floats
from ..ink.polyline cimport Polyline
from ..ink.resample cimport resample
from ..ink.symmetries cimport FLIP_X, FLIP_Y, REVERSED
from .constants cimport PATH_LENIENCY, POINTS, USUAL_LENGTH

cdef enum:
    SEGMENTS = POINTS - 1


cdef struct Trace:
    float[POINTS] x, y


cdef inline Affine normalize(Trace* trace) noexcept nogil:
    """Return the map that takes the trace back to where it was."""
    cdef floats x = all_floats(0), y = all_floats(0), spread = all_floats(0)
    cdef int part
    for part in range(POINTS // FLOAT_LANES):
        x, y = x + load_floats(trace.x + part * FLOAT_LANES), y + load_floats(trace.y + part * FLOAT_LANES)
    cdef float centre_x = sum_floats(x) * <float>(1.0 / POINTS), centre_y = sum_floats(y) * <float>(1.0 / POINTS)
    for part in range(POINTS // FLOAT_LANES):
        x = load_floats(trace.x + part * FLOAT_LANES) - all_floats(centre_x)
        y = load_floats(trace.y + part * FLOAT_LANES) - all_floats(centre_y)
        spread = mul_add(x, x, mul_add(y, y, spread))
    cdef float radius = sqrtf(sum_floats(spread) * <float>(1.0 / POINTS) + <float>1e-12)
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


cdef inline void pose_trace(Trace* trace, int pose) noexcept nogil:
    cdef Trace drawn = trace[0]
    cdef float across = -1 if pose & FLIP_X else 1, down = -1 if pose & FLIP_Y else 1
    cdef int i
    if pose & REVERSED:
        for i in range(POINTS):
            trace.x[i], trace.y[i] = drawn.x[SEGMENTS - i], drawn.y[SEGMENTS - i]
    for i in range(POINTS):
        trace.x[i], trace.y[i] = trace.x[i] * across, trace.y[i] * down


cdef inline float leniency(const Trace* trace, float laps) noexcept nogil:
    """A factor for a template's errors: the more intricate one lap of it is, the less exactly people draw it again."""
    cdef float[POINTS] steps
    cdef floats length = all_floats(0)
    cdef float dx, dy
    cdef int i
    for i in range(SEGMENTS):
        dx, dy = trace.x[i + 1] - trace.x[i], trace.y[i + 1] - trace.y[i]
        steps[i] = sqrtf(dx * dx + dy * dy)
    steps[SEGMENTS] = 0
    for i in range(POINTS // FLOAT_LANES):
        length = length + load_floats(steps + i * FLOAT_LANES)
    return powf(max(sum_floats(length) / laps, <float>1) / USUAL_LENGTH, -PATH_LENIENCY)
