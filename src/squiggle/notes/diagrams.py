"""What an island's shapes are to a reader: the nodes and edges of diagrams, frames round writing, or letters."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ..page.live.boxes import Box, around, diagonal_of, gap_between, holds, middle_of, widened
from ..page.live.figures import HEADS, is_inside, places_of
from ..page.live.sheet import Entry, Sheet
from ..text._extension import compiled
from .sketches import grouped

LETTER_SIZE = 4.0  # across: a smaller shape may be a letter, a bullet or a check box
NODE_SIZE = 2.5  # but an arrow that joins a larger loop is an edge
LABEL_STROKES, LABEL_HEIGHT = 60, 8.0  # a block with more is a paragraph, whatever is beside it or points at it
INNER_RING = 0.55  # of a loop's size: a larger one of its kind, inside it, makes a double outline
WORD_GAP = 2.5  # writing this near beside a low loop is of the same line
LOW_LOOP = 4.5
NODE_GAP = 2.0  # on each side, by which a loop that nothing joins is still part of a diagram
SLANT = 0.25  # a plain line between two blocks is a rule if it is this near to level or upright


class Edge(NamedTuple):
    entry: Entry
    ends: tuple[int | None, int | None]
    """The keys of its nodes."""


class Diagram(NamedTuple):
    nodes: list[Entry]
    """Loops, and blocks that an edge ends at."""
    edges: list[Edge]
    box: Box


class Shapes:
    """`entries` are an island's, without its tables' rules. Lengths here are in the sheet's units."""

    def __init__(self, sheet: Sheet, entries: Mapping[int, Entry], height: float) -> None:
        self._sheet, self._entries, self._height = sheet, entries, height
        self._blocks = [entry for entry in entries.values() if entry.shape is None]
        self.homes = {block.key: loop.key for block in self._blocks if (loop := self._loop_holding(block))}
        """For each entry that is writing in a loop or a label, the key of the entry that it belongs to."""
        self._filled = set(self.homes.values())
        self.edges = [edge for entry in entries.values() if entry.is_connector and (edge := self._edge(entry))]
        self._joined = {end for edge in self.edges for end in edge.ends if end is not None}
        self.letters: set[int] = set()
        """The keys of the shapes that go to the reader with the writing."""
        self.loops: dict[int, Entry] = {}
        self.double: set[int] = set()
        """The keys of the loops that have an inner ring."""
        self._rings: set[int] = set()
        self._sort_shapes()
        self._find_labels()
        self.diagrams = list(self._grouped()) if self.edges else []
        used = {entry.key for each in self.diagrams for entry in (*each.nodes, *(edge.entry for edge in each.edges))}
        used |= self._filled | self.letters
        self.spare = [
            key for key, entry in entries.items() if entry.shape and key not in used and key not in self._rings
        ]
        """The keys of the shapes that mean nothing here, and so may be parts of doodles."""
        self.small_loops = {key: entries[key] for key in self.letters - self.homes.keys() if entries[key].is_loop}

    def _at(self, stroke: int | None) -> Entry | None:
        return None if stroke is None else self._entries.get(self._sheet.ink[stroke].key)

    def _loop_holding(self, block: Entry) -> Entry | None:
        loop = self._at(block.owner)
        if loop and loop.is_connector:  # a label lies in the same loop as its connector
            return None
        return loop if loop and loop.is_loop and is_inside(places_of(loop.outline), middle_of(block.box)) else None

    def _is_short(self, block: Entry) -> bool:
        return len(block.strokes) <= LABEL_STROKES and block.box[3] - block.box[1] < LABEL_HEIGHT * self._height

    def _node_at(self, stroke: int | None) -> Entry | None:
        entry = self._at(stroke)
        if entry and entry.shape is None:
            return (
                self._entries[self.homes[entry.key]]
                if entry.key in self.homes
                else entry
                if self._is_short(entry)
                else None
            )
        return entry if entry and entry.is_loop else None

    def _end_of(self, connector: Entry, side: int) -> int | None:
        """Return the stroke that names what is at an end. Writing counts only if it is near."""
        assert connector.shape is not None
        (x, y), end, other = (
            connector.shape.vertices[-side].tolist(),
            connector.ends[side],
            self._at(connector.ends[1 - side]),
        )
        if (joined := self._at(end)) is not None:
            return end if joined.shape or holds(joined.box, complex(x, y), LETTER_SIZE * self._height) else None
        if not HEADS[connector.shape.kind] or (other and other.shape):
            return None  # writing there is likelier its label, as at the start of a state machine
        near = self._sheet.ink.near(widened((x, y, x, y), WORD_GAP * self._height), LABEL_STROKES)
        loose = (each for each in near if (entry := self._sheet.entries[each.key]) is not other and entry.shape is None)
        nearest = min(loose, key=lambda each: gap_between(each.box, (x, y, x, y)), default=None)
        return nearest and nearest.id

    def _edge(self, entry: Entry) -> Edge | None:
        assert entry.shape is not None
        tail, tip = (self._node_at(self._end_of(entry, side)) for side in (0, 1))
        loops = [end for end in (tail, tip) if end and end.is_loop]
        is_large = bool(entry.fixed) or diagonal_of(entry.box) > LETTER_SIZE * self._height
        has_node = any(loop.key in self._filled or diagonal_of(loop.box) > NODE_SIZE * self._height for loop in loops)
        joins_two = tail and tip and tail.key != tip.key
        if HEADS[entry.shape.kind]:
            is_edge = has_node or (is_large and joins_two)
        else:
            least, most = sorted((entry.box[2] - entry.box[0], entry.box[3] - entry.box[1]))
            is_edge = joins_two and (has_node or (is_large and (entry.shape.kind == "curve" or least > SLANT * most)))
        return Edge(entry, (tail and tail.key, tip and tip.key)) if is_edge else None

    def _is_in_a_line(self, loop: Entry) -> bool:
        """Say whether it is a ring round a word of a sentence, or a check box."""
        left, top, right, bottom = loop.box
        if bottom - top > LOW_LOOP * self._height:
            return False
        reach, inset = WORD_GAP * self._height, (bottom - top) / 3
        near = self._sheet.ink.near((left - reach, top + inset, right + reach, bottom - inset), 2 * LABEL_STROKES)
        return any(stroke.key not in self.homes and self._sheet.entries[stroke.key].shape is None for stroke in near)

    def _sort_shapes(self) -> None:
        """Larger shapes come first, so that the loop round a shape is known when it is reached."""
        edges, inline = {edge.entry.key for edge in self.edges}, set()
        shapes = (entry for entry in self._entries.values() if entry.shape and entry.key not in edges)
        for entry in sorted(shapes, key=lambda entry: -diagonal_of(entry.box)):
            assert entry.shape is not None
            size, middle = diagonal_of(entry.box), middle_of(entry.box)
            near = (self.loops.get(each.key) for each in self._sheet.entries.near(entry.box, 2 * LABEL_STROKES))
            outer = min(
                (o for o in near if o and holds(o.box, middle, 0)), key=lambda o: diagonal_of(o.box), default=None
            )
            is_small = size < LETTER_SIZE * self._height and not entry.fixed
            if entry.key in self._joined:
                self.loops[entry.key] = entry
            elif outer and entry.is_loop and size > INNER_RING * diagonal_of(outer.box):
                self.double.add(outer.key)
                self._rings.add(entry.key)
            elif entry.key in self._filled and entry.shape.kind != "polygon" and not self._is_in_a_line(entry):
                self.loops[entry.key] = entry
            elif is_small or entry.shape.kind == "line":
                self.letters.add(entry.key)
                self.homes |= {entry.key: outer.key} if outer else {}
            elif entry.is_loop and entry.key not in self._filled:
                self.loops[entry.key] = entry
            if entry.key in self._filled and entry.key not in self.loops:
                inline.add((entry.key, outer and outer.key))
        heirs = dict(inline)
        self.homes = {key: heir for key, home in self.homes.items() if (heir := heirs.get(home, home)) is not None}

    def _find_labels(self) -> None:
        """A short block labels the edge that owns it, or an empty node beside it, unless it is a node itself."""
        edges = {edge.entry.key for edge in self.edges}
        for block in self._blocks:
            owner = self._sheet.key_of(block.owner)
            takes_label = owner in edges or (owner in self._joined and owner not in self._filled)
            if block.key in self._joined:
                self.homes[block.key] = block.key
            elif owner is not None and takes_label and block.key not in self.homes and self._is_short(block):
                self.homes[block.key] = owner

    def _grouped(self) -> Iterator[Diagram]:
        """Yield each group of nodes and edges that lie together. A frame round a whole diagram is not part of it."""
        joined = [self._entries[key] for key in sorted(self._joined)]
        largest = max(diagonal_of(entry.box) for entry in joined)
        nodes = joined + [
            e for e in self.loops.values() if e.key not in self._joined and diagonal_of(e.box) < 2 * largest
        ]
        boxes = [widened(node.box, NODE_GAP * self._height) for node in nodes]
        for entry, ends in self.edges:
            boxes.append(around([entry.box, *(self._entries[end].box for end in ends if end is not None)]))
        for members in grouped(compiled.overlapping_groups(np.array(boxes))):
            own = [nodes[i] for i in members if i < len(nodes)]
            edges = [self.edges[i - len(nodes)] for i in members if i >= len(nodes)]
            if edges and (len(own) > 1 or own[0].key in self._filled):  # an arrow at one empty loop says nothing
                yield Diagram(own, edges, around(entry.box for entry in (*own, *(edge.entry for edge in edges))))
