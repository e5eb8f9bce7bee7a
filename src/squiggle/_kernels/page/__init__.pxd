# Tidying a page, with the shape fitters of `snap/`. Start at `tidier`.
#
# The page is cut into islands that lie far apart, and each is tidied as a page of its own:
#
# 1. Propose candidates. Loops are fitted to runs of strokes that are hollow and go all the way round, and to rings of
#    strokes that join end to end. An arrowhead is looked for at each end of each stroke, and its shaft is followed back
#    through the joints. Any plain stroke may be a line, a polyline, an arc or a curve.
# 2. Choose the candidates that fit, best first, so that no two share a stroke. The rest of the ink is the writing.
# 3. Score each candidate again. It has penalties for being no larger than the writing, for lying among writing of its
#    size, and for being drawn in the course of such writing. A loop has bonuses for holding writing and for having an
#    arrow, and an arrow for joining loops.
# 4. Repeat the last two steps a fixed number of times. Then group the writing, and move the ends.
#
# Terms:
#     candidate   a shape that some strokes may make, with the cost of its fit and a score. It needs a score above 0.
#     loop        a closed shape, such as a box or a circle
#     connector   an open shape. One with no arrowhead (a line, a polyline, an arc or a curve) is a course.
#     branch      an arc or a curve, as a mind map has
#     follower    a stroke that only goes over a chosen shape again
#     block       strokes of writing that lie together
#     stature     the height of some ink, or a share of its width if it is flat
#     company     how much ink of its own size lies beside a stroke, which makes the stroke likelier to be a letter
#     trust       the share of its penalties for looking like a letter that a candidate is spared, as part of a diagram
