# Guessing stroke by stroke: the input against as many of the first strokes of each template that has many.
# A function that returns False ran out of memory.

from ...common.affine cimport Affine, compose, inverse
from ...common.buffer cimport reserve
from ...common.shortlist cimport close_costs, close_shortlist, offer_rows, open_shortlist, slots_of
from ...common.table cimport BLOCK, Table, head_of
from ...ink.polyline cimport Polyline
from ..constants cimport MANY_STROKES, STROKE_SLACK, STROKE_SQUARING
from ..index.tables cimport MANY_STROKED_ONES, Index, StrokesRow, packed_in, rows_in, strokes_table
from ..pairing.clearances cimport find_clearances
from ..pairing.distance cimport Pairer, paired_distance
from ..pairing.samples cimport MOST_PAIRED, Samples, cut_short, unpack_samples
from ..pairing.scan cimport scan_ends
from ..penalties cimport beginning_factor
from .candidates cimport Candidate, enter
from .context cimport Pass
from .pairings cimport PairingMemory, Pairings, memory_of, put_in_frame
from .totals cimport beginning_total


cdef inline float length_of(const Samples* s, int count) noexcept nogil:
    """Return the length of the first strokes."""
    cdef float total = 1e-6
    cdef int i
    for i in range(count):
        total += s.length[i]
    return total


cdef inline float cut_as_drawn(const Samples* drawn, Samples* h) noexcept nogil:
    """Keep as many of the template's strokes as were drawn, and return the share of its length that is kept.

    The last stroke is shortened if the pen is clearly still drawing it.
    """
    cdef int last = drawn.count - 1
    cdef float whole = length_of(h, h.count)
    cdef float reach = STROKE_SLACK * drawn.length[last] * length_of(h, last) / length_of(drawn, last)
    if last and reach < h.length[last]:
        cut_short(h, last, reach / h.length[last])
    h.count = drawn.count
    return length_of(h, h.count) / whole


cdef inline bint enter_beginning(PairingMemory* m, const Pass* p, const StrokesRow* row, int strokes) noexcept nogil:
    cdef Pairer* w = &m.pairer
    unpack_samples(packed_in(row), strokes, &w.h.samples)
    cdef float progress = cut_as_drawn(&m.drawn, &w.h.samples)
    if progress >= 1:
        return True
    find_clearances(&w.h.samples)
    cdef Affine from_input = compose(put_in_frame(&m.drawn, STROKE_SQUARING, &w.g.samples), m.to_drawn)
    cdef Affine from_template = compose(put_in_frame(&w.h.samples, STROKE_SQUARING, &w.h.samples), row.to_samples)
    cdef double distance = beginning_total(&row.head, paired_distance(w), m.drawn.count, strokes, progress)
    cdef Affine map = compose(inverse(from_input), from_template)
    return enter(p.candidates, Candidate(row.head.template, row.head.name, distance, progress, map))


cdef inline bint shortlist_beginnings(Pairings* s, const Pass* p, int fewest, int size, bint by_name) noexcept nogil:
    """Shortlist templates by their first strokes' endpoints.

    Row numbers run on through the tables, beginning with the table of templates that have the `fewest` strokes.
    """
    cdef const Samples* drawn = &memory_of(s).drawn
    cdef const Table* table
    cdef int first = 0, strokes
    if not open_shortlist(&s.shortlist, size, p.index.names):
        return False
    for strokes in range(fewest, MOST_PAIRED + 1):
        table = strokes_table(p.index, strokes)
        if table.rows == 0:
            continue
        if not reserve(&s.costs, (table.rows + BLOCK) * sizeof(float)):
            return False
        scan_ends(table, drawn, drawn.count > 1, beginning_factor(drawn.count, strokes), <float*>s.costs.data)
        close_costs(<float*>s.costs.data, table.rows)
        offer_rows(&s.shortlist, <float*>s.costs.data, table, first, by_name)
        first += table.rows
    close_shortlist(&s.shortlist)
    return True


cdef inline bint enter_beginnings(Pairings* s, const Pass* p, int size, bint by_name) noexcept nogil:
    """Enter twice `size` beginnings, as their scan is rough. The input's strokes must have been sampled."""
    cdef const Table* table
    cdef int fewest = max(p.views.line.strokes, <int>MANY_STROKES), strokes, row, i
    if not shortlist_beginnings(s, p, fewest, 2 * size, by_name):
        return False
    for i in range(s.shortlist.count):
        strokes, row = fewest, slots_of(&s.shortlist)[i].row
        while row >= strokes_table(p.index, strokes).rows:
            strokes, row = strokes + 1, row - strokes_table(p.index, strokes).rows
        table = strokes_table(p.index, strokes)
        if not enter_beginning(memory_of(s), p, <const StrokesRow*>head_of(table, row), strokes):
            return False
    return True


cdef inline bint may_be_begun(const Index* index, const Polyline* line) noexcept nogil:
    """Say whether the ink could be the first strokes of a template that has many."""
    return rows_in(index, MANY_STROKED_ONES) > 0 and line.strokes <= MOST_PAIRED
