"""JSON and JSON Lines: records with strokes, bare lists of points, and Squiggle's own library."""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, groupby
from typing import Any

import numpy as np

from .. import library
from ._numbers import number
from ._rows import ROLES, Rows, Tags, find_roles
from ._source import MAX_POINTS, TOO_MANY_POINTS, Source, Stroke, composed, quoted, tidy

INK_KEYS = ("strokes", "points", "glyph")
STROKE_ID_KEYS = (*ROLES["stroke"], "id")  # the $P recognizer's points name their stroke as ID
GAP = re.compile(r"[\s\ufeff]*+")
TRAILING_COMMA = re.compile(r",\s*[]}]")
SIGNS_OF_INK = re.compile(
    rf'''["'](?:strokes|points|glyph)["']\s*+:\s*+\[|["']x["']\s*+:|"{library.FORMAT}"|\A[\s\[]++[-\d]''', re.IGNORECASE
)
MAX_POINT_VALUES = 8  # x, y, time, pressure, tilts: a few rows that are longer than this are columns, not points
MAX_COLUMN_ROWS = 3
NO_INK = 'no "strokes" or "points" list'


@dataclass
class Record:
    """An object with ink, turned into arrays as soon as it is parsed, so that a file's points never pile up."""

    fields: dict[str, Any]
    strokes: list[Stroke] = field(default_factory=list)
    fault: str | None = None  # raised once the record's place is known


def _describe(value: object) -> str:
    if isinstance(value, list | dict | Record):
        return "a list" if isinstance(value, list) else "an object"
    return quoted(value) if isinstance(value, str) else json.dumps(value)[:20]


def _is_point(value: object) -> bool:
    if isinstance(value, dict):
        return "x" in value or "y" in value
    return isinstance(value, list) and bool(value) and not isinstance(value[0], list | dict | Record)


def _coordinate(value: object, axis: str) -> float:
    result = None
    if isinstance(value, str) and "," not in value:
        result = number(value)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        result = number(str(value))  # a huge integer becomes infinite, where float() would raise
    if result is None or not math.isfinite(result):
        raise ValueError(f"{axis} is {_describe(value)}, not a finite number")
    return result


def _point(value: object) -> tuple[float, float]:
    if isinstance(value, dict) and "x" in value and "y" in value:
        return _coordinate(value["x"], "x"), _coordinate(value["y"], "y")
    if isinstance(value, list) and len(value) >= 2:
        return _coordinate(value[0], "x"), _coordinate(value[1], "y")
    raise ValueError("a point must be [x, y] or an object with x and y")


def _plain_stroke(points: list[Any]) -> Stroke | None:
    """The usual case at NumPy's speed: rows of finite numbers, all of one length."""
    if set(map(type, points)) != {list} or not set(map(type, chain.from_iterable(points))) <= {int, float}:
        return None
    try:
        values = np.array(points, dtype=np.float64)
    except (ValueError, OverflowError):
        return None
    return values[:, :2].copy() if values.shape[1] >= 2 and np.isfinite(values).all() else None


def _stroke(points: list[Any]) -> Stroke:
    if len(points) > MAX_POINTS:
        raise ValueError(TOO_MANY_POINTS)
    if 0 < len(points) <= MAX_COLUMN_ROWS and isinstance(points[0], list) and len(points[0]) > MAX_POINT_VALUES:
        raise ValueError(f"point 0: {len(points[0])} values look like a list of x; write each point as [x, y]")
    if (plain := _plain_stroke(points)) is not None:
        return plain
    stroke = np.empty((len(points), 2))
    for index, point in enumerate(points):
        try:
            stroke[index] = _point(point)
        except ValueError as error:
            raise ValueError(f"point {index}: {error}") from None
    return stroke


