# The constants of cleaning ink and of reshaping it. `make tune` chooses those with a range after them.

cdef enum:
    FEWEST_SAMPLES = 8  # a stroke with fewer shows no noise, and is taken as it is
    STAIR_ITERATIONS = 6  # of smoothing away a screen's stairs
    MOST_BOUNCING = 64  # strokes; among more, one speck matters little, and finding it would take long
    IDLE_STEPS = 4  # over which ink is tested for going nowhere
    GLITCH_ITERATIONS = 3  # of dropping glitches, as one can hide another
    SETTLED_POINTS = 64  # that a pen keeps of its older samples: more than matching resamples a glyph to
    FRESH_POINTS = 32  # a pen's newest samples, which stay as they came so that their noise can be judged
    DIGEST_GROWTH = 64  # new samples after which a pen thins its older ones again
    HEADING_STEPS = 4  # over which a stroke's direction at its end is judged
    ROUNDING_PASSES = 3  # of undoing a glyph's stretch: a 20:1 box is then within 4% of a square
    SMOOTH_MOVES = 10  # a stroke with fewer has no smoothness to judge
    ENOUGH_STROKES = 12  # to judge a page's scale: among fewer, the dots of one word can set the median
    CROWD_STROKES = 4  # strokes: fewer that lie together may be a double or a triple tap
    NOISE_ITERATIONS = 4  # of smoothing noisy ink

