"""XML as a flat stream of events, with line numbers and without entities."""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from .._text import CHUNK_BYTES
from ._source import Source

MAX_DEPTH = 1000
MAX_TAG_BYTES = 16 * 2**20  # Expat scans an unfinished tag again with every chunk, which is quadratic
SIGNS_OF_INK = re.compile(r"<(?:[\w.-]++:)?(?:ink|gesture)(?![\w:.-])", re.IGNORECASE)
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


def events(text: str, source: Source) -> Iterator[Event]:
    body = LEADING_SPACE.sub("", text, count=1)  # nothing may come before a declaration
    skipped_lines = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate("utf-8")
    pending: list[Event] = []
    depth = 0

    def refuse(cause: str) -> NoReturn:
        fault = source.fault if SIGNS_OF_INK.search(text) else source.not_ink
        raise fault(f"line {parser.CurrentLineNumber + skipped_lines}", cause) from None

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_DEPTH:
            refuse(f"the XML is nested too deeply, over {MAX_DEPTH:,} levels")
        lowered = {name.lower(): value for name, value in attributes.items()}
        pending.append(Start(_local(tag), lowered, parser.CurrentLineNumber + skipped_lines))

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        pending.append(End(_local(tag)))

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = pending.append
    parser.EntityDeclHandler = lambda *_: refuse("XML that declares entities is refused")
    parser.SkippedEntityHandler = lambda *_: refuse("XML that uses outside entities is refused")
    parser.AttlistDeclHandler = lambda *_: refuse("XML that declares attribute lists is refused")
    data = body.encode("utf-8", "surrogatepass")
    for offset in range(0, len(data), CHUNK_BYTES):
        if offset - parser.CurrentByteIndex > MAX_TAG_BYTES:
            refuse(f"a tag or comment is over the limit of {MAX_TAG_BYTES // 2**20} MB")
        try:
            parser.Parse(data[offset : offset + CHUNK_BYTES], offset + CHUNK_BYTES >= len(data))
        except expat.ExpatError as error:
            refuse(f"the XML is damaged or cut short at column {error.offset + 1} ({expat.ErrorString(error.code)})")
        yield from pending
        pending.clear()
        source.advance(offset + CHUNK_BYTES, len(data))
