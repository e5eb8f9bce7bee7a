# The whole of snapping: fit a loop, an arrow and a line to each reading of the ink, and keep the best. A reading is the
# ink after one degree of cleaning: without its glitches only, or also smoothed.
#
# A cost is a sum of squared misfits, each divided by its limit. A cost of 1 scores 0.5.

from libc.math cimport INFINITY

from ..common.affine cimport Point
from ..common.buffer cimport Buffer, release
from ..ink.bounces cimport drop_bounces
from ..ink.cleaning cimport Cleaned, Symptoms, clean_within, has_other_reading, load_without_glitches, other_reading
from ..ink.glitches cimport AS_LIKELIEST
from ..ink.points cimport Ink, size_of
from ..ink.polyline cimport Polyline, ink_length, measure, release_polyline
from ..ink.rests cimport merge_rests
from .any_polygon cimport try_any_polygon
from .arrow cimport find_arrow
from .constants cimport *
from .courses cimport curve_must_beat, fit_curve, fit_open
from .double_arrow cimport find_double_arrow
from .exact cimport make_exact
from .figure cimport (
    ARC, ARROW, BENT_ARROW, CURVE, DOUBLE_ARROW, LINE, NO_KIND, PARALLELOGRAM, POLYGON, POLYLINE, ROUNDED_RECTANGLE,
    STAR, USUAL_KINDS, Figure, allows, is_arrow, is_closed,
)
from .holds cimport steady_holds
from .line cimport find_line
from .loops cimport Loop, find_loop
from .misfit cimport beyond
from .omissions cimport overshoot_of
from .paths cimport Chain, Paths, link_all, path_of, take_paths
from .rounded cimport try_rounded
from .waves cimport has_waves


cdef struct Snapping:  # memory that is kept from call to call; zeroed, it is empty
    Cleaned cleaned
    Polyline thinned, rounded
    Buffer scratch


cdef struct Snapped:
    Figure figure  # in pixels about `origin`
    Point origin
    double cost
    bint shaped  # whether any reading is a loop or an arrow, even one that leaves out too much


cdef inline void release_snapping(Snapping* work) noexcept nogil:
    release_polyline(&work.cleaned.line)
    release_polyline(&work.thinned)
    release_polyline(&work.rounded)
    release(&work.scratch)


cdef inline void thin_crowded(Polyline* line) noexcept nogil:
    """Merge close points if there are so many that fitting would be slow."""
    if line.count > MOST_POINTS:
        merge_rests(line, CROWD_THINNING * line.size, 0)
        measure(line)


cdef inline bint is_scribble(const Polyline* line) noexcept nogil:
    return ink_length(line) > LONGEST_INK * line.size


cdef inline void draw_loop(const Loop* loop, int kinds, Figure* figure) noexcept nogil:
    """Make the loop's exact figure. A quadrilateral whose own kind is not in `kinds` becomes a polygon."""
    make_exact(loop, kinds, figure)
    if loop.kind == PARALLELOGRAM and allows(kinds, POLYGON) and not allows(kinds, figure.kind):
        make_exact(loop, USUAL_KINDS, figure)
        figure.kind = POLYGON


cdef inline void try_free_loops(
    const Loop* loop, int kinds, Snapping* work, double* cost, Figure* figure
) noexcept nogil:
    """Put a rounded rectangle or any polygon in the figure's place, if it is wanted and costs less."""
    cdef Paths paths
    if loop.kind == NO_KIND:
        return
    if allows(kinds, ROUNDED_RECTANGLE):
        cost[0] = try_rounded(loop, cost[0], figure)
    if allows(kinds, POLYGON) and cost[0] > POLYGON_PENALTY and work.rounded.strokes <= MOST_LINKED:
        take_paths(&work.rounded, &paths)
        cost[0] = try_any_polygon(loop, &paths, cost[0], figure)


cdef inline void try_courses(const Paths* paths, double size, int kinds, double* cost, Figure* figure) noexcept nogil:
    """Put an open kind that has no fixed form in the figure's place, if it is wanted and costs less."""
    cdef Chain chain
    cdef Figure found
    cdef double found_cost
    if cost[0] <= CLEAR and is_closed(figure.kind):
        return
    if allows(kinds, BENT_ARROW):  # a straight arrow's cost ignores a slight bend, so a bent one need not beat it
        found.kind = NO_KIND
        found_cost = find_arrow(paths, size, True, 1 if cost[0] > 1 or figure.kind == ARROW else cost[0], &found)
        if found.kind == BENT_ARROW:
            cost[0], figure[0] = found_cost, found
    if allows(kinds, DOUBLE_ARROW):  # nor need a double one, as a plain arrow takes a second head for a hook
        found.kind = NO_KIND
        found_cost = find_double_arrow(paths, 1 if is_arrow(figure.kind) else min(cost[0], 1.0), &found)
        if found.kind == DOUBLE_ARROW:
            cost[0], figure[0] = found_cost, found
    if cost[0] > COURSE_PENALTY and (allows(kinds, POLYLINE) or allows(kinds, ARC)):
        link_all(paths, &chain)
        found_cost = fit_open(path_of(&chain), chain.gaps, &found)
        if found_cost + (COURSE_PENALTY if cost[0] <= 1 else 0) < cost[0] and found.kind != LINE:
            cost[0], figure[0] = found_cost, found
    if allows(kinds, CURVE) and (cost[0] > 1 or not (is_arrow(figure.kind) or is_closed(figure.kind))):
        link_all(paths, &chain)
        found_cost = fit_curve(path_of(&chain), chain.gaps, curve_must_beat(cost[0], figure.kind, kinds), &found)
        if found_cost < INFINITY:
            cost[0], figure[0] = found_cost, found


