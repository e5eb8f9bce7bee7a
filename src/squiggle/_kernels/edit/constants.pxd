# The constants of scratching out and circling. Those marked * were chosen on generated scratches over the print of
# twelve writers, against recorded ink that must erase nothing. docs/figures.md has the figures for other writers.

cdef enum:
    AXES = 12  # along which legs are sought: none is then more than 7.5 degrees from the best
    FEWEST_LEGS = 4  # three are a Z, or a line that is gone over

cdef extern from *:
    # Legs
    const double REST_RADIUS "1.5"  # pixels, within which a pen only trembles
    const double LEAST_LEG "3.0"  # pixels: twice that
    const double LEAST_WINDING "1.3"  # a stroke's length over its diagonal: legs at right angles have 1.41
    const double TURN_BACK "0.25"  # of the usual leg, by which the pen must come back to begin another
    const double LEG_END "0.15"  # of a leg, where its form is not compared, as round turns have no one tip
    const double LONGEST_END "1.5"  # usual legs: a longer first or last one leads in or out, and scratches nothing
    const double LEAST_SCRATCHED "0.5"  # of a stroke's length, that its legs make up
    const double HOLLOW "0.5"  # of their width: coils with a wider hole in the middle are laps of a loop,
    const double LEAST_HOLE "10.0"  # if it is also this many pixels, which small writing needs

    # A scratch's cost, from a logistic regression
    const double FEW_PRICE "3.4"  # * over the number of legs
    const double UNEVEN_PRICE "1.85"  # * for legs of unlike length
    const double CHANGE_PRICE "1.8"  # * for changes in the advance from a leg to the next but one
    const double SURE_COST "1.0"  # * under which it erases a stroke that only passes through it
    const double MOST_COST "1.25"  # * under which it erases whole strokes, as people seldom write over writing

    # What a scratch covers
    const double PIECE_LENGTH "2.0"  # legs' lengths, so that the pieces of its patch follow a bend
    const double MARGIN_PIXELS "2.0"  # round the patch, for the width of a pen's line,
    const double MARGIN_SHARE "0.04"  # * and this share of its thickness
    const double COVERED "0.5"  # of a stroke's length, that must lie in the patch
    const double LEAST_COVERED "1.0"  # * of the patch's diagonal, for an untidy scratch: the stem of a B is less
    const double RIM_DEPTH "0.15"  # * of its thickness: ink that lies no deeper is an outline, and is spared
    const double CORE_DEPTH "0.25"  # of its thickness: a longer stroke must reach its middle half,
    const double LEAST_PASSAGE "0.35"  # stay in it for this share of the way that the legs advance,
    const double RIVAL_INK "0.7"  # and have this share of any rival's ink there: a ruled line has 0.4 of a word's

    # Its fringe. Sizes and reaches are in heights of the erased writing
    const double AIM_ERROR "0.04"  # * of the patch's diagonal, by which it may stop short
    const double SHARE_WEIGHT "0.8"  # * of its covered share, against the difference of its gaps over the reach
    const double REACH "1.0"  # * over which a letter or a dot is drawn to its neighbours
    const double LETTER_SIZE "2.5"  # * a larger stroke near the patch is no letter of the word, but a box round it
    const double DOT_SIZE "0.3"  # * as of an accent or a comma
    const double UPRIGHT_WORD "2.5"  # * erased ink that is taller than this may have its dots at its sides
    const double BAR_SIZE "1.5"  # as of a T, whose stem alone was scratched
    const double BAR_REACH "0.2"  # * within which it touches
    const double BAR_WINDING "1.2"  # its length over its diagonal

    # Loops
    const double GAP_PRICE "3.5"  # a loop is this many times as long as its gap: over three quarters of a circle
    const double ENCLOSED "0.7"  # of a stroke's length, so that a hurried loop may clip a letter
