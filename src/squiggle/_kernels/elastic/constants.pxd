# The elastic method's constants. The tuner chooses those whose comment begins with a range, together with cleaning's. A
# PENALTY is added to a distance. A "radius" is a glyph's RMS radius, and a "size" is the diagonal of its bounding
# box. search/__init__.pxd defines the other terms.

cdef enum:
    POINTS = 24  # points in a trace: 48 were no more accurate
    BAND = 4  # half-width of the warp's band, in segments: wider is no better. warp_one.pxd is built for 4
    LOOSE_ENDS = 2  # segments that the warp may skip at each end: a hook as the pen lands, or an overshoot
    SHORTLIST = 8  # templates compared as paths: one AVX2 vector
    CLOUD = 32  # segments of a cloud
    GRID = 3  # cells across a cloud's sketch
    CLOUD_SHORTLIST = 16  # templates compared as clouds, most of which are given up early
    CELLS = 11  # across a picture: 8 loses on alphabets, and 14 on letters
    FINALISTS = 8  # templates that rescoring takes from the first stage, and as many from the thumbnails
    THUMB_SHORTLIST = 32  # the most pictures compared after a scan of thumbnails, reached at 9,000 templates
    MISCOUNT = 32  # a difference in the number of strokes that doubles a thumbnail's cost
    CROWD = 500  # templates, beyond which a scan of thumbnails costs less than those of paths and sketches
    STROKE_POINTS = 8  # of each stroke that is paired: one AVX2 vector
    IN_ORDER = 3  # the most finalists that are taken for having the input's strokes in its order
    MANY_STROKES = 5  # from this many strokes, a template is guessed stroke by stroke: its trace is too coarse
    ANCHORS = 2  # of a learner's strokes, each of which is tried on each of the template's: one may be badly formed
    MARKING_ROUNDS = 3  # of fitting and pairing again
    PREFIX_STEPS = 16  # a template's prefix, for a pen's guess, ends at each of these even steps along its path,
    FIRST_PREFIX = 3  # from this one on: shorter ones are all alike
    PREFIX_STARTS = 12  # places to begin a loop's prefix: fewer than STARTS, as each has several lengths
    LOOP_STEPS = 5  # lengths of a loop's prefix: from a third of a lap to where a whole loop with a gap matches
    CLOUD_TURNS = 24  # sketches of a template that may turn: none is then over 7.5 degrees off
    STARTS = 24  # places to begin a loop: a multiple of 3, 4, 6 and 8, so that polygons can begin at each corner
    MOST_MARKS = 2048  # pieces of ink in a picture, besides one for each stroke; longer ink gets longer pieces

