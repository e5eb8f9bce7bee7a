# What a caller of api.pxd may choose about a search. Nothing else changes how one goes.

cdef enum Depth:
    PATHS_ONLY  # Paths as they were drawn, in the likeliest reading. This suits ink that may be no glyph at all.
    FIRST_LOOK  # Clouds too, and one stroke backwards. In a crowded index, pictures stand in for the first look.
    BOTH_LOOKS  # Pictures and pairings too, wherever the first look leaves doubt.


cdef struct Options:
    Depth depth
    bint prefixes  # The ink may be unfinished, so it is also laid on templates' beginnings, but never backwards.
    # Among templates of many strokes, ink of several then gets both looks whatever the depth.
    int wanted  # The number of names to give, from 1 to as many as there are.
    double farthest  # No further hit is given. A finite one saves time, and can lose a hit that is within it.
