# One step a file, as inline functions, so that each build of the core compiles its own copy.
