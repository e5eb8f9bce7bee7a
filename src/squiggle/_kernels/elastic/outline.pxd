# Cutting a trace from a template's outline: a prefix, or a loop from any start.

from libc.math cimport fabsf

from ..common.affine cimport Affine, compose, inverse
from ..ink.symmetries cimport Symmetries
from .constants cimport POINTS
from .fit cimport second_moments
from .tables cimport OUTLINE_STEPS, Outline, PathFacts
from .trace cimport SEGMENTS, Trace, leniency, normalize


cdef inline Affine cut_trace(const Outline* outline, float start, float span, Trace* trace) noexcept nogil:
    """Return the map from the template's pixels to the trace. `start` is over -2."""
    cdef float place, part, step = span * (<float>OUTLINE_STEPS / SEGMENTS)
    cdef float first = (start + 2 if outline.closed else start) * OUTLINE_STEPS
    cdef unsigned int here
    cdef int i
    for i in range(POINTS):
        place = first + step * i
        here = <int>place if outline.closed else min(<int>place, OUTLINE_STEPS - 1)
        part, here = place - <int>here, here % OUTLINE_STEPS
        trace.x[i] = outline.x[here] + (outline.x[here + 1] - outline.x[here]) * part
        trace.y[i] = outline.y[here] + (outline.y[here + 1] - outline.y[here]) * part
    return compose(inverse(normalize(trace)), outline.from_template)


cdef inline void complete_facts(PathFacts* facts, Symmetries allowed, float span, int strokes) noexcept nogil:
    """Fill in all but the trace."""
    second_moments(facts.trace.x, facts.trace.y, POINTS, &facts.xx)
    facts.may_turn, facts.rigid, facts.strokes = allowed.rotate, not allowed.skew, strokes
    facts.progress, facts.leniency = min(fabsf(span), <float>1), leniency(&facts.trace, max(span, <float>1))
