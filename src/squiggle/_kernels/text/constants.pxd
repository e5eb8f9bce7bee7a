# Text's constants. Costs are in natural logarithms of odds. Lengths are in heights of the writing, or for the network
# for lines in its unit, which is about half the height of an x.
# Those marked * or with a range are for the tuner. The networks are fitted to their inputs, so a change to a number
# that shapes those needs a new training.

cdef enum:
    SEGMENTS = 23  # of a stroke: its points fill three AVX2 vectors
    WINDOW = 8  # strokes, from left to right, among which a symbol's lie: an E and a neighbour's four
    MOST_JOINED = 5  # strokes in a symbol that no template asks for: UNIPEN has none with more
    MOST_TAUGHT = 24  # strokes in one that a template asks for: with WINDOW, they fit the bits of an int
    GROUPS_EACH = 12  # the likeliest groups that start at a stroke; it bounds the time on a scribble
    NEIGHBOURS = 8  # strokes on each side that show where the line runs
    LINE_ROUNDS = 4  # sizes of writing on a page, each under half of the last
    SMALL_RUN = 5  # strokes close together that are writing: two double quotes have four
    SLOPE_REACH = 6  # strokes ahead that a stroke is paired with to find the slope: about a word
    SMOOTHED_BODIES = 2  # on each side of the nearest, which say where a line's middle is
    MOST_CHANNELS = 64  # of empty space, that are followed down a page at once

    NEARBY = 256  # the most strokes that are weighed against one straight line
    WEIGHED_POINTS = 256  # and the most points of each
    FEWEST_CROSSINGS = 3  # of a strike-through: a double t's bar has fewer, and a short one needs one more
    HEIGHT_REACH = 3  # to each side of a straight line, the writing whose height it is measured in

    STEPS = 6  # along a piece of a stroke
    MOST_PIECES = 256  # of one stroke, which is enough for about 80 joined letters
    KEY_PIECES = 3  # at the start of a stroke, which say where it comes in reading order
    LONG_STROKE = 5  # pieces: a shorter stroke may be a dot or a bar of a longer one
    COLUMNS = 7  # of a patch
    ROWS = 11  # of a patch
    GRID_ROWS = 24  # of the picture that patches are cut from: whole vectors, and room for a patch at PATCH_REACH

    CHOICES = 6  # labels that are kept for a frame
    BEAM = 16  # texts that are kept at each frame
    READINGS = 6  # that are given for a word
    DEEPEST = 6  # open brackets that are counted
    NEGLIGIBLE = 14  # a class whose log odds are this far behind the best has no chance worth adding
    LETTER_REACH = 3  # letters on each side that a dot or a bar may belong to
    WINDOW_FRAMES = 400  # that the network takes at a time: more than most lines have

    # Work, in comparisons with a template
    CLASSIFYING_EFFORT = 200  # of the networks for symbols, for a group of strokes
    FRAME_EFFORT = 300  # of the network for lines, for a frame
    HEEDED_EFFORT = 1_000_000  # between two looks for Ctrl-C: about a twentieth of a second

