"""JSON text to values. Large lists are taken an item at a time, so that a glyph that is too long is refused early."""

import json
import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ... import library
from ..._storage import nesting
from .._source import FileFault, Source
from . import _named_columns, excalidraw, hanzi, quickdraw, signature_pad
from ._glyph import read_glyph
from ._values import INK_KEYS, Record, are_strokes, fewest_points, has_records, keys_of_roles, point_depth

GAP = re.compile(r"[\s\ufeff]*+")
PUNCTUATION = re.compile(r"[ \t\r\n]*+([,:\]}]?)[ \t\r\n]*+")
NUMBERS = re.compile(r"[-+.,0-9eE \t\r\n]*+")
TRAILING_COMMA = re.compile(r",\s*[]}]")
SIGNS_OF_INK = re.compile(
    rf"""["'](?:strokes|points|glyph|drawing|medians)["']\s*+:\s*+\[|["']x["']\s*+:|"{library.FORMAT}"|\A[\s\[]++[-\d]""",
    re.IGNORECASE,
)
NOTABLE_KEYS = INK_KEYS | {"drawing", "elements", "medians"}
NOTABLE_KEY = re.compile(rf'"\s*+(?i:{"|".join(sorted(NOTABLE_KEYS))})\s*+"')
X_COLUMN = re.compile(r'"\s*+[xX]\s*+"\s*+:\s*+\[')
NO_INK = 'no "strokes" or "points" list'
HEAD_POINTS = 1000  # of a large list, that tell what it holds
MAX_LARGE_LEVELS = 32  # of large values within each other: each level scans a window again
TOO_DEEP = "the JSON is nested too deeply"


class Document(NamedTuple):
    line: int
    value: Any  # of a large list, only the first items
    rest: Iterable[Any] = ()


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


def _head(items: Iterator[Any]) -> list[Any]:
    head, points = [], 0
    for item in items:
        head.append(item)
        if (points := points + fewest_points(item)) >= HEAD_POINTS:
            break
    return head


def _is_one_glyph(key: str | None, head: list[Any]) -> bool:
    """Whether a list is a glyph or part of one. `key` is None within a document that is a list."""
    if key == "elements":
        return excalidraw.are_elements(head)
    is_drawing = key == "drawing" and not has_records(head)
    return key in (None, "x", "y", "pressures", "medians", *INK_KEYS) or is_drawing or are_strokes(head)


