# Ink as a small picture: its marks, their frame, a thumbnail to scan, and a distance.
#
# Where another name is close behind, or the glyph is intricate or overdrawn, the finalists are compared as pictures.
#
# 1. The ink is cut into short marks. Where the pen passes n times each pass counts for an nth, so a scribbled fill is
#    the ink that it covers.
# 2. The marks are centred, stood more upright, and spread out where they are crowded. They fill 11 x 11 cells in six
#    planes: four of orientations, and two of bends and ends.
# 3. Each patch of 3 x 3 cells may shift by a cell to find its like, as in Ouyang and Davis's recognizer of sketched
#    symbols.
# 4. The two distances are multiplied, and the picture's power grows with the amount of ink. On simple ink that only
#    decides who wins. On intricate or overdrawn ink it sets the score too.
#
# A 128-byte thumbnail of each picture adds finalists that the first look missed. Among over 500 templates without
# `rotate`, `mirror` or `stretch`, a glyph of several strokes has no first look of its own, and only its finalists are
# compared as paths and clouds.
