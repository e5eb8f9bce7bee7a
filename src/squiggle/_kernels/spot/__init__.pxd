# Spotting gestures in a pointer that never lifts.
