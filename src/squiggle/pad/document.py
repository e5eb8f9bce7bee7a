"""The pad's library. Each change can be undone, and is saved as it is made."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from .._editing import edit_library, replace_library
from .._types import Template
from ..builtin import builtin_templates
from ..recognizer import Recognizer

PATIENCE = 1.0  # seconds that the window may stand still while another program saves
RETRY_MS = 500


class _Swap(NamedTuple):
    """`new` takes the place of `old`. Either may be None, and another program may have moved or removed `old`."""

    old: Template | None
    new: Template | None
    place: int | None
    """Where `old` was last seen, or else where `new` goes. None is the end."""

    def apply(self, templates: list[Template]) -> None:
        place = len(templates) if self.place is None else self.place
        if equals := [i for i, template in enumerate(templates) if template == self.old]:
            place = min(equals, key=lambda i: (abs(i - place), -i))  # others add more often than they remove
            del templates[place]
        if self.new is not None:
            templates.insert(place, self.new)


class Document(QObject):
    changed = Signal()
    put = Signal(object)
    """After `changed`: the template that a change, or its undoing, put in."""

    def __init__(self, path: Path, parent: QObject | None = None) -> None:
        """A file that is not there starts from the built-in templates. One that cannot be read raises."""
        super().__init__(parent)
        self.path, self.history = path, QUndoStack(self)
        self.problem = ""
        """Why the last change is not saved, if it is not."""
        self.recognizer = self._saved = Recognizer.load(path) if path.exists() else Recognizer(builtin_templates())
        self._unsaved: list[_Swap] = []  # they are made again on whatever the file holds when it can be saved
        self._retry = QTimer(self, singleShot=True, interval=RETRY_MS)
        self._retry.timeout.connect(self._save_if_free)

    def change(self, old: Template | None, new: Template | None) -> None:
        """Add, delete or replace a template."""
        if old != new:
            self.history.push(_Change(self, old, new))

    def swap(self, old: Template | None, new: Template | None, place: int | None) -> int | None:
        """Put `new` in the place of `old`, or else at `place` or the end. Return the place to undo it at."""
        place = next((i for i, template in enumerate(self.recognizer.templates) if template is old), place)
        self._unsaved.append(_Swap(old, new, place))
        if not self._try_saving(PATIENCE):
            self.recognizer = self._with_unsaved(self._saved)
        self.changed.emit()
        if new is not None:
            self.put.emit(new)
        return place

    def save(self) -> bool:
        saved = self._try_saving(PATIENCE)
        self.changed.emit()
        return saved

    def save_as(self, path: Path) -> bool:
        def replace() -> Recognizer:
            replace_library(path, self.recognizer, patience=PATIENCE)
            self.path = path
            return self.recognizer

        saved = self._attempt(replace)
        self.changed.emit()
        return saved

    def _with_unsaved(self, library: Recognizer) -> Recognizer:
        templates = library.templates
        for swap in self._unsaved:
            swap.apply(templates)
        return Recognizer(templates, **library.settings)

    def _try_saving(self, patience: float) -> bool:
        return self._attempt(
            lambda: edit_library(self.path, self._with_unsaved, if_missing=self._saved, patience=patience)
        )

    def _attempt(self, save: Callable[[], Recognizer]) -> bool:
        self._retry.stop()
        try:
            self.recognizer = self._saved = save()
            self.problem, self._unsaved = "", []
        except OSError as error:
            self.problem = f"Not saved: {error.filename or self.path}: {error.strerror or error}"
            if isinstance(error, TimeoutError):
                self._retry.start()
        except ValueError as error:
            self.problem = f"Not saved: {error}"
        return not self.problem

    def _save_if_free(self) -> None:
        problem = self.problem
        self._try_saving(0)
        if self.problem != problem:  # showing the library anew would disturb a name that is being typed
            self.changed.emit()


class _Change(QUndoCommand):
    def __init__(self, document: Document, old: Template | None, new: Template | None) -> None:
        super().__init__()
        self.document, self.old, self.new = document, old, new
        self.place: int | None = None

    def redo(self) -> None:
        self.place = self.document.swap(self.old, self.new, self.place)

    def undo(self) -> None:
        self.document.swap(self.new, self.old, self.place)
