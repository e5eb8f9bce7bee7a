"""The notes on one sheet, and the reader that a family of boards shares, so that an edit is laid out and read alone."""

from collections.abc import Iterator
from functools import cache, cached_property
from weakref import WeakValueDictionary

import numpy as np

from .._types import Array
from ..page.live.boxes import diagonal_of
from ..page.live.figures import gap_to, places_of
from ..page.live.sheet import Entry, Sheet
from ..text._extension import compiled
from ..text.transcriber import Transcriber
from ..text.transcript import Transcript, Word
from .block import Block
from .columns import in_reading_order
from .corrections import correct
from .finding import LineFinder
from .flow import Passage, passages_of
from .islands import USUAL_HEIGHT, Chart, Column, Island, Part, Table, reach_of
from .lines import Reading, renumbered
from .sketches import CORRECTED, KEY, LOOSE, ROLE, SHAPED, STATURE, Sketcher, grouped

NOTES_KEPT = 4  # the latest boards, whose lines stay read
ISLAND_GAP = 4.5  # heights of its writing round each block, within which other ink is of the same island
STRAY_PIXELS, STRAY_SHARE = 25.0, 0.05  # from a shape to the end of a stroke that it shows, or this share of its size
TALLEST_WRITING = 100.0  # pixels: a drawing reaches no further than writing of this height


@cache
def _plain_transcriber() -> Transcriber:
    return Transcriber()


class Notes:
    """`scale` takes a point of the sheet to pixels with y down."""

    def __init__(self, sheet: Sheet, islands: list[Island], scale: Array) -> None:
        self.sheet, self.islands, self.scale = sheet, islands, scale
        parts = passages_of([part for island in islands for part in island.parts])
        if corrected := [entry for entry in sheet.entries if entry.text is not None]:
            parts.append((Column([], 0, None), correct(corrected, [each for _, own in parts for each in own])))
        self.parts: list[tuple[Part, list[Passage]]] = [(part, [p for p in own if p.words]) for part, own in parts]
        self.passages = [passage for _, own in self.parts for passage in own]

    @cached_property
    def text(self) -> str:
        return "\n\n".join([passage.text for passage in self.passages])

    @cached_property
    def _indices(self) -> dict[int, int]:
        return {stroke.id: index for index, stroke in enumerate(self.sheet.ink)}

    def _numbered(self, transcript: Transcript) -> Transcript:
        """Ids are indices until a stroke is deleted."""
        return transcript if self.sheet.next_id == self.sheet.count else renumbered(transcript, self._indices)

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        return tuple(
            Block(
                each.kind,
                self._numbered(Transcript(tuple(each.words), tuple(sorted(each.rules)))),
                each.marker,
                each.level,
            )
            for each in self.passages
        )

    @cached_property
    def transcript(self) -> Transcript:
        return Transcript(tuple(line for block in self.blocks for line in block.transcript.lines))

    @cached_property
    def written(self) -> set[int]:
        """The ids of the strokes that are in words."""
        return {stroke for each in self.passages for line in each.words for word in line for stroke in word.strokes}

    @cached_property
    def _lines_by_entry(self) -> dict[int, list[tuple[Word, ...]]]:
        """A word goes to the block that has most of it. One that is all a shape goes with the word before it."""
        lines: dict[int, list[tuple[Word, ...]]] = {}
        key = None
        for line in (line for passage in self.passages for line in passage.words):
            own: dict[int, list[Word]] = {}
            keys = [[e.key for e in map(self.sheet.entry_of, word.strokes) if e.shape is None] for word in line]
            key = next((each[0] for each in keys if each), key)
            for word, each in zip(line, keys, strict=True):
                key = max(set(each), key=each.count, default=key)
                own.setdefault(-1 if key is None else key, []).append(word)
            for block, words in (own or {-1 if key is None else key: []}).items():
                lines.setdefault(block, []).append(tuple(words))
        return lines

    def transcript_of(self, entry: Entry) -> Transcript:
        """Return a block's own words, or those that lie in a shape or label it."""
        if entry.shape:
            own = (each for part, found in self.parts if not isinstance(part, Table) for each in found)
            return self._numbered(Transcript(tuple(line for p in own if p.owner == entry.key for line in p.words)))
        rest = tuple(stroke for stroke in entry.strokes if stroke not in self.written)
        return self._numbered(Transcript(tuple(self._lines_by_entry.get(entry.key, ())), rest))

    def _stands_for(self, entry: Entry) -> bool:
        """Say whether a shape shows all of its ink. One that was made of ruled lines or of a doodle may not."""
        outline, reach = (
            places_of(entry.outline),
            max(STRAY_PIXELS / self.scale[0], STRAY_SHARE * diagonal_of(entry.box)),
        )
        strokes = map(self.sheet.ink.__getitem__, entry.strokes)
        return all(gap_to(outline, end) < reach for stroke in strokes for end in (stroke.tail, stroke.tip))

    def unwritten(self) -> Iterator[tuple[Entry, list[Array]]]:
        """Yield what stays drawn when words are set in type: each shape with no strokes, and each entry's other ink."""
        diagrams = [part.diagram for part, _ in self.parts if isinstance(part, Chart)]
        meant = {entry.key for each in diagrams for entry in (*each.nodes, *(edge.entry for edge in each.edges))}
        for entry in self.sheet.entries:
            rest = [stroke for stroke in entry.strokes if stroke not in self.written]
            is_whole = entry.shape and len(rest) == len(entry.strokes)
            if is_whole and (entry.fixed or entry.key in meant or self._stands_for(entry)):
                yield entry, []
            elif rest:
                yield entry, [self.sheet.ink[stroke].points * self.scale for stroke in rest]