cdef extern from *:
    # The inputs of the network for lines
    const double LEAST_UNIT "2.5"  # pixels: smaller ink is a dot and not small writing
    const double WIDEST_STROKE "50.0"  # units, so that a lone dash has a size
    const double SCATTER_PRIOR "8.0"  # these two keep a short line from being turned far,
    const double HEIGHT_PRIOR "2.0"  # and a lone slash from being laid flat
    const double SLANT_PRIOR "10.0"  # units of upright ink, so that a few strokes show little slant
    const double PIECE_LENGTH "1.8"  # about a third of a small letter
    const double LAG "1.0"  # how far a long stroke runs past a short one before that is put inside it
    const double CELL "0.7"  # the side of a patch's cell
    const double FARTHEST "6.0"  # heights and lengths are cut off here, and gaps at four times this
    const double PATCH_REACH "4.0"  # from the line's middle to a patch's
    const double SHORT_STEP "0.05"  # a shorter step's heading is noise, and fades

    # The inputs of the networks for symbols
    const float LEAST_HEIGHT "8.0f"  # pixels: smaller ink is a dot and not small writing
    const float FLAT_SHARE "0.4f"  # of its width, the least height that a stroke counts for, so that an = has a size
    const float HEIGHT_QUANTILE "0.6f"  # of the strokes' heights: above the dots and bars, and below the brackets
    const float TALL_SHARE "1.6f"  # times the median, the most height that a stroke counts for among symbols
    const float DOT_SIZE "0.25f"  # smaller ink is not enlarged to fill the maps, as its form is noise
    const float KEPT_ASPECT "0.4f"  # how much of a narrow character's narrowness the maps keep
    const float NEIGHBOUR_FADE "0.8f"  # the weight of each neighbour against the one before
    const float FEATURE_LIMIT "4.0f"  # lengths are cut off here, where the training has none
    const float PAIR_REACH "1.0f"  # strokes further apart than this are never one character
    const float ORDER_INSET "0.2f"  # from a wide stroke's left edge to the point that gives its place in a line

    # Lines
    const float BODY_SHARE "0.45f"  # * a lower stroke is a dot or a bar, which follows a line and starts none
    const float SIMPLE_LENGTH "1.35f"  # times its box's diagonal: a shorter stroke is a line or an arc
    const float ACCENT_SLANT "0.35f"  # width over height: such a stroke that slants more may be an accent,
    const float ACCENT_SHARE "1.1f"  # * if it is lower than this
    const float ACCENT_REACH "2.0f"  # * times its height, how much further above its line than a dot an accent may be
    const float FULL_LINE "3.0f"  # * the width of ink that makes a line of its own,
    const float FULL_REACH "0.6f"  # * which is part of another only if it is this near
    const float LINE_REACH "0.8f"  # * from a line's middle to that of a stroke that continues it
    const float LINE_FOLLOW "0.3f"  # * the share of the way that a line's middle moves to each new stroke
    const float MERGE_REACH "0.95f"  # * from a line's middle to a shorter line that is part of it
    const float CLEAR_GAP "0.55f"  # * along a line: a stroke this far from its bodies may be as far off as a dot
    const float MARK_REACH "1.6f"  # * and to a dot or a bar
    const float OFF_LINE "0.6f"  # * from a line's middle: further off is above or below its letters
    const float SMALL_GAP "2.5f"  # * times their size, the widest gap between strokes of small writing
    const float FAR_COST "0.06f"  # * for each height along the line to its nearest stroke, when choosing a line
    const float ORDER_BONUS "0.3f"  # * for the line of the stroke drawn just before
    const float SLOPE_DOUBT "8.0f"  # * pairs of strokes: with this many, half of the page's slope is believed
    const float WORD_ASPECT "2.2f"  # length over thickness: a curly stroke with more is a joined-up word,
    const float WORD_DOUBT "1.5f"  # and with this much more in all, half of the words' slope is believed
    const float LEVEL_PRIOR "12.0f"  # * squared heights: the scatter of middles over that of slopes

    # Gutters between columns
    const double NARROWEST_GUTTER "1.5"  # the width of one beside very many lines,
    const double ONE_LINE_GUTTER "4.5"  # and beside one
    const double LINE_PITCH "2.5"  # from a line to the next: tall ink counts for as many lines as it has room for
    const double MARKER_WIDTH "3.0"  # narrower ink before a channel is a list's bullets or numbers, and no column
    const double GUTTER_OVERHANG "1.2"  # by which a full stop may lie in the gutter after it

    # Which strokes are one character
    const float LINK_FLOOR "6.0f"  # * strokes with longer odds against them do not make a group
    const float LINK_LIMIT "7.0f"  # * the most that one pair's odds count
    const float LINK_WEIGHT "0.6f"  # * of the pairs' odds, against the character's own
    const float ILLEGIBLE_LIMIT "9.0f"  # the most that the odds of a group being no symbol count
    const float CHARACTER_COST "0.3f"  # for each symbol

    # Ruled lines
    const float RULE_SLOPE "0.25f"  # the steepest, on a level page
    const float RULE_BOW "0.03f"  # the mean distance from straight, as a share of its length
    const float RULE_TRAVEL "0.92f"  # the least share of its path that runs along it
    const float RULE_LENGTH "5.0f"  # a longer straight stroke is no part of any character
    const float CLEAR_RULE_LENGTH "3.5f"  # the same for one that nothing touches
    const float LEAST_OVERLINE "2.8f"  # and for one over writing, where an accent may be
    const float OVERLINE_REACH "0.7f"  # from a shorter overline down to the tops of its letters
    const float LONE_RULE "400.0f"  # pixels: with no writing to go by, a longer line is no dash
    const float WALL_HEIGHT "1.7f"  # times the tallest curved stroke: a taller upright one is not taken for writing
    const float WALL_CLEARANCE "0.4f"  # from a table's short wall to the writing, where an l is nearer its word
    const float LEAST_SIDE "1.3f"  # the height of a box's side
    const float FRAME_HOLLOW "0.6f"  # the share of a frame's box, each way, that its ink keeps out of
    const float LETTER_WIDTH "1.8f"  # a shorter line that touches a letter may be a part of it
    const float LEAST_STRIKE "1.2f"  # the length of a strike-through
    const float STRIKE_CROSSINGS "0.45f"  # for each height of its length
    const float STRIKE_COVER "0.5f"  # the share of its length from the first crossing to the last
    const float STRIKE_SPAN "0.8f"  # its length over the width of the strokes that it crosses: a t's bar is shorter
    const float STRIKE_BALANCE "0.22f"  # the least share of the ink on each side of it
    const float LEAST_UNDERLINE "1.15f"  # the length of an underline
    const float UNDERLINE_REACH "1.3f"  # from it up to its word
    const float UNDERLINE_COVER "0.6f"  # the share of its length from the first ink above it to the last
    const float UNDERLINE_SPILL "0.2f"  # ink that is nearer than this touches it

    # A user's templates and alphabet
    const float HEIR_SHARE "0.3f"  # of a forbidden character's chance goes to an allowed one of like form: a guess
    const float STRANGER_SHARE "0.1f"  # and this much to the rest, if there is none, so that its ink is not skipped
    const float FORM_SHARE "0.5f"  # of likeness that is the maps', the rest being the network's
    const float LEAST_LIKENESS "0.7f"  # from here on a template counts
    const float LIKENESS_WEIGHT "160.0f"  # the log odds for the square of the likeness beyond that
    const float UNKNOWN_COST "4.0f"  # the most that a network's doubt counts against a template
    const float MOST_SWALLOWED "5.0f"  # and the most that its reading of several letters there does
    const float TWIN_SHARE "0.85f"  # of those odds that go to the other labels of the same form
    const float TAUGHT_BONUS "0.2f"  # of those odds, for each further stroke of the symbol

    # The search
    const float TEMPERATURE "1.0f"  # * divides the network's outputs
    const float LEAST_CHANCE "0.0002f"  # of a label that is tried, against the blank's
    const float BEAM_WIDTH "11.0f"  # a text this far behind the best is dropped
    const float POWER_BONUS "2.0f"  # to the log odds that a digit is raised, as few of those in training are
    const float SCORE_POWER "0.95f"  # the power of each reading's chance, which calibrates a word's score
    const float LEGIBLE_POWER "1.0f"  # the same for the chance of its spaces, and of its being in the alphabet
    const float DOUBT_POWER "0.03f"  # and for the chance of the network's best alignment

    # Words
    const float LANGUAGE_WEIGHT "0.57f"  # * of a word's cost, against the network's
    const float LETTER_BONUS "0.95f"  # [0.3, 1.8] for each letter or digit, so that the costs do not shorten words
    const float WORD_BONUS "0.5f"  # [0.0, 2.0] for each word
    const float PAIR_SHARE "0.7f"  # [0.3, 0.95] of a word's chance that depends on the word before
    const float UNLISTED_COST "4.5f"  # [2.0, 8.0] for a word that is in no list,
    const float UNLISTED_OWN_COST "4.0f"  # and for one that is not in the user's, where that is the only list
    const float OWN_WORD_COST "0.5f"  # for a word of the user's list, beside the built-in one
    const float NUMBER_COST "3.0f"  # [1.0, 6.0] for a number
    const float DIGIT_COST "2.3f"  # for each of its digits,
    const float NUMBER_END_COST "0.7f"  # and for its end
    const float LETTER_COST "2.6f"  # for each letter of an unlisted word,
    const float END_COST "1.5f"  # and for its end
    const float TRIGRAM_WEIGHT "0.8f"  # [0.3, 1.0] how far English spelling changes those two costs
    const float ACCENT_COST "1.8f"  # for an accent in English

    # Case, signs and spaces
    const float CAPITAL_COST "1.0f"  # [0.0, 2.5] for a word that begins with a capital
    const float CAPITALS_COST "2.8f"  # [0.5, 4.0] for a second capital
    const float CASE_COST "4.0f"  # * for another change of case inside a word
    const float MIXED_COST "1.8f"  # for a letter beside a digit
    const float STOP_COST "0.8f"  # [0.0, 2.5] for a full stop or a comma
    const float SIGN_COST "1.1f"  # [0.3, 3.0] for another sign among words,
    const float RARE_COST "1.0f"  # * and this more for a rare one
    const float SUM_SIGN_COST "0.3f"  # for a sign after a number
    const float OPERAND_COST "2.5f"  # for a sign with nothing to act on: a guess
    const float BRACKET_COST "1.5f"  # and the same for a bracket that has no partner on its line
    const float SPACE_COST "0.3f"  # [0.0, 1.5] for a space,
    const float SPACED_COST "1.5f"  # * for one between a sign and its word,
    const float SPACING_COST "2.0f"  # * and for none on the sign's other side
    const float EMPTY_COST "5.0f"  # for ink between spaces that says nothing
