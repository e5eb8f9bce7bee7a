"""Keeping connectors' ends and blocks' owners true as the shapes round them come and go."""

from cmath import phase, rect
from collections.abc import Collection, Iterable, Set
from math import sqrt

from .boxes import diagonal_of, middle_of, widened
from .figures import HEADS, Places, is_inside, nearest_on, places_of
from .sheet import Entry, Sheet
from .window import MARGIN, MOST_SEARCHED, Answer, answers_in, window_round

JOIN_GAP = 0.38  # of the mean of a loop's size and an arrow's: an end that points at it from nearer joins it


def _rejoined(sheet: Sheet, old: Entry, answer: Answer, made: Set[int]) -> Entry:
    """Return a connector with the ends that it gains. An end that is on a shape leaves it only for a new shape."""
    ends = list(old.ends)
    for side, (was, now) in enumerate(zip(old.ends, answer.ends, strict=True)):
        if now is None or sheet.key_of(now) in (old.key, sheet.key_of(was)):
            continue
        is_free = was is None or (sheet.entry_of(was).shape is None and (not old.fixed or sheet.entry_of(now).shape))
        if is_free or (sheet.key_of(now) in made and not old.fixed):
            ends[side] = now
    if tuple(ends) == old.ends or not (answer.shape and old.shape and answer.shape.kind == old.shape.kind):
        return old
    joined = old._replace(ends=(ends[0], ends[1]))
    agrees = list(map(sheet.key_of, ends)) == list(map(sheet.key_of, answer.ends))
    return joined.with_shape(answer.shape) if agrees and not old.fixed else joined


def rejoined(sheet: Sheet, answers: Iterable[Answer], made: Set[int]) -> Sheet:
    """Return the sheet with the ends that a window's answers give its connectors. `made` has the new shapes' keys."""
    joined = []
    for answer in answers:
        old = sheet.entry_of(answer.strokes[0])
        if old.is_connector and old.strokes == answer.strokes:
            joined += [new] if (new := _rejoined(sheet, old, answer, made)) is not old else []
    return sheet.changed((), joined) if joined else sheet


def _leads_to(outline: Places, vertices: Places, reach: float) -> bool:
    """Return whether a connector's last vertex is at an outline. A gap counts for more if it is not ahead."""
    way = nearest_on(outline, vertices[-1])[0] - vertices[-1]
    ahead = (way / rect(1, phase(vertices[-1] - vertices[-2]))).real
    return bool(abs(way) + (abs(way) - ahead) < reach) and not is_inside(outline, vertices[0])


def met(sheet: Sheet, loops: Iterable[Entry]) -> Sheet:
    """Return the sheet with the free ends that lie at new loops joined to them.

    A window's answers give the ends of the connectors that it finds, but it may miss a rough one that is settled.
    """
    for loop in loops:
        outline, size = places_of(loop.outline), diagonal_of(loop.box)
        for entry in sheet.entries.near(widened(loop.box, JOIN_GAP * size), MOST_SEARCHED):
            if entry.shape is None or not HEADS.get(entry.shape.kind) or loop.key in map(sheet.key_of, entry.ends):
                continue
            vertices, reach = places_of(entry.shape.vertices), JOIN_GAP * sqrt(size * min(diagonal_of(entry.box), size))
            for side, end in enumerate(entry.ends):
                is_free = end is None or sheet.entry_of(end).shape is None
                if is_free and _leads_to(outline, vertices if side else vertices[::-1], reach):
                    ends = (entry.ends[0], loop.key) if side else (loop.key, entry.ends[1])
                    sheet = sheet.changed((), [entry._replace(ends=ends)])
                    break
    return sheet


def rejoined_round(sheet: Sheet, strokes: Collection[int]) -> Sheet:
    """Return the sheet with ends found for the shape that has these strokes, and for the connectors at it."""
    return rejoined(sheet, answers_in(sheet, window_round(sheet, strokes)), set())


def _is_in(block: Entry, loop: Entry) -> bool:
    return diagonal_of(block.box) < diagonal_of(loop.box) and is_inside(places_of(loop.outline), middle_of(block.box))


def loop_round(sheet: Sheet, block: Entry) -> int | None:
    """Return the key of the smallest loop that the block lies in."""
    loops = [each for each in sheet.entries.near(block.box, MOST_SEARCHED) if each.is_loop and _is_in(block, each)]
    return min(loops, key=lambda loop: diagonal_of(loop.box)).key if loops else None


def owned(sheet: Sheet, strokes: Iterable[int]) -> Sheet:
    """Return the sheet with an owner found afresh for each block that has one of these strokes."""
    for number in strokes:
        if (block := sheet.entry_of(number)).shape is None:
            answers = answers_in(sheet, window_round(sheet, block.strokes))
            owner = next(answer.owner for answer in answers if number in answer.strokes)
            if owner is None or sheet.entry_of(owner).shape is None:
                owner = loop_round(sheet, block)
            sheet = sheet.changed((), [block._replace(owner=owner)])
    return sheet


def adopted(sheet: Sheet, old: Iterable[Entry], new: Iterable[Entry]) -> Sheet:
    """Return the sheet, on which the shapes `new` have replaced `old`, with what is round them brought up to date.

    What named an old shape names the one that has most of its strokes. A new loop owns the blocks in it that no smaller
    shape owns, however many they are, where a window shows only the nearest.
    """
    changed: dict[int, Entry] = {}
    for shape in old:
        keys = [entry.key for entry in map(sheet.entry_of, shape.strokes) if entry.shape]
        heir = max(keys, key=keys.count, default=None)
        if all(key == heir for key in keys) and len(keys) == len(shape.strokes):
            continue
        for entry in sheet.entries.near(widened(shape.box, 2 * MARGIN * sheet.unit), MOST_SEARCHED):
            entry = changed.get(entry.key, entry)
            if entry.owner in shape.strokes:
                changed[entry.key] = entry._replace(owner=loop_round(sheet, entry) if heir is None else heir)
            elif heir is not None and not set(entry.ends).isdisjoint(shape.strokes):
                tail, tip = (heir if end in shape.strokes else end for end in entry.ends)
                changed[entry.key] = entry._replace(ends=(tail, tip))
    for loop in (entry for entry in new if entry.is_loop):
        for entry in sheet.entries.near(loop.box):
            entry = changed.get(entry.key, entry)
            if entry.shape is None and sheet.key_of(entry.owner) != loop.key:
                owner = None if entry.owner is None else sheet.entry_of(entry.owner)
                is_free = not (owner and owner.shape) or (owner.is_loop and not _is_in(owner, loop))
                if is_free and _is_in(entry, loop):
                    changed[entry.key] = entry._replace(owner=loop_round(sheet, entry))
    return sheet.changed((), changed.values()) if changed else sheet
