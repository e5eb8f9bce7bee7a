"""The pad's window: the canvas, a line to teach with, and the gallery."""

import sys
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QFrame,
    QMainWindow,
    QMessageBox,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from .._printable import counted, printable
from .._types import PathLike, Template, pack_glyph
from ..formats._source import composed
from . import text_bar
from .board_bar import BoardBar
from .canvas import InkCanvas
from .controls import Candidates, Field, ModeButtons, Threshold, label, row
from .document import Document
from .ending import finishing_on_signals
from .exporting import ExportButton
from .gallery import Gallery
from .group_panel import GroupPanel
from .inspector import Inspector
from .preferences import data_folder, remember_threshold, remembered_threshold
from .reading import ELASTIC_MODES, Mode
from .startup import start_qt
from .theme import DARK, LIGHT, palette_of, style_sheet, theme_of
from .tile_painting import TILE

WIDTH, HEIGHT, LEAST_WIDTH = 1200, 720, 400
TITLE_BAR = 40  # pixels that a window manager adds, and that are not known until the window is shown
SIDE_WIDTH = 3 * TILE.width() + 40
STACKED_UNDER = 720  # pixels of width, where the gallery goes below the canvas
TIGHT_BUTTON = "QPushButton { padding: 7px 6px; }"  # there, so that the modes' names fit in one row
LEAST_PAGE, LEAST_LINE = 160, 110  # pixels of height to draw in, and to write in under the text's bar
SWITCH_INTERVAL = 0.0005  # seconds: during a save, each of a repaint's calls into Qt may wait this long to return


def _column() -> tuple[QWidget, QVBoxLayout]:
    widget = QWidget()
    layout = QVBoxLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(10)
    return widget, layout


