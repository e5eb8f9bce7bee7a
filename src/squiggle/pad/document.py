"""The pad's library. Each change shows at once, can be undone, and is saved while the user goes on."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from .._types import Template
from ..gestures._editing import read_checked
from ..gestures.builtin import builtin_templates
from ..gestures.library import Library, warn_of_units
from ..recognizer import Recognizer
from .edits import Edit, Swap, applied, places_of
from .groups import templates_of
from .saver import Saver

PATIENCE = 1.0  # seconds that another program may have the turn before the pad says so
LAST_PATIENCE = 5.0  # when the pad is closing: another's save of a large library takes seconds
RETRY_MS = 500
UNDO_STEPS = 1000  # each step of the shapes mode holds a whole tidied page


class Document(QObject):
    changed = Signal()
    """The templates or the settings did."""
    put = Signal(object)
    """After `changed`: the list of the templates that a change, or its undoing, put in."""
    counted = Signal(int)
    """After `put`: how many more templates there are, or fewer if it is negative."""
    saving_changed = Signal()
    """`is_saved`, `problem` or `path` may have."""
    _tried = Signal()

    def __init__(self, path: Path, parent: QObject | None = None, *, start: Iterable[str] | None = None) -> None:
        """A file that is not there starts from the groups in `start`, or the starter set. An unreadable one raises."""
        super().__init__(parent)
        first = builtin_templates() if start is None else templates_of(start)
        self.is_new = not path.exists()
        library = Library(Recognizer().settings, first) if self.is_new else read_checked(path)
        warn_of_units(library.templates, path)
        self.recognizer, self.history = Recognizer(library.templates, **library.settings), QUndoStack(self)
        self.history.setUndoLimit(UNDO_STEPS)
        self._saver = Saver(path, library, self._report_try)
        self._tried.connect(self._catch_up, Qt.ConnectionType.QueuedConnection)
        self._retry = QTimer(self, singleShot=True, interval=RETRY_MS)
        self._retry.timeout.connect(self._save_if_free)
        if self.is_new and start is not None:  # that choice is worth keeping, even if nothing is taught
            self._save_soon([])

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
        self.change_all([(old, new)])

    def add_all(self, templates: Iterable[Template]) -> None:
        self.change_all((None, template) for template in templates)

    def remove_all(self, templates: Iterable[Template]) -> None:
        self.change_all((template, None) for template in templates)

    def change_all(self, pairs: Iterable[tuple[Template | None, Template | None]]) -> None:
        """Each (old, new), as one change to undo."""
        if changes := [(old, new) for old, new in pairs if old != new]:
            places = places_of([old for old, _ in changes], self.recognizer.templates)
            self.history.push(_Change(self, [Swap(*pair, place) for pair, place in zip(changes, places, strict=True)]))

    def make(self, edit: Edit) -> Edit:
        """Show and save it, and return the edit that takes it back."""
        before = self.recognizer.templates
        templates, undoing = applied(edit, before)
        self._show(templates, self.recognizer.settings)
        self._save_soon(edit)
        if put := [swap.new for swap in edit if swap.new is not None]:
            self.put.emit(put)
        self.counted.emit(len(templates) - len(before))
        return undoing

    def _save_soon(self, edit: Edit) -> None:
        self._saver.add(edit)
        self._saver.start(PATIENCE)
        self.saving_changed.emit()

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
        """Teaching and deleting need not file a large library's templates again."""
        shown = self.recognizer.templates
        same_settings = settings == self.recognizer.settings
        if same_settings and templates == shown:
            return
        staying = set(map(id, templates))
        kept = [template for template in shown if id(template) in staying]
        if same_settings and 2 * len(kept) > len(shown) and templates[: len(kept)] == kept:
            for template in shown:
                if id(template) not in staying:
                    self.recognizer.remove(template)
            for template in templates[len(kept) :]:
                self.recognizer.add_template(template)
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
    def __init__(self, document: Document, edit: Edit) -> None:
        super().__init__()
        self.document, self.edit = document, edit

    def redo(self) -> None:
        self.edit = self.document.make(self.edit)

    def undo(self) -> None:
        self.redo()  # the edit is always the one that takes back the last
