# Extracting a trace from a template's outline, which is its path at fine even steps: a prefix, or a loop from any
# start.

from ...common.affine cimport Affine, compose, inverse
from ...common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, MAX_LANES, all_floats, as_floats, floats, least, load_across, load_floats, most, mul_add,
    store, store_wholes, whole_part, wholes,
)
from ...common.table cimport RowHead
from ...ink.polyline cimport Polyline
from ...ink.resample cimport resample
from ...ink.symmetries cimport Symmetries
from ..constants cimport POINTS
from .trace cimport SEGMENTS, Trace, normalize

cdef enum:
    OUTLINE_STEPS = 96  # the shortest prefix then has nearly one for each segment of its trace


cdef struct Outline:
    RowHead head
    Affine from_template
    float[OUTLINE_STEPS + 1][2] points  # x and y together, so that one load brings both ends of a step
    bint closed
    Symmetries allowed


cdef inline void take_outline(const Polyline* line, Outline* outline) noexcept nogil:
    cdef float[OUTLINE_STEPS + MAX_LANES] x, y
    cdef int i
    resample(line, 0, line.count, OUTLINE_STEPS + 1, x, y)
    for i in range(OUTLINE_STEPS + 1):
        outline.points[i][0], outline.points[i][1] = x[i], y[i]


cdef inline Affine cut_trace(const Outline* outline, float start, float span, Trace* trace) noexcept nogil:
    """Extract the trace of `span` laps from `start`, which is over -2.

    Return the map from the template's pixels to the trace.
    """
    cdef floats step = all_floats(span * (<float>OUTLINE_STEPS / SEGMENTS)), lap = all_floats(OUTLINE_STEPS), place
    cdef floats first = all_floats((start + 2 if outline.closed else start) * OUTLINE_STEPS)
    cdef const float* rows[MAX_LANES]
    cdef int[MAX_LANES] numbers
    cdef floats[4] values
    cdef wholes here
    cdef int part, i
    for part in range(POINTS // FLOAT_LANES):
        place = mul_add(load_floats(LANE_NUMBERS) + all_floats(part * FLOAT_LANES), step, first)
        if outline.closed:
            place = place - as_floats(whole_part(place * all_floats(1.0 / OUTLINE_STEPS))) * lap
        here = whole_part(least(most(place, all_floats(0)), lap - all_floats(1)))
        store_wholes(numbers, here)
        for i in range(FLOAT_LANES):
            rows[i] = outline.points[numbers[i]]
        load_across(rows, 0, values)
        store(trace.x + part * FLOAT_LANES, mul_add(values[2] - values[0], place - as_floats(here), values[0]))
        store(trace.y + part * FLOAT_LANES, mul_add(values[3] - values[1], place - as_floats(here), values[1]))
    return compose(inverse(normalize(trace)), outline.from_template)
