# A shortlisted row: its trace in the pose that the scan chose, and after the comparison its shadow and whole distance.

from ...common.affine cimport Affine, compose
from ...common.hits cimport Hit
from ...common.table cimport RowHead, Table, first_row_of
from ...ink.symmetries cimport REVERSED, Symmetries, flip_map
from ..constants cimport (
    HALF_SCORE, LEAST_LAP, LEG_STRAY_PRICE, LEGS_FEE, LOOP_PREFIX_PRICE, STRAY_PRICE, STRETCHED_WEIGHT,
)
from ..index.tables cimport (
    LEGS, LOOPS, OUTLINES, PEN_OUTLINES, PLAIN, ROUND, ArcRow, LegRow, PathRow, holds_arcs, view_of,
)
from ..path.distance cimport PathFit
from ..path.facts cimport PathFacts, complete_facts
from ..path.outline cimport Outline, cut_trace
from ..path.shadow cimport fit_homes, squared_up, unskewed
from ..path.trace cimport Trace, copy_trace, pose_trace
from ..prices cimport direction_price, skew_price, widening_price
from ..views cimport Views


cdef struct Entrant:
    const RowHead* head
    int table, pose
    Affine from_template  # before its flip
    Symmetries allowed
    bint closed


cdef inline void take_arc(
    const Table* tables, float laps, float slide, Entrant* entrant, PathFacts* facts
) noexcept nogil:
    cdef const ArcRow* row = <const ArcRow*>entrant.head
    cdef const Table* outlines = tables + (OUTLINES if entrant.table == LOOPS else PEN_OUTLINES)
    cdef const Outline* outline = <const Outline*>first_row_of(outlines, row.head.template) + row.outline
    cdef float start = row.start + slide, span = row.span
    if entrant.table == LOOPS:
        span = max(laps, LEAST_LAP)
        start -= span if entrant.pose & REVERSED else 0
    entrant.from_template = cut_trace(outline, start, span, &facts.trace)
    entrant.closed, entrant.allowed = outline.closed, outline.allowed
    complete_facts(facts, outline.allowed, span, row.strokes)
    if entrant.table == LOOPS:
        facts.progress = 1


cdef inline void take_entrant(
    const Table* tables, float laps, float slide, Entrant* entrant, PathFacts* facts
) noexcept nogil:
    """Its head, table and pose are set. A loop is unrolled for the input's `laps`, from `slide` past its start."""
    cdef const PathRow* row = <const PathRow*>entrant.head
    if holds_arcs(entrant.table):
        take_arc(tables, laps, slide, entrant, facts)
    else:
        facts[0], entrant.from_template = row.facts, row.from_template
        copy_trace(&row.facts.trace, &facts.trace)
        entrant.closed, entrant.allowed = row.closed, row.allowed
    if entrant.pose:
        pose_trace(&facts.trace, entrant.pose)
        facts.xy *= -1 if entrant.pose & ~REVERSED else 1
    if view_of(entrant.table) == ROUND:  # rounding hides a shear and leaves a turn, so both are judged on the whole map
        facts.may_turn, facts.rigid = 1, 0


cdef inline double rounding_price(const Entrant* entrant, Affine map, double widening) noexcept nogil:
    """`map` is from the flipped template to the input."""
    cdef double price = 0 if entrant.allowed.rotate else direction_price(map, entrant.closed, entrant.allowed.stretch)
    if entrant.allowed.stretch:
        return price + widening_price(widening, entrant.closed)
    return price + skew_price(map, entrant.allowed.skew)


cdef inline double unstretched_distance(const Entrant* entrant, Affine map, double distance) noexcept nogil:
    """For a template that may stretch, in the plain view. Thin ink hides its differences there, so a thin loop is left
    to the round view, and a shear must not pass off one direction as another.
    """
    if entrant.closed:
        return distance + skew_price(map, True)
    return distance if entrant.allowed.rotate else max(distance, direction_price(map, False, True))


cdef inline Hit lay_entrant(
    const Views* views, const Entrant* entrant, const PathFit* fit, bint backwards
) noexcept nogil:
    cdef Affine laid = Affine(fit.xx, fit.xy, 0, fit.yx, fit.yy, 0), flip = flip_map(entrant.pose)
    cdef Affine from_template = compose(flip, entrant.from_template) if entrant.pose else entrant.from_template
    cdef Hit hit = Hit(entrant.head.template, fit.distance, 0, fit.facts.progress, laid)
    cdef int view = view_of(entrant.table)
    cdef Trace home
    if entrant.table == LOOPS:  # it is cut anywhere, so a corner just inside its end is no stray leg
        hit.distance -= fit.stray * fit.facts.leniency * fit.facts.leniency * STRAY_PRICE
    if view == LEGS:
        home = (<const LegRow*>entrant.head).home
        pose_trace(&home, entrant.pose ^ (REVERSED if backwards else 0))
        hit.distance = hit.distance * STRETCHED_WEIGHT + LEGS_FEE
        hit.distance += 0 if entrant.allowed.rotate else direction_price(laid, False, True) / 2
        laid = fit_homes(&views.home, &home, laid)
    hit.map = compose(compose(views.paths[view].to_pixels, laid), from_template)
    if view == ROUND:
        hit.distance = hit.distance * STRETCHED_WEIGHT + rounding_price(entrant, compose(hit.map, flip), views.widening)
        if entrant.table == LOOPS and hit.distance < HALF_SCORE and not backwards:
            laid = squared_up(&views.paths[view].trace, &fit.facts.trace, laid)
            hit.map = compose(compose(views.paths[view].to_pixels, laid), from_template)
        if not entrant.allowed.skew:
            hit.map = unskewed(hit.map, from_template)
    if view == PLAIN and entrant.allowed.stretch and hit.progress == 1:
        hit.distance = unstretched_distance(entrant, compose(hit.map, flip), hit.distance)
    if entrant.allowed.stretch and not (entrant.closed or entrant.allowed.any_start):
        hit.distance += LEG_STRAY_PRICE * fit.stray
    if entrant.closed and hit.progress < 1:
        hit.distance += LOOP_PREFIX_PRICE
    return hit
