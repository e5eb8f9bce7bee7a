# Tidying's constants. `python -m training.tidying` fits those marked with * or a range, on half of the writers.
# Scores, bonuses and penalties are in square roots of snapping's costs. __init__.pxd has the terms.

cdef enum:
    LATE_MARKS = 2  # dots and bars that may be drawn between a word's last letter and the next word
    PROBES = 16  # places along a stroke that stand for it in quick tests
    STROKE_POINTS = 256  # a cleaned stroke is thinned to about this many, which is more than a loop's fit can use
    LINKS = 5  # ends of other strokes that are kept for each end: a corner, an arrow that leaves it and a head's two
    MOST_MEMBERS = 16  # strokes of a candidate: a shaft's eight, and four for each head
    MOST_NEAR = 256  # strokes that one look round a place takes in, so that a pile of ink takes bounded time
    LINK_STEPS = 48  # that a search along links may take from one stroke
    LOOPS_FITTED = 8  # that begin with one stroke
    HEADS_KEPT = 3  # for one end of a stroke
    SHAFTS_FITTED = 6  # for one head
    STRAIGHT_PROBES = 6  # steps between probes: over a third of a stroke, which few letters keep straight for
    SEQUENCE = 3  # strokes before a shape, and after it, that may be the writing that it is part of
    MOST_RIVALS = 12  # of one chosen candidate, that are tried in pairs
    PILE = 32  # strokes that have one place within their reach, from which on the ink there is a pile
    RECENT = 40  # strokes before one in a pile, and after it, that may be its neighbours
    MERGES = 32  # islands that one island takes in at a time

