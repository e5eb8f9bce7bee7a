# Following a word through the sorted list, a letter at a time. A step is two binary searches, however long the list.

from libc.math cimport logf

from .constants cimport LETTER_REFUND, LIST_PRICE, WORD_REFUND
from .model cimport Lexicon


cdef struct Prefix:
    int low, high  # the words that begin with it; none, once it has left the list
    int length


cdef inline Prefix empty_prefix(const Lexicon* lexicon) noexcept nogil:
    return Prefix(0, lexicon.count, 0)


cdef inline int first_from(const Lexicon* lexicon, Prefix prefix, unsigned int letter) noexcept nogil:
    """Return the first of its words that goes on with this letter or a later one."""
    cdef int word, at
    while prefix.low < prefix.high:
        word = (prefix.low + prefix.high) // 2
        at = lexicon.starts[word] + prefix.length
        if at >= lexicon.starts[word + 1] or lexicon.letters[at] < letter:
            prefix.low = word + 1
        else:
            prefix.high = word
    return prefix.low


cdef inline Prefix extended(
    const Lexicon* lexicon, Prefix prefix, const unsigned int* letters, int count
) noexcept nogil:
    cdef int i
    for i in range(count):
        prefix.low = first_from(lexicon, prefix, letters[i])
        prefix.high = first_from(lexicon, prefix, letters[i] + 1)
        if prefix.low == prefix.high:
            return Prefix(0, 0, 0)
        prefix.length += 1
    return prefix


cdef inline float prefix_refund(const Lexicon* lexicon, Prefix prefix) noexcept nogil:
    """Return what it would earn if it were a word. Chance spells a short one more often, and one of a long list."""
    if not prefix.length:
        return 0
    return max(WORD_REFUND + LETTER_REFUND * prefix.length - LIST_PRICE * logf(lexicon.count), 0)


cdef inline float word_refund(const Lexicon* lexicon, Prefix prefix) noexcept nogil:
    if prefix.length and lexicon.starts[prefix.low + 1] - lexicon.starts[prefix.low] == prefix.length:
        return prefix_refund(lexicon, prefix)
    return 0
