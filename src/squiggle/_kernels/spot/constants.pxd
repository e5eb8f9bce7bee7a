# The spotter's constants. Those marked * were picked from a few values, on every second person of each data set, and
# the tuner moves them. docs/figures.md has the figures for those people and for the others.

cdef enum:
    LEVELS = 12  # trails, each twice as coarse as the last: they reach gestures 250,000 pixels long
    FEWEST_STATIONS = 7  # with fewer, jitter takes the shape of a simple glyph too often
    HELD = 32  # candidates: several ends of one gesture, and of those that it may lie in; a full pool drops its worst
    RIVAL_NAMES = 4  # that are asked whether they are under way: the nearest may be the candidate's own

cdef extern from *:
    # Cleaning
    const float FINEST_RADIUS "0.0625f"  # of min_size, for a station: the smallest v then has a dozen,
    const float LEAST_RADIUS "0.75f"  # but no less than these pixels, by which a held mouse flickers,
    const float MOST_RADIUS "2.5f"  # and no more than these, which is what the default min_size gives
    const float LEAP_RATIO "3.0f"  # a glitch is this many times the recent steps, as in a glyph,
    const float LEAP_RADII "4.0f"  # and this many radii: a nearer one is left to the glyph's own cleaning
    const float STEP_MEMORY "0.7f"  # of a step, a sample later: a mouse's steps alternate long and short
    const float JITTER_REACH "3.5f"  # standard deviations, which hold all but 1 in 500 samples of a hover
    const float JITTER_RATE "1.05f"  # by which that estimate moves at a sample: it doubles in half a second of a webcam
    const float SMOOTHNESS "0.75f"  # chords of two steps over their length: white noise has 0.5, and a quick star 0.85

    # Windows
    const float LONGEST_WINDOW "96.0f"  # radii, or about two stations for each segment of a trace
    const float SHORTEST_WINDOW "0.45f"  # of that: a half, and a margin, since each trail measures a little otherwise
    const float WINDOW_STEP "1.1f"  # from one's length to the next: a path's loose ends take up the difference
    const float STRAIGHT "0.9f"  # a path whose ends are this share of its length apart is a line: a bend of 50 degrees
    const float OPENNESS_MARGIN "0.25f"  # by which that share may exceed any template's: a v at twice its angle passes
    const float SCAN_GATE "0.6f"  # a scan's cost over the distance; a wider gate finds no more
    const float STRIDE "9.0f"  # radii not looked at, for each gate by which a scan misses; chosen to lose nothing,
    const float LONGEST_STRIDE "12.0f"  # up to a quarter of the shortest window
    const float NEAR_MISS "1.2f"  # times the limit: moving the start, or the picture, seldom gains more

    # Evidence: the factors of a distance
    const float PICTURE_TRUST "0.6f"  # * of the share that a picture has in a second look
    const float CAUTION "1.65f"  # * for a glyph of usual turning that has no rest at either end
    const float CHANGES "0.6f"  # * of turning, counted by its changes: an idle hand often circles steadily
    const float USUAL_TURNING "12.0f"  # radians: an 8 or a star
    const float FREE_TURNING "4.0f"  # radians added to every glyph's, so that a clean v still passes
    const float TURNING_POWER "0.28f"  # * the more a glyph turns, the less often chance draws it
    const float MOST_TURNING "32.0f"  # radians, beyond which a trace cannot follow
    const float START_POWER "0.09f"  # * of the rest at its start, in usual stays,
    const float END_POWER "0.16f"  # * and of that at its end
    const float FULL_REST "12.0f"  # usual stays, or about half a second: a longer rest says no more
    const float HOVER_POWER "1.0f"  # * of a rest inside a simple glyph, over that at its end
    const float PAUSE "2.5f"  # usual stays: a hand slows this much at any corner

    # Laps
    const float FIRST_RETURN "0.6f"  # of a window, the least that a lap may be: a loop matches up to 1.6 laps
    const float RETRACE "0.3f"  # of its size, by which a lap may miss the last: at 0.2, wandering circles lose laps

    # Deciding
    const float LENGTH_FAVOUR "0.2f"  # about a good match's distance: added to rivals', which length then divides
    const float OVERLAP "0.15f"  # of the shorter one's samples, which gestures in a row may share: two loose ends
    const float MOVED_ON "0.1f"  # of its length, which is past a loose end: the pointer has left the gesture
    const float RESTED "3.0f"  # * usual stays: it has stopped there
    const float PATIENCE "0.25f"  # * of a gesture's duration: a pause in a longer glyph is shorter,
    const float LEAST_PATIENCE "12.0f"  # or under this many samples, which is 0.4 seconds of a webcam
    const float LONGER "1.25f"  # times its length, which no loose ends explain: a glyph that is worth waiting for,
    const float UNDER_WAY "0.22f"  # * if the distance to its beginning is under this,
    const float DOUBT "0.5f"  # * plus this share of the waiting gesture's
    const float LEAD_IN "0.65f"  # * of the simplest gesture, which may be only the way to a longer one
