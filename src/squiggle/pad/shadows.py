"""Painting shadows: finely at rest, and as a quick draft while the ink grows."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from .._types import Array
from ..drawing.style import shadow_opacity
from .painting import paint_strokes
from .reading import Shadow
from .theme import Theme

WIDTH = 14  # pixels
SHORTEST_PIECE, MOST_PIECES = 6, 80  # of a draft's stroke: shorter ones show only a mouse's jitter, and more cost time
OVERLAP = 1.5  # pixels past each end of a piece, which closes the gap at a gentle turn
SHARP_TURN = 2 * OVERLAP / (WIDTH / 2)  # radians: from here on, the gap needs a round joint


class Shadows:
    """Ready to be painted many times. They are opaque, the best on top, as overlapping tints would turn muddy."""

    def __init__(self, shadows: Sequence[Shadow]) -> None:
        self._shadows = shadows[::-1]
        self.strokes = [stroke for shadow in shadows for stroke in shadow.strokes]

    @cached_property
    def _drafts(self) -> list["_Draft"]:
        return [_Draft(shadow.strokes) for shadow in self._shadows]

    def paint(self, painter: QPainter, theme: Theme, draft: bool) -> None:
        for number, (strokes, score, place) in enumerate(self._shadows):
            colour = _mixed(theme.colour_of(place), theme.paper, shadow_opacity(score) * (0.6 if place else 0.9))
            if draft:
                self._drafts[number].paint(painter, colour)
            else:
                paint_strokes(painter, strokes, colour, WIDTH)


def _mixed(colour: str, ground: str, opacity: float) -> QColor:
    top, under = QColor(colour), QColor(ground)
    channels = (QColor.red, QColor.green, QColor.blue)
    red, green, blue = (round(opacity * part(top) + (1 - opacity) * part(under)) for part in channels)
    return QColor(red, green, blue)


def _corners(stroke: Array) -> np.ndarray:
    """Fewer of its points, as complex numbers, with no two in a row the same."""
    points = stroke[:, 0] + 1j * stroke[:, 1]
    along = np.abs(points[1:] - points[:-1]).cumsum()
    if len(along) > MOST_PIECES:
        piece = along // max(SHORTEST_PIECE, along[-1] / MOST_PIECES)
        points = points[np.concatenate([[True], piece[1:] != piece[:-1], [True]])]
    distinct: np.ndarray = points[np.concatenate([[True], points[1:] != points[:-1]])]
    return distinct


class _Draft:
    """Qt fills opaque, unsmoothed bars with flat ends many times faster than it strokes a smooth path."""

    def __init__(self, strokes: list[Array]) -> None:
        self._bars: list[QLineF] = []
        self._joints: list[QPointF] = []
        for corners in map(_corners, strokes):
            steps = corners[1:] - corners[:-1]
            overlaps = steps * (OVERLAP / np.abs(steps))
            starts, ends = (corners[:-1] - overlaps).tolist(), (corners[1:] + overlaps).tolist()
            self._bars += [QLineF(a.real, a.imag, b.real, b.imag) for a, b in zip(starts, ends, strict=True)]
            sharp = np.abs(np.angle(overlaps[1:] / overlaps[:-1])) > SHARP_TURN
            self._joints += [QPointF(at.real, at.imag) for at in (corners[0], *corners[1:-1][sharp], corners[-1])]

    def paint(self, painter: QPainter, colour: QColor) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(QPen(colour, WIDTH, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
        painter.drawLines(self._bars)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        for joint in self._joints:
            painter.drawEllipse(joint, WIDTH / 2, WIDTH / 2)
        painter.restore()
