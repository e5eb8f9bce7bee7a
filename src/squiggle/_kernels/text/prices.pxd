# What it costs for one text to follow another. These are the habits of print, and no language's spelling.

from .constants cimport (
    CAPITALS_PRICE, CASE_PRICE, CHANGE_PRICE, DIGIT_REFUND, LONE_PRICE, MIXED_PRICE, RARE_PRICE, SIGN_PRICE,
    SPACING_PRICE,
)
from .model cimport CAPITAL, CASELESS, CLOSING, DIGIT, OPENING, OPERATOR, SMALL, Label

cdef enum:
    NOTHING = -1  # the kind before a line's first character
    CAPITALS = OPERATOR + 1  # the style after two or more


cdef struct Context:
    int kind  # of the last character
    int style  # the kind of the last letter or digit, or CAPITALS
    bint lone  # whether the last character began a word, and is none by itself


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
        return 0 if style == DIGIT else CHANGE_PRICE + DIGIT_REFUND
    if kind == CAPITAL:
        return 0 if style == CAPITALS else CHANGE_PRICE / 2 if style == NOTHING or style == CAPITAL else CHANGE_PRICE
    return CHANGE_PRICE if style == CAPITALS or style == DIGIT else 0


cdef inline float spacing_price(Context before, int kind, bint spaced) noexcept nogil:
    if spaced:
        return SPACING_PRICE if kind == CLOSING or before.kind == OPENING else 0
    if before.kind == NOTHING:
        return SPACING_PRICE if kind == CLOSING else 0
    if kind == OPENING:
        return SPACING_PRICE if before.kind == SMALL or before.kind == CAPITAL else 0
    if kind == SMALL or kind == CAPITAL:
        return SPACING_PRICE if before.kind == CLOSING or before.kind == OPERATOR else 0
    return 0


cdef inline float ending_price(Context before) noexcept nogil:
    return LONE_PRICE if before.lone else 0


cdef inline float price_of(Context before, const Label* label, bint spaced) noexcept nogil:
    cdef int kind = label.kind
    cdef float price = spacing_price(before, kind, spaced) + (ending_price(before) if spaced else 0)
    if is_sign(kind):
        return price + (SIGN_PRICE / 2 if before.style == DIGIT else SIGN_PRICE) + RARE_PRICE * label.rare
    price += RARE_PRICE * label.rare - (DIGIT_REFUND if kind == DIGIT else 0)
    if spaced or before.kind == NOTHING or is_sign(before.kind):
        return price + initial_price(before.style, kind)
    return price + inner_price(before.style, kind)


cdef inline Context context_after(Context before, const Label* label, bint spaced) noexcept nogil:
    cdef int style = before.style if is_sign(label.kind) else label.kind
    if label.kind == CAPITAL and (before.style == CAPITALS or (before.kind == CAPITAL and not spaced)):
        style = CAPITAL if spaced else CAPITALS
    return Context(label.kind, style, (spaced or before.kind == NOTHING) and not label.stands_alone)
