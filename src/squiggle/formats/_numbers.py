"""Coordinates as people write them, with a decimal point or a decimal comma."""

import math
import re

from ._source import Source, quoted

MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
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
        self._first: dict[str, tuple[int, str]] = {}  # each mark's first line and value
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
