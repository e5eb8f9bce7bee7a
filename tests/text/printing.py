"""A plain hand that prints any text, for tests. Capitals run from y = 0 to the baseline at 6."""

import unicodedata

import numpy as np

from bench.data import resampled
from bench.text.recordings import Writing

RING = "32 12 03 05 16 36 45 43 32"
FONT = {
    "a": "43 32 12 03 05 16 36 45 42 46", "c": "43 32 12 03 05 16 36 45", "d": "43 32 12 03 05 16 36 45 40 46",
    "e": "04 44 43 32 12 03 05 16 36 45", "h": "00 06 03 12 32 43 46", "i": "02 06; 00", "l": "00 06",
    "n": "02 06 03 12 32 43 46", "o": RING, "p": "02 09 03 12 32 43 45 36 16 05", "r": "02 06 04 12 32",
    "s": "32 12 03 14 24 35 26 06", "t": "20 26; 02 42", "w": "02 16 33 56 62",
    "C": "51 40 20 02 04 26 46 55", "E": "00 06 46; 00 40; 03 33", "H": "00 06; 40 46; 03 43", "L": "00 06 46",
    "O": "30 10 02 04 16 36 54 52 30", "T": "30 36; 00 60", "W": "00 26 42 66 80",
    "0": "20 11 02 04 16 26 35 31 20", "1": "02 20 26", "2": "01 10 30 41 42 06 46", "7": "00 40 16",
    "3": "01 10 30 41 32 13 33 44 45 36 16 05", "4": "10 04 44; 30 36", "+": "03 43; 21 25", "=": "02 42; 04 44",
    "-": "03 33", ".": "06", ",": "15 17 08", "'": "00 01", "(": "20 11 03 04 16 28", ")": "00 11 23 24 16 08",
    "×": "02 35; 32 05", "÷": "03 43; 21; 25", "<": "42 03 45", "[": "20 00 08 28",
    "]": "00 20 28 08", "Δ": "30 06 66 30",
    "☃": "00 60 66 06 00; 00 66; 60 06; 30 36; 03 63; 11 51; 15 55; 11 15; 51 55; 22 44",
}  # fmt: skip
ACCENTS = {  # two steps lower than they are drawn, as the grid starts at the top of a capital
    "\u0300": "12 33", "\u0301": "32 23", "\u0302": "13 22 33", "\u0303": "03 12 33 42", "\u0308": "13; 33",
    "\u030a": "21 12 23 32 21",
}  # fmt: skip
CEDILLA = "26 27 38 19"
STEP, LETTER_GAP, SPACE, LINE = 8, 1.6, 5, 12  # pixels in a step of the grid, and then steps


def _strokes(text):
    return [np.array([[int(x), int(y)] for x, y in stroke.split()], float) for stroke in text.split(";")]


def glyph_of(character):
    base, *accent = unicodedata.normalize("NFD", character)
    strokes = _strokes(FONT[base])
    if accent:
        strokes += [s - [0, 2] for s in _strokes(ACCENTS[accent[0]])] if accent[0] in ACCENTS else _strokes(CEDILLA)
    return [resampled(stroke * STEP, 12 * len(stroke)) if len(stroke) > 1 else stroke * STEP for stroke in strokes]


def printed(text):
    strokes, characters = [], []
    for row, line in enumerate(text.split("\n")):
        x = 100.0
        for character in line:
            if character == " ":
                x += SPACE * STEP
                continue
            glyph = [stroke + [x, 100 + row * LINE * STEP] for stroke in glyph_of(character)]
            characters.append(list(range(len(strokes), len(strokes) + len(glyph))))
            strokes += glyph
            x = np.vstack(glyph)[:, 0].max() + LETTER_GAP * STEP
    return Writing(text, strokes, characters)


def ink(text):
    return printed(text).strokes
