"""The one way that the command line and the pad change a library, so that no change undoes another."""

import os
from collections.abc import Callable

from .._storage.locking import locked
from .._storage.saving import check_replaceable
from .._types import PathLike
from ..recognizer import Recognizer
from .library import Library, read_library, write_library


def read_checked(path: PathLike) -> Library:
    """Read a library and check and complete its settings, without the cost of indexing its templates."""
    library = read_library(path)
    try:
        return library._replace(settings=Recognizer(**library.settings).settings)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{path}: {error}") from None


def edit_library(
    path: PathLike,
    change: Callable[[Library], Library],
    *,
    if_missing: Library | None = None,
    patience: float | None = None,
) -> Library:
    """Save and return what `change` makes of the library as it is now. Others wait, so do slow work beforehand."""
    check_replaceable(path)
    if if_missing is None:
        os.stat(path)  # so that a mistyped name leaves no lock file
    with locked(path, patience):
        try:
            current = read_checked(path)
        except FileNotFoundError:
            if if_missing is None:
                raise
            current = if_missing
        changed = change(current)
        write_library(path, changed)
    return changed


def replace_library(path: PathLike, library: Library, *, patience: float | None = None) -> None:
    """Save over whatever is there, after waiting for any other program that is editing it."""
    with locked(path, patience):
        write_library(path, library)
