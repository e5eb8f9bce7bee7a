"""Where a block's text goes when it takes the place of its ink, in pixels with y down."""

from itertools import groupby
from statistics import median, median_low
from typing import NamedTuple

import numpy as np

from .._printable import text_width
from .._types import Array
from ..page.live.boxes import Box, around
from ..text.transcript import Word
from .document import Notes
from .flow import Passage
from .graphs import plain

FONT_SIZE = 1.5  # heights of the writing
LEAST_FONT = 6.0  # pixels, for a line that is only a dot or a dash
LIKE_SIZE, OVERRUN = 1.8, 1.2  # a block takes its neighbours' size within this factor, if it is then no wider than this
LINE_HEIGHT = 1.25  # of the font's size, at least


class Run(NamedTuple):
    text: str
    x: float
    """Of its start, or of its middle in a centred block."""
    y: float
    """Of its middle."""


class Setting(NamedTuple):
    runs: list[Run]
    """One for each line, unless a rule marks some of a line's words: those must stay where the rule is."""
    size: float
    pitch: float
    is_centred: bool


def _box(words: tuple[Word, ...], scale: Array) -> Box:
    (left, top), (right, bottom) = np.sort(
        np.reshape(around(word.box for word in words), (2, 2)) * scale, axis=0
    ).tolist()
    return left, top, right, bottom


def _text(words: tuple[Word, ...]) -> str:
    return " ".join(plain(word.text) for word in words)


def _setting(passage: Passage, scale: Array, usual: float | None) -> Setting:
    """A block has one size of type, at which it is about as wide as its ink, one margin, and evenly spaced lines."""
    lines = passage.words
    left, top, right, bottom = around(_box(line, scale) for line in lines if line)
    ink = [line for line in passage.lines if top <= line.middle.imag <= bottom]
    height = median(line.height for line in ink) if ink else (bottom - top) / len(lines) / FONT_SIZE
    ys = [line.middle.imag for line in ink] if len(ink) == len(lines) else []
    pitch = (ys[-1] - ys[0]) / (len(ys) - 1) if len(ys) > 1 else (bottom - top) / len(lines)
    room = max(right - left, height) / max(text_width(_text(line), 1) for line in lines)
    size = max(min(FONT_SIZE * height, room, pitch / LINE_HEIGHT if len(lines) > 1 else room), LEAST_FONT)
    if usual and passage.kind != "heading" and size / LIKE_SIZE < usual < min(size * LIKE_SIZE, room * OVERRUN):
        size = usual
    pitch = max(pitch, LINE_HEIGHT * size) if len(lines) > 1 else LINE_HEIGHT * size
    first = ys[0] if ys else (top + bottom - pitch * (len(lines) - 1)) / 2
    is_centred = passage.kind == "label"
    margin, runs = (left + right) / 2 if is_centred else left, []
    for number, line in enumerate(lines):
        pieces = [tuple(run) for _, run in groupby(line, lambda word: (word.underlined, word.struck))]
        y = ys[number] if ys and any(word.underlined or word.struck for word in line) else first + number * pitch
        if len(pieces) > 1 and not is_centred:
            runs += [Run(_text(piece), _box(piece, scale)[0], y) for piece in pieces]
        else:
            runs.append(Run(_text(line), margin, y))
    return Setting(runs, size, pitch, is_centred)


def typeset(notes: Notes) -> dict[Passage, Setting]:
    """The blocks of one column, table or diagram share a size, unless they were written at very different ones."""
    settings: dict[Passage, Setting] = {}
    for _, passages in notes.parts:
        sizes = [_setting(each, notes.scale, None).size for each in passages if each.kind != "heading"]
        settings |= {each: _setting(each, notes.scale, median_low(sizes) if sizes else None) for each in passages}
    return settings
