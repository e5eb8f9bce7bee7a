# Finding a gesture that was made several times in a pointer's track. Start at `search`.
#
# 1. The track becomes stations. At each of several scales, it is cut where the pointer was slowest, and the runs
#    between cuts are windows.
# 2. Each likely window makes a group with the windows that are most like it.
# 3. A group's evidence grows with how much its takes turn, how closely they warp onto each other, their length, and the
#    rests at their ends. A rest inside a take counts against it.
# 4. The ends of the best few groups move while their evidence grows. The winner is given if even its weakest take has
#    enough.
