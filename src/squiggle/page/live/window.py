"""The ink that an edit has a bearing on, with enough of its surroundings for `tidy` to judge it as on a whole page.

    core      the edited strokes, those that they join end to end, and the rest of the shapes of both
    nearby    loose ink and connectors beside the core, which a new shape may own, join or vouch for
    context   the loops that any of those touch, and the nearest writing, whose size tells shapes from letters

The core and the nearby ink are open to change. A loop of the context is given as its outline, which is quick to fit.
"""

from collections.abc import Collection, Iterable
from heapq import nsmallest
from typing import NamedTuple

from ..._types import Array
from .._shape import Shape, tidy_page
from .boxes import Box, around, diagonal_of, gap_between, holds, middle_of, widened
from .figures import gap_to, places_of
from .sheet import Ends, Entry, Sheet, Stroke

LINK_GAP = 0.6  # of the smaller of two strokes: ends that are nearer may be a joint
SKID = 6.0  # pixels, which any joint may be apart
LARGEST_LETTER = 250.0  # pixels across: a smaller shape may yet prove to be a letter
MARGIN = 60.0  # pixels round the core, and round a connector's end
WRITING_REACH = 1000.0  # pixels round the core
MOST_LINKED, MOST_NEARBY, MOST_WRITING, MOST_LOOPS = 12, 48, 24, 12
LETTER_COMPANY = 5  # strokes of context, for which each loose stroke beside a letter stands
MOST_SEARCHED = 128  # rows that one search takes in, so that a pile of ink takes bounded time


class Window(NamedTuple):
    open: set[int]
    """The ids of the strokes whose items may change."""
    context: set[int]
    """Those of the other strokes that are given as they were drawn."""
    outlined: dict[int, Entry]
    """The shapes that are given as their outlines, by their keys."""


class Answer(NamedTuple):
    """An item that `tidy` finds in a window, in the sheet's ids."""

    strokes: tuple[int, ...]
    shape: Shape | None
    ends: Ends
    owner: int | None


def _are_linked(one: Stroke, other: Stroke, skid: float) -> bool:
    """Return whether each has an end at the other, as two sides have, and a shaft and its head."""
    reach = LINK_GAP * min(one.size, other.size) + skid
    return (holds(one.box, other.tail, reach) or holds(one.box, other.tip, reach)) and (
        holds(other.box, one.tail, reach) or holds(other.box, one.tip, reach)
    )


def _linked(sheet: Sheet, starts: Iterable[int], taken: set[int]) -> set[int]:
    """Return these strokes and the first few that chains of joints lead to. Shapes come whole, and end a chain."""
    queue, found, skid = [sheet.ink[number] for number in starts], set(starts), SKID * sheet.unit
    most = len(found) + MOST_LINKED
    for stroke in queue:
        if len(found) >= most:
            break
        for other in sheet.ink.near(widened(stroke.box, LINK_GAP * stroke.size + skid), MOST_SEARCHED):
            if other.id in found or other.id in taken or not _are_linked(stroke, other, skid):
                continue
            entry = sheet.entries[other.key]
            if entry.fixed or len(found) >= most:
                continue
            found.update(entry.strokes if entry.shape else [other.id])
            if not entry.is_loop:
                queue += [sheet.ink[number] for number in entry.strokes] if entry.shape else [other]
    return found


def _touches(connector: Entry, region: Box, seeds: Box, margin: float) -> bool:
    """Return whether it ends in the region, or passes the edited ink, which may be its label."""
    assert connector.shape is not None
    assert connector.outline is not None
    vertices = places_of(connector.shape.vertices)
    if holds(region, vertices[0], 0) or holds(region, vertices[-1], 0):
        return True
    reach = 2 * margin + diagonal_of(seeds) / 2
    return diagonal_of(seeds) < 4 * margin and gap_to(places_of(connector.outline), middle_of(seeds)) < reach


def _nearby(sheet: Sheet, core: set[int], seeds: Box, outlined: dict[int, Entry]) -> set[int]:
    """Return the open strokes beside the core, and add the fixed connectors there to `outlined`."""
    margin = MARGIN * sheet.unit
    loose = [sheet.ink[number].box for number in core if not sheet.entry_of(number).is_loop]
    region = widened(around([seeds, *loose]), margin)
    found: set[int] = set()
    for entry in sheet.entries.near(widened(region, margin), MOST_SEARCHED):
        if entry.shape is None or entry.key in core or len(found) >= MOST_NEARBY:
            continue
        is_letter = not entry.fixed and diagonal_of(entry.box) < LARGEST_LETTER * sheet.unit
        is_letter = is_letter and gap_between(entry.box, region) <= 0
        if is_letter or (entry.is_connector and _touches(entry, region, seeds, margin)):
            if entry.fixed:
                outlined[entry.key] = entry
            else:
                found.update(entry.strokes)
    ink = []
    for stroke in sheet.ink.near(region, MOST_SEARCHED):
        entry = sheet.entries[stroke.key]
        if entry.shape is None and not entry.fixed and stroke.id not in core:
            owner = None if entry.owner is None else sheet.entry_of(entry.owner)
            is_label = owner is not None and owner.is_loop and owner.key not in core and stroke.size < 2 * margin
            if not is_label or gap_between(stroke.box, seeds) < margin / 2:
                ink.append(stroke)
    ink = nsmallest(MOST_NEARBY, ink, key=lambda stroke: gap_between(stroke.box, seeds))
    large = [stroke.id for stroke in ink if stroke.size > margin]
    return found | {stroke.id for stroke in ink} | _linked(sheet, large, core | found)


