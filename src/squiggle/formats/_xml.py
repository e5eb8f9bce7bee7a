"""XML as a flat stream of events, with line numbers. Nothing outside the file is ever opened."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from .._storage.decoding import CHUNK_BYTES, ENCODING_ADVICE
from ._source import FileFault, Source

MAX_DEPTH = 1000
MAX_TAG_BYTES = 16 * 2**20  # Expat scans an unfinished tag again with every chunk, which is quadratic
MAX_DECLARATIONS = 200  # in a DOCTYPE: Expat goes through an element's declared attributes at each of its tags
MAX_ADDED_CHARACTERS = 16 * 2**20  # that entities, or attributes' defaults, could add to a file
WRONG_DECLARATION = f"if it is not encoded as it declares, {ENCODING_ADVICE}"
SIGNS_OF_INK = re.compile(rb"<(?:[\w.-]++:)?(?i:ink|gesture|xournal)(?![\w:.-])")


class Start(NamedTuple):
    tag: str  # in lower case and without its prefix: files get the namespace wrong, or leave it out
    attributes: dict[str, str]  # names in lower case
    line: int


class End(NamedTuple):
    tag: str


Event = Start | End | str


def _local(tag: str) -> str:
    return tag.rpartition(":")[2].lower()


def has_signs_of_ink(data: bytes) -> bool:
    return bool(SIGNS_OF_INK.search(data, 0, MAX_TAG_BYTES))


class _Doctype:
    """Lets through the few short declarations that drawing programs put in SVG, and no others."""

    def __init__(self, data: bytes, refuse: Callable[[str], NoReturn]) -> None:
        self._data = data
        self._refuse = refuse
        self._is_svg = False
        self._declarations = self._longest_entity = self._defaults = 0

    def start(self, name: str, *_: object) -> None:
        self._is_svg = _local(name) == "svg"

    def entity(self, _: str, is_parameter: bool, value: str | None, *__: object) -> None:
        if not self._is_svg or is_parameter or value is None or "&" in value or "<" in value:
            self._refuse("XML that declares entities is refused, but for plain text in SVG")
        self._longest_entity = max(self._longest_entity, len(value))
        self._count()

    def attribute(self, _: str, name: str, __: str, default: str | None, *___: object) -> None:
        if not self._is_svg:
            self._refuse("XML that declares attribute lists is refused")
        self._defaults += 0 if default is None else len(name) + len(default)
        self._count()

    def _count(self) -> None:
        self._declarations += 1
        if self._declarations > MAX_DECLARATIONS:
            self._refuse(f"the DOCTYPE has over {MAX_DECLARATIONS} declarations")

    def end(self) -> None:
        if self._declarations:
            added = self._longest_entity * self._data.count(b"&") + self._defaults * self._data.count(b"<")
            if added > MAX_ADDED_CHARACTERS:
                self._refuse(f"the DOCTYPE could add over {MAX_ADDED_CHARACTERS // 2**20} MB to the file")


def events(data: bytes, encoding: str | None, source: Source) -> Iterator[Event]:
    """`encoding` overrides the one in the XML declaration."""
    first = len(data) - len(data.lstrip())  # Expat allows nothing before a declaration.
    skipped_lines = data.count(b"\n", 0, first)
    parser = expat.ParserCreate(encoding)
    pending: list[Event] = []
    depth = 0
    end_of = lru_cache(maxsize=256)(lambda tag: End(_local(tag)))

    def refuse(cause: str) -> NoReturn:
        fault = source.fault if has_signs_of_ink(data) else source.not_ink
        raise fault(f"line {parser.CurrentLineNumber + skipped_lines}", cause) from None

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_DEPTH:
            refuse(f"the XML is nested too deeply, over {MAX_DEPTH:,} levels")
        lowered = attributes and {name.lower(): value for name, value in attributes.items()}
        pending.append(Start(end_of(tag).tag, lowered, parser.CurrentLineNumber + skipped_lines))

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        pending.append(end_of(tag))

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = pending.append
    doctype = _Doctype(data, refuse)
    parser.StartDoctypeDeclHandler = doctype.start
    parser.EntityDeclHandler = doctype.entity
    parser.AttlistDeclHandler = doctype.attribute
    parser.EndDoctypeDeclHandler = doctype.end
    parser.SkippedEntityHandler = lambda *_: refuse("XML that uses external entities is refused")
    for offset in range(first, len(data), CHUNK_BYTES):
        if offset - first - parser.CurrentByteIndex > MAX_TAG_BYTES:
            refuse(f"a tag or comment is over the limit of {MAX_TAG_BYTES // 2**20} MB")
        try:
            parser.Parse(data[offset : offset + CHUNK_BYTES], offset + CHUNK_BYTES >= len(data))
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            advice = "" if encoding or (data.isascii() and "encoding" not in reason) else f"; {WRONG_DECLARATION}"
            refuse(f"the XML is damaged or cut short at column {error.offset + 1} ({reason}){advice}")
        except FileFault:
            raise
        except (LookupError, ValueError):  # Beside Unicode, Expat knows only encodings of one byte a character.
            refuse(f"the encoding in the XML declaration is not supported; {ENCODING_ADVICE}")
        yield from pending
        pending.clear()
        source.advance(offset + CHUNK_BYTES, len(data))
