"""What a board shows: its strokes, items and lines, numbered from 0.

Deleting a stroke renumbers all that follow it, so a history that kept every board's view would grow with the square of
the page. Boards that were made from each other therefore share the few latest views, and build each from the last.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from ..._types import Array
from .._shape import Shape
from ..tidying import Item
from .sheet import Entry, Sheet, Stroke, read_only
from .table import CHUNK

VIEWS_KEPT = 4


@dataclass(frozen=True, slots=True, eq=False)
class ShownLine:
    """A polyline to draw for a `Board`: the outline of a shape, or one stroke that stays as ink.

    Attributes:
        points: An (n, 2) array in the ink's units. It has at least two points, so that any toolkit can draw a dot.
        strokes: The indices of the board's strokes that the line represents.
        shape: The `Shape` that the line belongs to, or None for ink.
    """

    points: Array
    strokes: tuple[int, ...]
    shape: Shape | None

    def _value(self) -> tuple[object, ...]:
        return self.points.tolist(), self.strokes, self.shape

    def __eq__(self, other: object) -> bool:
        return self._value() == other._value() if isinstance(other, ShownLine) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.strokes, self.shape))


_Shown: TypeAlias = tuple[dict[int, Entry], tuple[ShownLine, ...]]  # a chunk of entries, and its lines


class _Work:
    """What the views of one numbering have worked out. Each record names its source, so a stale one is never used."""

    def __init__(self) -> None:
        self.chunks: dict[int, _Shown] = {}
        self.ink_lines: dict[int, tuple[dict[int, Stroke], dict[int, ShownLine]]] = {}
        self.items: dict[int, tuple[Entry, Item]] = {}
        self.indices: dict[int, int] = {}


class View:
    def __init__(self, sheet: Sheet, work: _Work) -> None:
        self.sheet, self.work = sheet, work

    @cached_property
    def ink(self) -> tuple[Stroke, ...]:
        return tuple(chain.from_iterable(map(dict.values, self.sheet.ink.chunks)))

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        return tuple(chain.from_iterable(map(dict.values, self.sheet.entries.chunks)))

    @cached_property
    def strokes(self) -> tuple[Array, ...]:
        return tuple([stroke.points for stroke in self.ink])

    def indices_of(self, ids: tuple[int, ...]) -> tuple[int, ...]:
        """Return the indices of the strokes with these ids."""
        known = self.work.indices
        for number in ids:
            if number not in known:
                self._number(number // CHUNK)
        return tuple([known[number] for number in ids])

    def _number(self, chunk: int) -> None:
        ids = self.sheet.ink.chunks[chunk]
        first = sum(map(len, self.sheet.ink.chunks[:chunk]))
        self.work.indices.update(zip(ids, range(first, first + len(ids)), strict=True))

    @cached_property
    def items(self) -> tuple[Item, ...]:
        sheet, known, items = self.sheet, self.work.items, []
        places = {entry.strokes[0]: index for index, entry in enumerate(self.entries)}

        def place_of(anchor: int | None, own: int) -> int | None:
            """An item may have taken in the stroke by which it named another."""
            return None if anchor is None or (place := places[sheet.ink[anchor].key]) == own else place

        for index, entry in enumerate(self.entries):
            ends = place_of(entry.ends[0], index), place_of(entry.ends[1], index)
            owner = place_of(entry.owner, index)
            if owner is not None and self.entries[owner].shape is None:
                owner = None
            source, item = known.get(entry.key, (None, None))
            if item is None or source is not entry or item.ends != ends or item.owner != owner:
                item = Item(self.indices_of(entry.strokes), entry.shape, ends, owner, entry.text)
                known[entry.key] = entry, item
            items.append(item)
        return tuple(items)

    def _ink_line(self, stroke: Stroke) -> ShownLine:
        points = stroke.points if len(stroke.points) > 1 else read_only(stroke.points[[0, 0]])
        return ShownLine(points, self.indices_of((stroke.id,)), None)

    def _ink_lines(self, number: int) -> dict[int, ShownLine]:
        """Return a line for each stroke in this chunk of the ink, by its id."""
        chunk = self.sheet.ink.chunks[number]
        source, lines = self.work.ink_lines.get(number, ({}, {}))
        if source is not chunk:
            lines = {
                key: lines[key] if source.get(key) is each else self._ink_line(each) for key, each in chunk.items()
            }
            self.work.ink_lines[number] = chunk, lines
        return lines

    def _lines_of(self, entry: Entry) -> Iterable[ShownLine]:
        if entry.outline is not None:
            return [ShownLine(entry.outline, self.indices_of(entry.strokes), entry.shape)]
        lines: dict[int, ShownLine] = {}
        for number in {stroke // CHUNK for stroke in entry.strokes}:
            lines |= self._ink_lines(number)
        return map(lines.__getitem__, entry.strokes)

    @cached_property
    def lines(self) -> tuple[ShownLine, ...]:
        known = self.work.chunks
        lines: list[ShownLine] = []
        for number, chunk in enumerate(self.sheet.entries.chunks):
            shown = known.get(number)
            if shown is None or shown[0] is not chunk:
                shown = known[number] = chunk, tuple(chain.from_iterable(map(self._lines_of, chunk.values())))
            lines += shown[1]
        return tuple(lines)


class Views:
    """The latest views of a family of boards. Threads may share it: at worst, two of them build the same view."""

    def __init__(self) -> None:
        self._latest: tuple[View, ...] = ()

    def of(self, sheet: Sheet) -> View:
        latest = self._latest
        for view in latest:
            if view.sheet is sheet:
                return view
        work = next((view.work for view in latest if view.sheet.numbering is sheet.numbering), None)
        view = View(sheet, work or _Work())
        self._latest = (view, *latest[: VIEWS_KEPT - 1])
        return view
