"""Glyphs from one row a point: where strokes and glyphs begin."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ._columns import TAG_ROLES
from ._extras import Extras, changes
from ._numbers import number
from ._pen import Contact
from ._source import Layout, Source, Stroke, quoted

ROW_NUMBER_EVIDENCE = 4096  # rows that settle whether an id numbers points
MISSING = ("na", "n/a", "#n/a", "nan", "null", "none")  # an empty cell, as R, pandas and spreadsheets write it


def _stroke_name(tag: str | None) -> str | None:
    """A stroke's id is compared as a number, so 1.0 is 1, and NA is no id."""
    if tag is None or tag.casefold() in MISSING:
        return None
    value = number(tag)
    return str(int(value)) if value is not None and value.is_integer() and abs(value) < 2**53 else tag


class Key(NamedTuple):
    """What the rows of one glyph share."""

    label: str | None
    writer: str | None
    glyph: str | None
    table: int  # counts the tables of a file that joins several


class Run(NamedTuple):
    """Consecutive rows of one stroke. `start` counts points, and `place` is the line or item, for messages."""

    start: int
    place: int
    key: Key
    stroke: str | None


class Block(NamedTuple):
    """Some rows, column by column."""

    places: Sequence[int]
    points: Stroke
    tags: Mapping[str, Sequence[str]]  # the label, writer, glyph and stroke columns
    extras: Mapping[str, Sequence[str]]  # the other columns, by name
    table: int = 0