def _loops_at(sheet: Sheet, strokes: set[int], seeds: Box, outlined: Iterable[Entry]) -> list[Entry]:
    """Return the loops that lie round the edit, or that an end of a possible connector is at."""
    margin = MARGIN * sheet.unit
    places, loops = [], {}
    for entry in {entry.key: entry for entry in (*map(sheet.entry_of, strokes), *outlined)}.values():
        for number in (*entry.ends, entry.owner):
            if number is not None and (other := sheet.entry_of(number)).is_loop:
                loops[other.key] = other
    for stroke in map(sheet.ink.__getitem__, strokes):
        if stroke.size > margin and not sheet.entries[stroke.key].is_loop:
            places += [stroke.tail, stroke.tip]
    region = around([seeds, *((p.real, p.imag, p.real, p.imag) for p in places)])
    reach = 2 * margin if diagonal_of(seeds) < 2 * margin else margin  # a letter may label a loop that it is beside
    for entry in reversed(sheet.entries.near(widened(region, reach), MOST_SEARCHED)):
        if len(loops) >= MOST_LOOPS or not entry.is_loop:
            continue
        if gap_between(entry.box, seeds) < reach or any(holds(entry.box, place, margin) for place in places):
            loops[entry.key] = entry
    return [loop for loop in loops.values() if loop.key not in strokes]


def _writing_near(sheet: Sheet, seeds: Box, taken: set[int]) -> set[int]:
    """Return the nearest other loose strokes. A letter among letters needs few, as its neighbours show what it is."""
    weight = LETTER_COMPANY if diagonal_of(seeds) < 2 * MARGIN * sheet.unit else 1
    count = MOST_WRITING - weight * sum(sheet.entry_of(number).shape is None for number in taken)
    if count <= 0:
        return set()
    near = sheet.ink.near(widened(seeds, WRITING_REACH * sheet.unit), MOST_SEARCHED)
    loose = [stroke for stroke in near if stroke.id not in taken and sheet.entries[stroke.key].shape is None]
    return {stroke.id for stroke in nsmallest(count, loose, key=lambda stroke: gap_between(stroke.box, seeds))}


def window_round(sheet: Sheet, seeds: Collection[int]) -> Window:
    """Return the window of an edit to the strokes with these ids."""
    edited = [sheet.entry_of(number) for number in seeds]
    outlined = {entry.key: entry for entry in edited if entry.fixed and entry.shape}
    box = around([*(sheet.ink[number].box for number in seeds), *(entry.box for entry in outlined.values())])
    core = _linked(sheet, [number for number in seeds if sheet.ink[number].key not in outlined], set())
    opened = core | _nearby(sheet, core, box, outlined)
    outlined |= {loop.key: loop for loop in _loops_at(sheet, opened, box, outlined.values())}
    return Window(opened, _writing_near(sheet, box, opened), outlined)


def answers_in(sheet: Sheet, window: Window) -> list[Answer]:
    ink: list[tuple[int, Array, tuple[int, ...]]]  # an id, a line, and the strokes that the line stands for
    ink = [(number, sheet.ink[number].points, (number,)) for number in window.open | window.context]
    for key, entry in window.outlined.items():
        assert entry.shape is not None
        lines = [entry.outline] if entry.outline is not None and entry.is_loop else entry.shape.strokes
        ink += [(key, line, entry.strokes) for line in lines]
    ink.sort(key=lambda row: row[0])
    kinds = sheet.kinds.union(entry.shape.kind for entry in window.outlined.values() if entry.shape)
    items = tidy_page([points for _, points, _ in ink], kinds, sheet.pixel) if ink else []

    def anchor(index: int | None) -> int | None:
        return None if index is None else ink[items[index][0][0]][0]

    return [
        Answer(tuple(sorted({n for i in own for n in ink[i][2]})), shape, (anchor(tail), anchor(tip)), anchor(owner))
        for own, shape, (tail, tip), owner in items
    ]
