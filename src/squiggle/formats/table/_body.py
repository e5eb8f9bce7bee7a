"""The rows under the header, a block at a time: by columns if every row is complete, or else row by row."""

import csv
import math
import re
from collections.abc import Iterator, Sequence
from itertools import compress, islice

import numpy as np

from .._columns import TAG_ROLES, find_roles, is_harmless
from .._numbers import Coordinates
from .._rows import Block, Rows
from .._source import Source, Stroke, tidy
from ._layout import COMMENT, LINE, SPACES, Layout, find_layout
from ._regular import load_columns, split_columns

BLOCK_CHARACTERS = 2**17  # This spreads NumPy's overhead, and one odd row slows only its own block.
MAX_LINE_CHARACTERS = 2**20
NEWLINE = re.compile(r"\r\n?|\n")
TOTAL_WORDS = ("total", "totals", "sum", "grand total")


class _Body:
    def __init__(self, text: str, layout: Layout, source: Source) -> None:
        self._text = text
        self._layout = layout
        self._source = source
        self._coordinates = Coordinates(source)
        self._rows = Rows(source, "line", tidy)
        self._extras = {
            name.strip(): column
            for column, name in enumerate(layout.first_row)
            if layout.has_header and column not in layout.columns.values() and not is_harmless(name)
        }
        self._line = layout.line + layout.has_header  # the next to be read
        self._position = sum(len(line[0]) for line in islice(LINE.finditer(text), self._line - 1))
        self._table = 0
        self._last_row: tuple[int, list[str], float] | None = None  # its line, cells and y
        self._sum_of_y, self._count = 0.0, 0

    def _add(self, lines: Sequence[int], columns: list[Sequence[str]], points: Stroke) -> None:
        tags = {role: columns[column] for role, column in self._layout.columns.items() if role in TAG_ROLES}
        extras = {name: columns[column] for name, column in self._extras.items()}
        self._rows.extend(Block(lines, points, tags, extras, self._table))
        self._last_row = lines[-1], [column[-1] for column in columns], float(points[-1, 1])
        with np.errstate(over="ignore", invalid="ignore"):
            self._sum_of_y += float(points[:, 1].sum())
        self._count += len(points)

    def _regular(
        self, lines: list[str], numbers: Sequence[int], block: str
    ) -> tuple[list[Sequence[str]], Stroke] | None:
        layout, has_quotes = self._layout, '"' in block
        is_plain = layout.delimiter != SPACES and not (has_quotes and ' "' in block)
        if is_plain and self._coordinates.is_settled(block) and (loaded := load_columns(lines, layout)):
            return loaded
        if not (columns := split_columns(lines, layout, has_quotes=has_quotes)):
            return None
        points = self._coordinates.read_columns(columns[layout.columns["x"]], columns[layout.columns["y"]], numbers)
        return None if points is None else (columns, points)

    def _read_at_once(self, end: int) -> bool:
        """Read up to `end`, or do nothing unless each line is a point, a plain comment or an empty line."""
        if end - self._position > MAX_LINE_CHARACTERS:
            return False
        block = self._text[self._position : end]
        if "\r" in block:
            block = block.replace("\r\n", "\n").replace("\r", "\n")
        lines = block.removesuffix("\n").split("\n")
        next_line = self._line + len(lines)
        numbers: Sequence[int] = range(self._line, next_line)
        if COMMENT in block and '"' not in block:
            lines = ["" if line.startswith(COMMENT) and self._layout.delimiter not in line else line for line in lines]
        if (blank := self._layout.delimiter * (len(self._layout.first_row) - 1)) in lines:  # a spreadsheet's empty row
            lines = ["" if line == blank else line for line in lines]
        if not all(lines):
            numbers, lines = list(compress(numbers, lines)), list(filter(None, lines))
        if lines:
            if not (regular := self._regular(lines, numbers, block)):
                return False
            self._add(numbers, *regular)
        self._position, self._line = end, next_line
        return True

    def _records(self, end: int) -> Iterator[tuple[int, list[str]]]:
        """Each row that begins before `end`, with its line."""
        delimiter, pending = self._layout.delimiter, []

        def lines() -> Iterator[str]:
            for match in LINE.finditer(self._text, self._position):
                if match.end() - match.start() > MAX_LINE_CHARACTERS:
                    cause = f"over the limit of {MAX_LINE_CHARACTERS:,} characters a row"
                    raise self._source.fault(f"line {self._line}", cause)
                self._position = match.end()
                pending.append(match[0].lstrip(" ") if delimiter == SPACES else match[0])
                yield pending[-1]

        try:
            for cells in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
                if len(pending) > 1:  # a stray quote must not swallow the rows after it
                    next(csv.reader(pending, delimiter=delimiter, skipinitialspace=True, strict=True))
                    if any(delimiter in cell and ("\n" in cell or "\r" in cell) for cell in cells):
                        cause = "a quoted cell runs over several lines; check for a stray quotation mark"
                        self._source.doubt("quote", f"line {self._line}", cause)
                yield self._line, cells
                self._line += len(pending)
                pending.clear()
                if self._position >= end:
                    return
        except csv.Error as error:
            cause = f"a quote is not closed, or a cell is too long ({error})"
            raise self._source.fault(f"line {self._line}", cause) from None

    def _read_row_by_row(self, end: int) -> None:
        layout, read = self._layout, self._coordinates.read
        x, y, width = layout.columns["x"], layout.columns["y"], len(layout.first_row)
        needed = max(layout.columns.values()) + 1
        x_name = layout.first_row[x].strip() if layout.has_header else None
        kept: list[tuple[int, list[str], tuple[float, float]]] = []

        def flush() -> None:
            if kept:
                lines, rows, points = zip(*kept, strict=True)
                self._add(lines, list(zip(*rows, strict=True)), np.array(points))
                kept.clear()

        for line, cells in self._records(end):
            if not "".join(cells).strip():
                continue
            if layout.delimiter.join(cells[:2]).startswith(COMMENT) and not layout.holds_point(cells):
                continue
            if len(cells) != width:
                if len(cells) < needed or "".join(cells[width:]).strip():
                    cause = f"{len(cells)} cells, where line {layout.line} has {width}"
                    if len(cells) > width and layout.delimiter == ",":
                        cause += "; quote a label or a number that has a comma in it"
                    raise self._source.fault(f"line {line}", cause)
                cells = cells[:width] + [""] * (width - len(cells))
            if cells[x].strip(" \ufeff") == x_name and find_roles(cells) == layout.columns:
                flush()
                self._table += 1  # files joined end to end
            else:
                kept.append((line, cells, (read(cells[x], "x", line), read(cells[y], "y", line))))
        flush()

    def read(self) -> None:
        while self._position < len(self._text):
            self._source.advance(self._position, len(self._text))
            newline = NEWLINE.search(self._text, self._position + BLOCK_CHARACTERS)
            end = newline.end() if newline else len(self._text)
            if not self._read_at_once(end):
                self._read_row_by_row(end)
        if not self._last_row:
            raise self._source.fault(f"line {self._layout.line}", "the header has no rows under it")
        line, cells, y = self._last_row
        named_total = self._count > 1 and any(cell.strip(" :").casefold() in TOTAL_WORDS for cell in cells)
        if named_total and math.isclose(self._sum_of_y - y, y, rel_tol=1e-3):
            raise self._source.fault(f"line {line}", "a row of totals is not a point; remove it")
        self._coordinates.finish(comma_expected=self._layout.delimiter == ";")
        self._rows.finish()


def read(text: str, source: Source) -> None:
    _Body(text, find_layout(text, source), source).read()
