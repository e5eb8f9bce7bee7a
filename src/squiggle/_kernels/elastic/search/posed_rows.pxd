# A shortlisted row of paths in the pose that the scan chose: its trace for the comparison, and its shadow after it.

from libc.math cimport fabsf

from ...common.affine cimport Affine, compose
from ...common.lanes cimport copy_vectors
from ...common.table cimport RowHead, Table, first_row_of
from ...ink.symmetries cimport REVERSED, Symmetries, flip_map
from ..constants cimport LEAST_LAP
from ..index.tables cimport LOOPS, OUTLINES, PEN_OUTLINES, ArcRow, Index, LegRow, PathRow, holds_arcs, view_of
from ..path.distance cimport PathFit
from ..path.facts cimport PathFacts, complete_facts
from ..path.outline cimport Outline, cut_trace
from ..path.shadow cimport fit_homes, squared_up, unskewed
from ..path.trace cimport Trace, leniency, pose_trace
from ..views cimport LEGS, ROUND, Views


cdef struct PosedRow:
    const RowHead* head
    int table, pose
    Affine from_template  # before its flip
    Symmetries allowed
    bint closed


cdef inline void take_arc(
    const Index* index, float laps, float slide, PosedRow* posed, PathFacts* facts
) noexcept nogil:
    cdef const ArcRow* row = <const ArcRow*>posed.head
    cdef const Table* outlines = index.tables + (OUTLINES if posed.table == LOOPS else PEN_OUTLINES)
    cdef const Outline* outline = <const Outline*>first_row_of(outlines, row.head.template) + row.outline
    cdef float start = row.start + slide, span = row.span
    if posed.table == LOOPS:
        span = max(laps, LEAST_LAP)
        start -= span if posed.pose & REVERSED else 0
    posed.from_template = cut_trace(outline, start, span, &facts.trace)
    posed.closed, posed.allowed = outline.closed, outline.allowed
    if posed.table == LOOPS:
        complete_facts(facts, outline.allowed, 1, leniency(&facts.trace, max(span, <float>1)), row.strokes)
    else:
        complete_facts(facts, outline.allowed, fabsf(span), row.leniency, row.strokes)


cdef inline void pose_row(
    const Index* index, float laps, float slide, PosedRow* posed, PathFacts* facts
) noexcept nogil:
    """Fill in `facts`, and the fields of `posed` other than its head, table and pose.

    A loop is unrolled for the input's `laps`, beginning `slide` laps past the row's start.
    """
    cdef const PathRow* row = <const PathRow*>posed.head
    if holds_arcs(posed.table):
        take_arc(index, laps, slide, posed, facts)
    else:
        copy_vectors(&row.facts, sizeof(PathFacts), facts)
        posed.from_template, posed.closed, posed.allowed = row.from_template, row.closed, row.allowed
    if posed.pose:
        pose_trace(&facts.trace, posed.pose)
        facts.xy *= -1 if posed.pose & ~REVERSED else 1
    # Whitening turns a shear into a rotation, so the fit is free here, and both are penalized later, on the whole map.
    if view_of(posed.table) == ROUND:
        facts.may_turn, facts.rigid = 1, 0


cdef inline Affine fitted_map(const PathFit* fit) noexcept nogil:
    return Affine(fit.xx, fit.xy, 0, fit.yx, fit.yy, 0)


cdef inline Affine to_posed_trace(const PosedRow* posed) noexcept nogil:
    """Return the map from the template's pixels to the row's trace, as its pose flips it."""
    return compose(flip_map(posed.pose), posed.from_template) if posed.pose else posed.from_template


cdef inline Affine whole_map(const Views* views, const PosedRow* posed, Affine laid) noexcept nogil:
    """Return the map from the template's pixels to the input's, given the one between their traces."""
    return compose(compose(views.paths[view_of(posed.table)].to_pixels, laid), to_posed_trace(posed))


cdef inline Affine shadow_map(
    const Views* views, const PosedRow* posed, const PathFit* fit, bint backwards, bint near
) noexcept nogil:
    """Return the map of the shadow, which in a stretched view differs from the fit's. A loop's is refined if `near`."""
    cdef int view = view_of(posed.table)
    cdef Affine laid = fitted_map(fit)
    cdef Trace home
    if view == LEGS:
        home = (<const LegRow*>posed.head).home
        pose_trace(&home, posed.pose ^ (REVERSED if backwards else 0))
        laid = fit_homes(&views.home, &home, laid)
    elif posed.table == LOOPS and near:
        laid = squared_up(&views.paths[view].trace, &fit.facts.trace, laid)
    cdef Affine map = whole_map(views, posed, laid)
    if view == ROUND and not posed.allowed.skew:
        return unskewed(map, compose(flip_map(posed.pose), posed.from_template))
    return map
