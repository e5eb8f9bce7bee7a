# What a caller of api.pxd may choose about a search. Nothing else changes how one goes.

cdef enum Depth:
    PATHS_ONLY  # Only paths as they were drawn, in the likeliest reading. This suits ink that may be no glyph.
    FIRST_STAGE  # Clouds too, and a single stroke backwards. Among very many templates, pictures replace both.
    BOTH_STAGES  # Rescoring by pictures and stroke pairings too, wherever the first stage leaves doubt.


cdef struct Options:
    Depth depth
    bint prefixes  # The ink may be unfinished, so it is also compared with templates' prefixes, but never backwards.
    # Among templates of many strokes, ink of several strokes is then rescored whatever the depth.
    int wanted  # The number of names to give, from 1 to as many as there are.
    double farthest  # The greatest distance to report. A finite one saves time, but can lose a hit that is within it.
