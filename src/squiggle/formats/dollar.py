"""The XML of the $1, $N and $P loggers: a Gesture of Points, which may be in Strokes."""

import string
from array import array
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ._columns import COUNTER, PRESSURE, is_harmless, plain_name
from ._numbers import Coordinates
from ._source import Source, quoted, tidy
from ._xml import End, Event, Start

NUMBER_SEPARATORS = "~_- "


def _label(name: str, number: str) -> str:
    """The name without its trailing number. A `~` or the Number attribute tells "F1" and "01" apart in "F101"."""
    stem = name.rstrip(string.digits)
    if stem == name:
        return name
    if number and not stem.endswith("~") and name.endswith(suffix := number.zfill(2)):
        stem = name.removesuffix(suffix)
    if len(stem) > 1 and stem[-1] in NUMBER_SEPARATORS:
        stem = stem[:-1]
    return stem or name


@lru_cache(maxsize=64)
def _unknown(names: tuple[str, ...]) -> list[str]:
    """Those of a point's attributes that may part strokes or mark hovering, as an id does for $P."""

    def is_known(name: str) -> bool:
        return name in ("x", "y") or is_harmless(name) or bool(PRESSURE.fullmatch(name) or COUNTER.fullmatch(name))

    return [name for name in names if name == "id" or not is_known(plain_name(name))]


def _doubt_changes(point: Start, before: Start, source: Source) -> None:
    for name in _unknown(tuple(point.attributes)):
        if point.attributes[name] != before.attributes.get(name):
            cause = f"not understood and ignored, though it changes within a stroke: {quoted(name)}"
            source.doubt("unknown attribute", f"line {point.line}", cause)


def _read_gesture(gesture: Start, events: Iterator[Event], coordinates: Coordinates, source: Source) -> None:
    place, attributes = f"line {gesture.line}", gesture.attributes
    strokes, count, last_point = [array("d")], 0, gesture
    for event in events:
        if isinstance(event, str):
            continue
        if event.tag == "stroke":
            if strokes[-1]:
                strokes.append(array("d"))
        elif isinstance(event, End):
            if event.tag == "gesture":
                break
        elif event.tag == "point":
            if strokes[-1]:
                _doubt_changes(event, last_point, source)
            last_point = event
            strokes[-1].append(coordinates.read(event.attributes.get("x", ""), "x", event.line))
            strokes[-1].append(coordinates.read(event.attributes.get("y", ""), "y", event.line))
            source.check_size(count := count + 1, place)
        elif event.tag == "gesture":
            raise source.fault(f"line {event.line}", "a Gesture inside a Gesture")
    stated = attributes.get("numpts", "").strip()
    if stated and stated != str(count):
        source.doubt("count", place, f"NumPts is {quoted(stated)}, but the gesture has {count} points")
    label = _label(tidy(attributes.get("name")) or "", attributes.get("number", "").strip())
    glyph = (np.array(stroke).reshape(-1, 2) for stroke in strokes)
    source.add(place, glyph, tidy(label), tidy(attributes.get("subject")))


def read(events: Iterator[Event], source: Source) -> None:
    coordinates = Coordinates(source)
    for event in events:
        if isinstance(event, Start) and event.tag == "gesture":
            _read_gesture(event, events, coordinates, source)
        elif isinstance(event, Start) and event.tag in ("point", "trace"):
            source.doubt("outside", f"line {event.line}", "ink outside any Gesture was not read")
    coordinates.finish()
