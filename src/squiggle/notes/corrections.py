"""Putting the text that a user gave an item in the place of what was read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..page.live.boxes import around
from ..page.live.sheet import Entry
from ..text.transcript import Character, Word
from .flow import Passage

ONE_SPACE = re.compile(r"(?<=\S) (?=\S)")  # any other space stays in its word, so that the text comes back exactly


def _word(text: str, ink: Sequence[Word | Character], near: Word | Character) -> Word:
    strokes, box = (
        tuple(sorted(stroke for each in ink for stroke in each.strokes)),
        around(e.box for e in ink or [near]),
    )
    underlined, struck = (isinstance(near, Word) and getattr(near, mark) for mark in ("underlined", "struck"))
    return Word(text, strokes, 1.0, (), (Character(text, strokes, 1.0, (), box),), box, underlined, struck)


def given_lines(text: str, read: Sequence[Word]) -> list[tuple[Word, ...]]:
    """Return a text's words on the ink of those that were read: one for one, or else shared out by their lengths."""
    lines = [ONE_SPACE.split(line) if line else [] for line in text.split("\n")]
    texts = [word for line in lines for word in line]
    if len(texts) == len(read):
        words = [_word(given, [word], word) for given, word in zip(texts, read, strict=True)]
    else:
        characters, words, passed = [each for word in read for each in word.characters], [], 0
        total = sum(map(len, texts))
        for given in texts:
            start, end = (round(len(characters) * letters / total) for letters in (passed, passed + len(given)))
            words.append(_word(given, characters[start:end], characters[min(start, len(characters) - 1)]))
            passed += len(given)
    remaining = iter(words)
    return [tuple(next(remaining) for _ in line) for line in lines]


def _parted(word: Word, strokes: set[int]) -> Iterator[Word]:
    """Yield a word, in two or three pieces if only some of its characters have these strokes."""
    if strokes.isdisjoint(word.strokes) or strokes.issuperset(word.strokes):
        yield word
        return
    pieces: list[list[Character]] = []
    for each in word.characters:
        if not pieces or strokes.isdisjoint(each.strokes) != strokes.isdisjoint(pieces[-1][0].strokes):
            pieces.append([])
        pieces[-1].append(each)
    for piece in pieces:
        whole = _word("".join(each.text for each in piece), piece, word)
        yield replace(whole, score=min(each.score for each in piece), characters=tuple(piece))


def _correct(entry: Entry, passages: list[Passage]) -> bool:
    """A text with as many lines as the ink replaces them one by one, so a list or a table stays one."""
    assert entry.text is not None
    strokes, found = set(entry.strokes), []
    for passage in passages:
        for number, line in enumerate(passage.words):
            line = tuple(piece for word in line for piece in _parted(word, strokes))
            if own := [word for word in line if not strokes.isdisjoint(word.strokes)]:
                found.append((passage, number, line, own))
    texts = entry.text.split("\n")
    for place, (passage, number, line, own) in reversed(list(enumerate(found))):
        if len(texts) == len(found):
            new = given_lines(texts[place], own)
        else:
            new = [()] if place else given_lines(entry.text, [word for *_, words in found for word in words])
        first = line.index(own[0])
        new[0] = line[:first] + new[0]
        new[-1] += tuple(word for word in line[first:] if strokes.isdisjoint(word.strokes))
        passage.words[number : number + 1] = new if any(new) else []
    return bool(found)


def correct(entries: Iterable[Entry], passages: list[Passage]) -> list[Passage]:
    """Change the passages, and return new ones for the entries in whose ink no word was found."""
    holding: dict[int, list[int]] = {}
    for number, passage in enumerate(passages):
        if any(line.is_corrected for line in passage.lines):
            for stroke in (stroke for line in passage.words for word in line for stroke in word.strokes):
                holding.setdefault(stroke, []).append(number)
    unread = []
    for entry in entries:
        near = sorted({number for stroke in entry.strokes for number in holding.get(stroke, ())})
        if not _correct(entry, [passages[number] for number in near]) and entry.text:
            whole = Character("", entry.strokes, 1.0, (), entry.box)
            unread.append(Passage("paragraph", [], given_lines(entry.text, [_word("", [whole], whole)])))
    return unread