cdef extern from *:
    # Cleaning. Lengths are shares of the glyph's size.
    const float NOISY_WIGGLE "0.005f"  # [0.003, 0.008] ink is smoothed if wiggles of this size, above its pixels,
    const float NOISY_SHARE "0.45f"  # [0.3, 0.7] are at this share of its samples; corners are at few
    const float IDLE_CHORD "0.6f"  # a chord under this share of its four steps is ink that goes nowhere,
    const float IDLE_REACH "0.1f"  # if those steps are this short in all, as they are not at a quick hand's cusp;
    const float IDLE_LIMIT "0.12f"  # rests are merged if there is more such ink than this
    const float GLITCH_RATIO "3.0f"  # a glitch's steps are this many times those beside them,
    const float GLITCH_SIZE "0.22f"  # and this long,
    const float END_GLITCH_SIZE "0.5f"  # or this long at a stroke's end, where a touch screen's real step is often long
    const float GLITCH_TRAVEL "6.0f"  # mean steps that the rest of the stroke spans; a resting pen's spans about 4
    const float STRAIGHT_ON "0.9f"  # the cosine above which a long end step lines up with the stroke, and so is real;
    const float STRAIGHTENING "2.0f"  # the cosine needed is 0 at END_GLITCH_SIZE, and grows at this rate with length
    const float SURE_GLITCH "3.0f"  # a longer leap is a glitch, unless all the rest of its stroke goes straight on
    const float NOISE_LIMIT "0.032f"  # wiggles larger than this are the glyph's own,
    const float NOISE_PIXELS "2.5f"  # unless they are under this many pixels
    const float NOISE_CLIP "1.5f"  # [1.1, 2.2] times the noise: a larger wiggle is a corner, and counts no more
    const float NOISE_REACH "2.0f"  # [1, 4] times the noise: no point is moved further
    const float QUICK_PACE "0.2f"  # [0.1, 0.35] of the mean step: less noise than this is a quick hand's own curves
    const float NOISE_FLOOR "0.004f"  # [0.001, 0.012] with more noise, all close samples are merged, not just rests
    const float FIRMNESS "0.5f"  # [0, 1] from smoothing that keeps curves whole to smoothing that removes most noise
    const float ZIGZAG_SHARE "0.15f"  # noise has half of its energy along the path, and a zigzag next to none
    const float REST_RADIUS "0.025f"  # [0.012, 0.04] samples that stay this near their mean are one,
    const float REST_PIXELS "1.5f"  # or this many pixels: a held mouse flickers by one
    const float REST_TRAVEL "3.0f"  # radii: a pen that passes through travels two, and one that rests travels more
    const float NOISY_REVERSALS "0.65f"  # the share of bends that reverse the last: white noise has 0.83, a curve few
    const float SPARSE_SAMPLES "48.0f"  # in a stroke: with fewer, an intricate glyph's own wiggles can be noise's size
    const float STAIR_PACE "3.0f"  # pixels: ink whose mean step is longer hardly shows a screen's stairs
    const float STAIR_STEP "1.5f"  # pixels: a shorter step that is level, upright or diagonal may be one of them,
    const float STAIR_SHARE "0.3f"  # and this share of such steps shows that they are

    # The thinned copy of a pen's growing ink, in digest.pxd
    const float FIRST_TOLERANCE "0.002f"  # of the glyph's size: thinning starts with this tolerance
    const float EARLY_NOISE_LIMIT "0.25f"  # of its size so far, that noise may reach, as the pen may not have begun

    # Strokes
    const float BOUNCE_SIZE "0.06f"  # of the glyph's size: a speck this near a stroke's end is the pen bouncing

    # Undoing stretch
    const float THINNEST "40.0f"  # ink is widened by no more than this: beyond it, a line's wobble is all there is
    const float WIDENED_NOISE "0.008f"  # of the size, for each time of widening: samples within it are merged,
    const float MOST_WIDENED_NOISE "0.06f"  # up to this, which leaves a square its corners
    const float LEG_TOLERANCE "0.012f"  # of the path: less is noise, and a corner of a SHORT_LEG stands out further
    const float LEG_COSINE "0.8f"  # a leg ends where the path leaves its direction by over 37 degrees
    const float SHORT_LEG "0.04f"  # of the path: a leg of this length counts half, and a hook hardly at all

    # Arrows. Lengths are in barbs, unless they say otherwise.
    const float USUAL_SHAFT "3.0f"  # as in the built-in arrows, which are drawn as people draw them
    const float SHAFT_LATITUDE "1.25f"  # times longer or shorter, within which an ordinary fit does as well
    const float SHORTEST_SHAFT "1.5f"  # with less, a head is no smaller part of the glyph than its shaft
    const float SHAFT_BOW "0.15f"  # of its length: a hand's shaft strays no further from straight,
    const float SHAFT_DETOUR "1.4f"  # and with its jitter it is under this many times its chord
    const float BARB_SPREAD "0.15f"  # each barb ends at least this far to its side of the shaft, and behind the tip

    # Seeing a page's scale. Sizes are diagonals in the page's own units, and the typical one is the upper quartile.
    const double USUAL_STROKE "120.0"  # pixels that the typical stroke is scaled to: erring large does less harm
    const double TINY_STROKE "15.0"  # a smaller typical stroke is no writing in pixels,
    const double TINY_MEDIAN "10.0"  # and nor is a smaller median of many strokes,
    const double PLAINLY_PIXELS "100.0"  # unless some stroke is this large, which in centimetres would be a metre
    const double HUGE_STROKE "400.0"  # a page whose lower quartile is larger is not in pixels either,
    const double SCREEN_DIAGONAL "5000.0"  # if it is also larger than a 4K screen
    const double USUAL_SMALL_STROKE "80.0"  # pixels that this quartile is scaled to
    const double SMALLEST_PIXEL "1e-12"  # an estimate below this comes from rounding errors,
    const double LARGEST_PIXEL "1e5"  # and one above this from corrupt data: the finest usual unit is 1/9,525 pixel
    const double CORNER_REACH "40.0"  # a sheet or a screen in centimetres or inches keeps within this of the origin
    const double BENT_SHARE "0.2"  # of the page's farthest coordinate: a larger stroke that bends is drawn,
    const double CORNER_SHARE "0.03"  # and within CORNER_REACH, so is one of this share,
    const double STEADY_SHARE "0.1"  # or a straight stroke of this share,
    const double STEADY_BENDS "0.4"  # if its steps change by under this share of its length
    const double NEIGHBOUR_GAP "1.0"  # of the larger one's size: strokes of a drawing lie nearer, and dots do not
    const double TREMBLE_DETOUR "5.0"  # sizes: a jagged stroke that is longer is a pen that trembled
    const double BENT_DETOUR "1.15"  # sizes: a longer stroke bends, as an arrow in one stroke does,
    const double SMOOTH_BENDS "0.8"  # and it does so smoothly if its steps change by under this share of its length
    const double TYPED_STROKE "4.0"  # whole numbers are a screen's pixels, unless the typical stroke is this large
    const double TYPED_STEP "2.5"  # and the mean step this long, as where a person typed the corners

    # Thinning a pen's older samples
    const float TOLERANCE_GROWTH "1.5f"  # the factor on the tolerance, each time that too many points remain
