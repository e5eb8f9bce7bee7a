# The search: its passes, its candidates and their limits, and the sum of their prices. Start at passes.pxd.
# The names on the right are files in this folder.
#
# search(glyph, options):                                                      passes
#     first_look(), shortlisting templates
#     if another name is close behind, or the ink is intricate or overdrawn:   second_look
#         add the templates whose strokes lie nearest, in the order drawn      pairings
#         unless the first of those pairs clearly, add the nearest thumbnails  pictures
#         blend each finalist's distance with its picture's and its pairing's; the least wins
#     repeat all that for any other reading, and keep it if its winner is clearly better
#     if it is a guess at several strokes, among templates of many:
#         all that was as for finished ink, so first_look() again, at prefixes alone
#     if more names are wanted: first_look(), shortlisting names; none may pass the winner
#
# first_look():
#     scan each table of paths in its view, for every row's cost and pose      path_scans
#     fit the cheapest row, and then the shortlist of those that could rival it  paths
#     add each fit's prices, and enter it as a candidate                       totals, candidates
#     (a whole glyph of several strokes is only noted, for its cloud)
#     if it is a guess, among templates of many strokes:                       beginnings
#         pair the ink with the likeliest templates' first strokes, and enter them
#         a whole glyph keeps first place, unless a prefix is clearly nearer
#     if a cloud could beat the best so far:                                   clouds
#         scan the sketches, and compare the clouds that they leave a chance
#         fit the noted path of each that is near enough, and enter it
#     if the ink is one whole stroke:                                          backwards
#         if nothing scores 0.5: search the paths again, from its end
#         else if the winner is middling: let a far better fit from its end overrule it
#
# `Options` chooses how deep that goes. `recognize` takes both looks. A pen's guess and `split`'s trials take the first,
# and a spotter only its paths. Among templates of five strokes or more, a guess at several takes both.
#
# - row: one entry of a table: a template whole, a prefix of it, or a loop from one start.
# - beginning: a prefix that is a template's first few strokes.
# - view: the ink as it is (plain), with its stretch undone (round), or with its legs made equal.
# - pose: the flip and the direction in which a row is laid.
# - cost, distance: a scan's rough estimate, and a comparison's result with its prices. Only a distance becomes a score.
# - pass: one first look. The first pass settles the winner, and the second fills the other places.
# - candidate: a template with a distance. `candidates.pxd` alone sets the limits that they put on the rest of the
#   search.
# - reading: one form of some ink: with or without a leap that may be a glitch, or as an arrow of the usual length.
