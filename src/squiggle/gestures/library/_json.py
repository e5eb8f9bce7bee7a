"""A library as JSON, laid out so that a change makes a small diff."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ..._storage import decoding
from ..._types import Template, pack_glyph
from .._symmetries import SYMMETRIES
from ._contents import FORMAT, NO_FORMAT, Library, dumped, encoded, extras_of, head_of, parse_document

TEMPLATE_FIELDS = ("name", "strokes", "pixel", *(symmetry.name for symmetry in SYMMETRIES))
STROKES_KEY = re.compile('"strokes"')
POINT_ZERO = re.compile(r"\.0(?<!-0\.0)(?=[],]|$)")


def _numbers(value: object) -> str:
    """Whole pixels without their ".0". Minus zero keeps it, so that every bit comes back."""
    return POINT_ZERO.sub("", repr(value))


def _entry(template: Template) -> str:
    """A line for the template, and one for each stroke."""
    fields = (
        f'"name": {dumped(template.name)}, "pixel": {_numbers(template.pixel)}, {dumped(template.symmetries)[1:-1]}'
    )
    strokes = ",\n".join(f"      {_numbers(stroke.tolist())}" for stroke in template.glyph)
    return f'    {{{fields}, "strokes": [\n{strokes}\n    ]}}'


def chunks(library: Library) -> Iterator[bytes]:
    head = "".join(f"  {dumped(key)}: {dumped(value)},\n" for key, value in head_of(library).items())
    yield encoded(f'{{\n{head}  "templates": [')
    for index, template in enumerate(library.templates):
        yield encoded(f"{',' if index else ''}\n{_entry(template)}")
    yield b"\n  ]\n}\n"


def _parse_packed(text: str) -> dict[str, Any]:
    """Strokes are packed as they are parsed. As lists, they would spend most of the time in garbage collection."""
    packed = 0

    def pack(fields: dict[str, Any]) -> dict[str, Any]:
        nonlocal packed
        if "strokes" in fields:
            packed += 1
            with suppress(TypeError, ValueError):  # the template raises it again, and can say which it is
                fields["strokes"] = pack_glyph(fields["strokes"])
        return fields

    document = parse_document(text, pack)
    templates = document["templates"]
    if packed > sum(isinstance(fields, dict) and "strokes" in fields for fields in templates):
        return parse_document(text) | {"templates": templates}  # other keys hold strokes too, which must stay lists
    return document


def _template(fields: object, index: int, pixel: float) -> Template:
    try:
        if not isinstance(fields, dict) or not {"name", "strokes"} <= fields.keys():
            raise ValueError('it must be an object with "name" and "strokes"')
        if unknown := fields.keys() - set(TEMPLATE_FIELDS):
            raise ValueError(f"unknown keys {sorted(unknown)}")
        fields.setdefault("pixel", pixel)
        return Template(fields.pop("name"), fields.pop("strokes"), **fields)
    except (TypeError, ValueError) as error:
        raise ValueError(f"template {index}: {error}") from None


def _text(data: bytes) -> str:
    """Decoded as `json.loads` would, unless parsing it could use up the memory."""
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError as error:
        cause = "the file is truncated, in an encoding other than Unicode, or not a Squiggle library"
        raise ValueError(f"byte {error.start}: {cause}") from None
    if len(text) > decoding.MAX_JSON_COMMAS and f'"{FORMAT}"' not in text:
        raise ValueError(NO_FORMAT)
    if decoding.has_oversize_glyph(text, STROKES_KEY):
        raise ValueError(f"a template is {decoding.TOO_MANY_POINTS}")
    return text


def parse(data: bytes) -> Library:
    document = _parse_packed(_text(data))
    pixel = document["settings"].get("pixel", 1.0)
    templates = [_template(fields, index, pixel) for index, fields in enumerate(document["templates"])]
    return Library(document["settings"], templates, extras_of(document))
