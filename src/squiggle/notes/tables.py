"""Ruled tables, from their straight strokes. What shapes `tidy` made of those does not matter."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .._types import Array
from ..page.live.boxes import Box
from ..page.live.figures import Places
from ..text._extension import compiled
from .sketches import CORRECTED, ID, IS_FLAT, IS_UPRIGHT, LENGTH, ROLE, Ink, grouped, middles_of, samples_of

SHORT_WALL, LONG_RULE = 1.4, 3.0  # a stroke between these lengths is a rule only if both of its ends are on others
TOUCH, SHORT_TOUCH = 0.5, 0.3  # from an end to the rule that it is on, and from that of such a stroke
SAME_RULE = 0.8  # strokes that are nearer than this, side by side, are one rule
ROW_COVER, WALL_COVER = 0.7, 0.55  # the least share of the table that a rule runs along, and a wall
OPEN_CELL = 1.5  # rules that run on this far past the last wall enclose cells, whose writing may stick out as far
SQUARE = 0.25  # the steepest slope of a rule, or of a wall's lean


class Segment(NamedTuple):
    start: complex
    end: complex
    strokes: tuple[int, ...]


class Grid(NamedTuple):
    turn: complex
    """Multiplying by it makes the table level."""
    xs: list[float]
    ys: list[float]
    """The edges of its columns and rows, once it is level."""
    strokes: set[int]
    box: Box

    def cells_of(self, ink: Ink) -> Any:
        """Return each stroke's cell, counted along the rows, or -1."""
        places = middles_of(ink) * self.turn
        columns, rows = np.searchsorted(self.xs, places.real) - 1, np.searchsorted(self.ys, places.imag) - 1
        is_inside = (columns >= 0) & (columns < len(self.xs) - 1) & (rows >= 0) & (rows < len(self.ys) - 1)
        return np.where(is_inside, rows * (len(self.xs) - 1) + columns, -1)


def segments_in(
    ink: Ink, outlines: list[tuple[Places, tuple[int, ...]]], height: float, with_samples: Callable[[Ink], Ink]
) -> list[Segment]:
    """Return the level and upright straight strokes, and such sides of the outlines that other strokes make."""
    if not outlines and (ink[:, IS_FLAT] * ink[:, LENGTH]).max(initial=0) <= LONG_RULE * height:
        return []
    is_rule = (ink[:, IS_FLAT] + ink[:, IS_UPRIGHT] > 0) & (ink[:, LENGTH] > SHORT_WALL * height)
    ink, sides = ink[is_rule & (ink[:, ROLE] != CORRECTED)], []
    straight = set(ink[:, ID].tolist())
    for corners, strokes in outlines:
        steps = np.diff(corners)
        is_square = np.minimum(abs(steps.real), abs(steps.imag)) < SQUARE * abs(steps)
        if is_square.all() and not straight.issuperset(strokes):
            sides += [Segment(corner, corner + step, strokes) for corner, step in zip(corners, steps, strict=False)]
    ink = ink[~np.isin(ink[:, ID], [stroke for side in sides for stroke in side.strokes])]
    if not len(ink):
        return sides
    places, rows = samples_of(with_samples(ink)), np.arange(len(ink))
    along = np.where(ink[:, [IS_FLAT]] > 0, places.real, places.imag)
    ends = places[rows, along.argmin(axis=1)].tolist(), places[rows, along.argmax(axis=1)].tolist()
    return sides + [Segment(a, b, (int(number),)) for a, b, number in zip(*ends, ink[:, ID], strict=True)]


def _rules(at: Array, spans: Array, least: float, height: float) -> tuple[list[float], list[int]]:
    """Return where the parallel rules are whose segments are `least` long in all, and those segments' indices."""
    order, places, members = at.argsort(), [], []
    for group in np.split(order, np.flatnonzero(np.diff(at[order]) > SAME_RULE * height) + 1):
        starts, ends = spans[group[spans[group, 0].argsort()]].T
        reached = np.maximum.accumulate(np.concatenate([starts[:1], ends]))
        if (reached[1:] - np.maximum(starts, reached[:-1])).clip(0).sum() > least:
            places.append(float(at[group].mean()))
            members += group.tolist()
    return places, members


def _edges(rules: list[float], across: Array, height: float) -> list[float]:
    """Add an edge beyond each outer rule that most of the crossing rules run past."""
    low, high, room = float(across[:, 0].min()), float(across[:, 1].max()), OPEN_CELL * height
    has_before = 2 * (across[:, 0] < rules[0] - room).sum() >= (across[:, 0] < rules[0] + room).sum()
    has_after = 2 * (across[:, 1] > rules[-1] + room).sum() >= (across[:, 1] > rules[-1] - room).sum()
    return [low - room] * bool(has_before) + rules + [high + room] * bool(has_after)


def _grid(segments: list[Segment], ends: Places, height: float) -> Grid | None:
    steps = ends[:, 1] - ends[:, 0]
    turn = complex(np.exp(-0.25j * np.angle((steps**4 / abs(steps) ** 3).sum())))
    xs, ys = np.sort((ends * turn).real), np.sort((ends * turn).imag)
    is_flat, is_long = np.ptp(xs, axis=1) > np.ptp(ys, axis=1), abs(steps) > LONG_RULE * height
    if not (is_long & is_flat).any():
        return None
    families = []
    for own, spans, places, cover in ((is_flat, xs, ys, ROW_COVER), (~is_flat, ys, xs, WALL_COVER)):
        crossing = np.unique(spans[is_long & ~own].mean(axis=1))
        beside = np.searchsorted(crossing, [spans - SHORT_TOUCH * height, spans + SHORT_TOUCH * height])
        own = np.flatnonzero(own & (is_long | (beside[0] < beside[1]).all(axis=1)))
        if not len(own):
            return None
        rules, members = _rules(places[own].mean(axis=1), spans[own], cover * np.ptp(spans[is_long]), height)
        if not rules:
            return None
        families.append((rules, own[members]))
    (rows, flats), (walls, uprights) = families
    strokes = {stroke for number in (*flats, *uprights) for stroke in segments[number].strokes}
    used = ends[np.concatenate([flats, uprights])]
    box = float(used.real.min()), float(used.imag.min()), float(used.real.max()), float(used.imag.max())
    grid = Grid(turn, _edges(walls, xs[flats], height), _edges(rows, ys[uprights], height), strokes, box)
    return grid if len(grid.xs) > 2 and len(grid.ys) > 1 else None


def grids_of(segments: list[Segment], height: float) -> Iterator[Grid]:
    """Yield each group of segments that touch and make two columns or more."""
    if not segments:
        return
    ends = np.array([segment[:2] for segment in segments])
    boxes = np.column_stack(
        [ends.real.min(axis=1), ends.imag.min(axis=1), ends.real.max(axis=1), ends.imag.max(axis=1)]
    )
    for members in grouped(compiled.overlapping_groups(boxes + np.array([-1, -1, 1, 1]) * TOUCH * height / 2)):
        if len(members) > 1 and (grid := _grid([segments[i] for i in members], ends[members], height)):
            yield grid
