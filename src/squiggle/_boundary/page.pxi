# Reading a caller's page: strokes that keep their numbers, under a page's limits, at the scale that their ink shows.
# Takes `read_points`, `require_points` and `scale_canvas` from glyph.pxi, UNDECIDED from layouts.pxi, and
# `warn_if_scaled` from units.pxi.

from squiggle._kernels.ink.points cimport Ink
from squiggle._kernels.ink.scale cimport estimate_pixel
from squiggle._kernels.ink.taps cimport MAX_STEPS, STEP

cdef enum:
    MAX_PAGE_STROKES = 100_000  # seconds of work


cdef inline int read_page_points(strokes, Ink* ink, str name, int most_strokes, int layout=UNDECIDED) except -1:
    """Fill `ink` with the page in the caller's units, empty strokes included. The page may be blank.

    `name` is what errors call the page. `layout` is the one that other ink from the same source has shown.
    """
    ink.keeps_empty = ink.is_page = True  # a call that fails never hands its workspace back
    read_points(strokes, ink, layout)
    ink.keeps_empty = ink.is_page = False
    if ink.strokes > most_strokes:
        raise ValueError(f"{name} has {ink.strokes:,} strokes, over the limit of {most_strokes:,}")
    return 0


cdef inline double page_pixel(const Ink* page, const Ink* added, double given) noexcept:
    """Return the size of a pixel: the caller's, or where that is the default of 1, the size that the ink shows.

    `added` is a new stroke that counts as part of the page, or NULL.
    """
    if given != 1:
        return given
    cdef double pixel = estimate_pixel(page, added)
    cdef double travel = page.travel + (added.travel if added != NULL else 0)
    # Enlarging a page must not take it over the limit on length.
    return min(max(pixel, 2 * travel / (MAX_STEPS * STEP)), max(pixel, 1.0))


cdef inline list read_drawn_strokes(strokes, Ink* ink, str name, int most_strokes):
    """Fill `ink` with the strokes that have points, in the caller's units. Return the indices that each stands for.

    A stroke with no points goes with the one before it, or at the start with the first.
    """
    read_page_points(strokes, ink, name, most_strokes)
    require_points(ink)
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
    return indices


cdef inline list read_page_strokes(strokes, Ink* ink, double pixel, str name, int most_strokes):
    """Call `read_drawn_strokes`, and scale to pixels. `ink.pixel` and `ink.origin` lead back to the caller's units."""
    cdef list indices = read_drawn_strokes(strokes, ink, name, most_strokes)
    scale_canvas(ink, page_pixel(ink, NULL, pixel))
    warn_if_scaled(ink, ink.pixel)
    return indices
