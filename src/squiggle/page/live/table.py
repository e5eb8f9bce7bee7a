"""An immutable mapping from ids to things with boxes, which can be changed cheaply and searched by place.

Neighbouring ids share a chunk. A change copies only the chunks that it touches. Ink that is drawn in a row mostly lies
together, so a search passes over most chunks by the box round each.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from .boxes import NOWHERE, Box, around

CHUNK = 32  # ids


class Boxed(Protocol):
    @property
    def box(self) -> Box: ...


Row = TypeVar("Row", bound=Boxed)


@dataclass(frozen=True, slots=True)
class Table(Generic[Row]):
    chunks: tuple[dict[int, Row], ...] = ()
    """Each is in the order of its ids, and is never changed."""
    boxes: tuple[Box, ...] = ()

    def __getitem__(self, key: int) -> Row:
        return self.chunks[key // CHUNK][key]

    def get(self, key: int) -> Row | None:
        return self.chunks[key // CHUNK].get(key) if 0 <= key // CHUNK < len(self.chunks) else None

    def __iter__(self) -> Iterator[Row]:
        return (row for chunk in self.chunks for row in chunk.values())

    def updated(self, rows: Mapping[int, Row | None]) -> "Table[Row]":
        """Return the table with these rows put in, and without those that are None."""
        changes: dict[int, dict[int, Row | None]] = {}
        for key, row in rows.items():
            changes.setdefault(key // CHUNK, {})[key] = row
        missing = max(changes, default=-1) + 1 - len(self.chunks)
        chunks, boxes = [*self.chunks, *[{}] * missing], [*self.boxes, *[NOWHERE] * missing]
        for number, change in changes.items():
            merged = {**chunks[number], **change}
            chunks[number] = {key: row for key in sorted(merged) if (row := merged[key]) is not None}
            boxes[number] = around([row.box for row in chunks[number].values()])
        return Table(tuple(chunks), tuple(boxes))

    def near(self, box: Box, most: int | None = None) -> list[Row]:
        """Return the rows whose boxes meet this one, in order. Of more than `most`, the newest are given."""
        left, top, right, bottom = box
        met = [
            chunk
            for chunk, b in zip(self.chunks, self.boxes, strict=True)
            if b[0] <= right and b[2] >= left and b[1] <= bottom and b[3] >= top
        ]
        found: list[Row] = []
        for chunk in reversed(met):
            found[:0] = [
                row
                for row in chunk.values()
                if (b := row.box)[0] <= right and b[2] >= left and b[1] <= bottom and b[3] >= top
            ]
            if most is not None and len(found) >= most:
                return found[-most:]
        return found
