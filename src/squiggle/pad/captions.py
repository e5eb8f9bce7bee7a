"""Painting an answer's words: one line, usually along the canvas's top, and a name under each glyph of a row."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QPainter

from .._printable import printable
from .._types import Array
from .painting import CENTRE, INSET, paint_pill, paint_text, use_font
from .reading import Answer, Label
from .theme import Theme

HEADLINE, SMALL = 18, 13  # font sizes
DOT, SCORE_WIDTH, SPACE, GAP = 10, 34, 6, 18  # pixels
LABEL_WIDTH, LABEL_DROP = 400, 10
KIND_WIDTH, CLEARANCE = 230, 6  # pixels: the room for a shape's kind and score, and between that and any ink


def legend_box(box: QRect) -> QRect:
    return QRect(INSET, 10, box.width() - 2 * INSET, 28)


def segment_boxes(lines: Sequence[Array]) -> Array:
    """Return a row for each segment or dot: its left, top, right and bottom."""
    starts = np.vstack([np.empty((0, 2)), *lines])
    ends = np.vstack([np.empty((0, 2)), *(part for line in lines for part in (line[1:], line[-1:]))])
    return np.hstack([np.minimum(starts, ends), np.maximum(starts, ends)])


def clear_legend_box(box: QRect, segments: Array) -> QRect:
    """Return the first corner in which a shape's kind would touch no ink, or an empty box if there is none."""
    row = legend_box(box)
    width = min(KIND_WIDTH, row.width())
    for top in (row.top(), box.height() - row.top() - row.height()):
        for left in (row.left(), row.left() + row.width() - width):
            low, high = np.array([left, top]) - CLEARANCE, np.array([left + width, top + row.height()]) + CLEARANCE
            if not ((segments[:, :2] < high) & (segments[:, 2:] > low)).all(axis=1).any():
                return QRect(left, top, width, row.height())
    return QRect()


def _width(painter: QPainter, text: str, size: int) -> int:
    return use_font(painter, size).horizontalAdvance(printable(text)) + 2


def paint_legend(painter: QPainter, box: QRect, answer: Answer, theme: Theme) -> None:
    """A later answer that does not fit is left out, and not cut short."""
    line = QRectF(box)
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
