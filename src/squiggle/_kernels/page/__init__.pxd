# Snapping: the exact figure that ink was meant to be. search.pxd is the way in.
