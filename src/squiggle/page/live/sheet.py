"""A board's ink and items under ids that last, so that an edit changes only the records that it touches."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import nextafter
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ..._types import Array
from .._shape import Shape
from ..tidying import Item
from .boxes import Box, around, box_of, diagonal_of
from .figures import is_loop
from .table import Table

MAX_STROKES, MAX_POINTS = 100_000, 10_000_000  # as for any page
GIVEN_ONE = nextafter(1, 2)  # a `pixel` of exactly 1 asks a call to estimate the units from the ink that it is given

Ends: TypeAlias = tuple[int | None, int | None]
Fixed: TypeAlias = Literal["corrected", "rerouted"] | None


def read_only(points: Array) -> Array:
    return np.frombuffer(points.tobytes()).reshape(-1, 2)


class Stroke(NamedTuple):
    id: int
    """Ids rise in the order drawn, and none is used twice."""
    points: Array
    box: Box
    size: float
    tail: complex
    tip: complex
    key: int
    """That of the entry that it is in."""


def stroke_of(number: int, points: Array, key: int) -> Stroke:
    box = box_of(points)
    return Stroke(number, points, box, diagonal_of(box), complex(*points[0]), complex(*points[-1]), key)


class Entry(NamedTuple):
    """An item. It names another by the id of any stroke of that one, which stays true when items grow or merge."""

    strokes: tuple[int, ...]
    """Their ids, sorted. The first is the entry's key."""
    shape: Shape | None = None
    ends: Ends = (None, None)
    owner: int | None = None
    text: str | None = None
    fixed: Fixed = None
    """Why its ink no longer decides what it is: a user corrected it, or a move took it away from that ink."""
    outline: Array | None = None
    """The shape's strokes, joined. `with_shape` sets it."""
    box: Box = (0, 0, 0, 0)
    """Round its outline, or else its ink. `Sheet.changed` sets it."""

    @property
    def key(self) -> int:
        return self.strokes[0]

    @property
    def is_loop(self) -> bool:
        return self.shape is not None and is_loop(self.shape.kind)

    @property
    def is_connector(self) -> bool:
        return self.shape is not None and not is_loop(self.shape.kind)

    def rerouted(self, shape: Shape | None) -> "Entry":
        return self._replace(fixed=self.fixed or "rerouted").with_shape(shape)

    def with_shape(self, shape: Shape | None) -> "Entry":
        if shape is None:
            return self._replace(shape=None, outline=None)
        strokes = shape.strokes  # a second head is at the tail, so one line that paints them all begins with it
        return self._replace(shape=shape, outline=read_only(np.concatenate([*strokes[2:], *strokes[:2]])))


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    kinds: frozenset[str]
    unit: float
    """The size of a pixel, as it was given or as the ink shows it."""
    ink: Table[Stroke] = field(default_factory=Table)
    entries: Table[Entry] = field(default_factory=Table)
    next_id: int = 0
    count: int = 0
    """Of its strokes."""
    points: int = 0
    numbering: object = field(default_factory=object)
    """Sheets that share this token give a stroke the same index. Deleting a stroke makes a new one."""

    @property
    def pixel(self) -> float:
        """The `pixel` for a call that is given only a part of the page, which may not show the units."""
        return GIVEN_ONE if self.unit == 1 else self.unit

    def entry_of(self, stroke: int) -> Entry:
        return self.entries[self.ink[stroke].key]

    def key_of(self, stroke: int | None) -> int | None:
        return None if stroke is None else self.ink[stroke].key

    def _block_begun(self, entry: Entry) -> Entry | None:
        """Return the block that an entry continues, so that a letter more does not cost a pass over its paragraph."""
        old = self.entries.get(entry.key)
        return old if old and old.shape is None and entry.strokes[: len(old.strokes)] == old.strokes else None

    def changed(
        self, old: Iterable[Entry], new: Iterable[Entry], strokes: Mapping[int, Array | None] | None = None
    ) -> "Sheet":
        """Return the sheet with `new` in the place of `old`, and these strokes added, replaced or, if None, deleted."""
        ink: dict[int, Stroke | None] = {}
        count, points, numbering = self.count, self.points, self.numbering
        for number, array in (strokes or {}).items():
            ink[number] = None if array is None else stroke_of(number, array, number)
            if array is None:
                count, points, numbering = count - 1, points - len(self.ink[number].points), object()
            elif number >= self.next_id:
                count, points = count + 1, points + len(array)
        if count > MAX_STROKES:
            raise ValueError(f"the page has {count:,} strokes, over the limit of {MAX_STROKES:,}")
        if points > MAX_POINTS:
            raise ValueError(f"the page is over the limit of {MAX_POINTS:,} points")
        entries: dict[int, Entry | None] = {entry.key: None for entry in old}
        for entry in new:
            key, known = entry.key, None if strokes else self._block_begun(entry)
            others = entry.strokes[len(known.strokes) if known else 0 :]
            members = [ink.get(number) or self.ink[number] for number in others]
            ink |= {stroke.id: stroke._replace(key=key) for stroke in members if stroke.key != key}
            boxes = [each.box for each in (known, *members) if each]
            box = around(boxes) if entry.outline is None else box_of(entry.outline)
            entries[key] = entry._replace(box=box)
        next_id = max(self.next_id, max(ink, default=-1) + 1)
        tables = self.ink.updated(ink) if ink else self.ink, self.entries.updated(entries)
        return Sheet(self.kinds, self.unit, *tables, next_id, count, points, numbering)


def sheet_of(strokes: Sequence[Array], items: Sequence[Item], fixed: Sequence[Fixed], blank: Sheet) -> Sheet:
    """Return a blank sheet filled with a page and its items. `fixed` has a value for each item."""

    def key_at(index: int | None) -> int | None:
        return None if index is None else items[index].strokes[0]

    entries = [
        Entry(item.strokes, None, (key_at(item.ends[0]), key_at(item.ends[1])), key_at(item.owner), item.text)
        ._replace(fixed=reason)
        .with_shape(item.shape)
        for item, reason in zip(items, fixed, strict=True)
    ]
    return blank.changed((), entries, dict(enumerate(strokes)))
