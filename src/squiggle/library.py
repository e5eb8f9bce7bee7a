"""The library file: a recognizer's settings and its templates as drawn, in versioned JSON."""

import gzip
import json
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ._storage import decoding, nesting
from ._storage.saving import packed_for, when_unshared
from ._storage.saving import write_atomically as write_atomically  # programs import it from here
from ._symmetries import SYMMETRIES
from ._types import SETTINGS, PathLike, Template

FORMAT = "squiggle-library"
VERSION = 2
FORMAT_FIELD = re.compile(rf'"format"\s*+:\s*+"{FORMAT}"'.encode())
FORMAT_FIELD_BYTES = 256  # at the most, with any spacing that a formatter would give it
TEMPLATE_LEVEL = 2  # the brackets around a template
MAX_TEMPLATE_VALUES = 8 * decoding.MAX_POINTS  # a point may have more than its x and y
TOO_DEEP = "not a Squiggle library: it is nested too deeply"
NO_FORMAT = f'not a Squiggle library: it has no "format": "{FORMAT}"'
TEMPLATE_FIELDS = ("name", "strokes", "pixel", *(symmetry.name for symmetry in SYMMETRIES))


def _number(value: float) -> float:
    """Whole pixels without their ".0". Minus zero keeps it, so that every bit comes back."""
    return int(value) if value.is_integer() and abs(value) < 2**53 and repr(value) != "-0.0" else value


def _dumped(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _lines(settings: dict[str, Any], templates: list[Template]) -> Iterator[str]:
    """A line for each template and one for each stroke, so that a change makes a small diff."""
    yield from ("{", f'  "format": "{FORMAT}",', f'  "version": {VERSION},', f'  "settings": {_dumped(settings)},')
    yield '  "templates": ['
    for number, template in enumerate(templates, 1):
        fields = _dumped({"name": template.name, "pixel": _number(template.pixel), **template.symmetries})
        strokes = (_dumped([[_number(x), _number(y)] for x, y in stroke.tolist()]) for stroke in template.glyph)
        yield f'    {fields[:-1]}, "strokes": ['
        yield ",\n".join(f"      {stroke}" for stroke in strokes)
        yield "    ]}," if number < len(templates) else "    ]}"
    yield from ("  ]", "}")


def save(path: PathLike, settings: dict[str, Any], templates: list[Template]) -> None:
    def chunks() -> Iterator[bytes]:
        size = 0
        for line in _lines(settings, templates):
            chunk = line.encode("utf-8", "backslashreplace") + b"\n"  # a lone surrogate becomes its JSON escape
            size += len(chunk)
            if size > decoding.MAX_BYTES:
                limit = f"{decoding.MAX_BYTES // 2**20} MB"
                raise ValueError(f"{path}: not saved, as it would be over the limit of {limit} that can be loaded")
            yield chunk

    write_atomically(path, packed_for(path, chunks()))


def _from_version_1(document: dict[str, Any]) -> None:
    """Version 1 had no smallest size and no stretch. That holds whatever their defaults become."""
    document["settings"].setdefault("min_size", 0.0)
    for fields in document["templates"]:
        if isinstance(fields, dict):
            fields.setdefault("stretch", False)


MIGRATIONS = {1: _from_version_1}  # each brings a document to the next version


def _check_before_parsing(text: str) -> None:
    """Refuse what could use up the parser's stack, or the memory."""
    if len(text) > MAX_TEMPLATE_VALUES and f'"{FORMAT}"' not in text:
        raise ValueError(NO_FORMAT)
    for start, end in nesting.long_values(text, TEMPLATE_LEVEL, MAX_TEMPLATE_VALUES):
        if text.count(",", start, end) > MAX_TEMPLATE_VALUES:
            raise ValueError(f"a template is {decoding.TOO_MANY_POINTS}")
    if nesting.too_deep_at(text) is not None:
        raise ValueError(f"{TOO_DEEP}, over {nesting.MAX_DEPTH} levels")


def _parse(text: str) -> dict[str, Any]:
    _check_before_parsing(text)
    ours = f'"{FORMAT}"' in text[:200]
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        unclosed = text.count("{") > text.count("}") or error.pos >= len(text.rstrip())
        if not text.strip():
            raise ValueError("the file is empty: it is truncated, or not a Squiggle library") from None
        if unclosed and (ours or f'{{"format":"{FORMAT}"'.startswith("".join(text[:200].split()))):
            raise ValueError(f"{place}: the library is truncated") from None
        raise ValueError(f"{place}: {'the library is damaged' if ours else 'not a Squiggle library'}") from None
    except RecursionError:  # the caller had used most of the stack
        raise ValueError(TOO_DEEP) from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ValueError(NO_FORMAT)
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise ValueError('"version" must be a whole number from 1')
    if version > VERSION:
        raise ValueError(f"format version {version} is newer than this Squiggle reads ({VERSION}): upgrade Squiggle")
    if not isinstance(document.get("settings"), dict) or not isinstance(document.get("templates"), list):
        raise ValueError('the library must have a "settings" object and a "templates" list')
    if unknown := document["settings"].keys() - set(SETTINGS):
        raise ValueError(f"settings: unknown {sorted(unknown)}")
    for older in range(version, VERSION):
        MIGRATIONS[older](document)
    return document


def _template(fields: object, index: int) -> Template:
    try:
        if not isinstance(fields, dict) or not {"name", "strokes"} <= fields.keys():
            raise ValueError('it must be an object with "name" and "strokes"')
        if unknown := fields.keys() - set(TEMPLATE_FIELDS):
            raise ValueError(f"unknown {sorted(unknown)}")
        return Template(fields.pop("name"), fields.pop("strokes"), **fields)
    except (TypeError, ValueError) as error:
        raise ValueError(f"template {index}: {error}") from None


def load(path: PathLike) -> tuple[dict[str, Any], list[Template]]:
    with when_unshared(lambda: open(os.fspath(path), "rb")) as file:
        data = decoding.read_bytes(file, str(path))
    try:
        text = decoding.decode(_whole_characters(data), str(path))
    except ValueError as error:
        raise ValueError(f"{error}: the file is damaged, or not a Squiggle library") from None
    try:
        document = _parse(text)
        return document["settings"], [_template(fields, index) for index, fields in enumerate(document["templates"])]
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _pieces(path: PathLike) -> Iterator[bytes]:
    """As much of a file as can be read, unpacked if it is gzipped."""
    with open(path, "rb") as file, suppress(EOFError, gzip.BadGzipFile, zlib.error):
        stream = gzip.GzipFile(fileobj=file) if file.peek().startswith(decoding.GZIP_MAGIC) else file
        while stream.tell() < decoding.MAX_BYTES and (piece := stream.read1(decoding.CHUNK_BYTES)):
            yield piece


def is_library(path: PathLike) -> bool:
    """Whether a file says that it is a library, though it be damaged, gzipped, reordered or in another Unicode."""
    tail = b""
    for piece in _pieces(path) if os.path.isfile(path) else ():
        text = tail + piece.replace(b"\0", b"")
        if FORMAT_FIELD.search(text):
            return True
        tail = text[-FORMAT_FIELD_BYTES:]
    return False


def _whole_characters(data: bytes) -> bytes:
    """Without a UTF-8 character that truncation has cut in two, which would pass for another encoding."""
    try:
        data.decode()
    except UnicodeDecodeError as error:
        if error.reason == "unexpected end of data":
            return data[: error.start]
    return data
