"""The picture that each kind of result shows of itself in a notebook."""

from collections.abc import Callable
from typing import Any

from .._types import Match, Template
from ..board import Board
from ..formats import Sample
from ..gestures.evaluation import Evaluation
from ..gestures.pairing import Pairing
from ..gestures.part import Part
from ..gestures.spotting import Spot
from ..notes.block import Block
from ..page._shape import Shape
from ..page.tidying import Item
from ..recognizer import Recognizer
from ..text.transcript import Character, Transcript, Word
from .canvas import draw_part
from .glyphs import draw_gallery, draw_match
from .page import draw_item, draw_page
from .pairing import draw_pairing
from .shapes import draw_shape
from .spots import draw_spot
from .summaries import draw_evaluation, draw_recognizer, draw_sample
from .svg import Svg
from .text import draw_text

PICTURES: dict[type, Callable[[Any], Svg]] = {
    Block: lambda block: draw_text(block.transcript),
    Board: lambda board: draw_page(board.strokes, board.items),
    Character: draw_text,
    Evaluation: draw_evaluation,
    Item: draw_item,
    Match: draw_match,
    Pairing: draw_pairing,
    Part: draw_part,
    Recognizer: draw_recognizer,
    Sample: draw_sample,
    Shape: draw_shape,
    Spot: draw_spot,
    Template: lambda template: draw_gallery([template]),
    Transcript: draw_text,
    Word: draw_text,
}


def draw_result(result: object) -> Svg:
    return next(draw for kind, draw in PICTURES.items() if isinstance(result, kind))(result)
