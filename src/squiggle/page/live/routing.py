"""A connector's course when the things at its ends move. Straight ones stay straight, and elbows keep their angles."""

from cmath import phase, rect
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._shape import Shape
from .figures import (
    Places,
    connector,
    fields_of,
    heads_of,
    is_inside,
    lengths_along,
    nearest_on,
    places_of,
    shaft_of,
    transformed,
)

LEAST_TURN = 0.2  # the sine between two legs whose corner can slide
ON_LINE = 2.0  # pixels: an end that is nearer to an outline is on it
GRAZE = 0.05  # of a loop's size: a course may run so far inside it before its end


class Pull(NamedTuple):
    """On one end of a connector."""

    shift: complex
    outline: Places | None = None
    """That of the loop which the end is on, where the loop is now."""


def _middle(outline: Places) -> complex:
    return complex(outline.real.min() + outline.real.max(), outline.imag.min() + outline.imag.max()) / 2


def _size(outline: Places) -> complex:
    return complex(np.ptp(outline.real), np.ptp(outline.imag))


def _crossing(outline: Places, start: complex, end: complex) -> complex | None:
    """Return where the segment from `start` to `end` first meets the outline."""
    if start == end:
        return None
    seen = (outline - start) / (end - start)  # so that the segment runs from 0 to 1
    before, after = seen[:-1], seen[1:]
    meets = (before.imag * after.imag <= 0) & (before.imag != after.imag)
    before, after = before[meets], after[meets]
    shares = before.real + (after.real - before.real) * before.imag / (before.imag - after.imag)
    shares = shares[(shares > 0) & (shares <= 1)]
    return start + float(shares.min()) * (end - start) if len(shares) else None


def _entry(outline: Places | None, path: Sequence[complex] | Places) -> complex | None:
    """Return where a path from outside enters the loop that it ends on, if it then runs some way through the loop."""
    if outline is None or is_inside(outline, path[0]):
        return None
    for start, end in pairwise(path):
        if (place := _crossing(outline, start, end)) is not None:
            return place if abs(place - path[-1]) > GRAZE * abs(_size(outline)) else None
    return None


def _straight(ends: list[complex], pulls: Sequence[Pull]) -> Places:
    """An end keeps its place on its loop while that place faces the other end. Otherwise it aims at the middle."""
    for _ in range(2):  # as moving the second end may hide the first
        hidden = [_entry(pull.outline, [ends[1 - side], ends[side]]) is not None for side, pull in enumerate(pulls)]
        aims = [
            _middle(pull.outline) if pull.outline is not None and is_hidden else end
            for end, pull, is_hidden in zip(ends, pulls, hidden, strict=True)
        ]
        for side, pull in enumerate(pulls):
            if pull.outline is not None and hidden[side]:
                place = _crossing(pull.outline, aims[1 - side], aims[side])
                ends[side] = ends[side] if place is None else place
    return np.array(ends)


def _slid(vertices: Places, shift: complex) -> Places:
    """Return the legs with their last end shifted. The last corner slides along the leg before it."""
    before, last = vertices[-2] - vertices[-3], vertices[-1] - vertices[-2]
    turn = (before * last.conjugate()).imag
    moved = vertices.copy()
    moved[-1] += shift
    can_slide = abs(turn) > LEAST_TURN * abs(before) * abs(last)
    moved[-2] += before * (shift * last.conjugate()).imag / turn if can_slide else shift
    return moved


def _stepped(ends: Places, pulls: Sequence[Pull]) -> Places | None:
    """Return three square legs between the facing sides of what two ends are on, or None if those overlap."""
    things = [ends[[side]] if pull.outline is None else pull.outline for side, pull in enumerate(pulls)]
    middles = [_middle(thing) for thing in things]
    way, half = middles[1] - middles[0], (_size(things[0]) + _size(things[1])) / 2
    gap_x, gap_y = abs(way.real) - half.real, abs(way.imag) - half.imag
    if max(gap_x, gap_y) <= 0:
        return None
    axis = complex(np.sign(way.real)) if gap_x > gap_y else 1j * np.sign(way.imag)
    reach = 2 * abs(half) * axis
    tail, tip = (
        middle if (place := _crossing(thing, middle + out, middle)) is None else place
        for thing, middle, out in zip(things, middles, (reach, -reach), strict=True)
    )
    step = ((tip - tail) / axis).real / 2 * axis
    return np.array([tail, tail + step, tip - step, tip])


