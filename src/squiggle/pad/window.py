"""The pad's window: the canvas, a line to teach with, and the gallery."""

import signal
from pathlib import Path

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtGui import QCloseEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QMainWindow,
    QMessageBox,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from .._printable import printable
from .._types import PathLike, Template
from .canvas import InkCanvas
from .document import Document
from .gallery import TILE, Gallery
from .inspector import Inspector
from .startup import start_qt
from .theme import DARK, LIGHT, palette_of, style_sheet, theme_of

GALLERY_COLUMNS = 4


def _label(text: str, role: str = "") -> QLabel:
    label = QLabel(text)
    label.setObjectName(role)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


def _row(*widgets: QWidget, stretch: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setSpacing(8)
    for widget in widgets:
        row.addWidget(widget, int(widget is stretch))
    return row


class PadWindow(QMainWindow):
    def __init__(self, library: PathLike) -> None:
        document = Document(Path(library))  # first, so that a bad file leaves no half-made window
        super().__init__()
        self.document = document
        document.setParent(self)
        self.canvas, self.gallery, self.inspector = InkCanvas(document.recognizer), Gallery(), Inspector(document)
        self.status, self.problem = _label("", "muted"), _label("", "problem")
        self.undo, self.redo = QPushButton("Undo"), QPushButton("Redo")
        self.paper_view, self.dark = QPushButton("Paper's view"), QPushButton("Dark")
        self.name, self.teach_button = QLineEdit(placeholderText="name"), QPushButton("Teach")
        self._lay_out()
        self._connect()
        self.dark.setChecked(theme_of(QApplication.palette()) is DARK)
        self._show_theme()
        self._show_library()
        self.setWindowTitle("Squiggle")
        self.resize(1200, 720)
        self.name.setFocus()

    def _lay_out(self) -> None:
        self.teach_button.setObjectName("primary")
        self.name.setAccessibleName("Name to teach")
        self.paper_view.setToolTip("The triangle method's milestones and triangles, and the templates it excluded")
        self.problem.setWordWrap(True)
        self.status.setMinimumWidth(1)  # a long file name must not widen the window
        self.canvas.setMinimumSize(400, 300)
        card = QFrame()
        card.setObjectName("card")
        card.setFixedWidth(GALLERY_COLUMNS * TILE.width() + 34)
        QVBoxLayout(card).addWidget(self.gallery)
        side = QVBoxLayout()
        side.addWidget(card, 1)
        side.addWidget(self.inspector)
        self.inspector.setFixedWidth(card.width())

        self.setCentralWidget(QWidget())
        grid = QGridLayout(self.centralWidget())
        grid.setContentsMargins(20, 16, 20, 20)
        grid.setSpacing(14)
        tools = (self.undo, self.redo, self.paper_view, self.dark)
        grid.addLayout(_row(_label("Squiggle", "title"), self.status, *tools, stretch=self.status), 0, 0, 1, 2)
        grid.addWidget(self.canvas, 1, 0)
        grid.addLayout(_row(_label("That was a"), self.name, self.teach_button, stretch=self.name), 2, 0)
        grid.addLayout(side, 1, 1, 2, 1)
        grid.addWidget(self.problem, 3, 0, 1, 2)
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(0, 1)

    def _connect(self) -> None:
        history = self.document.history
        for button, act, possible, key in (
            (self.undo, history.undo, history.canUndoChanged, QKeySequence.StandardKey.Undo),
            (self.redo, history.redo, history.canRedoChanged, QKeySequence.StandardKey.Redo),
        ):
            button.setEnabled(False)
            button.clicked.connect(act)
            possible.connect(button.setEnabled)
            QShortcut(key, self).activated.connect(act)
        QShortcut(QKeySequence.StandardKey.Cancel, self).activated.connect(self.canvas.clear)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.gallery)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(self.inspector.delete.click)
        self.paper_view.setCheckable(True)
        self.paper_view.toggled.connect(self.canvas.set_paper_view)
        self.dark.setCheckable(True)
        self.dark.toggled.connect(self._show_theme)
        self.document.changed.connect(self._show_library)
        self.canvas.changed.connect(self._show_ink)
        self.canvas.answer_shown.connect(self._show_exclusions)
        self.name.textChanged.connect(self._show_ink)
        self.name.returnPressed.connect(self.teach_button.click)
        self.teach_button.clicked.connect(self._teach)
        self.gallery.currentRowChanged.connect(self._show_choice)

    def _teach(self) -> None:
        self.canvas.finish()
        template = Template(self.name.text().strip(), self.canvas.glyph, pixel=self.document.recognizer.pixel)
        self.document.change(None, template)
        self.name.clear()
        self.gallery.setCurrentRow(self.gallery.count() - 1)
        self.gallery.setFocus()  # where Ctrl+Z undoes the teaching, and not the typing

    def _show_theme(self) -> None:
        theme = self.canvas.theme = self.gallery.theme = DARK if self.dark.isChecked() else LIGHT
        self.setPalette(palette_of(theme))
        self.setStyleSheet(style_sheet(theme))

    def _show_library(self) -> None:
        document = self.document
        self.gallery.show_templates(document.recognizer.templates)
        self.canvas.set_recognizer(document.recognizer)
        self.status.setText(printable(f"  {document.path.name}  ·  {len(document.recognizer):,} templates"))
        self.problem.setText(printable(document.problem))
        self.problem.setVisible(bool(document.problem))
        self._show_choice()

    def _show_choice(self) -> None:
        self.inspector.show_template(self.gallery.chosen)

    def _show_exclusions(self) -> None:
        self.gallery.show_exclusions(self.canvas.explanation)

    def _show_ink(self) -> None:
        self.teach_button.setEnabled(bool(self.name.text().strip() and self.canvas.has_ink))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.inspector.commit_name()
        button = QMessageBox.StandardButton
        if self.document.problem:
            self.document.save()
        while self.document.problem:
            text = f"{printable(self.document.problem)}\n\nSave the library somewhere else?"
            choices = button.Save | button.Discard | button.Cancel
            question = QMessageBox(QMessageBox.Icon.Warning, "Squiggle", text, choices, self)
            question.setTextFormat(Qt.TextFormat.PlainText)
            answer = question.exec()
            if answer == button.Discard:
                break
            path = (
                QFileDialog.getSaveFileName(self, "Save the library", "library.json")[0]
                if answer == button.Save
                else ""
            )
            if not path:
                event.ignore()
                return
            self.document.save_as(Path(path))
        event.accept()


def run(library: PathLike | None = None) -> None:
    """Open the pad, and return when it is closed."""
    application = start_qt()
    if library is None:
        folder = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation), "squiggle")
        folder.mkdir(parents=True, exist_ok=True)
        library = folder / "library.json"
    window = PadWindow(library)
    window.show()
    handler = signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would not let Python hear Ctrl-C
    application.exec()
    signal.signal(signal.SIGINT, handler)
