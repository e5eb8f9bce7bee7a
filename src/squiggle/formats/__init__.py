"""Readers for the ink files that other programs write. The format is told from the content."""

from ._reading import read, read_stream
from ._source import Sample

__all__ = ["Sample", "read", "read_stream"]