def _split_by_id(points: list[Any], stroke: Stroke) -> list[Stroke]:
    key = next((key for key in STROKE_ID_KEYS if key in points[0]), None) if isinstance(points[0], dict) else None
    if key is None:
        return [stroke]
    ids = (_describe(point.get(key)) if isinstance(point, dict) else None for point in points)
    lengths = [sum(1 for _ in run) for _, run in groupby(ids)]
    if key == "id" and len(lengths) == len(points):  # it numbers the points
        return [stroke]
    return np.split(stroke, np.cumsum(lengths)[:-1])


def _strokes(items: list[Any]) -> list[Stroke]:
    """A glyph from a list of points or a list of strokes."""
    if items and _is_point(items[0]):
        return _split_by_id(items, _stroke(items))
    strokes = []
    for index, item in enumerate(items):
        try:
            if isinstance(item, Record) and item.fault:
                raise ValueError(item.fault)
            if not isinstance(item, Record | list):
                raise ValueError(f"{_describe(item)} is neither a point nor a list of points")
            strokes += item.strokes if isinstance(item, Record) else [_stroke(item)]
        except ValueError as error:
            raise ValueError(f"stroke {index}{', ' if str(error).startswith('point') else ': '}{error}") from None
    return strokes


def _record(fields: dict[str, Any], items: list[Any]) -> Record:
    try:
        return Record(fields, _strokes(items))
    except ValueError as error:
        return Record(fields, fault=str(error))


def _documents(text: str, source: Source) -> Iterator[tuple[int, Any]]:
    """Each top-level value, with the line on which it begins."""
    objects, parsed = text.count("{"), 0

    def convert(pairs: list[tuple[str, Any]]) -> Record | dict[str, Any]:
        nonlocal parsed
        parsed += 1
        source.advance(parsed, objects)
        fields = {key.strip().lower(): value for key, value in pairs}
        ink = [value for key, value in pairs if isinstance(value, list) and key.strip().lower() in INK_KEYS]
        if len(ink) > 1:
            return Record({}, fault='more than one "strokes" or "points" list; keep one')
        return _record({k: v for k, v in fields.items() if k not in INK_KEYS}, ink[0]) if ink else fields

    def skip_gap(position: int) -> int:
        gap = GAP.match(text, position)
        return gap.end() if gap else position

    decoder = json.JSONDecoder(object_pairs_hook=convert, strict=False)
    newline = "\n" if "\n" in text else "\r"
    counted, line, start = 0, 1, skip_gap(0)
    while start < len(text):
        line += text.count(newline, counted, start)
        try:
            document, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            line += text.count(newline, start, error.pos)
            place = f"line {line}, column {error.pos - text.rfind(newline, 0, error.pos)}"
            cause = "the JSON is cut short" if skip_gap(error.pos) == len(text) else f"not valid JSON ({error.msg})"
            comma = text.rfind(",", start, error.pos + 1)  # Python 3.13 points at it, and earlier ones after it
            if comma >= 0 and (match := TRAILING_COMMA.match(text, comma)) and match.end() > error.pos:
                cause = "JSON allows no comma before a closing bracket"
            raise (source.fault if SIGNS_OF_INK.search(text) else source.not_ink)(place, cause) from None
        except RecursionError:
            raise source.fault(f"line {line}", "the JSON is nested too deeply") from None
        except ValueError:
            raise source.fault(f"line {line}", "a number has too many digits") from None
        if not objects:
            source.advance(end, len(text))
        yield line, document
        counted, start = start, skip_gap(end)


@lru_cache(maxsize=64)
def _keys_of_roles(keys: tuple[str, ...]) -> dict[str, str]:
    return {role: keys[position] for role, position in find_roles(keys).items()}


def _text(fields: dict[str, Any], role: str, place: str, source: Source) -> str | None:
    key = _keys_of_roles(tuple(fields)).get(role)
    value = None if key is None else fields[key]
    if isinstance(value, list | dict | Record):
        raise source.fault(place, f"{quoted(key)} is {_describe(value)}, not text")
    if isinstance(value, str):
        return tidy(value) or value or None  # a space may be a glyph's name
    if isinstance(value, float) and value.is_integer():  # as pandas writes whole numbers beside a missing one
        value = int(value)
    return None if value is None or value != value else json.dumps(value)


