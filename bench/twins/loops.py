"""Loops in plain Python: where a path completes its first lap, and a closed template cut from any start."""

from cmath import rect
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from ..constants import K
from .ink import Ink, Linear, centred, cross, dot
from .reshaping import find_rounding

SEGMENTS, OUTLINE_STEPS = K.POINTS - 1, 96


class Lap(NamedTuple):
    leaves: float  # the share of the path that is in the first lap
    laps: float  # the path's length over that of the lap, with its gap bridged
    gap: float  # squared radii: from the lap's end to its start, and from any overshoot to what it goes over


def find_lap(t: list[complex]) -> Lap:
    def gap(i: int) -> float:
        return (abs(t[i] - t[0]) ** 2 + abs(t[-1] - t[SEGMENTS - i]) ** 2) / 2

    end = min(range(SEGMENTS, int(SEGMENTS / K.MOST_LAPS) - 1, -1), key=gap)
    after = min(end + 1, SEGMENTS)
    step = (t[after] - t[end - 1]) / (after - end + 1)
    leaves = end + min(max(dot(t[0] - t[end], step) / (abs(step) ** 2 + 1e-6), -0.5), 0.5)
    if leaves < SEGMENTS:
        return Lap(leaves / SEGMENTS, SEGMENTS / leaves, gap(end))
    pace = max(abs(step), abs(t[SEGMENTS // 2 + 1] - t[SEGMENTS // 2]), 1e-3)
    return Lap(1, SEGMENTS / (SEGMENTS + sqrt(gap(end)) / pace), gap(end))


def one_lap(t: list[complex], lap: Lap) -> list[complex]:
    """The trace cut short or closed up, so that it goes round exactly once."""

    def at(place: float) -> complex:
        if place < SEGMENTS:
            return t[int(place)] + (t[int(place) + 1] - t[int(place)]) * (place % 1)
        last = lap.leaves * SEGMENTS
        return t[-1] + (t[0] - t[-1]) * (place - last) / (SEGMENTS / lap.laps - last + 1e-6)

    return centred([at(i / lap.laps) for i in range(K.POINTS)])


def enclosed_area(t: list[complex]) -> float:
    """Less what the gap between its ends would explain in a narrow v."""
    twice = abs(sum(cross(p, q) for p, q in pairwise([*t, t[0]])))
    return max(twice - abs(t[-1] - t[0]) * max(abs(p - t[0]) for p in t[:-1]), 0) / 2


class Outline:
    """A template's first lap, closed and rounded."""

    def __init__(self, ink: Ink, lap: Lap) -> None:
        length = lap.leaves * ink.along[-1]
        inner = [p for p, along in zip(ink.points[1:-1], ink.along[1:-1], strict=True) if along < length]
        loop = Ink([[ink.points[0], *inner, ink.at(length), ink.points[0]]])
        self.rounding = find_rounding(loop)[0]
        self.points = loop.mapped(self.rounding).resampled(OUTLINE_STEPS + 1)

    def cut(self, start: float, laps: float) -> list[complex]:
        places = [divmod((start + laps * i / SEGMENTS) * OUTLINE_STEPS, 1) for i in range(K.POINTS)]
        ends = [(int(whole) % OUTLINE_STEPS, part) for whole, part in places]
        return centred([self.points[i] + (self.points[i + 1] - self.points[i]) * part for i, part in ends])


def squared_up(g: list[complex], h: list[complex], laid: Linear) -> Linear:
    """A loop is cut only near the right start, and `laid` makes up the rest with a turn. Take that turn out."""
    steps = [(g[i], laid(h[i]), laid(h[i + 1] - h[i - 1]) / 2) for i in range(1, SEGMENTS)]
    pull, sliding = sum(dot(p - q, d) for p, q, d in steps), sum(abs(d) ** 2 for _, _, d in steps)
    circling, spread = sum(cross(q, d) for _, q, d in steps), sum(abs(q) ** 2 for _, q, _ in steps) + 1e-6
    slide = pull / (sliding - circling**2 / spread + K.SLIDE_STIFFNESS * sliding + 1e-6)
    return Linear(rect(1, -min(max(slide, -K.MOST_SLIDE), K.MOST_SLIDE) * circling / spread), 0) @ laid