class PadWindow(QMainWindow):
    """The pad's main window: a canvas beside a gallery of the templates in a library file."""

    def __init__(self, library: PathLike, *, start: Iterable[str] | None = None) -> None:
        """A library that is not there starts from the built-in groups in `start`, or else from the starter set."""
        document = Document(Path(library), start=start)  # first, so that a bad file leaves no half-made window
        super().__init__()
        self.document = document
        document.setParent(self)
        self.canvas, self.gallery, self.inspector = InkCanvas(document.recognizer), Gallery(), Inspector(document)
        self.status, self.problem = label("", "muted"), label("", "problem")
        self.undo, self.redo = QPushButton("Undo"), QPushButton("Redo")
        self.paper_view, self.dark = QPushButton("Paper's view"), QPushButton("Dark")
        self.name, self.teach_button = Field("name", "Name to teach"), QPushButton("Teach")
        if (threshold := remembered_threshold(document.path)) is not None:
            self.canvas.set_min_score(threshold)
        self.modes, self.threshold, self.candidates = ModeButtons(self), Threshold(self.canvas.min_score), Candidates()
        self.search, self.groups_button = Field("Search", "Search the names"), QPushButton("Built-in…")
        self.groups = GroupPanel(document, self)
        self.clear_button, self._splitter = QPushButton("Clear"), QSplitter(handleWidth=14)
        self.record_button, self.formula_button = QPushButton("Do it 3 times"), QPushButton("Formula")
        self.board_bar, self.export_button = BoardBar(self.canvas), ExportButton(self.canvas)
        self._notice = ""
        self._lay_out()
        self._connect()
        self.dark.setChecked(theme_of(QApplication.palette()) is DARK)
        self._show_theme()
        self._show_library()
        if document.is_new and start is None:
            self._show_notice("new, from the starter set")
        elif not document.is_new and start is not None:
            self._show_notice("start ignored: the library exists")
        self.setWindowTitle("Squiggle")
        self.setMinimumWidth(LEAST_WIDTH)
        self.resize(QSize(WIDTH, HEIGHT).boundedTo(self.screen().availableSize() - QSize(0, TITLE_BAR)))
        self.name.setFocus()

    def _lay_out(self) -> None:
        self.teach_button.setObjectName("primary")
        self.paper_view.setToolTip("The triangle method's milestones and triangles, and the templates it excluded")
        self.record_button.setToolTip("Teach a new gesture: make it three times, type its name, and press Enter")
        self.formula_button.setToolTip("Read the page as one formula: Transcriber.transcribe_formula")
        self.groups_button.setToolTip("Add or remove a group of built-in templates")
        self.search.setClearButtonEnabled(True)
        self.problem.setWordWrap(True)
        self.status.setMinimumWidth(1)  # a long file name must not widen the window
        self.canvas.setMinimumSize(200, LEAST_PAGE)
        card, gap = QFrame(), QWidget()
        card.setObjectName("card")
        layout = QVBoxLayout(card)
        layout.addLayout(row(self.search, self.groups_button, stretch=self.search))
        layout.addWidget(self.gallery, 1)

        drawing, layout = _column()
        layout.addLayout(row(*self.modes.by_mode.values(), gap, self.clear_button, stretch=gap))
        layout.addWidget(self.canvas, 1)
        buttons = (self.record_button, self.teach_button, self.formula_button, self.export_button)
        layout.addLayout(row(label("That was a"), self.name, *buttons, stretch=self.name))
        layout.addWidget(self.candidates)
        layout.addWidget(self.board_bar)
        self.record_button.hide()
        self.formula_button.hide()
        self.export_button.hide()
        self.board_bar.hide()
        side, layout = _column()
        layout.addLayout(row(self.threshold, self.paper_view, stretch=self.threshold))
        layout.addWidget(card, 1)
        layout.addWidget(self.inspector)
        self._splitter.addWidget(drawing)
        self._splitter.addWidget(side)
        self._splitter.setCollapsible(0, False)
        self._splitter.setStretchFactor(0, 1)
        self._splitter.setSizes([WIDTH - SIDE_WIDTH, SIDE_WIDTH])

        whole, layout = _column()
        layout.setContentsMargins(16, 12, 16, 16)
        tools = (self.undo, self.redo, self.dark)
        layout.addLayout(row(label("Squiggle", "title"), self.status, *tools, stretch=self.status))
        layout.addWidget(self._splitter, 1)
        layout.addWidget(self.problem)
        self.setCentralWidget(whole)
        for control in (*whole.findChildren(QPushButton), self.threshold.slider):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click must not take the keys from the name

    def _connect(self) -> None:
        history = self.canvas.history = self.document.history
        for button, act, possible, key in (
            (self.undo, history.undo, history.canUndoChanged, QKeySequence.StandardKey.Undo),
            (self.redo, history.redo, history.canRedoChanged, QKeySequence.StandardKey.Redo),
        ):
            button.setEnabled(False)
            button.clicked.connect(self.inspector.commit_name)
            possible.connect(button.setEnabled)
            for asked in (button.clicked, QShortcut(key, self).activated):
                asked.connect(self.canvas.end_stroke)
                asked.connect(act)
        history.indexChanged.connect(self.name.forget_typing)
        QShortcut(QKeySequence.StandardKey.Cancel, self).activated.connect(self._escape)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self._begin_search)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.gallery)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(self.inspector.delete.click)
        self.paper_view.setCheckable(True)
        self.paper_view.toggled.connect(self.canvas.set_paper_view)
        self.dark.setCheckable(True)
        self.dark.toggled.connect(self._show_theme)
        self.document.changed.connect(self._show_library)
        self.document.saving_changed.connect(self._show_saving)
        self.canvas.began.connect(self._await_name)
        self.canvas.changed.connect(self._show_ink)
        self.document.put.connect(self._show_put)
        self.document.counted.connect(self._show_count)
        self.canvas.answer_shown.connect(self._show_answer)
        self.canvas.teach = self.document.change
        self.canvas.corrected.connect(lambda template: self._show_notice(f"taught {template.name}"))
        self.board_bar.noticed.connect(self._show_notice)
        self.export_button.noticed.connect(self._show_notice)
        self.modes.chosen.connect(self._set_mode)
        self.canvas.mode_changed.connect(self._show_mode)
        self.threshold.moved.connect(self.canvas.set_min_score)
        self.threshold.settled.connect(lambda threshold: remember_threshold(self.document.path, threshold))
        self.clear_button.clicked.connect(self.canvas.clear)
        self.record_button.setCheckable(True)
        self.record_button.clicked.connect(self._record)
        self.formula_button.setCheckable(True)
        self.formula_button.toggled.connect(self.canvas.set_reads_formula)
        self.name.textChanged.connect(self._show_ink)
        self.name.returnPressed.connect(self._teach_typed_name)
        self.teach_button.clicked.connect(self._teach_typed_name)
        self.candidates.taught.connect(self._teach)
        self.gallery.name_taught.connect(self._teach)
        self.gallery.itemSelectionChanged.connect(lambda: self.inspector.show_templates(self.gallery.selection))
        self.search.textChanged.connect(self.gallery.search)
        self.search.returnPressed.connect(self._select_first_found)
        self.groups_button.clicked.connect(self.inspector.commit_name)
        self.groups_button.clicked.connect(lambda: self.groups.open_at(self.groups_button))

    def _begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _select_first_found(self) -> None:
        if self.gallery.tiles:
            self.gallery.clearSelection()
            self.gallery.setCurrentRow(0)
            self.gallery.setFocus()

    def _escape(self) -> None:
        is_searching = self.search.text() and (self.search.hasFocus() or self.gallery.hasFocus())
        self.search.setText("") if is_searching else self.canvas.clear()

    def _set_mode(self, mode: Mode) -> None:
        try:
            self.canvas.set_mode(mode)
        except ValueError as error:  # the library has a template that can be no character
            self.modes.by_mode[self.canvas.mode].setChecked(True)
            self._show_notice(f"no text mode: {error}")

    def _show_mode(self, mode: Mode) -> None:
        self.modes.by_mode[mode].setChecked(True)
        self.canvas.setMinimumHeight(LEAST_LINE + text_bar.HEIGHT if mode == "text" else LEAST_PAGE)
        self.paper_view.setEnabled(mode == "glyph")
        self.record_button.setVisible(mode == "spot")
        self.formula_button.setVisible(mode == "text")
        self.candidates.setVisible(mode not in ("shapes", "text"))
        self.export_button.setVisible(mode in ("text", "shapes"))
        self.board_bar.setVisible(mode == "shapes")

    def _record(self, on: bool) -> None:
        (self.canvas.record if on else self.canvas.clear)()
        self._await_name()

    def _await_name(self) -> None:
        """Whatever was clicked before, what is typed after drawing is a name."""
        self.name.setFocus()
        self.name.forget_typing()
        self._show_notice("")

    def _teach_typed_name(self) -> None:
        if self.teach_button.isEnabled():
            self._teach(composed(self.name.text().strip()))
        elif self.canvas.mode == "shapes":
            self._show_notice("not taught: shapes need no teaching")
        else:
            self._show_notice("not taught: " + ("type a name" if self._is_teachable() else "draw a glyph first"))

    def _teach(self, name: str) -> None:
        self.inspector.commit_name()
        if self.canvas.mode == "text":
            try:
                self.canvas.correct(name)
            except ValueError as error:
                self._show_notice(f"not taught: {error}")
                return
        elif self.canvas.is_recording:
            if not self._teach_takes(name):
                return
        else:
            glyph = self.canvas.last_glyph
            if self.canvas.mode == "glyph":
                self.canvas.finish()
            self.document.change(None, Template(name, pack_glyph(glyph), pixel=self.document.recognizer.pixel))
        self.name.setText("")  # which, unlike clearing it, leaves no typing for Ctrl+Z to undo
        self.name.setFocus()
        self._show_notice(f"taught {name}")

    def _teach_takes(self, name: str) -> bool:
        """If there are none, the recording begins again."""
        takes, pixel = self.canvas.takes(), self.document.recognizer.pixel
        if not takes:
            self.canvas.record()
            self._show_notice("not taught: no gesture was repeated three times")
            return False
        self.document.history.beginMacro("")  # so that one undo takes the templates out and goes back to recording
        self.canvas.clear()
        self.document.add_all([Template(name, pack_glyph([take]), pixel=pixel) for take in takes])
        self.document.history.endMacro()
        return True

    def _show_theme(self) -> None:
        theme = self.canvas.theme = self.gallery.theme = DARK if self.dark.isChecked() else LIGHT
        self.setPalette(palette_of(theme))
        self.setStyleSheet(style_sheet(theme))

    def _show_library(self) -> None:
        document = self.document
        self.gallery.show_templates(document.recognizer.templates)
        elastic = document.recognizer.method == "elastic"
        if self.canvas.mode in ELASTIC_MODES and not elastic:
            self.modes.by_mode["glyph"].click()
        for mode in ELASTIC_MODES:
            self.modes.by_mode[mode].setEnabled(elastic)
        notice = ""
        try:
            self.canvas.set_recognizer(document.recognizer)
        except ValueError as error:
            notice = f"no text mode: {error}"
            self.modes.by_mode["glyph"].click()
            self.canvas.set_recognizer(document.recognizer)
        self.threshold.set_floor(document.recognizer.min_score)
        self._show_notice(notice)

    def _show_put(self, templates: list[Template]) -> None:
        self.gallery.select(templates)
        if not self.gallery.selection:  # the search hides them
            self.search.setText("")
            self.gallery.select(templates)

    def _show_count(self, more: int) -> None:
        if more and not self._notice:
            self._show_notice(f"{'added' if more > 0 else 'deleted'} {abs(more):,}")

    def _show_notice(self, notice: str) -> None:
        self._notice = notice
        self._show_saving()

    def _show_saving(self) -> None:
        document = self.document
        saving = "" if document.is_saved or document.problem else "saving…"
        parts = (document.path.name, counted(len(document.recognizer), "template"), self._notice, saving)
        self.status.setText(printable("  " + "  ·  ".join(filter(None, parts))))
        self.problem.setText(printable(document.problem))
        self.problem.setVisible(bool(document.problem))

    def _show_answer(self) -> None:
        self.gallery.show_exclusions(self.canvas.explanation)
        self.candidates.show_names(list(dict.fromkeys(match.name for match in self.canvas.matches)))

    def _is_teachable(self) -> bool:
        return self.canvas.is_recording or (self.canvas.has_ink and self.canvas.mode != "shapes")

    def _show_ink(self) -> None:
        teachable = self._is_teachable()
        self.record_button.setChecked(self.canvas.is_recording)
        self.teach_button.setEnabled(teachable and bool(self.name.text().strip()))
        self.gallery.offer_teaching(teachable)

    def resizeEvent(self, _: QResizeEvent) -> None:
        way = Qt.Orientation.Vertical if self.width() < STACKED_UNDER else Qt.Orientation.Horizontal
        if way != self._splitter.orientation():
            self._splitter.setOrientation(way)
            beside_name = self.teach_button, self.formula_button, self.export_button
            for button in (*self.modes.by_mode.values(), self.clear_button, *beside_name):
                button.setStyleSheet(TIGHT_BUTTON if way == Qt.Orientation.Vertical else "")
            self._splitter.setSizes([2 * SIDE_WIDTH, SIDE_WIDTH])

    def closeEvent(self, event: QCloseEvent) -> None:
        self.inspector.commit_name()
        button = QMessageBox.StandardButton
        if not self.document.is_saved:
            self.hide()  # so that nobody waits for a large library
            if not self.document.save():
                self.show()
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


def run(library: PathLike | None = None, *, start: Iterable[str] | None = None) -> None:
    """Open the pad, and return when it is closed. `start` is as for `PadWindow`."""
    application = start_qt()
    if library is None:
        data_folder().mkdir(parents=True, exist_ok=True)
        library = data_folder() / "library.json"
    window = PadWindow(library, start=start)
    window.show()

    def finish() -> None:
        window.inspector.commit_name()
        if not window.document.save():
            print(f"squiggle: {printable(window.document.problem)}", file=sys.stderr, flush=True)

    usual_interval = sys.getswitchinterval()
    sys.setswitchinterval(SWITCH_INTERVAL)
    try:
        with finishing_on_signals(finish):
            application.exec()
    finally:
        sys.setswitchinterval(usual_interval)
