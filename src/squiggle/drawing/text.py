"""Pictures of transcripts and formulas."""

from collections.abc import Iterable

from .._printable import printable
from .._types import Glyph
from ..text.formula import Formula
from ..text.transcript import Character, Transcript, Word
from . import svg
from .canvas import Boxed, boxed_canvas, framed
from .style import INK, MUTED, SHADOWS, WRONG
from .svg import Svg

DOUBTFUL = 0.5  # a score under this is shown in red
TEXT, SMALL, MARGIN = 22, 11, 12  # pixels: the two font sizes, and the room round them
ROW, WIDEST = 2 * (TEXT + SMALL), 900  # pixels: a row of words, and where it wraps
SYMBOL_SIDE = 300  # pixels, for a formula's largest symbol: it is often a bar, with names to fit above and below


def _captioned(item: Word | Character, x: float, y: float) -> tuple[list[str], float]:
    """Return its text over its score and its next best, and their width."""
    note = " ".join([f"{item.score:.2f}", *item.alternatives[:1]])
    room = min(max(svg.text_width(printable(item.text), TEXT), svg.text_width(printable(note), SMALL)) + TEXT, WIDEST)
    return [
        svg.text(item.text, x, y + TEXT, room, TEXT, fill=WRONG if item.score < DOUBTFUL else INK),
        svg.text(note, x, y + TEXT + 2 * SMALL, room, SMALL, fill=MUTED),
    ], room


def draw_text(result: Transcript | Word | Character) -> Svg:
    """Draw the words with their scores, since a result does not keep the ink."""
    parts, y, widest = [], MARGIN, 0.0
    for line in result.lines if isinstance(result, Transcript) else [[result]]:
        x = 0.0
        for item in line:
            if x > WIDEST:
                x, y = 0, y + ROW
            elements, width = _captioned(item, MARGIN + x, y)
            parts += elements
            x += width
            widest = max(widest, x)
        y += ROW
    return svg.document(parts, round(widest) + 2 * MARGIN, y)


def _boxes(transcript: Transcript) -> list[Boxed]:
    rules = [Boxed((stroke,), "", MUTED) for stroke in transcript.rules]
    return rules + [
        Boxed(each.strokes, each.text, WRONG if each.score < DOUBTFUL else SHADOWS[2 * (i % 2)])
        for i, word in enumerate(transcript.words)
        for each in word.characters
    ]


def draw_transcripts(pages: Iterable[tuple[Glyph, Transcript]]) -> Svg:
    """Draw each page, one under another, with a box and a text for each character. Words alternate in colour."""
    return framed(boxed_canvas(strokes, _boxes(transcript)) for strokes, transcript in pages)


def draw_transcript(strokes: Glyph, transcript: Transcript) -> Svg:
    """Draw the ink with a box and a text for each character."""
    return draw_transcripts([(strokes, transcript)])


def _formula_canvas(strokes: Glyph, formula: Formula) -> tuple[list[str], int, int]:
    boxes = [
        Boxed(each.strokes, each.text, WRONG if each.score < DOUBTFUL else SHADOWS[0]) for each in formula.characters
    ]
    elements, width, height = boxed_canvas(strokes, boxes, SYMBOL_SIDE)
    width = max(width, min(round(svg.text_width(printable(formula.text), TEXT)) + 1 + 2 * MARGIN, WIDEST))
    colour = WRONG if formula.score < DOUBTFUL else INK
    line = svg.text(formula.text, width / 2, height + TEXT, width - 2 * MARGIN, TEXT, fill=colour, text_anchor="middle")
    return [*elements, line], width, height + TEXT + 2 * MARGIN


def draw_formulas(pairs: Iterable[tuple[Glyph, Formula]]) -> Svg:
    """Draw each formula's ink, one under another, with a box and a name for each symbol, and its text below."""
    return framed(_formula_canvas(strokes, formula) for strokes, formula in pairs)
