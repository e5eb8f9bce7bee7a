# What it costs for one text to follow another: the habits of print and of sums, and a little of English spelling.

from .constants cimport (
    BRACKET_PRICE, CAPITALS_PRICE, CASE_PRICE, CHANGE_PRICE, DEEPEST, DIGIT_PRICE, LONE_PRICE, MIXED_PRICE,
    OPERAND_PRICE, RARE_PAIR_PRICE, RARE_PRICE, SIGN_PRICE, SPACE_PRICE, SPACING_PRICE, SUM_SIGN_PRICE,
    UNUSUAL_PAIR_PRICE,
)
from .model cimport CAPITAL, CASELESS, CLOSING, DIGIT, EDGE, OPENING, OPERATOR, SMALL, Followers, Label, Model

cdef enum:
    NOTHING = -1  # the kind before a line's first character
    CAPITALS = OPERATOR + 1  # the style after two or more


cdef struct Context:
    int kind  # of the last character
    int style  # the kind of the last letter or digit, or CAPITALS
    int depth  # of open brackets
    bint lone  # whether the last character began a word, and is none by itself
    Followers followers  # of the last character


cdef inline Context line_start() noexcept nogil:
    return Context(NOTHING, NOTHING, 0, False, Followers(-1, 0, 0))


cdef inline bint same_context(Context a, Context b) noexcept nogil:
    return (
        a.followers.letter == b.followers.letter and a.kind == b.kind and a.style == b.style and a.depth == b.depth
        and a.lone == b.lone
    )


cdef inline bint is_sign(int kind) noexcept nogil:
    return OPENING <= kind <= OPERATOR


cdef inline float inner_price(int style, int kind) noexcept nogil:
    """Price a letter or a digit straight after another."""
    if style == CASELESS or kind == CASELESS:
        return 0
    if (style == DIGIT) != (kind == DIGIT):
        return MIXED_PRICE
    if kind == CAPITAL:
        return CASE_PRICE if style == SMALL else CAPITALS_PRICE if style == CAPITAL else 0
    return CASE_PRICE if style == CAPITALS else 0


cdef inline float initial_price(int style, int kind) noexcept nogil:
    """Price a letter or a digit that follows a space, a sign or nothing."""
    if style == CASELESS or kind == CASELESS:
        return 0
    if kind == DIGIT:
        return 0 if style == DIGIT else CHANGE_PRICE / 2 if style == NOTHING else CHANGE_PRICE
    if kind == CAPITAL:
        return 0 if style == CAPITALS else CHANGE_PRICE / 2 if style == NOTHING or style == CAPITAL else CHANGE_PRICE
    return CHANGE_PRICE if style == CAPITALS or style == DIGIT else 0


cdef inline float spacing_price(Context before, int kind, bint spaced) noexcept nogil:
    if spaced:
        return SPACE_PRICE + (SPACING_PRICE if kind == CLOSING or before.kind == OPENING else 0)
    if kind == OPENING:
        return SPACING_PRICE if before.kind == SMALL or before.kind == CAPITAL else 0
    if kind == SMALL or kind == CAPITAL:
        return SPACING_PRICE if before.kind == CLOSING or before.kind == OPERATOR else 0
    return 0


cdef inline float pair_price(const Followers* followers, int letter) noexcept nogil:
    if followers.letter < 0 or followers.often >> letter & 1:
        return 0
    return UNUSUAL_PAIR_PRICE if followers.possible >> letter & 1 else RARE_PAIR_PRICE


cdef inline float word_end_price(Context before) noexcept nogil:
    return LONE_PRICE if before.lone else pair_price(&before.followers, EDGE)


cdef inline float spelling_price(const Model* model, Context before, const Label* label, bint spaced) noexcept nogil:
    cdef int letter = label.followers.letter
    if letter < 0:
        return word_end_price(before) if spaced else pair_price(&before.followers, EDGE)
    if spaced or before.followers.letter < 0:
        return word_end_price(before) + pair_price(&model.initials, letter)
    if before.lone and not before.followers.often >> letter & 1:  # few pairs begin a word, so "lt" is "It"
        return max(pair_price(&before.followers, letter), RARE_PAIR_PRICE)
    return pair_price(&before.followers, letter)


cdef inline bint lacks_operand(Context before) noexcept nogil:
    return before.kind == OPENING or before.kind == OPERATOR


cdef inline float sign_price(Context before, const Label* label) noexcept nogil:
    cdef float price = SUM_SIGN_PRICE if before.style == DIGIT else SIGN_PRICE
    if label.rare and before.style != DIGIT and before.style != NOTHING:
        price += RARE_PRICE
    if label.kind == CLOSING or label.kind == OPERATOR:  # a line may begin with one, if it goes on from the last
        price += OPERAND_PRICE if lacks_operand(before) else OPERAND_PRICE / 3 if before.kind == NOTHING else 0
    if label.nesting > 0 and before.kind == DIGIT:
        price += OPERAND_PRICE / 2
    return price + (BRACKET_PRICE if before.depth + label.nesting < 0 else 0)


cdef inline float price_of(const Model* model, Context before, const Label* label, bint spaced) noexcept nogil:
    cdef float price = spacing_price(before, label.kind, spaced) + spelling_price(model, before, label, spaced)
    if is_sign(label.kind):
        return price + sign_price(before, label)
    if label.kind == DIGIT:
        price += DIGIT_PRICE
    if spaced or before.kind == NOTHING or is_sign(before.kind):
        return price + initial_price(before.style, label.kind)
    return price + inner_price(before.style, label.kind)


cdef inline float line_end_price(Context before) noexcept nogil:
    cdef bint unfinished = lacks_operand(before) and before.style != NOTHING
    return word_end_price(before) + BRACKET_PRICE * before.depth + (OPERAND_PRICE / 2 if unfinished else 0)


cdef inline Context context_after(Context before, const Label* label, bint spaced) noexcept nogil:
    cdef int style = before.style if is_sign(label.kind) else label.kind
    if label.kind == CAPITAL and (before.style == CAPITALS or (before.kind == CAPITAL and not spaced)):
        style = CAPITAL if spaced else CAPITALS
    return Context(
        label.kind, style, min(max(before.depth + label.nesting, 0), <int>DEEPEST),
        (spaced or before.kind == NOTHING) and not label.stands_alone, label.followers,
    )
