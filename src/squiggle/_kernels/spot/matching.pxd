# Matching a window against the templates: a quick scan, a search of their paths, and rescoring by one picture. Clouds
# and strokes drawn backwards are left out, since those fallbacks suit only ink that is known to be a glyph.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..catalog cimport Work, describe_cleaned, search
from ..common.hits cimport Hit, open_hits
from ..elastic.api cimport PATHS_ONLY, Options, picture_factor, scan_index
from ..ink.points cimport Ink
from ..ink.polyline cimport Polyline
from .constants cimport PICTURE_TRUST
from .repertoire cimport Repertoire
from .windows cimport Window, load_window, window_ink, window_size


cdef struct Matcher:  # pointers that are borrowed for one call
    const Repertoire* known
    Ink* ink
    Work* work


cdef inline bint scan_window(
    const Matcher* m, const Window* w, bint prefixes, double size, double* cost
) noexcept nogil:
    """Find the cheapest template's cost, or infinity for a window under `size`."""
    cdef Polyline* line = &m.work.spare.line
    cost[0] = INFINITY
    if not load_window(w, line):
        return False
    if line.size < size and window_size(w) < size:  # `line.size` is already known, and is a lower bound
        return True
    return scan_index(&m.known.catalog.index, &m.work.query, line, prefixes, cost)


cdef inline bint describe_window(const Matcher* m, const Window* w) noexcept nogil:
    return window_ink(w, m.ink) and describe_cleaned(m.ink, 0, 0, m.work)


cdef inline bint match_window(
    const Matcher* m, const Window* w, bint prefixes, double size, int wanted, double farthest
) noexcept nogil:
    """Leave in `work.hits` the best `wanted` names within `farthest`, or none for a window under `size`."""
    cdef Options options = Options(PATHS_ONLY, prefixes, min(wanted, m.known.catalog.names), farthest)
    if window_size(w) < size:
        return open_hits(&m.work.hits, 0)
    return describe_window(m, w) and search(&m.known.catalog, &options, m.work)


cdef inline bint weigh_picture(const Matcher* m, const Window* w, const Hit* hit, double* factor) noexcept nogil:
    """Find the factor by which rescoring changes a hit's distance.

    A trace blurs an intricate glyph, so that idle loops could otherwise pass for it.
    """
    return describe_window(m, w) and picture_factor(&m.known.catalog.index, &m.work.query, hit, PICTURE_TRUST, factor)
