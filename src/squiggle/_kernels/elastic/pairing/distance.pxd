# The distance between two glyphs whose strokes are paired, in any order and direction.
#
# Each stroke of the glyph with fewer gets a partner. One that is left over gets a penalty, so the number of like
# features counts. The penalty is less if the stroke can be joined to the one before or after it, and their partner is
# like the two together.

from libc.math cimport sqrtf

from ...common.assignment cimport NOBODY, Assignment, assign
from ...common.lanes cimport MAX_LANES
from ..constants cimport EXTRA_PENALTY, JOIN_PENALTY, LEFT_OVER_PENALTY, MISSING_PENALTY
from .forms cimport Forms, compare_forms, take_forms
from .samples cimport Samples, add_joined, copy_stroke


cdef struct Side:
    Samples samples
    Forms forms


cdef struct Pairer:  # The memory for one comparison. Zeroed, it is ready.
    Side g, h  # the input and the template, in one frame
    Side joined
    Assignment pairs  # a row for each stroke of the side that has fewer


cdef inline void find_pairs(const Forms* fewer, const Forms* more, Assignment* pairs) noexcept nogil:
    cdef int row
    pairs.rows, pairs.columns = fewer.count, more.count
    for row in range(fewer.count):
        compare_forms(fewer, row, more, pairs.costs[row])
    assign(pairs)


cdef inline float place_left_over(Pairer* w, const Side* fewer, Side* more, int stroke, float penalty) noexcept nogil:
    """Join the stroke to a neighbour if that costs less than the penalty for leaving it out. Return what is due."""
    cdef Assignment* pairs = &w.pairs
    cdef float[MAX_LANES] costs
    cdef float least = penalty, total
    cdef int[2] rows
    cdef int best = NOBODY, neighbour, row, i
    w.joined.samples.count = 0
    for neighbour in range(stroke - 1, stroke + 2, 2):
        if 0 <= neighbour < pairs.columns and pairs.row_of[neighbour] != NOBODY:
            rows[w.joined.samples.count] = pairs.row_of[neighbour]
            i = pairs.column_of[pairs.row_of[neighbour]]  # which holds all that has been joined to the neighbour
            add_joined(&more.samples, min(i, stroke), max(i, stroke), &w.joined.samples)
    take_forms(&w.joined.samples, &w.joined.forms)
    for i in range(w.joined.samples.count):
        row = rows[i]
        compare_forms(&fewer.forms, row, &w.joined.forms, costs)
        total = costs[i] - pairs.costs[row][pairs.column_of[row]] + JOIN_PENALTY
        if total < least:
            least, best, pairs.costs[row][stroke] = total, i, costs[i]
    if best == NOBODY:
        return penalty
    pairs.row_of[stroke], pairs.column_of[rows[best]] = rows[best], stroke
    copy_stroke(&w.joined.samples, best, &more.samples, stroke)
    return JOIN_PENALTY


cdef inline float paired_distance(Pairer* w) noexcept nogil:
    """Return the RMS distance between partners, plus the penalties. It spoils the two sides' samples."""
    cdef bint extra = w.g.samples.count > w.h.samples.count
    cdef Side* fewer = &w.h if extra else &w.g
    cdef Side* more = &w.g if extra else &w.h
    cdef float squares = 0, penalties = 0, penalty, cost
    cdef int i
    take_forms(&w.g.samples, &w.g.forms)
    take_forms(&w.h.samples, &w.h.forms)
    find_pairs(&fewer.forms, &more.forms, &w.pairs)
    for i in range(w.pairs.columns):
        if w.pairs.row_of[i] == NOBODY:
            penalty = (EXTRA_PENALTY if extra else MISSING_PENALTY) + LEFT_OVER_PENALTY * more.forms.radius[i]
            penalties += place_left_over(w, fewer, more, i, penalty)
    for i in range(w.pairs.rows):
        cost = w.pairs.costs[i][w.pairs.column_of[i]]
        squares += cost * cost
    return sqrtf(squares / w.pairs.rows) + penalties / sqrtf(w.pairs.columns)
