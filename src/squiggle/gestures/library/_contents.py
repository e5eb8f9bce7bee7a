"""What a library holds, and the JSON object that heads it in either format."""

import json
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from ..._types import SETTINGS, Template

FORMAT = "squiggle-library"
VERSION = 2
KEYS = ("format", "version", "settings", "templates")
MAX_TEMPLATES = 100_000  # as in the recognizer
TOO_MANY_TEMPLATES = f"over the limit of {MAX_TEMPLATES:,} templates"
TOO_DEEP = "not a Squiggle library: it is nested too deeply"
NO_FORMAT = f'not a Squiggle library: it has no "format": "{FORMAT}"'


class Library(NamedTuple):
    settings: dict[str, Any]
    templates: list[Template]
    extras: Mapping[str, Any] = MappingProxyType({})
    """The file's other top-level keys, such as a comment. They mean nothing here, and are saved again."""


def dumped(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")  # a lone surrogate becomes its JSON escape


def head_of(library: Library) -> dict[str, Any]:
    """All but the templates."""
    return {"format": FORMAT, "version": VERSION, **library.extras, "settings": library.settings}


def extras_of(document: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in document.items() if key not in KEYS}


def _from_version_1(document: dict[str, Any]) -> None:
    """Version 1 had no smallest size and no stretch. That holds whatever their defaults become."""
    document["settings"].setdefault("min_size", 0.0)
    for fields in document["templates"]:
        if isinstance(fields, dict):
            fields.setdefault("stretch", False)


MIGRATIONS = {1: _from_version_1}  # each brings a document to the next version


def parse_document(text: str, object_hook: Callable[[dict[str, Any]], Any] | None = None) -> dict[str, Any]:
    """Checked but for its templates, and brought to the newest version."""
    ours = f'"{FORMAT}"' in text[:200]
    try:
        document = json.loads(text, object_hook=object_hook)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        unclosed = text.count("{") > text.count("}") or error.pos >= len(text.rstrip())
        if not text.strip():
            raise ValueError("the file is empty: it is truncated, or not a Squiggle library") from None
        if unclosed and (ours or f'{{"format":"{FORMAT}"'.startswith("".join(text[:200].split()))):
            raise ValueError(f"{place}: the library is truncated") from None
        raise ValueError(f"{place}: {'the library is damaged' if ours else 'not a Squiggle library'}") from None
    except RecursionError:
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
    if len(document["templates"]) > MAX_TEMPLATES:
        raise ValueError(TOO_MANY_TEMPLATES)
    if unknown := document["settings"].keys() - set(SETTINGS):
        raise ValueError(f"settings: unknown keys {sorted(unknown)}")
    for older in range(version, VERSION):
        MIGRATIONS[older](document)
    return document
