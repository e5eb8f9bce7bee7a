"""An Excalidraw board, saved or copied: its freehand strokes and lines are one glyph."""

import math
from typing import Any

import numpy as np

from ..._storage.decoding import MAX_POINTS, TOO_MANY_POINTS
from .._source import CURVE_POINTS, Stroke, quoted
from ._points import coordinate
from ._values import Record

BOARD_TYPES = ("excalidraw", "excalidraw/clipboard")
INK_TYPES = ("freedraw", "draw", "line")  # "draw" is the older name
NO_INK_TYPES = ("text", "image", "frame", "magicframe", "embeddable", "iframe", "selection")


def _fields(element: object) -> dict[str, Any]:
    return element.fields if isinstance(element, Record) else element if isinstance(element, dict) else {}


def is_board(fields: dict[str, Any]) -> bool:
    return fields.get("type") in BOARD_TYPES and isinstance(fields.get("elements"), list)


def _is_unseen(fields: dict[str, Any]) -> bool:
    is_clear = fields.get("strokecolor") == fields.get("backgroundcolor", "transparent") == "transparent"
    return bool(fields.get("isdeleted")) or fields.get("opacity") == 0 or is_clear


def _is_curved(fields: dict[str, Any]) -> bool:
    """A curved line has a roundness, or in older boards a strokeSharpness."""
    return fields["type"] != "freedraw" and bool(fields.get("roundness") or fields.get("strokesharpness") == "round")


def _spline(points: Stroke) -> Stroke:
    """As Excalidraw draws it: Catmull-Rom's, with the first point and the last each taken twice."""
    padded = np.concatenate([points[:1], points, points[-1:]])
    slopes = (padded[2:] - padded[:-2]) / 2
    t = np.arange(CURVE_POINTS)[:, None, None] / CURVE_POINTS
    spans = (
        points[:-1]
        + t * t * (3 - 2 * t) * np.diff(points, axis=0)
        + t * (1 - t) * ((1 - t) * slopes[:-1] - t * slopes[1:])
    )
    return np.concatenate([spans.transpose(1, 0, 2).reshape(-1, 2), points[-1:]])


def _placed(element: object, room: int) -> list[Stroke]:
    """Points are offsets from the element's x and y, and its angle turns them about the middle of their box.

    `room` is the number of points that the glyph may still gain.
    """
    if not isinstance(element, Record) or element.fault:
        raise ValueError(element.fault if isinstance(element, Record) else 'no "points" list')
    origin = [coordinate(element.fields.get(axis), axis) for axis in "xy"]
    angle = coordinate(element.fields.get("angle") or 0, "angle")
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    strokes = []
    for points in filter(len, element.strokes):
        with np.errstate(all="ignore"):
            if len(points) > 2 and _is_curved(element.fields):
                if CURVE_POINTS * (len(points) - 1) > room:
                    raise ValueError(TOO_MANY_POINTS)
                points = _spline(points)
            room -= len(points)
            middle = (points.min(axis=0) + points.max(axis=0)) / 2
            strokes.append(origin + ((points - middle) @ turn + middle if angle else points))
    return strokes


def read_board(fields: dict[str, Any]) -> Record:
    strokes: list[Stroke] = []
    board = Record({key: value for key, value in fields.items() if key != "elements"}, strokes)
    left_out: dict[str, None] = {}
    room = MAX_POINTS
    for index, element in enumerate(fields["elements"]):
        kind = _fields(element).get("type")
        if _is_unseen(_fields(element)) or kind in NO_INK_TYPES:
            continue
        if kind not in INK_TYPES:
            left_out[quoted(kind)] = None
            continue
        try:
            strokes += (placed := _placed(element, room))
            room -= sum(map(len, placed))
        except ValueError as error:
            return Record({}, fault=f"element {index}: {error}")
    if not strokes:
        return Record({}, fault="the Excalidraw board has no freehand stroke or line", is_blank=True)
    if not all(np.isfinite(stroke).all() for stroke in strokes):
        return Record({}, fault="a coordinate is not a finite number")
    if left_out:
        board.doubt("shapes", f"only freehand strokes and lines were read, and no {', '.join([*left_out][:8])}")
    return board
