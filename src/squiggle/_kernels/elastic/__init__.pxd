# The elastic method. docs/methods.md has its outline, and the __init__.pxd of each folder here has that part's steps.
#
# Throughout, `g` is the input and `h` is a template. A "size" is the diagonal of a glyph's bounding box, and a "radius"
# is the RMS distance of its ink from its centre. A lane is one element of a SIMD vector. search/__init__.pxd defines
# the other terms.
#
# Symmetries:
# No flipped or reversed copy of a template is stored. A flip or a reversal only changes signs in the scan's sums, so
# one scan finds each template's best pose. The other symmetries need further views of the input, each computed once and
# only if a template needs it.
#
# - The round view serves `stretch`, and the loops of `any_start`. The ink is whitened, so that it spreads equally in
#   all directions: every parallelogram becomes a square, and every ellipse a circle.
# - The view of legs serves `stretch` on open glyphs. The ink is segmented at its corners, and each leg is scaled to the
#   same length.
#
# A loop is scanned from 24 starting points, started between the best two, and unrolled for as many laps as the input
# has. Loops are not tried where an ordinary path scores 0.97. A template that is a line drawn there and back gets a
# penalty for any area that the input encloses, so that a thin box stays a box.
#
# An arrow with `stretch` stretches by its shaft. Where a glyph is a straight shaft and a head that sweeps back on both
# sides, it is also read with the shaft scaled to three barbs, as a template and as an input.
#
# Guesses:
# A pen's guess searches up to 13 prefixes of each template as well as the whole, and does no rescoring. It works on a
# copy of the ink whose older samples are cleaned and thinned, so its time does not grow with the ink.
#
# A template of 5 to 64 strokes is guessed stroke by stroke. A scan of the strokes' endpoints shortlists such templates
# by as many of their first strokes as the input has. Those strokes are paired with the input's, and the last is
# shortened if the pen is clearly still drawing it. A template with many strokes still to come gets a larger distance.
# Among such templates, a guess at several strokes first searches and rescores whole glyphs, as `recognize` does. That
# winner keeps first place unless a prefix's distance is clearly under both the winner's distance and the distance of
# the winner's stroke pairing.
