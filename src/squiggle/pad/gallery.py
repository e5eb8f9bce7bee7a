"""Every template, with a dot where each stroke starts and an arrowhead where it ends."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from .._printable import printable
from .._types import Template
from ..drawing.style import EXCLUSIONS, Fit, arrowhead, symmetry_notes
from ..explanation import Explanation
from . import painting
from .theme import LIGHT

TILE = QSize(100, 96)
GLYPH_SIDE = 44


class Gallery(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.theme = LIGHT
        self.templates: list[Template] = []
        self.exclusions: dict[int, str] = {}
        """By row, while the paper's view is on."""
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

    def show_templates(self, templates: list[Template]) -> None:
        """Items are reused, so that the choice and the scroll position stay."""
        while self.count() > len(templates):
            self.takeItem(self.count() - 1)
        self.templates = templates
        self.addItems([""] * (len(templates) - self.count()))
        for row, template in enumerate(templates):
            self.item(row).setText(printable(template.name))  # for screen readers, and to find one by typing
            self.item(row).setToolTip(", ".join(symmetry_notes(template)))  # a tile has room for only two
        self.viewport().update()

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
        strokes = [fit(stroke) for stroke in template.glyph]
        painting.paint_strokes(painter, strokes, theme.ink, 1.6)
        painter.setPen(Qt.PenStyle.NoPen)
        for stroke in strokes:
            painter.setBrush(QColor(theme.accent))
            painter.drawEllipse(QPointF(*stroke[0]), 3, 3)
            if (head := arrowhead(stroke, 7)) is not None:
                painter.setBrush(QColor(theme.ink))
                painter.drawPolygon(painting.polygon(head))
        painter.setOpacity(1)
        caption = QRectF(box.left() + 2, box.bottom() - 31, box.width() - 4, 15)
        painting.paint_text(
            painter, caption, template.name, theme.muted if excluded else theme.ink, 11, painting.CENTRE
        )
        note, colour = (excluded, theme.shadows[1]) if excluded else (", ".join(symmetry_notes(template)), theme.muted)
        painting.paint_text(painter, caption.translated(0, 13), note, colour, 10, painting.CENTRE)
        painter.restore()
