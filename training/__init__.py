"""Fits the weights and the word list that ship in the package."""
