# Pairing the input's strokes with templates': the distance from one template, and a search for the templates whose
# strokes come in the same order.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ...common.affine cimport Affine
from ...common.buffer cimport Buffer, release, reserve_zeroed
from ...common.shortlist cimport Shortlist, close_costs, offer_rows, open_shortlist, room_for_costs, slots_of
from ...common.table cimport Table, head_of
from ...ink.polyline cimport Polyline
from ..constants cimport CLEAR_PAIRING, MANY_STROKES, STROKE_SQUARING
from ..index.tables cimport Index, PictureRow, StrokesRow, packed_in, row_of, strokes_table
from ..pairing.clearances cimport find_clearances
from ..pairing.distance cimport Pairer, paired_distance
from ..pairing.samples cimport MOST_PAIRED, Samples, frame_of, map_samples, take_samples, unpack_samples
from ..pairing.scan cimport scan_ends


cdef struct PairingMemory:
    Samples drawn  # the input's strokes, resampled
    Affine to_drawn  # from the input's pixels to those samples
    Pairer pairer


cdef struct Pairings:
    Buffer memory  # a PairingMemory, once one is needed
    bint taken  # whether `memory` holds this input's samples
    Buffer costs
    Shortlist shortlist


cdef inline void release_pairings(Pairings* s) noexcept nogil:
    release(&s.memory)
    release(&s.costs)
    release(&s.shortlist.slots)


cdef inline PairingMemory* memory_of(const Pairings* s) noexcept nogil:
    return <PairingMemory*>s.memory.data


cdef inline bint can_be_paired(const Polyline* line) noexcept nogil:
    return 1 < line.strokes <= MOST_PAIRED


cdef inline bint sample_input(Pairings* s, const Polyline* line) noexcept nogil:
    """Resample the input's strokes, unless that is done. The line has no more than MOST_PAIRED strokes."""
    if not s.taken and reserve_zeroed(&s.memory, sizeof(PairingMemory)):
        s.taken, memory_of(s).to_drawn = True, take_samples(line, &memory_of(s).drawn)
        find_clearances(&memory_of(s).drawn)
    return s.taken


cdef inline Affine put_in_frame(const Samples* s, float squaring, Samples* framed) noexcept nogil:
    cdef Affine map = frame_of(s, s.count, squaring)
    map_samples(s, map, framed)
    return map


cdef inline float strokes_distance(Pairings* s, const Index* index, const PictureRow* row, Affine pose) noexcept nogil:
    """Return the distance of the template's strokes from the input's, which have been sampled, in this pose."""
    cdef Pairer* w = &memory_of(s).pairer
    cdef float squaring = 1 if row.allowed.stretch else STROKE_SQUARING
    if row.strokes > MOST_PAIRED:
        return INFINITY
    cdef const StrokesRow* strokes = <const StrokesRow*>head_of(strokes_table(index, row.strokes), row.strokes_row)
    unpack_samples(packed_in(strokes), row.strokes, &w.h.samples)
    map_samples(&memory_of(s).drawn, pose, &w.g.samples)
    put_in_frame(&w.g.samples, squaring, &w.g.samples)
    put_in_frame(&w.h.samples, squaring, &w.h.samples)
    return paired_distance(w)


cdef inline bint find_in_order(Pairings* s, const Index* index, int most, int* rows, int* count) noexcept nogil:
    """List up to `most` templates whose strokes match the input's in order, nearest first, as rows of PICTURES."""
    cdef const Samples* drawn = &memory_of(s).drawn
    cdef const Table* table = strokes_table(index, drawn.count)
    cdef float* costs = room_for_costs(&s.costs, table)
    cdef int i
    if costs == NULL or not open_shortlist(&s.shortlist, most, 0):
        return False
    scan_ends(table, drawn, False, 1, costs)
    close_costs(costs, table.rows)
    offer_rows(&s.shortlist, costs, table, 0, False)
    count[0] = s.shortlist.count
    for i in range(s.shortlist.count):
        rows[i] = row_of(index, head_of(table, slots_of(&s.shortlist)[i].row).template)
    return True


cdef inline bint pairs_clearly(Pairings* s, const Index* index, const PictureRow* row) noexcept nogil:
    """Say whether the template is so like the input, as it stands, that no other need be looked for."""
    return row.strokes >= MANY_STROKES and strokes_distance(s, index, row, Affine(1, 0, 0, 0, 1, 0)) < CLEAR_PAIRING
