"""Tidying the window round new ink, and putting what is chosen on the sheet."""

from collections.abc import Set

from .boxes import around, middle_of
from .choosing import HEADLESS, Choice
from .figures import is_inside, places_of
from .relating import adopted, met, rejoined
from .sheet import Entry, Sheet
from .window import Window, answers_in, window_round

LABEL_STROKES = 60  # the most of a label


def _regrouped(choice: Choice) -> tuple[list[Entry], list[Entry]]:
    """Return the blocks that change, and those that take their place.

    The window may show only a part of a block. So a block grows and merges as the answers say, but only a new loop
    parts it.
    """
    sheet = choice.sheet
    taken = {number: entry for entry in choice.made for number in entry.strokes}
    freed = {number for entry in choice.dropped.values() for number in entry.strokes} - taken.keys()
    old = {entry.key: entry for entry in map(sheet.entry_of, taken) if entry.shape is None}
    groups: dict[int, tuple[set[int], int | None]] = {}  # the strokes and the owner of each new block

    def block_of(number: int) -> Entry | None:
        entry = sheet.entry_of(number)
        return None if entry.shape or entry.fixed or number in taken else entry

    def is_parted(rest: set[int], owner: int | None) -> bool:
        """Return whether the owner is a new loop that the rest of a block is not in."""
        if owner not in taken or not taken[owner].is_loop:
            return False
        boxes = [sheet.ink[number].box for number in rest]
        return not (boxes and is_inside(places_of(taken[owner].outline), middle_of(around(boxes))))

    placed: dict[int, int] = {}  # the key in `groups` of each stroke that an answer put in a block
    for answer in (answer for answer in choice.answers if answer.shape is None):
        strokes = {number for number in answer.strokes if number in freed or block_of(number)}
        if strokes and (strokes & freed or strokes & choice.fresh or answer.owner in taken):
            placed |= dict.fromkeys(strokes, min(strokes))
            groups[min(strokes)] = strokes, answer.owner
            old |= {block.key: block for block in map(block_of, strokes) if block}
    groups |= {number: ({number}, None) for number in freed - placed.keys()}
    for block in old.values():
        shown = placed.keys() & block.strokes
        rest = set(block.strokes) - shown - (taken.keys() & block.strokes)
        heirs = sorted({placed[number] for number in shown})
        heirs = [key for key in heirs if not is_parted(rest, groups[key][1])]
        if rest or len(heirs) > 1:
            owners = [block.owner] * bool(rest) + [groups[key][1] for key in heirs]
            joined = rest.union(*(groups.pop(key)[0] for key in heirs))
            if len(joined) > LABEL_STROKES:  # it has grown into a paragraph, which labels no line
                owners = [each for each in owners if each is None or (taken.get(each) or sheet.entry_of(each)).is_loop]
            groups[min(joined)] = joined, next((owner for owner in owners if owner is not None), None)
            placed |= dict.fromkeys(joined - rest, min(joined))
    return list(old.values()), [Entry(tuple(sorted(strokes)), owner=owner) for strokes, owner in groups.values()]


def _chosen(sheet: Sheet, fresh: Set[int]) -> Choice:
    window = window_round(sheet, fresh)
    choice = Choice(sheet, window, answers_in(sheet, window), fresh)
    if not choice.defended:
        return choice
    # The other strokes of the answers that lost may make something by themselves.
    kept = {number for entry in choice.defended.values() for number in entry.strokes}
    loops = {key: entry for key, entry in choice.defended.items() if entry.is_loop}
    window = Window(window.open - kept, window.context, window.outlined | loops)
    return Choice(sheet, window, answers_in(sheet, window), fresh)


def _applied(choice: Choice) -> Sheet:
    old, blocks = _regrouped(choice)
    sheet = choice.sheet.changed([*old, *choice.dropped.values()], [*choice.made, *blocks])
    made = [sheet.entries[entry.key] for entry in choice.made]
    sheet = rejoined(adopted(sheet, choice.dropped.values(), made), choice.answers, {entry.key for entry in made})
    return met(sheet, [entry for entry in made if entry.is_loop])


def settled(sheet: Sheet, fresh: Set[int]) -> Sheet:
    """Return the sheet once the ink round some new strokes is tidied again."""
    choice = _chosen(sheet, fresh)
    sheet = _applied(choice)
    # Where a new shape broke up an old one, the other strokes of that may belong with ink beyond this window.
    left = (number for entry in choice.dropped.values() for number in entry.strokes)
    loose = {n for n in left if not (shape := sheet.entry_of(n).shape) or shape.kind in HEADLESS} - fresh
    return _applied(_chosen(sheet, loose)) if loose and choice.made else sheet
