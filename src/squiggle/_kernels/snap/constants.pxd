# Snapping's constants. One marked * is a round number near the best trade of missed shapes against wrong snaps on
# recorded and generated ink: docs/figures.md has the sets.
# A "limit" is the misfit that costs 1 by itself, and so scores 0.5. Angles are in degrees.

cdef enum:
    LOOP_PIECES = 64  # into which a loop's ink is split: six for each side of a star's outline
    OPEN_PIECES = 32  # into which a line or an open path is split
    MOST_STROKES = 24  # a star's outline has 20, if it is drawn side by side and twice over
    MOST_POINTS = 4096  # more are thinned first; a slow hand on a quick tablet gives about 1,000
    HOLD_STRAYS = 2  # samples in a row that may stray from a held pen and come back
    FIT_ITERATIONS = 4  # a polygon's fit that is going to converge has done so by then
    END_ITERATIONS = 2  # of the fit of a thin box's ends: with one, 1 in 100 noisy boxes of 400 by 20 is missed
    MOST_TYPED = 16  # ink with no more points was given by its corners: a box in four strokes has 8
    PATH_POINTS = 48  # to which a stroke is simplified: enough for eight legs with round corners, and a head
    MOST_LINKED = 8  # strokes that are joined into one path: one for each side of an octagon
    MOST_CUTS = 24  # points at which a path is first split into legs: three for each vertex
    MOST_SIDES = 24  # of the chain that stands for a curve: a circle's is then within 1% of its radius
    BARB_PROBES = 3  # places on a barb that must have ink near them
    COARSE_STEPS = 12  # sides that stand for an ellipse where 3% of its radius does not count
    MOST_MARKS = 4  # strokes of a head: three sides, and one that fills it
    ROUND_STEPS = 128  # sides of a finished outline: within a third of a pixel of a circle that is 2,000 across

