"""The pad's library. Each change shows at once, can be undone, and is saved while the user goes on."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from .._editing import read_checked
from .._types import Template
from ..builtin import builtin_templates
from ..library import Library, warn_of_units
from ..recognizer import Recognizer
from .saver import Saver, Swap

PATIENCE = 1.0  # seconds that another program may have the turn before the pad says so
LAST_PATIENCE = 5.0  # when the pad is closing: another's save of a large library takes seconds
RETRY_MS = 500


class Document(QObject):
    changed = Signal()
    """The templates or the settings did."""
    put = Signal(object)
    """After `changed`: the template that a change, or its undoing, put in."""
    saving_changed = Signal()
    """`is_saved`, `problem` or `path` may have."""
    _tried = Signal()

    def __init__(self, path: Path, parent: QObject | None = None) -> None:
        """A file that is not there starts from the built-in templates. One that cannot be read raises."""
        super().__init__(parent)
        library = read_checked(path) if path.exists() else Library(Recognizer().settings, builtin_templates())
        warn_of_units(library.templates, path)
        self.recognizer, self.history = Recognizer(library.templates, **library.settings), QUndoStack(self)
        self._saver = Saver(path, library, self._report_try)
        self._tried.connect(self._catch_up, Qt.ConnectionType.QueuedConnection)
        self._retry = QTimer(self, singleShot=True, interval=RETRY_MS)
        self._retry.timeout.connect(self._save_if_free)

    @property
    def path(self) -> Path:
        return self._saver.state.path

    @property
    def is_saved(self) -> bool:
        return not self._saver.state.unsaved

    @property
    def problem(self) -> str:
        """Why the last change is not saved, if a try has failed."""
        return self._saver.state.problem

    def change(self, old: Template | None, new: Template | None) -> None:
        """Add, delete or replace a template."""
        if old != new:
            self.history.push(_Change(self, old, new))

    def add_all(self, templates: Iterable[Template]) -> None:
        """As one change to undo."""
        self.history.beginMacro("")
        for template in templates:
            self.change(None, template)
        self.history.endMacro()

    def swap(self, old: Template | None, new: Template | None, place: int | None) -> int | None:
        """Put `new` in the place of `old`, or else at `place` or the end. Return the place to undo it at."""
        templates = self.recognizer.templates
        swap = Swap(old, new, next((i for i, template in enumerate(templates) if template is old), place))
        swap.apply(templates)
        self._show(templates, self.recognizer.settings)
        if new is not None:
            self.put.emit(new)
        self._saver.add(swap)
        self._saver.start(PATIENCE)
        self.saving_changed.emit()
        return swap.place

    def save(self) -> bool:
        """Wait until every change is saved, or has failed to be. This is for closing."""
        return self._save_and_wait(None)

    def save_as(self, path: Path) -> bool:
        return self._save_and_wait(path)

    def _save_and_wait(self, elsewhere: Path | None) -> bool:
        self._retry.stop()
        self._saver.start(LAST_PATIENCE, elsewhere)
        self._saver.wait()
        self.saving_changed.emit()
        return not self.problem

    def _show(self, templates: list[Template], settings: dict[str, Any]) -> None:
        """Teaching, and undoing that, need not file a large library's templates again."""
        shown = self.recognizer.templates
        same_settings = settings == self.recognizer.settings
        if same_settings and templates == shown:
            return
        if same_settings and templates[:-1] == shown:
            self.recognizer.add_template(templates[-1])
        elif same_settings and templates == shown[:-1]:
            self.recognizer.remove(shown[-1])
        else:
            self.recognizer = Recognizer(templates, **settings)
        self.changed.emit()

    def _report_try(self) -> None:
        with suppress(RuntimeError):  # Qt has deleted this object
            self._tried.emit()

    def _catch_up(self) -> None:
        """A save also brings in what other programs have changed."""
        state = self._saver.state
        library = state.library()
        self._show(library.templates, library.settings)
        if state.is_busy:
            self._retry.start()
        self.saving_changed.emit()

    def _save_if_free(self) -> None:
        self._saver.start(0)


class _Change(QUndoCommand):
    def __init__(self, document: Document, old: Template | None, new: Template | None) -> None:
        super().__init__()
        self.document, self.old, self.new = document, old, new
        self.place: int | None = None

    def redo(self) -> None:
        self.place = self.document.swap(self.old, self.new, self.place)

    def undo(self) -> None:
        self.document.swap(self.new, self.old, self.place)
