"""A glyph from a list of points or of strokes, where a stroke may also be [xs, ys]."""

import operator
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

from .._numbers import number
from .._source import Stroke
from ._points import MAX_COLUMN_ROWS, PointFault, read_columns, read_strokes
from ._values import CONTAINERS, MAX_POINT_VALUES, Record, describe, is_point


def each_stroke(items: list[Any], read: Callable[[Any], list[Stroke]]) -> list[Stroke]:
    strokes = []
    for index, item in enumerate(items):
        try:
            strokes += read(item)
        except ValueError as error:
            raise ValueError(f"stroke {index}{', ' if str(error).startswith('point') else ': '}{error}") from None
    return strokes


def may_be_columns(stroke: object) -> bool:
    return (
        isinstance(stroke, list)
        and 2 <= len(stroke) <= MAX_POINT_VALUES
        and all(isinstance(row, list) and len(row) == len(stroke[0]) for row in stroke)
        and not any(isinstance(value, CONTAINERS) for value in stroke[0][:1])
    )


def _without_blank_columns(stroke: Any) -> Any:
    """[xs, ys, []] is a stroke with no times."""
    is_short = isinstance(stroke, list) and 2 < len(stroke) <= MAX_POINT_VALUES
    return stroke[:2] if is_short and stroke[0] and all(column == [] for column in stroke[2:]) else stroke


def _read_as_points(record: Record, items: list[Any], is_one_stroke: bool) -> list[Stroke]:
    if items and is_point(items[0]):
        return read_strokes(items, record.doubt, is_one_stroke=is_one_stroke)
    parts = [item for item in items if isinstance(item, Record)]
    by_columns = any(part.as_points is None and part.as_columns for part in parts)

    def read(item: object) -> list[Stroke]:
        if isinstance(item, list):
            return read_strokes(item, record.doubt, is_one_stroke=True)
        if not isinstance(item, Record):
            raise ValueError(f"{describe(item)} is neither a point nor a list of points")
        if item.fault:
            raise ValueError(item.fault)
        record.doubts = item.doubts | record.doubts
        return item.as_columns if by_columns and item.as_columns else item.strokes

    return each_stroke(items, read)


def _as_number(value: Any) -> Any:
    return number(value) if isinstance(value, str) else value


def _rises(values: Iterable[Any]) -> bool:
    return all(type(a) in (int, float) and type(b) in (int, float) and a < b for a, b in pairwise(values))


def _has_times_or_pressures(stroke: list[list[Any]]) -> bool:
    thirds = [_as_number(point[2]) for point in stroke]
    return _rises(thirds) or all(type(value) not in (int, float) or 0 <= value <= 1 for value in thirds)


def _weigh(record: Record, strokes: list[Any], rows: int, width: int) -> None:
    """Choose between points and [xs, ys, ...], for strokes that are all `rows` lists of `width` numbers."""
    if width == 2:
        return
    like_points = all(map(_has_times_or_pressures, strokes))
    if rows == 2:
        record.prefers_columns, record.is_close_call = not like_points, like_points
    elif not like_points and _as_number(strokes[0][2][0]) == 0 and _rises(map(_as_number, strokes[0][2])):
        record.prefers_columns = record.is_close_call = True


def _read(record: Record, items: list[Any], is_one_stroke: bool) -> None:
    is_flat = bool(items) and is_point(items[0])
    strokes = [items] if is_flat else [item for item in items if item != []]
    trimmed = list(map(_without_blank_columns, strokes))
    if any(map(operator.is_not, trimmed, strokes)) and all(map(may_be_columns, trimmed)):
        record.as_columns = each_stroke(trimmed, lambda stroke: [read_columns(stroke, record.doubt)])
        record.prefers_columns = True
        return
    if not strokes or not all(map(may_be_columns, strokes)) or len(set(map(len, strokes))) > 1:
        record.as_points = _read_as_points(record, items, is_one_stroke)
        return
    rows, widths = len(strokes[0]), {len(stroke[0]) for stroke in strokes}
    width = max(widths)
    if len(widths) > 1 or not 2 <= width <= MAX_POINT_VALUES:
        record.as_columns = each_stroke(strokes, lambda stroke: [read_columns(stroke, record.doubt)])
        record.prefers_columns, record.is_close_call = True, rows > MAX_COLUMN_ROWS and len(widths) == 1
        return
    record.as_points = _read_as_points(record, items, is_one_stroke)
    if rows <= MAX_COLUMN_ROWS:
        try:
            record.as_columns = [read_columns(stroke, lambda *_: None) for stroke in strokes]
        except PointFault:
            return
        _weigh(record, strokes, rows, width)


def read_glyph(fields: dict[str, Any], items: list[Any], *, is_one_stroke: bool = False) -> Record:
    record = Record(fields, listed=1 if items and is_point(items[0]) else len(items))
    try:
        _read(record, items, is_one_stroke)
    except ValueError as error:
        record.fault = str(error)
    return record
