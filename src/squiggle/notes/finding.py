"""Finding the lines in a column's ink. Whatever was found for the same strokes before is used again."""

from dataclasses import dataclass
from itertools import islice
from math import log2
from typing import Any
from weakref import WeakValueDictionary

import numpy as np

from ..page.live.boxes import Box, holds, middle_of
from ..page.live.sheet import Sheet
from ..text._extension import compiled
from .columns import MARK
from .doodles import MOST_DRAWINGS, are_too_tall, suspects
from .lines import Line, Reading
from .sketches import (
    BODY_TOP,
    CORRECTED,
    ID,
    IS_FLAT,
    LEFT,
    LENGTH,
    RIGHT,
    ROLE,
    SERIAL,
    STATURE,
    Ink,
    Sketcher,
    box_round,
    grouped,
    height_of,
    ids_of,
    middles_of,
    scale_of,
)

RULE_LENGTH = 4.0  # a longer flat stroke is no part of a letter
RULE_REACH, RULE_DEPTH, RULE_SPILL = 1.7, 0.4, 3.0  # it marks a line so near, more likely below, if not so much longer
HEIGHT_STEPS = 6  # for each doubling: a height is rounded, so that a new stroke seldom outdates the other bands
SLOPE_STROKES = 128  # are enough to show a column's slope
BAND_STROKES = 300  # a column with more is cut into bands,
BAND_HEIGHT, BAND_GAP = 250.0, 0.5  # about so many pixels high, at empty gaps of this height


def without_rules(ink: Ink, height: float) -> tuple[Ink, Ink]:
    """Return the strokes that are not long, flat and straight, and those that are."""
    is_rule = (
        (ink[:, IS_FLAT] > 0) & (ink[:, RIGHT] - ink[:, LEFT] > RULE_LENGTH * height) & (ink[:, ROLE] != CORRECTED)
    )
    return (ink[~is_rule], ink[is_rule]) if is_rule.any() else (ink, ink[:0])


def _marked_lines(rows: list[Ink], rules: Ink, slope: float, height: float) -> Any:
    """Return the number of the line that each rule underlines or strikes, or -1. Ruled paper marks none."""
    middles = np.array([np.average(middles_of(row), weights=row[:, LENGTH] + 1) for row in rows])
    lefts, _, rights, _ = np.array([box_round(row) for row in rows]).T
    heights, marked = np.maximum([height_of(row) for row in rows], height), []
    for (left, right), middle in zip(rules[:, [LEFT, RIGHT]].tolist(), middles_of(rules), strict=True):
        offsets = abs((middle.imag - middles.imag - slope * (middle.real - middles.real)) / heights - RULE_DEPTH)
        offsets[(left > rights) | (right < lefts)] = np.inf
        best = offsets.argmin()
        spill = max(lefts[best] - left, right - rights[best])
        marked.append(best if offsets[best] < RULE_REACH and spill < RULE_SPILL * heights[best] else -1)
    return np.array(marked)


