# Tidying a page, on the fits of `snap/`. Start at `tidier`.
#
# 1. Propose. Loops are fitted to runs of strokes that are hollow and go all the way round, and to rings of strokes that
#    join end to end. A head is looked for at each end of each stroke, and its shaft is followed back through the
#    joints. Any plain stroke may be a line, a polyline or an arc.
# 2. Choose the candidates that fit, best first, so that no two share a stroke. The rest of the ink is the writing.
# 3. Price each candidate again. It loses for being no larger than the writing, for lying among writing of its size, and
#    for being drawn in the course of it. A loop gains for holding writing or having an arrow, and an arrow for joining
#    loops.
# 4. Repeat the last two steps until the choice settles, at most four times. Then group the writing, and move the ends.
#
# The prices in constants.pxd were moved one at a time, for the fewest faults on every second writer of the recorded
# flowcharts and writing, and on the pages of bench/diagrams.py.
