"""Reading order, by cutting at gutters: what is above a gutter comes first, then its two sides, then what is below."""

from math import inf
from typing import Any

import numpy as np

from .._types import Array
from ..text._extension import compiled
from .sketches import BODY_BOTTOM, BODY_TOP, LEFT, RIGHT, Ink

CORE = 0.6  # of a stroke's body, round its middle: lines that touch are still apart there
MARK = 0.4  # a stroke with a lower body may be a dot, a bar or a bullet, which does not close a gutter
WIDEST_SPACE, SAME_LINE = 7.0, 1.3  # along and across a line, from a stroke to the next that continues it
TURNED = 0.02  # lines that slope more may be on a turned page, whose gutters lean


def _parts(xs: Array, ys: Array, lines: float, x: float, top: float, bottom: float) -> list[Any]:
    """Return the indices of the places in each part round a gutter, or none if it parts nothing."""
    if not lines:
        return []
    sides = np.select([ys < top, ys > bottom, xs < x], [0, 3, 1], 2)
    parts = [part for side in range(4) if len(part := np.flatnonzero(sides == side))]
    return parts if len(parts) > 1 else []


def cut(ink: Ink, insets: Array, slope: float, height: float) -> list[Any]:
    """Return the parts of some writing and the boxes that it flows round, which are numbered after its strokes."""
    left, top, right, bottom = np.concatenate([ink.T[[LEFT, BODY_TOP, RIGHT, BODY_BOTTOM]], insets.T], axis=1)
    xs, downs, tall = (left + right) / 2, (top + bottom) / 2, (bottom - top) / 2
    tall[: len(ink)] *= CORE
    ys, solid = downs - slope * xs, (tall > CORE * MARK / 2 * height).nonzero()[0]
    if len(solid) < 2:
        return []
    boxes, count = np.array([left, ys - tall, right, ys + tall]).take(solid, axis=1), solid.searchsorted(len(ink))
    # The pen goes on across a space between words, however wide, and seldom across a gutter.
    gaps, steps = boxes[0, 1:count] - boxes[2, : max(count - 1, 0)], np.diff(ys[solid[:count]])
    boxes[2, : len(gaps)] += gaps * ((gaps > 0) & (gaps < WIDEST_SPACE * height) & (abs(steps) < SAME_LINE * height))
    found = []
    for lean in (0, slope / 2, slope) if abs(slope) > TURNED else (0,):
        leant = boxes + np.outer([lean, 0, lean, 0], downs[solid]) if lean else boxes
        found.append((xs + lean * downs, compiled.longest_gutter(leant.T, height)))
    across, gutter = max(found, key=lambda each: each[1][0])
    return _parts(across, ys, *gutter)


def in_rows(boxes: Array) -> list[int]:
    """Return the indices of some boxes, row by row. A row has those that begin above the middle of its first."""
    rows, level = [], -inf
    for number in boxes[:, 1].argsort().tolist():
        left, top, _, bottom = boxes[number].tolist()
        level = (top + bottom) / 2 if top > level else level
        rows.append((level, left, number))
    return [number for *_, number in sorted(rows)]


def in_reading_order(boxes: Array, height: float) -> list[int]:
    """Return the indices of some boxes: column by column, and otherwise row by row."""
    order, waiting = [], [np.arange(len(boxes))]
    while waiting:
        left, top, right, bottom = boxes[own := waiting.pop()].T
        if parts := _parts((left + right) / 2, (top + bottom) / 2, *compiled.longest_gutter(boxes[own], height)):
            waiting += [own[part] for part in reversed(parts)]
        else:
            order += own[in_rows(boxes[own])].tolist()
    return order
