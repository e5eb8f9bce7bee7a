"""Deciding which shapes of a window's answers replace those that the sheet has.

Ink that is half drawn misleads `tidy`: a box's first sides look like large letters, and the next arrow's shaft like one
more side. So a settled shape never turns back into ink, and changes only where recent ink extends it or shows that one
of its strokes belongs elsewhere. Other shapes are on trial, as they may yet prove to be letters or parts of something
larger, and they follow the latest answer. Shapes are compared by their scores.
"""

from collections.abc import Iterable, Set
from math import hypot, inf

from .._shape import Shape
from .boxes import diagonal_of, middle_of, widened
from .figures import HEADS, is_inside, is_loop, places_of
from .sheet import Entry, Sheet
from .window import LARGEST_LETTER, MARGIN, MOST_SEARCHED, Answer, Window

HEADLESS = frozenset(kind for kind, heads in HEADS.items() if not heads)
RECENT = 6  # strokes: a shape may still take in or give back one of the latest few
LETTER_SIZE = 2.5  # times the size that two thirds of the loose strokes are under
SPECK = 20.0  # pixels across
LETTER_HEIGHT = 1.2  # of a shape's size: a taller stroke beside it does not make it a letter
OUTWARD = 0.8  # of its size, by which a stroke that leads away from a loop ends further off than it began
SURE_SCORE = 0.6  # a small arrow among small shapes may be a letter unless it scores more
SAME_SCORE = 0.02  # a shape that gives back a stroke may lose this much,
EXTENDED_SCORE = 0.4  # and one that is extended this much, as a head or a last side is often hasty
BETTER_SCORE = 0.1  # an answer with no recent ink must gain this much


def _loops_joined(sheet: Sheet, connector: Entry) -> list[Entry]:
    return [entry for end in connector.ends if end is not None and (entry := sheet.entry_of(end)).is_loop]


def is_speck(sheet: Sheet, stroke: int) -> bool:
    return sheet.ink[stroke].size < SPECK * sheet.unit


def _is_settled(sheet: Sheet, entry: Entry, letter: float) -> bool:
    """A loop or an arrow is settled if it is larger than `letter`, or if they join. A line must join two loops."""
    assert entry.shape is not None
    if entry.fixed or (entry.shape.kind not in HEADLESS and diagonal_of(entry.box) >= letter):
        return True
    if entry.is_loop:
        near = sheet.entries.near(widened(entry.box, MARGIN * sheet.unit), MOST_SEARCHED)
        arrows = (other for other in near if other.shape and HEADS.get(other.shape.kind))
        return any(entry.key in map(sheet.key_of, arrow.ends) and _is_settled(sheet, arrow, letter) for arrow in arrows)
    loops = _loops_joined(sheet, entry)
    if entry.shape.score < SURE_SCORE and all(diagonal_of(each.box) < letter for each in (entry, *loops)):
        return False
    return len(loops) >= (2 if entry.shape.kind in HEADLESS else 1)


