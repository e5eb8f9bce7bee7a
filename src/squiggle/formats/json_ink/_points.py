"""One stroke's points: lists of numbers, columns of numbers, or objects with more fields than x and y."""

import math
from functools import lru_cache
from itertools import chain, islice
from typing import Any

import numpy as np

from ..._storage.decoding import MAX_POINTS, TOO_MANY_POINTS
from .._columns import ROLES, is_harmless, plain_name
from .._extras import Doubt, Extras
from .._numbers import number
from .._pen import Contact
from .._source import Stroke
from ._values import MAX_POINT_VALUES, as_text, describe

STROKE_ID_KEYS = (*ROLES["stroke"], "id")  # the $P recognizer's points name their stroke as ID
MAX_COLUMN_ROWS = 3  # xs, ys and times
MAX_FIELDS = 64  # that are examined in a point object, as each costs a pass over all the points


class PointFault(ValueError):
    def __init__(self, index: int, cause: str) -> None:
        super().__init__(f"point {index}: {cause}")
        self.index, self.cause = index, cause


def coordinate(value: object, axis: str) -> float:
    result = None
    if isinstance(value, str) and "," not in value:
        result = number(value)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        result = number(str(value))  # a huge integer becomes infinite, where float() would raise
    if result is None or not math.isfinite(result):
        raise ValueError(f"{axis} is {describe(value)}, not a finite number")
    return result


def _point(value: object) -> tuple[float, float]:
    if isinstance(value, dict) and "x" in value and "y" in value:
        return coordinate(value["x"], "x"), coordinate(value["y"], "y")
    if isinstance(value, list) and len(value) >= 2:
        return coordinate(value[0], "x"), coordinate(value[1], "y")
    raise ValueError("a point must be [x, y] or an object with x and y")


def _matrix(rows: list[Any]) -> Stroke | None:
    """The usual case at NumPy's speed: rows of finite numbers, all of one length."""
    if set(map(type, rows)) != {list} or not set(map(type, chain.from_iterable(rows))) <= {int, float}:
        return None
    try:
        values = np.array(rows, dtype=np.float64)
    except (ValueError, OverflowError):
        return None
    return values if np.isfinite(values).all() else None


def _first_two(values: Stroke, doubt: Doubt) -> Stroke:
    """Keep x and y. Warn of a further value that looks like a pen state or a stroke id, and not like a time."""
    if min(values.shape) > 2:
        rest = values[:, 2:]
        steps = np.diff(rest, axis=0)
        still = (steps == 0).sum(axis=0)
        counts = ((steps == 0) | (steps == 1)).all(axis=0) & (2 * still > len(steps))
        suspects = (((rest == 0) | (rest == 1)).all(axis=0) | counts) & (still < len(steps))
        if suspects.any():
            cause = f"value {suspects.argmax() + 2} of each point was ignored, though it may separate strokes"
            doubt("unknown value", f"{cause} or mark hovering; if it does, write a list for each stroke")
    return values[:, :2].copy()


def read_points(points: list[Any], doubt: Doubt) -> Stroke:
    if len(points) > MAX_POINTS:
        raise ValueError(TOO_MANY_POINTS)
    if 0 < len(points) <= MAX_COLUMN_ROWS and isinstance(points[0], list) and len(points[0]) > MAX_POINT_VALUES:
        raise PointFault(0, f"{len(points[0])} values look like a list of x, but no list of as many y follows")
    are_objects = set(map(type, points)) == {dict}
    values = _matrix([[point.get("x"), point.get("y")] for point in points] if are_objects else points)
    if values is not None and values.shape[1] >= 2:
        return _first_two(values, doubt)
    stroke = np.empty((len(points), 2))
    for index, point in enumerate(points):
        try:
            stroke[index] = _point(point)
        except ValueError as error:
            raise PointFault(index, str(error)) from None
    return stroke


def read_columns(columns: list[list[Any]], doubt: Doubt) -> Stroke:
    """From [xs, ys, ...], all of one length."""
    if (values := _matrix(columns)) is not None:
        return _first_two(values.T, doubt)
    return read_points([[x, y] for x, y in zip(*columns[:2], strict=True)], doubt)


def field_names(points: list[Any]) -> tuple[str, ...]:
    names = dict.fromkeys(chain.from_iterable(point for point in points if isinstance(point, dict)))
    return tuple(islice(names, MAX_FIELDS))


def cells(points: list[Any], name: str) -> list[str]:
    return [as_text(point.get(name)) if isinstance(point, dict) else "" for point in points]


@lru_cache(maxsize=64)
def extra_names(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for name in names if name not in ("x", "y") and not is_harmless(name))


def _stroke_starts(points: list[Any], name: str) -> list[int]:
    starts, last = [], None
    for index, cell in enumerate(cells(points, name)):
        if cell and cell != last:
            starts.append(index)
            last = cell
    return [] if name == "id" and len(starts) == len(points) else starts  # such an id only numbers the points


def read_strokes(points: list[Any], doubt: Doubt, *, is_one_stroke: bool) -> list[Stroke]:
    """A list of points, parted where their fields say so. `is_one_stroke` is whether the file presents it as one."""
    stroke = read_points(points, doubt)
    if not points or not isinstance(points[0], dict) or not (names := extra_names(field_names(points))):
        return [stroke]
    plain = {plain_name(name): name for name in names}
    id_name = next((plain[key] for key in STROKE_ID_KEYS if key in plain), None)
    starts = _stroke_starts(points, id_name) if id_name else []
    extras = Extras()
    extras.extend(len(points), {name: cells(points, name) for name in names if name != id_name})
    contact = extras.contact([0], is_one_stroke or bool(starts), doubt) or Contact.where(np.ones(len(points), bool))
    contact.begins[starts] = True
    return contact.strokes(stroke)
