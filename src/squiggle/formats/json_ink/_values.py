"""Parsed JSON values, and what kind of ink each may be."""

import json
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from .._columns import find_roles
from .._numbers import number
from .._source import Source, Stroke, quoted, tidy

INK_KEYS = frozenset({"strokes", "points", "glyph"})
MAX_POINT_VALUES = 8  # x, y, time, pressure, tilts: a few rows that are longer than this are columns, not points


@dataclass(slots=True)
class Record:
    """An object with ink, turned into arrays as soon as it is parsed, since lists of floats take far more memory.

    Short strokes may be lists of points or [xs, ys]. Such ink is held both ways, for the rest of the file to settle.
    """

    fields: dict[str, Any]
    as_points: list[Stroke] | None = None
    as_columns: list[Stroke] | None = None
    prefers_columns: bool = False
    is_close_call: bool = False
    fault: str | None = None  # an error, which is raised once the record's place in the file is known
    doubts: dict[str, str] = field(default_factory=dict)
    is_blank: bool = False  # true for an empty board, which is not ink but is not damaged either
    is_stroke: bool = False  # true if it is one stroke, so that a list of such records is one glyph
    listed: int = 0  # how many strokes the file lists, before empty ones are dropped and others are split
    indices: list[int] | None = None  # where its "strokes" are whole numbers, as for a glyph of a page

    @property
    def strokes(self) -> list[Stroke]:
        return (self.as_columns if self.prefers_columns else self.as_points) or []

    def doubt(self, kind: str, cause: str) -> None:
        self.doubts.setdefault(kind, cause)


CONTAINERS = (list, dict, Record)


def describe(value: object) -> str:
    if isinstance(value, CONTAINERS):
        return "a list" if isinstance(value, list) else "an object"
    return quoted(value) if isinstance(value, str) else json.dumps(value)[:20]


def as_text(value: object) -> str:
    """A value as a table's cell would hold it."""
    if isinstance(value, str):
        return value
    if isinstance(value, float) and value.is_integer():  # as pandas writes whole numbers beside a missing one
        value = int(value)
    if type(value) is int:
        return str(value)
    return "" if value is None or isinstance(value, CONTAINERS) or value != value else json.dumps(value)


def as_tag(text: str) -> str | None:
    return tidy(text) or text or None  # a space may be a glyph's name


@lru_cache(maxsize=64)
def keys_of_roles(keys: tuple[str, ...]) -> dict[str, str]:
    return {role: keys[position] for role, position in find_roles(keys).items()}


def tag(fields: dict[str, Any], role: str, place: str, source: Source) -> str | None:
    key = keys_of_roles(tuple(fields)).get(role)
    value = None if key is None else fields[key]
    if isinstance(value, CONTAINERS):
        raise source.fault(place, f"{quoted(key)} is {describe(value)}, not text")
    return as_tag(as_text(value))


def is_point(value: object) -> bool:
    if isinstance(value, dict):
        return "x" in value or "y" in value
    return isinstance(value, list) and bool(value) and not isinstance(value[0], CONTAINERS)


def point_depth(value: object) -> int | None:
    """How many lists lie around the first point, or None if this is no ink."""
    depth = 0
    while isinstance(value, list) and value and not is_point(value):
        value, depth = next((item for item in value if item != []), None), depth + 1
    if isinstance(value, list) and value and isinstance(value[0], str) and number(value[0]) is None:
        return None
    return depth if is_point(value) else None


def has_records(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(item, Record) for item in value)


def are_strokes(items: object) -> bool:
    return isinstance(items, list) and bool(items) and all(isinstance(i, Record) and i.is_stroke for i in items)
