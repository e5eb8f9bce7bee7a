# Ink as a path: its trace, the quick scan of a table, and the fit and warp that give a distance.
