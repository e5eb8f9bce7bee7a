# Filing a template's paths: whole, as loops, and as prefixes for a pen.
# A function that returns False ran out of memory.

from libc.math cimport fabsf
from libc.string cimport memcpy

from ...common.affine cimport Affine, compose, inverse, point, scaling
from ...common.table cimport RowHead, Table, append_head
from ...ink.polyline cimport Polyline, first_of, map_polyline, measure, open_polyline, path_length
from ...ink.rounding cimport find_rounding
from ...ink.symmetries cimport Symmetries
from ..constants cimport ALIKE, FIRST_PREFIX, LOOP_STEPS, MANY_STROKES, POINTS, PREFIX_STARTS, PREFIX_STEPS, STARTS
from ..pairing.samples cimport MOST_PAIRED
from ..path.facts cimport complete_facts
from ..path.laps cimport Lap, find_lap
from ..path.outline cimport Outline, cut_trace, take_outline
from ..path.scan cimport append_path
from ..path.trace cimport Trace, leniency
from ..penalties cimport prefix_penalty
from ..views cimport LEGS, PLAIN, ROUND, PathView, Views, path_view
from .tables cimport (
    JOINT_PREFIXES, LEG_PATHS, LOOPS, LOOP_PREFIXES, OUTLINES, PEN_OUTLINES, PLAIN_PATHS, PREFIXES, ROUND_PATHS, ArcRow,
    LegRow, PathRow,
)

cdef enum:
    MOST_STROKES = 65535  # the greatest count that a row can store


cdef struct Filing:
    Table* tables
    RowHead head
    Symmetries allowed
    Views* views  # of one reading
    Affine to_reading  # from the template's pixels
    bint arrow  # whether the template is an arrow with `stretch`


cdef inline bint has_many_strokes(const Filing* f) noexcept nogil:
    return MANY_STROKES <= f.views.line.strokes <= MOST_PAIRED


cdef inline bint file_path(const Filing* f, int which, bint closed) noexcept nogil:
    cdef const PathView* view = path_view(f.views, which)
    cdef Symmetries allowed = f.allowed
    if view == NULL:
        return False
    cdef int table = PLAIN_PATHS if which == PLAIN else ROUND_PATHS if which == ROUND else LEG_PATHS
    cdef float weight = leniency(&view.trace, 1)
    cdef PathRow* row = <PathRow*>append_path(f.tables + table, &view.trace, allowed, weight, 0)
    if row == NULL:
        return False
    row.head, row.from_template, row.closed, row.facts.trace = f.head, inverse(view.to_pixels), closed, view.trace
    row.allowed = allowed
    complete_facts(&row.facts, allowed, 1, weight, f.views.line.strokes)
    if which == LEGS:
        (<LegRow*>row).home = f.views.home
    return True


cdef inline Outline* file_outline(
    const Filing* f, int table, const Polyline* line, Affine map, bint closed
) noexcept nogil:
    """File the line at even steps. `map` takes the template's pixels to the line's floats."""
    cdef Outline* outline = <Outline*>append_head(f.tables + table, f.head)
    if outline != NULL:
        outline.from_template, outline.closed, outline.allowed = map, closed, f.allowed
        take_outline(line, outline)
    return outline


cdef inline Affine to_floats(const Polyline* line) noexcept nogil:
    return scaling(1, line.origin, point(0, 0))


cdef inline bint close_line(const Polyline* line, Lap lap, Polyline* loop) noexcept nogil:
    """Copy the line's first lap, as one stroke that ends where it began."""
    cdef float length = lap.leaves * path_length(line), part
    cdef int count = 1
    while count + 1 < line.count and line.along[count] < length:
        count += 1
    if not open_polyline(loop, count + 2, 1):
        return False
    memcpy(loop.x, line.x, count * sizeof(float))
    memcpy(loop.y, line.y, count * sizeof(float))
    part = (length - line.along[count - 1]) / (line.along[count] - line.along[count - 1] + <float>1e-20)
    part = min(max(part, <float>0), <float>1)
    loop.x[count] = line.x[count - 1] + (line.x[count] - line.x[count - 1]) * part
    loop.y[count] = line.y[count - 1] + (line.y[count] - line.y[count - 1]) * part
    loop.x[count + 1], loop.y[count + 1], loop.ends[0], loop.origin = line.x[0], line.y[0], count + 2, line.origin
    measure(loop)
    return True


