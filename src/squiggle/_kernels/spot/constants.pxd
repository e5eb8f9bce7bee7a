# The spotter's constants, in the form that bench/ reads. The tuner chooses those with a range after them, on every
# second person; docs/spotting.md says how.

cdef enum:
    LEVELS = 12  # trails, each twice as coarse as the last: they reach gestures 250,000 pixels long
    FEWEST_STATIONS = 7  # with fewer, jitter takes the shape of a simple glyph too often
    HELD = 16  # candidates; no recorded stream had half as many at once
    RIVAL_NAMES = 4  # that are asked whether they are under way

cdef extern from *:
    # Cleaning
    const float FINEST_RADIUS "0.0625f"  # of min_size, for a station: the smallest v then has a dozen,
    const float LEAST_RADIUS "0.75f"  # but no less than these pixels, by which a held mouse flickers,
    const float MOST_RADIUS "2.5f"  # and no more than these, which is what the default min_size gives
    const float LEAP_RATIO "3.0f"  # a glitch is this many times the recent steps, as in a glyph,
    const float LEAP_RADII "4.0f"  # and this many radii: a nearer one is left to the glyph's own cleaning
    const float STEP_MEMORY "0.7f"  # of a step, a sample later: a mouse's steps alternate long and short
    const float SMOOTHNESS "0.75f"  # chords of two steps over their length: white noise has 0.5, and a quick star 0.85

    # Windows
    const float LONGEST_WINDOW "96.0f"  # radii, or about two stations for each segment of a trace
    const float SHORTEST_WINDOW "0.45f"  # of that: a half, and a margin, since each trail measures a little otherwise
    const float WINDOW_STEP "1.1f"  # from one's length to the next: a path's loose ends take up the difference
    const float STRAIGHT "0.9f"  # a path whose ends are this share of its length apart is a line
    const float OPENNESS_MARGIN "0.25f"  # by which that share may exceed the most that any template has
    const float SCAN_GATE "0.6f"  # a scan's cost over the distance, which 1 in 100 recorded gestures exceeds

    # Evidence: the factors of a distance
    const float CAUTION "1.65f"  # [1.3, 2] for a glyph of usual turning that has no rest at either end
    const float USUAL_TURNING "12.0f"  # radians: an 8 or a star
    const float FREE_TURNING "4.0f"  # [0, 12] radians added to every glyph's, so that a clean v still passes
    const float TURNING_POWER "0.42f"  # [0.2, 0.7] the more a glyph turns, the less often chance draws it
    const float MOST_TURNING "32.0f"  # radians, beyond which a trace cannot follow
    const float START_POWER "0.09f"  # [0.03, 0.2] of the rest at its start, in usual stays,
    const float END_POWER "0.16f"  # [0.05, 0.3] and of that at its end
    const float FULL_REST "12.0f"  # [5, 25] usual stays: a longer rest says no more
    const float HOVER_POWER "0.5f"  # [0, 1.2] of a rest inside a simple glyph, over that at its end
    const float PAUSE "2.5f"  # usual stays: a hand slows this much at any corner

    # Deciding
    const float LENGTH_FAVOUR "0.2f"  # [0.08, 0.5] added to rivals' distances before they are divided by their lengths
    const float OVERLAP "0.15f"  # of the shorter one's samples, which gestures that follow each other may share
    const float MOVED_ON "0.1f"  # [0.05, 0.2] of its length: the pointer has left the gesture
    const float RESTED "4.0f"  # [2.5, 8] usual stays: it has stopped there
    const float PATIENCE "0.4f"  # of a gesture's duration: a pause in a longer glyph is shorter,
    const float LEAST_PATIENCE "12.0f"  # or under this many samples, which is 0.4 seconds of a webcam
    const float LONGER "1.25f"  # times its length: a glyph that is worth waiting for,
    const float UNDER_WAY "0.3f"  # [0.18, 0.4] if the distance to its beginning is under this
