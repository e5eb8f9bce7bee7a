# The chance of a word, which is a run of letters and digits, while it is spelt and once it ends.
#
# It is a mixture of three models: the built-in list, the user's list, and a trigram of letters that can spell anything.
# So a list helps, and never forces. Until a word ends, a list counts all of its words that begin that way.

from libc.math cimport exp, expf, log

from ..constants cimport (
    ACCENT_COST, DIGIT_COST, END_COST, LETTER_COST, NUMBER_COST, NUMBER_END_COST, OWN_WORD_COST, PAIR_SHARE,
    TRIGRAM_WEIGHT, UNLISTED_COST, UNLISTED_OWN_COST,
)
from .labels cimport DIGIT, Label
from .lexicon cimport (
    NO_WORD, Lexicon, Pairs, Prefix, chance_after, empty_prefix, extended, prefix_chance, word_chance, word_of,
)

cdef enum:
    WORD_EDGE = 26  # the trigram's symbol after a to z
    TRIGRAM_SYMBOLS = WORD_EDGE + 1
    FIRST_ACCENT = 0x300  # Unicode's combining accents
    LAST_ACCENT = 0x36F


cdef struct Vocabulary:
    Lexicon built_in, own  # either may be empty
    Pairs pairs  # of the built-in words
    const float* trigrams  # [TRIGRAM_SYMBOLS][TRIGRAM_SYMBOLS][TRIGRAM_SYMBOLS] costs, or NULL with no language


cdef struct Spelling:
    Prefix built_in, own
    int symbols  # the last two, as a row of the trigram
    int length
    float unlisted  # its cost as a word of no list
    float accents  # their cost, as the built-in list has none


cdef inline Spelling new_spelling(const Vocabulary* words) noexcept nogil:
    cdef int edges = WORD_EDGE * TRIGRAM_SYMBOLS + WORD_EDGE
    return Spelling(empty_prefix(&words.built_in), empty_prefix(&words.own), edges, 0, 0, 0)


cdef inline float trigram_cost(const Vocabulary* words, const Spelling* word, int symbol, float flat) noexcept nogil:
    if words.trigrams == NULL:
        return flat
    return flat + TRIGRAM_WEIGHT * (words.trigrams[word.symbols * TRIGRAM_SYMBOLS + symbol] - flat)


cdef inline void spell(const Vocabulary* words, Spelling* word, const Label* label, bint after_number) noexcept nogil:
    """A number costs nothing to begin after another, as in a sum or a date."""
    cdef unsigned int letter
    cdef int i
    if not word.length and (words.built_in.count or words.own.count):
        if label.kind == DIGIT:
            word.unlisted = 0 if after_number else NUMBER_COST
        else:
            word.unlisted = UNLISTED_COST if words.built_in.count else UNLISTED_OWN_COST
    for i in range(label.length):
        letter, word.length = label.letters[i], word.length + 1
        word.own = extended(&words.own, word.own, letter)
        if FIRST_ACCENT <= letter <= LAST_ACCENT:
            word.accents += ACCENT_COST if words.built_in.count else ACCENT_COST / 4
            continue
        word.built_in = extended(&words.built_in, word.built_in, letter)
        if letter - <unsigned int>ord("a") < WORD_EDGE:
            word.unlisted += trigram_cost(words, word, letter - ord("a"), LETTER_COST)
            word.symbols = word.symbols % TRIGRAM_SYMBOLS * TRIGRAM_SYMBOLS + letter - ord("a")
        elif not i:  # a taught name costs as one letter, however long it is
            word.unlisted += DIGIT_COST if label.kind == DIGIT else LETTER_COST


cdef inline float mixed_cost(
    const Vocabulary* words, const Spelling* word, double built_in, double own, float unlisted
) noexcept nogil:
    if words.built_in.count:
        own *= expf(-OWN_WORD_COST)
    if built_in + own == 0:  # a long word's chance would underflow
        return unlisted + word.accents
    return <float>-log(own + (built_in + exp(-unlisted)) * (expf(-word.accents) if word.accents else 1))


cdef inline float prefix_cost(const Vocabulary* words, const Spelling* word) noexcept nogil:
    cdef double built_in = prefix_chance(&words.built_in, word.built_in)
    return mixed_cost(words, word, built_in, prefix_chance(&words.own, word.own), word.unlisted)


cdef inline float whole_word_cost(
    const Vocabulary* words, const Spelling* word, int before, int* number
) noexcept nogil:
    """`before` is the built-in word before it. `number` becomes its own number in that list. Either may be NO_WORD."""
    number[0] = word_of(&words.built_in, word.built_in)
    cdef double built_in = word_chance(&words.built_in, number[0])
    if before != NO_WORD:
        built_in += PAIR_SHARE * (chance_after(&words.built_in, &words.pairs, before, number[0]) - built_in)
    cdef bint has_letters = word.symbols % TRIGRAM_SYMBOLS != WORD_EDGE
    cdef float unlisted = word.unlisted
    unlisted += trigram_cost(words, word, WORD_EDGE, END_COST) if has_letters else NUMBER_END_COST
    return mixed_cost(words, word, built_in, word_chance(&words.own, word_of(&words.own, word.own)), unlisted)
