# The search. Start at `recognize` in winner.pxd. The names on the right are files in this folder.
#
# recognize(glyph):                                                              winner
#     scan each table of paths in its view, for every row's cost and pose        path_scans
#     if one row is cheap and far ahead: it wins, and is fitted when it is read  deferred
#     fit the cheapest row, and then the shortlist of those that could rival it  paths
#     add each fit's penalties, and enter it as a candidate                      totals, candidates
#     (a whole glyph of several strokes is only noted here, and enters with its cloud's distance)
#     if a cloud could beat the best so far:                                     clouds
#         scan the sketches, and compare the clouds of those that could still win
#     if the ink is one stroke:                                                  backwards
#         if nothing scores 0.5: search the paths again, from its end
#         else if the winner scores under 0.7: let a far better fit from its end replace it
#     if another name is close behind, or the ink is intricate or overdrawn:     rescoring
#         add the templates whose strokes lie nearest, in order                  pairings
#         unless the nearest pairs closely, add the nearest thumbnails           pictures
#         blend each finalist's distance with its picture's and its pairing's; the least wins
#     repeat all that for any other reading, and keep a clearly better one       other_readings
#
# All that comes before rescoring is the "first stage". The other searches are made of the same steps:
#
# - ranking.pxd fills the ranks behind a winner, however that was found.
# - guessing.pxd finds the winner for unfinished ink, among prefixes and beginnings (beginnings.pxd) too.
# - `split`'s trials run only the first stage, and a spotter only its search of paths. options.pxd has the choices.
#
# - row: one entry of a table: a whole template, a prefix of it, or a loop from one starting point.
# - trace, cloud, picture: the ink as a resampled path, as unordered segments, and as a small image.
# - sketch, thumbnail: a coarse cloud and a coarse picture, which are quick to scan.
# - beginning: a prefix that is a template's first few strokes.
# - view: the ink as it is (plain), with its stretch undone (round), or with its legs made equal.
# - pose: the flip and the direction of drawing with which a row is compared.
# - cost, distance: a scan's rough estimate, and a full comparison's result with its penalties. Only a distance becomes
#   a score.
# - reading: one interpretation of some ink: with or without a jump that may be a glitch, or as an arrow whose shaft has
#   the usual length.
# - pass: the search for one reading of the input.
# - candidate: a template's reading with a distance. Only `give` in query.pxd turns one into a hit, for the caller.
# - finalist: a candidate that is rescored.
# - lookalike: a template that becomes a finalist because its picture or its strokes are near, whatever its distance.
