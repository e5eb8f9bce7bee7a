"""W3C InkML: a document's traces are decoded, selected by its views, and gathered into glyphs."""

from ._glyphs import read

__all__ = ["read"]
