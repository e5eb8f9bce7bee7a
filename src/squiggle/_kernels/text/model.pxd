# All that a transcriber knows. It never changes, so any number of threads may read it.

from .groups cimport Zones
from .network cimport Network

cdef enum Kind:  # of a text, for what may follow it; text/_labels.py has the same order
    SMALL
    CAPITAL
    DIGIT
    CASELESS  # a letter of a script with one case, or any other text that was taught
    OPENING
    CLOSING  # a sign that follows its word, as a comma does
    JOINING  # one that may stand on either side of a word or inside it, as an apostrophe may
    OPERATOR


cdef enum:
    MOST_TWINS = 2  # of a label
    EDGE = 26  # of a word, numbered after the letters


cdef struct Followers:
    int letter  # from a to z, or -1 for any other text
    unsigned int often, possible  # a bit for each letter that follows it, and for the EDGE


cdef struct Label:  # one text that a character may have
    int kind
    int allowed
    int rare
    int stands_alone  # whether it is a word by itself
    int twin  # the next in a ring of labels with one form, such as o, O and 0; or itself
    int heir  # the allowed label that looks like this forbidden one, or -1
    int first, length  # its letters, in `Model.letters`, as the word list spells them
    int nesting  # 1 for a bracket that opens, and -1 for one that closes
    Followers followers
    Zones zones


cdef struct Lexicon:
    const unsigned int* letters  # the sorted words' code points, end to end
    const int* starts  # [count + 1]
    int count


cdef struct Taught:  # the user's templates
    const float* signatures  # [count][SIGNATURE]
    const int* labels
    int count
    unsigned int stroke_counts  # a bit for each number of strokes that one has


cdef struct Model:
    Network form, character, pair, gap
    const Label* labels  # the network's own come first, and its next output is "no character"
    const unsigned int* letters
    int label_count, learned_count
    Followers initials  # of a word's edge
    Lexicon lexicon
    Taught taught
