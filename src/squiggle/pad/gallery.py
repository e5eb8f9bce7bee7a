"""Every template, with a dot where each stroke starts and an arrowhead where it ends."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRect, QRectF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QAbstractScrollArea, QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from .._printable import printable
from .._types import Template
from ..drawing.style import EXCLUSIONS, Fit, arrowhead, opened_out, symmetry_notes, wrapped
from ..explanation import Explanation
from . import painting
from .theme import LIGHT

TILE = QSize(116, 116)
GLYPH_SIDE, TEXT_LINES, LINE_HEIGHT, BADGE = 44, 4, 12, 22


def _badge(tile: QRect) -> QRectF:
    return QRectF(tile.right() - BADGE - 4, tile.top() + 5, BADGE, BADGE)


class Gallery(QListWidget):
    name_taught = Signal(str)
    """A tile's plus was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self.theme = LIGHT
        self.templates: list[Template] = []
        self.exclusions: dict[int, str] = {}
        """By row, while the paper's view is on."""
        self.can_teach = False
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setViewMode(QListWidget.ViewMode.IconMode)
        self.setMovement(QListWidget.Movement.Static)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setUniformItemSizes(True)
        self.setItemDelegate(_Tile(self))
        self.setAccessibleName("Templates")

    @property
    def chosen(self) -> Template | None:
        return self.templates[self.currentRow()] if self.currentRow() >= 0 else None

    def show_templates(self, templates: list[Template], chosen: Template | None) -> None:
        """Items are reused, so that the scroll position stays. Of equal templates, the last is chosen."""
        with QSignalBlocker(self):  # the choice may pass through other rows on its way
            while self.count() > len(templates):
                self.takeItem(self.count() - 1)
            shown, self.templates = self.templates, templates
            self.addItems([""] * (len(templates) - self.count()))
            for row, template in enumerate(templates):
                if row >= len(shown) or template != shown[row]:
                    self.item(row).setText(printable(template.name))  # for screen readers, and to find one by typing
                    self.item(row).setToolTip(", ".join(symmetry_notes(template)))
            rows = [row for row, template in enumerate(templates) if template == chosen]
            self.setCurrentRow(self.currentRow() if self.currentRow() in rows else max(rows, default=-1))
        self.currentRowChanged.emit(self.currentRow())
        self.viewport().update()

    def offer_teaching(self, on: bool) -> None:
        if on != self.can_teach:
            self.can_teach = on
            self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        on_badge = index.isValid() and _badge(self.visualRect(index)).contains(event.position())
        if self.can_teach and on_badge and event.button() == Qt.MouseButton.LeftButton:
            self.name_taught.emit(self.templates[index.row()].name)
        else:
            super().mousePressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        QAbstractScrollArea.focusInEvent(self, event)  # a list would choose its first row

    def show_exclusions(self, steps: Explanation | None) -> None:
        outcomes = enumerate(steps.outcomes if steps else [])
        exclusions = {row: EXCLUSIONS[outcome.excluded] for row, outcome in outcomes if outcome.excluded}
        if exclusions != self.exclusions:
            self.exclusions = exclusions
            self.viewport().update()


class _Tile(QStyledItemDelegate):
    def __init__(self, gallery: Gallery) -> None:
        super().__init__(gallery)
        self.gallery = gallery

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return TILE

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        theme, template = self.gallery.theme, self.gallery.templates[index.row()]
        excluded, box = self.gallery.exclusions.get(index.row()), QRectF(option.rect).adjusted(2, 2, -2, -2)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & QStyle.StateFlag.State_Selected:
            painting.paint_pill(painter, box, theme.tint, 10)
        painter.setOpacity(0.28 if excluded else 1)
        fit = Fit(template.glyph, (box.center().x(), box.top() + 12 + GLYPH_SIDE / 2), GLYPH_SIDE)
        strokes = [opened_out(fit(stroke), 4) for stroke in template.glyph]
        painting.paint_strokes(painter, strokes, theme.ink, 1.6)
        painter.setPen(Qt.PenStyle.NoPen)
        for stroke in strokes:
            painter.setBrush(QColor(theme.accent))
            painter.drawEllipse(QPointF(*stroke[0]), 3, 3)
            if (head := arrowhead(stroke, 7)) is not None:
                painter.setBrush(QColor(theme.ink))
                painter.drawPolygon(painting.polygon(head))
        painter.setOpacity(1)
        self._paint_words(painter, box, template, excluded)
        if self.gallery.can_teach and option.state & (
            QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_Selected
        ):
            painting.paint_pill(painter, _badge(option.rect), theme.accent, BADGE / 2)
            painting.paint_text(painter, _badge(option.rect), "+", theme.paper, 16, painting.CENTRE)
        painter.restore()

    def _paint_words(self, painter: QPainter, box: QRectF, template: Template, excluded: str | None) -> None:
        theme = self.gallery.theme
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