def _add(item: object, place: str, source: Source, writer: str | None = None, *, verbatim: bool = False) -> None:
    record = _record({}, item) if isinstance(item, list) else item
    if not isinstance(record, Record):
        raise source.fault(place, NO_INK)
    if record.fault:
        raise source.fault(place, record.fault)
    name = record.fields.get("name")
    label = (
        composed(name) if verbatim and name and isinstance(name, str) else _text(record.fields, "label", place, source)
    )
    source.add(place, record.strokes, label, _text(record.fields, "writer", place, source) or writer)


def _add_rows(points: list[tuple[int, Any]], unit: str, source: Source) -> None:
    """Points that each carry their label, as a table does when it is saved as records."""
    rows = Rows(source, unit)
    for position, point in points:
        place, fields = f"{unit} {position}", point if isinstance(point, dict) else {}
        label, writer, glyph, stroke = (_text(fields, role, place, source) for role in Tags._fields[:4])
        rows.tag(position, Tags(label, writer, glyph, stroke))
        try:
            rows.values.extend(_point(point))
        except ValueError as error:
            raise source.fault(place, str(error)) from None
    rows.finish()


def _depth(value: object) -> int | None:
    """How many lists lie around the first point, or None if this is no ink."""
    depth = 0
    while isinstance(value, list) and value and not _is_point(value):
        value, depth = next((item for item in value if item != []), None), depth + 1
    if isinstance(value, list) and value and isinstance(value[0], str) and number(value[0]) is None:
        return None
    return depth if _is_point(value) else None


def _has_records(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(item, Record) for item in value)


def _holds_ink(document: object) -> bool:
    if isinstance(document, dict):
        return document.get("format") == library.FORMAT or any(map(_has_records, document.values()))
    return isinstance(document, Record) or _has_records(document) or bool(_depth(document))


def _add_collection(fields: dict[str, Any], place: str, source: Source) -> None:
    """An object with lists of records in it, such as a library."""
    if is_library := fields.get("format") == library.FORMAT:
        version, templates = fields.get("version"), fields.get("templates")
        if isinstance(version, int) and version > library.VERSION:
            raise source.fault(place, "the library is newer than this Squiggle reads: upgrade Squiggle")
        if templates == []:
            raise source.not_ink(place, "the library has no templates")
        if not _has_records(templates):
            raise source.fault(place, 'the library has no "templates" with "strokes"')
    writer = _text(fields, "writer", place, source)
    for key, items in fields.items():
        if _has_records(items):
            for index, item in enumerate(items):
                _add(item, f"{quoted(key)}, item {index}", source, writer, verbatim=is_library)


def _add_document(document: Any, place: str, source: Source) -> None:
    if not _holds_ink(document):
        raise source.fault(place, NO_INK)
    depth = _depth(document) or 0
    if isinstance(document, dict):
        _add_collection(document, place, source)
    elif _has_records(document) or depth > 2:
        for index, item in enumerate(document):
            _add(item, f"{place}, item {index}", source)
    elif depth == 1 and isinstance(document[0], dict) and find_roles(document[0]).keys() & {"label", "writer"}:
        _add_rows(list(enumerate(document)), f"{place}, point", source)
    else:
        _add(document, place, source)


def read(text: str, source: Source) -> None:
    documents = _documents(text, source)
    first_line, first = next(documents)
    if _holds_ink(first):
        for line, document in chain([(first_line, first)], documents):
            _add_document(document, f"line {line}", source)
        return
    rest = list(documents)
    if rest and _depth(first) == 0:
        _add_rows([(first_line, first), *rest], "line", source)
    elif any(_holds_ink(document) for _, document in rest):
        raise source.fault(f"line {first_line}", NO_INK)
    else:
        raise source.not_ink(f"line {first_line}", f"the JSON has {NO_INK}, and is no list of points")
