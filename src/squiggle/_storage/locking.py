"""One writer at a time for a file.

The lock is the operating system's, so it ends with its process. It is taken on a hidden file beside the real one, as
each save replaces the real one. The hidden file stays: deleting it could let two writers each lock a different file.
"""

import errno
import os
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._types import PathLike
from .saving import UNSUPPORTED, blamed_on

PATIENCE = 60.0  # seconds for one holder, who is then more likely suspended than slow


def _last_saved(path: Path) -> int | None:
    return path.stat().st_mtime_ns if path.exists() else None


@contextmanager
def locked(path: PathLike, patience: float | None = None) -> Iterator[None]:
    """Wait for the turn to change `path`. Raise TimeoutError if nobody saves it for `patience` seconds."""
    from filelock import FileLock, Timeout  # it is slow to import, and most commands change no library

    target = Path(os.path.realpath(path))
    name = f".squiggle-{zlib.crc32(os.fsencode(target.name.casefold())):08x}.lock"  # short, however long the target's
    lock = FileLock(target.with_name(name), mode=0o666)  # so that other users of a shared folder can take it
    with blamed_on(path):
        target.parent.stat()  # filelock would create a folder that is missing
        while not lock.is_locked:
            saved = _last_saved(target)
            try:
                lock.acquire(PATIENCE if patience is None else patience)
            except Timeout:
                if _last_saved(target) == saved:
                    raise TimeoutError(
                        errno.ETIMEDOUT, "another program is changing it, and has not finished"
                    ) from None
            except OSError as error:
                if error.errno not in (errno.ENOLCK, *UNSUPPORTED):
                    raise
                warnings.warn(f"{path}: this disk has no locks, so change it from one program at a time", stacklevel=1)
                break
    try:
        yield
    finally:
        lock.release()
