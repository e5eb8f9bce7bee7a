"""Saving the pad's changes on a thread of their own. Nothing here needs Qt, so it goes on after the window."""

import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from ..gestures._editing import edit_library, replace_library
from ..gestures.library import Library
from .edits import Edit, applied

HEAD_START = 0.1  # seconds for the window to show a change, before a save competes with it for the interpreter


def _edited(library: Library, edits: Iterable[Edit]) -> Library:
    templates = library.templates
    for edit in edits:
        templates, _ = applied(edit, templates)
    return library._replace(templates=templates)


class State(NamedTuple):
    path: Path
    saved: Library
    """As the file was last seen."""
    unsaved: tuple[Edit, ...] = ()
    """They are made again on whatever the file holds when it can be saved."""
    problem: str = ""
    """Why the last try failed, if it did."""
    is_busy: bool = False
    """Whether that was only because another program had the turn."""

    def library(self) -> Library:
        return _edited(self.saved, self.unsaved)


class Saver:
    """Changes that come during a save go together in the next. Python does not exit until all have been tried."""

    def __init__(self, path: Path, saved: Library, report: Callable[[], None]) -> None:
        """`report` is called on the saving thread, after each try."""
        self.state = State(path, saved)
        self._report = report
        self._lock = threading.Lock()  # for replacing `state`, which anyone may read
        self._thread = ThreadPoolExecutor(1, "squiggle-saver")
        self._last: Future[None] | None = None

    def add(self, edit: Edit) -> None:
        with self._lock:
            self.state = self.state._replace(unsaved=(*self.state.unsaved, edit))

    def start(self, patience: float, elsewhere: Path | None = None) -> None:
        """Try to save, and return at once. A file `elsewhere` is replaced, and becomes the library."""
        if self._last:
            self._last.cancel()  # if it has not begun, this one does its work
        self._last = self._thread.submit(self._save, patience, elsewhere)

    def wait(self) -> None:
        if self._last:
            self._last.result()

    def _write(self, state: State, patience: float, elsewhere: Path | None) -> Library:
        if elsewhere:
            replace_library(elsewhere, library := state.library(), patience=patience)
            return library
        return edit_library(
            state.path, lambda library: _edited(library, state.unsaved), if_missing=state.saved, patience=patience
        )

    def _save(self, patience: float, elsewhere: Path | None) -> None:
        if not (self.state.unsaved or elsewhere):
            return
        time.sleep(HEAD_START)
        state = self.state
        path = elsewhere or state.path
        try:
            saved = self._write(state, patience, elsewhere)
        except Exception as error:  # of any kind, as nobody would hear of it on this thread
            cause = f"{error.filename or path}: {error.strerror or error}" if isinstance(error, OSError) else error
            problem = f"Not saved: {str(cause) or type(error).__name__}"
            with self._lock:
                self.state = self.state._replace(problem=problem, is_busy=isinstance(error, TimeoutError))
        else:
            with self._lock:
                self.state = State(path, saved, self.state.unsaved[len(state.unsaved) :])
        self._report()
