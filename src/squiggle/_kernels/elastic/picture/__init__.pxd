# Ink as a small picture: its marks, their frame, a thumbnail to scan, and a distance.
#
# Where another name is close behind, or the glyph is intricate or overdrawn, the finalists are compared as pictures.
#
# 1. The ink is divided into short segments, called marks. Where the pen passes n times, each pass has a weight of 1/n,
#    so a scribbled fill counts as the area that it covers.
# 2. The marks are centred, partly deslanted, and spread out where they are crowded. They fill 11 x 11 cells in six
#    planes: four of orientations, and two of bends and ends.
# 3. Each patch of 3 x 3 cells may shift by a cell to find its best match, as in Ouyang and Davis's recognizer of
#    sketched symbols.
# 4. The picture's distance and the first stage's are blended by a geometric mean, in which the picture's weight grows
#    with the amount of ink. On simple ink that only decides which template wins. On intricate or overdrawn ink it sets
#    the score too.
#
# A 128-byte thumbnail of each picture adds finalists that the search of paths and clouds missed. Among over 500
# templates without `rotate`, `mirror` or `stretch`, a glyph of several strokes skips that search, and only its
# finalists are compared as paths and clouds.
