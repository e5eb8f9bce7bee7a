"""Draw the SVG pictures that the docs show: python -m docs.make_pictures"""

from pathlib import Path

import numpy as np

from bench.data import generated
from bench.troubles import troubled
from squiggle import Board, Recognizer, Transcriber, builtin_templates, read, snap, tidy
from squiggle.drawing import (
    draw_explanation,
    draw_formulas,
    draw_gallery,
    draw_matches,
    draw_page,
    draw_parts,
    draw_shapes,
    draw_transcript,
)
from squiggle.drawing.canvas import SIDE, Boxed, boxed_canvas, framed
from squiggle.drawing.style import SHADOWS

from .inks import flowchart, notes


def named(*names: str) -> list:
    return [next(template for template in builtin_templates() if template.name == name) for name in names]


def draw_blocks(board: Board) -> str:
    """Draw the ink with a box round each block, and its kind and text below. A diagram has no room for those."""
    boxes = [
        Boxed(block.strokes, "", SHADOWS[1])
        if block.kind == "label"
        else Boxed(block.strokes, f"{block.kind}: {' '.join(block.text.split())}", SHADOWS[0])
        for block in board.blocks
    ]
    rest = set(range(len(board.strokes))).difference(*(box.strokes for box in boxes))
    return framed([boxed_canvas(board.strokes, [*boxes, Boxed(tuple(rest), "", "none")], SIDE)])


everything, few = Recognizer(builtin_templates()), Recognizer(named("check", "v", "caret", "flick_up"))
(check,) = generated(named("check"), 1, points=30, seed=4)
drawn = generated(named("arrow", "pigtail", "left_curly_brace", "heart", "asterisk", "exclamation_mark"), 6, points=30)
(row,) = read(Path(__file__).parents[1] / "examples/row.csv")
(note,) = read(Path(__file__).parents[1] / "examples/joined.csv")
(written,) = read(Path(__file__).parents[1] / "examples/formula.csv")
rough = [
    troubled([stroke * (1.6, 1) for stroke in row.strokes], "hooks", np.random.default_rng(1))
    for row in generated(named("rectangle", "circle", "triangle", "arrow", "star", "S"), 6, points=40, seed=2)
]
page = flowchart()
pictures = {
    "page": draw_page(page, tidy(page)),
    "notes": draw_blocks(Board(notes())),
    "shapes": draw_shapes((ink, snap(ink)) for ink in rough),
    "parts": draw_parts([(row.glyph, Recognizer(builtin_templates(), min_score=0.5).split(row.glyph))]),
    "joined": draw_transcript(note.glyph, Transcriber().transcribe(note.glyph)),
    "formula": draw_formulas([(written.glyph, Transcriber().transcribe_formula(written.glyph))]),
    "gallery": draw_gallery(builtin_templates()),
    **{group: draw_gallery(builtin_templates(group)) for group in ("digits", "lowercase", "uppercase", "signs")},
    "ways": draw_gallery(builtin_templates("a", "t")),
    "explain": draw_explanation(check.strokes, few.explain(check.strokes)),
    "shadows": draw_matches((row.strokes, everything.rank(row.strokes, 3)) for row in drawn),
}
for name, picture in pictures.items():
    (Path(__file__).parent / "images" / f"{name}.svg").write_text(picture + "\n", encoding="utf-8")
