# The language model: the cost of each label after the text before it.
# Words are weighed by their spelling. Case, signs, spaces and brackets are weighed by the kinds of their neighbours.

from ..constants cimport (
    BRACKET_COST, CAPITALS_COST, CAPITAL_COST, CASE_COST, DEEPEST, EMPTY_COST, LANGUAGE_WEIGHT, LETTER_BONUS,
    MIXED_COST, OPERAND_COST, RARE_COST, SIGN_COST, SPACED_COST, SPACE_COST, SPACING_COST, STOP_COST, SUM_SIGN_COST,
    WORD_BONUS,
)
from .labels cimport APOSTROPHE, CAPITAL, CASELESS, CLOSING, DIGIT, EDGE, OPENING, OPERATOR, SMALL, STOP, Label
from .lexicon cimport NO_WORD, extended, prefix_chance
from .spelling cimport Spelling, Vocabulary, new_spelling, prefix_cost, spell, whole_word_cost


cdef struct Context:  # all that matters of the text so far
    Spelling word
    float charged  # the part of that word's cost that has been counted
    int before  # the built-in word before it
    int kind  # of the last label
    int cased  # the kind of the last letter or digit, in this word or an earlier one, or EDGE
    int capitals  # in a row up to there
    int depth  # of open brackets


cdef inline Context line_start(const Vocabulary* words) noexcept nogil:
    return Context(new_spelling(words), 0, NO_WORD, EDGE, EDGE, 0, 0)


cdef inline float end_word(const Vocabulary* words, Context* context) noexcept nogil:
    """Return the rest of the cost of the word under way, if there is one."""
    cdef float cost = 0
    if context.word.length:
        cost = whole_word_cost(words, &context.word, context.before, &context.before)
        cost = LANGUAGE_WEIGHT * (cost - context.charged) - WORD_BONUS
    context.word, context.charged = new_spelling(words), 0
    return cost


cdef inline float case_cost(const Context* context, int kind) noexcept nogil:
    if not context.word.length:
        if context.kind == CLOSING or (context.kind == STOP and not (kind == DIGIT == context.cased)):
            return SPACING_COST
        return CAPITAL_COST if kind == CAPITAL and context.capitals < 2 else 0
    if CASELESS in (kind, context.kind):
        return 0
    if (kind == DIGIT) != (context.kind == DIGIT):
        return MIXED_COST
    if kind == CAPITAL:
        return CASE_COST if context.kind == SMALL else CAPITALS_COST if context.capitals == 1 else 0
    return CASE_COST if kind == SMALL and context.capitals > 1 and context.word.length > 1 else 0


cdef inline float letter_cost(const Vocabulary* words, Context* context, const Label* label) noexcept nogil:
    cdef float cost = case_cost(context, label.kind) - LETTER_BONUS - LANGUAGE_WEIGHT * context.charged
    spell(words, &context.word, label, context.cased == DIGIT)
    context.charged, context.cased = prefix_cost(words, &context.word), label.kind
    context.capitals = min(context.capitals + 1, 2) if label.kind == CAPITAL else 0
    return cost + LANGUAGE_WEIGHT * context.charged


cdef inline float sign_cost(Context* context, const Label* label) noexcept nogil:
    cdef float cost = STOP_COST if label.kind == STOP else SIGN_COST + RARE_COST * label.rare
    cdef bint follows = label.kind == STOP or label.kind == CLOSING
    if context.cased == DIGIT and label.kind != APOSTROPHE and not (label.rare and label.kind != OPERATOR):
        cost = min(cost, SUM_SIGN_COST)
    if context.kind == EDGE and follows:
        cost += SPACED_COST
    elif context.kind <= CAPITAL and label.kind == OPENING:
        cost += SPACING_COST
    elif context.kind in (OPENING, OPERATOR) and (follows or label.kind == OPERATOR):
        cost += OPERAND_COST
    if label.nesting < 0 and not context.depth:
        cost += BRACKET_COST
    context.depth = min(max(context.depth + label.nesting, 0), <int>DEEPEST)
    return cost


cdef inline void start_ending(const Vocabulary* words, Context* context) noexcept nogil:
    """After an apostrophe in a word, expect one of the built-in list's endings, such as 's, or any other word."""
    context.word.built_in = extended(&words.built_in, context.word.built_in, ord("'"))
    if prefix_chance(&words.built_in, context.word.built_in) == 0:
        context.word = new_spelling(words)


cdef inline float follow(const Vocabulary* words, Context* context, const Label* label) noexcept nogil:
    """Add the label to the context, and return its cost."""
    cdef float cost
    if label.kind <= CASELESS:
        cost = letter_cost(words, context, label)
    elif label.kind == EDGE:
        cost = end_word(words, context) + SPACE_COST
        cost += EMPTY_COST if context.kind == EDGE else SPACED_COST if context.kind == OPENING else 0
    else:
        cost = end_word(words, context) + sign_cost(context, label)
        if label.kind == APOSTROPHE and context.kind <= CAPITAL:
            start_ending(words, context)
        else:
            context.before = NO_WORD
    context.kind = label.kind
    return cost


cdef inline float ending_cost(const Vocabulary* words, Context context, bint ends_line) noexcept nogil:
    cdef float cost = end_word(words, &context) + (EMPTY_COST if context.kind == EDGE else 0)
    return cost + BRACKET_COST * context.depth * ends_line
