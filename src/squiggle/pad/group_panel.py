"""The panel that adds and removes the built-in groups. It stays open, as a new library may want several."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton, QWidget

from ..gestures.builtin import PAD_GROUPS
from .controls import SPACING, label
from .document import Document
from .groups import absent, members, present


class GroupRow(NamedTuple):
    held: QLabel
    add: QPushButton
    remove: QPushButton


class GroupPanel(QFrame):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setObjectName("panel")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)  # or a click on its button would open it again
        self.document = document
        self.rows = {
            name: GroupRow(label("", "muted"), QPushButton("Add"), QPushButton("Remove")) for name in PAD_GROUPS
        }
        grid = QGridLayout(self)
        grid.setContentsMargins(14, 12, 14, 12)
        grid.setSpacing(SPACING)
        grid.setColumnMinimumWidth(1, 80)  # so that the buttons stay put as the counts change
        for number, (group, row) in enumerate(self.rows.items()):
            for column, widget in enumerate((label(group), *row)):
                grid.addWidget(widget, number, column)
            for button, act in ((row.add, self._add), (row.remove, self._remove)):
                button.setObjectName("chip")
                button.setAccessibleName(f"{button.text()} {group}")
                button.clicked.connect(partial(act, group))
        grid.addWidget(label("Templates that you taught stay.", "muted"), len(self.rows), 0, 1, -1)
        document.changed.connect(self._catch_up)

    def open_at(self, button: QWidget) -> None:
        """Under it, or as near as the screen allows."""
        self.adjustSize()
        corner = button.mapToGlobal(QPoint(button.width() - self.width(), button.height() + 4))
        room = button.screen().availableGeometry().adjusted(0, 0, -self.width(), -self.height())
        self.move(max(min(corner.x(), room.right()), room.left()), max(min(corner.y(), room.bottom()), room.top()))
        self.show()
        self._catch_up()

    def _add(self, group: str, _: bool = False) -> None:
        self.document.add_all(absent(group, self.document.recognizer.templates))

    def _remove(self, group: str, _: bool = False) -> None:
        self.document.remove_all(present(group, self.document.recognizer.templates))

    def _catch_up(self) -> None:
        if self.isVisible():
            templates = self.document.recognizer.templates
            for group, row in self.rows.items():
                size, lacking = len(members(group)), len(absent(group, templates))
                row.held.setText(f"{size - lacking} of {size}")
                row.add.setEnabled(lacking > 0)
                row.remove.setEnabled(lacking < size)