def _elbow(old: Places, pulls: Sequence[Pull], head: float) -> Places:
    """The legs keep their directions. They are laid again if they would cross a loop, or leave no room for a head."""
    shared = pulls[0].shift
    slid = _slid(old + shared, pulls[1].shift - shared)
    new = slid.copy()
    for course, pull in ((new[::-1], pulls[0]), (new, pulls[1])):
        if (place := _entry(pull.outline, course[-2:])) is not None:
            course[-1] = place
    is_blocked = any(
        pull.outline is not None and (is_inside(pull.outline, course[-2]) or _entry(pull.outline, course) is not None)
        for course, pull in ((new[::-1], pulls[0]), (new, pulls[1]))
    )
    has_no_leg = min(abs(np.diff(old)).min(), abs(np.diff(new)).min()) <= 1e-9 * lengths_along(old)[-1]
    is_cramped = any(abs(new[i] - new[j]) < min(head, 0.9 * abs(old[i] - old[j])) for i, j in ((0, 1), (-1, -2)))
    fresh = _stepped(slid[[0, -1]], pulls) if is_blocked or has_no_leg or is_cramped else None
    return new if fresh is None else fresh


def _bent(shape: Shape, tail: complex, tip: complex) -> Shape:
    """Return a smooth connector between new ends. It is turned and scaled, unless it is nearly a ring."""
    old = places_of(shape.vertices)
    lengths, chord = lengths_along(old), old[-1] - old[0]
    if shape.kind == "arc" or abs(chord) > lengths[-1] / 2:
        factor = complex((tip - tail) / chord) if chord and tip != tail else 1
        if shape.kind == "arc":
            return transformed(shape, tail - factor * old[0], factor)
        new = tail + (old - old[0]) * factor
    else:
        new = old + np.interp(lengths, [0, lengths[-1]], [tail - old[0], tip - old[-1]])
    return connector(shape.kind, shape.score, new, True, heads_of(shape))


def rerouted(shape: Shape, pulls: Sequence[Pull]) -> Shape:
    """Return the connector with its tail and its tip where they are pulled to."""
    if pulls[0].shift == pulls[1].shift:
        return transformed(shape, pulls[0].shift)
    old = places_of(shape.vertices)
    ends = [complex(old[0] + pulls[0].shift), complex(old[-1] + pulls[1].shift)]
    if shape.kind == "arc" or fields_of(shape).smooth:
        course = shaft_of(_bent(shape, *ends))
        course = np.append(course[:-1:4], course[-1])
        tail, tip = _entry(pulls[0].outline, course[::-1]), _entry(pulls[1].outline, course)
        return _bent(shape, ends[0] if tail is None else tail, ends[1] if tip is None else tip)
    heads = heads_of(shape)
    head = max((abs(barb) for _, barb in heads), default=0)
    vertices = _straight(ends, pulls) if len(old) == 2 else _elbow(old, pulls, head)
    return connector(shape.kind, shape.score, vertices, False, heads)


def reseated(shape: Shape, side: int, outline: Places) -> Shape:
    """Return the connector with one end on a new outline: where its last leg leads, or else at the nearest place."""
    before, end = map(complex, shaft_of(shape)[[-2, -1] if side else [1, 0]])
    axis, reach = rect(1, phase(end - before)), abs(_size(outline)) / 2
    start = end - axis * (reach if shape.kind == "arc" or fields_of(shape).smooth else min(reach, abs(end - before)))
    place = None if is_inside(outline, start) else _crossing(outline, start, end + axis * reach)
    pull = Pull((nearest_on(outline, end)[0] if place is None else place) - end)
    return rerouted(shape, [Pull(0), pull] if side else [pull, Pull(0)])
