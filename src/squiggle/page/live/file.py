"""A board as one JSON object. docs/saved-files.md describes the format."""

import json
import os
import re
from collections.abc import Iterator, Sequence
from math import isfinite
from typing import Any

from ..._storage import decoding, saving
from ..._types import Array, PathLike
from .._shape import Shape, copy_page
from ..tidying import Item
from .figures import Fields, fields_of, is_loop
from .sheet import Fixed
from .views import View

FORMAT, VERSION = "squiggle-board", 1
ROWS_OF_POINTS = -1  # the layout, as `copy_page` takes it
MAX_JSON_BRACKETS = 12_000_000  # a page's points and items; parsed, they take up to 30 times the memory of their text
LARGEST = 1e300  # of a shape's numbers, so that its outline is finite
ITEM_FIELDS = {"strokes", "shape", "ends", "owner", "text", "fixed"}


def _item_fields(item: Item, fixed: Fixed) -> dict[str, Any]:
    shape = item.shape and fields_of(item.shape)._asdict()
    ends = None if item.ends == (None, None) else item.ends
    fields = {"strokes": item.strokes, "shape": shape, "ends": ends, "owner": item.owner, "text": item.text}
    return {name: value for name, value in (fields | {"fixed": fixed}).items() if value is not None}


def document_of(view: View, pixel: float) -> dict[str, Any]:
    """Return all that a board holds. Its strokes are still arrays."""
    items = [_item_fields(item, entry.fixed) for item, entry in zip(view.items, view.entries, strict=True)]
    settings = {"kinds": sorted(view.sheet.kinds), "pixel": pixel}
    return {"format": FORMAT, "version": VERSION, **settings, "items": items, "strokes": view.strokes}


def _lines(document: dict[str, Any]) -> Iterator[str]:
    """Yield the JSON with a line for each item and each stroke, so that an edit makes a small diff."""
    for place, (key, value) in enumerate(document.items()):
        yield f'{"," if place else "{"}\n  "{key}": '
        if key in ("items", "strokes"):
            rows = (json.dumps(row if key == "items" else row.tolist(), ensure_ascii=False) for row in value)
            yield "["
            yield from (f"{',' if index else ''}\n    {row}" for index, row in enumerate(rows))
            yield "\n  ]"
        else:
            yield json.dumps(value)
    yield "\n}\n"


def write_document(path: PathLike, document: dict[str, Any]) -> None:
    data = bytearray()
    for line in _lines(document):
        data += line.encode("utf-8", "backslashreplace")  # a lone surrogate becomes its JSON escape
        if len(data) > decoding.MAX_BYTES:
            limit = f"{decoding.MAX_BYTES // 2**20} MB"
            raise ValueError(f"{path}: not saved, as it would be over the limit of {limit} that can be loaded")
    saving.write_atomically(path, data)


def read_document(path: PathLike) -> dict[str, Any]:
    """Return the file's JSON. Of its contents, only the name of the format has been checked."""
    with saving.when_unshared(lambda: open(os.fspath(path), "rb")) as file:
        data = decoding.read_bytes(file, str(path))
    if not re.search(rf'"format"\s*:\s*"{FORMAT}"'.encode(), data.replace(b"\0", b"")):
        raise ValueError(f'{path}: not a Squiggle board: it has no "format": "{FORMAT}"')
    if data.count(b"[") + data.count(b"{") > MAX_JSON_BRACKETS or data.count(b",") > 2 * MAX_JSON_BRACKETS:
        raise ValueError(f"{path}: it has more values than a page of 10,000,000 points")
    try:
        document = json.loads(data)
    except json.JSONDecodeError as error:
        raise ValueError(
            f"{path}: line {error.lineno}, column {error.colno}: the board is damaged or truncated"
        ) from None
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{path}: the board is damaged: {error}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ValueError(f'{path}: not a Squiggle board: it has no "format": "{FORMAT}"')
    return document


def _shape(fields: Any) -> Shape:
    if not isinstance(fields, dict) or fields.keys() != set(Fields._fields):
        raise ValueError(f"a shape must be an object with {', '.join(Fields._fields)}")
    shape = Fields(**fields).shape()
    made = fields_of(shape)
    numbers = [made.width, made.height, made.angle, made.radius, *made.centre, *(n for c in made.corners for n in c)]
    if not (all(isfinite(number) and abs(number) < LARGEST for number in numbers) and 0 <= made.score <= 1):
        raise ValueError("a shape's numbers must be finite, and its score from 0 to 1")
    return shape


def _index(value: Any, count: int, name: str) -> int:
    if type(value) is not int or not 0 <= value < count:
        raise ValueError(f"{name} must be an index under {count:,}")
    return value


def _item(fields: Any, strokes: int, items: int) -> Item:
    if not isinstance(fields, dict) or not isinstance(fields.get("strokes"), list | tuple) or not fields["strokes"]:
        raise ValueError('it must be an object with a list of "strokes"')
    if unknown := fields.keys() - ITEM_FIELDS:
        raise ValueError(f"unknown keys {sorted(unknown)}")
    shape, ends, text = fields.get("shape"), fields.get("ends", (None, None)), fields.get("text")
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise ValueError('"ends" must be a pair')
    if not isinstance(text, str | None) or fields.get("fixed") not in (None, "corrected", "rerouted"):
        raise ValueError('"text" must be a string, and "fixed" either "corrected" or "rerouted"')
    tail, tip, owner = (
        None if value is None else _index(value, items, "an end or an owner") for value in (*ends, fields.get("owner"))
    )
    indices = tuple(sorted(_index(value, strokes, "a stroke") for value in fields["strokes"]))
    item = Item(indices, None if shape is None else _shape(shape), (tail, tip), owner, text)
    if item.ends != (None, None) and (item.shape is None or is_loop(item.shape.kind)):
        raise ValueError("only a connector has ends")
    if fields.get("fixed") == "rerouted" and (item.shape is None or is_loop(item.shape.kind)):
        raise ValueError("only a connector is rerouted")
    if item.shape and (owner, text) != (None, None):
        raise ValueError("only a block has an owner or a text")
    return item


def _strokes(rows: Sequence[Any]) -> list[Array]:
    if not all(hasattr(row, "ndim") or (isinstance(row, list) and row and isinstance(row[0], list)) for row in rows):
        raise ValueError("each stroke must be a list of one or more [x, y]")
    strokes = copy_page(rows, ROWS_OF_POINTS)[0]
    if list(map(len, strokes)) != list(map(len, rows)):
        raise ValueError("each stroke must be a list of one or more [x, y]")
    return strokes


def contents_of(document: dict[str, Any]) -> tuple[list[Array], list[Item], list[Fixed]]:
    """Return the checked strokes and items, and why each item is fixed."""
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise ValueError('"version" must be a whole number from 1')
    if version > VERSION:
        raise ValueError(f"format version {version} is newer than this Squiggle reads ({VERSION}): upgrade Squiggle")
    if not all(isinstance(document.get(key), list | tuple) for key in ("kinds", "items", "strokes")):
        raise ValueError('the board must have lists of "kinds", "items" and "strokes"')
    strokes, rows, items = _strokes(document["strokes"]), document["items"], []
    for index, fields in enumerate(rows):
        try:
            items.append(_item(fields, len(strokes), len(rows)))
        except (TypeError, ValueError, OverflowError) as error:
            raise ValueError(f"item {index}: {error}") from None
    if sorted(index for item in items for index in item.strokes) != list(range(len(strokes))):
        raise ValueError("each stroke must be in exactly one item")
    return strokes, items, [fields.get("fixed") if fields.get("text") is None else "corrected" for fields in rows]
