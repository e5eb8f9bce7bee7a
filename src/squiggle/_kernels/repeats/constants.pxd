# The constants for finding repeats. Those marked * were chosen by CMA-ES on every second person of each data set, and
# the tuner moves them. docs/figures.md has the figures for those people and for the others.

cdef enum:
    FEWEST_STATIONS = 5  # of a take: a v at ten samples a second has no more
    MOST_RADII = 32768  # station radii along a track; a longer one has larger stations, a 200th of the shortest take
    SHORTEST_WINDOW = 6  # in bins; refining then corrects an end, which may be out by half a bin
    FINEST_BINS = 1024  # bins along the track at the finest scale, so the shortest take is about a 170th of it,
    BINS_A_TAKE = 32  # or this many for each take if that is more
    KEPT_WINDOWS = 768  # at each scale: twice as many find no more,
    WINDOWS_A_TAKE = 96  # or this many for each take if that is more, which is all of those that lie on the takes
    SEED_TAKES = 300  # takes at each scale, over all the groups that are scored: twice as many find no more
    FINALISTS = 8  # groups that are refined: twice as many find no more
    WARP = 6  # segments by which one take may lead another: a fifth of its length
    MOST_ROUNDS = 8  # rounds of moves of one size, which bounds the time: the largest can shift a take by its length
    STEP_SIZES = 4  # in refining a take's ends: the first is an eighth of its length, and each later one is halved

cdef extern from *:
    # Cleaning
    const float LEAST_RADIUS "1.5f"  # pixels, for a station: a held mouse flickers by one
    const float LEAST_LEAP "10.0f"  # pixels, for a glitch, as in a spotter
    const float LEAST_SIZE "15.0f"  # pixels across, for a take: a smaller one is a few stations, or a tap

    # Windows
    const float REST_REACH "0.125f"  # the share of a bin, each way from a cut, in which its rest is measured
    const float OPEN_PRICE "4.0f"  # penalty on a window's chord over its length: being a line cancels two rests
    const float REST_FAVOUR "0.097f"  # * the weight of the evidence of a window's rests, in a rough comparison

    # Comparing
    const float PLACE_WEIGHT "0.76f"  # * the weight of a squared gap in position, in radii, against direction
    const float WARP_PRICE "0.069f"  # * the penalty for each step of the warp that advances only one take
    const float BEND_WEIGHT "0.52f"  # * a segment's extra weight for each radian of turning

    # Evidence, as the logarithm of the odds against chance
    const float CHANCE_DISTANCE "0.88f"  # * the distance between two takes that is no evidence either way
    const float CLOSE_DISTANCE "0.064f"  # * added to each distance, as no hand repeats itself more closely
    const float CHANGES "0.47f"  # * the share of turning measured by its changes: an idle hand circles steadily
    const float FREE_TURNING "1.6f"  # * radians added to every take's
    const float TURNING_POWER "0.67f"  # * the more a path turns, the less often chance repeats it
    const float SIZE_PRICE "0.84f"  # * the penalty on the squared logarithm of two takes' ratio of lengths,
    const float TIME_PRICE "0.92f"  # * and of durations
    const float LENGTH_GAIN "1.8f"  # * the bonus on the logarithm of a take's share of the track
    const float START_GAIN "0.49f"  # * the bonus on the logarithm of the rest at its start, in segment times,
    const float END_GAIN "1.0f"  # * and on that of the rest at its end
    const float FULL_REST "13.0f"  # * a longer rest says no more
    const float HOVER_PRICE "3.2f"  # * the penalty on the logarithm of a rest inside a take, over PAUSE
    const float PAUSE "4.0f"  # * a hand slows this much at any corner
    const float STRAIGHT "0.9f"  # a path whose ends are this share of its length apart is a line, as in a spotter
    const float ENOUGH "3.6f"  # * the evidence that the weakest take needs,
    const float FIRST_TAKE "2.8f"  # plus this over (takes - 1): chance repeats a form once far more often than twice

    # Comparing two sets of takes
    const double SAME_TAKE "0.75"  # two takes are the same if they share this much of the track that they span
