# The constants of scratching out and circling. Those marked * were chosen on generated scratches over recorded print,
# against recorded writing, flowcharts and doodles that must erase nothing. docs/figures.md has the figures.

cdef enum:
    AXES = 12  # along which legs are sought: none is then more than 7.5 degrees from the best
    FEWEST_LEGS = 4  # three are a Z, or a line that is gone over
    FEWEST_PIECE_LEGS = 4  # in a piece of a scratch, so that pieces which overlap by half leave no notch

cdef extern from *:
    # Legs, which are a stroke's runs from one turn to the next
    const double REST_RADIUS "1.5"  # pixels, within which a pen only trembles
    const double LEAST_LEG "3.0"  # pixels: twice that
    const double LEAST_WINDING "1.3"  # a stroke's length over its diagonal: legs at right angles have 1.41
    const double MOST_LIFTED "0.2"  # of the length of joined strokes, that the pen may be up for: hatching has half
    const double TURN_BACK "0.25"  # of the usual leg, by which the pen must come back to begin another
    const double LEG_END "0.15"  # of a leg, where its form is not compared, as round turns have no one tip
    const double LONGEST_END "1.5"  # usual legs: a longer first or last one leads in or out, and scratches nothing
    const double LEAST_SCRATCHED "0.5"  # of a stroke's length, that its legs make up
    const double HOLLOW "0.5"  # of their width: coils with a wider hole in the middle are laps of a loop,
    const double LEAST_HOLE "10.0"  # if it is also this many pixels, which small writing needs

    # A stroke's cost as a scratch. The first three are from a logistic regression
    const double FEW_COST "3.4"  # * over the number of legs
    const double UNEVEN_COST "1.85"  # * for legs of unlike length
    const double CHANGE_COST "1.8"  # * for changes in the advance from a leg to the next but one
    const double MOST_COST "1.15"  # * from which a stroke is no scratch
    const double SURE_COST "1.0"  # * from which a scratch may be writing, once the cost of its arches is added
    const double ARCHING_COST "3.0"  # * for legs that pair up into arches, as an m's do
    const double MOST_ARCHING "0.085"  # * legs' lengths, over which it may be writing however even it is
    const double LOOP_WEIGHT "3.0"  # * a backward gap between legs counts this many times against an arch

    # The patch, which is the area that a scratch covers. Its thickness is its least width
    const double PIECE_LENGTH "2.0"  # legs' lengths, so that the pieces of the patch follow a bend
    const double MARGIN_PIXELS "2.0"  # round the patch, for the width of a pen's line,
    const double MARGIN_SHARE "0.04"  # * and this share of its thickness
    const double AIMED_LEGS "0.6"  # the central share of the legs, whose middles show what the scratch was aimed at

    # The strokes in the patch
    const double COVERED "0.5"  # of a stroke's length, that must lie in the patch
    const double COVERED_REACH "0.4"  # * legs' lengths, within which some covered stroke must come to the aim
    const double NEARLY_ALL "0.9"  # * of a stroke's length. A scratch that may be writing must cover this of strokes
    const double LEAST_BURIED "1.0"  # * that add up to this many of the patch's diagonals: the stem of a B is less
    const double RIM_DEPTH "0.15"  # * of the thickness: a large stroke that lies no deeper is a box round the target
    const double CORE_DEPTH "0.25"  # of the thickness: a stroke that passes through must reach the middle half,
    const double PASSING_REACH "0.3"  # * come within this share of the thickness to the aim,
    const double LEAST_PASSAGE "0.35"  # stay in the patch for this share of the way that the legs advance,
    const double RIVAL_INK "0.7"  # and have this share of any rival's ink there: a ruled line has 0.4 of a word's

    # Colouring in
    const double OUTLINE_DEPTH "0.22"  # * of the thickness: an outline is the ink from this far inside the patch
    const double OUTLINE_REACH "0.3"  # * to this far outside it
    const double TIPS_INSIDE "0.65"  # * of the pen's turns, that must lie inside the outline,
    const double SPILL "0.03"  # * or within this share of the thickness outside it
    const double LEAST_OUTLINE "0.5"  # * of its hull's perimeter, that the outline must draw: a V draws two thirds
    const double INNER_INK "0.3"  # * of the outline's length, that may lie inside it: most words have twice this

    # The strokes at the patch's edge. Sizes and reaches are in heights of the erased writing
    const double AIM_ERROR "0.04"  # * of the patch's diagonal, by which a scratch may stop short
    const double TALLEST_LETTER "3.0"  # thicknesses of the patch, as when a j is scratched out alone
    const double PASSING_HEIGHT "0.67"  # thicknesses, taken as the height where a stroke only passes through
    const double SHARE_WEIGHT "0.8"  # * of a stroke's covered share, against the difference of its gaps over the reach
    const double LETTER_REACH "1.0"  # * within which a letter may belong to its neighbours
    const double LETTER_SIZE "2.5"  # * a larger stroke near the patch is no letter of the word, but a box round it
    const double DOT_SIZE "0.4"  # * as of an accent or a comma
    const double DOT_REACH "1.5"  # * within which a dot may belong to a letter,
    const double DOT_OVERHANG "0.3"  # * but only this far past the end of a word
    const double SIDEWAYS_WEIGHT "2.0"  # * of a dot's distance along the line, as it belongs to the letter under it
    const double UPRIGHT_WORD "2.5"  # * erased ink that is taller than this may have its dots at its sides
    const double BAR_SIZE "1.5"  # as of a T, whose stem alone was scratched
    const double BAR_REACH "0.2"  # * within which a bar touches its stem
    const double BAR_WINDING "1.2"  # a bar's length over its diagonal

    # Loops
    const double GAP_COST "3.5"  # a loop is this many times as long as its gap: over three quarters of a circle
    const double ENCLOSED "0.7"  # of a stroke's length, so that a hurried loop may clip a letter