class Reader:
    """Threads may share it: at worst, two of them read the same line."""

    def __init__(self, transcriber: Transcriber | None, pixel: float) -> None:
        transcriber = transcriber or _plain_transcriber()
        self.pixel, self._scale = pixel, np.array([1, -1 if transcriber.y_up else 1]) / pixel
        self._sketcher = Sketcher(pixel, transcriber.y_up)
        self._finder = LineFinder(Reading(transcriber, pixel), self._sketcher)
        self._islands: WeakValueDictionary[tuple[int, ...], Island] = WeakValueDictionary()
        self._latest: tuple[Notes, ...] = ()

    def _islands_of(self, sheet: Sheet) -> list[Island]:
        entries, ink = list(sheet.entries), self._sketcher.ink_of(sheet)
        places = np.searchsorted([entry.strokes[0] for entry in entries], ink[:, KEY])
        roles = np.array([SHAPED if entry.shape else LOOSE if entry.text is None else CORRECTED for entry in entries])
        ink[:, ROLE] = roles[places]
        heights = np.bincount(places, ink[:, STATURE]) / np.bincount(places)
        margins = ISLAND_GAP * np.where(roles == SHAPED, USUAL_HEIGHT, heights.clip(max=TALLEST_WRITING)) * self.pixel
        boxes = np.array([reach_of(sheet, entry) for entry in entries]) + np.outer(margins, [-1, -1, 1, 1])
        groups, islands = compiled.overlapping_groups(boxes), []
        strokes_of = grouped(groups[places]) if groups.any() else [slice(None)]
        for members, strokes in zip(grouped(groups), strokes_of, strict=True):
            own = [entries[number] for number in members.tolist()]
            if (island := self._islands.get(key := tuple(map(id, own)))) is None:
                island = self._islands[key] = Island(sheet, own, ink[strokes], self._finder, self._scale)
            islands.append(island)
        if len(islands) == 1:
            return islands
        height = min(island.height for island in islands)
        return [islands[i] for i in in_reading_order(np.array([island.box for island in islands]), height)]

    def notes_on(self, sheet: Sheet) -> Notes:
        latest = self._latest
        if (notes := next((each for each in latest if each.sheet is sheet), None)) is None:
            notes = Notes(sheet, self._islands_of(sheet) if sheet.count else [], self._scale)
            self._latest = (notes, *latest[: NOTES_KEPT - 1])
        return notes
