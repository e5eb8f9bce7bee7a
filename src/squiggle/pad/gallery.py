"""The library's templates by name, to search and to select."""

from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QRectF,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFocusEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractScrollArea,
    QListWidget,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolTip,
)

from .._printable import printable
from .._types import Template
from ..drawing.style import EXCLUSIONS, symmetry_notes
from ..gestures.explanation import Explanation
from . import painting
from .edits import places_of
from .theme import LIGHT
from .tile_painting import TILE, count_badge, paint_plus, paint_tile, plus_badge
from .tiles import Tile, arranged, by_name

Index = QModelIndex | QPersistentModelIndex


class Gallery(QListWidget):
    """Only what a selected tile stands for is ever selected, so nothing that a search hides can be changed."""

    name_taught = Signal(str)
    """A tile's plus was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self.theme = LIGHT
        self.templates: list[Template] = []
        self.tiles: list[Tile] = []
        self.exclusions: dict[int, str] = {}
        """By place in the library, while the paper's view is on."""
        self.can_teach = False
        self._places: dict[str, list[int]] = {}
        self._opened: set[str] = set()
        self._search = ""
        self._is_press_spent = False  # on teaching or opening, so that the rest of that click selects nothing
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFlow(QListWidget.Flow.LeftToRight)  # the icon mode's Shift would select a box, and not a run
        self.setWrapping(True)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.setUniformItemSizes(True)
        self.setItemDelegate(_Delegate(self))
        self.setMinimumHeight(TILE.height() // 3)
        self.setAccessibleName("Templates")

    @property
    def selection(self) -> list[Template]:
        return [self.templates[place] for place in sorted(self._selected_places())]

    @property
    def chosen(self) -> Template | None:
        """The selected template, if there is just one."""
        return selection[0] if len(selection := self.selection) == 1 else None

    def show_templates(self, templates: list[Template]) -> None:
        """What was selected stays so, even if its name has gained a template."""
        selection = self.selection
        self.templates, self._places = templates, by_name(templates)
        places = self._places_of(selection)
        self._opened |= self._names_partly_in(places)
        self._arrange(places)

    def select(self, templates: Sequence[Template]) -> None:
        """And scroll to the first. Only the names that they are of stay opened."""
        places = self._places_of(templates)
        self._opened = self._opened.intersection(t.name for t in templates) | self._names_partly_in(places)
        self._arrange(places)
        if places:
            self.scrollTo(self.currentIndex())

    def search(self, text: str) -> None:
        self._search = text.strip()
        self._arrange(self._selected_places())
        self.scrollToTop()

    def offer_teaching(self, on: bool) -> None:
        if on != self.can_teach:
            self.can_teach = on
            self.viewport().update()

    def show_exclusions(self, steps: Explanation | None) -> None:
        outcomes = enumerate(steps.outcomes if steps else [])
        exclusions = {place: EXCLUSIONS[outcome.excluded] for place, outcome in outcomes if outcome.excluded}
        if exclusions != self.exclusions:
            self.exclusions = exclusions
            self.viewport().update()

    def _selected_places(self) -> set[int]:
        selected = self.selectionModel().selection()
        runs = (selected.at(i) for i in range(selected.count()))
        return {place for run in runs for tile in self.tiles[run.top() : run.bottom() + 1] for place in tile.places}

    def _places_of(self, templates: Sequence[Template]) -> set[int]:
        return {place for place in places_of(templates, self.templates) if place is not None}

    def _names_partly_in(self, places: set[int]) -> set[str]:
        names = {self.templates[place].name for place in places}
        return {name for name in names if not places.issuperset(self._places[name])}

    def _arrange(self, selected: set[int]) -> None:
        before, self.tiles = self.tiles, arranged(self._places, self._search, self._opened)
        row, scrolled = self.currentRow(), self.verticalScrollBar().value()
        with QSignalBlocker(self):  # the selection is empty on the way
            if [tile.name for tile in before] != [tile.name for tile in self.tiles]:
                self.clear()
                self.addItems([printable(tile.name) for tile in self.tiles])  # for screen readers, and for typing
                self.doItemsLayout()
            rows = [i for i, tile in enumerate(self.tiles) if selected.issuperset(tile.places)]
            self._select_rows(rows, rows[0] if rows and row not in rows else min(row, self.count() - 1))
            self.verticalScrollBar().setValue(scrolled)
        self.itemSelectionChanged.emit()
        self.viewport().update()

    def _select_rows(self, rows: list[int], current: int) -> None:
        selection, index, flags = QItemSelection(), self.model().index, QItemSelectionModel.SelectionFlag
        for _, pairs in groupby(enumerate(rows), key=lambda pair: pair[1] - pair[0]):
            run = [row for _, row in pairs]
            selection.select(index(run[0], 0), index(run[-1], 0))
        self.selectionModel().setCurrentIndex(index(current, 0), flags.NoUpdate)
        self.selectionModel().select(selection, flags.ClearAndSelect)

    def _open_or_close(self, row: int) -> None:
        tile = self.tiles[row]
        if tile.of > 1:
            self._opened ^= {tile.name}
            self.setCurrentRow(row - max(tile.number - 1, 0), QItemSelectionModel.SelectionFlag.NoUpdate)
            self._arrange(self._selected_places())

    def _badge_at(self, event: QMouseEvent) -> tuple[int, str]:
        """The row under the pointer, or -1, and "plus" or "count" if it presses one of those."""
        index = self.indexAt(event.position().toPoint())
        if index.isValid() and event.button() == Qt.MouseButton.LeftButton:
            if self.can_teach and plus_badge(self.visualRect(index)).contains(event.position()):
                return index.row(), "plus"
            if self.tiles[index.row()].of > 1 and count_badge(self.visualRect(index)).contains(event.position()):
                return index.row(), "count"
        return index.row(), ""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        row, badge = self._badge_at(event)
        self._is_press_spent = bool(badge)
        if badge == "plus":
            self.name_taught.emit(self.tiles[row].name)
        elif badge == "count":
            self._open_or_close(row)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not (event.buttons() and self._is_press_spent):
            super().mouseMoveEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._is_press_spent:
            return  # the first click has done it, and may have moved the tiles
        row, badge = self._badge_at(event)
        if row >= 0 and not badge and not event.modifiers():
            self._open_or_close(row)
            self._is_press_spent = True
        else:
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentRow() >= 0:
            self._open_or_close(self.currentRow())
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        QAbstractScrollArea.focusInEvent(self, event)  # a list would choose its first row

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.tiles:
            super().paintEvent(event)
            return
        hint = "No name matches the search" if self.templates else "Teach a glyph, or add built-in ones"
        with QPainter(self.viewport()) as painter:
            painting.paint_text(painter, QRectF(self.viewport().rect()), hint, self.theme.muted, 13, painting.CENTRE)


class _Delegate(QStyledItemDelegate):
    def __init__(self, gallery: Gallery) -> None:
        super().__init__(gallery)
        self.gallery = gallery

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return TILE

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        gallery, state = self.gallery, QStyle.StateFlag
        tile = gallery.tiles[index.row()]
        first, selected = tile.places[0], bool(option.state & state.State_Selected)
        excluded = gallery.exclusions[first] if all(place in gallery.exclusions for place in tile.places) else None
        painter.save()
        paint_tile(painter, option.rect, tile, gallery.templates[first], gallery.theme, excluded, selected)
        is_current = selected and index.row() == gallery.currentRow()
        if gallery.can_teach and (is_current or option.state & state.State_MouseOver):
            paint_plus(painter, option.rect, gallery.theme)
        painter.restore()

    def helpEvent(self, event: QHelpEvent, view: QAbstractItemView, option: QStyleOptionViewItem, index: Index) -> bool:
        if not index.isValid():
            return False
        tile = self.gallery.tiles[index.row()]
        notes = ", ".join(symmetry_notes(self.gallery.templates[tile.places[0]]))
        count = f"{tile.of:,} templates: click the number to {'close' if tile.number else 'open'} them"
        QToolTip.showText(event.globalPos(), "\n".join(filter(None, [notes, count * (tile.of > 1)])), view)
        return True
