"""An object with a list for x and a list for y, as MyScript writes a stroke."""

from typing import Any

from ..._storage.decoding import MAX_POINTS, TOO_MANY_POINTS
from .._source import Stroke
from ._points import MAX_FIELDS, extra_names, read_columns, read_strokes
from ._values import Record, keys_of_roles


def has_columns(fields: dict[str, Any]) -> bool:
    return isinstance(fields.get("x"), list) and isinstance(fields.get("y"), list)


def _strokes(columns: dict[str, list[Any]], record: Record) -> list[Stroke]:
    xs, ys = columns["x"], columns["y"]
    if len(xs) != len(ys):
        raise ValueError(f"x has {len(xs):,} values, and y has {len(ys):,}")
    if len(xs) > MAX_POINTS:
        raise ValueError(TOO_MANY_POINTS)
    extras = extra_names(tuple(name for name, values in columns.items() if len(values) == len(xs))[:MAX_FIELDS])
    if not extras:
        return [read_columns([xs, ys], record.doubt)]
    names = ("x", "y", *extras)  # other lists may part strokes or mark hovering, as a point's fields do
    points = [dict(zip(names, row, strict=True)) for row in zip(*(columns[name] for name in names), strict=True)]
    return read_strokes(points, record.doubt, is_one_stroke=record.is_stroke)


def read_object(fields: dict[str, Any]) -> Record:
    """An object with a label is a glyph, and one without is a stroke."""
    roles = keys_of_roles(tuple(fields))
    tags = (roles.get("label"), roles.get("writer"))
    columns = {name: values for name, values in fields.items() if isinstance(values, list) and name not in tags}
    record = Record({name: fields[name] for name in fields if name not in columns}, is_stroke="label" not in roles)
    try:
        record.as_points = _strokes(columns, record)
    except ValueError as error:
        record.fault = str(error)
    return record
