"""Squiggle names the glyph that a pen just drew, from one example a glyph."""

from importlib import import_module

from . import _notebook

TYPE_CHECKING = False  # as `typing` is slow to import

__all__ = [
    "INSTRUCTIONS",
    "SHAPE_KINDS",
    "Character",
    "Explanation",
    "Glyph",
    "Item",
    "Match",
    "Page",
    "Part",
    "Pen",
    "Recognizer",
    "Sample",
    "Shape",
    "Spot",
    "Spotter",
    "Template",
    "Transcriber",
    "Transcript",
    "Word",
    "builtin_templates",
    "check",
    "choose_templates",
    "enclosed_by",
    "erased_by",
    "evaluate",
    "find_repeats",
    "read",
    "read_pages",
    "snap",
    "tidy",
    "too_simple_to_spot",
]
__version__ = "0.1.0"


def _draw_result(result: object) -> str:
    from .drawing.results import draw_result  # only when a notebook asks, as it is slow to import

    return draw_result(result)


_notebook.draw_with(_draw_result)

# Each name is imported when it is first used. An app pays only for its own jobs, and the command, which Python
# reaches through this file, takes charge of Ctrl-C before NumPy loads.
_EXPORTS = {
    "_edit": ("enclosed_by", "erased_by"),
    "_shape": ("SHAPE_KINDS", "Shape", "snap"),
    "_teach": ("find_repeats",),
    "_types": ("INSTRUCTIONS", "Glyph", "Match", "Pen", "Template"),
    "builtin": ("builtin_templates",),
    "choosing": ("choose_templates",),
    "clashes": ("check",),
    "evaluation": ("evaluate",),
    "explanation": ("Explanation",),
    "formats": ("Page", "Sample", "read", "read_pages"),
    "page": ("Item", "tidy"),
    "part": ("Part",),
    "recognizer": ("Recognizer",),
    "spotting": ("Spot", "Spotter", "too_simple_to_spot"),
    "text": ("Character", "Transcriber", "Transcript", "Word"),
}

if TYPE_CHECKING:  # PyInstaller finds the modules here too
    from ._edit import enclosed_by, erased_by
    from ._shape import SHAPE_KINDS, Shape, snap
    from ._teach import find_repeats
    from ._types import INSTRUCTIONS, Glyph, Match, Pen, Template
    from .builtin import builtin_templates
    from .choosing import choose_templates
    from .clashes import check
    from .evaluation import evaluate
    from .explanation import Explanation
    from .formats import Page, Sample, read, read_pages
    from .page import Item, tidy
    from .part import Part
    from .recognizer import Recognizer
    from .spotting import Spot, Spotter, too_simple_to_spot
    from .text import Character, Transcriber, Transcript, Word
else:

    def __getattr__(name: str) -> object:
        for home, names in _EXPORTS.items():
            if name == home or name in names:
                module = import_module(f"squiggle.{home}")
                globals().update({export: getattr(module, export) for export in names})
                return module if name == home else globals()[name]
        raise AttributeError(f"module 'squiggle' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
