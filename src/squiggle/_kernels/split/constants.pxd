# Splitting's constants. `python -m bench.tune.splitting` chooses those with a range after them, all together, so keep
# each to one line of this form. Costs are in natural logarithms of odds, and gaps are shares of the group's size.

cdef enum:
    SEGMENTS = 16  # of a stroke's skeleton: two AVX2 vectors
    MAX_GROUP = 64  # strokes in a part: twice the most that a kanji has
    SPARE_STROKES = 2  # more than the longest template's, for a hand that lifts the pen more often
    NEIGHBOURS = 7  # earlier strokes that a stroke's size is judged against; 3 lost a little, and 12 gained nothing
    HORIZON = 1024  # parts back that a late stroke can join: a full page of writing
    HOSTS = 3  # the nearest of those are tried: the glyph itself and one on each side
    GLIMPSED_POINTS = 512  # of a stroke: 4 seconds of a quick tablet. It bounds the time of a glimpse

cdef extern from *:
    # What a group costs
    const float PART_FEE "1.7f"  # [0, 5] for each part, so that a plus is not two flicks
    const float NO_LIKENESS "1.6f"  # [1.3, 2] times the distance that scores 0.5: from here on, doubt is 1
    const float DOUBT_PRICE "2.7f"  # [0, 6] for doubt,
    const float STROKE_DOUBT_PRICE "3.6f"  # [2, 7] and for doubt again with each further stroke,
    const float NESTED_REFUND "2.2f"  # [0, 4] less this where the stroke lies within its neighbour's box
    const float GAP_PRICE "6.8f"  # [3, 11] for a gap inside that is far wider than the gap to the ink outside
    const float APART_REFUND "2.3f"  # [0, 5] for standing apart from the ink outside
    const float TEMPLATE_GAP_REFUND "10.5f"  # [4, 16] for each gap that a sure template has too, as an equals sign's
    const float STRAIGHT_PRICE "2.5f"  # [0, 5] a straight stroke matches some template whatever it is part of
    const float LARGE_REFUND "4.7f"  # [0, 8] for the logarithm of a sure stroke's size over its neighbours': a bracket
    const float TAP_PRICE "8.0f"  # [4, 12] a dot is seldom a glyph,
    const float KNOWN_TAP_PRICE "6.5f"  # [3, 9] though less seldom where a template is one
    const float SPECK_PRICE "0.0f"  # [0, 3] for doubt, by the logarithm of how much smaller than its neighbours it is
    const float LATE_FEE "3.0f"  # [0, 7] for going back to a glyph

    # Gaps
    const float TOUCHING "0.02f"  # [0.005, 0.08] gaps well under this are all alike
    const float APART "0.1f"  # [0.04, 0.3] the gap that earns half of APART_REFUND
    const float WIDE "0.3f"  # [0.15, 0.6] and half of TEMPLATE_GAP_REFUND
    const float FAR "0.6f"  # [0.3, 1] ink that is further off, or absent, counts as this far
    const float REACH "1.0f"  # times the largest stroke: only 1 glyph in 200 of several strokes has a wider gap

    # Late strokes
    const float LATE_REACH "2.0f"  # times a part's size: the dot of a small i is often over one size away
    const float STRAY_RATIO "3.0f"  # a stroke this much nearer its run than any earlier part stays: dots can be close
    const float RETURN_RATIO "2.0f"  # ink this much nearer the stroke before it than a part has not gone back to that

    # Saving searches
    const float LEAST_DOUBT "0.1f"  # a group is not searched if it would lose even with so little,
    const float SPARE_DOUBT "0.5f"  # or with this, where it has more strokes than any template
    const float HOPELESS "1.25f"  # times the distance that scores 0.5: see naming.pxd
