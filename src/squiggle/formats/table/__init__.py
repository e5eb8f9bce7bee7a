"""CSV and TSV: one point a row, with or without a header.

The header must be within the first 100 lines, and a repeated header begins a glyph. An empty or `NA` stroke cell
continues the stroke. Labels stay text, even `NA` and `01`, trimmed and in Unicode NFC. One row whose label differs from
its neighbours' is a glyph of one point, with a warning.
"""

from ._body import read
from ._layout import has_header

__all__ = ["has_header", "read"]
