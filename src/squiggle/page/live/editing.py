"""Adding strokes to a sheet, deleting them, and correcting its items."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import replace

from ..._types import Array, ShapeKind
from .._shape import pixel_of_page
from .boxes import widened
from .choosing import SPECK, is_speck
from .figures import fields_of, gap_to, is_loop, places_of
from .fitting import fitted
from .relating import adopted, owned, rejoined_round
from .routing import ON_LINE, reseated
from .settling import settled
from .sheet import Entry, Sheet
from .window import MOST_SEARCHED

UNITS_SHOWN = 64  # strokes, after which a page's units are taken as known
UNITS_CHANGED = 2  # a new estimate that differs by this factor outdates the items


def with_units_seen(sheet: Sheet, new: list[Array]) -> Sheet:
    """Return the sheet with the unit that its ink and the new strokes show."""
    if not new or sheet.count >= UNITS_SHOWN:
        return sheet
    unit = pixel_of_page([*(stroke.points for stroke in sheet.ink), *new])
    if unit == sheet.unit:
        return sheet
    if 1 / UNITS_CHANGED < unit / sheet.unit < UNITS_CHANGED:
        return replace(sheet, unit=unit)
    return _afresh(replace(sheet, unit=unit), [entry for entry in sheet.entries if not entry.fixed], {})


def _afresh(sheet: Sheet, old: list[Entry], strokes: Mapping[int, Array]) -> Sheet:
    """Return the sheet with the ink of some entries, and some new strokes, tidied as if it had just been drawn."""
    fresh = {number for entry in old for number in entry.strokes} | strokes.keys()
    return settled(sheet.changed(old, [Entry((number,)) for number in fresh], strokes), fresh) if fresh else sheet


def _is_waiting(sheet: Sheet, stroke: int) -> bool:
    """Return whether a stroke is a loose speck on a shape, which the shape did not take while it was the newest."""
    if (
        not sheet.ink.get(stroke)
        or not is_speck(sheet, stroke)
        or (block := sheet.entry_of(stroke)).shape
        or block.fixed
    ):
        return False
    speck, reach = sheet.ink[stroke], SPECK * sheet.unit
    outlines = (entry.outline for entry in sheet.entries.near(widened(speck.box, reach), MOST_SEARCHED) if entry.shape)
    return any(gap_to(places_of(outline), speck.tail) < reach for outline in outlines)


def added(sheet: Sheet, new: list[Array]) -> Sheet:
    last, sheet = sheet.next_id - 1, _afresh(sheet, [], dict(enumerate(new, sheet.next_id)))
    return settled(sheet, {last}) if _is_waiting(sheet, last) else sheet


def tidied_again(sheet: Sheet, remains: Iterable[Entry]) -> Sheet:
    """Return the sheet with each of these blocks, which is what an edit left of a shape, tidied as new ink."""
    for block in remains:
        loose = {number for number in block.strokes if sheet.entry_of(number).shape is None}
        sheet = settled(sheet, loose) if loose else sheet
    return sheet


def part_of(entry: Entry, strokes: Iterable[int]) -> Entry:
    """Return some of an entry's strokes as a block. Of a correction, only "this is ink" is still true of a part."""
    is_ink = entry.shape is None and entry.text is None
    return Entry(tuple(strokes), owner=entry.owner, fixed=entry.fixed if is_ink else None)


def deleted(sheet: Sheet, gone: Set[int]) -> Sheet:
    hit = {entry.key: entry for entry in map(sheet.entry_of, gone)}
    parts = {
        key: part_of(entry, kept)
        for key, entry in hit.items()
        if (kept := [number for number in entry.strokes if number not in gone])
    }

    def still(anchor: int | None) -> int | None:
        if anchor is None or anchor not in gone:
            return anchor
        part = parts.get(sheet.ink[anchor].key)
        return part and part.key

    new, orphans = [], []
    for entry in (*(entry for entry in sheet.entries if entry.key not in hit), *parts.values()):
        ends, owner = (still(entry.ends[0]), still(entry.ends[1])), still(entry.owner)
        if (ends, owner) != (entry.ends, entry.owner) or sheet.ink[entry.key].key in hit:
            new.append(entry._replace(ends=ends, owner=owner))
        if entry.owner is not None and sheet.ink[entry.owner].key in hit:
            orphans.append(entry.key)
    sheet = sheet.changed(hit.values(), new, dict.fromkeys(gone))
    return owned(tidied_again(sheet, [part for key, part in parts.items() if hit[key].shape]), orphans)


def _reseated(sheet: Sheet, old: Entry, new: Entry) -> Iterator[Entry]:
    """Yield the connectors that ended on an item, with those ends on the outline of the loop that it has become."""
    for entry in sheet.entries if new.is_loop else ():
        shape = entry.shape
        for side in (side for side in (0, 1) if sheet.key_of(entry.ends[side]) == old.key):
            assert shape is not None
            end = places_of(shape.vertices)[-side]
            if old.outline is None or gap_to(places_of(old.outline), end) < ON_LINE * sheet.unit:
                shape = reseated(shape, side, places_of(new.outline))
        if shape is not entry.shape:
            yield entry.rerouted(shape)


def with_kind(sheet: Sheet, entry: Entry, kind: ShapeKind | None) -> Sheet:
    if kind == (entry.shape and entry.shape.kind):
        vouched = entry.shape and fields_of(entry.shape)._replace(score=1).shape()
        return sheet.changed((), [entry._replace(shape=vouched, fixed="corrected")])
    ink = [sheet.ink[number].points for number in entry.strokes]
    shape = kind and fitted(kind, ink, entry.shape, bool(entry.fixed), sheet.pixel)
    ends = entry.ends if kind and not is_loop(kind) else (None, None)
    new = Entry(entry.strokes, ends=ends, fixed="corrected").with_shape(shape)
    sheet = sheet.changed((), [new, *_reseated(sheet, entry, new)])
    sheet = adopted(sheet, [entry], [sheet.entries[entry.key]])
    return rejoined_round(sheet, entry.strokes) if kind else owned(sheet, [entry.key])


def gathered(sheet: Sheet, strokes: Set[int]) -> Sheet:
    """Return the sheet with these strokes as a block of their own, whose owner is that of most of them."""
    old = Counter(sheet.ink[number].key for number in strokes)
    entries = [sheet.entries[key] for key, _ in old.most_common()]
    parts = [part_of(entry, kept) for entry in entries if (kept := [n for n in entry.strokes if n not in strokes])]
    return sheet.changed(entries, [*parts, Entry(tuple(sorted(strokes)), owner=entries[0].owner)])


def with_text(sheet: Sheet, entry: Entry, text: str | None) -> Sheet:
    """A shape that is said to read something is writing, as an O that was taken for a circle is."""
    if text is None:
        return sheet.changed((), [entry._replace(text=None)])
    sheet = with_kind(sheet, entry, None)
    return sheet.changed((), [sheet.entry_of(entry.key)._replace(text=text)])
