"""Shifting strokes. Items that move whole stay what they are, connectors follow their ends, and labels follow those."""

from cmath import phase, rect
from collections.abc import Iterator, Set
from math import copysign

import numpy as np

from ..._types import Array
from .._shape import Shape
from .boxes import Box, middle_of, widened
from .editing import part_of, tidied_again
from .figures import Places, along, gap_to, lengths_along, nearest_on, places_of, shaft_of, transformed
from .relating import adopted, owned
from .routing import ON_LINE, Pull, rerouted
from .sheet import Entry, Sheet, read_only
from .window import MOST_SEARCHED

FARTHEST = 1e150  # a coordinate whose square a float can hold


def _shifted(points: Array, shift: complex) -> Array:
    if not max(abs(shift.real), abs(shift.imag)) + float(abs(points).max()) < FARTHEST:
        raise ValueError(f"the move would take ink over {FARTHEST:g} from the origin")
    return read_only(points + np.array([shift.real, shift.imag]))


def _frame(path: Places, share: float) -> tuple[complex, complex]:
    """Return the place at a share of the path's length, and the path's direction there."""
    before, place, after = along(path, [share - 1e-3, share, share + 1e-3])
    return complex(place), rect(1, phase(after - before))


def _carried(old: Shape, new: Shape, box: Box) -> complex:
    """Return the shift of a box beside a connector. It keeps its share of the way along, its side and its clearance."""
    path, middle = shaft_of(old), middle_of(box)
    lengths = lengths_along(path)
    share = float(np.interp(nearest_on(path, middle)[1], range(len(path)), lengths) / (lengths[-1] or 1))
    (foot, way), (new_foot, new_way) = _frame(path, share), _frame(shaft_of(new), share)
    offset = (middle - foot) / way
    breadth, new_breadth = ((box[2] - box[0]) * abs(w.imag) + (box[3] - box[1]) * abs(w.real) for w in (way, new_way))
    is_beside = abs(offset.imag) > breadth / 4  # otherwise it was written across the line, and stays there
    offset += 1j * copysign(1, offset.imag) * is_beside * (new_breadth - breadth) / 2
    return new_foot + offset * new_way - middle


class _Move:
    """The connectors of a sheet, when the entries with the keys `whole` are shifted."""

    def __init__(self, sheet: Sheet, whole: Set[int], shift: complex) -> None:
        self.sheet, self.whole, self.shift = sheet, whole, shift
        self._shapes: dict[int, Shape] = {}

    def _carrier(self, entry: Entry, place: complex, side: int) -> Entry | None:
        """Return the connector that an end stops on, as where two paths of a flowchart merge."""
        reach, target = ON_LINE * self.sheet.unit, self.sheet.key_of(entry.ends[side])
        box = place.real - reach, place.imag - reach, place.real + reach, place.imag + reach
        for other in self.sheet.entries.near(box, MOST_SEARCHED):
            if other.shape and other.is_connector and other.key != entry.key:
                leads_there = target in (other.key, self.sheet.key_of(other.ends[side]))
                if leads_there and gap_to(shaft_of(other.shape), place) < reach:
                    return other
        return None

    def _pull(self, entry: Entry, shape: Shape, side: int, depth: int) -> Pull:
        if (anchor := entry.ends[side]) is None:
            return Pull(self.shift * (entry.key in self.whole))
        target, place = self.sheet.entry_of(anchor), complex(places_of(shape.vertices)[-side])
        shift = self.shift * (target.key in self.whole)
        outline = shaft_of(target.shape) if target.shape and target.is_loop else None
        if outline is None or gap_to(outline, place) > ON_LINE * self.sheet.unit:
            carrier = self._carrier(entry, place, side) if depth else None
            carrier = carrier or (target if depth and target.is_connector else None)
            if carrier and carrier.shape:
                new = self.shape_of(carrier, depth - 1)
                return Pull(0 if new is carrier.shape else _carried(carrier.shape, new, (place.real, place.imag) * 2))
        return Pull(shift, None if outline is None else outline + shift)

    def shape_of(self, entry: Entry, depth: int = 8) -> Shape:
        """Return a connector's new shape, which is the old object if it stays. `depth` ends a ring of junctions."""
        assert entry.shape is not None
        if entry.key not in self._shapes:
            pulls = [self._pull(entry, entry.shape, side, depth) for side in (0, 1)]
            self._shapes[entry.key] = rerouted(entry.shape, pulls) if any(pull.shift for pull in pulls) else entry.shape
        return self._shapes[entry.key]

    def connectors(self) -> Iterator[Entry]:
        """Yield those that may change: the moved ones, those that join moved things, and those that stop on these."""
        sheet, whole = self.sheet, self.whole
        due = [e for e in sheet.entries if e.is_connector and not whole.isdisjoint([e.key, *map(sheet.key_of, e.ends)])]
        seen = {entry.key for entry in due}
        for entry in due:
            yield entry
            if self.shape_of(entry) is not entry.shape:
                near = sheet.entries.near(widened(entry.box, ON_LINE * sheet.unit), MOST_SEARCHED)
                due += [other for other in near if other.is_connector and other.key not in seen]
                seen.update(other.key for other in near)


def moved(sheet: Sheet, chosen: Set[int], shift: complex) -> Sheet:
    if not shift:
        return sheet
    hit = {entry.key: entry for entry in map(sheet.entry_of, chosen)}
    whole = {key for key, entry in hit.items() if set(entry.strokes) <= chosen}
    strokes = {number: _shifted(sheet.ink[number].points, shift) for number in chosen}
    new = {key: hit[key].with_shape(shape and transformed(shape, shift)) for key in whole for shape in [hit[key].shape]}
    move, courses = _Move(sheet, whole, shift), {}
    for entry in move.connectors():
        if entry.shape and (entry.key in whole or entry.key not in hit):
            shape = move.shape_of(entry)
            if shape != (new[entry.key].shape if entry.key in whole else entry.shape):
                new[entry.key] = entry.rerouted(shape)
            if shape is not entry.shape:
                courses[entry.key] = entry.shape, shape
    loose = []  # a stroke of each entry whose owner must be found again
    for entry in sheet.entries:
        owner = sheet.key_of(entry.owner)
        if owner in courses and entry.key not in hit:
            carry = _carried(*courses[owner], entry.box)
            strokes |= {number: _shifted(sheet.ink[number].points, carry) for number in entry.strokes}
            new[entry.key] = entry
        elif entry.shape is None and (entry.key in whole) != (owner in whole) and owner not in courses:
            new[entry.key] = entry._replace(owner=None)
            loose.append(entry.key)
    parts = []
    for entry in (entry for key, entry in hit.items() if key not in whole):
        new.pop(entry.key, None)
        halves = [part_of(entry, [n for n in entry.strokes if (n in chosen) == side]) for side in (False, True)]
        new |= {halves[0].key: halves[0], halves[1].key: halves[1]._replace(owner=None)}
        if entry.shape:
            parts += halves
        else:
            loose.append(halves[1].key)
    sheet = sheet.changed((), new.values(), strokes)
    sheet = adopted(sheet, (), [sheet.entries[key] for key in whole])
    return owned(tidied_again(sheet, parts), loose)
