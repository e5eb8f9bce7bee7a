"""Replacing a file's contents whole: a draft is written beside it, and then takes its name."""

import errno
import os
import secrets
import stat
import sys
import time
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeVar

from .._types import PathLike

Result = TypeVar("Result")

GZIP_ENDINGS = (".gz", ".svgz")
GZIP_CONTAINER = 16  # added to zlib's window size
WRITE_BITS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
OPEN_FILES = "/proc/self/fd"
# Windows refuses to replace a file while another program has it open, and to open one while it is being replaced.
SHARING_PATIENCE = 5.0 if sys.platform == "win32" else 0.0  # seconds, to outlast a reader or a virus scanner
RETRY_PAUSE = 0.01


def is_unsupported(error: OSError) -> bool:
    """Whether the disk has no such operation, as a network's may not. On macOS, ENOTSUP is not EOPNOTSUPP."""
    return error.errno in (errno.ENOTSUP, errno.EOPNOTSUPP, errno.ENOSYS, errno.EINVAL)


@contextmanager
def _where_supported() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if not is_unsupported(error):
            raise


def when_unshared(action: Callable[[], Result]) -> Result:
    """Do it, and try again for a while where a refusal may only mean that the file is in use."""
    deadline = time.monotonic() + SHARING_PATIENCE
    while True:
        try:
            return action()
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
        time.sleep(RETRY_PAUSE)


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


def packed_for(path: PathLike, chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Gzipped, if the name says so."""
    if not has_ending(path, GZIP_ENDINGS):
        yield from chunks
        return
    packer = zlib.compressobj(wbits=zlib.MAX_WBITS + GZIP_CONTAINER)
    yield from map(packer.compress, chunks)
    yield packer.flush()


def _inherit(descriptor: int, target: Path) -> None:
    """Take the old file's group, owner, access list and mode, each as far as this user and this disk allow."""
    if sys.platform != "win32" and target.exists():
        old = target.stat()
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.fchown(descriptor, owner, group)
        if sys.platform == "linux" and hasattr(os, "listxattr"):  # a Python built for musl may lack it
            with suppress(OSError):
                for name in os.listxattr(target):
                    with suppress(OSError):
                        os.setxattr(descriptor, name, os.getxattr(target, name))
        with suppress(PermissionError), _where_supported():
            os.fchmod(descriptor, stat.S_IMODE(old.st_mode))


def _fill(file: BinaryIO, target: Path, chunks: Iterable[bytes]) -> None:
    _inherit(file.fileno(), target)
    file.writelines(chunks)
    file.flush()
    with _where_supported():
        os.fsync(file.fileno())


def _nameless_file(folder: Path) -> BinaryIO | None:
    """A file that goes with its process, however that ends, if this system and this disk have such files."""
    if sys.platform == "linux" and os.path.isdir(OPEN_FILES):
        with suppress(OSError, AttributeError):
            return open(os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o666), "r+b")
    return None


def _write_draft(draft: Path, target: Path, chunks: Iterable[bytes]) -> None:
    if nameless := _nameless_file(draft.parent):
        with nameless:
            _fill(nameless, target, chunks)
            try:
                # The descriptor is not used, but without one Python would not follow the link.
                return os.link(f"{OPEN_FILES}/{nameless.fileno()}", draft, src_dir_fd=nameless.fileno())
            except OSError:  # a sandbox may forbid links
                nameless.seek(0)
                chunks = [nameless.read()]
    with open(draft, "xb") as file:
        _fill(file, target, chunks)


def write_atomically(path: PathLike, chunks: Iterable[bytes]) -> None:
    """Whatever happens, `path` holds all of the old contents or all of the new. A link is written through."""
    check_replaceable(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".squiggle-{secrets.token_hex(6)}.tmp")
    with blamed_on(path):
        try:
            _write_draft(draft, target, chunks)
            when_unshared(lambda: os.replace(draft, target))
        except BaseException:
            with suppress(OSError):
                draft.unlink()
            raise
