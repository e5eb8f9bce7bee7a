# Snapping: finding the exact figure that ink was meant to be. Start at search.pxd.
#
# Closed shapes, or loops. The ink is whitened, or "made round": an affine map gives it the same spread in every
# direction. Any loop is then one of five: a circle, a triangle, a square, or a star with crossing lines or in outline.
# Each is fitted to short pieces of the ink, whose order and direction do not count, and the best is mapped back.
# Whitening a thin shape magnifies its noise, so its long sides are smoothed first, and a thin box's ends are fitted
# again in pixels. A rounded rectangle is fitted by least squares.
#
# Arrows, polylines, arcs and free polygons. Each stroke is simplified to a path of a few points, and the paths are
# joined end to end. An arrow's head is looked for at each end of each stroke, and is judged at its own scale. The
# joined path is split into straight legs wherever it bends, and slight bends, rounded corners and hooks are then
# removed. Legs, an arc and a spline are judged alike, with a penalty for each vertex. A line is the last resort.
#
# A fit's cost rises with ink that is off the outline, ink that runs across it, and outline that is "bare" of ink. Those
# terms are means, so the cost is also no less than that of the worst single part that the figure leaves out, which is
# its "omission". Each limit stands with its reason in constants.pxd. The limits are round numbers, chosen by trying a
# few values on generated ink and on the recorded sets in docs/figures.md.
#
# Ink that is a shape but for one part is left alone beyond about:
# - a trapezium or a kite: 30 degrees between two opposite sides, as when each leans in by 15;
# - an arrow with an elbow: a turn of 45 degrees with a leg of a seventh of its length, or a right angle with a tenth;
# - a bowed arrow: an arc of 65 degrees;
# - an arrow with a second head: barbs of a twentieth of its length;
# - a line with a hook: a pen that lands or leaves 9% of the length to one side, or 24 pixels on a long line;
# - a loop with a stalk, such as a Q or a balloon: half of its radius.
#
# A thin box is a rectangle if its ends lean by under 2% of its length, or by less than the space between its samples.
