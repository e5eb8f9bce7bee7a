# Spotting gestures in a pointer that never lifts. Start at `stream`.
#
# 1. The pointer's path is kept at 12 scales, called trails, each in a fixed amount of memory. Consecutive samples that
#    stay close together are merged into one point, called a station. Its number of samples is its "stay", or dwell
#    time, and a long stay is a "rest".
# 2. A window is a run of stations that may be a gesture. When the pointer leaves a station, the windows that end there
#    are scanned, at lengths 10% apart. The likeliest is matched as a path, and then as a picture.
# 3. The match's distance is scaled by how likely chance is to draw it. Chance seldom draws a glyph that turns a lot, or
#    one with a rest at each end.
# 4. If the pointer has come back to where it began and gone over its own path, the match is trimmed to that first lap.
# 5. A match is held until no better or longer one can overlap it.