cdef extern from *:
    const float PASSES "3.0f"  # of scoring and choosing. Waiting for a whole page to settle would let far ink count.
    const float ISLAND_GAP "4.0f"  # diagonals of an island: ink that is further off is another island

    # Proposing. Lengths are shares of a stroke's size.
    const float STROKE_REACH "0.8f"  # a stroke has no bearing on what is further from it
    const float LINK_GAP "0.487f"  # * two ends that are nearer, for the smaller stroke, may be a joint
    const float LEAST_SHAPE "12.0f"  # pixels: smaller ink is never a shape, as a pen skids that far
    const float LABEL_STROKE "60.0f"  # pixels: smaller ink is likely a letter, and is spared the rarer searches
    const float LEAST_SIDE "0.132f"  # * of a loop's outline: consecutive strokes with less ink are no side
    const float HOLLOW_RUN "0.96f"  # round ink's mean radius over its root mean square: a triangle's is 0.98,
    const float HOLLOW_LOOP "0.88f"  # and a thin star's 0.9, which are tried only where the ends meet
    const double SCRAP_OFFSET "0.32"  # radii: a scrap of a loop lies within this of its mean radius, as a square does
    const float WORST_LOOP "2.5f"  # no surroundings make up for a higher cost of a loop's fit,
    const float WORST_ARROW "3.5f"  # * or of an arrow's
    const float OMISSION_SHARE "0.301f"  # * of the cost of a loop's taper or stalk counts on a page
    const float FREE_FORM_PENALTY "0.0845f"  # [0.0, 0.1] a polygon or a rounded box must beat a plain kind by this,
    const float KITE_PENALTY "0.473f"  # * or by this if that is a diamond, which is hard to draw evenly
    const float SURE_LOOP "0.333f"  # * the strokes of a loop that costs less are proposed for nothing else
    const float LONGEST_PLAIN "3.0f"  # a stroke with more ink is no part of a shaft: a U has 2.1, and its head the rest

    # Ink that goes over a shape again
    const float FOLLOW_GAP "0.0479f"  # * it keeps within this share of the shape's size, or of twice its shorter side,
    const float FOLLOW_SINE "0.469f"  # * and runs along it to within this sine
    const float FOLLOW_BARBS "0.452f"  # * or keeps within this many barbs of an arrow;
    const float FOLLOW_LATE "0.524f"  # * and within this share of all that, if other ink was drawn between
    const float FOLLOW_ASTRAY "0.298f"  # * this share of it may do otherwise,
    const float FOLLOW_OVERSHOOT "2.19f"  # * within so many times that reach
    const float HEAD_SPAN "0.395f"  # * a stroke of so many barbs, within an open head, closes or fills it,
    const float HEAD_SLACK "1.27f"  # * and it may stray outside by so many times the reach
    const float SPECK_SIZE "1.62f"  # * a stroke under so many times the reach is a speck, which has no direction,
    const float SPECK_REACH "0.869f"  # * and it keeps within so many times the reach
    const float BOUNCE "0.885f"  # * a speck so many reaches from the next stroke's start goes with that stroke
    const float LETTER_SPAN "1.8f"  # * heights: a stroke so small, and so near the writing just before, is more of it

    # Writing
    const float FLAT_STROKE "0.3f"  # a stroke's stature is its height, or this share of its width
    const float FLAT_SHAPE "0.834f"  # * and a shape's is its height, or this share
    const float STRAIGHT_SHARE "0.97f"  # of its length is the chord of a straight stretch
    const float CURL "0.367f"  # * a stroke is curly if it turns this much each way, where a right angle is 1,
    const float LETTER_COMPANY "0.755f"  # * and one drawn among this many curly ones of its size is a letter
    const float LONE_STROKE "0.271f"  # * how far a stroke with none of its size beside it counts as writing
    const float LARGEST_LETTER "89.8f"  # * pixels: with no other writing, ink of this size is as likely to be shapes
    const float CLEARANCE "0.5f"  # of its size: a larger line with no other ink this near is no letter
    const float WRITING_QUANTILE "0.703f"  # * of the strokes' statures is the height of the writing
    const float SURE_WRITING "7.51f"  # * so many strokes of writing make that height half certain
    const float ENOUGH_WRITING "40.0f"  # so many strokes of writing are looked for, to measure the height,
    const float FURTHEST_WRITING "1000.0f"  # within this many pixels of a stroke,
    const float WRITING_REACH "6.0f"  # or within this many times its size if that is more
    const float USUAL_SMALLEST "30.0f"  # pixels: with no writing to go by, a smaller shape is in doubt, as in `snap`

    # A candidate's score
    const float LOOP_SCORE "1.0f"  # alone on a page, it needs the fit that `snap` asks for
    const float ARROW_SCORE "0.862f"  # * an arrow needs a little better,
    const float COURSE_SCORE "0.634f"  # * and a course better still, as so much ink is near one
    const float LOOP_SIZE "2.29f"  # * a loop of so many heights of the writing is as likely to be a letter,
    const float ARROW_SIZE "2.48f"  # * and so is an arrow,
    const float COURSE_SIZE "7.81f"  # * and a line, a polyline or an arc
    const float SMALL_PENALTY "1.81f"  # * for each halving of that size,
    const float LARGE_BONUS "0.335f"  # * and a bonus for being twice that size
    const float ROW_PENALTY "2.21f"  # * for standing in writing of its own size
    const float ROW_STROKES "0.822f"  # * so many strokes of that give half the penalty
    const float SEQUENCE_PENALTY "1.89f"  # * for being drawn in the course of such writing,
    const float SEQUENCE_GAP "10.4f"  # * which may be this many of its heights away
    const float LABEL_PENALTY "1.37f"  # * for being of a letter's size, in a loop of twice its own
    const float CROSSING_PENALTY "0.779f"  # * for an arrow or a line with a whole stroke across a loop's outline
    const float POLYGON_PENALTY "0.214f"  # * for a polygon, which fits the most kinds of ink
    const float LOOSE_PENALTY "2.0f"  # for a curve that joins nothing
    const float POINTING "0.45f"  # how firmly writing ahead holds a branch's end, where 1 is on a loop,
    const float BRANCH_SIZE "3.5f"  # if the branch is so many heights of the writing in size
    const float HOLDING_BONUS "0.252f"  # * for a loop with writing inside it,
    const float JOINED_BONUS "0.422f"  # * and for one that an arrow joins
    const float JOINING_BONUS "0.688f"  # * for each end of an arrow that is on a loop,
    const float LINE_JOINING_BONUS "0.417f"  # * and of a line
    const float HOLDING_TRUST "0.271f"  # * the trust that a loop gets from writing inside it,
    const float JOINED_TRUST "0.387f"  # * or from an arrow that joins it,
    const float JOINING_TRUST "2.38f"  # * and that an arrow gets from joining two loops; no trust is over 1
    const float BREAK_PENALTY "0.2f"  # * for each time that other ink came between two of its strokes
    const float LATE_SIDE_PENALTY "0.0683f"  # [0.0, 0.25] in its place, between whole sides of a loop
    const float BARE_SHARE "0.256f"  # * a loop scores 1 less if its ink is this much shorter than its outline
    const float SURE_HEAD "0.3f"  # a triangle whose sides are under this share of a shaft is penalized as a likely head
    const float LETTER_PENALTY "0.31f"  # * for each stroke of a head that is surely a letter
    const float CURLED_PENALTY "4.74f"  # * for an arrow, times the shares of its shaft that are detour and barb
    const float BACKWARD_PENALTY "0.318f"  # * for a shaft that was drawn away from its head

    # Which of two shapes gets a stroke that both want
    const float SHAPE_PRIORITY "3.34f"  # * for a loop or an arrow, whose parts are good lines,
    const float LOOP_PRIORITY "1.24f"  # * and for each unit of a loop's score, as its sides also make good shafts
    const float FIT_PRIORITY "0.408f"  # * against its cost
    const float LENGTH_PRIORITY "0.227f"  # * for each doubling of its ink
    const float STROKE_PRIORITY "0.105f"  # [0.0, 0.3] for each stroke of an arrow or a line,
    const float SIDE_PRIORITY "0.0427f"  # * and against each of a loop's, which may still go over it again
    const float DOUBLE_PRIORITY "0.4f"  # for a double arrow, since a plain arrow takes a small second head for a hook
    const float PAIR_MARGIN "0.848f"  # [0.1, 1.1] two candidates take the place of one if they score this much more

    # Joining and labelling
    const float JOIN_GAP "0.168f"  # * an end is half joined at this share of the mean of its length and a loop's size,
    const float FURTHEST_JOIN "3.5f"  # and not at all at so many times that
    const float FURTHEST_JUNCTION "2.87f"  # * likewise for one that runs into another arrow or line
    const float JUNCTION_DOUBT "0.3f"  # a loop that is only this much further is joined all the same
    const float ASIDE_PENALTY "1.27f"  # * an outline behind an end counts as this much further off than one ahead
    const float FURTHEST_MOVE "0.4f"  # of the shape's shorter side: an end moves no further to meet its outline,
    const float FURTHEST_SLIDE "0.12f"  # and no further than this sideways,
    const float FURTHEST_SWING "0.3f"  # or than this share of its last leg, which would turn its head
    const float HEAD_MOVE "0.125f"  # of an arrow's size: its head moves no further,
    const float HEAD_MOVE_PIXELS "25.0f"  # or this many pixels, which a short arrow needs
    const float ALONGSIDE_SINE "0.2f"  # a line that nears an outline at a smaller angle runs along it
    const float PAGE_LEVEL "11.0f"  # degrees: a loop this near to level is made so, as its neighbours are
    const float INNER_RING "0.55f"  # of a round loop's size: a larger one inside it makes a double circle,
    const float RING_OFFSET "0.1f"  # if their centres are within this share of that size
    const float WORD_GAP "3.0f"  # heights of the writing: nearer strokes on a line are of one block,
    const float WIDEST_SPACE "7.0f"  # or this near, if one is drawn straight after the other with no shape beside them,
    const float LINE_GAP "1.3f"  # and so are nearer lines
    const float LABEL_GAP "2.0f"  # a nearer block labels a shape, or is what an arrow points at
    const float TALLEST_LABEL "8.0f"  # a taller block is a paragraph, which only a loop round it owns
