"""XML as a flat stream of events, with line numbers. Nothing outside the text is ever opened."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from .._storage.decoding import CHUNK_BYTES
from ._source import Source

MAX_DEPTH = 1000
MAX_TAG_BYTES = 16 * 2**20  # Expat scans an unfinished tag again with every chunk, which is quadratic
MAX_DECLARATIONS = 200  # in a DOCTYPE: Expat goes through an element's declared attributes at each of its tags
MAX_ADDED_CHARACTERS = 16 * 2**20  # that entities, or attributes' defaults, could add to a file
SIGNS_OF_INK = re.compile(r"<(?:[\w.-]++:)?(?i:ink|gesture|xournal)(?![\w:.-])")
LEADING_SPACE = re.compile(r"[\s\ufeff]*+")


class Start(NamedTuple):
    tag: str  # in lower case and without its prefix: files get the namespace wrong, or leave it out
    attributes: dict[str, str]  # names in lower case
    line: int


class End(NamedTuple):
    tag: str


Event = Start | End | str


def _local(tag: str) -> str:
    return tag.rpartition(":")[2].lower()


def has_signs_of_ink(text: str) -> bool:
    return bool(SIGNS_OF_INK.search(text, 0, MAX_TAG_BYTES))


class _Doctype:
    """Lets through the few short declarations that drawing programs put in SVG, and no others."""

    def __init__(self, text: str, refuse: Callable[[str], NoReturn]) -> None:
        self._text = text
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
            added = self._longest_entity * self._text.count("&") + self._defaults * self._text.count("<")
            if added > MAX_ADDED_CHARACTERS:
                self._refuse(f"the DOCTYPE could add over {MAX_ADDED_CHARACTERS // 2**20} MB to the file")


def events(text: str, source: Source) -> Iterator[Event]:
    space = LEADING_SPACE.match(text)
    first = space.end() if space else 0  # nothing may come before a declaration
    skipped_lines = text.count("\n", 0, first)
    parser = expat.ParserCreate("utf-8")
    pending: list[Event] = []
    depth = 0
    end_of = lru_cache(maxsize=256)(lambda tag: End(_local(tag)))

    def refuse(cause: str) -> NoReturn:
        fault = source.fault if has_signs_of_ink(text) else source.not_ink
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
    doctype = _Doctype(text, refuse)
    parser.StartDoctypeDeclHandler = doctype.start
    parser.EntityDeclHandler = doctype.entity
    parser.AttlistDeclHandler = doctype.attribute
    parser.EndDoctypeDeclHandler = doctype.end
    parser.SkippedEntityHandler = lambda *_: refuse("XML that uses outside entities is refused")
    bytes_given = 0
    for offset in range(first, len(text), CHUNK_BYTES):
        if bytes_given - parser.CurrentByteIndex > MAX_TAG_BYTES:
            refuse(f"a tag or comment is over the limit of {MAX_TAG_BYTES // 2**20} MB")
        chunk = text[offset : offset + CHUNK_BYTES].encode("utf-8", "surrogatepass")
        bytes_given += len(chunk)
        try:
            parser.Parse(chunk, offset + CHUNK_BYTES >= len(text))
        except expat.ExpatError as error:
            refuse(f"the XML is damaged or cut short at column {error.offset + 1} ({expat.ErrorString(error.code)})")
        yield from pending
        pending.clear()
        source.advance(offset + CHUNK_BYTES, len(text))