def _letter_size(sheet: Sheet, window: Window) -> float:
    """Return the size of the largest shape that could be a letter of the window's loose ink."""
    strokes = (sheet.ink[number] for number in window.open | window.context)
    sizes = sorted(stroke.size for stroke in strokes if sheet.entries[stroke.key].shape is None)
    return min(LARGEST_LETTER * sheet.unit, LETTER_SIZE * sizes[2 * len(sizes) // 3] if sizes else inf)


def _is_arrow_in(entry: Entry, strokes: set[int]) -> bool:
    return entry.shape is not None and bool(HEADS.get(entry.shape.kind)) and strokes > set(entry.strokes)


def _shapes_among(sheet: Sheet, strokes: Iterable[int]) -> dict[int, Entry]:
    return {entry.key: entry for entry in map(sheet.entry_of, strokes) if entry.shape}


class Choice:
    """The shapes of a window, once its answers are weighed. `fresh` has the ids of the new ink."""

    def __init__(self, sheet: Sheet, window: Window, answers: list[Answer], fresh: Set[int]) -> None:
        self.sheet, self.window, self.answers, self.fresh = sheet, window, answers, fresh
        self.made: list[Entry] = []
        self.dropped: dict[int, Entry] = {}
        self.defended: dict[int, Entry] = {}
        """Settled shapes that an answer would have taken strokes from."""
        self.confirmed: set[int] = set()
        self._letter = _letter_size(sheet, window)
        for answer in answers:
            if answer.shape:
                self._weigh(answer, answer.shape)
        height = min(sheet.ink[number].box[3] - sheet.ink[number].box[1] for number in fresh)
        for key, entry in _shapes_among(sheet, window.open).items():
            if key in self.confirmed or key in self.dropped or entry.shape is None:
                continue
            may_be_letter = entry.shape.kind in HEADLESS or height < LETTER_HEIGHT * diagonal_of(entry.box)
            is_label = any(is_inside(places_of(new.outline), middle_of(entry.box)) for new in self.made if new.is_loop)
            if (is_label or (may_be_letter and not self._is_left(entry))) and not self._is_settled(entry):
                self.dropped[key] = entry

    def _is_settled(self, entry: Entry) -> bool:
        return _is_settled(self.sheet, entry, self._letter)

    def _is_left(self, entry: Entry) -> bool:
        """Return whether the new stroke begins at a loop and leads away from it, as a shaft does and no next letter."""
        stroke, middle = self.sheet.ink[max(self.fresh)], middle_of(entry.box)
        start, end = abs(stroke.tail - middle), abs(stroke.tip - middle)
        return entry.is_loop and start < diagonal_of(entry.box) and end - start > OUTWARD * stroke.size

    def _is_firm(self, entry: Entry) -> bool:
        """An outline may be read as another kind than the ink was, which says nothing new about the ink."""
        return entry.key in self.window.outlined or self._is_settled(entry)

    def _weigh(self, answer: Answer, shape: Shape) -> None:
        sheet, strokes = self.sheet, set(answer.strokes)
        rivals = _shapes_among(sheet, strokes)
        first = rivals.get(answer.strokes[0])
        same = first if first and first.strokes == answer.strokes else None
        if shape.kind in HEADLESS and (arrows := [old for old in rivals.values() if _is_arrow_in(old, strokes)]):
            self.defended |= {old.key: old for old in arrows}  # more ink does not make a head a bend
            return
        if same and same.shape and (same.shape.kind == shape.kind or self._is_firm(same)):
            self.confirmed.add(same.key)
            return
        if not rivals.keys().isdisjoint(self.window.outlined):
            old, *others = rivals.values()
            if not others and old.key not in self.dropped and (extended := self._outline_extended(old, answer, shape)):
                self.dropped[old.key] = old
                self.made.append(extended)
        elif shape.kind in sheet.kinds and not strokes <= self.window.context:
            if any(sheet.entry_of(number).fixed for number in strokes & self.window.context):
                return
            if (
                shape.kind in HEADLESS
                and self.fresh.isdisjoint(strokes)
                and hypot(shape.width, shape.height) < self._letter
            ):
                return  # a stroke of old writing does not become a line
            firm = [old for old in rivals.values() if self._is_settled(old) and not self._gives_way(old)]
            self.defended |= {old.key: old for old in firm}
            if not firm:
                self.dropped |= rivals
                self.made.append(Entry(answer.strokes, None, answer.ends).with_shape(shape))

    def _outline_extended(self, old: Entry, answer: Answer, shape: Shape) -> Entry | None:
        """Return a shape that was given as its outline, with the new ink that goes over it again or gives it a head."""
        assert old.shape is not None
        if set(answer.strokes) - self.fresh != set(old.strokes) or not self._is_extended(old, answer, shape, 0):
            return None
        if shape.kind == old.shape.kind:
            return old._replace(strokes=answer.strokes)
        if (
            old.fixed == "rerouted"
            and shape.kind in self.sheet.kinds
            and HEADS.get(shape.kind, 0) > HEADS[old.shape.kind]
        ):
            return old._replace(strokes=answer.strokes, ends=answer.ends).with_shape(shape)
        return None

    def _gives_way(self, old: Entry) -> bool:
        return any(self._yields(old, answer) for answer in self.answers)

    def _yields(self, old: Entry, answer: Answer) -> bool:
        """Return whether a settled shape gives way to an answer's shape that has some of its strokes."""
        assert old.shape is not None
        shape, was, now = answer.shape, set(old.strokes), set(answer.strokes)
        if shape is None or was.isdisjoint(now):
            return False
        gain, recent = shape.score - old.shape.score, self.sheet.next_id - RECENT
        if now < was:
            others = {number: answer.shape for answer in self.answers for number in answer.strokes}
            is_explained = all(
                number >= recent if (other := others.get(number)) is None else other.kind not in HEADLESS
                for number in was - now
            )
            is_stray = min(was - now) > max(now) + 1  # it was not drawn with the rest
            return gain > (-SAME_SCORE if is_explained else 0 if is_stray else BETTER_SCORE)
        if old.shape.kind in HEADLESS:
            return gain > BETTER_SCORE or max(now) >= recent
        if was < now:
            return self._is_extended(old, answer, shape, gain)
        if self.fresh.isdisjoint(now):
            return gain > BETTER_SCORE
        closes = is_loop(shape.kind) and (old.is_connector or gain > -EXTENDED_SCORE)
        return gain > 0 or closes or self._survives(old)

    def _is_extended(self, old: Entry, answer: Answer, shape: Shape, gain: float) -> bool:
        """Return whether an answer that has all of a settled shape's strokes, and more, is that shape continued."""
        assert old.shape is not None
        sheet, added = self.sheet, sorted(set(answer.strokes) - set(old.strokes))
        joins = len(_loops_joined(sheet, old))
        if joins < sum(end is not None and sheet.entry_of(end).is_loop for end in answer.ends):
            return True
        if old.key < added[0] and added[-1] <= old.strokes[-1] + 1 and self.fresh.isdisjoint(added):
            return gain > -SAME_SCORE  # it takes back what was drawn with it
        if added[-1] < sheet.next_id - RECENT or (added[0] < old.strokes[-1] and self.fresh.isdisjoint(added)):
            return gain > BETTER_SCORE
        if len(added) > 1 and not self.fresh >= set(added) and HEADS.get(shape.kind) != 2:
            return gain > -SAME_SCORE
        if added == [sheet.next_id - 1] and added[0] > old.strokes[-1] + 1 and is_speck(sheet, added[0]):
            return False  # a pen often bounces as it lands, so the next stroke must show what a speck belongs to
        if shape.kind != old.shape.kind and 0 <= HEADS.get(shape.kind, -1) <= HEADS.get(old.shape.kind, -1):
            return gain > 0  # an arrow is finished by its head, so a further bend must fit better
        return gain > -EXTENDED_SCORE

    def _survives(self, old: Entry) -> bool:
        """Return whether some of its strokes still make a shape of its kind."""
        kind, strokes = old.shape and old.shape.kind, set(old.strokes)
        return any(each.shape and each.shape.kind == kind and strokes >= set(each.strokes) for each in self.answers)
