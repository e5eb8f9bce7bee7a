"""Notes as CommonMark, with GitHub's tables, strike-throughs, check boxes and Mermaid blocks."""

import re
from collections.abc import Iterator
from itertools import groupby

from ..text.transcript import Word
from .document import Notes
from .flow import Passage
from .graphs import mermaid, plain
from .islands import Chart, Table
from .markers import NUMBER

MARKUP = re.compile(r"[\\`*_\[\]<>|~&#$]")
OPENING = re.compile(r"^[0-9]*(?:(?<=[0-9])[.)](?= |$)|(?<![0-9])[-+=:])")  # what only a line's start makes markup
DEEPEST_HEADING = 6


def _inline(words: tuple[Word, ...], after_number: bool = False) -> str:
    texts = [plain(word.text) for word in words]
    if after_number and texts and (number := NUMBER.match(texts[0])):
        texts[0] = texts[0][number.end() :]
    runs = groupby(zip(texts, words, strict=True), lambda pair: pair[1].struck)
    escaped = ((struck, MARKUP.sub(r"\\\g<0>", " ".join(text for text, _ in run)).strip()) for struck, run in runs)
    line = " ".join(f"~~{text}~~" if struck else text for struck, text in escaped if text)
    return OPENING.sub(lambda match: f"{match[0][:-1]}\\{match[0][-1]}", line)


def _table(table: Table, passages: list[Passage]) -> str:
    cells, across = {each.owner: "<br>".join(map(_inline, each.words)) for each in passages}, len(table.rows[0])
    rows = [[cells.get(row * across + column, "") for column in range(across)] for row in range(len(table.rows))]
    return "\n".join(f"| {' | '.join(row)} |" for row in [rows[0], ["---"] * across, *rows[1:]])


def _list(items: list[Passage]) -> str:
    """An item is indented to the text of the one that it is under."""
    lines: list[str] = []
    indents = [""]
    for item in items:
        is_numbered = item.marker[0].isdigit()
        given = NUMBER.match(item.text) if is_numbered else None  # a correction may have changed it
        lead = f"{int(given[1])}. " if given else f"{item.marker} " if is_numbered else "- "
        is_first_under = item.level == len(indents) - 1 > 0
        del indents[item.level + 1 :]
        lines += [""] * (is_first_under and lead not in ("- ", "1. "))  # only those can interrupt a paragraph
        box = f"{item.marker} " * item.marker.startswith("[")
        lines.append(indents[-1] + lead + box + _inline(item.words[0], is_numbered))
        indents.append(indents[-1] + " " * len(lead))
        lines += [indents[-1] + _inline(line) for line in item.words[1:]]
    return "\n".join(lines)


def _sections(notes: Notes) -> Iterator[str]:
    for part, passages in notes.parts:
        if isinstance(part, Chart):
            yield f"```mermaid\n{mermaid(notes, part.diagram, passages)}\n```"
        elif isinstance(part, Table):
            yield _table(part, passages) if passages else ""
        else:
            for kind, run in groupby(passages, lambda passage: passage.kind):
                if kind == "list_item":
                    yield _list(list(run))
                elif kind == "heading":
                    for each in run:
                        yield " ".join(["#" * min(each.level + 1, DEEPEST_HEADING), *map(_inline, each.words)])
                else:
                    yield from ("\n".join(map(_inline, each.words)) for each in run)


def markdown(notes: Notes) -> str:
    return "\n".join(f"{section}\n" for section in _sections(notes) if section)
