"""Fits the networks that group strokes into symbols and classify them."""
