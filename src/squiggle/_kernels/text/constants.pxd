# Text's constants. Prices are in natural logarithms of odds, and lengths are shares of the writing's height.
# Those marked * are for the tuner, on the writers that `python -m bench.text.train --hold-out` leaves out.
# The networks are fitted to the features, so a change to a number under "Features" needs a new training.

cdef enum:
    SEGMENTS = 23  # of a stroke: its points fill three AVX2 vectors
    WINDOW = 8  # strokes, from left to right, among which a character's lie: an E and a neighbour's four
    MOST_JOINED = 5  # strokes in a character that no template asks for: UNIPEN has none with more
    MOST_TAUGHT = 24  # strokes in one that a template asks for: with WINDOW, they fit the bits of an int
    GROUPS_EACH = 12  # the likeliest groups that start at a stroke; it bounds the time on a scribble
    OPTIONS = 6  # texts that are kept for a character
    BEAM = 32  # readings of a line that are kept at each character
    NEIGHBOURS = 8  # strokes or characters on each side that show where the line runs
    DEEPEST = 6  # open brackets that are counted
    LINE_ROUNDS = 4  # sizes of writing on a page, each under half of the last
    SMALL_RUN = 5  # strokes close together that are writing: two double quotes have four
    SLOPE_REACH = 6  # strokes ahead that a stroke is paired with to find the slope: about a word

cdef extern from *:
    # Features
    const float LEAST_HEIGHT "8.0f"  # pixels: smaller ink is a dot and not small writing
    const float FLAT_SHARE "0.4f"  # of its width, the least height that a stroke counts for, so that an = has a size
    const float HEIGHT_QUANTILE "0.6f"  # of the strokes' heights: above the dots and bars, and below the brackets
    const float DOT_SIZE "0.25f"  # smaller ink is not enlarged to fill the maps, as its form is noise
    const float KEPT_ASPECT "0.4f"  # how much of a narrow character's narrowness the maps keep
    const float NEIGHBOUR_FADE "0.8f"  # the weight of each neighbour against the one before
    const float FEATURE_LIMIT "4.0f"  # lengths are cut off here, where the training has none
    const float PAIR_REACH "1.0f"  # strokes further apart than this are never one character

    # Lines
    const float BODY_SHARE "0.45f"  # * a lower stroke is a dot or a bar, which follows a line and starts none
    const float LINE_REACH "0.8f"  # * from a line's middle to that of a stroke that continues it
    const float LINE_FOLLOW "0.3f"  # * the share of the way that a line's middle moves to each new stroke
    const float MERGE_REACH "0.95f"  # * from a line's middle to a shorter line that is part of it
    const float CLEAR_GAP "0.55f"  # * along a line: a stroke this far from its bodies may be as far off as a dot
    const float MARK_REACH "1.6f"  # * and to a dot or a bar
    const float OFF_LINE "0.6f"  # * from a line's middle: further off is above or below its letters
    const float SMALL_GAP "2.5f"  # * times their size, the widest gap between strokes of small writing
    const float FAR_PRICE "0.06f"  # * for each height along the line to its nearest stroke, when choosing a line
    const float ORDER_REFUND "0.3f"  # * for the line of the stroke drawn just before
    const float SLOPE_DOUBT "8.0f"  # * pairs of strokes: with this many, half of the page's slope is believed
    const float LEVEL_PRIOR "12.0f"  # * squared heights: the scatter of middles over that of slopes

    # Which strokes are one character
    const float LINK_FLOOR "6.0f"  # * strokes with longer odds against them do not make a group
    const float LINK_LIMIT "7.0f"  # * the most that one pair's odds count
    const float LINK_WEIGHT "0.6f"  # * of the pairs' odds, against the character's own
    const float CHARACTER_FEE "0.3f"  # * for each character
    const float DOUBT_WEIGHT "1.0f"  # * of the doubt about which character it is

    # A user's templates and alphabet
    const float HEIR_SHARE "0.1f"  # of a forbidden character's chance goes to an allowed one of like form: a guess
    const float FORM_SHARE "0.5f"  # * of likeness that is the maps', the rest being the network's
    const float LEAST_LIKENESS "0.62f"  # * from here on a template counts
    const float LIKENESS_GAIN "28.0f"  # * the odds for each unit of likeness beyond that
    const float UNKNOWN_PRICE "4.0f"  # * the most that the network's doubt counts against a template
    const float TWIN_SHARE "0.85f"  # * of those odds that go to the other labels of the same form
    const float TAUGHT_REFUND "0.2f"  # * of those odds, for each further stroke of the group

    # What follows what
    const float CASE_PRICE "5.0f"  # * for a change of case inside a word
    const float CAPITALS_PRICE "1.0f"  # * for a second capital
    const float MIXED_PRICE "5.0f"  # * for a letter beside a digit
    const float CHANGE_PRICE "1.6f"  # * for a word of another kind than the last
    const float DIGIT_PRICE "0.3f"  # * for a digit, as a letter pays for its pair
    const float UNUSUAL_PAIR_PRICE "0.9f"  # * for two letters that are only sometimes together
    const float RARE_PAIR_PRICE "2.3f"  # * and for two that seldom are
    const float SIGN_PRICE "2.0f"  # * for a sign among words,
    const float RARE_PRICE "1.5f"  # * this more for a rare one,
    const float SUM_SIGN_PRICE "0.6f"  # * and for any sign after a number
    const float OPERAND_PRICE "3.0f"  # for a sign with nothing to act on: a guess, as UNIPEN has few sums
    const float BRACKET_PRICE "3.0f"  # and the same for a bracket that has no partner on its line
    const float BEAM_WIDTH "14.0f"  # a reading this far behind the best is dropped: odds of a million to one
    const float SPACE_PRICE "0.9f"  # * for a space,
    const float SPACING_PRICE "4.0f"  # * and for one on the wrong side of a sign, or none on the right side
    const float LONE_PRICE "2.0f"  # * for a word of one quote, or one letter but "a" and "I"
    const float GAP_WEIGHT "0.8f"  # * of the odds of a space
    const float WORD_REFUND "4.5f"  # * for a word of the list,
    const float LETTER_REFUND "1.4f"  # * and for each of its letters,
    const float LIST_PRICE "0.45f"  # * less this for each unit of the logarithm of the list's length
