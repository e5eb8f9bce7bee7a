"""Fits what reads formulas: the networks that group strokes, classify symbols and relate them, and the language model."""
