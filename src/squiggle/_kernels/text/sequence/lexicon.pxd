# Following a word through a sorted list, a letter at a time. A step is two binary searches, however long the list.

cdef enum:
    NO_WORD = -1


cdef struct Lexicon:
    const unsigned int* letters  # the sorted words' code points, end to end
    const int* starts  # [count + 1]
    const double* totals  # [count + 1]: the chances of all the words before each
    int count


cdef struct Pairs:  # the words that often follow each word of a lexicon
    const int* starts  # [count + 1]
    const int* followers  # sorted for each word
    const float* chances  # of each follower after its word
    const float* rests  # [count]: the chance that another word follows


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


cdef inline Prefix extended(const Lexicon* lexicon, Prefix prefix, unsigned int letter) noexcept nogil:
    prefix.low = first_from(lexicon, prefix, letter)
    return Prefix(prefix.low, first_from(lexicon, prefix, letter + 1), prefix.length + 1)


cdef inline double prefix_chance(const Lexicon* lexicon, Prefix prefix) noexcept nogil:
    return lexicon.totals[prefix.high] - lexicon.totals[prefix.low]


cdef inline int word_of(const Lexicon* lexicon, Prefix prefix) noexcept nogil:
    if prefix.low < prefix.high and lexicon.starts[prefix.low + 1] - lexicon.starts[prefix.low] == prefix.length:
        return prefix.low
    return NO_WORD


cdef inline double word_chance(const Lexicon* lexicon, int word) noexcept nogil:
    return 0 if word == NO_WORD else lexicon.totals[word + 1] - lexicon.totals[word]


cdef inline double chance_after(const Lexicon* lexicon, const Pairs* pairs, int before, int word) noexcept nogil:
    """Return the chance of a word after another, backing off to its chance alone."""
    if before == NO_WORD or word == NO_WORD:
        return word_chance(lexicon, word)
    cdef int low = pairs.starts[before], high = pairs.starts[before + 1], middle
    while low < high:
        middle = (low + high) // 2
        if pairs.followers[middle] == word:
            return pairs.chances[middle]
        if pairs.followers[middle] < word:
            low = middle + 1
        else:
            high = middle
    return pairs.rests[before] * word_chance(lexicon, word)
