# Ink as a path: its trace, the quick scan of a table, and the fit and warp that give a distance.
#
# 1. Trace. Resample to 24 points, centre, and scale to unit RMS radius.
# 2. Shortlist. Fit each template's coarse points and directions with a linear map `A` that is regularized towards the
#    identity (with `rotate`, towards the best rotation). That is closed-form, in 16-bit integers. Keep up to 8
#    templates, without any that is far worse than the best.
# 3. Warp. Align the 23 segments of the input and of each mapped template by dynamic time warping, within a band of 4. A
#    step costs the difference in position, direction and curvature. Two segments at either end may be skipped, for a
#    penalty.
# 4. Penalties. Add the stretch and turn in `A`, the errors at the two ends, and any extra leg there. An intricate
#    template's errors are scaled down, by its "leniency".
#
# The score is `1 / (1 + (distance / 0.375)^4)`. `transform` is a looser fit than `A`, so that the shadow follows the
# ink. If nothing scores 0.5, a single stroke is also tried backwards, where it always scores under 0.5. A stroke whose
# winner scores under 0.7 is tried backwards too, and that winner is dropped if another template is 2.5 times nearer.
