"""A library as JSON, laid out so that a change makes a small diff."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from .._storage import decoding, nesting
from .._symmetries import SYMMETRIES
from .._types import PackedGlyph, Template, pack_glyph, pack_json_glyph
from ._contents import FORMAT, MAX_TEMPLATES, NO_FORMAT, Library, dumped, encoded, extras_of, head_of, parse_document

TEMPLATE_LEVEL = 2  # the brackets around a template
MAX_TEMPLATE_VALUES = 8 * decoding.MAX_POINTS  # a point may have more than its x and y
TEMPLATE_FIELDS = ("name", "strokes", "pixel", *(symmetry.name for symmetry in SYMMETRIES))
STROKES_KEY = re.compile(rb'"strokes"(?<!\\"strokes")[ \t\r\n]*+:')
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


def _check_before_parsing(text: str) -> None:
    """Refuse what could use up the memory."""
    if len(text) > MAX_TEMPLATE_VALUES and f'"{FORMAT}"' not in text:
        raise ValueError(NO_FORMAT)
    for start, end in nesting.long_values(text, TEMPLATE_LEVEL, MAX_TEMPLATE_VALUES):
        if text.count(",", start, end) > MAX_TEMPLATE_VALUES:
            raise ValueError(f"a template is {decoding.TOO_MANY_POINTS}")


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

    _check_before_parsing(text)
    document = parse_document(text, pack)
    templates = document["templates"]
    if packed > sum(isinstance(fields, dict) and "strokes" in fields for fields in templates):
        return parse_document(text) | {"templates": templates}  # other keys hold strokes too, which must stay lists
    return document


def _parse_plain(data: bytes) -> dict[str, Any] | None:
    """The quick way, for a sound file in UTF-8 whose strokes are all plain, as saved ones are. None for any other.

    The core packs each glyph, and the parser sees only the glyph's number in its place.
    """
    glyphs: list[PackedGlyph] = []
    rest, start = bytearray(), 0
    while key := STROKES_KEY.search(data, start):
        if len(glyphs) == MAX_TEMPLATES or not (packed := pack_json_glyph(data, key.end())):
            return None
        rest += data[start : key.end()] + b"%d " % len(glyphs)
        glyph, start = packed
        glyphs.append(glyph)
    if not glyphs:
        return None
    try:
        text = (rest + data[start:]).decode("utf-8-sig")
        _check_before_parsing(text)
        document = parse_document(text)
    except ValueError:
        return None
    templates = document["templates"]
    if [fields.get("strokes") if isinstance(fields, dict) else None for fields in templates] != [*range(len(glyphs))]:
        return None
    for fields, glyph in zip(templates, glyphs, strict=True):
        fields["strokes"] = glyph
    return document


def _template(fields: object, index: int, pixel: float) -> Template:
    try:
        if not isinstance(fields, dict) or not {"name", "strokes"} <= fields.keys():
            raise ValueError('it must be an object with "name" and "strokes"')
        if unknown := fields.keys() - set(TEMPLATE_FIELDS):
            raise ValueError(f"unknown {sorted(unknown)}")
        fields.setdefault("pixel", pixel)
        return Template(fields.pop("name"), fields.pop("strokes"), **fields)
    except (TypeError, ValueError) as error:
        raise ValueError(f"template {index}: {error}") from None


def _whole_characters(data: bytes) -> bytes:
    """Without a UTF-8 character that truncation has cut in two, which would pass for another encoding."""
    try:
        data.decode()
    except UnicodeDecodeError as error:
        if error.reason == "unexpected end of data":
            return data[: error.start]
    return data


def _parse_any(data: bytes, name: str) -> dict[str, Any]:
    try:
        text = decoding.decode(_whole_characters(data), name)
    except ValueError as error:
        raise ValueError(f"{error}: the file is damaged, or not a Squiggle library") from None
    try:
        return _parse_packed(text)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def parse(data: bytes, name: str) -> Library:
    document = _parse_plain(data) or _parse_any(data, name)
    try:
        pixel = document["settings"].get("pixel", 1.0)
        templates = [_template(fields, index, pixel) for index, fields in enumerate(document["templates"])]
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return Library(document["settings"], templates, extras_of(document))
