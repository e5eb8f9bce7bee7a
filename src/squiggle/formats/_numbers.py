"""Coordinates as people write them, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Sequence

import numpy as np

from ._source import Source, Stroke, quoted

MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
SURELY_DECIMAL = {  # finds, among values one a line, one whose mark cannot separate thousands
    mark: re.compile(rf"^(?![^\S\n]*+{MAYBE_THOUSANDS.pattern}[^\S\n]*+$)[^\n{mark}]*+[{mark}]", re.MULTILINE)
    for mark in ".,"
}
GROUPED = re.compile(r"[-+]?\d{1,3}(?:[.,'\s]\d{3}){1,6}(?:[.,]\d+)?")
MINUS_SIGN = "\N{MINUS SIGN}"


def number(text: str) -> float | None:
    """What `text` spells, with either decimal mark, or None."""
    try:
        return None if "_" in text else float(text.replace(",", ".").replace(MINUS_SIGN, "-"))
    except ValueError:
        return None


class Coordinates:
    """Reads one file's coordinates, and keeps the evidence on whether 1,234 is about one or about a thousand."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._first: dict[str, tuple[int, str]] = {}  # for '.' and ',', the first line and value with it
        self._surely_decimal: set[str] = set()

    def read(self, text: str, axis: str, line: int) -> float:
        value = number(text)
        if value is None or not math.isfinite(value):
            raise self._source.fault(f"line {line}", _cause(text.strip(), axis))
        mark = "," if "," in text else "." if "." in text else None
        if mark and mark not in self._surely_decimal:
            self._first.setdefault(mark, (line, text))
            if not MAYBE_THOUSANDS.fullmatch(text.strip()):
                self._surely_decimal.add(mark)
        return value

    def is_settled(self, text: str) -> bool:
        """Whether `text` has no dot, or the file has already shown that its dots are decimal points."""
        return "." in self._surely_decimal or "." not in text

    def read_columns(self, xs: Sequence[str], ys: Sequence[str], lines: Sequence[int]) -> Stroke | None:
        """Many points at once, or None if some value is odd, and `read` must parse or refuse it."""
        cells = [*xs, *ys]
        text = "\n".join(cells)
        if "," in text:
            cells = text.replace(",", ".").split("\n")
        try:
            values = np.fromiter(map(float, cells), np.float64, len(cells))
        except ValueError:
            return None
        if "_" in text or not np.isfinite(values).all():
            return None
        for mark, surely_decimal in SURELY_DECIMAL.items():
            if mark in self._surely_decimal or mark not in text:
                continue
            if surely_decimal.search(text):
                self._surely_decimal.add(mark)
            elif mark not in self._first:
                rows = zip(lines, xs, ys, strict=True)
                self._first[mark] = next((line, cell) for line, *point in rows for cell in point if mark in cell)
        return values.reshape(2, -1).T.copy()

    def finish(self, *, comma_expected: bool = False) -> None:
        """Refuse or warn where a mark may have separated thousands. Semicolons make a decimal comma expected."""
        for mark, (line, text) in self._first.items():
            if mark in self._surely_decimal:
                continue
            other_is_decimal = bool(self._surely_decimal)
            cause = f"the {mark!r} in {quoted(text)} may be a decimal mark or separate thousands"
            if other_is_decimal or (mark == "," and not comma_expected):
                raise self._source.fault(f"line {line}", f"{cause}; use decimal points and no thousands separators")
            if comma_expected:
                self._source.doubt("decimal mark", f"line {line}", f"{cause}; it was read as a decimal mark")


def _cause(text: str, axis: str) -> str:
    if not text:
        return f"{axis} is missing"
    if GROUPED.fullmatch(text):
        return f"{axis} is {quoted(text)}; save the numbers without thousands separators"
    return f"{axis} is {quoted(text)}, not a finite number"
