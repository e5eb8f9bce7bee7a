"""From a file, a folder or a stream to the reader for its content."""

import os
import re
import warnings
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

from .._printable import printable
from .._storage import decoding
from .._types import PathLike
from ..gestures import library
from . import _xml, dollar, inkml, json_ink, npz_library, svg, table, xournal
from ._pages import Page, pages_of
from ._source import NotInk, Progress, Sample, Source, UnknownFormat
from .json_ink import quickdraw

KINDS_READ = (
    "JSON, CSV, InkML, SVG, and the files of the $1 and $N loggers, Quick Draw, Make Me a Hanzi, signature_pad, "
    "Excalidraw and Xournal++"
)
NOT_TEXT = "binary data, or text that needs its encoding given; save a spreadsheet as CSV"
FIRST_CHARACTER = re.compile(r"[^\s\ufeff]")
XML_DECLARATION = re.compile(rb"\s*+<\?xml\s")
COMMENTS_ABOVE_JSON = re.compile(r"(?:\s*+(?://|# )[^\r\n]*+){1,100}+(?=\s*+[\[{])")
PROSE_OR_CODE = re.compile(r"^(readme|licen[cs]e)(\.txt)?$|\.(md|rst|tex|html?|py|ipynb|js)$", re.IGNORECASE)


def _unwrapped(text: str) -> str:
    """Without comments above JSON, or the end-of-file mark of DOS."""
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    comments = COMMENTS_ABOVE_JSON.match(text)
    return "\n" * comments[0].count("\n") + text[comments.end() :] if comments else text


def _carries_inkml(picture: bytes, encoding: str | None, source: Source) -> bool:
    """Some pen apps put the recorded traces in a picture's metadata. An ink element without any is no InkML."""
    events = _xml.events(picture, encoding, source) if _xml.has_signs_of_ink(picture) else ()
    tags = (event.tag for event in events if isinstance(event, _xml.Start))
    return "ink" in tags and "trace" in tags  # the second search goes on from where the first stopped


def _read_xml(data: bytes, encoding: str | None, source: Source) -> None:
    events, is_root = _xml.events(data, encoding, source), True
    for event in events:
        if not isinstance(event, _xml.Start):
            continue
        if event.tag == "ink":
            return inkml.read(chain([event], events), source, data)
        if event.tag in ("gesture", "xournal"):
            return (dollar.read if event.tag == "gesture" else xournal.read)(chain([event], events), source)
        if is_root and event.tag == "svg" and not _carries_inkml(data, encoding, source):
            return svg.read(event, events, source, data)
        is_root = False
    raise source.unknown("line 1", "the XML is neither InkML, SVG, Xournal's, nor a logger's Gesture")


def _read_text(text: str, source: Source) -> None:
    if not (first := FIRST_CHARACTER.search(text)):
        raise source.not_ink("line 1", "the file is empty")
    if first[0] not in "<[{":
        if (header := quickdraw.find_header(text)) and not table.has_header(text):
            return quickdraw.read_table(text, header, source)
        return table.read(text, source)
    try:
        if first[0] == "<":
            _read_xml(text.encode("utf-8", "surrogatepass"), "utf-8", source)
        else:
            json_ink.read(text, source)
    except NotInk:
        if source.samples or not table.has_header(text):  # a table's title may begin with a bracket
            raise
        table.read(text, source)


def _read(stream: BinaryIO, file: str, encoding: str | None, progress: Progress | None, pages: bool) -> Source:
    source = Source(file, progress, wants_pages=pages)
    data = decoding.read_bytes(stream, source.name)
    try:
        if library.is_npz_library(data):
            npz_library.read(data, source)
        elif encoding is None and XML_DECLARATION.match(data):
            _read_xml(data.rstrip(b"\x1a\0"), None, source)
        elif decoding.is_binary(data, source.name, encoding):
            raise source.unknown("byte 0", NOT_TEXT)
        else:
            text = decoding.decode(data, source.name, encoding)
            del data
            _read_text(_unwrapped(text), source)
    except UnknownFormat as fault:
        raise UnknownFormat(f"{fault}; Squiggle reads {KINDS_READ}") from None
    if progress:
        progress(1.0)
    return source


def _warn_of_doubts(source: Source, stacklevel: int) -> None:
    for doubt in source.doubts.values():
        warnings.warn(doubt, UserWarning, stacklevel=stacklevel + 1)


def source_of_stream(
    stream: BinaryIO, name: str, encoding: str | None, progress: Progress | None, pages: bool
) -> Source:
    source = _read(stream, name, encoding, progress, pages)
    _warn_of_doubts(source, stacklevel=3)
    return source


def read_stream(
    stream: BinaryIO, name: str, *, encoding: str | None = None, progress: Progress | None = None
) -> list[Sample]:
    """The samples in a binary stream, such as standard input. `name` stands for the file."""
    return source_of_stream(stream, name, encoding, progress, pages=False).samples


