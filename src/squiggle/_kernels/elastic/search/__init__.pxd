# The search: its passes, its candidates and their limits, and the sum of their penalties. Start at passes.pxd.
# The names on the right are files in this folder.
#
# search(glyph, options):                                                      passes
#     first_stage(), shortlisting templates
#     if another name is close behind, or the ink is intricate or overdrawn:   rescoring
#         rescore: add the templates whose strokes lie nearest, in order       pairings
#         unless the nearest pairs closely, add the nearest thumbnails         pictures
#         blend each finalist's distance with its picture's and its pairing's; the least wins
#     repeat all that for any other reading, and keep it if its winner is clearly better
#     if it is a guess at several strokes, among templates of many:
#         all that was as for finished ink, so first_stage() again, at prefixes alone
#     if more names are wanted: first_stage(), shortlisting names; none may pass the winner
#
# first_stage():
#     scan each table of paths in its view, for every row's cost and pose      path_scans
#     fit the cheapest row, and then the shortlist of those that could rival it  paths
#     add each fit's penalties, and enter it as a candidate                    totals, candidates
#     (a whole glyph of several strokes is only recorded here, and enters with its cloud's distance)
#     if it is a guess, among templates of many strokes:                       beginnings
#         pair the ink with the likeliest templates' first strokes, and enter them
#         a whole glyph keeps first place, unless a prefix is clearly nearer
#     if a cloud could beat the best so far:                                   clouds
#         scan the sketches, and compare the clouds of those that could still win
#         fit the recorded path of each that is near enough, and enter it
#     if the ink is one whole stroke:                                          backwards
#         if nothing scores 0.5: search the paths again, from its end
#         else if the winner scores under 0.7: let a far better fit from its end replace it
#
# `Options` chooses how deep that goes. `recognize` runs the first stage and rescoring. A pen's guess and `split`'s
# trials run only the first stage, and a spotter only its search of paths. Among templates of five strokes or more, a
# guess at several strokes runs both.
#
# - row: one entry of a table: a whole template, a prefix of it, or a loop from one starting point.
# - trace, cloud, picture: the ink as a resampled path, as unordered segments, and as a small image.
# - sketch, thumbnail: a coarse cloud and a coarse picture, which are quick to scan.
# - beginning: a prefix that is a template's first few strokes.
# - view: the ink as it is (plain), with its stretch undone (round), or with its legs made equal.
# - pose: the flip and the direction of drawing with which a row is compared.
# - cost, distance: a scan's rough estimate, and a full comparison's result with its penalties. Only a distance becomes
#   a score.
# - pass: one run of the first stage. The first pass settles the winner, and the second fills the other ranks.
# - finalist: a candidate that is rescored.
# - lookalike: a template that becomes a finalist because its picture or its strokes are near, whatever its distance.
# - candidate: a template with a distance. `candidates.pxd` alone sets the limits that they put on the rest of the
#   search.
# - reading: one interpretation of some ink: with or without a jump that may be a glitch, or as an arrow whose shaft has
#   the usual length.
