# The symbols that a formula's strokes may be: each proposed group, with each of its likeliest names.

from libc.math cimport INFINITY, logf
from libc.string cimport memset

from ..common.box cimport Box, middle_of
from ..common.buffer cimport Buffer, reserve
from ..common.sorting cimport Keyed, keep_least, sort_keyed
from ..text.constants cimport MOST_TAUGHT
from ..text.strokes cimport Line
from ..text.symbols.classifying cimport classify, label_cost
from ..text.symbols.groups cimport Group, is_member
from .constants cimport (
    CANDIDATES_EACH, CANDIDATE_WIDTH, FORMULA_STROKES, GRAMMAR_WEIGHT, GROUPING_WEIGHT, ILLEGIBLE_WEIGHT,
    LOOKALIKE_SHARE, NAMES_EACH, SYMBOL_BONUS,
)
from .grammar cimport FRACTION, LOOKALIKES, MOST_FRAGMENTS, Grammar, prior_cost
from .stroke_sets cimport StrokeSet, add_stroke, has_stroke


cdef struct Candidate:
    StrokeSet strokes
    Box box
    int first, last, size  # its strokes' least and greatest places, and their count
    int ink  # a number that it shares with the other names of its strokes
    int term
    float cost
    float chance  # by its ink alone; a compound has that of its least likely part


cdef struct Piece:  # a group, as a part of a compound
    Candidate whole  # with no name, and so the cost and the chance of being any one symbol
    float[MOST_FRAGMENTS] chances


cdef struct Candidates:  # zeroed, it is empty
    Buffer pieces  # Piece for each group
    Buffer found  # Candidate[count], as they were found
    Buffer keys
    Buffer kept  # the likeliest of them, by their first strokes
    int count
    int[FORMULA_STROKES + 1] starts  # in `kept`, for each stroke


cdef inline bint has_ink_over_or_under(const Line* line, const Candidate* bar) noexcept nogil:
    cdef int i
    for i in range(line.count):
        if bar.box.low.x < middle_of(line.strokes[i].box).x < bar.box.high.x and not has_stroke(&bar.strokes, i):
            return True
    return False


cdef inline Piece piece_of(const Grammar* grammar, const Group* group, int ink, const float* chances) noexcept nogil:
    cdef Piece piece
    cdef int i, j
    memset(&piece, 0, sizeof(Piece))
    piece.whole.box, piece.whole.first, piece.whole.ink = group.box, group.first, ink
    for i in range(group.first, group.first + MOST_TAUGHT):
        if is_member(group, i):
            add_stroke(&piece.whole.strokes, i)
            piece.whole.last, piece.whole.size = i, piece.whole.size + 1
    for i in range(grammar.symbols.label_count):
        piece.whole.chance += chances[i]
    piece.whole.cost = GROUPING_WEIGHT * group.cost - ILLEGIBLE_WEIGHT * logf(piece.whole.chance)
    for i in range(MOST_FRAGMENTS):
        for j in range(LOOKALIKES):
            if grammar.fragments[i][j] >= 0:
                piece.chances[i] += chances[grammar.fragments[i][j]] * (LOOKALIKE_SHARE if j else 1)
    return piece


cdef inline void name_group(
    const Grammar* grammar, const Line* line, const Group* group, int ink, float* scratch, Candidates* out
) noexcept nogil:
    """Note the group as piece number `ink`, and add its candidates. `scratch` has two floats for each label."""
    cdef float* odds = scratch + grammar.symbols.label_count
    cdef int strokes = classify(&grammar.symbols, line, group, scratch, odds), count = 0, label, term, i
    cdef Piece* piece = <Piece*>out.pieces.data + ink
    cdef Candidate* candidate
    cdef Keyed[NAMES_EACH] names
    piece[0] = piece_of(grammar, group, ink, scratch)
    for term in range(grammar.term_count):
        label = grammar.terms[term].label
        if label >= 0 and (grammar.terms[term].role != FRACTION or has_ink_over_or_under(line, &piece.whole)):
            count = keep_least(
                names, count, NAMES_EACH, Keyed(GRAMMAR_WEIGHT * prior_cost(grammar, term) - logf(scratch[label]), term)
            )
    for i in range(count):
        candidate, label = <Candidate*>out.found.data + out.count + i, grammar.terms[names[i].number].label
        candidate[0] = piece.whole
        candidate.term, candidate.chance = names[i].number, scratch[label]
        candidate.cost += label_cost(scratch[label], odds[label], strokes)
    out.count += count


cdef inline float estimate_of(const Grammar* grammar, const Candidate* candidate) noexcept nogil:
    return candidate.cost + GRAMMAR_WEIGHT * prior_cost(grammar, candidate.term)


cdef inline void discount(const Grammar* grammar, int strokes, Candidate* found, int count) noexcept nogil:
    """Take from each cost the least that its strokes can cost, so that parses of different strokes can be compared."""
    cdef float[FORMULA_STROKES] least
    cdef int place, i
    for place in range(strokes):
        least[place] = INFINITY
    for i in range(count):
        found[i].cost -= SYMBOL_BONUS
        for place in range(found[i].first, found[i].last + 1):
            if has_stroke(&found[i].strokes, place):
                least[place] = min(least[place], estimate_of(grammar, found + i) / found[i].size)
    for i in range(count):
        for place in range(found[i].first, found[i].last + 1):
            found[i].cost -= least[place] if has_stroke(&found[i].strokes, place) else 0


cdef inline bint keep_likeliest(const Grammar* grammar, int strokes, Candidates* candidates) noexcept nogil:
    """Fill `kept` and `starts`. Each stroke keeps a candidate of its own, so that every parse can go on."""
    if not (
        reserve(&candidates.keys, candidates.count * sizeof(Keyed))
        and reserve(&candidates.kept, min(candidates.count, strokes * (CANDIDATES_EACH + 1)) * sizeof(Candidate))
    ):
        return False
    cdef Candidate* found = <Candidate*>candidates.found.data
    cdef Keyed* keys = <Keyed*>candidates.keys.data
    cdef const Candidate* candidate
    cdef int kept = 0, start = 0, end, place, i
    cdef bint alone
    discount(grammar, strokes, found, candidates.count)
    for i in range(candidates.count):
        keys[i] = Keyed(found[i].first, i)
    sort_keyed(keys, candidates.count)
    for place in range(strokes):
        candidates.starts[place], end, alone = kept, start, False
        while end < candidates.count and keys[end].key == place:
            keys[end].key, end = estimate_of(grammar, found + keys[end].number), end + 1
        sort_keyed(keys + start, end - start)
        for i in range(start, end):
            candidate = found + keys[i].number
            if (i - start < CANDIDATES_EACH and keys[i].key < CANDIDATE_WIDTH) or (candidate.size == 1 and not alone):
                (<Candidate*>candidates.kept.data)[kept], kept = candidate[0], kept + 1
                alone = alone or candidate.size == 1
        start = end
    candidates.starts[strokes] = kept
    return True
