"""One writer at a time for a file.

The lock is the operating system's, so it ends with its process. It is taken on a hidden file beside the real one,
which is itself replaced at each save. Whoever holds the lock on the file that has that name now has the turn.
"""

import errno
import os
import sys
import time
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .._types import PathLike
from .saving import RETRY_PAUSE, blamed_on, is_unsupported, when_unshared

PATIENCE = 60.0  # seconds for one holder, who is then more likely suspended than slow
HELD = (errno.EAGAIN, errno.EACCES)

if sys.platform == "win32":
    import msvcrt

    def _open_existing(lock: Path) -> int:
        return when_unshared(lambda: os.open(lock, os.O_RDWR))

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)  # a byte past the end may be locked

    def _release(descriptor: int, lock: Path) -> None:
        with suppress(OSError):
            msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
        os.close(descriptor)
        with suppress(OSError):  # it fails while another writer has it open, and that one deletes it later
            lock.unlink()

else:
    import fcntl

    def _open_existing(lock: Path) -> int:
        flags = os.O_NOFOLLOW | os.O_NONBLOCK
        try:
            return os.open(lock, os.O_RDWR | flags)  # NFS locks only files that are open for writing
        except PermissionError:  # it is another user's
            return os.open(lock, os.O_RDONLY | flags)

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _release(descriptor: int, lock: Path) -> None:
        with suppress(OSError):
            lock.unlink()  # while it is still held, or it could be the next writer's
        os.close(descriptor)


def _lock_file(path: PathLike) -> Path:
    """The same for every spelling of the path, and short however long the name is."""
    target = Path(os.path.realpath(path))
    return target.with_name(f".squiggle-{zlib.crc32(os.fsencode(target.name.casefold())):08x}.lock")


def _open(lock: Path) -> tuple[int, bool]:
    """Its descriptor, and whether it was made just now."""
    while True:
        with suppress(FileExistsError):
            descriptor = when_unshared(lambda: os.open(lock, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666))
            if sys.platform != "win32":
                with suppress(OSError):
                    os.fchmod(descriptor, 0o666)  # if this process is killed, any user may have to take it over
            return descriptor, True
        with suppress(FileNotFoundError):
            return _open_existing(lock), False


def _has_turn(descriptor: int, lock: Path, path: PathLike) -> bool:
    try:
        _take(descriptor)
        # Its last holder may have deleted it since it was opened, which Windows does not allow.
        return sys.platform == "win32" or os.path.samestat(os.fstat(descriptor), os.stat(lock))
    except OSError as error:
        if error.errno == errno.ENOLCK or is_unsupported(error):
            warnings.warn(f"{path}: this disk has no locks, so change it from one program at a time", stacklevel=1)
            return True
        if error.errno in (*HELD, errno.ENOENT, errno.ESTALE):
            return False
        raise


def _last_saved(path: PathLike) -> int | None:
    try:
        return os.stat(path).st_mtime_ns
    except OSError:
        return None


def _acquire(lock: Path, path: PathLike, patience: float) -> int:
    saved, since = _last_saved(path), time.monotonic()
    while True:
        descriptor, is_new = _open(lock)
        try:
            if _has_turn(descriptor, lock, path):
                return descriptor
        except BaseException as error:
            os.close(descriptor)
            if is_new and isinstance(error, Exception):  # locking fails on this disk, so nobody else holds it
                with suppress(OSError):
                    lock.unlink()
            raise
        os.close(descriptor)
        if saved != (saved := _last_saved(path)):  # the queue is moving
            since = time.monotonic()
        if time.monotonic() - since >= patience:
            raise TimeoutError(errno.ETIMEDOUT, "another program is changing it, and has not finished")
        time.sleep(RETRY_PAUSE)


@contextmanager
def locked(path: PathLike, patience: float | None = None) -> Iterator[None]:
    """Wait for the turn to change `path`. Raise TimeoutError if nobody saves it for `patience` seconds."""
    lock = _lock_file(path)
    with blamed_on(path):
        descriptor = _acquire(lock, path, PATIENCE if patience is None else patience)
    try:
        yield
    finally:
        _release(descriptor, lock)
