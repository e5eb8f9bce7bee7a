# Snapping's constants. One marked * is a round number near the best trade of missed shapes against wrong snaps on
# recorded and generated ink: docs/figures.md has the sets.
# A "limit" is the misfit that costs 1 by itself, and so scores 0.5. Angles are in degrees.

cdef enum:
    LOOP_PIECES = 64  # six to each side of a star's outline
    OPEN_PIECES = 32  # of a line, or of an arrow's head
    MOST_STROKES = 24  # a star's outline, side by side and twice over, has 20
    MOST_POINTS = 4096  # more are thinned first; a slow hand on a quick tablet gives about 1,000
    HOLD_STRAYS = 2  # samples in a row that may leave a hold and come back, as a few in a long one do
    FIT_ITERATIONS = 4  # a polygon that is going to settle has done so by then
    END_ITERATIONS = 2  # of a thin one's ends: with one, 1 in 100 noisy boxes of 400 by 20 is still no rectangle
    MOST_TYPED = 16  # points of a shape that is given by its corners: twice those of a box in four strokes
    PATH_POINTS = 48  # that a stroke is cut down to: eight legs with round corners, and a head
    MOST_LINKED = 8  # strokes that are joined into one path: one for each side of an octagon
    MOST_CUTS = 24  # points at which a path is first cut into legs: three for each vertex
    MOST_SIDES = 24  # of the chain that stands for a curve: a circle's is then within 1% of its radius
    BARB_PROBES = 3  # places on a barb that must have ink near them
    COARSE_STEPS = 12  # sides that stand for an ellipse where 3% of its radius does not count
    MOST_MARKS = 4  # strokes of a head: three sides, and one that fills it

