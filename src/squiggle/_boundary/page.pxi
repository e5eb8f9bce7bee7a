# Reading a caller's page, whose strokes must keep their numbers.
# Takes `read_glyph` and `scale_canvas` from glyph.pxi, and `warn_if_scaled` from units.pxi.

from ._kernels.ink.points cimport Ink


cdef list read_page_strokes(strokes, Ink* ink, double pixel, str name, int most_strokes):
    """Fill `ink` with the strokes that have points. Return the caller's indices that each of them stands for.

    A stroke with no points goes with the one before it, or at the start with the first.
    """
    ink.keeps_empty = True  # a call that fails never hands its workspace back
    read_glyph(strokes, ink)
    ink.keeps_empty = False
    if ink.strokes > most_strokes:
        raise ValueError(f"{name} has {ink.strokes:,} strokes, over the limit of {most_strokes:,}")
    cdef int* ends = <int*>ink.ends.data
    cdef int kept = 0, stroke
    cdef list indices = [[]]
    for stroke in range(ink.strokes):
        if ends[stroke] > (ends[kept - 1] if kept else 0):
            if kept:
                indices.append([])
            ends[kept], kept = ends[stroke], kept + 1
        indices[-1].append(stroke)
    ink.strokes = kept
    scale_canvas(ink, pixel)
    warn_if_scaled(ink, pixel)
    return indices