cdef extern from *:
    # The search. These are costs.
    const float CLEAR "0.2f"  # after a fit this good, which scores 0.96, no other shape of its family is tried
    const float FAIR "0.4f"  # after a fit this good, which scores 0.86, no other family is tried, nor any smoothing
    const float WORST_FIT "2.0f"  # a fit that costs more scores under 0.2, and is not followed up
    const float CLEANING_PENALTY "0.1f"  # for smoothed ink, so that it wins no ties with ink as it was drawn
    const float HOPELESS "4.0f"  # fitting seldom lowers a first guess's cost by more than this factor
    const float HOPE "0.3f"  # a guess is dropped if it costs this much more than HOPELESS times the best cost

    # The ink. Lengths are shares of its size.
    const float LEAST_SIZE "0.001f"  # pixels; smaller ink is a point, and its squares would underflow
    const float LONGEST_INK "16.0f"  # more ink is a scribble: this is seven laps of a circle
    const float SHAPE_NOISE "0.015f"  # * larger wiggles are not smoothed: they may be a cloud's or a wave's
    const float COARSE_STRIDE "0.08f"  # a stride this long passes over any wave that smoothing could remove
    const float SMOOTH_WAVE "2.0f"  # a wave's ink is no more than this many times its length in strides of a SKID
    const float SHRINKAGE "0.8f"  # ink that cleaning takes under this share of min_size was a tap with a glitch
    const float LEAP_GROWTH "1.5f"  # a likely glitch that makes the ink this many times larger is never part of a shape
    const float HOLD_PIXELS "6.0f"  # a held pen strays this far: three times a tremble of 2 pixels
    const float HOLD_STRAY_REACH "1.7f"  # times HOLD_PIXELS: ink that goes further from a held pen is a barb
    const float CROWD_THINNING "0.001f"  # if there are too many points, those this close are merged
    const float THINNING "0.01f"  # * a loop's points are merged if they are this close
    const float THINNING_PIXELS "1.5f"  # they are also merged within this many pixels, which hides a screen's steps
    const float TAIL_SHARE "0.12f"  # * this much at each end of a stroke may be a skid or an overshoot
    const float LONGEST_TAILS "0.25f"  # * the limit of the share of the ink that strays at the ends of strokes
    const float WOBBLE "0.3f"  # * the sine of a turn over two pieces that is too slight to count as a wiggle
    const float WIGGLE "0.04f"  # * the limit of the ink's mean turn against its main way of turning
    const float STRAY_OFFSET "0.2f"  # * a stroke this far from the outline, in radii, is a stray one
    const float STRAY_HEADING "0.9f"  # * a stroke that crosses the outline at an angle with this sine is a stray one
    const float STRAY_PENALTY "0.8f"  # * for each stray stroke

    # Fitting a loop. Lengths are in radii of the whitened ink.
    const float SHORTEST_LOOP "1.5f"  # the least ink of a loop, in the ink's sizes: the thinnest has 2, less its gap
    const float THINNEST_LOOP "35.0f"  # the greatest aspect ratio of a loop: a thinner one is a line drawn twice
    const float SHORTEST_STAR "11.0f"  # the least ink of a star with crossing lines: a regular one has 15
    const float THINNEST_STAR "3.0f"  # the greatest aspect ratio of a star: of 519 recorded ones, the most is 2.1
    const float HEADING_REACH "0.2f"  # * a piece takes a side that is this much further off, if it runs along that side
    const float OUTLIER "0.15f"  # a piece this far from the outline has half the weight in a fit
    const float SIDE_STIFFNESS "0.002f"  # an eighth of a piece's weight: it only keeps a side without ink in place
    const float SETTLED "0.015f"  # corners that move less have arrived: it is a pixel of an ordinary shape
    const float NOTCH "0.45f"  # a first guess at a star's inner radius: a pentagram's is 0.38, and people's are fatter

    # Thin loops
    const float THIN_LOOP "6.0f"  # from this aspect ratio on, a pixel of noise spoils the fit of whitened ink
    const float SIDE_SLOPE "0.4f"  # ink within this slope of the axis is on a long side: a cut corner has about 1
    const float SIDE_NOISE "5.0f"  # pixels: a higher bump is a corner, as this is four times that of a pixel of noise
    const float END_SHARE "0.7f"  # the middle share of a short side, which noise from the long sides seldom reaches
    const float END_STIFFNESS "0.1f"  # of a sample's weight: it only keeps an end without samples in place

    # Judging a loop
    const float LOOP_OFFSET "0.15f"  # * the limit of the ink's distance from the outline
    const float LOOP_HEADING "0.6f"  # * the limit of the sine of the angle between the ink and the outline
    const float LOOP_BARE "0.15f"  # * the limit of the outline's distance from the ink
    const float CORNER_WARP "0.25f"  # * the limit of the corners' distance from those of a skewed regular figure
    const float FACETS "0.6f"  # * the limit of an ellipse's likeness to a pentagon or a hexagon
    const float STAR_SLACK "2.5f"  # * divides the misfit of a star with crossing lines, as little else is like one
    const float STAR_WARP "0.5f"  # * the limit of that star's corners' distance from a skewed regular star's
    const float SHALLOWEST_NOTCH "0.7f"  # the limit of a star's inner radius: a pentagon's is 0.81
    const float THIN_SLACK "0.04f"  # * a thin loop's cost is divided by 1 plus this times its aspect ratio
    const float THIN_ENOUGH "15.0f"  # the greatest ratio that counts there, or a line drawn twice would pass for a box

    # Lines. Lengths are shares of the line's.
    const float LINE_OFFSET "0.04f"  # * the limit of the ink's distance from the line
    const float LINE_HEADING "0.45f"  # * the limit of the sine of the angle between the ink and the line
    const float LINE_BARE "0.03f"  # the limit of the line's distance from the ink, which a gap of a fifth reaches
    const float LINE_STRAYS "3.0f"  # times STRAY_PENALTY, so that the dot of an i or a ! stops the snap
    const float PEN_END "0.02f"  # the line ends where the pen landed or left, if that is this near to its end

    # Arrows
    const float SHAFT_PIXELS "4.0f"  # ink that strays less than this is a screen's steps or a tremble
    const float LEAST_BARB "5.0f"  # * pixels; a shorter barb is a skid
    const float SHAFT_HEADING "0.55f"  # * the limit of the sine of the angle between a straight shaft and its ink
    const float SHAFT_WINDING "1.5f"  # the most ink that a straight shaft has, as a multiple of its length
    const float SHORTEST_SHAFT "0.4f"  # of the ink's size: barbs that are as long as the shaft leave it 0.5
    const float TURNED_BACK "0.85f"  # a pen that is back at this share of its distance from the tail is in the head
    const float RETRACE_OFFSET "0.1f"  # a stroke that keeps within this share of its length of a shaft retraces it
    const float LONGEST_BARB "0.9f"  # * the limit of the barbs' length, as a share of the shaft's
    const float WIDEST_BARB "70.0f"  # * the upper limit of the angle between a barb and the shaft
    const float NARROWEST_BARB "12.0f"  # * the lower limit of that angle

    # A head with one barb
    const float LONE_BARB_PENALTY "0.55f"  # * for having one barb, so that two win wherever there are two
    const float PAGE_BARB_PENALTY "1.61f"  # * the same penalty on a page, where most such barbs are hooks
    const float LONE_BARB_WIDTH "0.05f"  # * a barb that stands out by less than this share of the shaft is a skid
    const float LONGEST_LONE_BARB "0.33f"  # * the limit of the barb's length over the shaft's: a check mark has more
    const float WIDEST_LONE_BARB "60.0f"  # * the limit of the angle between the barb and the shaft
    const float LONE_BARB_GAP "0.6f"  # * the limit of the barb's distance from the shaft's end, over its length
    const float LONE_BARB_BOW "0.25f"  # * the limit of the barb's distance from a straight line, over its length

    # Omissions: the limits of what a shape may leave out
    const float SKID "12.0f"  # pixels that a landing pen may slide, however small the shape: no limit is less
    const float LONGEST_SKID "24.0f"  # pixels that a pen may slide sideways from a line, however long the line
    const float LOOP_STALK "0.4f"  # * the limit of ink that leads out from a loop, in the loop's long radii
    const float LONGEST_OVERSHOOT "0.33f"  # * the limit of a stroke's two overshoots together, in the ink's sizes
    const float OVERSHOOT_REACH "2.0f"  # times HEADING_REACH, for a piece far past a corner to find its own side
    const float TAPER "30.0f"  # * the limit of the angle between opposite sides: 99% of recorded boxes have under 28
    const float TAPER_PIXELS "9.0f"  # short sides may also diverge by this much, as a pixel of noise can make them
    const float LINE_HOOK "0.09f"  # * the limit of ink that leads out from a line, as a share of the line's length
    const float LINE_CROSSING "0.13f"  # * the limit of the share of a line's ink that runs across it
    const float RIPPLE "0.2f"  # * the limit of the share by which fine waves lengthen a line
    const float STRIDE "8.0f"  # pixels: lengths are measured in steps this long, which pass over a tremble
    const float SHAFT_BOW "0.15f"  # * the limit of a shaft's even bow, as a share of its length: an arc of 65 degrees
    const float SHAFT_ELBOW "0.045f"  # * the limit of the ink's distance from that bow, as a share of the length

    # Making a figure exact. Sloppiness is the root of the cost, so a rough drawing is corrected further.
    const float LEVEL "5.0f"  # a loop this near to level or upright is made so: a tilt that is meant is larger
    const float LINE_LEVEL "3.0f"  # the same for a line: less, since levelling moves its ends away from the pen's
    const float EQUAL_SIDES "1.12f"  # sides within this ratio are equal: a box of 5 by 4 stays one
    const float EQUAL_AXES "1.18f"  # the same for an ellipse's axes: more, since a hand judges them less well
    const float LEAN "8.0f"  # * a parallelogram that leans no more than this is a box
    const float SLOPPY_LEAN "20.0f"  # * times the sloppiness is added to LEAN
    const float TILTED_LEAN "10.0f"  # * times the sloppiness is added too if no side is level, as a parallelogram's is
    const float LEAN_SHARE "0.02f"  # * a box may also lean by this share of its length: short ends are hard to aim
    const float DIAMOND_SIDES "0.65f"  # * times the sloppiness is added to EQUAL_SIDES for a diamond on its corner
    const float DIAMOND_TURN "40.0f"  # * times the sloppiness is added to LEVEL for that diamond's axes

    # Paths and their legs. Lengths are shares of the path's size.
    const float PATH_TOLERANCE "0.004f"  # a stroke's path keeps this near to it, which is a pixel of an ordinary one
    const float JOINT_OVERLAP "0.4f"  # the share of the shorter of two strokes that may run past their joint
    const float JOINT_GAP "0.28f"  # * the limit of the gaps at all of a path's joints
    const float CORNER_DEPTH "0.015f"  # * a shallower bend is no corner: an octagon's is 0.09
    const float LEAST_TURN "26.0f"  # * a slighter turn is no corner: an octagon's is 45
    const float SHORTEST_LEG "0.025f"  # * a shorter leg is a wobble, or the gap at a joint
    const float ROUNDED_CORNER "0.3f"  # * a leg of under this share of its neighbours' length only rounds their corner
    const float WIDEST_ROUNDING "150.0f"  # unless the neighbours turn by this much, as those of a U turn by 180
    const float HOOK_SHARE "0.07f"  # * a shorter leg at an end is a hook
    const float LONGEST_HOOK "0.3f"  # * a leg at an end that goes back along this share of the next is a hook too
    const float LEG_LEVEL "8.0f"  # legs this near to level or upright are made so: a short one is hard to aim
    const float RIGHT_ANGLE "12.0f"  # a corner this near to a right angle is made one: a pentagon's is 18 away

    # Polylines, arcs and curves
    const float COURSE_OFFSET "0.035f"  # * the limit of the ink's distance from the course, as a share of its size
    const float COURSE_STRAY "0.16f"  # * the limit of the furthest ink's distance, likewise
    const float VERTEX_PENALTY "0.03f"  # * for each vertex between the ends
    const float BOW_PENALTY "0.12f"  # * for a curve in place of one leg, so that a slightly bowed leg is straight
    const float COURSE_PENALTY "0.3f"  # for a polyline or an arc in place of another kind that fits
    const float CURVE_PENALTY "0.2f"  # for a curve in place of a line or an arc, since a curve can follow most ink
    const double CURVE_BONUS "0.04"  # for one in place of a polyline, whose few legs follow a smooth stroke cheaply
    const float LEAST_SWEEP "30.0f"  # the lower limit of an arc's angle, under which a line fits
    const float LEAST_OPENING "0.15f"  # the lower limit of the gap between a polyline's ends, as a share of its size

    # Heads and bent shafts. Lengths are in barbs.
    const float NECK_TURN "0.7f"  # * the cosine of the least turn at which a head may begin
    const float HEAD_REACH "2.5f"  # a head reaches no further than this many times the last stroke of its shaft
    const float ARRIVAL "1.0f"  # * the shaft's direction is taken over this many times the head's reach
    const float BARB_ASIDE "0.25f"  # the slope within which ink that leads on from the neck is more of the shaft
    const float HEAD_UNEVEN "0.55f"  # * the limit of half the difference between the barbs' lengths
    const float HEAD_TURN "50.0f"  # * the limit of the head's turn from the shaft's direction
    const float TIP_ASIDE "0.7f"  # * the limit of the tip's distance from the shaft's line
    const float NECK_SHORT "0.7f"  # * the limit of the gap between the shaft's end and the barbs' ends
    const float NECK_PAST "0.6f"  # * the limit of the shaft's length beyond the tip
    const float HEAD_OUTSIDE "0.5f"  # * the limit of the distance of ink outside the head's triangle
    const float BARB_BARE "0.16f"  # * the limit of the barbs' mean distance from the ink
    const float HEAD_INK "7.8f"  # * the limit of the length of the head's ink besides the two barbs
    const float FILLED_HEAD "0.8f"  # * the most that this ink costs, so that a head may be filled in
    const float LARGE_HEAD "1.5f"  # * a head's cost doubles when its barbs are this share of the shaft's last stroke,
    const float PAGE_LARGE_HEAD "0.752f"  # * or this share on a page, where such ink is more often a letter
    const float CLOSED_BASE "0.12f"  # a head is closed if it has ink within this share of its width of its base
    const float BLOB_PENALTY "1.0f"  # for a blob, which is a head with no clear barbs
    const float BLOB_ASIDE "0.367f"  # * the limit of a blob's distance from the shaft's line, as a share of its size
    const float BLOB_WIDTH "0.485f"  # * the lower limit of a blob's width, as a share of its size
    const float LARGEST_BLOB "0.697f"  # * the limit of a blob's size, as a share of the shaft's last stroke
    const float USUAL_SPREAD "28.0f"  # the angle of the barbs that are drawn for a blob: about the recorded mean
    const float SECOND_HEAD "0.7f"  # the most that each head of a double arrow may cost, as hooks are far commoner
    const float UNLIKE_HEADS "2.5f"  # the limit of the ratio of their barbs' lengths
    const float SHAFT_HOOK "0.6f"  # * a shorter leg at an end of the shaft is a hook
    const float SHARPEST_BEND "0.85f"  # the limit of the cosine at which a shaft doubles back, which is 32 degrees

    # Rounded rectangles and other polygons
    const float ROUNDED_PENALTY "0.015f"  # * for a rounded rectangle in place of a rectangle
    const float OVAL_PENALTY "0.05f"  # * for a rounded rectangle in place of an ellipse
    const float LEAST_ROUNDING "0.26f"  # * the lower limit of the corners' radius, as a share of half the shorter side
    const float LEAST_STRAIGHT "0.38f"  # * the lower limit of the straight part of the longer side, in diameters
    const float HALF_ROUND "0.8f"  # a radius over this share of the greatest possible makes half-round ends
    const float POLYGON_PENALTY "0.055f"  # * for a free polygon, which can fit whatever a triangle or a box does
    const float TRAPEZIUM_PENALTY "0.68f"  # * for a free quadrilateral in place of a rough box, which is far commoner
    const float POLYGON_STRICTNESS "3.0f"  # * multiplies a free polygon's cost, since it can follow a rough circle
    const float REGULAR_STRICTNESS "1.6f"  # * multiplies a regular polygon's cost instead
    const float REGULAR_WARP "0.12f"  # a polygon is made regular if that moves its corners by this share of its radius

    # Fitting a conic, to ink whose radius is about 1
    const double LEAST_DETERMINANT "0.1"  # a circle's is 1; a conic with less is too thin, or no ellipse
    const double LEAST_CONIC "0.01"  # about its squared radius: a smaller conic does not follow the ink,
    const double MOST_CONIC "100.0"  # and nor does a larger one

    # Drawing an arrow's head from its ink
    const double BASE_PROBE "0.3"  # a head is closed if there is ink this far from one barb's end to the other's,
    const double FAR_BASE_PROBE "0.7"  # and this far
    const double BLOB_BARB "0.75"  # of a filled head's diagonal, the length of the barbs that stand for it

    # Keeping a polygon's fit steady
    const double SIDE_FLOOR "0.01"  # added to half a side's length before dividing by it
    const double SINE_FLOOR "0.01"  # added to the squared sine of a corner before dividing by it