def _walk(folder: str) -> Iterator[str]:
    """All but hidden files and folders, in sorted order. A folder that links lead to is entered once."""
    stack, entered = [folder], set()
    while stack:
        path = stack.pop()
        if not os.path.isdir(path):
            yield path
        elif (real := os.path.realpath(path)) not in entered:
            entered.add(real)
            stack += [os.path.join(path, name) for name in sorted(os.listdir(path), reverse=True) if name[0] != "."]


def _read_member(path: str, encoding: str | None, progress: Progress | None, pages: bool) -> Source | str:
    """Read one file of a folder. For a file to skip, give a note for the warning, which may be empty."""
    if not os.path.isfile(path):  # opening a FIFO would wait for ever
        return ""
    with open(path, "rb") as file:
        head = file.read(decoding.HEAD_BYTES)
        is_packed = head.startswith(decoding.GZIP_MAGIC) or library.is_npz_library(head)
        if not is_packed and decoding.is_binary(head, printable(path), encoding):  # A video may be over the size limit.
            return ""
        file.seek(0)
        try:
            return _read(file, path, encoding, progress, pages)
        except ValueError as error:
            if isinstance(error, svg.Unreadable):
                return f" ({str(error).removeprefix(f'{printable(path)}: ')})"
            if isinstance(error, NotInk) or PROSE_OR_CODE.search(os.path.basename(path)):
                return ""
            raise


def _without_illustrations(members: dict[str, Source | str]) -> dict[str, Source | str]:
    """A picture has no label, so it would spoil a labelled data set for teaching and evaluating."""
    sources = [member for member in members.values() if isinstance(member, Source)]
    labels = {sample.label for source in sources if not source.is_picture for sample in source.samples}
    if not labels or None in labels:
        return members
    return members | {source.file: " (a picture among labelled ink)" for source in sources if source.is_picture}


def _read_folder(folder: str, encoding: str | None, progress: Progress | None, pages: bool) -> list[Source]:
    sizes = {path: os.path.getsize(path) if os.path.isfile(path) else 0 for path in _walk(folder)}
    done, total = 0, max(1, sum(sizes.values()))
    members, sources, skipped = {}, [], []

    def advance(fraction: float) -> None:
        if progress:
            progress((done + fraction * sizes[path]) / total)

    for path in sizes:
        members[path] = _read_member(path, encoding, advance if progress else None, pages)
        if isinstance(members[path], str):
            advance(1.0)
        done += sizes[path]
    for path, member in _without_illustrations(members).items():
        if isinstance(member, str):
            skipped.append(repr(os.path.relpath(path, folder)) + member)
        else:
            _warn_of_doubts(member, stacklevel=4)
            sources.append(member)
    if not sources:
        cause = f"no ink in its {len(skipped)} file(s), such as {skipped[0]}" if skipped else "no ink, and no files"
        raise ValueError(f"{printable(folder)}: folder: {cause}; Squiggle reads {KINDS_READ}")
    if skipped:
        warnings.warn(f"{printable(folder)}: skipped as not ink: {', '.join(skipped)}", UserWarning, stacklevel=4)
    return sources


def files_in(folder: str) -> list[str]:
    return [path for path in _walk(folder) if os.path.isfile(path)]


def source_of_member(path: str, encoding: str | None, progress: Progress | None) -> Source | None:
    """The pages in one file of a folder, or None if it is not ink."""
    if isinstance(source := _read_member(path, encoding, progress, pages=True), str):
        return None
    _warn_of_doubts(source, stacklevel=3)
    return source


def sources_of_path(path: PathLike, encoding: str | None, progress: Progress | None, pages: bool) -> list[Source]:
    name = os.fsdecode(path)
    if os.path.isdir(name):
        return _read_folder(name, encoding, progress, pages)
    with open(name, "rb") as file:
        source = _read(file, name, encoding, progress, pages)
    _warn_of_doubts(source, stacklevel=3)
    return [source]


def read(path: PathLike, *, encoding: str | None = None, progress: Progress | None = None) -> list[Sample]:
    """Read an ink file, or all the ink files under a folder, and return a `Sample` for each glyph.

    The format is detected from the contents: JSON, CSV, InkML, SVG, Xournal++, Excalidraw and others. A damaged file
    raises a ValueError that names the file, the place and the cause. A guess about an ambiguous file gives a warning.

    Args:
        path: The file or folder.
        encoding: The text encoding of files that are not UTF-8 and have no byte-order mark, such as "cp1252".
        progress: A function that is called from time to time with the fraction done, from 0 to 1.
    """
    sources = sources_of_path(path, encoding, progress, pages=False)
    return [sample for source in sources for sample in source.samples]


def read_pages(path: PathLike, *, encoding: str | None = None, progress: Progress | None = None) -> list[Page]:
    """Read ink files as `read` does, but return a `Page` for each whole page instead of its separate glyphs."""
    sources = sources_of_path(path, encoding, progress, pages=True)
    return [page for source in sources for page in pages_of(source)]
