"""The confusion matrix."""

from collections import Counter

from ..gestures.evaluation import Evaluation
from . import svg
from .style import INK, LINE, MUTED, PAPER, SHADOWS
from .svg import Svg

CELL, LABEL_ROOM, EDGE = 26, 130, 30  # pixels


def draw_confusions(evaluation: Evaluation) -> Svg:
    """Draw the confusion matrix, with a row for each label and a column for each answer, in per cent of the row."""
    answers = evaluation.answers
    labels = sorted({name for pair in answers for name in pair if name is not None})
    columns: list[str | None] = [*labels, *([None] if any(answer is None for _, answer in answers) else [])]
    place = {name: EDGE + LABEL_ROOM + CELL * i for i, name in enumerate(columns)}
    start, right, bottom = EDGE + LABEL_ROOM, EDGE + LABEL_ROOM + CELL * len(columns), place[labels[-1]] + CELL
    totals: Counter[str] = Counter()
    for (label, _), count in answers.items():
        totals[label] += count

    parts = [svg.text("Drawn (rows) and answered (columns), %", 12, 20, 400, fill=MUTED)]
    for name, at in place.items():
        turn = f"rotate(-90 {at + 17} {start - 6})"
        parts.append(svg.text("(no match)" if name is None else name, at + 17, start - 6, LABEL_ROOM, transform=turn))
        parts.append(svg.element("path", d=f"M{at} {start}V{bottom}M{start} {at}H{right}", stroke=LINE))
        if name is not None:
            parts.append(svg.text(name, start - 6, at + 17, LABEL_ROOM, text_anchor="end"))
    parts.append(svg.element("path", d=f"M{right} {start}V{bottom}H{start}", stroke=LINE, fill="none"))
    for (label, answer), count in answers.items():
        share, x, y = count / totals[label], place[answer], place[label]
        colour, strength = (SHADOWS[0], share) if label == answer else (SHADOWS[1], min(1.0, 0.12 + 1.6 * share**0.5))
        parts.append(svg.element("rect", x=x, y=y, width=CELL, height=CELL, fill=colour, opacity=strength))
        figure = f"{100 * share:.0f}" if share >= 0.005 else "<1"
        fill = PAPER if label == answer and share > 0.6 else INK
        parts.append(svg.text(figure, x + CELL / 2, y + 17, CELL, 10, text_anchor="middle", fill=fill))
    return svg.document(parts, max(right + EDGE, 290), bottom + EDGE)
