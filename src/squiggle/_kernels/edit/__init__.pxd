# Editing a page with the pen: scratching out, and circling.
#
# A stroke erases in five steps, a file each:
# - `legs` splits it into legs where it turns back, and gives it a cost, which is low if the legs are many and alike.
# - `patch` finds the area that the legs cover.
# - `erasing` finds the strokes that lie in that patch, and that the scratch was aimed at.
# - `colouring` spares an outline that the stroke only fills in.
# - `fringe` adds the dots, bars and letters at the patch's edge that belong to the erased ink.
#
# `loop` finds the strokes that a loop encloses.
