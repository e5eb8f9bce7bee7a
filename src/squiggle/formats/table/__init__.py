"""CSV and TSV: one point a row, with or without a header."""

from ._body import read
from ._layout import has_header

__all__ = ["has_header", "read"]
