"""Laying out an island, which is ink that lies together, as columns of lines, tables and diagrams in reading order."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from .._types import Array
from ..page.live.boxes import Box, around
from ..page.live.figures import HEADS, places_of
from ..page.live.sheet import Entry, Sheet
from . import columns, tables
from .diagrams import Diagram, Shapes
from .finding import Band, LineFinder, without_rules
from .lines import Line
from .sketches import (
    DRAWN,
    ID,
    IS_FLAT,
    IS_UPRIGHT,
    KEY,
    ROLE,
    SHAPED,
    Ink,
    box_round,
    grouped,
    sampled,
    scale_of,
)

USUAL_HEIGHT = 25.0  # pixels, where there is no writing to go by
RULED_KINDS = ("square", "rectangle", "rounded_rectangle", "parallelogram", "polygon", "polyline")
CELL_ODDS = -2.0  # of writing, that two columns of a table must have somewhere, as the panes of a drawn window lack
SAME_ROW = 1.2  # lines of two cells that are nearer are of one row


class Column(NamedTuple):
    lines: list[Line]
    slope: float
    owner: int | None
    """The key of the frame round it."""


class Table(NamedTuple):
    rows: list[list[list[Line]]]
    strokes: set[int]
    """Its rules."""


class Chart(NamedTuple):
    diagram: Diagram
    labels: dict[int, list[Line]]
    """By the keys of its nodes and edges, in reading order."""


Part: TypeAlias = Column | Table | Chart
Inset: TypeAlias = tuple[Box, list[Part]]  # something that writing flows round


def _rows_by_lines(cells: list[list[Line]], slope: float, height: float) -> list[list[list[Line]]]:
    """Make a row of each level that has a line, for a table with no rules between its rows."""
    rows: list[list[list[Line]]] = []
    level = -np.inf
    lines = ((line.y_at(0, slope), column, line) for column, cell in enumerate(cells) for line in cell)
    for y, column, line in sorted(lines, key=lambda each: each[0]):
        if y - level > SAME_ROW * height:
            rows.append([[] for _ in cells])
            level = y
        rows[-1][column].append(line)
    return rows


class Island:
    """`scale` takes a point of the sheet to pixels with y down. It keeps `entries`, whose identities name it."""

    def __init__(self, sheet: Sheet, entries: Sequence[Entry], ink: Ink, finder: LineFinder, scale: Array) -> None:
        self.entries, self._scale, self._finder = entries, scale, finder
        self.box = self._placed(around([entry.box for entry in entries]))
        is_loose = ink[:, ROLE] != SHAPED
        curly = (is_loose & (ink[:, IS_FLAT] == ink[:, IS_UPRIGHT])).nonzero()[0]  # neither of the two
        shown = curly if len(curly) else is_loose.nonzero()[0]
        self.height = scale_of(ink[sampled(shown)]) if len(shown) else USUAL_HEIGHT
        self._count = len(ink)
        self._bands: list[Band] = []  # the finder remembers only those that some island keeps
        self._sheet, insets = sheet, list[Inset]()
        for grid in self._grids(ink):
            if table := self._table(grid, ink):
                insets.append((grid.box, [table]))
                ink = ink[(grid.cells_of(ink) < 0) & ~np.isin(ink[:, ID], list(grid.strokes))]
        left = set(ink[:, KEY].tolist()) if insets else None
        shapes = Shapes(sheet, {e.key: e for e in entries if left is None or e.key in left}, self.height / scale[0])
        self.loops, self.double = shapes.loops | shapes.small_loops, shapes.double
        if not is_loose.all():
            ink[np.isin(ink[:, KEY], shapes.spare), ROLE] = DRAWN
            ink = ink[(ink[:, ROLE] != SHAPED) | np.isin(ink[:, KEY], list(shapes.letters))]
        if shapes.homes or shapes.edges:
            homes = np.array([shapes.homes.get(key, -1) for key in ink[:, KEY].tolist()])
            owned = {int(homes[members[0]]): ink[members] for members in grouped(homes)}
            ink = owned.pop(-1, ink[:0])
            insets += [(self._placed(each.box), [self._chart(each, owned)]) for each in shapes.diagrams]
            insets += [(box_round(own), list(self._arranged(own, [], key))) for key, own in owned.items()]
        self.parts = list(self._arranged(ink, insets, None))
        del self._sheet  # or each island would keep the whole page as it once was

    def _placed(self, box: Box) -> Box:
        across, down = self._scale.tolist()
        top, bottom = sorted((box[1] * down, box[3] * down))
        return box[0] * across, top, box[2] * across, bottom

    def _lines(self, ink: Ink, rules: Ink, slope: float, height: float | None) -> list[Line]:
        bands = self._finder.bands_in(self._sheet, ink, rules, slope, height)
        self._bands += bands
        return [line for band in bands for line in band.lines]

    def _enclosed_lines(self, ink: Ink) -> list[Line]:
        return self._lines(*without_rules(ink, self.height), 0, None)

    def _grids(self, ink: Ink) -> Iterator[tables.Grid]:
        """Boxes that are joined by plain lines make a grid too, but those lines are not among its rules."""
        outlines, arrows, links = [], [], []
        for entry in self.entries:
            if entry.shape is None or entry.fixed == "rerouted":
                arrows += [entry.key] * bool(entry.shape)
                continue
            ends = {
                self._sheet.entry_of(end).key
                for end in entry.ends
                if end is not None and self._sheet.entry_of(end).is_loop
            }
            if HEADS.get(entry.shape.kind) and ends:
                arrows.append(entry.key)
            elif entry.shape.kind in RULED_KINDS:
                corners = places_of(entry.shape.vertices * self._scale)
                outlines.append((np.append(corners, corners[: int(entry.is_loop)]), entry.strokes))
            links += [(entry.key, ends)] if len(ends) == 2 and not HEADS.get(entry.shape.kind) else []
        ink = ink[~np.isin(ink[:, KEY], arrows)] if arrows else ink
        segments = tables.segments_in(ink, outlines, self.height, partial(self._finder.with_samples, self._sheet))
        for grid in tables.grids_of(segments, self.height):
            if not any(key not in grid.strokes and ends <= grid.strokes for key, ends in links):
                yield grid

    def _table(self, grid: tables.Grid, ink: Ink) -> Table | None:
        """It needs writing in two columns, which ruled paper with a margin lacks."""
        ink, across = ink[~np.isin(ink[:, ID], list(grid.strokes))], len(grid.xs) - 1
        numbers = grid.cells_of(ink)
        cells = {int(numbers[members[0]]): ink[members] for members in grouped(numbers) if numbers[members[0]] >= 0}
        if (ink[numbers >= 0, ROLE] == SHAPED).all():
            return None
        lines = [self._enclosed_lines(cells[n]) if n in cells else [] for n in range(across * (len(grid.ys) - 1))]
        legible = {
            n % across
            for n, cell in enumerate(lines)
            if any(line.is_corrected or line.odds > CELL_ODDS for line in cell)
        }
        if len(legible) < 2:
            return None
        rows = [lines[start : start + across] for start in range(0, len(lines), across)]
        if len(rows) == 2 and sum(len(cell) > 1 for cell in rows[1]) > 1:
            rows[1:] = _rows_by_lines(rows[1], -grid.turn.imag / grid.turn.real, self.height)
        return Table(rows, grid.strokes)

    def _chart(self, diagram: Diagram, owned: dict[int, Ink]) -> Chart:
        """It takes its labels out of `owned`. They are read row by row, as a flowchart has no columns."""
        entries = (*diagram.nodes, *(edge.entry for edge in diagram.edges))
        inks = {entry.key: owned.pop(entry.key) for entry in entries if entry.key in owned}
        keys, boxes = list(inks), np.array([box_round(ink) for ink in inks.values()]).reshape(-1, 4)
        return Chart(diagram, {keys[i]: self._enclosed_lines(inks[keys[i]]) for i in columns.in_rows(boxes)})

    def _arranged(self, writing: Ink, all_insets: list[Inset], owner: int | None) -> Iterator[Part]:
        writing, rules = without_rules(writing, self.height)
        waiting = [(writing, all_insets)]
        while waiting:
            ink, insets = waiting.pop()
            boxes, count = np.array([box for box, _ in insets]).reshape(-1, 4), len(ink)
            slope = self._finder.slope_of(self._sheet, ink) if count else 0
            height = scale_of(ink) if 0 < count < self._count else self.height
            if parts := columns.cut(ink, boxes, slope, height):
                waiting += [(ink[p[p < count]], [insets[i - count] for i in p[p >= count]]) for p in reversed(parts)]
                continue
            lines = self._lines(ink, rules, slope, min(height, self.height))
            for number in columns.in_rows(boxes):  # writing beside an inset comes before it
                above = sum(line.middle.imag < boxes[number, 3] for line in lines)
                yield Column(lines[:above], slope, owner)
                yield from insets[number][1]
                lines = lines[above:]
            yield Column(lines, slope, owner)


def reach_of(sheet: Sheet, entry: Entry) -> Box:
    """Return the box round an entry and whatever it joins, which must be on the same island."""
    if entry.ends == (None, None):
        return entry.box
    return around([entry.box, *(sheet.entry_of(end).box for end in entry.ends if end is not None)])
