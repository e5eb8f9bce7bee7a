"""The bar along the top of the canvas in the text mode: the text, and other readings of what is chosen."""

from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from .._printable import printable
from .painting import CENTRE, INSET, paint_pill, paint_text
from .theme import Theme
from .writing import Line

TEXT_SIZE, CHOICE_SIZE, CAPTION_SIZE = 22, 17, 13  # font sizes
TOP, ROW, ROW_GAP, HEIGHT = 10, 32, 6, 90  # pixels
NARROWEST_CELL, NARROWEST_CHOICE, WIDEST = 14, 36, 220  # so that an i can be hit, and a long name leaves room
GAPS = {"": 0, " ": 18, "\n": 36}
CAPTION, WIDEN = "Should be", "Whole word"


class Target(NamedTuple):
    """A character of the text, which has a `place` in it; the button that `widens` the choice; or else a reading."""

    box: QRectF
    text: str
    place: int | None = None
    widens: bool = False


def _width(font: QFont, text: str, size: int) -> int:
    sized = QFont(font)
    sized.setPixelSize(size)
    return min(QFontMetrics(sized).horizontalAdvance(printable(text)) + 2, WIDEST)


class TextBar:
    """It is painted and not made of widgets, so that a stylus and a finger work in it as they do on the page."""

    def __init__(self, line: Line, font: QFont, box: QRect) -> None:
        self._line, self._left, self._right = line, INSET, box.width() - INSET
        self._caption = QRectF(INSET, TOP + ROW + ROW_GAP, _width(font, CAPTION, CAPTION_SIZE), ROW)
        width = _width(font, WIDEN, CAPTION_SIZE) + 2 * ROW_GAP
        widening = Target(QRectF(self._right - width, self._caption.top(), width, ROW), WIDEN, widens=True)
        self.buttons = [widening] if line.can_widen and widening.box.left() > box.width() / 2 else []
        self.characters, self.choices = self._place_characters(font), self._place_choices(font)

    def _place_characters(self, font: QFont) -> list[Target]:
        """A text that is too long slides, to keep the chosen character near the middle."""
        targets, right = [], self._left
        widths = {text: _width(font, text, TEXT_SIZE) for text in {cell.text for cell in self._line.cells}}
        for place, cell in enumerate(self._line.cells):
            left, width = right + GAPS[cell.gap], max(widths[cell.text], NARROWEST_CELL)
            targets.append(Target(QRectF(left, TOP, width, ROW), cell.text, place))
            right = left + width
        if right > self._right and targets:
            centring = targets[self._line.chosen[-1]].box.center().x() - (self._left + self._right) / 2
            for target in targets:
                target.box.translate(-max(0, min(round(centring), right - self._right)), 0)
        return [target for target in targets if self._left <= target.box.left() and target.box.right() <= self._right]

    def _place_choices(self, font: QFont) -> list[Target]:
        targets, left = [], self._caption.right() + 2 * ROW_GAP
        for text in self._line.choices:
            width = max(_width(font, text, CHOICE_SIZE) + 2 * ROW_GAP, NARROWEST_CHOICE)
            targets.append(Target(QRectF(left, self._caption.top(), width, ROW), text))
            left += width + ROW_GAP
        right = self.buttons[0].box.left() - ROW_GAP if self.buttons else self._right
        return [target for target in targets if target.box.right() <= right]

    def target_at(self, position: QPointF) -> Target | None:
        targets = self.characters + self.choices + self.buttons
        return next((target for target in targets if target.box.contains(position)), None)

    def paint(self, painter: QPainter, theme: Theme) -> None:
        painter.fillRect(QRectF(self._left - 8, 4, self._right - self._left + 16, HEIGHT - 4), QColor(theme.paper))
        painter.setPen(QColor(theme.line))
        painter.drawLine(QLineF(0, HEIGHT - 0.5, self._right + INSET, HEIGHT - 0.5))
        if not self._line.cells:
            hint = "The text appears here. Click a wrong word or letter to correct it."
            paint_text(
                painter, QRectF(self._left, 0, self._right - self._left, HEIGHT), hint, theme.muted, CAPTION_SIZE
            )
            return
        self._paint_characters(painter, theme)
        paint_text(painter, self._caption, CAPTION, theme.muted, CAPTION_SIZE)
        for box, text, *_ in self.buttons:
            paint_pill(painter, box, theme.tint, 8)
            paint_text(painter, box, text, theme.muted, CAPTION_SIZE, CENTRE)
        for box, text, *_ in self.choices:
            is_read = text == "".join(self._line.cells[place].text for place in self._line.chosen)
            paint_pill(painter, box, theme.accent if is_read else theme.tint, 8)
            paint_text(painter, box, text, theme.paper if is_read else theme.ink, CHOICE_SIZE, CENTRE)

    def _paint_characters(self, painter: QPainter, theme: Theme) -> None:
        for box, text, place, _ in self.characters:
            cell = self._line.cells[place or 0]
            if place in self._line.chosen:
                paint_pill(painter, box, theme.tint, 5)
                paint_pill(painter, box.adjusted(0, ROW - 2, 0, 0), theme.accent, 1)
            paint_text(painter, box, text, theme.ink if cell.known else theme.shadows[1], TEXT_SIZE, CENTRE)
            if cell.gap == "\n" and box.left() - GAPS["\n"] >= self._left:
                gap = QRectF(box.left() - GAPS["\n"], TOP, GAPS["\n"], ROW)
                paint_text(painter, gap, "\N{PILCROW SIGN}", theme.faint, CHOICE_SIZE, CENTRE)
        first, last = (self.characters[0].place, self.characters[-1].place) if self.characters else (0, 0)
        for left, is_cut in ((self._left - 16, first != 0), (self._right, last != len(self._line.cells) - 1)):
            if is_cut:
                paint_text(painter, QRectF(left, TOP, 16, ROW), "…", theme.muted, CAPTION_SIZE, CENTRE)
