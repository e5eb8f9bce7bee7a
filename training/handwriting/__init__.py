"""Fits the network that reads a line of handwriting. `python -m training.handwriting --help` says how."""
