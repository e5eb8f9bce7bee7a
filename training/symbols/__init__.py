"""Fits what reads formulas: the networks that group, classify and relate symbols, and the language model."""
