# The texts that a character may have. text/_labels.py makes them.

cdef enum:  # the first two labels
    BLANK
    SPACE

cdef enum Kind:  # of a text, for what may follow it; text/_labels.py has the same order
    SMALL
    CAPITAL
    DIGIT
    CASELESS  # a letter of a script with one case, or any longer text that was taught
    OPENING  # a sign that comes before its word, as a bracket does
    STOP  # a full stop or a comma
    CLOSING  # any other sign that follows its word
    APOSTROPHE
    JOINING  # a sign that may stand on either side of a word or inside it, as a hyphen may
    OPERATOR
    EDGE  # a space, or the start of the line


cdef struct Label:
    int kind
    int allowed
    int rare  # whether it is a sign that prose seldom has
    int heir  # the allowed label that looks like this forbidden one, or -1
    int nesting  # 1 for a bracket that opens, and -1 for one that closes
    int length
    const unsigned int* letters  # as the word lists spell it: in lower case, with each accent after its letter
