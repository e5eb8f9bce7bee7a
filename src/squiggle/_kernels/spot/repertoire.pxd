# The templates as a spotter needs them: each joined into one stroke, with its prefixes and its intricacy.
# They keep the numbers that they have in their recognizer; a tap or a line has a number and no rows.
# A function that returns False ran out of memory.

from libc.math cimport atan2, fabs

from ..catalog cimport (
    Catalog, Settings, Work, add_prefixes, add_rows, describe_cleaned, drop_unfinished, open_catalog, release_catalog,
)
from ..common.affine cimport Point, cross, dot, point
from ..common.buffer cimport Buffer, release, reserve
from ..common.lanes cimport MAX_LANES
from ..common.table cimport RowHead
from ..elastic.api cimport cleaned_glyph
from ..ink.points cimport Ink, end_stroke
from ..ink.polyline cimport Polyline, gap_between, path_length
from ..ink.resample cimport resample
from ..ink.symmetries cimport Symmetries
from ..ink.taps cimport is_tap
from .constants cimport CHANGES, OPENNESS_MARGIN, STRAIGHT

cdef enum:
    TURNING_POINTS = 3 * MAX_LANES  # as many as a search sees, in whole vectors


cdef struct Intricacy:
    bint tap, line
    double turning  # radians, to either side
    double openness  # the gap between its ends, over its length


cdef struct Entry:
    int name
    double turning  # in radians, blended with the changes of turning by the share CHANGES


cdef struct Repertoire:
    Catalog catalog
    Buffer entries  # Entry[catalog.templates]
    double most_turning
    double most_openness  # the greatest openness of a window that could match; 0 if there is nothing to spot


cdef inline Entry* entry_of(const Repertoire* known, int template) noexcept nogil:
    return <Entry*>known.entries.data + template


cdef inline void release_repertoire(Repertoire* known) noexcept nogil:
    release_catalog(&known.catalog)
    release(&known.entries)


cdef inline void open_repertoire(Repertoire* known, const Settings* settings) noexcept nogil:
    """Empty the repertoire, which must be zeroed or have been opened before."""
    release_repertoire(known)
    open_catalog(&known.catalog, settings)
    known.catalog.templates = known.catalog.names = 0
    known.most_turning = known.most_openness = 0


cdef inline double turning_of(const Polyline* line, double changes) noexcept nogil:
    """Return the line's total turning, in radians.

    The share `changes` of it is measured by how each turn differs from the one before.
    """
    cdef float[TURNING_POINTS] x, y
    cdef double turning = 0, before = 0, turn, least = 1e-4 * line.size
    cdef Point heading = point(0, 0), step
    cdef int i
    resample(line, 0, line.count, TURNING_POINTS, x, y)
    for i in range(1, TURNING_POINTS):
        step = point(x[i] - x[i - 1], y[i] - y[i - 1])
        if dot(step, step) > least * least:  # a step across an exact cusp has no direction
            turn = atan2(cross(heading, step), dot(heading, step)) if dot(heading, heading) else 0
            turning, before, heading = turning + (1 - changes) * fabs(turn) + changes * fabs(turn - before), turn, step
    return turning


cdef inline bint join_and_judge(Ink* ink, Work* work, Intricacy* found) noexcept nogil:
    """Join the ink into one stroke, and measure its turning and its openness."""
    cdef const Polyline* line = &cleaned_glyph(&work.query).line
    ink.strokes = 0
    end_stroke(ink)
    found[0] = Intricacy(True, False, 0, 1)
    if is_tap(ink):
        return True
    if not describe_cleaned(ink, 0, 0, work):
        return False
    if not work.tap:
        found.openness = gap_between(line, 0, line.count - 1) / path_length(line)
        found.tap, found.line, found.turning = False, not found.openness < STRAIGHT, turning_of(line, 0)
    return True


cdef inline bint learn(Repertoire* known, int name, Ink* ink, Symmetries allowed, Work* work) noexcept nogil:
    """Take in the next template. Where memory runs out, nothing has changed."""
    cdef Catalog* catalog = &known.catalog
    cdef Intricacy found
    if not (reserve(&known.entries, (catalog.templates + 1) * sizeof(Entry)) and join_and_judge(ink, work, &found)):
        return False
    if not (found.tap or found.line):
        found.turning = turning_of(&cleaned_glyph(&work.query).line, CHANGES)
        if not (
            add_rows(catalog, name, ink, allowed, work)
            and add_prefixes(catalog, RowHead(catalog.templates, name), ink, allowed, work)
        ):
            drop_unfinished(catalog)
            return False
        if allowed.stretch:  # stretching can move an open glyph's ends further apart, but not a closed one's
            found.openness *= 2
        known.most_turning = max(known.most_turning, found.turning)
        known.most_openness = max(known.most_openness, min(found.openness + OPENNESS_MARGIN, STRAIGHT))
    entry_of(known, catalog.templates)[0] = Entry(name, found.turning)
    catalog.templates, catalog.names = catalog.templates + 1, max(catalog.names, name + 1)
    return True
