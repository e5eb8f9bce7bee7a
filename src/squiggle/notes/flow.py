"""From lines to blocks: which lines are writing, which go together, and which are headings or the items of lists."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from ..page.live.boxes import gap_between
from ..text.transcript import Word
from .block import BlockKind
from .islands import Chart, Column, Part, Table
from .lines import Line
from .markers import NUMBER, Marker

PARAGRAPH_GAP = 1.55  # times a column's usual pitch: lines further apart are of two blocks,
WIDEST_PITCH = 7.0  # and so are any this far apart
INDENT = 1.0  # from the marker of an item to that of one under it, or to the rest of its own text
PARAGRAPH_INDENT = 2.0  # of a paragraph's first line, after a line that ends SHORT_LINE before its column does
SHORT_LINE = 6.0
HEADING_SIZE, LARGE_HEADING = 1.35, 1.7  # times the size of the lines after it
LABEL_LINES = 3  # more writing in a frame is a paragraph
HEADING_ODDS = 1.0  # of being writing: a more doubtful large line is no heading
HEADING_LINES, BODY_LINES = 2, 5  # the most of a heading, and the most that it is compared with
SURE_ODDS, COMPANY_BONUS = 4.0, 3.0  # log odds of writing: a sure line adds this to a near one, a doodle takes it away,
ENCLOSED_BONUS = {"cell": 8.0, "label": 4.0}  # and being one of these adds this
COMPANY_LINES, COMPANY_GAP = 2, 3.0  # near is within so many lines, and so many heights
SUBHEADING = 1.25  # a heading that is so many times smaller than an earlier one is under it


@dataclass(slots=True, eq=False)
class Passage:
    """A block while it is being put together, with strokes' ids."""

    kind: BlockKind
    lines: list[Line]
    words: list[tuple[Word, ...]] = field(default_factory=list)
    rules: list[int] = field(default_factory=list)
    marker: str = ""
    level: int = 0
    owner: int | None = None
    """The key of the entry that it lies in or labels; or for a cell, its number along the rows."""

    @property
    def text(self) -> str:
        return "\n".join([" ".join([word.text for word in line]) for line in self.words])

    def read(self, marker: Marker | None = None) -> "Passage":
        """Fill in `words` and `rules`. A misread number is put right."""
        readings = [
            self.lines[0].reading(marker.strokes if marker else ()),
            *[line.reading() for line in self.lines[1:]],
        ]
        if marker and not marker.strokes and not NUMBER.match((first := readings[0].words[0]).text):
            readings[0] = readings[0].corrected({first.strokes: marker.text})
        self.words = [line for reading in readings for line in reading.lines]
        self.rules = [*(marker.strokes if marker else ()), *[rule for reading in readings for rule in reading.rules]]
        return self


def _markers(lines: list[Line], breaks: list[bool]) -> list[Marker | None]:
    """A doubtful marker counts if another is like it, or if it is a dash that begins a block."""
    found = [line.marker for line in lines]
    texts = [marker.text for marker in found if marker]
    if not texts:
        return found
    dashes, numbers = texts.count("-"), {int(text[:-1]) for text in texts if text[0].isdigit()}

    def counts(marker: Marker, line: Line, is_first: bool) -> bool:
        if marker.text[0].isdigit():
            return marker.is_sure or any(int(marker.text[:-1]) + step in numbers for step in (-2, -1, 1, 2))
        return marker.is_sure or dashes > 1 or (is_first and line.drawn_marker is not None)

    return [m if m and counts(m, line, first) else None for m, line, first in zip(found, lines, breaks, strict=True)]


