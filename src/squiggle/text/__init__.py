"""Reading handwriting."""

from .transcriber import Transcriber
from .transcript import Character, Transcript, Word

__all__ = ["Character", "Transcriber", "Transcript", "Word"]
