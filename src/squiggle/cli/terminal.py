"""Lines, tables and progress. A user's text goes through `printable`, so it cannot act on the terminal."""

import sys
import time
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from .._printable import counted as counted
from .._printable import printable
from .streams import flush_output, tell, writing_output

PATIENCE, REFRESH = 1.0, 0.1  # seconds before progress is shown, and between its updates
WIDEST_COLUMN = 60  # a longer cell overflows, so that it does not widen every row
CLEAR_LINE = "\r" + " " * 79 + "\r"


def say(text: str = "") -> None:
    with writing_output():
        print(printable(text))


def note(text: str) -> None:
    tell(f"{CLEAR_LINE * sys.stderr.isatty()}squiggle: {printable(text)}\n")


def explained(error: Exception) -> str:
    return f"{error.filename}: {error.strerror}" if isinstance(error, OSError) and error.filename else str(error)


def confirm(text: str) -> None:
    """Say that a file was changed. Failing to say so is no failure, or a script might make the change twice."""
    try:
        say(text)
        flush_output()
    except OSError:
        note(text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in spacing)


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """A heading that starts with ">" aligns its column to the right."""
    cells = [[title.lstrip(">") for title in header], *([printable(str(cell)) for cell in row] for row in rows)]
    widths = [min(max(map(_width, column)), WIDEST_COLUMN) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (
            " " * (width - _width(cell)) + cell if title.startswith(">") else cell + " " * (width - _width(cell))
            for title, cell, width in zip(header, row, widths, strict=True)
        )
        say("  ".join(padded).rstrip())


@contextmanager
def progress(doing: str) -> Iterator[Callable[[float], None]]:
    """Yield a function that takes the fraction done. Only slow work on a terminal shows anything."""
    due, shown = time.monotonic() + PATIENCE, False

    def report(done: float) -> None:
        nonlocal due, shown
        if time.monotonic() >= due and sys.stderr.isatty():
            due, shown = time.monotonic() + REFRESH, True
            tell(f"\r{doing} [{'#' * round(30 * done):<30}] {done:4.0%}")

    try:
        yield report
    finally:
        if shown:
            tell(CLEAR_LINE)