def _breaks(column: Column) -> list[bool]:
    """Say for each line whether space parts it from the one before."""
    lines, slope = column.lines, column.slope
    pitches = [b - a for a, b in pairwise([line.middle.imag - slope * line.middle.real for line in lines])]
    height, right = median([line.height for line in lines]), max([line.box[2] for line in lines])
    usual = sorted(pitches)[len(pitches) // 3] if pitches else 0
    most = min(PARAGRAPH_GAP * max(usual, 2 * height), WIDEST_PITCH * height)
    indent, short = PARAGRAPH_INDENT * height, right - SHORT_LINE * height
    return [True] + [
        pitch > most
        or b.box[0] > a.box[2]
        or a.box[0] > b.box[2]
        or (b.box[0] > a.box[0] + indent and a.box[2] < short and not a.marker)
        for pitch, (a, b) in zip(pitches, pairwise(lines), strict=True)
    ]


def _is_writing(line: Line, bonus: float) -> bool:
    return bool(line.words) and (line.is_corrected or line.odds + bonus > 0)


def _company_bonus(line: Line, others: list[Line]) -> float:
    """Return the log odds of writing that a doubtful line gets from the lines that it lies close to."""
    bonus = 0.0
    for other in others:
        gap, least = gap_between(line.box, other.box), min(line.height, other.height)
        if other.odds > SURE_ODDS and gap < COMPANY_GAP * least and line.height < 2 * other.height:
            return COMPANY_BONUS
        if other is not line and (other.is_shapes or other.odds < 0) and gap < least:
            bonus = -COMPANY_BONUS
    return bonus


def _writing_in(lines: list[Line]) -> list[Line]:
    """Return a column's lines without its doodles."""

    def is_vouched_for(number: int, line: Line) -> bool:
        return _is_writing(
            line, _company_bonus(line, lines[max(number - COMPANY_LINES, 0) : number + COMPANY_LINES + 1])
        )

    return [
        line
        for i, line in enumerate(lines)
        if not line.is_shapes and (line.odds > SURE_ODDS or is_vouched_for(i, line))
    ]


def _heading_count(lines: list[Line], after: list[Line]) -> int:
    """Return how many of these lines, which lie together, make a heading. `after` follow them.

    A writer often begins a paragraph large, so a heading that is as wide as the line under it must be larger still.
    """
    body = [*lines[: HEADING_LINES + BODY_LINES], *after]
    if lines[0].is_underlined and not (len(lines) > 1 and lines[1].is_underlined):
        return 1
    for count in range(1, min(HEADING_LINES, len(lines)) + 1):
        if rest := body[count : count + BODY_LINES]:
            last, size = body[count - 1], min(line.size for line in body[:count])
            runs_on = count < len(lines) and abs(last.box[2] - rest[0].box[2]) < SHORT_LINE * last.height
            usual = median([line.size for line in rest])
            if size > (LARGE_HEADING if runs_on else HEADING_SIZE) * usual and size > SUBHEADING * rest[0].size:
                return count
    return 0


def _ends_block(line: Line, before: Line, item: Line | None, right: float, is_list_next: bool) -> bool:
    """Say whether a line with no marker begins a new block, though it is close. `item` began the one before, if any.

    The rest of an item hangs under its text. A line at the margin is of it too if the item has no more room.
    """
    if line.is_underlined or (line.size > LARGE_HEADING * before.size and line.odds > SURE_ODDS):
        return True
    if item is None or line.box[0] > item.box[0] + INDENT * line.height:
        return False
    return not (is_list_next and before.box[2] > right - SHORT_LINE * line.height)


def _level(item: Line, margins: list[float]) -> int:
    """Return how deep an item is. A margin may wander, so it is at the nearest one unless it is beyond the last."""
    if not margins or item.box[0] > margins[-1] + INDENT * item.height:
        return len(margins)
    return min(range(len(margins)), key=lambda level: abs(margins[level] - item.box[0]))


def _flowed(column: Column, after: list[Line]) -> Iterator[Passage]:
    lines = column.lines
    breaks = _breaks(column)
    markers, right = [*_markers(lines, breaks), None], max([line.box[2] for line in lines])
    margins: list[float] = []  # of the markers of the items that are open, outermost first
    start = 0
    while start < len(lines):
        first, marker, end = lines[start], markers[start], start + 1
        while end < len(lines) and not (breaks[end] or markers[end]):
            if _ends_block(lines[end], lines[end - 1], marker and first, right, bool(markers[end + 1])):
                break
            end += 1
        may_head = not marker or marker.text[0].isdigit()
        heading = (
            may_head
            and first.odds > HEADING_ODDS
            and _heading_count(lines[start:end], [*lines[end : end + BODY_LINES], *after])
        )
        if heading:
            end, margins = start + heading, []
            yield Passage("heading", lines[start:end], owner=column.owner).read()
        elif marker:
            margins = margins[: _level(first, margins)]
            yield Passage("list_item", lines[start:end], [], [], marker.text, len(margins), column.owner).read(marker)
            margins.append(first.box[0])
        else:
            margins = []
            yield Passage("paragraph", lines[start:end], owner=column.owner).read()
        start = end


def _enclosed(kind: BlockKind, lines: list[Line], owner: int) -> list[Passage]:
    """Return a cell or a label. A box round ink says that it is writing, unless it is plainly not."""
    kept = [
        line for line in lines if not (line.is_shapes and kind == "label") and _is_writing(line, ENCLOSED_BONUS[kind])
    ]
    return [Passage(kind, kept, owner=owner).read()] if kept else []


def _rank_headings(passages: list[Passage]) -> None:
    above: list[float] = []
    for heading in (passage for passage in passages if passage.kind == "heading"):
        size = heading.lines[0].size
        above = [other for other in above if other > SUBHEADING * size]
        heading.level = len(above)
        above.append(size)


def _continues(column: Column, above: Column) -> bool:
    """Say whether a column goes on from the part before it. A cut round a drawing may have parted them."""
    if above.owner != column.owner:
        return False
    last, first = above.lines[-1], column.lines[0]
    drop, shift = first.middle.imag - last.middle.imag, abs(first.box[0] - last.box[0])
    return 0 < drop < 2 * WIDEST_PITCH * last.height and shift < SHORT_LINE * last.height


def _with_writing(parts: list[Part]) -> list[Part]:
    kept: list[Part] = []
    for part in parts:
        if not isinstance(part, Column):
            kept.append(part)
        elif lines := _writing_in(part.lines):
            column = part._replace(lines=lines)
            if kept and isinstance(above := kept[-1], Column) and _continues(column, above):
                above.lines.extend(lines)
            else:
                kept.append(column)
    return kept


def passages_of(parts: list[Part]) -> list[tuple[Part, list[Passage]]]:
    """Return the parts that are not doodles, each with its blocks."""
    flowed: list[tuple[Part, list[Passage]]] = []
    after: list[Line] = []  # the next few lines in reading order, so the parts are taken from the last
    for part in reversed(_with_writing(parts)):
        if isinstance(part, Table):
            cells = (cell for row in part.rows for cell in row)
            passages = [each for number, cell in enumerate(cells) for each in _enclosed("cell", cell, number)]
        elif isinstance(part, Chart):
            passages = [each for key, lines in part.labels.items() for each in _enclosed("label", lines, key)]
        else:
            passages = list(_flowed(part, after))
            if (
                part.owner is not None
                and len(passages) == 1
                and passages[0].kind == "paragraph"
                and len(part.lines) <= LABEL_LINES
            ):
                passages[0].kind = "label"
        after = [*(line for passage in passages[:BODY_LINES] for line in passage.lines[:BODY_LINES]), *after][
            :BODY_LINES
        ]
        flowed.append((part, passages))
    flowed.reverse()
    _rank_headings([passage for _, passages in flowed for passage in passages])
    return flowed
