"""Painting a tile: its glyph, with a dot where each stroke starts and an arrowhead where it ends, and its words."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from .._printable import printable
from .._types import Template
from ..drawing.style import Fit, arrowhead, opened_out, symmetry_notes, wrapped
from . import painting
from .theme import Theme
from .tiles import Tile

TILE = QSize(116, 116)
GLYPH_SIDE, GLYPH_MARGIN, TEXT_LINES, LINE_HEIGHT, BADGE = 44, 12, 4, 12, 22
MOST_MARKED = 5  # strokes: arrowheads on more, as in a kanji, would hide the glyph


def plus_badge(tile: QRect) -> QRectF:
    return QRectF(tile.right() - BADGE - 4, tile.top() + 5, BADGE, BADGE)


def count_badge(tile: QRect) -> QRectF:
    return QRectF(tile.left() + 4, tile.top() + 5, BADGE + 5, BADGE)


@lru_cache(maxsize=256)  # a few screens of tiles
def _picture(template: Template, theme: Theme, scale: float) -> QImage:
    side = GLYPH_SIDE + 2 * GLYPH_MARGIN
    picture = QImage(QSize(side, side) * scale, QImage.Format.Format_ARGB32_Premultiplied)
    picture.setDevicePixelRatio(scale)
    picture.fill(Qt.GlobalColor.transparent)
    fit = Fit(template.glyph, (side / 2, side / 2), GLYPH_SIDE)
    strokes = [opened_out(fit(stroke), 4) for stroke in template.glyph]
    is_marked = len(strokes) <= MOST_MARKED
    radius = 3 if is_marked else 1.5
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painting.paint_strokes(painter, strokes, theme.ink, 1.6)
        painter.setPen(Qt.PenStyle.NoPen)
        for stroke in strokes:
            painter.setBrush(QColor(theme.accent))
            painter.drawEllipse(QPointF(*stroke[0]), radius, radius)
            if is_marked and (head := arrowhead(stroke, 7)) is not None:
                painter.setBrush(QColor(theme.ink))
                painter.drawPolygon(painting.polygon(head))
    return picture


def _paint_words(painter: QPainter, box: QRectF, template: Template, excluded: str | None, theme: Theme) -> None:
    line = QRectF(box.left() + 1, box.top() + GLYPH_SIDE + 18, box.width() - 2, LINE_HEIGHT + 2)
    name = (printable(template.name), theme.muted if excluded else theme.ink, 11)
    note = (excluded, theme.shadows[1], 10) if excluded else (", ".join(symmetry_notes(template)), theme.muted, 10)
    left = TEXT_LINES - bool(note[0])
    for text, colour, size in (name, note):
        width = painting.use_font(painter, size).horizontalAdvance
        for words in wrapped(text, lambda part: width(part) < line.width(), left):  # noqa: B023
            painting.paint_text(painter, line, words, colour, size, painting.CENTRE)
            line.translate(0, LINE_HEIGHT)
            left -= 1
        left += 1


def paint_tile(
    painter: QPainter, rect: QRect, tile: Tile, template: Template, theme: Theme, excluded: str | None, selected: bool
) -> None:
    box = QRectF(rect).adjusted(2, 2, -2, -2)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if selected or tile.number:
        painting.paint_pill(painter, box, theme.tint if selected else theme.window, 10)
    painter.setOpacity(0.28 if excluded else 1)
    corner = QPointF(box.center().x() - GLYPH_SIDE / 2 - GLYPH_MARGIN, box.top())
    painter.drawImage(corner, _picture(template, theme, painter.device().devicePixelRatioF()))
    painter.setOpacity(1)
    _paint_words(painter, box, template, excluded, theme)
    if tile.of > 1:
        words = f"#{tile.number}" if tile.number else str(tile.of)
        painting.paint_pill(painter, count_badge(rect), theme.line, BADGE / 2)
        painting.paint_text(painter, count_badge(rect), words, theme.ink, 10, painting.CENTRE)


def paint_plus(painter: QPainter, rect: QRect, theme: Theme) -> None:
    painting.paint_pill(painter, plus_badge(rect), theme.accent, BADGE / 2)
    painting.paint_text(painter, plus_badge(rect), "+", theme.paper, 16, painting.CENTRE)