cdef inline bint try_reading(
    Polyline* line, int kinds, double min_size, double penalty, Snapping* work, Snapped* best
) noexcept nogil:
    """Fit each wanted kind to one reading of the ink, and update `best`. False means that memory ran out.

    `penalty` is added to this reading's cost.
    """
    cdef Figure figure, straight
    cdef Loop loop
    cdef Paths paths
    figure.kind = NO_KIND
    drop_bounces(line)
    thin_crowded(line)
    if line.size < max(SHRINKAGE * min_size, LEAST_SIZE) or is_scribble(line):
        return True
    if not find_loop(line, &work.thinned, &work.rounded, &loop):
        return False
    cdef bint may_be_open = line.strokes <= MOST_LINKED and (
        loop.cost > FAIR or kinds > USUAL_KINDS and max(loop.cost, loop.omission) > CLEAR
    )
    if may_be_open:
        take_paths(line, &paths)
    cdef double cost = loop.cost, line_cost
    if may_be_open and cost > FAIR:
        cost = find_arrow(&paths, line.size, False, cost, &figure)
    if cost == loop.cost and loop.kind != NO_KIND:
        draw_loop(&loop, kinds, &figure)
        if cost < WORST_FIT and loop.kind != STAR:  # a lopsided star's own tips stray as far
            figure.omission = max(figure.omission, beyond(overshoot_of(line, &figure)))
    best.shaped |= cost + penalty <= 1
    if cost > 1 and not best.shaped:  # a line comes last, since it also fits a thin box or an arrow
        line_cost = find_line(line, &straight)
        if line_cost < cost:
            cost, figure = line_cost, straight
    if cost < INFINITY:
        cost = max(cost, figure.omission)  # after the line's turn, or a line would replace an arrow with an elbow
    if kinds > USUAL_KINDS:
        try_free_loops(&loop, kinds, work, &cost, &figure)
        if may_be_open:
            try_courses(&paths, line.size, kinds, &cost, &figure)
    if cost + penalty < best.cost:
        best.figure, best.origin, best.cost = figure, line.origin, cost + penalty
    return True


cdef inline void calm_rests(Polyline* line) noexcept nogil:
    """Merge the samples of a resting pen, and clean nothing else."""
    steady_holds(line)
    measure(line)
    merge_rests(line, SHAFT_PIXELS / 2, 0)
    measure(line)


cdef inline bint try_readings(const Ink* ink, int kinds, double min_size, Snapping* work, Snapped* best) noexcept nogil:
    """Try the ink without its glitches, and then smoothed if nothing fits well. False means that memory ran out.

    Smoothing comes second because it shrinks a small, quick loop, and can remove a long arrow's head.
    """
    cdef Cleaned* cleaned = &work.cleaned
    cdef Symptoms found
    if not load_without_glitches(ink, 0, AS_LIKELIEST, cleaned, &work.scratch, &found):
        return False
    if cleaned.changed:
        calm_rests(&cleaned.line)
    if not try_reading(&cleaned.line, kinds, min_size, 0, work, best):
        return False
    if best.cost <= FAIR or not cleaned.changed or has_waves(&cleaned.line):
        return True
    if not clean_within(ink, 0, AS_LIKELIEST, SHAPE_NOISE, cleaned, &work.scratch):
        return False
    if not try_reading(&cleaned.line, kinds, min_size, CLEANING_PENALTY, work, best):
        return False
    if not has_other_reading(cleaned):
        return True
    cdef float largest = LEAP_GROWTH * cleaned.line.size
    if not clean_within(ink, 0, other_reading(cleaned), SHAPE_NOISE, cleaned, &work.scratch):
        return False
    return cleaned.line.size > largest or try_reading(&cleaned.line, kinds, min_size, CLEANING_PENALTY, work, best)


cdef inline bint snap_ink(const Ink* ink, int kinds, double min_size, Snapping* work, Snapped* best) noexcept nogil:
    """Find the figure that fits best. False means that memory ran out.

    The figure's kind is NO_KIND if nothing fits, or if the best fit is not in `kinds`.
    """
    best.figure.kind, best.cost, best.shaped = NO_KIND, INFINITY, False
    if ink.strokes > MOST_STROKES or size_of(ink) < min_size:
        return True
    if not try_readings(ink, kinds, min_size, work, best):
        return False
    if not allows(kinds, best.figure.kind):
        best.figure.kind = NO_KIND
    return True