cdef extern from *:
    # The search. These are costs.
    const float CLEAR "0.2f"  # after a fit this good, which scores 0.96, no other of its family is tried,
    const float FAIR "0.4f"  # and after this, which scores 0.86, no other family or reading
    const float WORST_FIT "2.0f"  # a fit that costs more scores under 0.2, and is not followed up
    const float CLEANING_FEE "0.1f"  # so that cleaned ink wins no ties with ink as it was drawn
    const float HOPELESS "4.0f"  # fitting seldom gains more than this many times,
    const float HOPE "0.3f"  # plus this, so a first guess that is further behind is dropped

    # The ink. Lengths are shares of its size.
    const float LEAST_SIZE "0.001f"  # pixels; smaller ink is a point, and its squares would underflow
    const float LONGEST_INK "16.0f"  # seven laps of a circle; more is a scribble
    const float SHAPE_NOISE "0.015f"  # * larger wiggles are not smoothed: they may be a cloud's or a wave's
    const float COARSE_STRIDE "0.08f"  # a stride this long passes over any wave that smoothing could remove
    const float SMOOTH_WAVE "2.0f"  # a wave's ink is no more than this many times its length in strides of a SKID
    const float SHRINKAGE "0.8f"  # ink that cleaning takes under this share of min_size was a tap with a glitch
    const float LEAP_GROWTH "1.5f"  # a likely glitch that makes the ink this many times larger is never part of a shape
    const float HOLD_PIXELS "6.0f"  # a held pen strays this far: three times a tremble of 2 pixels
    const float HOLD_STRAY_REACH "1.7f"  # times that, or five times the tremble: what goes further is a barb
    const float CROWD_THINNING "0.001f"  # too many points are merged within this, which is a pixel of a large shape
    const float THINNING "0.01f"  # * a loop's points are merged within this,
    const float THINNING_PIXELS "1.5f"  # or this many pixels, which hides a screen's steps
    const float TAIL_SHARE "0.12f"  # * this much at each end of a stroke may be a skid or an overshoot
    const float LONGEST_TAILS "0.25f"  # * the limit of the share of the ink that strays there
    const float WOBBLE "0.3f"  # * the sine of a turn over two pieces that is no wiggle
    const float WIGGLE "0.04f"  # * the limit of an ellipse's or a line's mean turn against the grain
    const float STRAY_OFFSET "0.2f"  # * a stroke this far from the outline, in radii, is no part of it,
    const float STRAY_HEADING "0.9f"  # * nor is one that crosses it at this sine;
    const float STRAY_PRICE "0.8f"  # * each costs this

    # Fitting a loop. Lengths are in radii of the ink, once it is round.
    const float SHORTEST_LOOP "1.5f"  # sizes of ink: the thinnest loop has 2, less its gap
    const float THINNEST_LOOP "35.0f"  # to 1; a thinner one is a line that was drawn twice
    const float SHORTEST_STAR "11.0f"  # of ink, if its lines cross: a regular one has 15, and a crossed triangle 9
    const float THINNEST_STAR "3.0f"  # to 1: the thinnest of 519 recorded stars is 2.1
    const float HEADING_REACH "0.2f"  # * a side may be this much further off, if a piece runs along it
    const float OUTLIER "0.15f"  # a piece at LOOP_OFFSET pulls half as hard
    const float SIDE_STIFFNESS "0.002f"  # an eighth of a piece's weight: it only keeps a side without ink in place
    const float SETTLED "0.015f"  # corners that move less have arrived: it is a pixel of an ordinary shape
    const float NOTCH "0.45f"  # a first guess at a star's inner radius: a pentagram's is 0.38, and people's are fatter

    # Thin loops
    const float THIN_LOOP "6.0f"  # to 1: from here on, a pixel of noise spoils the fit of round ink
    const float SIDE_SLOPE "0.4f"  # ink within this slope of the axis is on a long side: a cut corner has about 1
    const float SIDE_NOISE "5.0f"  # pixels: a higher bump is a corner, as this is four times that of a pixel of noise
    const float END_SHARE "0.7f"  # of an end, about its middle, that noise from the long sides seldom reaches
    const float END_STIFFNESS "0.1f"  # of a sample's weight: it only keeps an end without samples in place

    # Judging a loop
    const float LOOP_OFFSET "0.15f"  # * the limit of the ink's distance from the outline,
    const float LOOP_HEADING "0.6f"  # * of the sine of its angle with it,
    const float LOOP_BARE "0.15f"  # * of the outline's distance from ink,
    const float CORNER_WARP "0.25f"  # * of the corners' distance from where they should be,
    const float FACETS "0.6f"  # * and of an ellipse's likeness to a pentagon or a hexagon
    const float STAR_SLACK "2.5f"  # * divides the cost of a crossed star's ink, as little else is like one
    const float STAR_WARP "0.5f"  # * the limit of its corners' distance from a regular one's
    const float SHALLOWEST_NOTCH "0.7f"  # the limit of a star's inner radius: a pentagon's is 0.81
    const float THIN_SLACK "0.04f"  # * widening widens the wobble too, so each time of it adds this slack,
    const float THIN_ENOUGH "15.0f"  # up to this many times, or a line drawn twice would pass for a box

    # Lines. Lengths are shares of the line's.
    const float LINE_OFFSET "0.04f"  # * the limit of the ink's distance from it,
    const float LINE_HEADING "0.45f"  # * of the sine of its angle with it,
    const float LINE_BARE "0.03f"  # and of its distance from ink, which a gap of a fifth reaches
    const float LINE_STRAYS "3.0f"  # times STRAY_PRICE, so that the dot of an i or a ! is enough
    const float PEN_END "0.02f"  # an end of a stroke that is this near to the line's is the line's

    # Arrows
    const float SHAFT_PIXELS "4.0f"  # ink that strays less than this is a screen's steps or a tremble
    const float LEAST_BARB "5.0f"  # * pixels; a shorter barb is a skid
    const float SHAFT_HEADING "0.55f"  # * the limit of the sine of the angle between a straight shaft and its ink
    const float SHAFT_WINDING "1.5f"  # the most ink that a straight shaft has, as a multiple of its length
    const float SHORTEST_SHAFT "0.4f"  # of the ink's size: barbs that are as long as the shaft leave it 0.5
    const float TURNED_BACK "0.85f"  # a pen that is back at this share of its distance from the tail is in the head
    const float RETRACE_OFFSET "0.1f"  # a stroke that keeps within this share of its length of a shaft retraces it
    const float LONGEST_BARB "0.9f"  # * the limit of the barbs' length, as a share of the shaft's,
    const float WIDEST_BARB "70.0f"  # * and of their angle with the shaft, from above
    const float NARROWEST_BARB "12.0f"  # * and from below

    # A head with one barb
    const float LONE_BARB_FEE "0.55f"  # * so that two barbs win wherever there are two
    const float PAGE_BARB_FEE "1.5f"  # * the fee on a page, where most such barbs are hooks
    const float LONE_BARB_WIDTH "0.05f"  # * of the shaft's length: a barb that stands out less is a skid
    const float LONGEST_LONE_BARB "0.33f"  # * the limit of its length over the shaft's, where check marks begin
    const float WIDEST_LONE_BARB "60.0f"  # * the limit of its angle with the shaft,
    const float LONE_BARB_GAP "0.6f"  # * of its distance from the shaft's end, as a share of its length,
    const float LONE_BARB_BOW "0.25f"  # * and of its ink's distance from a straight line, likewise

    # Omissions: the limits of what a shape may leave out
    const float SKID "12.0f"  # pixels that a landing pen may slide, however small the shape: no limit is less
    const float LONGEST_SKID "24.0f"  # and pixels that it may slide from a line, however long the line
    const float LOOP_STALK "0.4f"  # * of ink that leads out from a loop, in its long radii
    const float LONGEST_OVERSHOOT "0.33f"  # * of the sum of a stroke's ends' distances from a loop, in the ink's sizes
    const float OVERSHOOT_REACH "2.0f"  # times HEADING_REACH, for a piece far past a corner to find its own side
    const float TAPER "30.0f"  # * of the angle between opposite sides: 99% of recorded quadrilaterals have under 28,
    const float TAPER_PIXELS "9.0f"  # or of the pixels by which short ones part: a pixel of noise seldom gives more
    const float LINE_HOOK "0.09f"  # * of ink that leads out from a line, as a share of its length,
    const float LINE_CROSSING "0.13f"  # * and of the share of its ink that runs across it
    const float RIPPLE "0.2f"  # * of the share by which fine waves lengthen a line,
    const float STRIDE "8.0f"  # in strides of this many pixels, which step over a tremble
    const float SHAFT_BOW "0.15f"  # * of a shaft's even bow, as a share of its length: an arc of 65 degrees,
    const float SHAFT_ELBOW "0.045f"  # * and of its ink's distance from that bow

    # Tidying. Sloppiness is the root of the cost: a neat drawing is taken at its word, and a rough one is not.
    const float LEVEL "5.0f"  # a loop this near to level or upright is made so: a tilt that is meant is larger
    const float LINE_LEVEL "3.0f"  # less for a line, as it moves the ends away from the pen's
    const float EQUAL_SIDES "1.12f"  # sides within this ratio are equal: a box of 5 by 4 stays one
    const float EQUAL_AXES "1.18f"  # more for an ellipse's axes, which a hand judges less well
    const float LEAN "8.0f"  # * a box may lean this much,
    const float SLOPPY_LEAN "20.0f"  # * and this much more for its sloppiness,
    const float TILTED_LEAN "10.0f"  # * and again if it has no level base, as a parallelogram usually does,
    const float LEAN_SHARE "0.02f"  # * or by this share of its length, as a thin one's ends are too short to aim
    const float DIAMOND_SIDES "0.65f"  # * times sloppiness: how much less equal the sides may be, on a corner
    const float DIAMOND_TURN "40.0f"  # * times sloppiness: how much more than LEVEL it may be off that corner

    # Paths and their legs. Lengths are shares of the path's size.
    const float PATH_TOLERANCE "0.004f"  # a stroke's path keeps this near to it, which is a pixel of an ordinary one
    const float JOINT_OVERLAP "0.4f"  # of the shorter of two strokes may run past their joint
    const float JOINT_GAP "0.28f"  # * the limit of the gaps at all of a path's joints
    const float CORNER_DEPTH "0.015f"  # * a shallower bend is no corner: an octagon's is 0.09
    const float LEAST_TURN "26.0f"  # * nor is a slighter turn: an octagon's is 45
    const float SHORTEST_LEG "0.025f"  # * a shorter one is a wobble, or the gap at a joint
    const float ROUNDED_CORNER "0.3f"  # * a leg of under this share of its neighbours only cuts their corner,
    const float WIDEST_ROUNDING "150.0f"  # if they turn by less than this: a U's turn by 180
    const float HOOK_SHARE "0.07f"  # * a shorter leg at an end is a hook,
    const float LONGEST_HOOK "0.3f"  # * and so is one that goes back along this share of the next
    const float LEG_LEVEL "8.0f"  # legs this near to level or upright are made so: a short one is hard to aim
    const float RIGHT_ANGLE "12.0f"  # and so is a corner this near to a right angle: a pentagon's is 18 away

    # Polylines, arcs and curves
    const float COURSE_OFFSET "0.035f"  # * the limit of the ink's distance from one, as a share of its size,
    const float COURSE_STRAY "0.16f"  # * and of the furthest ink's
    const float VERTEX_FEE "0.03f"  # * for each vertex between the ends,
    const float BOW_FEE "0.12f"  # * for a curve in place of one leg, so that a hand's bow is straight,
    const float COURSE_FEE "0.3f"  # and for taking the place of another kind that fits
    const float LEAST_SWEEP "30.0f"  # the limit of an arc's angle from below: a line's fit takes over there
    const float LEAST_OPENING "0.15f"  # and of the gap between a polyline's ends, as a share of its size

    # Heads and bent shafts. Lengths are in barbs.
    const float NECK_TURN "0.7f"  # * the cosine of the least turn at which a head may begin
    const float HEAD_REACH "2.5f"  # a head reaches no further than this many times the last stroke of its shaft
    const float ARRIVAL "1.0f"  # * times that reach is the part of the shaft whose direction the head should have
    const float BARB_ASIDE "0.25f"  # the slope within which ink that leads on from the neck is more of the shaft
    const float HEAD_UNEVEN "0.55f"  # * the limit of half the difference between the barbs' lengths
    const float HEAD_TURN "50.0f"  # * the limit of the head's turn from that direction,
    const float TIP_ASIDE "0.7f"  # * of the tip's distance from that line,
    const float NECK_SHORT "0.7f"  # * of the gap between the shaft and the barbs' ends,
    const float NECK_PAST "0.6f"  # * of the shaft's length beyond the tip,
    const float HEAD_OUTSIDE "0.5f"  # * of ink outside the head's triangle,
    const float BARB_BARE "0.16f"  # * and of the barbs' mean distance from ink
    const float HEAD_INK "7.8f"  # * the limit of its ink beyond the two barbs,
    const float FILLED_HEAD "0.8f"  # * which costs no more than this
    const float LARGE_HEAD "1.5f"  # * a head's cost doubles when its barbs are this share of the shaft's last stroke,
    const float PAGE_LARGE_HEAD "1.0f"  # * or this share on a page, where such ink is more often a letter
    const float CLOSED_BASE "0.12f"  # of the width: a head with ink this near to its base is closed
    const float BLOB_FEE "1.0f"  # a head with no clear barbs costs this, and has limits as shares of its size:
    const float BLOB_ASIDE "0.37f"  # * of its middle's distance from the shaft's line,
    const float BLOB_WIDTH "0.41f"  # * and of its width from below
    const float LARGEST_BLOB "0.8f"  # * the limit of its size, as a share of the shaft's last stroke
    const float USUAL_SPREAD "28.0f"  # the angle of the barbs that it is given, which is about the recorded mean
    const float SHAFT_HOOK "0.6f"  # * a shorter leg at an end of the shaft is a hook
    const float SHARPEST_BEND "0.85f"  # the limit of the cosine at which a shaft doubles back, which is 32 degrees

    # Rounded rectangles and other polygons
    const float ROUNDED_FEE "0.015f"  # * for taking a rectangle's place,
    const float OVAL_FEE "0.05f"  # * or an ellipse's
    const float LEAST_ROUNDING "0.26f"  # * the limit of its radius from below, as a share of half its shorter side,
    const float LEAST_STRAIGHT "0.38f"  # * and of the straight part of its longer side, in diameters
    const float HALF_ROUND "0.8f"  # of the most that it can be: a larger radius makes half-round ends
    const float POLYGON_FEE "0.055f"  # * as it can fit any other polygon,
    const float TRAPEZIUM_FEE "0.68f"  # * or for taking the place of a rough box, which is far commoner
    const float POLYGON_STRICTNESS "3.0f"  # * or this many times its cost, as free corners follow a rough circle,
    const float REGULAR_STRICTNESS "1.6f"  # * or fewer if it is regular
    const float REGULAR_WARP "0.12f"  # of its radius: one whose corners are this near to a regular one's is made so
