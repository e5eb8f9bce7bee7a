"""Squiggle names the glyph that a pen just drew, from one example a glyph."""

from importlib import import_module
from typing import TYPE_CHECKING

from . import _notebook
from ._dispatch import core as _build
from ._types import Glyph, Match, Pen, Template
from .builtin import builtin_templates
from .explanation import Explanation
from .part import Part
from .recognizer import Recognizer
from .spotting import Spot, Spotter, too_simple_to_spot

__all__ = [
    "INSTRUCTIONS",
    "Explanation",
    "Glyph",
    "Match",
    "Part",
    "Pen",
    "Recognizer",
    "Sample",
    "Shape",
    "Spot",
    "Spotter",
    "Template",
    "builtin_templates",
    "check",
    "evaluate",
    "read",
    "snap",
    "too_simple_to_spot",
]
__version__ = "0.1.0"

INSTRUCTIONS: str = _build.INSTRUCTIONS
"""The vector instructions in use: "avx2", "sse2", "neon" or "scalar"."""


def _draw_result(result: object) -> str:
    from .drawing.results import draw_result  # only when a notebook asks, as it is slow to import

    return draw_result(result)


_notebook.draw_with(_draw_result)

# An app that only recognizes does not pay for importing these.
_LAZY = {
    "Shape": "_shape",
    "snap": "_shape",
    "Sample": "formats",
    "read": "formats",
    "check": "clashes",
    "evaluate": "evaluation",
}

if TYPE_CHECKING:
    from ._shape import Shape, snap
    from .clashes import check
    from .evaluation import evaluate
    from .formats import Sample, read
else:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'squiggle' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"squiggle.{_LAZY[name]}"), name)  # so that later calls pay nothing
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})