class Parser:
    def __init__(self, text: str, source: Source) -> None:
        self._text = text
        self._is_cut = False  # where it is nested too deeply
        self._source = source
        self._newline = "\n" if "\n" in text else "\r"
        self._position, self._line = 0, 1  # the line is the current document's
        self._objects, self._parsed = text.count("{"), 0
        hook = self._counted_object if source.shows_progress else _object
        self._decoder = json.JSONDecoder(object_pairs_hook=hook, strict=False)

    def _counted_object(self, pairs: list[tuple[str, Any]]) -> Record | dict[str, Any]:
        self._parsed += 1
        self._source.advance(self._parsed, self._objects)
        return _object(pairs)

    def _after_gap(self, position: int) -> int:
        gap = GAP.match(self._text, position)
        return gap.end() if gap else position

    def _fault(self, position: int, cause: str) -> FileFault:
        text, newline = self._text, self._newline
        place = f"line {1 + text.count(newline, 0, position)}, column {position - text.rfind(newline, 0, position)}"
        if self._after_gap(position) == len(text):
            if self._is_cut:
                return self._source.fault(place, f"{TOO_DEEP}, over {nesting.MAX_DEPTH} levels")
            cause = "the JSON is cut short"
        comma = text.rfind(",", 0, position + 1)  # Python 3.13 points at it, and earlier ones after it
        if comma >= 0 and (match := TRAILING_COMMA.match(text, comma)) and match.end() > position:
            cause = "JSON allows no comma before a closing bracket"
        return (self._source.fault if SIGNS_OF_INK.search(text) else self._source.not_ink)(place, cause)

    def _decode(self) -> Any:
        try:
            value, self._position = self._decoder.raw_decode(self._text, self._position)
        except json.JSONDecodeError as error:
            raise self._fault(error.pos, f"not valid JSON ({error.msg})") from None
        except ValueError:
            raise self._source.fault(f"line {self._line}", "a number has too many digits") from None
        self._advance()
        return value

    def _advance(self) -> None:
        if not self._objects:  # which report as they are parsed
            self._source.advance(self._position, len(self._text))

    def _small_until(self, known: int, level: int) -> int:
        """The end of the small values that begin here, within `level` brackets. If the first is large, its start."""
        text, start = self._text, self._position
        if start < known:
            return known
        if not text.startswith(("[", "{"), start):
            numbers = NUMBERS.match(text, start, start + nesting.WINDOW) if level else None
            return max(start + 1, text.rfind(",", start, numbers.end() if numbers else start))
        positions, depths = next(nesting.brackets(text, start))
        if (too_deep := positions[depths + level > nesting.MAX_DEPTH]).size:
            self._text, self._is_cut = text[: too_deep[0]], True  # a fault before it is still the one reported
        are_inside = np.minimum.accumulate(depths) >= 0
        if (closed := positions[are_inside & (depths == 0) & (positions < len(self._text))]).size:
            return int(closed[-1]) + 1
        return start + 1 if len(self._text) - start <= nesting.WINDOW else start

    def _decode_several(self, end: int) -> list[Any] | None:
        """A list's items up to `end` in one call, or None if they must be read singly to find a fault."""
        if end <= self._position + 1:  # one large item, or the start of one of unknown length
            return None
        items = f"[{self._text[self._position : end]}]"
        try:
            values: list[Any] = self._decoder.decode(items)
        except ValueError:
            return None
        self._position = end
        self._advance()
        return values

    def _take(self, *expected: str) -> str:
        match = PUNCTUATION.match(self._text, self._position)
        if not match or match[1] not in expected:
            raise self._fault(self._after_gap(self._position), f"not valid JSON (Expecting {expected[0]!r} delimiter)")
        self._position = match.end()
        return match[1]

    def _items(self, key: str | None, level: int) -> Iterator[Any]:
        """Those of the large list that opens here, or the pairs of the large object."""
        if level > MAX_LARGE_LEVELS:
            raise self._fault(self._position, f"{TOO_DEEP} for its size")
        closer = "]" if self._text[self._position] == "[" else "}"
        self._position = self._after_gap(self._position + 1)
        small_until, name = 0, None
        mark = self._take(closer) if self._text.startswith(closer, self._position) else ","
        while mark == ",":
            if closer == "}":
                if not self._text.startswith('"', self._position):
                    raise self._fault(
                        self._position, "not valid JSON (Expecting property name enclosed in double quotes)"
                    )
                name = self._decode()
                key = name.strip().lower()
                self._take(":")
            known, small_until = small_until, self._small_until(small_until, level)
            if name is None and self._position >= known and (several := self._decode_several(small_until)):
                yield from several
            else:
                value = self._decode() if self._position < small_until else self._large(key, level + 1)
                yield value if name is None else (name, value)
            mark = self._take(",", closer)

    def _large(self, key: str | None, level: int) -> Any:
        is_object, items = self._text[self._position] == "{", self._items(key, level)
        if is_object:
            return self._counted_object(list(items))
        head = _head(items)
        if _is_one_glyph(key, head) or (point_depth(head) == 0 and self._has_columns):
            return self.one_glyph(chain(head, items))
        if point_depth(head) is None:
            return [*head, *items]
        if not self._may_name_ink:
            raise self._source.unknown(f"line {self._line}", f"the JSON has {NO_INK}")
        return [*head, *(item for item in items if isinstance(item, Record))]  # its numbers would only fill memory

    @cached_property
    def _may_name_ink(self) -> bool:
        return bool(NOTABLE_KEY.search(self._text))

    @cached_property
    def _has_columns(self) -> bool:
        return bool(X_COLUMN.search(self._text))

    def one_glyph(self, items: Iterable[Any]) -> list[Any]:
        """The items as a list, unless they have too many points."""
        gathered, points, place = [], 0, f"line {self._line}"
        for item in items:
            gathered.append(item)
            self._source.check_size(points := points + fewest_points(item), place)
        return gathered

    def documents(self) -> Iterator[Document]:
        """Each top-level value. Its `rest` can be read until the next is asked for."""
        counted = small_until = 0
        while (start := self._after_gap(self._position)) < len(self._text):
            self._line += self._text.count(self._newline, counted, start)
            self._position = counted = start
            small_until = self._small_until(small_until, 0)
            if start < small_until:
                yield Document(self._line, self._decode())
            elif self._text[start] == "{":
                yield Document(self._line, self._large(None, 1))
            else:
                items = self._items(None, 1)
                head = _head(items)
                if point_depth(head) == 0:  # numbers, which are one point or no ink
                    head = self.one_glyph(chain(head, items))
                yield Document(self._line, head, items)
                for _ in items:
                    pass
