"""Replacing a file's contents whole: a draft is written beside it, and then takes its name."""

import errno
import gzip
import os
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from .._types import PathLike

Result = TypeVar("Result")

GZIP_ENDINGS = (".gz", ".svgz")
WRITE_BITS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
UNSUPPORTED = (errno.ENOTSUP, errno.EOPNOTSUPP, errno.ENOSYS, errno.EINVAL)  # a network share may lack an operation
# Windows refuses to replace a file while another program has it open, and to open one while it is being replaced.
SHARING_PATIENCE = 5.0 if sys.platform == "win32" else 0.0  # seconds, to outlast a reader or a virus scanner


def when_unshared(action: Callable[[], Result]) -> Result:
    """Do it, and try again for a while where a refusal may only mean that the file is in use."""
    deadline = time.monotonic() + SHARING_PATIENCE
    while True:
        try:
            return action()
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
        time.sleep(0.01)


@contextmanager
def blamed_on(path: PathLike) -> Iterator[None]:
    """Errors name the caller's file, and not a hidden one beside it."""
    try:
        yield
    except OSError as error:
        if not error.errno:
            raise
        raise type(error)(error.errno, error.strerror, os.fspath(path)) from None


def check_replaceable(path: PathLike) -> None:
    """A rename asks only the folder's permission, and root needs none, so the file's own is checked here."""
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        return
    if not stat.S_ISREG(mode):
        raise ValueError(f"{path}: not a regular file")
    if not (mode & WRITE_BITS and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "the file is read-only", os.fspath(path))


def has_ending(path: PathLike, endings: tuple[str, ...]) -> bool:
    """Whether its name has, or that of the file that it links to."""
    return any(os.fsdecode(name).lower().endswith(endings) for name in (path, os.path.realpath(path)))


def _inherit(descriptor: int, target: Path) -> None:
    """Take the old file's group, owner and mode, each as far as this user and this disk allow."""
    if sys.platform != "win32" and target.exists():
        old = target.stat()
        with suppress(OSError):
            os.fchown(descriptor, old.st_uid if os.geteuid() == 0 else -1, old.st_gid)
        with suppress(OSError):
            os.fchmod(descriptor, stat.S_IMODE(old.st_mode))


def write_atomically(path: PathLike, data: bytes | bytearray) -> None:
    """Whatever happens, `path` holds all of the old contents or all of the new. A link is written through.

    The data is gzipped if the name says so.
    """
    check_replaceable(path)
    if has_ending(path, GZIP_ENDINGS):
        data = gzip.compress(data, compresslevel=6, mtime=0)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".squiggle-{os.urandom(6).hex()}.tmp")
    with blamed_on(path):
        try:
            with open(draft, "xb") as file:
                _inherit(file.fileno(), target)
                file.write(data)
                file.flush()
                try:
                    os.fsync(file.fileno())
                except OSError as error:
                    if error.errno not in UNSUPPORTED:
                        raise
            when_unshared(lambda: os.replace(draft, target))
        finally:
            draft.unlink(missing_ok=True)