cdef extern from *:
    # The score
    const double HALF_SCORE "0.375"  # the distance that scores 0.5; it fixes the scale of all the penalties

    # The scan of paths
    const float HEADING_WEIGHT "0.6f"  # of a direction against a position; it lost the fewest winners
    const float HEADING_FLOOR "0.01f"  # a squared chord well under this is a cusp, and has no direction
    const float SHORTLIST_STIFFNESS "0.6f"  # the scan's regularization, near the fit's; it matters little
    const float REACH_FACTOR "3.0f"  # a row that costs this many times the cheapest,
    const float REACH "0.14f"  # plus this, almost never wins, and is left off the shortlist
    const float BOUND "0.3f"  # so is a row that costs over d * (this + d), where d is the distance to beat
    const float CLEAR_COST "0.06f"  # a row under this cost wins before it is fitted, if every other row costs
    const float CLEAR_LEAD "0.08f"  # REACH_FACTOR times as much, plus this; with less, some recorded answers change

    # The fit, and the penalties for its distortion
    const float STIFFNESS "0.62f"  # [0.2, 1.5] the regularization of stretch,
    const float LEAN_STIFFNESS "0.55f"  # [0.2, 1.5] of slanting vertical lines, as handwriting does,
    const float TILT_STIFFNESS "0.85f"  # [0.3, 2] and of sloping horizontal ones
    const float LEAN_SHARE "0.7f"  # [0.4, 1] the share of a slant that is penalized as a rotation
    const float SHADOW_STIFFNESS "0.005f"  # the regularization of a shadow's fit, which only steadies a line's
    const float ASPECT_PENALTY "0.21f"  # [0.05, 0.5] for the square of the map's change of aspect,
    const float TURN_PENALTY "0.35f"  # [0.15, 0.8] and of its turn
    const float RIGID_PENALTY "6.0f"  # more for aspect and shear, with skew=False: 2:1 then scores under 0.5

    # The warp
    const float PLACE_WEIGHT "0.7f"  # [0.2, 1] the weight of a segment's midpoint, against its direction
    const float BEND_WEIGHT "0.85f"  # [0.4, 1.4] the weight of its curvature
    const float DIAGONAL_WEIGHT "1.12f"  # [0.9, 1.8] a step along both paths, against a step along one
    const float SKIP_PENALTY "0.3f"  # [0.1, 0.8] for each segment that is skipped at an end
    const float TREMOR "0.32f"  # [0.1, 0.7] differences well under this count for little
    const float USUAL_LENGTH "4.5f"  # [3.5, 8] a trace's length in radii at leniency 1: a line has 3.4, a star 15
    const float PATH_LENIENCY "0.55f"  # [0.2, 0.9] the power of a template's length that divides its errors
    const float START_PENALTY "0.1f"  # [0.02, 0.25] for a misplaced start,
    const float END_PENALTY "0.07f"  # [0.02, 0.25] a misplaced end,
    const float GAP_PENALTY "0.02f"  # [0, 0.1] and the vector between them, which tells closed from open
    const float STRAY_COSINE "0.38f"  # [0.2, 0.8] under this cosine to the template's end, an end is an extra leg
    const float STRAY_PENALTY "0.08f"  # [0.02, 0.2] for such a leg

    # Prefixes
    const float UNFINISHED_PENALTY "0.015f"  # for the part not yet drawn, so that a finished glyph wins a tie
    const float EARLY_PENALTY "0.2f"  # for that part to the fourth power: a short prefix fits almost anything
    const float LOOP_PREFIX_PENALTY "0.04f"  # a loop has many beginnings, so one of them fits by chance more often
    const float LOOP_PREFIX_FLOOR "0.16f"  # with those penalties, a loop's prefix is seldom nearer than this
    const float ALIKE "0.12f"  # two prefixes within this many radii are alike, and only the longer is filed

    # Loops
    const float LEAST_LAP "0.875f"  # a gap of 45 degrees is free; with much more, a box is a bracket
    const float MOST_LAPS "1.5f"  # twice round is another gesture
    const float OPEN_LIMIT "2.0f"  # squared radii between the ends, beyond which ink is no loop: a v has about 5
    const float CLEAR_PATH "0.16f"  # with a plain path this near, which scores 0.97, loops are not tried;
    const float BOUND_SHARE "0.6f"  # loops wait for a plain path's fit if its cost is under this share of that
    const float OPEN_PENALTY "0.11f"  # [0.03, 0.18] for the squared gap between the input's ends, against a loop
    const float MOST_SLIDE "0.5f"  # the most segments that a shadow's start may move: half way to the next start
    const float SLIDE_STIFFNESS "0.01f"  # a tenth of what a square's corners give, so that only corners move a shadow
    const float SKEW_PENALTY "1.6f"  # without stretch, for the square of (long - short) / (long + short): 2:1 passes
    const float RIGID_SKEW_PENALTY "5.0f"  # and with skew=False, where it does not

    # Stretch
    const float STRETCHED_WEIGHT "1.15f"  # [1, 1.5] the factor on a distance in a view that has undone stretch
    const float STRETCH_PENALTY "0.02f"  # so that a template of the right proportions wins a tie
    const float WIDENING_PENALTY "0.0002f"  # for the square of the widening: at 20:1, a fifth of HALF_SCORE
    const float LOOP_TURN_PENALTY "7.0f"  # for (1 - cos)^2 of a closed glyph's turn: 30 degrees passes, and 45 does not
    const float AXIS_TURN_PENALTY "1.6f"  # for 1 - cos of each axis's turn in an open glyph: 45 degrees does not pass
    const float LEG_STRAY_PENALTY "0.17f"  # added to STRAY_PENALTY with `stretch`, where even a short leg counts
    const float CLOSED_GAP "0.6f"  # a template is closed if its ends are within this squared gap in the round view
    const float THIN_LOOP "8.0f"  # a thinner template that ends where it began is a line drawn there and back
    const float FLAT_SPREAD "0.003f"  # a trace whose moments have a smaller determinant is a line, thinner than 18:1
    const float AREA_PENALTY "0.4f"  # for each squared radius that ink encloses and a line does not: 0.2 for a 20:1 box
    const float STRAIGHT_INK "1.1f"  # sizes: a template with less ink is a line, which an arrow's small head overrules

    # Clouds
    const float TANGENT_WEIGHT "0.54f"  # [0.3, 0.9] against a midpoint
    const float ROUNDING "0.8f"  # [0.4, 1] the power to which a cloud's elongation is undone
    const float ROUNDING_FLOOR "0.16f"  # [0.05, 0.4] so that a line's wobble is not blown up
    const float STROKE_BONUS "0.3f"  # [0.1, 0.6] radii added to each stroke's length when sharing out segments
    const float DOT_SIZE "0.3f"  # [0.15, 0.5] radii; a much shorter stroke has no direction
    const float DOT_PENALTY "0.36f"  # for a dot that one glyph has and the other lacks: "!" is then no "|"
    const float DOT_GAP "0.15f"  # radii: a dot this near other ink is part of it, and one twice as far stands apart
    const float SIMPLE_LENGTH "3.0f"  # radii of ink, beyond which a dot is less and less of the glyph
    const float RIGID_CLOUD_PENALTY "0.7f"  # for a difference in elongation, with skew=False: 2:1 scores under 0.5
    const float GRID_STEP "0.9f"  # radii: nearly all of a rounded cloud lies inside the sketch's grid
    const float SKETCH_TANGENTS "2.0f"  # their weight against the ink's, which makes the two count about equally
    const float LONE_HANDICAP "35.0f"  # added to a one-stroke template's sketch cost: its cloud seldom wins
    const float SKETCH_REACH_FACTOR "2.0f"  # a sketch that costs this many times the best one's,
    const float SKETCH_REACH "60.0f"  # plus this, almost never wins
    const float SKETCH_BOUND "600.0f"  # a cloud is skipped if its sketch costs this times the squared limit,
    const float SKETCH_SLACK "20.0f"  # plus this: that halves the comparisons, and loses 3 in 10,000 that would pass

    # Weighing clouds against paths
    const float CLOUD_WEIGHT "0.37f"  # [0.2, 0.6] of a cloud's distance
    const float ORDER_WEIGHT "2.75f"  # [1, 5] how much a poor path distance inflates that,
    const float ORDER_CAP "0.7f"  # [0.4, 1] up to this, beyond which the strokes were just drawn in another order
    const float STROKES_WEIGHT "1.35f"  # [1, 1.8] for a different number of strokes
    const float ORDER_FLOOR "0.4f"  # [0.2, 0.6] the least path distance then, so joined paths earn little bonus
    const float JOINED_FLOOR "0.6f"  # [0.3, 0.9] least distance of one stroke from several, over HALF_SCORE
    const float JOINED_GATE "1.6f"  # clouds are skipped if a path is within this many times that floor
    const float LONE_FLOOR "1.25f"  # [1.05, 1.6] of HALF_SCORE: one stroke found only as a cloud scores under 0.5
    const float LONE_GATE "1.15f"  # as JOINED_GATE; a drawn stroke's cloud is almost never nearer than that
    const float LONE_WEIGHT "0.45f"  # [0.2, 0.9] of its cloud's distance, on top of the floor
    const float BACKWARDS_FLOOR "1.02f"  # of HALF_SCORE: a stroke drawn backwards scores just under 0.5 at best
    const float BACKWARDS_WEIGHT "0.6f"  # [0.3, 1] of its path's distance, on top of that
    const float MIDDLING "0.8f"  # of HALF_SCORE: a winner that is further, and so scores under 0.7, is checked,
    const float BACKWARDS_MARGIN "2.5f"  # and loses to a template that is this many times nearer backwards
    const float DOUBT_PENALTY "0.05f"  # a less likely reading, of the input or of a template, must be better by this

    # Pictures
    const float MARK_STEP "0.05f"  # of the glyph's size: about half a cell
    const float OVERDRAWN "0.25f"  # the share of overlapping ink that crossings explain, even in a dense kanji
    const float FULLY_OVERDRAWN "0.42f"  # from this share on, the strokes' lengths and order are ignored
    const float DOT_INK "0.03f"  # [0.01, 0.15] a dot counts as a stroke this long
    const float UPRIGHTING "0.5f"  # [0, 1] the share of a glyph's lean that is undone
    const float SQUARING "0.85f"  # [0.5, 1] the power to which its aspect is undone
    const float FRAME_FLOOR "0.06f"  # [0.02, 0.2] so that a line's wobble is not blown up
    const float FRAME_REACH "2.2f"  # [1.9, 2.5] standard deviations from the centre to the edge
    const float SPREADING "0.6f"  # [0.4, 0.9] from even cells to cells that each hold as much ink
    const float BAND_REACH "2.6f"  # bands over which a stroke's ink is smoothed, so that one cannot tear the frame
    const float BEND_INK "1.0f"  # [0.3, 2.5] cells of ink that a stroke's end counts for
    const float PICTURE_BLUR "0.35f"  # [0.15, 0.6] a neighbouring cell's weight
    const float THUMB_BENDS "0.5f"  # the weight of bends in a thumbnail
    const float THUMB_UNIT "1200.0f"  # for a picture of unit energy; only a glyph of a few dots then overflows a byte
    const float FAINT_INK "0.01f"  # the square root does not magnify a cell with much less ink than this

    # Rescoring
    const float DOUBT_MARGIN "0.6f"  # times the picture's share: a rival within this margin causes rescoring,
    const float INTRICATE "3.6f"  # and so do several strokes with more ink than this many sizes: a star has 3.5
    const float RETRACED "1.8f"  # ink shorter than this many sizes cannot be drawn over itself
    const float GLANCE_REACH "1.2f"  # a picture this many times further than the best, before shifts, is dropped
    const float LEAST_PICTURE_SHARE "0.14f"  # [0, 0.3] the picture's share in the blend, for a straight line;
    const float PICTURE_SHARE_BY_INK "0.26f"  # [0.05, 0.4] more for each further size of ink,
    const float JOINT_PICTURE_SHARE "0.25f"  # [0, 0.45] and for several strokes,
    const float MOST_PICTURE_SHARE "0.75f"  # up to this
    const float PICTURE_FLOOR "0.03f"  # so that a matching picture does not excuse a stroke drawn backwards
    const float PICTURE_SCALE "0.9f"  # so that right answers get about the same distance as in the first stage

    # Pairing strokes. Lengths are in the glyph's radii.
    const float STROKE_SQUARING "0.68f"  # [0.2, 1] the power to which the glyph's aspect is undone
    const float SHAPE_WEIGHT "2.9f"  # [2, 8] of a stroke's shape, against its place
    const float LEAST_RADIUS "0.08f"  # [0.03, 0.15] a much smaller stroke is a dot, whose shape means nothing
    const float PLAIN_WINDING "4.4f"  # [3.5, 7] a stroke's length in its own radii: a line has 3, and a ring 6;
    const float FILL_WINDING "1.7f"  # [1, 6] with this much more, it is half way to being a fill
    const float FILL_WEIGHT "0.85f"  # [0, 3] the weight of being a fill, so a filled head is no hollow one
    const float FILL_PENALTY "0.3f"  # [0, 2] for a fill's squared radius: two large tangles need not be alike
    const float CLEAR_END "0.25f"  # [0.1, 0.5] an end this far from the other strokes is half clear of them
    const float CLEARANCE_WEIGHT "0.3f"  # [0, 0.6] the weight of that clearance, at each end
    const float MISSING_PENALTY "0.14f"  # [0.03, 0.3] for a template's stroke that has no partner,
    const float EXTRA_PENALTY "0.3f"  # [0.05, 0.5] or one of the input's, which is the rarer slip,
    const float LEFT_OVER_PENALTY "0.4f"  # [0.3, 1.5] and for each radius of such an unpaired stroke
    const float JOIN_PENALTY "0.15f"  # [0.05, 0.4] for two strokes that are one in the other glyph
    const float UNPAIRED "0.74f"  # [0.35, 0.9] the distance saturates here: the strokes are divided another way
    const float PAIRING_FLOOR "0.02f"  # so that a matching pairing does not excuse all else
    const float PAIRING_WEIGHT "2.0f"  # [1, 4] against the other distances together, at very many strokes
    const float IDLE_STROKES "1.3f"  # [1, 1.9] strokes that add nothing to that weight: one is best seen as a path
    const float CLEAR_PAIRING "0.39f"  # with many strokes in order and this near, no thumbnail need be scanned

    # Guessing stroke by stroke
    const float PAIRING_SCALE "0.5f"  # at which right answers get about the same distance as from a picture
    const float PASSING_PENALTY "0.04f"  # by which a prefix must be nearer than a whole glyph to take first place
    const float STROKE_SLACK "1.4f"  # a last stroke that is this many times too short is still under way
    const float UNDER_WAY_COST "0.08f"  # in the scan, for leaving out its end
    const float TO_GO_POWER "0.2f"  # of a template's strokes over those drawn, as a factor: many long ones begin alike

    # Marking a learner's strokes
    const float POOR_STROKE "0.5f"  # the distance that scores 0.5
    const float NO_PARTNER "1.2f"  # a stroke that is further from any that is free is an extra one
    const float IN_TURN "0.8f"  # of the distance from the stroke that is due, so that a poor try at it is known
    const float MARKING_STIFFNESS "0.3f"  # how hard the fit resists anything but a scaling
    const float PASSED_OVER_PENALTY "0.1f"  # for the root of the number of strokes that were passed over

    # Faults between a learner's strokes. Lengths are in the template's radii, of which a square kanji is about 3 wide.
    const float TRUSTED_SCORE "0.3f"  # a poorer stroke may have the wrong partner, and is marked as it is
    const float FAULT_FACTOR "0.4f"  # of the score of a stroke with a fault, which takes it under 0.5
    const float TOUCH "0.12f"  # strokes that come this near to each other meet
    const float STOP_REACH "0.3f"  # a stroke stops at another if it ends this far short of it, or half as far beyond
    const float CLEAR_OVERHANG "0.3f"  # a stroke that goes this far beyond another pokes through it
    const float CLEAR_GAP "0.36f"  # a start that is this far from every other stroke stands clear
    const float CORNER_REACH "0.2f"  # a junction this near to an end of the other stroke is a corner
    const float CROSSING_SINE "0.5f"  # strokes that meet at a smaller angle have no clear junction
    const float TAUGHT_RATIO "1.2f"  # a template's bar is meant to be longer than another if it is by this factor,
    const float DRAWN_RATIO "1.12f"  # and it is a fault to draw that other bar longer by this factor
    const float BAR_LENGTH "0.6f"  # shorter bars are not compared,
    const float BAR_STRAIGHTNESS "0.9f"  # nor are those whose ends are under this share of their length apart,
    const float BAR_SINE "0.25f"  # nor those whose slope has a greater sine,
    const float BAR_ASIDE "0.2f"  # nor those whose middles are out of line by this share of the longer bar,
    const float BAR_APART "0.9f"  # nor those that are further apart than this share of the shorter bar

    # The time of a search, in nanoseconds. It decides when to release the GIL, and changes no answer.
    const double ROW_EFFORT "2.5"  # for each row that is scanned,
    const double ANSWER_EFFORT "500.0"  # and for each name that is asked for;
    const double STROKE_EFFORT "100.0"  # in a glyph of several strokes, also for each stroke,
    const double THUMBNAIL_EFFORT "15.0"  # and for each template's thumbnail

    # Framing a picture
    const float BAND_FLOOR "0.2f"  # added to the ink in each band, so that a line's wobble decides nothing
