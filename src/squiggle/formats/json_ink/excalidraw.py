"""An Excalidraw board, saved or copied: its freehand strokes and lines are one glyph."""

import math
from typing import Any

import numpy as np

from .._source import Stroke, quoted
from ._points import coordinate
from ._values import Record

BOARD_TYPES = ("excalidraw", "excalidraw/clipboard")
INK_TYPES = ("freedraw", "draw", "line")  # "draw" is the older name
NO_INK_TYPES = ("text", "image", "frame", "magicframe", "embeddable", "iframe", "selection")


def _fields(element: object) -> dict[str, Any]:
    return element.fields if isinstance(element, Record) else element if isinstance(element, dict) else {}


def is_board(fields: dict[str, Any]) -> bool:
    return fields.get("type") in BOARD_TYPES and isinstance(fields.get("elements"), list)


def are_elements(items: list[Any]) -> bool:
    return all(_fields(item).keys() >= {"type", "x", "y"} for item in items)


def _placed(element: object) -> list[Stroke]:
    """Points are offsets from the element's x and y, and its angle turns them about the middle of their box."""
    if not isinstance(element, Record) or element.fault:
        raise ValueError(element.fault if isinstance(element, Record) else 'no "points" list')
    origin = [coordinate(element.fields.get(axis), axis) for axis in "xy"]
    angle = coordinate(element.fields.get("angle") or 0, "angle")
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    strokes = []
    for points in filter(len, element.strokes):
        with np.errstate(all="ignore"):
            middle = (points.min(axis=0) + points.max(axis=0)) / 2
            strokes.append(origin + ((points - middle) @ turn + middle if angle else points))
    return strokes


def read_board(fields: dict[str, Any]) -> Record:
    strokes: list[Stroke] = []
    board = Record({key: value for key, value in fields.items() if key != "elements"}, strokes)
    left_out: dict[str, None] = {}
    for index, element in enumerate(fields["elements"]):
        kind = _fields(element).get("type")
        if _fields(element).get("isdeleted") or kind in NO_INK_TYPES:
            continue
        if kind not in INK_TYPES:
            left_out[quoted(kind)] = None
            continue
        try:
            strokes += _placed(element)
        except ValueError as error:
            return Record({}, fault=f"element {index}: {error}")
    if not strokes:
        return Record({}, fault="the Excalidraw board has no freehand stroke or line", is_blank=True)
    if not all(np.isfinite(stroke).all() for stroke in strokes):
        return Record({}, fault="a coordinate is not a finite number")
    if left_out:
        board.doubt("shapes", f"only freehand strokes and lines were read, and no {', '.join([*left_out][:8])}")
    return board
