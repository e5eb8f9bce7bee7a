"""Readers for the ink files that other programs write. The format is told from the content."""

from ._pages import Page, PageGlyph
from ._reading import read, read_pages, read_stream
from ._source import Sample

__all__ = ["Page", "PageGlyph", "Sample", "read", "read_pages", "read_stream"]

# Users import these classes from here, so pickles and reprs name this module and not the private ones.
Page.__module__ = PageGlyph.__module__ = Sample.__module__ = __name__
