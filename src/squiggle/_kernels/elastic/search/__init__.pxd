# The search: its passes, its candidates and their limits, and the sum of their prices. Start at passes.pxd.
