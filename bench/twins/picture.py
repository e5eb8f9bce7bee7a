"""The elastic method's pictures in plain Python: four planes of ink by orientation, and two of its bends."""

from copy import copy
from functools import cached_property
from itertools import product
from math import dist, hypot, inf, sqrt

from ..constants import K
from .ink import SAME, Ink, Linear
from .marks import Mark, share_ground, spreading, square_up, take_marks

Plane = list[float]  # row after row, with a spare cell between them
ROW, ORIENTATIONS, PACKED_STEPS = K.CELLS + 1, 4, 127
PLANE = (K.CELLS * ROW + 7) // 8 * 8
SHIFTS = [down * ROW + across for down, across in product((-1, 0, 1), repeat=2)]


def shifted(plane: Plane, shift: int, outside: float = 0) -> Plane:
    return plane[shift:] + [outside] * shift if shift >= 0 else [outside] * -shift + plane[:shift]


def blur(plane: Plane, side: float) -> Plane:
    """A neighbour counts `side` times as much as the cell itself."""
    for step in (1, ROW):
        cells = zip(shifted(plane, -step), plane, shifted(plane, step), strict=True)
        plane = [(own + side * (before + after)) / (1 + 2 * side) for before, own, after in cells]
    return plane


def amounts_of(marks: list[Mark], i: int) -> list[float]:
    """For each plane. Beyond a stroke's end, the pen is taken to turn straight back."""
    mark = marks[i]
    ink, axis = mark.ink * K.CELLS / 2, mark.chord**2
    directed = ink * mark.extent * (1 - mark.filled)
    each, even = directed / (abs(axis.real) + abs(axis.imag) + 1e-9), (ink - directed) / ORIENTATIONS
    before = -mark.chord if mark.begins else marks[i - 1].chord
    after = -mark.chord if i + 1 == len(marks) or marks[i + 1].begins else marks[i + 1].chord
    bend = before / (abs(before) + 1e-3) - after / (abs(after) + 1e-3)
    bend *= mark.share**2 * mark.extent * K.BEND_INK / 2
    return [
        *(max(part, 0) * each + even for part in (axis.real, axis.imag, -axis.real, -axis.imag)),
        bend.real,
        bend.imag,
    ]


class Picture:
    def __init__(self, ink: Ink, pose: Linear = SAME) -> None:
        marks = take_marks(ink)
        self.overdrawn = share_ground(marks)
        for mark in marks:
            mark.place, mark.chord = pose(mark.place), pose(mark.chord)
        square_up(marks)
        column_of = spreading([(m.place.real, abs(m.chord.imag) * m.share) for m in marks])
        row_of = spreading([(m.place.imag, abs(m.chord.real) * m.share) for m in marks])
        planes = [[0.0] * PLANE for _ in range(ORIENTATIONS + 2)]
        for i, mark in enumerate(marks):
            (column, right), (row, down) = divmod(column_of(mark.place.real), 1), divmod(row_of(mark.place.imag), 1)
            cell = int(row * ROW + column)
            for plane, amount in zip(planes, amounts_of(marks, i), strict=True):
                for dy, dx in product((0, 1), repeat=2):
                    plane[cell + dy * ROW + dx] += amount * (down if dy else 1 - down) * (right if dx else 1 - right)
        self.planes = [[v / sqrt(abs(v) + K.FAINT_INK) for v in blur(plane, K.PICTURE_BLUR)] for plane in planes]
        self.energy = sum(v * v for plane in self.planes for v in plane)

    @cached_property
    def packed(self) -> "Picture":
        """As a template keeps it, in bytes."""
        packed, step = copy(self), max(abs(v) for plane in self.planes for v in plane) / PACKED_STEPS
        packed.planes = [[round(v / step) * step for v in plane] for plane in self.planes]
        packed.energy = sum(v * v for plane in packed.planes for v in plane)
        return packed

    @cached_property
    def thumbnail(self) -> list[int]:
        """At half the grain, in bytes."""
        bends = [hypot(x, y) * K.THUMB_BENDS for x, y in zip(*self.planes[ORIENTATIONS:], strict=True)]
        cells = [row * ROW + column for row, column in product(range(1, K.CELLS, 2), repeat=2)]
        planes = (*self.planes[:ORIENTATIONS], bends)
        return [int(min(plane[cell] * K.THUMB_UNIT / sqrt(self.energy), 255)) for plane in planes for cell in cells]


def thumbnail_cost(g: Picture, h: Picture) -> int:
    return sum(abs(a - b) for a, b in zip(g.thumbnail, h.thumbnail, strict=True))


def differences(g: Picture, h: Picture, shift: int) -> Plane:
    theirs = zip(*(shifted(plane, shift) for plane in h.planes), strict=True)
    return [dist(a, b) ** 2 for a, b in zip(zip(*g.planes, strict=True), theirs, strict=True)]


def glance_distance(g: Picture, h: Picture) -> float:
    return sqrt(sum(differences(g, h, 0)) / (g.energy + h.energy))


def picture_distance(g: Picture, h: Picture) -> float:
    """Each patch of 3 by 3 cells may shift by a cell to find its like. The worse way round counts."""
    from_g = [blur(differences(g, h, shift), 1) for shift in SHIFTS]
    from_h = [shifted(costs, -shift, inf) for costs, shift in zip(from_g, SHIFTS, strict=True)]
    return sqrt(max(sum(map(min, *way)) for way in (from_g, from_h)) / (g.energy + h.energy))
