"""Painting an answer's words: one line along the canvas's top, and a name under each glyph of a row."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QPainter

from .._printable import printable
from .painting import CENTRE, INSET, paint_pill, paint_text, use_font
from .reading import Answer, Label
from .theme import Theme

HEADLINE, SMALL = 18, 13  # font sizes
DOT, SCORE_WIDTH, SPACE, GAP = 10, 34, 6, 18  # pixels
LABEL_WIDTH, LABEL_DROP = 400, 10


def legend_box(box: QRect) -> QRect:
    return QRect(INSET, 10, box.width() - 2 * INSET, 28)


def _width(painter: QPainter, text: str, size: int) -> int:
    return use_font(painter, size).horizontalAdvance(printable(text)) + 2


def paint_legend(painter: QPainter, box: QRect, answer: Answer, theme: Theme) -> None:
    """A later answer that does not fit is left out, and not cut short."""
    line = QRectF(legend_box(box))
    if answer.verdict:
        paint_text(painter, line, answer.verdict, theme.shadows[1], HEADLINE)
        line.setLeft(line.left() + _width(painter, answer.verdict, HEADLINE) + GAP)
    for text, score, place in answer.legend:
        size, colour = (HEADLINE, theme.ink) if place == 0 else (SMALL, theme.muted)
        room, width = line.width() - DOT - 2 * SPACE - SCORE_WIDTH, _width(painter, text, size)
        if width > room and place != 0:
            return
        name = QRectF(line.left() + DOT + SPACE, line.top(), min(width, room), line.height())
        paint_pill(painter, QRectF(line.left(), line.center().y() - DOT / 2, DOT, DOT), theme.colour_of(place), DOT / 2)
        paint_text(painter, name, text, colour, size)
        line.setLeft(name.right() + SPACE)
        paint_text(painter, line, f"{score:.2f}", theme.muted, SMALL)
        line.setLeft(line.left() + SCORE_WIDTH + GAP)


def paint_labels(painter: QPainter, labels: Sequence[Label], theme: Theme) -> None:
    """One that would run into an earlier one goes below it."""
    taken: list[QRectF] = []
    for text, (x, y), known in labels:
        width = min(_width(painter, text, SMALL), LABEL_WIDTH) + SPACE
        box = QRectF(x - width / 2, y + LABEL_DROP, width, SMALL + 4)
        while any(box.intersects(other) for other in taken):
            box.translate(0, box.height())
        taken.append(box)
        paint_text(painter, box, text, theme.accent if known else theme.shadows[1], SMALL, CENTRE)
