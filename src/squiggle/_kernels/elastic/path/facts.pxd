# What the comparison of paths needs to know of a template, or of a part of one.

from ...ink.symmetries cimport Symmetries
from ..constants cimport POINTS
from .fit cimport second_moments
from .trace cimport Trace


cdef struct PathFacts:  # floats only, so that several templates' facts can be transposed into lanes
    Trace trace
    float xx, xy, yy, may_turn
    float rigid, leniency, progress, strokes


cdef inline void complete_facts(
    PathFacts* facts, Symmetries allowed, float progress, float leniency, int strokes
) noexcept nogil:
    """Fill in all but the trace."""
    second_moments(facts.trace.x, facts.trace.y, POINTS, &facts.xx)
    facts.may_turn, facts.rigid, facts.strokes = allowed.rotate, not allowed.skew, strokes
    facts.progress, facts.leniency = progress, leniency
