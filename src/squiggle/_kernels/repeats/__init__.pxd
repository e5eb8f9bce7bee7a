# Finding a gesture that was made several times in a pointer's track. Start at `search`.
#
# A "take" is one performance of the gesture. A "station" is a run of samples that stay close together, merged into one
# point, and a "rest" is a long stay at one. "Evidence" is the log odds against chance.
#
# 1. The track is merged into stations. At each of several scales, it is segmented where the pointer was slowest. The
#    runs between such cuts are windows, which are the candidates for takes.
# 2. Each likely window makes a group with the windows that are most like it.
# 3. A group's evidence grows with how much its takes turn, how closely they warp onto each other, their length, and the
#    rests at their ends. A rest inside a take counts against it.
# 4. The ends of the best few groups' takes move while their evidence grows. The best group is returned if even its
#    weakest take has enough evidence.
