"""JSON text to values, in which each object that holds ink has become a `Record`."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._storage.decoding import TOO_MANY_POINTS, has_oversize_glyph
from ...gestures import library
from .._source import FileFault, Source
from . import _named_columns, excalidraw, hanzi, quickdraw, signature_pad
from ._glyph import read_glyph
from ._values import INK_KEYS, Record, has_records, keys_of_roles, point_depth

NEXT_VALUE = re.compile(r"[^\s\ufeff]")
TRAILING_COMMA = re.compile(r",\s*[]}]")
SIGNS_OF_INK = re.compile(
    rf"""["'](?:strokes|points|glyph|drawing|medians)["']\s*+:\s*+\[|["']x["']\s*+:|"{library.FORMAT}"|\A[\s\[]++[-\d]""",
    re.IGNORECASE,
)
NOTABLE_KEYS = INK_KEYS | {"drawing", "elements", "medians"}
GLYPH_START = re.compile(  # a key whose list becomes arrays at once, or the break between two top-level values
    rf'"(?i:{"|".join(sorted(NOTABLE_KEYS))}|x)"\s*+:\s*+"?\[|[]}}]\s*+[\[{{]'
)
STROKE_OBJECTS = re.compile(r'"strokes"\s*+:\s*+\[\s*+\{')
SEARCHED_CHARACTERS = 2**24  # for signs of ink, so that a huge file is refused quickly
NO_INK = 'no "strokes" or "points" list'


class Document(NamedTuple):
    """A top-level value. JSON Lines has many."""

    line: int
    value: Any


def _object(pairs: list[tuple[str, Any]]) -> Record | dict[str, Any]:
    fields = {key.strip().lower(): value for key, value in pairs}
    if NOTABLE_KEYS.isdisjoint(fields):
        return _named_columns.read_object(fields) if _named_columns.has_columns(fields) else fields
    if hanzi.is_character(fields):
        return hanzi.read_character(fields)
    ink = [value for key, value in pairs if isinstance(value, list) and key.strip().lower() in INK_KEYS]
    if len(ink) > 1:
        return Record({}, fault='more than one "strokes" or "points" list; keep one')
    if ink:
        others = {key: value for key, value in fields.items() if key not in INK_KEYS}
        record = read_glyph(others, ink[0], is_one_stroke="label" not in keys_of_roles(tuple(others)))
        if all(type(item) is int for item in ink[0]):
            record.indices = ink[0]
        return signature_pad.as_drawn(record) if signature_pad.is_stroke(others) else record
    if excalidraw.is_board(fields):
        return excalidraw.read_board(fields)
    if quickdraw.is_drawing(fields) and not has_records(fields["drawing"]):
        return quickdraw.read_drawing(fields)
    if point_depth(fields.get("drawing")) in (1, 2):
        return read_glyph(fields, fields.pop("drawing"))
    return fields


def _fault(text: str, place: str, cause: str, source: Source) -> FileFault:
    """In a folder, damaged ink is an error, and other JSON is skipped."""
    return (source.fault if SIGNS_OF_INK.search(text, 0, SEARCHED_CHARACTERS) else source.not_ink)(place, cause)


def _syntax_fault(error: json.JSONDecodeError, source: Source) -> FileFault:
    text, cause = error.doc, f"not valid JSON ({error.msg})"
    comma = TRAILING_COMMA.match(text, text.rfind(",", 0, error.pos + 1))
    if comma and comma.end() > error.pos:
        cause = "JSON allows no comma before a closing bracket"
    elif not NEXT_VALUE.search(text, error.pos):
        cause = "the JSON is cut short"
    return _fault(text, f"line {error.lineno}, column {error.colno}", cause, source)


def documents(text: str, source: Source) -> Iterator[Document]:
    if has_oversize_glyph(text, GLYPH_START):
        cause = f'{TOO_MANY_POINTS}; if it holds many glyphs, give each a line, or an object with "strokes"'
        raise _fault(text, "line 1", cause, source)
    objects, parsed = text.count("{"), 0
    line, start, end = 1, 0, 0
    loose_points = 0  # in stroke objects whose glyph has not ended yet
    has_stroke_objects = bool(STROKE_OBJECTS.search(text))

    def hook(pairs: list[tuple[str, Any]]) -> Record | dict[str, Any]:
        nonlocal parsed, loose_points
        source.advance(parsed := parsed + 1, objects)
        value = _object(pairs)
        if isinstance(value, Record) and (
            value.is_stroke
            or value.fields.get("type") in excalidraw.INK_TYPES
            or (has_stroke_objects and "points" in dict(pairs))
        ):
            source.check_size(loose_points := loose_points + sum(map(len, value.strokes)), f"line {line}")
        elif loose_points and (isinstance(value, Record) or any(map(has_records, value.values()))):
            loose_points = 0
        return value

    decoder = json.JSONDecoder(object_pairs_hook=hook, strict=False)
    while first := NEXT_VALUE.search(text, end):
        line, start, loose_points = line + text.count("\n", start, first.start()), first.start(), 0
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise _syntax_fault(error, source) from None
        except FileFault:
            raise
        except ValueError:
            raise source.fault(f"line {line}", "a number has too many digits") from None
        if not objects:
            source.advance(end, len(text))
        yield Document(line, value)
