# A glyph's points, before any method looks at them. `cleaning` calls the steps in order.
#
# Every method resamples ink by length, which goes wrong where noise or a resting pen adds length without shape. One
# pass looks for the troubles below, and clean ink needs nothing more. Templates are cleaned too, but stored as drawn.
# Snapping, splitting and reading text clean in the same way.
#
# - A glitch. A lone sample is dropped if its steps are far longer than those beside them, and long for the glyph. Left
#   alone: strokes of under 8 samples, such as typed corners.
# - A screen's stairs. Where many steps go to a neighbouring pixel, the path is pulled straighter, with each point kept
#   in its own pixel. Left alone: ink whose steps are longer, or at other angles.
# - Jitter and tremor. The usual wiggle is taken for the noise, and no point is moved much further than that. Left
#   alone: corners; a zigzag, whose wiggles are all sideways; a quick hand; the curves of a small glyph with few
#   samples.
# - A rest. Samples that go to and fro within about 2.5% of the glyph's size become one. Left alone: a dot, and a pen
#   that passes slowly.
# - A bounce. A tap that lies within 6% of the glyph's size from a stroke's end is dropped. Left alone: a dot that
#   stands further off.
#
# A leap of up to three times the glyph's size may also be real: a dropped frame, or a straight part that a drawing
# program stores as one step. Such ink has two readings, with its leaps and without, and both are tried. A template is
# filed under both, unless its leaps are exactly level or upright, and the one without them has a small penalty.
