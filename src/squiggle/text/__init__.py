"""Reading handwriting and formulas."""

from .formula import Formula
from .transcriber import Transcriber
from .transcript import Character, Transcript, Word

__all__ = ["Character", "Formula", "Transcriber", "Transcript", "Word"]
