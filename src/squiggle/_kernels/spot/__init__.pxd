# Spotting gestures in a pointer that never lifts. Start at `stream`.
#
# 1. The path is kept at 12 scales, each in a fixed amount of memory. Samples that stay close together become one
#    station, which remembers how long the pointer stayed.
# 2. When a station ends, the windows that end there are scanned, at lengths 10% apart. The likeliest is matched as a
#    path, and then as a picture.
# 3. Its distance is weighed by the evidence. Chance seldom draws a glyph that turns a lot, or one with a rest at each
#    end.
# 4. If the pointer has come back to where it began and gone over its own path, the match is cut to that first lap.
# 5. A match is held until no better or longer one can overlap it.
