# The constants of formulas. Costs are in natural logarithms of odds, and lengths in heights of the writing.
# Those marked * or with a range are for the tuner.

cdef enum:
    FORMULA_STROKES = 256  # the limit for one formula
    FORMULA_DEPTH = 8  # the limit on rows within rows, such as a power in a root in a fraction
    OPEN_ROWS = 24  # that one parse can extend: fractions within fractions have two for each level
    PARSES = 24  # that are kept for each number of strokes read
    NAMES_EACH = 6  # the likeliest symbols that a group of strokes may be
    CANDIDATES_EACH = 20  # the likeliest that start at a stroke
    COMPOUNDS_EACH = 4  # functions' names and lengthened bars, for each stroke of a formula

cdef extern from *:
    # Stray specks
    const float STRAY_ALONG "4.0f"  # a speck is stray if all larger ink is further off than this along the formula,
    const float STRAY_ACROSS "1.2f"  # or than this above or below

    # Levelling a formula
    const float BAR_SLOPE "0.4f"  # a straight stroke that is less steep is a bar
    const float BAR_WEIGHT "45.0f"  # * the precision of the slope that a bar gives, for each height of its length
    const float LEAST_SCATTER "0.25f"  # * squared heights, of the strokes' middles about a formula's axis
    const float FORMULA_LEVEL_PRIOR "150.0f"  # * the precision of the guess that a formula is level

    # The symbols of a formula
    const float GROUPING_WEIGHT "1.2f"  # * of the links between strokes, against that in text
    const float ILLEGIBLE_WEIGHT "0.4f"  # * how much more it counts that a group may be no symbol at all
    const float SYMBOL_BONUS "1.6f"  # [0.0, 4.0] for each symbol, so that the other costs do not merge symbols
    const float CANDIDATE_WIDTH "10.0f"  # a candidate this far behind the best for its strokes is dropped
    const float LOOKALIKE_SHARE "0.15f"  # * of a like form's chance counts for a letter of a function's name
    const float SPELLING_LIMIT "9.0f"  # a function's name whose letters cost more is dropped
    const float SPELLING_BONUS "0.7f"  # [0.0, 3.0] for each piece of a name after the first,
    const float SPELLING_GAP "1.4f"  # * and the widest gap between two
    const float LENGTHENING_GAP "0.3f"  # between a bar's end and a stroke that lengthens it,
    const float LENGTHENING_COST "1.0f"  # and the cost of that stroke

    # Parsing a formula
    const float GRAMMAR_WEIGHT "0.7f"  # * of the language model
    const float ROW_BONUS "2.2f"  # [0.0, 4.0] for each inner row, as both models charge for its rarity
    const float REPEAT_BONUS "0.9f"  # [0.0, 2.5] for a letter that the formula has used already
    const float UNMATCHED_COST "4.0f"  # * for a bracket without a partner in its row
    const float UNFINISHED_COST "0.8f"  # the most for an empty slot of a symbol that the formula ends in
    const float PARENT_WEIGHT "1.4f"  # * of a symbol's relation to the one that it follows or belongs to,
    const float GUIDE_WEIGHT "0.3f"  # * to the last letter or digit in its row, if that is another,
    const float OWNER_WEIGHT "0.3f"  # * to the owner of each script or limit that it lies within,
    const float ENCLOSING_WEIGHT "0.8f"  # * to each root and fraction that it does,
    const float RIVAL_WEIGHT "0.55f"  # * and to the last symbol of each other open row
    const float ROLE_WEIGHT "1.0f"  # * of the chance that two symbols' sizes and places fit their names
    const float RELATION_LIMIT "10.0f"  # * the most that one relation costs
    const float JUMP_REACH "1.2f"  # how far a numerator or a limit may start before its bar or operator
    const float LINGER "0.3f"  # a row stays open while the symbols after its owner start this near its end,
    const float LATE_COST "3.5f"  # and it costs this to extend it then
    const float PARSE_WIDTH "12.0f"  # a parse this far behind the best of as many strokes is dropped

    # A formula's score
    const float RIVALRY "0.92f"  # the power of each parse's chance, which calibrates the score
    const float LIKELY_ENOUGH "0.04f"  # a symbol whose ink gives it less chance lowers the score in proportion
    const float USUAL_MISFIT "3.0f"  # a relation, an empty slot or an unmatched bracket that costs more is doubtful,
    const float LAYOUT_DOUBT "0.4f"  # and this share of the excess counts against the score
