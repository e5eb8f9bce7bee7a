"""The button that copies the text of the text mode's page or the shapes mode's, or exports that page."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QPushButton

from .._printable import counted
from .._storage.saving import write_atomically
from ..drawing.page import draw_notes
from ..notes.exports import EXPORTS
from .canvas import InkCanvas

FORMATS = {
    "Markdown (*.md)": ".md",
    "Excalidraw (*.excalidraw)": ".excalidraw",
    "Graphviz (*.dot)": ".dot",
    "Picture (*.svg)": ".svg",
}


class ExportButton(QPushButton):
    noticed = Signal(str)
    """What was copied or exported, or why it was not."""

    def __init__(self, canvas: InkCanvas) -> None:
        super().__init__("Export")
        self._canvas, self._path = canvas, "notes"
        self.setToolTip("Copy the page's text, or write the page as Markdown, Excalidraw, Graphviz or SVG")
        self.choices = QMenu(self)
        self.copy = self.choices.addAction("Copy the text", self._copy)
        self.export = self.choices.addAction("Export to a file…", self._export)
        self.clicked.connect(lambda: self.choices.popup(self.mapToGlobal(self.rect().bottomLeft())))

    def _copy(self) -> None:
        formula = self._canvas.formula if self._canvas.mode == "text" else None
        try:
            text = formula.latex if formula else self._canvas.notes().text
        except ValueError as error:
            self.noticed.emit(f"not copied: {error}")
            return
        if text:
            QApplication.clipboard().setText(text)
        self.noticed.emit(
            f"copied {counted(len(text.split()), 'word')}" if text else "not copied: the page has no text"
        )

    def _export(self) -> None:
        name, chosen = QFileDialog.getSaveFileName(self, "Export the page", self._path, ";;".join(FORMATS))
        if not name:
            return
        path = Path(name) if Path(name).suffix else Path(name + FORMATS.get(chosen, ".md"))
        try:
            if (suffix := path.suffix.lower()) not in FORMATS.values():
                raise ValueError(f"give a name that ends in {', '.join(FORMATS.values())}")
            if path != Path(name) and path.exists():  # the dialog asked only about the name that was typed
                raise ValueError(f"{path.name} exists: give its whole name to replace it")
            if not (board := self._canvas.notes()).strokes:
                raise ValueError("the page is blank")
            write_atomically(path, EXPORTS.get(suffix, draw_notes)([board._notes]).encode())
        except (OSError, ValueError) as error:
            self.noticed.emit(f"not exported: {error}")
        else:
            self._path = str(path)
            self.noticed.emit(f"exported {path.name}")
