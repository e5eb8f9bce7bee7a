# What parsing knows: the symbols that a formula may have, and the models of their order and of how they lie.

from ..text.symbols.dense cimport Network
from ..text.symbols.symbols cimport Symbols

cdef enum Role:  # how a symbol lies on its row; text/_notation.py has the same order
    SMALL_LETTER, ASCENDING, DESCENDING, CAPITAL_LETTER, NUMERAL, LONG_LETTER, CLOSING_BRACKET, OPENING_BRACKET,
    SIGN, FLAT_SIGN, LOW_MARK, MIDDLE_DOT, PRIME, FRACTION, ROOT, SUM, INTEGRAL, LIMIT, ROLES

cdef enum Relation:  # of a symbol to an earlier one; the first three are the slots for the earlier one's rows
    UPPER, LOWER, INSIDE, RIGHT, APART, RELATIONS

cdef enum Context:  # of the language model; those before these begin a row in each slot
    IN_ROW = RIGHT, IN_SCRIPT, CONTEXTS

cdef enum:
    MOST_ENTRIES = 128  # symbols in the language model
    MOST_FRAGMENTS = 32  # letters, alone or joined up, that functions' names are written in
    LOOKALIKES = 5  # labels that count for a fragment
    LONGEST_SPELLING = 3


cdef struct Term:  # a symbol that a formula may have
    int label  # of its form, or -1 if it is only spelled
    int entry  # in the language model
    int role
    int slots  # a bit for each that it may have a row in
    int bracket  # from 1 to 7 for each kind, or 0


cdef struct Spelling:
    int term, length
    int[LONGEST_SPELLING] fragments


cdef struct Grammar:
    Symbols symbols
    Network relation
    const Term* terms
    const Spelling* spellings
    int term_count, spelling_count
    int[MOST_FRAGMENTS][LOOKALIKES] fragments  # each one's own label and then others, or -1; the first is the dash
    const float* costs  # [CONTEXTS][edge + 1][edge + 1]
    int edge  # the entry for a row's start or end


cdef inline float language_cost(const Grammar* grammar, int context, int before, int entry) noexcept nogil:
    return grammar.costs[(context * (grammar.edge + 1) + before) * (grammar.edge + 1) + entry]


cdef inline float prior_cost(const Grammar* grammar, int term) noexcept nogil:
    """Return the cost of a symbol in no context. The table keeps it where the edge would have an upper row."""
    return language_cost(grammar, UPPER, grammar.edge, grammar.terms[term].entry)
