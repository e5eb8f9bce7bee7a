# What every extension needs to check a caller's arguments and read their ink. Each part needs only those above it.

include "publishing.pxi"
include "locks.pxi"
include "arguments.pxi"
include "warn.pxi"
include "layouts.pxi"
include "units.pxi"
include "glyph.pxi"
