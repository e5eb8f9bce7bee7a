"""Gestures: the built-in templates, library files, and spotting, splitting, pairing, judging and choosing."""
