"""The standard streams, any of which may be closed, full or without a reader."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from .._storage.saving import blamed_on


def prepare() -> None:
    """Put the null device in place of each closed stream, so that no library file gets its descriptor.

    Input is opened for writing and output for reading, so that using either still fails.
    """
    for name, access, mode in (("stdin", os.O_WRONLY, "r"), ("stdout", os.O_RDONLY, "w"), ("stderr", os.O_WRONLY, "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, access), mode, errors="backslashreplace", closefd=False))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def _abandon(stream: TextIO) -> None:
    """Discard what the stream has buffered, or Python would complain as it exits."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


@contextmanager
def writing_output() -> Iterator[None]:
    try:
        with blamed_on("standard output"):
            yield
    except OSError:
        _abandon(sys.stdout)
        raise


def flush_output() -> None:
    with writing_output():
        sys.stdout.flush()


def tell(text: str) -> None:
    """Write to standard error. If that fails, there is nobody left to tell."""
    try:
        print(text, end="", file=sys.stderr, flush=True)
    except OSError:
        _abandon(sys.stderr)
