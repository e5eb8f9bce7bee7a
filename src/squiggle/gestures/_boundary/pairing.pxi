# Pairing a learner's strokes with a template's.
# Takes Template from template.pxi, `read_glyph` and `scale_ink` from glyph.pxi, `warn_if_scaled` from units.pxi,
# `checked_pixel` from arguments.pxi, and all of lending.pxi.

from squiggle._kernels.common.assignment cimport NOBODY
from squiggle._kernels.elastic.api cimport MOST_PAIRED, Mark, Marking, mark_strokes
from squiggle._kernels.ink.points cimport Ink, drop_empty_strokes

cdef tuple FAULTS = (None, "crosses", "does not cross", "touches", "does not touch", "longer than", "shorter than")


cdef int check_pairable(str what, int strokes) except -1:
    if strokes > MOST_PAIRED:
        raise ValueError(f"the {what} has {strokes:,} strokes, over the limit of {<int>MOST_PAIRED} that can be paired")
    return 0


cdef int read_numbered(str what, glyph, Ink* ink, double pixel, int* numbers) except -1:
    """Return how many strokes the caller gave, and put the caller's index of each that has points in `numbers`."""
    ink.keeps_empty = True  # a call that fails never hands its workspace back
    read_glyph(glyph, ink)
    ink.keeps_empty = False
    cdef int given = ink.strokes
    check_pairable(what, given)
    drop_empty_strokes(ink, numbers)
    scale_ink(ink, pixel)
    warn_if_scaled(ink, pixel)
    return given


def mark_glyph(glyph, template, pixel):
    """The fields of a `Pairing`, as a tuple, for each drawn stroke."""
    cdef double unit = checked_pixel(pixel)
    cdef Workspace workspace = borrow_workspace()
    cdef Ink* model = &workspace.other_ink
    cdef int[MOST_PAIRED] drawn, taught
    cdef Marking marking
    cdef Mark mark
    cdef bint done
    cdef int i
    marks = [(None, False, 0.0, None, None)] * read_numbered("glyph", glyph, &workspace.ink, unit, drawn)
    if isinstance(template, Template):
        (<Template>template).fill(model)
        check_pairable("template", model.strokes)
        for i in range(model.strokes):
            taught[i] = i
    else:
        read_numbered("template", template, model, unit, taught)
    with nogil:
        done = mark_strokes(&workspace.work.query, &workspace.ink, model, &marking)
    require(done)
    for i in range(workspace.ink.strokes):
        mark = marking.marks[i]
        if mark.stroke != NOBODY:
            against = None if mark.against == NOBODY else taught[mark.against]
            marks[drawn[i]] = taught[mark.stroke], mark.backwards, mark.score, FAULTS[<int>mark.fault], against
    return_workspace(workspace)
    return marks
