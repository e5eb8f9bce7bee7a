"""The bullet, number or check box that begins an item of a list."""

import re
from functools import lru_cache
from itertools import accumulate
from statistics import fmean
from typing import NamedTuple

import numpy as np

from ..page.live.boxes import Box, around
from ..text.transcript import Word
from .sketches import BODY_TOP, BOTTOM, LEFT, LENGTH, RIGHT, TOP, Ink, ids_of, samples_of

MOST_STROKES = 7  # of a marker: a box in four, with a cross and a slip
GAP, CLEAR_GAP = 0.3, 0.6  # from a check box to its text, and from a bullet, which a nearer quote or minus looks like
DOT, BLOB = 0.45, 0.8  # the size of a dot, and of one that is filled in,
FILLED = 5.0  # which has so many times that much ink
SHORTEST_DASH, LONGEST_DASH, DASH_SLOPE = 0.3, 3.0, 0.4
OFF_MIDDLE = 1.3  # from a dot or a dash to the middle of its line
SMALLEST_BOX, LARGEST_BOX, BOX_ASPECT = 0.6, 3.0, 1.5
BOX_CORNER = 0.13  # of a box's side, from each corner to its ink: a circle keeps 0.21 away
BOX_SIDE = 0.2  # and from the middle of each side
BOX_PLACES = np.array([0, 1, 1j, 1 + 1j, 0.5, 0.5j, 0.5 + 1j, 1 + 0.5j, 0.5 + 0.5j])  # corners, sides and centre
SHORTEST_OUTLINE, LONGEST_OUTLINE = 0.8, 1.6  # of a box's ink, in perimeters
SIGNS = frozenset(["*", "o", "O", "0", "x", "X", "\N{MULTIPLICATION SIGN}", "+", ">", "->", "=>"])
NUMBER = re.compile(r"\(?([0-9]{1,3})[.)](?![0-9])")
LIKE_NUMBER = str.maketrans("lI|/zZsSgoO,:", "11112255900..")


class Marker(NamedTuple):
    text: str
    """As in Markdown: "-", "[ ]", "[x]", or a number and a full stop."""
    strokes: tuple[int, ...]
    """Those that are no part of the text. A number is."""
    is_sure: bool
    """Whether it makes a list by itself. Otherwise it may be a dash or a word, unless another line has one too."""


@lru_cache(maxsize=16)
def _square(samples: bytes, strokes: int, count: int, box: Box) -> str | None:
    """Test the first `count` strokes' form. The answer is kept, as a line begins with the same ink at each pen-up."""
    left, top, right, bottom = box
    places = np.frombuffer(samples, complex).reshape(strokes, -1) - complex(left, top)
    places = np.asarray(places.real / (right - left) + 1j * places.imag / (bottom - top), complex)
    places = np.hstack([places, (places[:, 1:] + places[:, :-1]) / 2])
    gaps = abs(places[:count].reshape(-1, 1) - BOX_PLACES).min(axis=0).tolist()
    if gaps[0] < 2 * BOX_CORNER and sum(gaps[:4]) < 4 * BOX_CORNER and max(gaps[4:8]) < BOX_SIDE < gaps[8]:
        return "[x]" if (abs(places[count:] - BOX_PLACES[8]) < 2 * BOX_SIDE).any() else "[ ]"
    return None


def _box_in(ink: Ink, height: float) -> str | None:
    """Return a check box's text if the first strokes are a square. Any others are its tick."""
    rows = ink[:4, : LENGTH + 1].tolist()
    for count in range(1, len(rows) + 1):
        left, top, right, bottom = around(row[:BODY_TOP] for row in rows[:count])
        least, most = sorted((right - left, bottom - top))
        if not (SMALLEST_BOX * height < least and most < min(LARGEST_BOX * height, BOX_ASPECT * least)):
            continue
        if not SHORTEST_OUTLINE < sum(row[LENGTH] for row in rows[:count]) / (2 * (least + most)) < LONGEST_OUTLINE:
            continue
        if text := _square(samples_of(ink).tobytes(), len(ink), count, (left, top, right, bottom)):
            return text
    return None


def drawn_marker(ink: Ink, height: float) -> Marker | None:
    """Return the dot, dash or check box that a line's ink begins with, judged by its form alone."""
    order = ink[:, LEFT].argsort()[: 2 * MOST_STROKES]
    rows = ink[order, : LENGTH + 1].tolist()
    gaps = [row[LEFT] - reach for row, reach in zip(rows[1:], accumulate((r[RIGHT] for r in rows), max), strict=False)]
    if not (count := next((i + 1 for i, gap in enumerate(gaps[:MOST_STROKES]) if gap > GAP * height), 0)):
        return None
    own, text = ink[np.sort(order[:count])], rows[count:]
    if box := _box_in(own, height):
        return Marker(box, tuple(ids_of(own)), True)
    left, top, right, bottom = around(row[:BODY_TOP] for row in rows[:count])
    wide, tall = (right - left) / height, (bottom - top) / height
    middle = fmean([(row[TOP] + row[BOTTOM]) / 2 for row in text], [row[BOTTOM] - row[TOP] + 1 for row in text])
    if gaps[count - 1] < CLEAR_GAP * height or abs((top + bottom) / 2 - middle) > OFF_MIDDLE * height:
        return None
    is_filled = sum(row[LENGTH] for row in rows[:count]) > FILLED * max(wide, tall) * height
    if max(wide, tall) < (BLOB if is_filled else DOT) and (count == 1 or is_filled):
        return Marker("-", tuple(ids_of(own)), True)
    if count == 1 and SHORTEST_DASH < wide < LONGEST_DASH and tall < DASH_SLOPE * wide:
        return Marker("-", tuple(ids_of(own)), False)
    return None


def written_marker(words: tuple[Word, ...]) -> Marker | None:
    """Return the number or sign that a line's reading begins with. A lone 1 or 5 is often read as l or S."""
    first = words[0]
    if match := NUMBER.match(first.text):
        is_followed = len(words) > 1 or match.end() < len(first.text)
        return Marker(f"{int(match[1])}.", (), int(match[1]) == 1) if is_followed else None
    if len(words) == 1:
        return None
    if first.text in SIGNS:
        return Marker("-", first.strokes, first.text == "*")
    for text in (*first.alternatives, first.text.translate(LIKE_NUMBER)):
        if match := NUMBER.fullmatch(text):
            return Marker(f"{int(match[1])}.", (), False)
    return None
