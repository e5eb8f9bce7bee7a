"""JSON and JSON Lines: records with strokes, bare lists of points, and the files of several programs."""

from ._documents import read

__all__ = ["read"]
