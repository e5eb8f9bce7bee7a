# Splitting's constants. Costs are in natural logarithms of odds, and gaps are shares of the group's size.
# The constants marked * are near those that make the true parts likeliest on every second writer of the pages in
# bench/pages.py, and do as well on the other writers. The tuner moves them.

cdef enum:
    SEGMENTS = 16  # of a stroke's skeleton: two AVX2 vectors
    MAX_GROUP = 64  # strokes in a part: twice the most that a kanji has
    SPARE_STROKES = 2  # more than the longest template's, for a hand that lifts the pen more often
    LONG_RUN = 6  # strokes; with more, runs are so many that only those which stand apart are searched
    NEIGHBOURS = 7  # earlier strokes that a stroke's size is judged against
    HORIZON = 1024  # parts back that a late stroke can join: a full page of writing
    HOSTS = 3  # the nearest of those are tried: the glyph itself and one on each side
    FIRST_STAGE_POINTS = 512  # of a stroke: 4 seconds of a quick tablet. It bounds the time of segmenting

cdef extern from *:
    # What a group costs
    const float PART_PENALTY "1.7f"  # * for each part, so that a plus is not two flicks
    const float NO_LIKENESS "1.6f"  # times the distance that scores 0.5: from here on, doubt is 1
    const float DOUBT_PENALTY "2.7f"  # * for doubt,
    const float STROKE_DOUBT_PENALTY "3.6f"  # * and for doubt again with each further stroke,
    const float NESTED_BONUS "2.2f"  # * a bonus against that, where the stroke lies within its neighbour's box
    const float GAP_PENALTY "6.8f"  # * for a gap inside that is far wider than the gap to the ink outside
    const float APART_BONUS "2.3f"  # * for standing apart from the ink outside
    const float TEMPLATE_GAP_BONUS "10.5f"  # * for each gap that a sure template has too, as an equals sign's
    const float STRAIGHT_PENALTY "2.5f"  # * a straight stroke matches some template whatever it is part of
    const float LARGE_BONUS "4.7f"  # * for the logarithm of a sure stroke's size over its neighbours': a bracket
    const float TAP_PENALTY "8.0f"  # * a dot is seldom a glyph,
    const float KNOWN_TAP_PENALTY "6.5f"  # * though less seldom where a template is one

    # Gaps
    const float TOUCHING "0.02f"  # gaps well under this are all alike
    const float APART "0.1f"  # the gap that earns half of APART_BONUS
    const float WIDE "0.3f"  # and half of TEMPLATE_GAP_BONUS
    const float FAR "0.6f"  # ink that is further off, or absent, counts as this far
    const float REACH "1.0f"  # times the larger of two strokes: few glyphs but a dotted i have a wider gap between them
    const float BOX_MARGIN "0.1f"  # of the larger stroke, so that a level line's box has a height

    # Late strokes
    const float LATE_PENALTY "2.0f"  # for going back to a glyph after other ink
    const float LATE_REACH "2.0f"  # times a part's size: the dot of a small i is often over one size away
    const float STRAY_RATIO "3.0f"  # a stroke this much nearer its run than any earlier part stays: dots can be close

    # The least doubt that a run is assumed to have, so that hopeless runs are not searched
    const float SPARE_DOUBT "0.7f"  # with more strokes than any template,
    const float EXCESS_DOUBT "2.0f"  # and more for a gap that is wider than any template's
    const float CRAMPED "2.0f"  # a long run with a gap this many times the one outside it is a piece of a larger glyph

    # When to check for Ctrl-C
    const double LAYOUT_EFFORT "100.0"  # nanoseconds to lay out a group, for each pair of its strokes
