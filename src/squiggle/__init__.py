"""Squiggle names the glyph that a pen just drew, from one example a glyph."""

from ._dispatch import core as _build
from ._types import Match, Pen, Template
from .builtin import builtin_templates
from .explanation import Explanation
from .recognizer import Recognizer

__all__ = ["INSTRUCTIONS", "Explanation", "Match", "Pen", "Recognizer", "Template", "builtin_templates"]
__version__ = "0.1.0"

INSTRUCTIONS: str = _build.INSTRUCTIONS
"""The vector instructions in use: "avx2", "sse2", "neon" or "scalar"."""
