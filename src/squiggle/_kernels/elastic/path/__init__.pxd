# Ink as a path: its trace, the quick scan of a table, and the fit and warp that give a distance.
#
# 1. Trace. Resample to 24 points, centre, and scale to unit RMS radius.
# 2. Shortlist. Fit each template's coarse points and directions with a map `A` that is pulled towards the identity
#    (with `rotate`, towards the best rotation). That is closed-form, and its products take sixteen bits. Keep up to
#    8, without any far worse than the best.
# 3. Warp. Align the 23 segments of the input and of each laid template by dynamic time warping, within a band of 4. A
#    step costs the difference in place, direction and bend. Two segments at either end may be skipped, for a fee.
# 4. Price. Add the stretch and turn in `A`, the errors at the two ends, and any extra leg there. An intricate template
#    is forgiven more.
#
# The score is `1 / (1 + (distance / 0.375)^4)`. `transform` is a looser fit than `A`, so that the shadow follows the
# ink. If nothing scores 0.5, a single stroke is also tried backwards, where it always scores less than that. So is one
# whose winner scores under 0.7, and that winner is dropped if another template is 2.5 times nearer backwards.
