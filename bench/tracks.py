"""Tracks of a pointer that never lifts, made by joining glyphs, and a spotter's answers on them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from squiggle import Spot, Spotter

from .data import Row

TRAVEL_STEP = 8  # pixels a sample, on average: about that of the recorded strokes
TRAVEL_BOW = 0.1  # the usual share of its length by which a move leaves the straight line
FIELD = 200  # pixels, each way from the middle, where a glyph's centre may be


class Gesture(NamedTuple):
    label: str
    start: int
    end: int

    def is_found_by(self, spot: Spot) -> bool:
        return spot.match.name == self.label and max(spot.start, self.start) < min(spot.end, self.end)


class Track(NamedTuple):
    points: np.ndarray
    gestures: list[Gesture]
    botched: Sequence[Gesture] = ()  # failed tries, which count neither way


def travel(start: np.ndarray, end: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A hand's move, without its first point: a little bowed, and with the least jerk."""
    way = end - start
    time = np.linspace(0, 1, 6 + int(np.hypot(*way) / TRAVEL_STEP))[1:, None]
    done = time**3 * (10 - 15 * time + 6 * time**2)
    return start + way * done + np.sin(np.pi * done) * [-way[1], way[0]] * rng.normal(0, TRAVEL_BOW)


def joined(rows: Iterable[Row], rng: np.random.Generator, hover: int = 12, jitter: float = 1.0) -> Track:
    """The pointer travels to each glyph and stroke, and hovers for up to `hover` samples before and after a glyph."""
    parts, gestures = [np.zeros((1, 2))], []
    for row in rows:
        shift = rng.uniform(-FIELD, FIELD, 2) - np.vstack(row.strokes).mean(axis=0)
        first, *others = (stroke + shift for stroke in row.strokes)
        parts += [travel(parts[-1][-1], first[0], rng), first[[0] * (1 + rng.integers(hover + 1))]]
        start = sum(map(len, parts))
        parts.append(first)
        for stroke in others:
            parts += [travel(parts[-1][-1], stroke[0], rng), stroke]
        gestures.append(Gesture(row.label, start, sum(map(len, parts))))
        parts.append(parts[-1][[-1] * (1 + rng.integers(hover + 1))])
    points = np.vstack(parts)
    return Track(points + rng.normal(0, jitter, points.shape), gestures)


def circling(laps: float, samples: float, radius: float, rng: np.random.Generator) -> np.ndarray:
    """Anticlockwise on a screen, at about `samples` a lap. It is oval, and its pace, size and centre wander."""
    turn = np.linspace(0, 2 * np.pi * laps, round(laps * samples) + 1)
    pace, size, *centre = np.sin(turn * rng.uniform(0.1, 0.4, (4, 1)) + rng.uniform(0, 7, (4, 1)))
    angle = rng.uniform(0, 7) - turn - 0.4 * (pace - np.linspace(pace[0], pace[-1], len(turn)))
    oval = np.array([np.cos(angle) * rng.uniform(0.75, 1.33), np.sin(angle)])
    points = radius * (oval * (1 + 0.1 * size) + 0.15 * np.array(centre)).T
    return points + rng.normal(0, rng.uniform(0, 1), points.shape)


def reports(spotter: Spotter, points: np.ndarray) -> list[tuple[Spot, int]]:
    """Each spot, and how many points had been given by then. The pointer is lifted at the end."""
    found = [(spot, count) for count, (x, y) in enumerate(points.tolist(), 1) if (spot := spotter.move(x, y))]
    return found + [(spot, len(points)) for spot in iter(spotter.lift, None)]
