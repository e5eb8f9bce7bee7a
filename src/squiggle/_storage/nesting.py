"""How JSON text is nested, found without parsing it: the parser's own limit follows the size of the stack."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

MAX_DEPTH = 500  # the parser recurses, and Python 3.11 allows 1,000 calls in all
WINDOW = 2**18  # characters scanned at a time
STEPS = np.zeros(256, np.int8)
STEPS[list(b"[{")], STEPS[list(b"]}")] = 1, -1
IS_MARK = bytes(code in b'[]{}"' for code in range(256))


def brackets(text: str, start: int = 0) -> Iterator[tuple[NDArray[np.intp], NDArray[np.intp]]]:
    """For each window from `start`: the positions of its brackets outside strings, and the depth after each."""
    depth, in_string = 0, False
    while start < len(text):
        window = text[start : start + WINDOW].encode("ascii", "replace")  # a byte for each character
        if b"\\" in window:
            window = window.replace(b"\\\\", b"__").replace(b'\\"', b"__")
        marks = np.flatnonzero(np.frombuffer(window.translate(IS_MARK), np.bool_))
        steps = STEPS[np.frombuffer(window, np.uint8)[marks]]
        quoted = np.logical_xor.accumulate(steps == 0) ^ in_string
        outside = ~quoted & (steps != 0)
        depths = depth + np.cumsum(steps[outside], dtype=np.intp)
        yield start + marks[outside], depths
        depth = int(depths[-1]) if len(depths) else depth
        in_string = bool(quoted[-1]) if len(quoted) else in_string
        start += WINDOW + window.endswith(b"\\")  # past what it escapes


def too_deep_at(text: str) -> int | None:
    """The position of the first bracket that opens more than MAX_DEPTH levels, if there is one."""
    if text.count("[") + text.count("{") > MAX_DEPTH:
        for positions, depths in brackets(text):
            if (beyond := positions[depths > MAX_DEPTH]).size:
                return int(beyond[0])
    return None


def long_values(text: str, level: int, length: int) -> Iterator[tuple[int, int]]:
    """Where the stretches over `length` begin and end that have no bracket of the outer `level` levels inside."""
    start = 0
    for positions, depths in brackets(text) if len(text) > length else ():
        edges = np.r_[start, positions[depths <= level]]
        for index in np.flatnonzero(np.diff(edges) > length):
            yield int(edges[index]), int(edges[index + 1])
        start = int(edges[-1])
    if len(text) - start > length:
        yield start, len(text)
