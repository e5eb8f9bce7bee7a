# Snapping: the exact figure that ink was meant to be. Start at `search`.
#
# The ink is mapped so that it spreads equally in all directions, as for `stretch`. Any closed shape is then one of
# five: a circle, a triangle, a square, or a star with crossing lines or in outline. Each is fitted to short pieces of
# the ink, whose order and direction do not count, and the nearest is mapped back. An arrow's shaft is followed from
# each end of each stroke, and its head is judged at the head's own scale. A line is the last resort. Widening a thin
# shape widens its noise too, so its long sides are smoothed first, and a thin box's ends are fitted again in pixels.
#
# The five more kinds have no fixed form, so their strokes are joined end to end into one path. It is cut wherever it
# bends, and slight bends, rounded corners and hooks are undone. Legs, an arc and a spline are then judged alike, with a
# fee for each vertex. A rounded rectangle is fitted by least squares.
#
# The score falls with ink that is off the outline, ink that runs across it, and outline that has no ink. Those are
# means, so the worst single part that the shape leaves out also caps the score. Each limit stands with its reason in
# constants.pxd. They are round numbers, chosen by trying a few values on generated ink and on the recorded sets in
# docs/figures.md.
#
# Ink that is a shape but for one part is left alone beyond about:
# - a trapezium or a kite: 30 degrees between two opposite sides, as when each leans in by 15;
# - an arrow with an elbow: a turn of 45 degrees with a leg of a seventh of its length, or a right angle with a tenth;
# - a bowed arrow: an arc of 65 degrees;
# - an arrow with a second head: barbs of a twentieth of its length;
# - a line with a leg: a seventh of its length at a right angle, and a quarter if it turns back;
# - a loop with a stalk, such as a Q or a balloon: half of its radius.
#
# A thin box is a rectangle if its ends lean by under 2% of its length, or by less than the space between its samples.
