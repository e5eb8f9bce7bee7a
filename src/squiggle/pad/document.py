"""The pad's library. Each change can be undone, and is saved as it is made."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from .._types import Template
from ..builtin import builtin_templates
from ..recognizer import Recognizer


class Document(QObject):
    changed = Signal()

    def __init__(self, path: Path, parent: QObject | None = None) -> None:
        """A file that is not there starts from the built-in templates. One that cannot be read raises."""
        super().__init__(parent)
        self.path, self.history = path, QUndoStack(self)
        self.problem = ""
        """Why the last change is not saved, if it is not."""
        self._seen = self._stamp()
        self.recognizer = Recognizer.load(path) if self._seen else Recognizer(builtin_templates())

    def _stamp(self) -> tuple[int, int] | None:
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size

    def change(self, old: Template | None, new: Template | None) -> None:
        """Add, delete or replace a template."""
        if old != new:
            self.history.push(_Change(self, old, new))

    def swap(self, old: Template | None, new: Template | None, place: int | None) -> int:
        """Put `new` in the place of `old`, or else at `place` or the end. Return where."""
        self._take_outside_changes()
        templates = self.recognizer.templates
        if old is not None and old in templates:
            place = next((i for i, template in enumerate(templates) if template is old), templates.index(old))
            del templates[place]
        place = len(templates) if place is None else place
        templates[place:place] = [] if new is None else [new]
        self.recognizer = Recognizer(templates, **self.recognizer.settings)
        self.save()
        return place

    def _take_outside_changes(self) -> None:
        """Another pad, or `squiggle teach`, may have written the file since."""
        stamp = self._stamp()
        if stamp and stamp != self._seen and not self.problem:
            with suppress(OSError, ValueError):  # `save` then refuses to write over it
                self.recognizer, self._seen = Recognizer.load(self.path), stamp

    def save(self) -> bool:
        try:
            if self._stamp() not in (None, self._seen):
                raise ValueError(f"{self.path} was changed by another program")
            self.recognizer.save(self.path)
            self.problem, self._seen = "", self._stamp()
        except (OSError, ValueError) as error:
            self.problem = f"Not saved: {error}"
        self.changed.emit()
        return not self.problem

    def save_as(self, path: Path) -> bool:
        self.path = path
        self._seen = self._stamp()
        return self.save()


class _Change(QUndoCommand):
    def __init__(self, document: Document, old: Template | None, new: Template | None) -> None:
        super().__init__()
        self.document, self.old, self.new = document, old, new
        self.place: int | None = None

    def redo(self) -> None:
        self.place = self.document.swap(self.old, self.new, self.place)

    def undo(self) -> None:
        self.document.swap(self.new, self.old, self.place)
