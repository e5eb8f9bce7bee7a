"""Quick, Draw!: a word, and a drawing whose strokes are [xs, ys] if simplified and [xs, ys, times] if raw."""

import csv
import json
import re
from itertools import islice
from typing import Any, NamedTuple

from ..._storage.decoding import MAX_POINTS, TOO_MANY_POINTS
from .._source import Source, Stroke, tidy
from ._glyph import each_stroke, may_be_columns
from ._points import MAX_COLUMN_ROWS, read_columns
from ._values import Record

HEAD_LINES, HEAD_CHARACTERS = 100, 2**14  # searched for a table's header
LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n|\Z)")


def is_drawing(fields: dict[str, Any]) -> bool:
    drawing = fields.get("drawing")
    is_list = isinstance(drawing, list) or (isinstance(drawing, str) and drawing.lstrip().startswith("["))
    return is_list and ("word" in fields or "key_id" in fields)


def _parsed(drawing: str) -> Any:
    if drawing.count(",") > MAX_COLUMN_ROWS * MAX_POINTS:
        raise ValueError(TOO_MANY_POINTS)
    try:
        if isinstance(strokes := json.loads(drawing), list):
            return strokes
    except (ValueError, RecursionError):
        pass
    raise ValueError("the drawing is not a JSON list, or is cut short")


def read_drawing(fields: dict[str, Any]) -> Record:
    drawing = fields.pop("drawing")
    record = Record({"label": fields.get("word")} | fields, prefers_columns=True)

    def read(stroke: Any) -> list[Stroke]:
        if not may_be_columns(stroke):
            raise ValueError("a stroke of a Quick, Draw! drawing must be [xs, ys] or [xs, ys, times], of one length")
        return [read_columns(stroke[:2], record.doubt)]

    try:
        record.as_columns = each_stroke(_parsed(drawing) if isinstance(drawing, str) else drawing, read)
    except ValueError as error:
        record.fault = str(error)
    return record


class Header(NamedTuple):
    line: int  # from 1
    delimiter: str


def find_header(text: str) -> Header | None:
    """None unless this is the data set saved as a table, with a drawing in each row."""
    for line, content in enumerate(islice(LINE.finditer(text, 0, HEAD_CHARACTERS), HEAD_LINES), 1):
        for delimiter in "\t;," if "drawing" in content[0].lower() else "":
            names = {cell.strip(' "\r\n') for cell in content[0].lower().split(delimiter)}
            if "drawing" in names and not names.isdisjoint(("word", "key_id")):
                return Header(line, delimiter)
    return None


def read_table(text: str, header: Header, source: Source) -> None:
    lines = ("" if line < header.line else content[0] for line, content in enumerate(LINE.finditer(text), 1))
    rows = csv.reader(lines, delimiter=header.delimiter, skipinitialspace=True)
    names: list[str] = []
    done = 0
    try:
        for cells in rows:
            place, row = f"line {rows.line_num}", [cell.strip().lower() for cell in cells]
            source.advance(done := done + sum(map(len, cells)), len(text))
            names = names or (row if any(row) else [])
            if not any(row) or row == names:
                continue
            if len(cells) < len(names) or any(row[len(names) :]):
                raise source.fault(place, f"{len(cells)} cells, where the header has {len(names)}")
            fields = {"drawing": ""} | dict(zip(names, cells, strict=False))
            record = read_drawing(fields)
            if record.fault:
                raise source.fault(place, record.fault)
            source.add(place, record.strokes, tidy(record.fields["label"]), None)
    except csv.Error as error:
        raise source.fault(f"line {rows.line_num}", f"a quote is not closed, or a cell is too long ({error})") from None
    if not source.samples:
        raise source.fault(f"line {header.line}", "the header has no rows under it")
