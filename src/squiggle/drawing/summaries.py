"""What a notebook shows of a sample, a recognizer and an evaluation. Each stays small, and says what it leaves out."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from .._printable import counted
from .._types import Template
from ..formats import Sample
from ..gestures.evaluation import Evaluation
from ..recognizer import Recognizer
from . import svg
from .cards import COLUMNS, GAP, ROW, Caption, Card, fit_to_card, grid, inked, note, strokes_of
from .glyphs import template_card
from .matrix import draw_confusions
from .stack import stacked
from .style import INK, MUTED
from .svg import Svg

MOST_NAMES = 3 * COLUMNS  # of a recognizer: three rows fit a laptop's screen
MOST_LABELS = 30  # in a matrix, which is then as wide as a notebook's page
MOST_MISTAKES = 12
TEACHERS = {"same": "the same writer", "other": "other writers"}
NAME_ROOM, FIGURE_ROOM = 170, 80  # pixels, for a table's columns


def _remark(words: str) -> Svg:
    width = round(svg.text_width(words)) + 1
    return svg.document([svg.text(words, GAP, ROW - 4, width, fill=MUTED)], width + 2 * GAP, ROW + GAP)


def _column(*pictures: Svg) -> Svg:
    tops = [0, *accumulate(picture.height for picture in pictures)]
    placed = (svg.moved([picture], 0, top) for picture, top in zip(pictures, tops, strict=False))
    return svg.document(placed, max(picture.width for picture in pictures), tops[-1])


def _table(rows: Sequence[Sequence[str]], names: int) -> Svg:
    """The first row is the header. The first `names` columns hold text, and the others figures."""
    rooms = [NAME_ROOM] * names + [FIGURE_ROOM] * (len(rows[0]) - names)
    edges = list(accumulate(rooms, initial=GAP))
    cells = (
        svg.text(
            words,
            edges[j + (j >= names)],
            (i + 1) * ROW,
            rooms[j] - 2 * GAP,
            fill=INK if i else MUTED,
            text_anchor="start" if j < names else "end",
        )
        for i, row in enumerate(rows)
        for j, words in enumerate(row)
    )
    return svg.document(cells, edges[-1] + GAP, len(rows) * ROW + GAP)


def draw_sample(sample: Sample) -> Svg:
    """Its ink, with a dot where a stroke starts and an arrowhead where it ends, over its label and its writer."""
    captions = [Caption(str(sample.label)) if sample.label else note("no label")]
    if sample.writer is not None:
        captions.append(note(f"by {sample.writer}"))
    if not any(len(stroke) for stroke in sample.glyph):
        return grid([Card([], [*captions, note("no ink")])])
    strokes = strokes_of(sample.glyph)
    picture = inked(strokes, fit_to_card(strokes), directions=True)
    return grid([Card(picture, [*captions, note(counted(len(strokes), "stroke"))])])


def _name_card(first: Template, count: int, y_up: bool) -> Card:
    card = template_card(first.replace(glyph=[stroke * (1, -1) for stroke in first.glyph]) if y_up else first)
    return card._replace(captions=[*card.captions, note(f"first of {count:,}")]) if count > 1 else card


def draw_recognizer(recognizer: Recognizer) -> Svg:
    """The first template of each of its first names."""
    templates = recognizer.templates
    counts, firsts = Counter(t.name for t in templates), {t.name: t for t in reversed(templates)}
    cards = [_name_card(firsts[name], counts[name], recognizer._y_up) for name in list(counts)[:MOST_NAMES]]
    heading = f"{counted(len(templates), 'template')} of {counted(len(counts), 'name')}, {recognizer.method} method"
    pictures = [_remark(heading), *([grid(cards)] if cards else [])]
    if hidden := len(counts) - len(cards):
        pictures.append(
            _remark(f"Not shown: {counted(hidden, 'more name')}. drawing.draw_gallery draws any templates.")
        )
    return _column(*pictures)


def _mistakes(evaluation: Evaluation, labels: int) -> Svg:
    mistakes = evaluation.confusions(len(evaluation.answers))
    rows = [
        (label, "(no match)" if answer is None else answer, f"{times:,}")
        for label, answer, times in mistakes[:MOST_MISTAKES]
    ]
    table = _table([("drawn", "taken for", "times"), *rows], names=2) if rows else _remark("There were none.")
    rarer = f"{counted(len(mistakes) - len(rows), 'other confusion')}, and " if len(mistakes) > len(rows) else ""
    return _column(
        table, _remark(f"Not shown: {rarer}the matrix of {labels:,} labels. drawing.draw_confusions draws it.")
    )


def draw_evaluation(evaluation: Evaluation) -> Svg:
    """Its accuracies, over the confusion matrix, or over the commonest mistakes if that would be too large."""
    results = [result for result in evaluation.results if result.tested]
    if not results:
        return _remark("Nothing was tested.")
    rows = [(TEACHERS[r.writers], str(r.examples), f"{r.tested:,}", f"{r.accuracy:.2%}") for r in results]
    accuracies = _table([("taught by", "examples", "tests", "right"), *rows], names=1)
    labels = len({name for pair in evaluation.answers for name in pair} - {None})
    if labels > MOST_LABELS:
        return stacked({"Accuracy": accuracies, "Commonest mistakes": _mistakes(evaluation, labels)})
    return stacked({"Accuracy": accuracies, "Confusions": draw_confusions(evaluation)})
