# Snapping's constants. `python -m bench.tune.snapping` chooses those with a range after them, all together, on half
# of the recorded drawings and on generated ones; keep each to one line of this form.
# A "limit" is the misfit that costs 1 by itself, and so scores 0.5. Angles are in degrees.

cdef enum:
    LOOP_PIECES = 64  # six to each side of a star's outline
    OPEN_PIECES = 32  # of a line, or of an arrow's head
    MOST_STROKES = 24  # a star's outline, side by side and twice over, has 20
    MOST_POINTS = 4096  # more are thinned first; a slow hand on a quick tablet gives about 1,000
    FIT_ROUNDS = 4  # a polygon that is going to settle has done so by then

cdef extern from *:
    # The ink. Lengths are shares of its size.
    const float LONGEST_INK "16.0f"  # seven laps of a circle; more is a scribble
    const float SHAPE_NOISE "0.015f"  # [0.004, 0.032] larger wiggles are not smoothed: they may be a cloud's or a wave's
    const float SHRINKAGE "0.8f"  # ink that cleaning takes under this share of min_size was a tap with a glitch
    const float CLEANING_FEE "0.1f"  # for the cleaner's second reading, so that it wins no ties
    const float THINNING "0.01f"  # [0.004, 0.025] a loop's points are merged within this,
    const float THINNING_PIXELS "1.5f"  # or this many pixels, which hides a screen's steps
    const float TAIL_SHARE "0.1f"  # [0.02, 0.14] this much at each end of a stroke may be a skid,
    const float LONGEST_TAILS "0.25f"  # [0.05, 1] and weighs this much
    const float WOBBLE "0.3f"  # [0.05, 0.6] the sine of a turn over two pieces that is no wiggle
    const float STRAY_OFFSET "0.2f"  # [0.08, 0.4] a stroke this far from the outline, in radii, is no part of it,
    const float STRAY_HEADING "0.9f"  # [0.4, 1.2] nor is one that crosses it at this sine;
    const float STRAY_PRICE "0.8f"  # [0.2, 1.5] each costs this

    # Fitting a loop. Lengths are in radii of the ink, once it is round.
    const float SHORTEST_LOOP "1.5f"  # sizes of ink: the thinnest loop has 2, less its gap
    const float THINNEST_LOOP "35.0f"  # to 1; a thinner one is a line that was drawn twice
    const float HEADING_REACH "0.2f"  # [0.1, 0.5] a side may be this much further off, if a piece runs along it
    const float OUTLIER "0.15f"  # [0.06, 0.3] a piece this far off pulls half as hard
    const float SIDE_STIFFNESS "0.002f"  # an eighth of a piece's weight: it only keeps a side without ink in place
    const float SETTLED "0.015f"  # corners that move less have arrived: it is a pixel of an ordinary shape
    const float NOTCH "0.45f"  # a first guess at a star's inner radius: a pentagram's is 0.38, and people's are fatter
    const float HOPELESS "4.0f"  # a first guess that costs this many times the best fit,
    const float HOPE "0.3f"  # plus this, is not fitted
    const float FAIR "0.4f"  # x
    const float LEAST_SIZE "0.001f"  # x
    const float CLEAR "0.2f"  # after a fit this good, the rarer kinds are not tried

    # Judging a loop
    const float LOOP_OFFSET "0.15f"  # [0.08, 0.3] the limit of the ink's distance from a polygon,
    const float LOOP_HEADING "0.6f"  # [0.3, 1] of the sine of its angle with it,
    const float LOOP_BARE "0.15f"  # [0.08, 0.35] of the sides' distance from ink,
    const float CORNER_WARP "0.25f"  # [0.12, 0.45] and of their distance from a parallelogram's
    const float FACETS "0.6f"  # [0.4, 0.9] and of its likeness to a pentagon or a hexagon
    const float TRIANGLE_SLACK "1.3f"  # [0.6, 2.2] divides a triangle's cost,
    const float STAR_SLACK "3.0f"  # [1.5, 5] that of a star's ink,
    const float STAR_WARP "0.5f"  # [0.3, 0.8] the limit of a star's corners' distance from a regular one's
    const float SHALLOWEST_NOTCH "0.7f"  # the limit of its inner radius: a pentagon's is 0.81
    const float THIN_SLACK "0.03f"  # [0, 0.12] widening widens the wobble too, so each time of it adds this slack,
    const float THIN_ENOUGH "15.0f"  # up to this many times

    # Lines. Lengths are shares of the line's.
    const float LINE_OFFSET "0.04f"  # [0.025, 0.07] the limit of the ink's distance from it,
    const float LINE_HEADING "0.45f"  # [0.2, 0.7] of the sine of its angle with it,
    const float WIGGLE "0.04f"  # [0.008, 0.15] of the mean turn against the grain,
    const float LINE_BARE "0.03f"  # and of its distance from ink, which a gap of a fifth reaches
    const float LINE_STRAYS "3.0f"  # times STRAY_PRICE, so that the dot of an i or a ! is enough
    const float PEN_END "0.02f"  # an end of a stroke that is this near to the line's is the line's

    # Arrows
    const float SHAFT_STEP "0.015f"  # the shaft is followed in steps of this share of it,
    const float SHAFT_PIXELS "4.0f"  # or of this many pixels, which are above a screen's steps
    const float LEAST_BARB "5.0f"  # [3, 8] pixels; a shorter one is a skid
    const float SHAFT_HEADING "0.55f"  # [0.25, 0.9] the limit of the sine of the shaft's ink's angle with it,
    const float SHAFT_BARE "0.25f"  # [0.05, 0.35] and of its distance from ink, as a share of its length
    const float HEAD_OFFSET "0.25f"  # [0.1, 0.4] the limit of the head's ink's distance from the barbs, in barbs,
    const float HEAD_HEADING "0.8f"  # [0.35, 1.1] of the sine of its angle with them,
    const float HEAD_BARE "0.2f"  # [0.08, 0.4] of their distance from ink,
    const float HEAD_BIAS "1.2f"  # [0.7, 2.5] of their turn to one side, as a share of their spread,
    const float HEAD_UNEVEN "0.55f"  # [0.35, 1.1] of half their difference in length,
    const float LONGEST_BARB "0.9f"  # [0.6, 1.1] of their length, as a share of the shaft's,
    const float WIDEST_BARB "70.0f"  # [55, 85] and of their angle with it, from above
    const float NARROWEST_BARB "12.0f"  # [6, 18] and from below

    # Tidying. Sloppiness is the root of the cost: a neat drawing is taken at its word, and a rough one is not.
    const float LEVEL "5.0f"  # a loop this near to level or upright is made so: a tilt that is meant is larger
    const float LINE_LEVEL "3.0f"  # less for a line, as it moves the ends away from the pen's
    const float EQUAL_SIDES "1.12f"  # sides within this ratio are equal: a box of 5 by 4 stays one
    const float EQUAL_AXES "1.18f"  # more for an ellipse's axes, which a hand judges less well
    const float LEAN "8.0f"  # [5, 16] a box may lean this much,
    const float SLOPPY_LEAN "20.0f"  # [0, 30] and this much more for its sloppiness,
    const float TILTED_LEAN "10.0f"  # [0, 30] and again if it has no level base, as a parallelogram usually does,
    const float LEAN_SHARE "0.02f"  # [0, 0.04] or by this share of its length, as a thin one's ends are too short to aim
    const float DIAMOND_SIDES "0.65f"  # [0.2, 1.5] times sloppiness: how much less equal the sides may be, on a corner
    const float DIAMOND_TURN "30.0f"  # [10, 60] times sloppiness: how much more than LEVEL it may be off that corner
