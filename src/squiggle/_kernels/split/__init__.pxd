# Splitting a canvas into glyphs.
