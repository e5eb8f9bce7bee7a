# The spotter's constants. Those marked * were picked from a few values, on every second person of each data set, and
# the tuner moves them. docs/figures.md has the figures for those people and for the others.

cdef enum:
    LEVELS = 12  # trails, each twice as coarse as the last: they reach gestures 250,000 pixels long
    FEWEST_STATIONS = 7  # with fewer, jitter takes the shape of a simple glyph too often
    HELD = 32  # candidates: several ends of one gesture, and of those that it may lie in; a full pool drops its worst
    RIVAL_NAMES = 4  # that are asked whether they are under way: the nearest may be the candidate's own
    NUDGES = 3  # stations by which a start may move each way: most of the way to the next window's
    PACE_STATIONS = 24  # stations from which the usual stay is estimated before there is a window
    LEVELS_ABOVE = 3  # a gesture is no less than about an eighth of a glyph that it lies in

cdef extern from *:
    # Cleaning
    const float FINEST_RADIUS "0.0625f"  # a station's radius over min_size: the smallest v then has a dozen,
    const float LEAST_RADIUS "0.75f"  # but no less than these pixels, by which a held mouse flickers,
    const float MOST_RADIUS "2.5f"  # and no more than these, which is what the default min_size gives
    const float LEAP_RATIO "3.0f"  # a jump may be a glitch if it is this many times the recent steps,
    const float LEAP_RADII "4.0f"  # and this many station radii: a shorter one is left to the glyph's cleaning
    const float STEP_MEMORY "0.7f"  # the recent step's decay a sample: a mouse's steps alternate long and short
    const float JITTER_REACH "3.5f"  # standard deviations, which hold all but 1 in 500 samples of a hover
    const float JITTER_RATE "1.05f"  # by which that estimate moves at a sample: it doubles in half a second of a webcam
    const float SMOOTHNESS "0.75f"  # least chord of two steps over their length: noise has 0.5, a quick star 0.85

    # Windows
    const float LONGEST_WINDOW "96.0f"  # in station radii: about two stations for each segment of a trace
    const float SHORTEST_WINDOW "0.45f"  # of that: a half, less a margin, as the trails' lengths differ slightly
    const float WINDOW_STEP "1.1f"  # the ratio of successive lengths: the warp's skippable ends absorb the rest
    const float STRAIGHT "0.9f"  # a path whose ends are this share of its length apart is a line: a bend of 50 degrees
    const float OPENNESS_MARGIN "0.25f"  # by which that share may exceed any template's: a v at twice its angle passes
    const float SCAN_GATE "0.6f"  # the greatest scan cost, over the limit of distance; a higher one finds no more
    const float STRIDE "9.0f"  # station radii skipped, for each multiple of the gate by which a scan misses,
    const float LONGEST_STRIDE "12.0f"  # up to a quarter of the shortest window
    const float NEAR_MISS "1.2f"  # times the limit: moving the start, or rescoring, seldom saves a worse match

    # Evidence: the factors of a distance
    const float PICTURE_TRUST "0.6f"  # * the picture's weight, over the weight that it has in `recognize`
    const float CAUTION "1.65f"  # * the factor for a glyph of usual turning with no rest at either end
    const float CHANGES "0.6f"  # * the share of turning measured by its changes: an idle hand circles steadily
    const float USUAL_TURNING "12.0f"  # radians: an 8 or a star
    const float FREE_TURNING "4.0f"  # radians added to every glyph's, so that a clean v still passes
    const float TURNING_POWER "0.28f"  # * the more a glyph turns, the less often chance draws it
    const float MOST_TURNING "32.0f"  # radians, beyond which a trace cannot follow
    const float START_POWER "0.09f"  # * the exponent of the rest at a glyph's start, in usual stays,
    const float END_POWER "0.16f"  # * and of that at its end
    const float FULL_REST "12.0f"  # usual stays, or about half a second: a longer rest says no more
    const float HOVER_POWER "1.0f"  # * the exponent of a rest inside a simple glyph, over the rest at its end
    const float PAUSE "2.5f"  # usual stays: a hand slows this much at any corner

    # Laps
    const float FIRST_RETURN "0.6f"  # a lap's least share of a window, as a loop matches up to 1.6 laps
    const float RETRACE "0.3f"  # the gap allowed between laps, over their size: 0.2 loses wandering circles

    # Deciding
    const float LENGTH_FAVOUR "0.2f"  # added to rivals' distances before length divides them: a good match's
    const float OVERLAP "0.15f"  # the share of the shorter one's samples that successive gestures may have in common
    const float MOVED_ON "0.1f"  # after this share of a gesture's length, the pointer has left the gesture
    const float RESTED "3.0f"  # * after this many usual stays, the pointer has stopped at the gesture's end
    const float PATIENCE "0.25f"  # * a pause in a longer glyph is under this share of the gesture's duration,
    const float LEAST_PATIENCE "12.0f"  # or under this many samples, which is 0.4 seconds of a webcam
    const float LONGER "1.25f"  # a glyph that is this many times longer than the gesture is worth waiting for,
    const float UNDER_WAY "0.22f"  # * if the distance to its beginning is under this,
    const float DOUBT "0.5f"  # * plus this share of the waiting gesture's
    const float LEAD_IN "0.65f"  # * the share of the simplest gesture that may only lead in to a longer one
