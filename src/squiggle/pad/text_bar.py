"""The bar along the top of the canvas in the text mode: the text, and other readings of what is chosen."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from .. import Formula
from .._printable import printable
from .painting import CENTRE, INSET, paint_pill, paint_text
from .theme import Theme
from .writing import Cell, Line

TEXT_SIZE, CHOICE_SIZE, CAPTION_SIZE = 20, 17, 13  # font sizes
ROWS = 3  # of text; the bar never grows, as it would cover the ink
TOP, ROW, CHOICE_ROW, ROW_GAP = 6, 26, 30, 6  # pixels
CHOICES_TOP = TOP + ROWS * ROW + ROW_GAP // 2
HEIGHT = CHOICES_TOP + CHOICE_ROW + ROW_GAP
NARROWEST_CELL, NARROWEST_CHOICE, WIDEST = 14, 36, 220  # so that an i can be hit, and a long name leaves room
GAPS = {"": 0, " ": 14, "\n": 32}
CAPTION, WIDEN = "Should be", "Whole word"
HINT = "The text appears here. Click a wrong word or letter to correct it."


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


def _wrapped(cells: Sequence[Cell], widths: list[int], room: int, keeps_lines: bool) -> list[tuple[int, int]]:
    """Return each cell's row and left edge. A word is split only if it is wider than the room."""
    starts = [place for place, cell in enumerate(cells) if cell.gap or not place]
    word_widths = {start: sum(widths[start:end]) for start, end in pairwise([*starts, len(cells)])}
    places, row, right = [], 0, 0
    for place, cell in enumerate(cells):
        left = right + GAPS[cell.gap]
        if place and (left + word_widths.get(place, widths[place]) > room or (keeps_lines and cell.gap == "\n")):
            row, left = row + 1, 0
        places.append((row, left))
        right = left + widths[place]
    return places


class TextBar:
    """It is painted and not made of widgets, so that a stylus and a finger work in it as they do on the page."""

    def __init__(self, line: Line, font: QFont, box: QRect) -> None:
        self._line, self._left, self._right = line, INSET, box.width() - INSET
        self._caption = QRectF(INSET, CHOICES_TOP, _width(font, CAPTION, CAPTION_SIZE), CHOICE_ROW)
        width = _width(font, WIDEN, CAPTION_SIZE) + 2 * ROW_GAP
        widening = Target(QRectF(self._right - width, CHOICES_TOP, width, CHOICE_ROW), WIDEN, widens=True)
        self.buttons = [widening] if line.can_widen and widening.box.left() > box.width() / 2 else []
        self._top, self._rows = (TOP + (ROWS - 1) * ROW, 1) if line.formula else (TOP, ROWS)
        self.characters, self.choices = self._place_characters(font), self._place_choices(font)

    def _place_characters(self, font: QFont) -> list[Target]:
        """Lines that are too many for the rows run on. If the text is still too long, it scrolls to what is chosen."""
        cells, room = self._line.cells, self._right - self._left
        if not cells:
            return []
        width_of = {text: max(_width(font, text, TEXT_SIZE), NARROWEST_CELL) for text in {cell.text for cell in cells}}
        widths = [width_of[cell.text] for cell in cells]
        places = _wrapped(cells, widths, room, keeps_lines=True)
        if places[-1][0] >= self._rows:
            places = _wrapped(cells, widths, room, keeps_lines=False)
        if self._line.formula and places[-1][0]:  # a lone row has no neighbour to click in, so it slides
            places = self._slid(widths, room)
        first = max(0, min(places[self._line.chosen[-1]][0] - self._rows // 2, places[-1][0] + 1 - self._rows))
        return [
            Target(QRectF(self._left + left, self._top + (row - first) * ROW, width, ROW), cell.text, place)
            for place, (cell, width, (row, left)) in enumerate(zip(cells, widths, places, strict=True))
            if 0 <= row - first < self._rows and 0 <= left <= room - width
        ]

    def _slid(self, widths: list[int], room: int) -> list[tuple[int, int]]:
        """Place the cells in one row, with the chosen one near the middle."""
        lefts = [0, *accumulate(width + GAPS[" "] for width in widths)]
        shift = max(0, min(lefts[self._line.chosen[-1]] - room // 2, lefts[-1] - GAPS[" "] - room))
        return [(0, left - shift) for left in lefts[:-1]]

    def _place_choices(self, font: QFont) -> list[Target]:
        targets, left = [], self._caption.right() + 2 * ROW_GAP
        for text in self._line.choices:
            width = max(_width(font, text, CHOICE_SIZE) + 2 * ROW_GAP, NARROWEST_CHOICE)
            targets.append(Target(QRectF(left, CHOICES_TOP, width, CHOICE_ROW), text))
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
            text, colour = (self._line.problem, theme.shadows[1]) if self._line.problem else (HINT, theme.muted)
            paint_text(painter, QRectF(self._left, 0, self._right - self._left, HEIGHT), text, colour, CAPTION_SIZE)
            return
        if formula := self._line.formula:
            self._paint_formula(painter, formula, theme)
        self._paint_characters(painter, theme)
        paint_text(painter, self._caption, CAPTION, theme.muted, CAPTION_SIZE)
        for box, text, *_ in self.buttons:
            paint_pill(painter, box, theme.tint, 8)
            paint_text(painter, box, text, theme.muted, CAPTION_SIZE, CENTRE)
        for box, text, *_ in self.choices:
            is_read = text == "".join(self._line.cells[place].text for place in self._line.chosen)
            paint_pill(painter, box, theme.accent if is_read else theme.tint, 8)
            paint_text(painter, box, text, theme.paper if is_read else theme.ink, CHOICE_SIZE, CENTRE)

    def _paint_formula(self, painter: QPainter, formula: Formula, theme: Theme) -> None:
        row = QRectF(self._left, TOP, self._right - self._left, ROW)
        paint_text(painter, row.adjusted(0, 0, -NARROWEST_CHOICE, 0), formula.text, theme.ink, TEXT_SIZE)
        score = row.adjusted(row.width() - NARROWEST_CHOICE, 0, 0, 0)
        paint_text(painter, score, f"{formula.score:.2f}", theme.muted, CAPTION_SIZE, CENTRE)
        paint_text(painter, row.translated(0, ROW), formula.latex, theme.muted, CAPTION_SIZE)

    def _paint_characters(self, painter: QPainter, theme: Theme) -> None:
        for box, text, place, _ in self.characters:
            cell = self._line.cells[place or 0]
            if place in self._line.chosen or self._line.formula:
                paint_pill(painter, box, theme.tint, 5)
            if place in self._line.chosen:
                paint_pill(painter, box.adjusted(0, ROW - 2, 0, 0), theme.accent, 1)
            paint_text(painter, box, text, theme.ink if cell.known else theme.shadows[1], TEXT_SIZE, CENTRE)
            if cell.gap == "\n" and box.left() > self._left:
                gap = QRectF(box.left() - GAPS["\n"], box.top(), GAPS["\n"], ROW)
                paint_text(painter, gap, "\N{PILCROW SIGN}", theme.faint, CHOICE_SIZE, CENTRE)
        if self.characters:
            first, last = self.characters[0], self.characters[-1]
            for left, target, end in ((self._left - 16, first, 0), (self._right, last, len(self._line.cells) - 1)):
                if target.place != end:
                    paint_text(painter, QRectF(left, target.box.top(), 16, ROW), "…", theme.muted, CAPTION_SIZE, CENTRE)