cdef inline Outline* file_loop_outline(const Filing* f, int table, bint rounded) noexcept nogil:
    """File the outline of one closed lap. This overwrites the memory of the view of legs."""
    cdef const PathView* view = path_view(f.views, PLAIN)
    cdef Polyline* loop = &f.views.evened
    if view == NULL or not close_line(f.views.line, find_lap(&view.trace), loop):
        return NULL
    if not rounded:
        return file_outline(f, table, loop, to_floats(loop), True)
    cdef Affine map = find_rounding(loop).map
    if not map_polyline(loop, &map, &f.views.evened_home):
        return NULL
    return file_outline(f, table, &f.views.evened_home, compose(map, to_floats(loop)), True)


cdef inline int strokes_within(const Polyline* line, float start, float span) noexcept nogil:
    cdef float reach = (start + span) * path_length(line)
    cdef int begun = 0, stroke
    for stroke in range(line.strokes):
        begun += line.along[first_of(line, stroke)] <= reach
    return begun if span > 0 else line.strokes + 1 - begun


cdef inline bint file_arc(const Filing* f, int table, const Outline* outline, float start, float span) noexcept nogil:
    cdef Symmetries allowed = f.allowed
    cdef Trace trace
    allowed.reverse = allowed.reverse and outline.closed  # reversed, an open path's prefix would be another part of it
    cut_trace(outline, start, span, &trace)
    cdef float penalty = prefix_penalty(fabsf(span), outline.closed), weight = leniency(&trace, 1)
    cdef int strokes = 1 if outline.closed else min(strokes_within(f.views.line, start, span), <int>MOST_STROKES)
    cdef Table* rows = f.tables + (table if strokes == 1 else JOINT_PREFIXES)
    cdef ArcRow* row = <ArcRow*>append_path(rows, &trace, allowed, weight, penalty)
    if row != NULL:
        row[0] = ArcRow(f.head, start, span, weight, strokes, table == LOOP_PREFIXES)
    return row != NULL


cdef inline bint file_loops(const Filing* f) noexcept nogil:
    cdef const Outline* outline = file_loop_outline(f, OUTLINES, True)
    cdef int start
    for start in range(STARTS):
        if outline == NULL or not file_arc(f, LOOPS, outline, <float>start / STARTS, 1):
            return False
    return True


cdef inline bint are_alike(const Trace* a, const Trace* b) noexcept nogil:
    cdef float apart = 0
    cdef int i
    for i in range(POINTS):
        apart = max(apart, (a.x[i] - b.x[i]) * (a.x[i] - b.x[i]) + (a.y[i] - b.y[i]) * (a.y[i] - b.y[i]))
    return apart < ALIKE * ALIKE


cdef inline bint file_beginnings(const Filing* f, const Outline* outline, int way) noexcept nogil:
    """File prefixes from the path's start, or from its end if `way` is -1.

    Of similar prefixes, only the longest is filed. A template of many strokes is guessed stroke by stroke instead, but
    that covers only its upright pose, from its first stroke.
    """
    cdef bint by_strokes = has_many_strokes(f) and not (f.allowed.rotate or f.allowed.mirror or f.allowed.reverse)
    cdef Trace trace, filed
    cdef float start = way < 0, span
    cdef int strokes = f.views.line.strokes, step
    cut_trace(outline, start, way, &filed)
    for step in range(PREFIX_STEPS - 1, FIRST_PREFIX - 1, -1):
        span = <float>(way * step) / PREFIX_STEPS
        if by_strokes and strokes_within(f.views.line, start, span) > 1:
            continue
        cut_trace(outline, start, span, &trace)
        if strokes > 1 or not are_alike(&trace, &filed):
            if not file_arc(f, PREFIXES, outline, start, span):
                return False
            filed, strokes = trace, strokes_within(f.views.line, start, span)
    return True


cdef inline bint file_prefixes(const Filing* f) noexcept nogil:
    cdef const Outline* outline = file_outline(f, PEN_OUTLINES, f.views.line, to_floats(f.views.line), False)
    cdef int step, start
    if outline == NULL or not file_beginnings(f, outline, 1):
        return False
    if not f.allowed.any_start or f.views.line.strokes > 1:
        return not f.allowed.reverse or file_beginnings(f, outline, -1)
    outline = file_loop_outline(f, PEN_OUTLINES, False)
    for step in range(LOOP_STEPS):
        for start in range(PREFIX_STARTS):
            if outline == NULL or not file_arc(
                f, LOOP_PREFIXES, outline, <float>start / PREFIX_STARTS, <float>(step + 3) / (LOOP_STEPS + 4)
            ):
                return False
    return True
