"""The shapes mode's controls: dragging, correcting an item's kind, and the board's file."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFileDialog, QMenu, QPushButton, QSizePolicy, QWidget

from .. import SHAPE_KINDS, Board
from .._types import ShapeKind
from ..gestures.library import is_library
from .canvas import InkCanvas
from .controls import row

FILES = "Boards (*.json *.json.gz);;All files (*)"


class BoardBar(QWidget):
    noticed = Signal(str)
    """What was saved or opened, or why it was not."""

    def __init__(self, canvas: InkCanvas) -> None:
        super().__init__()
        self._canvas, self._path = canvas, "board.json"
        self.drag, self.kind = QPushButton("Drag"), QPushButton("Make it a…")
        self.open, self.save, gap = QPushButton("Open…"), QPushButton("Save…"), QWidget()
        self.drag.setToolTip("Select and drag shapes and writing, instead of drawing")
        self.kind.setToolTip("Correct the kind of the selected item, or else of the one drawn last")
        self.kinds = QMenu(self)
        for kind in (*SHAPE_KINDS, None):
            self.kinds.addAction((kind or "piece of ink").replace("_", " "), partial(self._correct, kind))
        for button in (self.drag, self.kind, self.open, self.save):
            button.setObjectName("chip")
        self.setLayout(row(self.drag, self.kind, gap, self.open, self.save, stretch=gap))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(28)  # as high as the names that it stands in for, so that the canvas does not jump
        self.drag.setCheckable(True)
        self.drag.toggled.connect(canvas.set_dragging)
        self.kind.clicked.connect(lambda: self.kinds.popup(self.kind.mapToGlobal(self.kind.rect().bottomLeft())))
        self.open.clicked.connect(self._open)
        self.save.clicked.connect(self._save)
        canvas.answer_shown.connect(lambda: self.kind.setEnabled(bool(canvas.board.strokes)))

    def _correct(self, kind: ShapeKind | None) -> None:
        if self._canvas.board.strokes:
            self._canvas.correct_kind(kind)

    def _open(self) -> None:
        if path := QFileDialog.getOpenFileName(self, "Open a board", self._path, FILES)[0]:
            try:
                self._canvas.set_board(Board.load(path))
            except (OSError, ValueError) as error:
                self.noticed.emit(f"not opened: {error}")
            else:
                self._path = path
                self.noticed.emit(f"opened {Path(path).name}")

    def _save(self) -> None:
        if path := QFileDialog.getSaveFileName(self, "Save the board", self._path, FILES)[0]:
            try:
                if is_library(path):
                    raise ValueError(f"{Path(path).name} is a library, so choose another name")
                self._canvas.board.save(path)
            except (OSError, ValueError) as error:
                self.noticed.emit(f"not saved: {error}")
            else:
                self._path = path
                self.noticed.emit(f"saved {Path(path).name}")
