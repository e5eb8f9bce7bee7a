"""A notebook of Xournal++ (.xopp) or Xournal (.xoj): the pen's strokes on each page are one glyph."""

from collections.abc import Iterator

import numpy as np

from ._numbers import Coordinates
from ._source import Source, Stroke
from ._xml import End, Event, Start


def _values(events: Iterator[Event], place: str, source: Source) -> list[str]:
    """The numbers of the stroke that has just begun."""
    parts: list[str] = []
    fewest = 0
    for event in events:
        if isinstance(event, End):
            break
        if isinstance(event, Start):
            raise source.fault(f"line {event.line}", "a stroke may hold only numbers")
        if parts:
            fewest += max(0, len(event.split()) - 1)  # a number may go on in the next part
            source.check_size(fewest // 2, place)
        parts.append(event)
    return "".join(parts).split()


def _points(values: list[str], lines: list[int], coordinates: Coordinates) -> Stroke:
    xs, ys = values[::2], values[1::2]
    if (points := coordinates.read_columns(xs, ys, lines)) is not None:
        return points
    rows = zip(xs, ys, lines, strict=True)
    return np.array([(coordinates.read(x, "x", line), coordinates.read(y, "y", line)) for x, y, line in rows])


def _read_page(page: Start, events: Iterator[Event], coordinates: Coordinates, source: Source) -> None:
    place = f"line {page.line}"
    values: list[str] = []
    lines: list[int] = []  # of each point
    ends: list[int] = []  # of each stroke
    for event in events:
        if isinstance(event, End) and event.tag == "page":
            break
        if not isinstance(event, Start) or event.tag != "stroke":
            continue
        stroke = _values(events, place, source)
        if len(stroke) % 2:
            raise source.fault(f"line {event.line}", "the stroke's last x has no y")
        if event.attributes.get("tool") == "eraser":
            cause = "strokes of the whiteout eraser were left out, and the ink under them was kept"
            source.doubt("eraser", f"line {event.line}", cause)
        elif stroke and event.attributes.get("tool") != "highlighter":
            values += stroke
            lines += [event.line] * (len(stroke) // 2)
            ends.append(len(lines))
            source.check_size(len(lines), place)
    if values:
        source.add(place, np.split(_points(values, lines, coordinates), ends[:-1]), None, None)


def read(events: Iterator[Event], source: Source) -> None:
    coordinates = Coordinates(source)
    pages = 0
    for event in events:
        if isinstance(event, Start) and event.tag == "page":
            _read_page(event, events, coordinates, source)
            pages += 1
            source.page_numbers += [pages] * (len(source.samples) - len(source.page_numbers))
        elif isinstance(event, Start) and event.tag == "stroke":
            source.doubt("outside", f"line {event.line}", "a stroke outside any page was not read")
    coordinates.finish()
    if not source.samples:
        raise source.not_ink("line 1", "the notebook has no pen strokes, and highlighter strokes are not read")
