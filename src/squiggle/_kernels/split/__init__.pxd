# Splitting a canvas into glyphs. Start at `splitter`.
#
# Dynamic programming segments the strokes, in the order drawn, into the runs that cost least. Each run has a fixed
# penalty, and penalties for being unlike any template and for gaps inside it that are wider than those around it. A gap
# that its template has too, as in an equals sign, earns a bonus. Gaps are measured against the run's own size. Before a
# run becomes a part, each of its strokes may join one of the nearest earlier parts instead.
#
# A part's match is `recognize`'s, but for one saving of time: ink that scores under 0.14 is not rescored unless it is
# intricate or overdrawn.
#
# Terms:
#     group, run    some of the canvas's strokes; a group whose strokes were drawn one after another
#     part          a group that has been accepted as one glyph
#     doubt         the distance to the best template, from 0 for the template itself to 1 for nothing like it
#     outer gap     the distance from a run to the strokes drawn just before and after it
#     guest, host   a late stroke or run, and the earlier part that it may join
