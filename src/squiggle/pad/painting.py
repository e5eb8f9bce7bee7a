"""Painting ink, shadows and the paper's view. Text is painted, so it is never taken for markup."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from .._printable import printable
from .._types import Array, Match
from ..drawing.style import EXCLUSIONS, shadow_opacity
from ..explanation import Explanation
from .theme import Theme

INK_WIDTH, SHADOW_WIDTH, DOT_SPACING, INSET, LEGEND_ROW = 3, 14, 28, 22, 30  # pixels
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def polygon(points: Array) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


def paint_strokes(painter: QPainter, strokes: Iterable[Array], colour: QColor | str, width: float) -> None:
    path = QPainterPath()  # one path, so that a translucent shadow is no darker where it crosses itself
    for stroke in strokes:
        if np.ptp(stroke, axis=0).any():
            path.addPolygon(polygon(stroke))
        else:
            path.addEllipse(QPointF(*stroke[0]), width / 4, width / 4)
    pen = QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    painter.strokePath(path, pen)


def paint_text(
    painter: QPainter, box: QRectF, text: str, colour: QColor | str, size: int, align: Qt.AlignmentFlag = LEFT
) -> None:
    font = painter.font()
    font.setPixelSize(size)
    painter.setFont(font)
    painter.setPen(QColor(colour))
    shown = painter.fontMetrics().elidedText(printable(text), Qt.TextElideMode.ElideRight, int(box.width()))
    painter.drawText(box, int(align), shown)


def paint_pill(painter: QPainter, box: QRectF, colour: QColor | str, radius: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawRoundedRect(box, radius, radius)


def paint_paper(painter: QPainter, box: QRectF, theme: Theme) -> None:
    painter.setPen(QColor(theme.line))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 14, 14)
    painter.setPen(QPen(QColor(theme.line), 2, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
    across, down = (
        range(DOT_SPACING, int(side) - DOT_SPACING // 2, DOT_SPACING) for side in (box.width(), box.height())
    )
    painter.drawPoints(QPolygonF([QPointF(x, y) for x in across for y in down]))


def paint_shadows(painter: QPainter, matches: Sequence[Match], pixel: float, theme: Theme) -> None:
    for place, (match, colour) in reversed(list(enumerate(zip(matches, theme.shadows, strict=False)))):
        opacity = shadow_opacity(match.score) * (0.6 if place else 0.9)
        paint_strokes(painter, (stroke / pixel for stroke in match.shadow), faded(colour, opacity), SHADOW_WIDTH)


def paint_legend(painter: QPainter, matches: Sequence[Match], theme: Theme) -> None:
    """Each shadow's colour, name and score."""
    paint_pill(painter, QRectF(8, 8, 372, LEGEND_ROW * len(matches) + 2 * INSET - 20), faded(theme.paper, 0.85), 10)
    for place, (match, colour) in enumerate(zip(matches, theme.shadows, strict=False)):
        y = INSET + LEGEND_ROW * place
        paint_pill(painter, QRectF(INSET, y + 9, 56, 8), theme.line, 4)
        paint_pill(painter, QRectF(INSET, y + 9, max(8, 56 * match.score), 8), colour, 4)
        paint_text(painter, QRectF(INSET + 66, y, 36, 26), f"{match.score:.2f}", theme.muted, 13)
        name = match.name if match.progress == 1 else f"{match.name}  ·  {match.progress:.0%} drawn"
        paint_text(
            painter, QRectF(INSET + 106, y, 244, 26), name, theme.muted if place else theme.ink, 14 if place else 18
        )


def paint_steps(painter: QPainter, box: QRectF, steps: Explanation, pixel: float, theme: Theme) -> None:
    milestones = steps.milestones / pixel
    painter.setPen(QPen(faded(theme.muted, 0.55), 1))
    painter.setBrush(faded(theme.muted, 0.035))
    for a, b, c, _ in steps.triangles:
        painter.drawPolygon(polygon(milestones[[a, b, c]]))
    painter.setPen(QPen(QColor(theme.ink), 2))
    painter.setBrush(QColor(theme.paper))
    for x, y in milestones.tolist():
        painter.drawEllipse(QPointF(x, y), 4.5, 4.5)

    reasons = Counter(EXCLUSIONS[outcome.excluded] for outcome in steps.outcomes if outcome.excluded)
    excluded = ", ".join(f"{count} {reason}" for reason, count in reasons.most_common()) or "none"
    lines = (
        f"A {steps.kind}: {len(milestones)} milestones, {len(steps.triangles)} triangles, {steps.macs:,} MACs",
        f"Templates excluded: {excluded}",
    )
    for row, line in enumerate(lines):
        paint_text(
            painter, QRectF(INSET, box.height() - 58 + 20 * row, box.width() - 2 * INSET, 20), line, theme.muted, 13
        )
