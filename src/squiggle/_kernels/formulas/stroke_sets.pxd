# A set of a formula's strokes, by their places from left to right.

from libc.stdint cimport uint64_t

from .constants cimport FORMULA_STROKES

cdef enum:
    SET_WORDS = FORMULA_STROKES // 64


cdef struct StrokeSet:
    uint64_t[SET_WORDS] words


cdef inline bint has_stroke(const StrokeSet* strokes, int place) noexcept nogil:
    return strokes.words[place >> 6] >> (place & 63) & 1


cdef inline void add_stroke(StrokeSet* strokes, int place) noexcept nogil:
    strokes.words[place >> 6] |= (<uint64_t>1) << (place & 63)


cdef inline void add_strokes(StrokeSet* strokes, const StrokeSet* more) noexcept nogil:
    cdef int i
    for i in range(SET_WORDS):
        strokes.words[i] |= more.words[i]


cdef inline bint share_a_stroke(const StrokeSet* a, const StrokeSet* b) noexcept nogil:
    cdef uint64_t shared = 0
    cdef int i
    for i in range(SET_WORDS):
        shared |= a.words[i] & b.words[i]
    return shared != 0
