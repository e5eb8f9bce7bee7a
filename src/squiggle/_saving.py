"""Replacing a file's contents whole."""

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from ._types import PathLike


def write_atomically(path: PathLike, chunks: Iterable[bytes]) -> None:
    """Whatever happens, `path` holds all of the old contents or all of the new. A link is written through."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise ValueError(f"{path}: not a regular file")
    draft = target.with_name(f".squiggle-{secrets.token_hex(6)}.tmp")
    try:
        with open(draft, "xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except BaseException as error:
        if draft.exists():
            draft.unlink()
        if isinstance(error, OSError) and error.errno:  # name the caller's file, not the draft
            raise type(error)(error.errno, error.strerror, os.fspath(path)) from None
        raise
