# The paper's method, a file for each of its steps.
#
# The regularizer is nearly half of a call's time: it is serial, and must round exactly as the paper's listing does.
