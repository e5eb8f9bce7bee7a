"""A notebook of Xournal++ (.xopp) or Xournal (.xoj): the strokes on each page are one glyph."""

from collections.abc import Iterator

import numpy as np

from ._numbers import Coordinates
from ._source import Source, Stroke
from ._xml import End, Event, Start


def _text(events: Iterator[Event], place: str, points: int, source: Source) -> str:
    """Of the stroke that has just begun, on a page that has `points` so far."""
    parts, values = [], 0
    for event in events:
        if isinstance(event, str):
            parts.append(event)
            values += max(0, len(event.split()) - 1)  # a number may go on in the next part
            source.check_size(points + values // 2, place)
        elif isinstance(event, End):
            break
        else:
            raise source.fault(f"line {event.line}", "a stroke may hold only numbers")
    return "".join(parts)


def _points(text: str, line: int, coordinates: Coordinates, source: Source) -> Stroke:
    values = text.split()
    if len(values) % 2:
        raise source.fault(f"line {line}", "the stroke's last x has no y")
    xs, ys = values[::2], values[1::2]
    points = coordinates.read_columns(xs, ys, [line] * len(xs)) if values else None
    if points is None:
        points = np.array([coordinates.read(value, "xy"[index % 2], line) for index, value in enumerate(values)])
    return points.reshape(-1, 2)


def _read_page(page: Start, events: Iterator[Event], coordinates: Coordinates, source: Source) -> None:
    strokes, count, place = [], 0, f"line {page.line}"
    for event in events:
        if isinstance(event, End) and event.tag == "page":
            break
        if isinstance(event, Start) and event.tag == "stroke":
            points = _points(_text(events, place, count, source), event.line, coordinates, source)
            source.check_size(count := count + len(points), place)
            if event.attributes.get("tool") == "eraser":
                cause = "strokes of the whiteout eraser were left out, and the ink under them was kept"
                source.doubt("eraser", f"line {event.line}", cause)
            elif len(points):
                strokes.append(points)
    if strokes:
        source.add(place, strokes, None, None)


def read(events: Iterator[Event], source: Source) -> None:
    coordinates = Coordinates(source)
    for event in events:
        if isinstance(event, Start) and event.tag == "page":
            _read_page(event, events, coordinates, source)
        elif isinstance(event, Start) and event.tag == "stroke":
            source.doubt("outside", f"line {event.line}", "a stroke outside any page was not read")
    coordinates.finish()
    if not source.samples:
        raise source.not_ink("line 1", "the notebook has no strokes")
