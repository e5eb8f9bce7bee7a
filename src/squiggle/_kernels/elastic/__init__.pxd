# The elastic method. docs/methods.md has its outline, and the __init__.pxd of each folder here has that part's steps.
#
# Symmetries:
# No pose is stored. A flip or a reversal only changes signs in the shortlist's sums, so one pass finds each template's
# best pose. The other symmetries see the input in further views, each taken once and only if a template needs it.
#
# - Round, for `stretch`, and the loops of `any_start`. Mapped so that it spreads equally in all directions: every
#   parallelogram becomes a square, and every ellipse a circle.
# - Legs, for `stretch` on open glyphs. Cut at its corners, with each leg scaled to the same length.
#
# A loop is scanned from 24 starts, begun between the best two, and unrolled for as many laps as the input has. Loops
# are not tried where a plain path scores 0.97. A line that goes there and back pays for any area that the ink encloses,
# so that a thin box stays a box.
#
# An arrow with `stretch` stretches by its shaft. Where a glyph is a straight shaft and a head that sweeps back on both
# sides, it is also read with the shaft scaled to three barbs, as a template and as an input.
#
# Guesses:
# A pen's guess searches up to 13 prefixes of each template as well as the whole, and takes no second look. It works on
# a digest of the ink, whose older samples are cleaned and thinned, so its cost does not grow.
#
# A template of 5 to 64 strokes is guessed stroke by stroke. The scan of ends shortlists them by as many first strokes
# as are drawn, and those are paired with the ink, with the last cut short if it is clearly under way. One with many
# strokes to go counts as further. Where there are such templates, a guess at several strokes first takes both looks, as
# `recognize` does. That winner keeps first place unless a prefix is clearly nearer than both its distance and its
# pairing's.
