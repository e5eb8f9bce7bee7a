# The templates as a spotter needs them: each joined into one stroke, with its prefixes and its intricacy.
# They keep the numbers that they have in their recognizer; a tap or a line has a number and no rows.
# A function that returns False ran out of memory.

from libc.math cimport atan2, fabs

from ..catalog cimport TABLE_COUNT, Catalog, Settings, Work, add_prefixes, add_rows, describe_cleaned, open_catalog
from ..common.buffer cimport Buffer, release, reserve
from ..common.table cimport RowHead, drop_rows_from, release_table
from ..elastic.path.trace cimport SEGMENTS, Trace, take_trace
from ..ink.points cimport Ink, end_stroke
from ..ink.polyline cimport Polyline, gap_between, path_length
from ..ink.symmetries cimport Symmetries
from ..ink.taps cimport is_tap
from .constants cimport CHANGES, OPENNESS_MARGIN, STRAIGHT


cdef struct Intricacy:
    bint tap, line
    double turning  # radians, to either side
    double openness  # the gap between its ends, over its length


cdef struct Entry:
    int name
    double turning  # with its CHANGES


cdef struct Repertoire:
    Catalog catalog
    Buffer entries  # Entry[catalog.templates]
    double most_turning
    double most_openness  # of a window that could match; 0 if there is nothing to spot


cdef inline Entry* entry_of(const Repertoire* known, int template) noexcept nogil:
    return <Entry*>known.entries.data + template


cdef inline void release_repertoire(Repertoire* known) noexcept nogil:
    cdef int table
    for table in range(TABLE_COUNT):
        release_table(&known.catalog.tables[table])
    release(&known.entries)


cdef inline void open_repertoire(Repertoire* known, const Settings* settings) noexcept nogil:
    """It is zeroed, or was opened before."""
    release_repertoire(known)
    open_catalog(&known.catalog, settings)
    known.catalog.templates = known.catalog.names = 0
    known.most_turning = known.most_openness = 0


cdef inline double turning_of(const Polyline* line, double changes) noexcept nogil:
    """`changes` is the share that counts how much each turn differs from the last, in place of the turn itself."""
    cdef Trace trace
    cdef double turning = 0, before = 0, turn, ax, ay, bx, by
    cdef int i
    take_trace(line, &trace)
    for i in range(1, SEGMENTS):
        ax, ay = trace.x[i] - trace.x[i - 1], trace.y[i] - trace.y[i - 1]
        bx, by = trace.x[i + 1] - trace.x[i], trace.y[i + 1] - trace.y[i]
        turn = atan2(ax * by - ay * bx, ax * bx + ay * by)
        turning, before = turning + (1 - changes) * fabs(turn) + changes * fabs(turn - before), turn
    return turning


cdef inline bint join_and_judge(Ink* ink, Work* work, Intricacy* found) noexcept nogil:
    """Make the ink one stroke."""
    cdef const Polyline* line = &work.elastic.readings[0].line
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
    cdef int table
    if not (reserve(&known.entries, (catalog.templates + 1) * sizeof(Entry)) and join_and_judge(ink, work, &found)):
        return False
    if not (found.tap or found.line):
        found.turning = turning_of(&work.elastic.readings[0].line, CHANGES)
        if not (
            add_rows(catalog, name, ink, allowed, work)
            and add_prefixes(catalog, RowHead(catalog.templates, name), ink, allowed, work)
        ):
            for table in range(TABLE_COUNT):
                drop_rows_from(&catalog.tables[table], catalog.templates)
            return False
        if allowed.stretch:  # which can open a glyph further, but not a closed one
            found.openness *= 2
        known.most_turning = max(known.most_turning, found.turning)
        known.most_openness = max(known.most_openness, min(found.openness + OPENNESS_MARGIN, STRAIGHT))
    entry_of(known, catalog.templates)[0] = Entry(name, found.turning)
    catalog.templates, catalog.names = catalog.templates + 1, max(catalog.names, name + 1)
    return True