class Rows:
    """Takes a file's rows block by block, and refuses a glyph as soon as it is too long."""

    def __init__(self, source: Source, unit: str, clean: Callable[[str], str | None]) -> None:
        self._source = source
        self._unit = unit  # the word for a place in messages, such as "line"
        self._clean = clean  # trims a label, writer or id, and gives None for an empty one
        self._points: list[Stroke] = []
        self._count = 0
        self._runs: list[Run] = []
        self._extras = Extras()
        self._sizes: dict[Key, int] = {}  # the points so far of each glyph that may still grow
        self._ids_number_rows = False
        self._stroke_is_repeated = False  # whether the last stroke's id is on more rows than its first
        self._gap: Run | None = None  # the latest rows, if they lack an id that the rows above repeat
        self._gaps: list[Run] = []  # gaps between two strokes, which may be hovering

    def extend(self, block: Block) -> None:
        count = len(block.points)
        tags = {role: cells for role, cells in block.tags.items() if role != "glyph" or not self._ids_number_rows}
        changed = np.arange(count) == 0
        for cells in tags.values():
            if cells[-1] != cells[0] or cells.count(cells[0]) < count:
                changed |= changes(cells, None)
        starts = np.flatnonzero(changed).tolist()
        columns = (self._tags(role, tags.get(role), starts) for role in TAG_ROLES)
        shared_key = cache(Key)  # the runs of one glyph share a key, to save memory
        for start, end, label, writer, glyph, stroke in zip(starts, [*starts[1:], count], *columns, strict=True):
            key = shared_key(label, writer, None if self._ids_number_rows else glyph, block.table)
            self._add_run(Run(self._count + start, block.places[start], key, stroke), end - start)
        self._count += count
        self._points.append(block.points)
        self._extras.extend(count, block.extras)

    def _tags(self, role: str, cells: Sequence[str] | None, rows: list[int]) -> Sequence[str | None]:
        if cells is None:
            return [None] * len(rows)
        cleaned = {cell: self._clean(cell) for cell in {cells[row] for row in rows}}
        if role == "stroke":
            cleaned = {cell: _stroke_name(tag) for cell, tag in cleaned.items()}
        return [cleaned[cells[row]] for row in rows]

    def _place(self, run: Run) -> str:
        return f"{self._unit} {run.place}"

    def _add_run(self, run: Run, rows: int) -> None:
        key, last = run.key, self._runs[-1] if self._runs else None
        if last and key != last.key and key.glyph and (key.glyph, key.table) == (last.key.glyph, last.key.table):
            key = Key(key.label or last.key.label, key.writer or last.key.writer, key.glyph, key.table)
        if last and key == last.key and run.stroke in (None, last.stroke):
            if run.stroke is not None:
                self._stroke_is_repeated, self._gap = True, None
            elif last.stroke is not None and self._stroke_is_repeated:
                self._gap = self._gap or run
        else:
            if last and key == last.key:
                self._gaps += [self._gap] if self._gap else []
            elif last and last.key.glyph is None:
                self._sizes.pop(last.key, None)
            self._stroke_is_repeated, self._gap = rows > 1, None
            self._runs.append(run if key is run.key else run._replace(key=key))
        self._sizes[key] = size = self._sizes.get(key, 0) + rows
        self._source.check_size(size, f"{self._unit} {run.place}")
        if len(self._runs) == run.start + rows == ROW_NUMBER_EVIDENCE:
            self._drop_row_numbers()

    def _drop_row_numbers(self) -> None:
        """Called when every row so far has begun a new run. If the id alone caused that, it is a row number."""
        runs = [run._replace(key=run.key._replace(glyph=None)) for run in self._runs]
        if len({(run.key, run.stroke) for run in runs}) == len(runs):
            return
        if all(above.key.glyph != below.key.glyph for above, below in pairwise(self._runs)):
            cause = "the id changes with every point, so it was taken for a row number and not for a glyph's id"
            self._source.doubt("row numbers", self._place(runs[0]), cause)
            self._ids_number_rows, self._runs, self._sizes = True, [], {}
            for run in runs:
                self._add_run(run, 1)

    def _contact(self) -> Contact | None:
        def doubt(kind: str, cause: str) -> None:
            self._source.doubt(kind, self._place(self._runs[0]), cause)

        starts = [0, *(below.start for above, below in pairwise(self._runs) if above.key != below.key)]
        contact = self._extras.contact(starts, any(run.stroke for run in self._runs), doubt)
        if gap := next((gap for gap in self._gaps if not contact or contact.ink[gap.start]), None):
            cause = "rows between two strokes have no stroke, and were added to the first; if they hover, remove them"
            self._source.doubt("no stroke", self._place(gap), cause)
        return contact

    def _doubt_new_glyph(self, run: Run, last: Key) -> None:
        if last.label and not run.key.label and not run.key.glyph:
            self._source.doubt("no label", self._place(run), "the label is empty, so an unlabelled glyph begins here")
        elif last.glyph and not run.key.glyph:
            self._source.doubt("no id", self._place(run), "the id is empty, so another glyph begins here")

    def _glyphs(self) -> tuple[list[tuple[Run, list[Stroke]]], list[Stroke]]:
        """Each glyph's first run and strokes; and all the strokes, in the order of the rows."""
        points, contact = np.concatenate(self._points), self._contact()
        glyphs: list[tuple[Run, list[Stroke]]] = []
        by_id: dict[Key, list[Stroke]] = {}
        strokes: list[Stroke] = []
        in_order: list[Stroke] = []
        seen_strokes: set[str | None] = set()
        last: Key | None = None
        for run, end in zip(self._runs, [*(run.start for run in self._runs[1:]), self._count], strict=True):
            drawn = contact.strokes(points, run.start, end) if contact else [points[run.start : end].copy()]
            if not drawn:
                last = last if run.key == last else None
                continue
            if run.key != last:
                if last:
                    self._doubt_new_glyph(run, last)
                if run.key in by_id:
                    cause = f"the id {quoted(run.key.glyph)} appears again later; its rows were gathered into one glyph"
                    self._source.doubt("id again", self._place(run), cause)
                    strokes = by_id[run.key]
                else:
                    glyphs.append((run, strokes := []))
                    if run.key.glyph is not None:
                        by_id[run.key] = strokes
                last, seen_strokes = run.key, set()
            if run.stroke in seen_strokes:
                cause = f"stroke {quoted(run.stroke)} appears twice in one glyph; to separate glyphs, add an id column"
                self._source.doubt("stroke again", self._place(run), cause)
            elif None in seen_strokes:
                cause = "the rows above have no stroke, and were read as one of their own; if they hover, remove them"
                self._source.doubt("no first stroke", self._place(run), cause)
            seen_strokes.add(run.stroke)
            strokes += drawn
            in_order += drawn
        return glyphs, in_order

    def finish(self) -> None:
        if len(self._runs) == self._count < ROW_NUMBER_EVIDENCE:
            self._drop_row_numbers()
        glyphs, in_order = self._glyphs()
        if not glyphs:
            raise self._source.fault(self._place(self._runs[0]), "the pen is never down")
        for run, strokes in glyphs:
            if len(glyphs) > 1 and run.key.label and len(strokes) == len(strokes[0]) == 1:
                cause = (
                    f"{quoted(run.key.label)} is a glyph of one point; if it is not a tap, check this row's spelling"
                )
                self._source.doubt("one point", self._place(run), cause)
            self._source.add(self._place(run), strokes, run.key.label, run.key.writer)
        if self._source.wants_pages:
            positions = {id(stroke): (number,) for number, stroke in enumerate(in_order)}
            order = [positions[id(stroke)] for _, strokes in glyphs for stroke in strokes if len(stroke)]
            label = glyphs[0][0].key.label if len(glyphs) == 1 else None
            self._source.layouts[len(self._source.samples) - len(glyphs)] = Layout(len(glyphs), order, label)
        drawn = {run.key.label for run, _ in glyphs}
        if lost := next((run for run in self._runs if run.key.label and run.key.label not in drawn), None):
            cause = f"the pen is never down in {quoted(lost.key.label)}, so it was left out"
            self._source.doubt("never down", self._place(lost), cause)
