# Candidates of several groups: a function's name, in pieces, and a root or a fraction's bar that was lengthened.

from libc.math cimport expf, fabs, logf
from libc.string cimport memcmp

from ..common.affine cimport Point, point
from ..common.box cimport around, middle_of, overlap_of
from ..text.constants cimport WINDOW
from ..text.strokes cimport POINTS, Line, Stroke
from .candidates cimport Candidate, Candidates, Piece
from .constants cimport LENGTHENING_COST, LENGTHENING_GAP, SPELLING_BONUS, SPELLING_GAP, SPELLING_LIMIT
from .grammar cimport FRACTION, ROOT, Grammar, Spelling
from .stroke_sets cimport StrokeSet, add_strokes, has_stroke, share_a_stroke


cdef struct Compounding:
    const Line* line
    const Piece* pieces  # by their first strokes
    int piece_count
    Candidates* out
    int first, end  # the room for compounds in `out.found`


cdef inline Candidate joined(const Candidate* start, const Candidate* more, float chance, float cost) noexcept nogil:
    cdef Candidate both = start[0]
    add_strokes(&both.strokes, &more.strokes)
    both.box, both.size = around(both.box, more.box), both.size + more.size
    both.first, both.last = min(both.first, more.first), max(both.last, more.last)
    both.cost, both.chance = both.cost + more.cost - logf(chance) + cost, min(both.chance, chance)
    return both


cdef inline void add_compound(Compounding* job, const Candidate* compound) noexcept nogil:
    """Two ways to one reading would be rivals in its score, so only the cheaper is kept."""
    cdef Candidate* found = <Candidate*>job.out.found.data
    cdef int at = job.first
    while at < job.out.count and (
        found[at].term != compound.term or memcmp(&found[at].strokes, &compound.strokes, sizeof(StrokeSet))
    ):
        at += 1
    if at < job.end and (at == job.out.count or compound.cost < found[at].cost):
        found[at] = compound[0]
        found[at].ink, job.out.count = job.piece_count + at, max(job.out.count, at + 1)


cdef inline void spell_on(
    Compounding* job, const Spelling* spelling, int done, int before, const Candidate* start, float chance
) noexcept nogil:
    """`start` has the first `done` fragments, with this chance, and the last of them is the piece `before`."""
    if done == spelling.length:
        add_compound(job, start)
        return
    cdef const Candidate* last = &job.pieces[before].whole
    cdef const Candidate* piece
    cdef Candidate longer
    cdef Point overlap
    cdef float own
    cdef int i
    for i in range(before + 1, job.piece_count):
        piece, own = &job.pieces[i].whole, job.pieces[i].chances[spelling.fragments[done]]
        if piece.first > last.first + WINDOW or job.out.count == job.end:
            break
        overlap = overlap_of(last.box, piece.box)
        if (
            chance * own > expf(-SPELLING_LIMIT) and not share_a_stroke(&start.strokes, &piece.strokes)
            and middle_of(piece.box).x > middle_of(last.box).x and -overlap.x < SPELLING_GAP * job.line.height
            and -overlap.y < LENGTHENING_GAP * job.line.height
        ):
            longer = joined(start, piece, own, -SPELLING_BONUS)
            spell_on(job, spelling, done + 1, i, &longer, chance * own)


cdef inline void spell_names(const Grammar* grammar, Compounding* job) noexcept nogil:
    cdef Candidate start
    cdef float chance
    cdef int number, i
    for i in range(job.piece_count):
        for number in range(grammar.spelling_count):
            chance = job.pieces[i].chances[grammar.spellings[number].fragments[0]]
            if chance > expf(-SPELLING_LIMIT):
                start = job.pieces[i].whole
                start.term, start.cost, start.chance = grammar.spellings[number].term, start.cost - logf(chance), chance
                spell_on(job, grammar.spellings + number, 1, i, &start, chance)


cdef inline Point end_of(const Line* line, const Candidate* candidate, int side) noexcept nogil:
    """Return its leftmost point for a `side` of -1, and its rightmost for 1."""
    cdef Point end = middle_of(candidate.box)
    cdef const Stroke* stroke
    cdef int place, i
    for place in range(candidate.first, candidate.last + 1):
        stroke = line.strokes + place
        for i in range(POINTS if has_stroke(&candidate.strokes, place) else 0):
            if side * (stroke.origin.x + stroke.x[i] - end.x) > 0:
                end = point(stroke.origin.x + stroke.x[i], stroke.origin.y + stroke.y[i])
    return end


cdef inline void lengthen_bars(const Grammar* grammar, Compounding* job) noexcept nogil:
    """A lengthened bar is tried in its turn, so it may be lengthened again."""
    cdef const Candidate* bar
    cdef const Candidate* dash
    cdef Candidate longer
    cdef double reach = LENGTHENING_GAP * job.line.height
    cdef float chance
    cdef int number = 0, i
    while number < job.out.count < job.end:
        bar, number = <Candidate*>job.out.found.data + number, number + 1
        if grammar.terms[bar.term].role not in (FRACTION, ROOT) or bar.cost > SPELLING_LIMIT:
            continue
        for i in range(job.piece_count):
            # A dash that touches a bar looks like a part of a symbol, so its chance of being a whole one is left out.
            dash, chance = &job.pieces[i].whole, job.pieces[i].chances[0] / job.pieces[i].whole.chance
            if (
                dash.size == 1 and chance > expf(-SPELLING_LIMIT) and dash.first > bar.last
                and dash.box.low.x < bar.box.high.x + reach < dash.box.high.x
                and fabs(end_of(job.line, dash, -1).y - end_of(job.line, bar, 1).y) < reach
            ):
                longer = joined(bar, dash, chance, LENGTHENING_COST - dash.cost)
                add_compound(job, &longer)
