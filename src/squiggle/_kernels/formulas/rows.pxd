# A parse of some of a formula's strokes, and what the language model charges as its rows begin, grow and end.

from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memmove

from .candidates cimport Candidate
from .constants cimport GRAMMAR_WEIGHT, LINGER, OPEN_ROWS, UNMATCHED_COST, USUAL_MISFIT
from .grammar cimport (
    CLOSING_BRACKET, FRACTION, IN_ROW, IN_SCRIPT, MOST_ENTRIES, OPENING_BRACKET, RIGHT, ROOT, Grammar, Term,
    language_cost,
)
from .stroke_sets cimport SET_WORDS, StrokeSet

cdef enum:
    NO_SYMBOL = -1
    BRACKET_BITS = 3
    ENTRY_WORDS = MOST_ENTRIES // 64


cdef struct Row:  # Its symbols are numbers of candidates. It has no padding, so that its bytes can be hashed.
    short last, guide, owner  # the guide is its last letter or digit, which shows its size and baseline
    short context
    unsigned char depth, slot
    unsigned short filled  # a bit for each slot in which `last` has a row
    unsigned int brackets  # a stack of the kinds that are open


cdef struct Parse:
    float cost
    float doubt  # how far its relations, empty slots and unmatched brackets have cost more than is usual
    float rivals  # the chance of all the parses that were merged into it, over its own
    int previous  # the parse that it extends,
    short symbol, parent, relation  # by this candidate, in this relation to that one
    short size, first_free  # the count of strokes that it has read, and the first that it has not
    short row_count
    bint waits  # whether `symbol` was taken out of turn, so that the next must begin one of its rows
    StrokeSet strokes
    uint64_t[ENTRY_WORDS] used  # a bit for each entry of the language model
    Row[OPEN_ROWS] rows  # those that can still grow, each before those within it; the main one is first


cdef struct Sentence:  # what the numbers in a parse refer to
    const Grammar* grammar
    const Candidate* candidates
    double height


cdef inline const Term* term_of(const Sentence* sentence, int symbol) noexcept nogil:
    return sentence.grammar.terms + sentence.candidates[symbol].term


cdef inline size_t used_size(const Parse* parse) noexcept nogil:
    return sizeof(Parse) - (OPEN_ROWS - parse.row_count) * sizeof(Row)


cdef inline uint64_t outlook_of(const Parse* parse) noexcept nogil:
    """Hash what later costs depend on, so that parses with one outlook can be merged."""
    cdef uint64_t[SET_WORDS + 2 * OPEN_ROWS] words
    cdef uint64_t mixed = parse.symbol + 1 if parse.waits else 0
    cdef int i
    memcpy(words, parse.strokes.words, sizeof(StrokeSet))
    memcpy(words + SET_WORDS, parse.rows, parse.row_count * sizeof(Row))
    for i in range(SET_WORDS + 2 * parse.row_count):
        mixed = (mixed ^ mixed >> 29 ^ words[i]) * 0x9E3779B97F4A7C15ULL
    return mixed


cdef inline float order_cost(const Sentence* sentence, const Row* row, int relation, int entry) noexcept nogil:
    """Return the cost of a symbol, or of the edge, after the row's last symbol or first in one of its slots."""
    cdef int before = sentence.grammar.edge if row.last == NO_SYMBOL else term_of(sentence, row.last).entry
    cdef int context = row.context if relation == RIGHT else relation
    return GRAMMAR_WEIGHT * language_cost(sentence.grammar, context, before, entry)


cdef inline float doubt_of(float misfit) noexcept nogil:
    return max(misfit - USUAL_MISFIT, 0)


cdef inline void charge_fault(Parse* parse, float cost) noexcept nogil:
    parse.cost, parse.doubt = parse.cost + cost, parse.doubt + doubt_of(cost)


cdef inline void leave_symbol(const Sentence* sentence, const Row* row, float most, Parse* parse) noexcept nogil:
    """Charge up to `most` for each slot that the row's last symbol leaves empty."""
    cdef int empty = 0 if row.last == NO_SYMBOL else term_of(sentence, row.last).slots & ~row.filled, slot
    for slot in range(RIGHT):
        if empty >> slot & 1:
            charge_fault(parse, min(order_cost(sentence, row, slot, sentence.grammar.edge), most))


cdef inline void end_row(const Sentence* sentence, const Row* row, float most, Parse* parse) noexcept nogil:
    cdef unsigned int brackets = row.brackets
    leave_symbol(sentence, row, most, parse)
    parse.cost += order_cost(sentence, row, RIGHT, sentence.grammar.edge)
    while brackets:
        charge_fault(parse, UNMATCHED_COST)
        brackets >>= BRACKET_BITS


cdef inline void append_symbol(const Sentence* sentence, Row* row, int symbol, Parse* parse) noexcept nogil:
    cdef const Term* term = term_of(sentence, symbol)
    row.last, row.filled = symbol, 0
    if term.role < CLOSING_BRACKET:
        row.guide = symbol
    elif term.role == OPENING_BRACKET:
        row.brackets = row.brackets << BRACKET_BITS | term.bracket
    elif term.role == CLOSING_BRACKET:
        if <int>(row.brackets % (1 << BRACKET_BITS)) != term.bracket:
            charge_fault(parse, UNMATCHED_COST)
        row.brackets >>= BRACKET_BITS


cdef inline void extend_row(const Sentence* sentence, Parse* parse, int at, int symbol) noexcept nogil:
    """The rows within it end, unless the symbol starts over their ends, as it may after a wide limit."""
    cdef Row* rows = parse.rows
    cdef double left = sentence.candidates[symbol].box.low.x - LINGER * sentence.height
    cdef int kept = at + 1, end = at + 1
    while end < parse.row_count and rows[end].depth > rows[at].depth:
        if rows[end].depth == rows[at].depth + 1 and sentence.candidates[rows[end].last].box.high.x > left:
            rows[kept], kept = rows[end], kept + 1
        else:
            end_row(sentence, rows + end, INFINITY, parse)
        end += 1
    memmove(rows + kept, rows + end, (parse.row_count - end) * sizeof(Row))
    parse.row_count -= end - kept
    leave_symbol(sentence, rows + at, INFINITY, parse)
    append_symbol(sentence, rows + at, symbol, parse)


cdef inline void begin_row(const Sentence* sentence, Parse* parse, int at, int slot, int symbol) noexcept nogil:
    """Its owner is the last symbol of the row `at`. The parse has room for it."""
    cdef Row* rows = parse.rows
    cdef int owner = rows[at].last
    cdef int context = IN_ROW if term_of(sentence, owner).role in (FRACTION, ROOT) else IN_SCRIPT
    rows[at].filled |= 1 << slot
    memmove(rows + at + 2, rows + at + 1, (parse.row_count - at - 1) * sizeof(Row))
    rows[at + 1] = Row(NO_SYMBOL, NO_SYMBOL, owner, context, rows[at].depth + 1, slot, 0, 0)
    parse.row_count += 1
    append_symbol(sentence, rows + at + 1, symbol, parse)
