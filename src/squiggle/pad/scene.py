"""What the canvas shows, and which part of it a change repaints."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QPainter, QRegion

from .._types import Array, Match
from ..explanation import Explanation
from . import painting, shadows
from .ink import InkLayer, Stroke
from .theme import Theme

REACH = shadows.WIDTH  # pixels: nothing is painted further than this from its points
FAR = 1e6  # pixels: off any screen, and still within Qt's integers


def around(strokes: Sequence[Array]) -> QRect:
    """All that painting them may touch."""
    if not any(map(len, strokes)):
        return QRect()
    points = np.concatenate(strokes).clip(-FAR, FAR)
    box = QRectF(QPointF(*points.min(axis=0)), QPointF(*points.max(axis=0)))
    return box.toAlignedRect().adjusted(-REACH, -REACH, REACH, REACH)


class Scene:
    def __init__(self) -> None:
        self._ink, self._shadows = InkLayer(), shadows.Shadows([], 1.0)
        self._explanation: Explanation | None = None
        self._pixel = 1.0
        self._covered, self._stale = QRegion(), QRegion()  # by this answer, and by earlier ones

    def set_answer(self, matches: list[Match], explanation: Explanation | None, pixel: float, box: QRect) -> None:
        self._shadows, self._explanation, self._pixel = shadows.Shadows(matches, pixel), explanation, pixel
        self._stale |= self._covered
        milestones = [explanation.milestones / pixel] if explanation else []
        self._covered = QRegion(around(self._shadows.strokes + milestones))
        self._covered |= QRegion(painting.legend_box(len(matches)))
        if explanation:
            self._covered |= QRegion(painting.footer_box(box))

    def take_changes(self) -> QRegion:
        """Where the answers since the last call were, and where the new one will be."""
        changes, self._stale = self._stale | self._covered, QRegion()
        return changes

    def paint(
        self, painter: QPainter, box: QRect, dirty: QRect, strokes: Sequence[Stroke], theme: Theme, *, draft: bool
    ) -> None:
        painting.paint_paper(painter, box, dirty, theme)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(box.adjusted(4, 4, -4, -4) & dirty.adjusted(-1, -1, 1, 1))
        self._shadows.paint(painter, theme, draft)
        if strokes:
            scale = painter.device().devicePixelRatio()
            painter.drawPixmap(0, 0, self._ink.picture(strokes, box.size(), scale, theme.ink))
        else:
            painting.paint_text(painter, QRectF(box), "Draw a glyph here", theme.muted, 18, painting.CENTRE)
        if self._explanation:
            painting.paint_steps(painter, box, self._explanation, self._pixel, theme)
        if (matches := self._shadows.matches) and dirty.intersects(painting.legend_box(len(matches))):
            painting.paint_legend(painter, matches, theme)
