# The constants for finding repeats. Those marked * were chosen by CMA-ES on every second person of each data set, and
# the tuner moves them. docs/figures.md has the figures for those people and for the others.

cdef enum:
    FEWEST_STATIONS = 5  # of a take: a v at ten samples a second has no more
    MOST_RADII = 32768  # along a track: a longer one has larger stations, still a 200th of the shortest take
    SHORTEST_WINDOW = 6  # bins: refining moves an end by the half of a bin by which it may be out
    FINEST_BINS = 1024  # along the track, so the shortest take is about a 170th of it,
    BINS_A_TAKE = 32  # or this many for each take if that is more
    KEPT_WINDOWS = 768  # at each scale: twice as many find no more,
    WINDOWS_A_TAKE = 96  # or this many for each take if that is more, which is all of those that lie on the takes
    SEED_TAKES = 300  # at each scale, in all the groups that are judged: twice as many find no more
    FINALISTS = 8  # groups that are refined: likewise
    WARP = 6  # segments by which one take may lead another: a fifth of its length
    MOST_ROUNDS = 8  # of moves of one size, which bounds the time: the largest can then shift a take by its length

cdef extern from *:
    # Cleaning
    const float LEAST_RADIUS "1.5f"  # pixels, for a station: a held mouse flickers by one
    const float LEAST_LEAP "10.0f"  # pixels, for a glitch, as in a spotter
    const float LEAST_SIZE "15.0f"  # pixels across, for a take: a smaller one is a few stations, or a tap

    # Windows
    const float REST_REACH "0.125f"  # of a bin, each way from a cut: about half a segment, as for a take's rests
    const float OPEN_PRICE "4.0f"  # of the share of its length by which its ends are apart: a line undoes two rests
    const float REST_FAVOUR "0.097f"  # * of the evidence of its rests, in a rough comparison

    # Comparing
    const float PLACE_WEIGHT "0.76f"  # * of the squared gap between places, in radii, against that between directions
    const float WARP_PRICE "0.069f"  # * for each segment by which one take waits for the other
    const float BEND_WEIGHT "0.52f"  # * that a segment gains for each radian of turning

    # Evidence, as the logarithm of the odds against chance
    const float CHANCE_DISTANCE "0.88f"  # * between two windows, which says nothing either way
    const float CLOSE_DISTANCE "0.064f"  # * added to each, as no hand repeats itself more closely
    const float CHANGES "0.47f"  # * of turning, counted by its changes: an idle hand often circles steadily
    const float FREE_TURNING "1.6f"  # * radians added to every take's
    const float TURNING_POWER "0.67f"  # * the more a path turns, the less often chance repeats it
    const float SIZE_PRICE "0.84f"  # * of the squared logarithm of two takes' ratio of lengths,
    const float TIME_PRICE "0.92f"  # * and of durations
    const float LENGTH_GAIN "1.8f"  # * of the logarithm of a take's share of the track
    const float START_GAIN "0.49f"  # * of the logarithm of the rest at its start, in its usual pace,
    const float END_GAIN "1.0f"  # * and of that at its end
    const float FULL_REST "13.0f"  # * a longer rest says no more
    const float HOVER_PRICE "3.2f"  # * of the logarithm of a rest inside a take, over a pause
    const float PAUSE "4.0f"  # * a hand slows this much at any corner
    const float STRAIGHT "0.9f"  # a path whose ends are this share of its length apart is a line, as in a spotter
    const float ENOUGH "3.6f"  # * for the weakest take,
    const float FIRST_TAKE "2.8f"  # and this, shared among all but the first: chance repeats a form once far more often
