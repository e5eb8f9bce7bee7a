# Splitting a canvas into glyphs. Start at `splitter`.
#
# Dynamic programming cuts the strokes, in the order drawn, into the runs that cost least. A run pays a fee, and pays
# for being unlike any template and for gaps inside it that are wider than those around it. A gap that its template has
# too, as in an equals sign, is refunded. Gaps are measured against the run's own size. Before a run becomes a part,
# each of its strokes is offered to the nearest earlier parts.
#
# A part's match is `recognize`'s, but for one saving of time: ink that scores under 0.14 gets no second look unless it
# is intricate or overdrawn.
