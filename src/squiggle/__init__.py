"""Squiggle recognizes digital ink: pen gestures, handwriting, formulas, shapes and whole whiteboards.

Ink is a list of strokes, and a stroke is a sequence of (x, y) points or an (n, 2) array. Start with one of these:

    Recognizer    recognizes gestures, from one example of each
    Transcriber   reads handwriting and formulas
    snap          fits an exact shape to a rough one
    Board         keeps a page of shapes, arrows and writing tidy as it is drawn, and searches and exports it
    read          loads recorded ink from a file
"""

from importlib import import_module

from . import _notebook

TYPE_CHECKING = False  # as `typing` is slow to import

__all__ = [
    "INSTRUCTIONS",
    "SHAPE_KINDS",
    "Block",
    "Board",
    "Character",
    "Explanation",
    "Formula",
    "Glyph",
    "Item",
    "Match",
    "Page",
    "Pairing",
    "Part",
    "Pen",
    "Recognizer",
    "Sample",
    "Shape",
    "ShownLine",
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
    "pair_strokes",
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
    "_types": ("INSTRUCTIONS", "Glyph", "Match", "Pen", "Template"),
    "board": ("Board", "ShownLine"),
    "formats": ("Page", "Sample", "read", "read_pages"),
    "gestures._teach": ("find_repeats",),
    "gestures.builtin": ("builtin_templates",),
    "gestures.choosing": ("choose_templates",),
    "gestures.clashes": ("check",),
    "gestures.evaluation": ("evaluate",),
    "gestures.explanation": ("Explanation",),
    "gestures.pairing": ("Pairing", "pair_strokes"),
    "gestures.part": ("Part",),
    "gestures.spotting": ("Spot", "Spotter", "too_simple_to_spot"),
    "notes.block": ("Block",),
    "page._edit": ("enclosed_by", "erased_by"),
    "page._shape": ("SHAPE_KINDS", "Shape", "snap"),
    "page.tidying": ("Item", "tidy"),
    "recognizer": ("Recognizer",),
    "text": ("Character", "Formula", "Transcriber", "Transcript", "Word"),
}

if TYPE_CHECKING:  # PyInstaller finds the modules here too
    from ._types import INSTRUCTIONS, Glyph, Match, Pen, Template
    from .board import Board, ShownLine
    from .formats import Page, Sample, read, read_pages
    from .gestures._teach import find_repeats
    from .gestures.builtin import builtin_templates
    from .gestures.choosing import choose_templates
    from .gestures.clashes import check
    from .gestures.evaluation import evaluate
    from .gestures.explanation import Explanation
    from .gestures.pairing import Pairing, pair_strokes
    from .gestures.part import Part
    from .gestures.spotting import Spot, Spotter, too_simple_to_spot
    from .notes.block import Block
    from .page._edit import enclosed_by, erased_by
    from .page._shape import SHAPE_KINDS, Shape, snap
    from .page.tidying import Item, tidy
    from .recognizer import Recognizer
    from .text import Character, Formula, Transcriber, Transcript, Word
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