def _band_numbers(ink: Ink, rules: Ink, slope: float, height: float) -> tuple[Any, Any]:
    """Return each stroke's and rule's band. A cut is the first in a fixed stretch of page, so an edit moves few."""
    left, top, right, bottom, body_top, body_bottom = np.concatenate([ink[:, :STATURE], rules[:, :STATURE]]).T
    drops = slope / 2 * (left + right)
    is_mark = body_bottom - body_top < MARK * height  # it may be the dot of an i on the next line
    tops, bottoms = np.sort(top := top - drops), np.sort(bottom - drops + is_mark * height)
    edges = tops[1:][tops[1:] - bottoms[:-1] > BAND_GAP * height].tolist()
    firsts = sorted({edge // BAND_HEIGHT: edge for edge in reversed(edges)}.values())
    numbers = np.searchsorted(firsts, top, "right")
    return numbers[: len(ink)], numbers[len(ink) :]


def _key_of(ink: Ink, rules: Ink) -> bytes:
    return ink[:, SERIAL:].tobytes() + b"|" + rules[:, SERIAL].tobytes()


@dataclass
class Band:
    """Some consecutive lines of a column."""

    lines: list[Line]
    tried: list[Line]
    """Those that were read to tell a drawing from writing, which are kept so as not to be read again."""


class LineFinder:
    def __init__(self, read: Reading, sketcher: Sketcher) -> None:
        self._read, self.with_samples = read, sketcher.with_samples
        self._lines: WeakValueDictionary[bytes, Line] = WeakValueDictionary()
        self._bands: WeakValueDictionary[tuple[bytes, float | None], Band] = WeakValueDictionary()
        self._slope = b"", 0.0  # the last one, and the strokes that showed it

    def slope_of(self, sheet: Sheet, ink: Ink) -> float:
        key, known = ink[:SLOPE_STROKES, SERIAL].tobytes(), self._slope
        if key != known[0]:
            known = self._slope = key, compiled.sketched_lines(self.with_samples(sheet, ink[:SLOPE_STROKES])[:, :ID])[0]
        return known[1]

    def _line(self, sheet: Sheet, ink: Ink, rules: Ink, drawings: list[Box]) -> Line:
        box = box_round(ink) if drawings else None
        is_in_drawing = box is not None and any(holds(drawing, middle_of(box), 0) for drawing in drawings)
        key = _key_of(ink, rules) + bytes(is_in_drawing)
        if (line := self._lines.get(key)) is None:
            points = {number: sheet.ink[number].points for number in sorted(ids_of(ink) + ids_of(rules))}
            line = self._lines[key] = Line(ink, points, self._read, is_in_drawing)
        return line

    def _lines_in(self, sheet: Sheet, ink: Ink, rules: Ink, drawings: list[Box]) -> list[Line]:
        if not len(ink):
            return []
        slope, numbers = compiled.sketched_lines(ink[:, :ID])
        rows = [ink[members] for members in grouped(numbers)]
        marked = _marked_lines(rows, rules, slope, height_of(ink)) if len(rules) else np.empty(0)
        return [self._line(sheet, row, rules[marked == number], drawings) for number, row in enumerate(rows)]

    def _band(self, sheet: Sheet, ink: Ink, rules: Ink, usual: float | None) -> Band:
        """Drawings are set aside first, or they would be strung into the lines beside them."""
        are_drawn, tried = are_too_tall(ink, scale_of(ink)), []
        drawings = ink[are_drawn, :BODY_TOP][:MOST_DRAWINGS].tolist()
        for figure, box, least in islice(suspects(ink, usual), MOST_DRAWINGS) if usual else ():
            tried += (lines := self._lines_in(sheet, ink[figure][~are_drawn[figure]], rules[:0], []))
            if all(line.odds < least for line in lines):
                are_drawn[figure] = True
                drawings.append(box)
        return Band(self._lines_in(sheet, ink[~are_drawn], rules, drawings), tried)

    def bands_in(self, sheet: Sheet, ink: Ink, rules: Ink, slope: float, height: float | None) -> list[Band]:
        """Return one column's lines from the top down, in bands. Any of the rules may mark them.

        `height` is that of the writing about the column, or None for a cell or a label, which holds no drawings.
        """
        height = height and 2 ** (round(HEIGHT_STEPS * log2(height)) / HEIGHT_STEPS)
        parts, bands = [(np.arange(len(ink)), rules)] if len(ink) else [], []
        if height and len(ink) > BAND_STROKES:
            own, ruled = _band_numbers(ink, rules, slope, height)
            parts = [(each, rules[ruled == own[each[0]]] if len(rules) else rules) for each in grouped(own)]
        serials = ink[:, SERIAL:].copy()
        for members, marking in parts:
            key = _key_of(serials.take(members, axis=0), marking), height
            if (band := self._bands.get(key)) is None:
                own = self.with_samples(sheet, ink.take(members, axis=0))
                band = self._bands[key] = self._band(sheet, own, marking, height)
            bands.append(band)
        return bands
