"""Painting paper, strokes, text and the paper's view. Text is painted, so it is never taken for markup."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QImage, QPainter, QPainterPath, QPen, QPolygonF

from .._printable import printable
from .._types import Array
from ..drawing.style import EXCLUSIONS
from ..gestures.explanation import Explanation
from .theme import Theme

INK_WIDTH, DOT_SIZE, DOT_SPACING, CORNER, INSET = 3, 2, 28, 14, 22  # pixels
FOOTER_ROW = 20
RING, RING_REACH = 4.5, 7  # a milestone's radius, and that with its outline
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def polygon(points: Array) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


def paint_strokes(painter: QPainter, strokes: Iterable[Array], colour: QColor | str, width: float) -> None:
    path = QPainterPath()
    for stroke in strokes:
        if np.ptp(stroke, axis=0).any():
            path.addPolygon(polygon(stroke))
        else:
            path.addEllipse(QPointF(*stroke[0]), width / 4, width / 4)
    pen = QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    painter.strokePath(path, pen)


def paint_hairlines(painter: QPainter, strokes: Iterable[Array], colour: str) -> None:
    """Quick enough to be painted whole at every move."""
    painter.setPen(QPen(QColor(colour), 0))
    for stroke in strokes:
        painter.drawPolyline(polygon(stroke))


def use_font(painter: QPainter, size: int) -> QFontMetrics:
    font = painter.font()
    font.setPixelSize(size)
    painter.setFont(font)
    return painter.fontMetrics()


def paint_text(
    painter: QPainter, box: QRectF, text: str, colour: QColor | str, size: int, align: Qt.AlignmentFlag = LEFT
) -> None:
    if painter.hasClipping() and not painter.clipBoundingRect().intersects(box):
        return
    painter.setPen(QColor(colour))
    shown = use_font(painter, size).elidedText(printable(text), Qt.TextElideMode.ElideRight, int(box.width()))
    painter.drawText(box, int(align), shown)


def paint_pill(painter: QPainter, box: QRectF, colour: QColor | str, radius: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawRoundedRect(box, radius, radius)


@lru_cache(maxsize=4)
def _row_of_dots(width: int, scale: float, colour: str) -> QImage:
    row = QImage(QSize(width, 2 * DOT_SIZE) * scale, QImage.Format.Format_ARGB32_Premultiplied)
    row.setDevicePixelRatio(scale)
    row.fill(Qt.GlobalColor.transparent)
    with QPainter(row) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(colour), DOT_SIZE, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawPoints(QPolygonF([QPointF(x, DOT_SIZE) for x in _dot_places(width)]))
    return row


def _dot_places(side: int) -> range:
    return range(DOT_SPACING, side - DOT_SPACING // 2, DOT_SPACING)


def _paint_sheet(painter: QPainter, box: QRect, theme: Theme) -> None:
    """In pieces, since Qt takes many times as long to fill one large rounded box."""
    paper, line = QColor(theme.paper), QColor(theme.line)
    across, down = box.adjusted(0, CORNER, 0, -CORNER), box.adjusted(CORNER, 0, -CORNER, 0)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(line)
    painter.setBrush(paper)
    for x, y in product((0, box.width() - CORNER), (0, box.height() - CORNER)):
        painter.setClipRect(x, y, CORNER, CORNER)
        painter.drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), CORNER, CORNER)
    painter.restore()
    painter.fillRect(across, paper)
    for y in (0, box.height() - CORNER):
        painter.fillRect(down.left(), y, down.width(), CORNER, paper)
    for y in (0, box.bottom()):
        painter.fillRect(down.left(), y, down.width(), 1, line)
    for x in (0, box.right()):
        painter.fillRect(x, across.top(), 1, across.height(), line)


def paint_paper(painter: QPainter, box: QRect, dirty: QRect, theme: Theme) -> None:
    if box.adjusted(CORNER, CORNER, -CORNER, -CORNER).contains(dirty):
        painter.fillRect(dirty.adjusted(-1, -1, 1, 1), QColor(theme.paper))  # a scaled screen rounds it outwards
    else:
        _paint_sheet(painter, box, theme)
    dots = _row_of_dots(box.width(), painter.device().devicePixelRatio(), theme.line)
    top, bottom = dirty.top() - DOT_SIZE, dirty.bottom() + DOT_SIZE
    for y in _dot_places(box.height()):
        if top <= y <= bottom:
            painter.drawImage(0, y - DOT_SIZE, dots)


def footer_box(box: QRect) -> QRect:
    return QRect(INSET, box.height() - 58, box.width() - 2 * INSET, 2 * FOOTER_ROW)


def paint_steps(painter: QPainter, box: QRect, steps: Explanation, pixel: float, theme: Theme) -> None:
    milestones = steps.milestones / pixel
    triangles = [polygon(milestones[[a, b, c]]) for a, b, c, _ in steps.triangles]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # slow on a fill, and the outline hides its edge
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(theme.muted, 0.035))
    for triangle in triangles:
        painter.drawPolygon(triangle)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(faded(theme.muted, 0.55), 0))  # a hairline, which is quick at any display scale
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for triangle in triangles:
        painter.drawPolygon(triangle)
    painter.setPen(QPen(QColor(theme.ink), 2))
    painter.setBrush(QColor(theme.paper))
    seen = painter.clipBoundingRect().adjusted(-RING_REACH, -RING_REACH, RING_REACH, RING_REACH)
    for x, y in milestones.tolist():
        if seen.contains(x, y):
            painter.drawEllipse(QPointF(x, y), RING, RING)

    reasons = Counter(EXCLUSIONS[outcome.excluded] for outcome in steps.outcomes if outcome.excluded)
    excluded = ", ".join(f"{count} {reason}" for reason, count in reasons.most_common()) or "none"
    lines = (
        f"A {steps.kind}: {len(milestones)} milestones, {len(steps.triangles)} triangles, {steps.macs:,} MACs",
        f"Templates excluded: {excluded}",
    )
    first = QRectF(footer_box(box)).adjusted(0, 0, 0, -FOOTER_ROW)
    for row, line in enumerate(lines):
        paint_text(painter, first.translated(0, FOOTER_ROW * row), line, theme.muted, 13)
