# The whole of snapping: clean the ink, fit a loop, an arrow and a line to it, and keep the best.
# A cost is a sum of squared misfits, each over the most that it may be alone. A cost of 1 scores 0.5.

from libc.math cimport INFINITY

from ..common.affine cimport Point
from ..common.buffer cimport Buffer, release
from ..ink.cleaning cimport Cleaned, clean_within
from ..ink.points cimport Ink, size_of
from ..ink.polyline cimport Polyline, ink_length, load_polyline, measure, release_polyline
from ..ink.rests cimport merge_rests
from .arrow cimport find_arrow
from .constants cimport *
from .figure cimport ARROW, LINE, NO_KIND, Figure, allows
from .line cimport find_line
from .loops cimport Loop, find_loop
from .tidy cimport tidy


cdef struct Snapping:  # memory that is kept from call to call; zeroed, it is empty
    Cleaned cleaned
    Polyline thinned, rounded
    Buffer scratch


cdef struct Snapped:
    Figure figure  # in pixels about `origin`
    Point origin
    double cost


cdef inline void release_snapping(Snapping* work) noexcept nogil:
    release_polyline(&work.cleaned.line)
    release_polyline(&work.thinned)
    release_polyline(&work.rounded)
    release(&work.scratch)


cdef inline void thin_crowded(Polyline* line) noexcept nogil:
    if line.count > MOST_POINTS:
        merge_rests(line, line.size / 1000, 0)
        measure(line)


cdef inline bint is_scribble(const Polyline* line) noexcept nogil:
    return ink_length(line) > LONGEST_INK * line.size


cdef inline bint try_reading(Snapping* work, int kinds, double min_size, double fee, Snapped* best) noexcept nogil:
    cdef Polyline* line = &work.cleaned.line
    cdef Figure figure, other
    cdef Loop loop
    thin_crowded(line)
    if line.size < max(SHRINKAGE * min_size, 1e-3) or is_scribble(line):
        return True
    if not find_loop(line, &work.thinned, &work.rounded, &loop):
        return False
    cdef double cost = find_arrow(line, &figure) if loop.cost > 2 * CLEAR else INFINITY, other_cost
    if loop.cost < cost:
        cost = loop.cost
        tidy(&loop, kinds, &figure)
    if cost > 1:  # a line is the last resort, as a thin box and a long arrow are close to one too
        other_cost = find_line(line, &other)
        if other_cost < cost:
            cost, figure = other_cost, other
    if cost + fee < best.cost:
        best.figure, best.origin, best.cost = figure, line.origin, cost + fee
    return True


cdef inline bint try_small_head(const Ink* ink, Polyline* line, Snapped* best) noexcept nogil:
    """Cleaning works at the scale of the whole glyph, and can take a long arrow's head for a pen at rest."""
    cdef Figure figure
    if not load_polyline(line, ink):
        return False
    measure(line)
    merge_rests(line, SHAFT_PIXELS / 2, 0)
    measure(line)
    thin_crowded(line)
    cdef double cost = INFINITY if is_scribble(line) else find_arrow(line, &figure)
    if cost < (SMALL_HEAD if best.figure.kind == LINE else best.cost):
        best.figure, best.origin, best.cost = figure, line.origin, cost
    return True


cdef inline bint snap_ink(const Ink* ink, int kinds, double min_size, Snapping* work, Snapped* best) noexcept nogil:
    """False means that memory ran out. The kind is NO_KIND if nothing fits, or what fits best is not in `kinds`."""
    cdef int reading
    best.figure.kind, best.cost = NO_KIND, INFINITY
    if ink.strokes > MOST_STROKES or size_of(ink) < min_size:
        return True
    for reading in range(2):
        if not clean_within(ink, 0, reading, SHAPE_NOISE, &work.cleaned, &work.scratch):
            return False
        if not try_reading(work, kinds, min_size, reading * DOUBT_FEE, best):
            return False
        if not work.cleaned.doubtful:
            break
    if best.figure.kind in (LINE, ARROW) and work.cleaned.changed and not try_small_head(ink, &work.thinned, best):
        return False
    if not allows(kinds, best.figure.kind):
        best.figure.kind = NO_KIND
    return True
