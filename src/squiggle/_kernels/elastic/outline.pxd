# Cutting a trace from a template's outline: a prefix, or a loop from any start.

from libc.math cimport fabsf

from ..common.affine cimport Affine, compose, inverse
from ..common.lanes cimport (
    FLOAT_LANES, LANE_NUMBERS, MAX_LANES, all_floats, as_floats, floats, least, load_across, load_floats, most, mul_add,
    store, store_wholes, whole_part, wholes,
)
from ..ink.symmetries cimport Symmetries
from .constants cimport POINTS
from .fit cimport second_moments
from .tables cimport OUTLINE_ROOM, OUTLINE_STEPS, Outline, PathFacts
from .trace cimport SEGMENTS, Trace, leniency, normalize


cdef inline Affine cut_trace(const Outline* outline, float start, float span, Trace* trace) noexcept nogil:
    """Return the map from the template's pixels to the trace. `start` is over -2."""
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
            rows[i] = outline.x + numbers[i]
        load_across(rows, 0, values)
        store(trace.x + part * FLOAT_LANES, mul_add(values[1] - values[0], place - as_floats(here), values[0]))
        load_across(rows, OUTLINE_ROOM, values)
        store(trace.y + part * FLOAT_LANES, mul_add(values[1] - values[0], place - as_floats(here), values[0]))
    return compose(inverse(normalize(trace)), outline.from_template)


cdef inline void complete_facts(PathFacts* facts, Symmetries allowed, float span, int strokes) noexcept nogil:
    """Fill in all but the trace."""
    second_moments(facts.trace.x, facts.trace.y, POINTS, &facts.xx)
    facts.may_turn, facts.rigid, facts.strokes = allowed.rotate, not allowed.skew, strokes
    facts.progress, facts.leniency = min(fabsf(span), <float>1), leniency(&facts.trace, max(span, <float>1))
