"""The `search` command. It holds one file's ink and one page's text at a time."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from typing import Any

from .._storage.saving import blamed_on
from ..board import Board
from ..drawing.canvas import framed
from ..drawing.page import Canvas, highlighted
from ..formats import Sample
from ..formats._reading import files_in, source_of_member, source_of_stream, sources_of_path
from ..formats._sheets import sheets_of
from ..formats._source import NotInk, Source, UnknownFormat
from ..page.live.boxes import around
from ..text import Word
from .pictures import MOST_SHOWN, check_one_use_of_stdout, check_output, write_picture
from .streams import flush_output, tell
from .terminal import CLEAR_LINE, counted, explained, note, progress, say
from .transcribing import chosen_transcriber

NOT_FOUND, TROUBLE = 1, 2  # as for grep
NOTEBOOKS = (".xopp", ".xoj", ".inkml", ".excalidraw")
READING_SHARE = 0.2  # of the time for a file, roughly


def _hits(board: Board, text: str) -> Iterator[tuple[tuple[Word, ...], list[Word]]]:
    """Yield each line that may have the text, in reading order, with the words that may say it."""
    found = set(map(id, board.find(text)))
    for line in (line for block in board.blocks for line in block.transcript.lines):
        if words := [word for word in line if id(word) in found]:
            yield line, words


def _as_object(word: Word) -> dict[str, Any]:
    return {"text": word.text, "score": round(word.score, 4), "box": word.box, "strokes": word.strokes}


def _size_of(path: str) -> int:
    return os.path.getsize(path) + 1 if os.path.isfile(path) else 1


def _notebook(path: str, encoding: str | None, report: Callable[[float], None]) -> Source | None:
    """Its name says that it is ink, so it is damaged if it is anything else. A blank one is no fault."""
    try:
        return sources_of_path(path, encoding, report, pages=True)[0]
    except NotInk as fault:
        if isinstance(fault, UnknownFormat) or not os.path.getsize(path):
            raise NotInk(str(fault).partition("; ")[0]) from None  # without the list of formats
        return None


class _Search:
    def __init__(self, arguments: Namespace) -> None:
        self.arguments, self.transcriber = arguments, chosen_transcriber(arguments)
        self.pictures: list[Canvas] = []
        self.pages_found, self.had_trouble = 0, False

    def complain(self, error: OSError | ValueError) -> None:
        note(explained(error))
        self.had_trouble = True

    def files(self) -> Iterator[tuple[str, bool]]:
        """Yield each path, and whether it was named. What a folder has besides ink is passed over."""
        for name in self.arguments.files:
            try:
                is_folder = name != "-" and os.path.isdir(name)
                yield from [(path, False) for path in files_in(name)] if is_folder else [(name, True)]
            except OSError as error:
                self.complain(error)

    def _pages(self, path: str, is_named: bool, report: Callable[[float], None]) -> list[tuple[int, Sample]]:
        encoding = self.arguments.encoding
        if path.lower().endswith(NOTEBOOKS):
            source = _notebook(path, encoding, report)
        elif not is_named:
            source = source_of_member(path, encoding, report)
        elif path == "-":
            with blamed_on("standard input"):
                source = source_of_stream(sys.stdin.buffer, "<stdin>", encoding, report, pages=True)
        else:
            (source,) = sources_of_path(path, encoding, report, pages=True)
        if source is None:
            return []
        numbers = source.page_numbers
        return [(numbers[page.index] if numbers else page.index + 1, page) for page in sheets_of(source)]

    def _search_page(self, number: int, page: Sample) -> None:
        try:
            board = Board(page.glyph, pixel=self.transcriber.pixel, transcriber=self.transcriber)
            hits = list(_hits(board, self.arguments.word))
        except ValueError as error:
            self.complain(ValueError(f"{page.file}: page {number}: {error}"))
            return
        if not hits:
            return
        tell(CLEAR_LINE * sys.stderr.isatty())
        for line, words in hits if self.arguments.output != "-" else ():
            text = " ".join(word.text for word in line)
            row = {"file": page.file, "page": number, "text": text, "box": around(word.box for word in line)}
            as_json = json.dumps(row | {"hits": list(map(_as_object, words))})
            say(as_json if self.arguments.json else f"{page.file}:{number}:{text}")
        flush_output()
        self.pages_found += 1
        if self.arguments.output is not None and len(self.pictures) < MOST_SHOWN:
            found = [word for _, words in hits for word in words]
            self.pictures.append(highlighted(f"{page.file}, page {number}", board.strokes, found))

    def search_file(self, path: str, is_named: bool, report: Callable[[float], None]) -> None:
        try:
            pages = self._pages(path, is_named, lambda done: report(READING_SHARE * done))
        except (OSError, ValueError) as error:
            self.complain(error)
            return
        for done, page in enumerate(pages):
            report(READING_SHARE + (1 - READING_SHARE) * done / len(pages))
            self._search_page(*page)


def _search(arguments: Namespace) -> int:
    if not arguments.word.strip():
        raise ValueError("the word to search for is empty")
    check_one_use_of_stdout(arguments.json, arguments.output)
    job = _Search(arguments)
    if arguments.output is not None:
        check_output(arguments.output, [*arguments.files, arguments.library, arguments.words])
    files = [(*file, _size_of(file[0])) for file in job.files()]
    done, total = 0, sum(size for *_, size in files)
    with progress("searching") as report:
        for path, is_named, size in files:
            job.search_file(path, is_named, lambda share: report((done + share * size) / total))  # noqa: B023
            done += size
    if job.pictures:
        if job.pages_found > MOST_SHOWN:
            note(f"drawing the first {counted(MOST_SHOWN, 'page')} of {job.pages_found:,}")
        write_picture(framed(job.pictures), arguments.output, quietly=True)
    return TROUBLE if job.had_trouble else 0 if job.pages_found else NOT_FOUND


def search(arguments: Namespace) -> int:
    try:
        return _search(arguments)
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        note(explained(error))
        return TROUBLE
