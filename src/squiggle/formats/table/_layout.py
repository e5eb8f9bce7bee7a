"""A table's delimiter, its header if it has one, and the title above."""

import csv
import re
from dataclasses import dataclass
from itertools import islice, pairwise

from .._columns import find_roles, plain_name
from .._numbers import number
from .._source import Source, quoted

SPACES = " "
DELIMITERS = ("\t", ";", ",", "|", SPACES)  # the comma comes late, as it may be a decimal mark
LINE = re.compile(r"[^\r\n]++(?:\r\n?|\n)?|\r\n?|\n")
SPACED_DECIMAL_COMMAS = re.compile(r" *+(?:-?\d++(?:,\d++)? ++)+-?\d++(?:,\d++)?\s*+")
COMMENT = "# "  # with its space: "#" may be a label, and "#DIV/0!" is a damaged number
MAX_TITLE_LINES = 3
HEAD_LINES = 100  # searched for the header
HEAD_CHARACTERS = 2**22
HEAD_LINE_CHARACTERS = 10_000
ADVICE = 'add a header such as "label,x,y"'


@dataclass(frozen=True)
class Layout:
    delimiter: str
    columns: dict[str, int]
    first_row: list[str]
    line: int  # of the first row, from 1
    has_header: bool

    def holds_point(self, cells: list[str]) -> bool:
        positions = self.columns["x"], self.columns["y"]
        return all(position < len(cells) and number(cells[position]) is not None for position in positions)


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line.strip() if delimiter == SPACES else line], delimiter=delimiter, skipinitialspace=True))


def _numeric(cells: list[str]) -> list[int]:
    return [position for position, cell in enumerate(cells) if number(cell) is not None]


def _as_header(text: str, line: int) -> Layout | None:
    for delimiter in DELIMITERS:
        cells = _cells(text.lstrip("# ") if delimiter == SPACES else text, delimiter)
        columns = find_roles(cells)
        if "x" in columns and "y" in columns:
            return Layout(delimiter, columns, cells, line, has_header=True)
    return None


def _as_data(text: str, line: int) -> Layout | None:
    """A row of numbers, with at most one text: the label."""
    for delimiter in (SPACES,) if SPACED_DECIMAL_COMMAS.fullmatch(text) else DELIMITERS:
        cells = _cells(text, delimiter)
        numeric = _numeric(cells)
        words = [position for position, cell in enumerate(cells) if cell.strip() and number(cell) is None]
        if len(numeric) >= 2 and len(words) <= 1:
            columns = {"x": numeric[0], "y": numeric[1]} | ({"label": words[0]} if words else {})
            return Layout(delimiter, columns, cells, line, has_header=False)
    return None


def _head(text: str) -> dict[int, str]:
    head = (match[0][:HEAD_LINE_CHARACTERS] for match in islice(LINE.finditer(text, 0, HEAD_CHARACTERS), HEAD_LINES))
    return {line: content for line, content in enumerate(head, 1) if content.strip()}


def has_header(text: str) -> bool:
    """Whether a line near the top names x and y, and the next has numbers under them."""
    for (line, content), (_, below) in pairwise(_head(text).items()):
        if (header := _as_header(content, line)) and header.holds_point(_cells(below, header.delimiter)):
            return True
    return False


def _check_titles(above: dict[int, str], data: Layout, source: Source) -> None:
    """Above rows with no header, only comments and a short title may be passed over."""
    titles = {line: content.strip() for line, content in above.items() if not content.startswith(COMMENT)}
    for line, title in titles.items():
        cells = [cell for cell in _cells(title, data.delimiter) if cell.strip()]
        cause = f"{quoted(title)} is not a point, a title, or a header that names x and y"
        if len(titles) > MAX_TITLE_LINES or (len(cells) > 1 and not _numeric(cells)):
            raise source.not_ink(f"line {line}", cause)
        if _numeric(cells):
            raise source.fault(f"line {line}", cause)
        source.doubt("title", f"line {line}", f"{quoted(title)} was taken for a title")


def _refuse_twin_columns(layout: Layout, source: Source) -> None:
    names = [plain_name(cell) for cell in layout.first_row]
    for position in layout.columns.values():
        if names.count(names[position]) > 1:
            raise source.fault(f"line {layout.line}", f"two columns are named {quoted(names[position])}; rename one")


def find_layout(text: str, source: Source) -> Layout:
    lines = _head(text)
    header = data = None
    for line, content in lines.items():
        if header and header.holds_point(_cells(content, header.delimiter)):
            break
        if candidate := _as_header(content, line):
            header = candidate
        elif not data and not content.startswith(COMMENT):
            data = _as_data(content, line)
    else:
        if header and header.delimiter == SPACES:  # a sentence about x and y
            header = None
    if header:
        if data and data.line < header.line:
            source.doubt("above", f"line {data.line}", "these numbers are above the header, so they were not read")
        _refuse_twin_columns(header, source)
        return header
    if not data:
        cause = "not ink: neither JSON, XML, nor a table with columns for x and y"
        raise source.unknown(f"line {min(lines, default=1)}", cause)
    _check_titles({line: content for line, content in lines.items() if line < data.line}, data, source)
    if len(_numeric(data.first_row)) > 2:
        cause = f"with no header, the first two numbers were taken for x and y; if they are not, {ADVICE}"
        source.doubt("no header", f"line {data.line}", cause)
    return data
