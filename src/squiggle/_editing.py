"""The one way that the command line and the pad change a library, so that no change undoes another."""

from collections.abc import Callable

from ._storage.locking import locked
from ._storage.saving import check_replaceable
from ._storage.signals import unwinding_on_signals
from ._types import PathLike
from .recognizer import Recognizer


def edit_library(
    path: PathLike,
    change: Callable[[Recognizer], Recognizer],
    *,
    if_missing: Recognizer | None = None,
    patience: float | None = None,
) -> Recognizer:
    """Save and return what `change` makes of the library as it is now. Others wait, so do slow work beforehand."""
    check_replaceable(path)
    with unwinding_on_signals(), locked(path, patience):
        try:
            current = Recognizer.load(path)
        except FileNotFoundError:
            if if_missing is None:
                raise
            current = if_missing
        changed = change(current)
        changed.save(path)
    return changed


def replace_library(path: PathLike, recognizer: Recognizer, *, patience: float | None = None) -> None:
    """Save over whatever is there, in turn with those who edit it."""
    with unwinding_on_signals(), locked(path, patience):
        recognizer.save(path)
