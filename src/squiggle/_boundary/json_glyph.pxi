# Packing a glyph straight from its JSON, with no object for each number. Only the plain form is read: strokes of
# [x, y] pairs. Anything else is left to Python's parser, which can also say what is wrong with it.
# Takes `pack_ink` from packed.pxi, MAX_POINTS from glyph.pxi, and the workspaces and `require` from lending.pxi.
#
# `text` points to the place that has been reached. Bytes end in a zero, which stops every step here.

from cpython.conversion cimport PyOS_string_to_double
from libc.math cimport isfinite

from ._kernels.common.affine cimport Point
from ._kernels.ink.points cimport Ink, add_point, clear_ink, reserve_ink

cdef enum:
    EXACT_DIGITS = 15  # a double holds as many exactly, so one division by a power of ten rounds correctly


cdef inline void skip_spaces(const char** text) noexcept:
    while text[0][0] in b" \n\r\t":
        text[0] += 1


cdef inline bint skip_mark(const char** text, char mark) noexcept:
    skip_spaces(text)
    cdef bint found = text[0][0] == mark
    text[0] += found
    return found


cdef inline Py_ssize_t parse_digits(const char** text, double* value, double* scale) noexcept:
    """Append them to `value`, multiply `scale` by ten for each, and return how many there were."""
    cdef const char* first = text[0]
    while c"0" <= text[0][0] <= c"9":
        value[0], scale[0] = value[0] * 10 + (text[0][0] - c"0"), scale[0] * 10
        text[0] += 1
    return text[0] - first


cdef inline bint parse_number(const char** text, double* number) except -1:
    cdef bint negative = skip_mark(text, c"-")
    cdef const char* first = text[0]
    cdef double digits = 0, scale = 1
    cdef Py_ssize_t whole = parse_digits(text, &digits, &scale), decimals = 0
    if whole == 0 or (whole > 1 and first[0] == c"0"):
        return False
    scale = 1
    if text[0][0] == c".":
        text[0] += 1
        decimals = parse_digits(text, &digits, &scale)
        if decimals == 0:
            return False
    if whole + decimals > EXACT_DIGITS or text[0][0] in b"eE":
        number[0] = PyOS_string_to_double(first - negative, <char**>text, NULL)
        return isfinite(number[0])
    number[0] = -digits / scale if negative and (digits or decimals) else digits / scale  # "-0" is the integer 0
    return True


cdef inline bint parse_stroke(const char** text, Ink* ink) except -1:
    cdef int first = ink.count
    cdef Point p
    while skip_mark(text, c"[" if ink.count == first else c","):
        if ink.count == MAX_POINTS or not (
            skip_mark(text, c"[") and parse_number(text, &p.x) and skip_mark(text, c",") and parse_number(text, &p.y)
            and skip_mark(text, c"]")
        ):
            return False
        require(reserve_ink(ink, 1))
        add_point(ink, p, ink.count > first)
    return ink.count > first and skip_mark(text, c"]")


cdef inline bint parse_strokes(const char** text, Ink* ink) except -1:
    clear_ink(ink)
    while skip_mark(text, c"," if ink.strokes else c"["):
        if not parse_stroke(text, ink):
            return False
    return ink.strokes and skip_mark(text, c"]")


def pack_json_glyph(bytes data not None, Py_ssize_t start):
    """The glyph whose JSON begins at `start`, and where that ends; or None if it is not in the plain form."""
    if not 0 <= start <= len(data):
        raise IndexError("start is outside the data")
    cdef Workspace workspace = borrow_workspace()
    cdef const char* text = <const char*>data + start
    found = None
    if parse_strokes(&text, &workspace.ink):
        found = pack_ink(&workspace.ink), text - <const char*>data
    return_workspace(workspace)
    return found
