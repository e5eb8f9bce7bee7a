# The constants of cleaning ink and of reshaping it. The tuner chooses those with a range after them.

cdef enum:
    FEWEST_SAMPLES = 8  # a stroke with fewer shows no noise, and is taken as it is

cdef extern from *:
    # Cleaning. Lengths are shares of the glyph's size.
    const float NOISY_WIGGLE "0.005f"  # [0.003, 0.008] ink is smoothed if wiggles of this size, above its pixels,
    const float NOISY_SHARE "0.45f"  # [0.3, 0.7] are at this share of its samples; corners are at few
    const float IDLE_CHORD "0.6f"  # a chord under this share of its four steps is ink that goes nowhere,
    const float IDLE_REACH "0.1f"  # if those steps are this short in all, as they are not at a quick hand's cusp;
    const float IDLE_LIMIT "0.12f"  # with more than this of that, rests are merged
    const float GLITCH_RATIO "3.0f"  # a glitch's steps are this many times those beside them,
    const float GLITCH_SIZE "0.22f"  # and this long,
    const float END_GLITCH_SIZE "0.5f"  # or this long at a stroke's end, where a touch screen's real step is often long
    const float GLITCH_TRAVEL "6.0f"  # mean steps that the rest of the stroke spans; a resting pen's spans about 4
    const float STRAIGHT_ON "0.9f"  # the cosine above which a long end step lines up with the stroke, and so is real;
    const float STRAIGHTENING "2.0f"  # a step just over END_GLITCH_SIZE needs none, and the need grows at this rate
    const float SURE_GLITCH "0.8f"  # this far over it, a step among several strokes is a glitch however it lies
    const float NOISE_LIMIT "0.032f"  # wiggles larger than this are the glyph's own,
    const float NOISE_PIXELS "2.5f"  # unless they are under this many pixels
    const float NOISE_CLIP "1.5f"  # [1.1, 2.2] times the noise: a larger wiggle is a corner, and counts no more
    const float NOISE_REACH "2.0f"  # [1, 4] times the noise: no point is moved further
    const float QUICK_PACE "0.2f"  # [0.1, 0.35] of the mean step: less noise than this is a quick hand's own curves
    const float NOISE_FLOOR "0.004f"  # [0.001, 0.012] with more noise, not only rests are merged
    const float FIRMNESS "0.5f"  # [0, 1] from smoothing that keeps curves whole to smoothing that removes most noise
    const float ZIGZAG_SHARE "0.15f"  # noise has half of its energy along the path, and a zigzag next to none
    const float REST_RADIUS "0.025f"  # [0.012, 0.04] samples that stay this near their mean are one,
    const float REST_PIXELS "1.5f"  # or this many pixels: a held mouse flickers by one
    const float REST_TRAVEL "3.0f"  # radii: a pen that passes through travels two, and one that rests travels more

    # A pen's digest
    const float FIRST_TOLERANCE "0.002f"  # of the glyph's size
    const float EARLY_NOISE_LIMIT "0.25f"  # of its size so far, which is nothing but noise while the pen waits to begin

    # Strokes
    const float BOUNCE_SIZE "0.2f"  # radii; a speck this small and this near a stroke's end is the pen bouncing

    # Undoing stretch
    const float THINNEST "40.0f"  # ink is widened by no more than this: beyond it, a line's wobble is all there is
    const float LEG_COSINE "0.8f"  # a leg ends where the path leaves its direction by over 37 degrees
    const float SHORT_LEG "0.04f"  # of the path: a leg of this length counts half, and a hook hardly at all
    const float LEAST_SHAFT "0.5f"  # of the glyph's size: a shorter straight part is no shaft
