"""Exact outlines, and the ways in which a hand might draw them."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from bench.data import resampled

Strokes = list[np.ndarray]


def turned(points: np.ndarray, degrees: float) -> np.ndarray:
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.asarray(points) @ np.array([[cos, sin], [-sin, cos]])


def arc(sweep: float, radius: float, count: int = 90) -> np.ndarray:
    angles = np.radians(np.linspace(-90, sweep - 90, count))
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def closed(corners: np.ndarray) -> np.ndarray:
    return np.vstack([corners, corners[:1]]).astype(float)


def box(width: float, height: float) -> np.ndarray:
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (width / 2, height / 2)


def diamond(width: float, height: float) -> np.ndarray:
    return np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]) * (width / 2, height / 2)


def leaning(width: float, height: float, lean: float) -> np.ndarray:
    return box(width, height) @ [[1, 0], [np.tan(np.radians(lean)), 1]]


def triangle(width: float, height: float, apex: float) -> np.ndarray:
    """`apex` is how far along the base it lies, as a share. The centroid is at the origin."""
    corners = np.array([(0, 0), (width, 0), (apex * width, -height)], float)
    return corners - corners.mean(axis=0)


def regular(corners: int, radius: float = 100) -> np.ndarray:
    return arc(360, radius, corners + 1)[:-1]


def ellipse(width: float, height: float) -> np.ndarray:
    return regular(120, 0.5) * (width, height)


def star(radius: float) -> np.ndarray:
    return regular(5, radius)[[0, 2, 4, 1, 3]]


def star_outline(radius: float, notch: float = 0.45) -> np.ndarray:
    return regular(10, radius) * np.tile([1, notch], 5)[:, None]


def traced(path: np.ndarray, rng: Generator, noise: float) -> np.ndarray:
    """Sampled every 1.5 to 6 pixels, with a slow wobble of about `noise` pixels and half as much jitter."""
    length = np.hypot(*np.diff(path, axis=0).T).sum()
    points = resampled(path, max(12, int(length / rng.uniform(1.5, 6))))
    phase = np.linspace(0, length, len(points))[:, None] / rng.uniform(25, 80, 2) + rng.uniform(0, 7, 2)
    return points + noise * np.sin(phase) + rng.normal(0, noise / 2, points.shape)


def shuffled(strokes: Strokes, rng: Generator) -> Strokes:
    return [strokes[i][:: rng.choice([-1, 1])] for i in rng.permutation(len(strokes))]


def round_trip(corners: np.ndarray, rng: Generator, noise: float = 0.7, laps: float = 1, strokes: int = 1) -> Strokes:
    """A closed outline from any start and in either direction, cut anywhere into strokes."""
    lap = resampled(closed(corners), 2001)[:-1]
    path = lap[(rng.integers(2000) + np.arange(int(2000 * laps) + 1)) % 2000]
    cuts = (np.arange(1, strokes) + rng.uniform(-0.3, 0.3, strokes - 1)) * len(path) / strokes
    return shuffled([traced(part, rng, noise) for part in np.split(path, cuts.astype(int))], rng)


ARROWS = {  # by the tail, the Tip, the left and right barbs, and the neck between those
    "one stroke": ["tTlTr"],
    "shaft and v": ["tT", "lTr"],
    "three strokes": ["tT", "Tl", "Tr"],
    "last barb apart": ["tTl", "Tr"],
    "closed in one stroke": ["tTlrT"],
    "closed from the neck": ["tnlTrn"],
    "shaft and triangle": ["tn", "lTrl"],
    "shaft in two": ["tm", "mT", "lTr"],
}


def arrow(length: float, barb: float, style: str, rng: Generator, noise: float = 0.5, spread: float = 30) -> Strokes:
    """From the origin along the x axis."""
    left, right = (turned(np.array([-barb, 0]), side * spread) + np.array([length, 0]) for side in (1, -1))
    places = {"t": (0, 0), "m": (length / 2, 0), "T": (length, 0), "l": left, "r": right, "n": (left[0], 0)}
    paths = [np.array([places[name] for name in stroke], float) for stroke in ARROWS[style]]
    return shuffled([traced(path, rng, noise) for path in paths], rng)


def held(strokes: Strokes, rng: Generator) -> Strokes:
    """The pen stays down at the end, and trembles."""
    return [*strokes[:-1], np.vstack([strokes[-1], strokes[-1][-1] + rng.normal(0, 0.6, (80, 2))])]


def placed(strokes: Strokes, angle: float, centre: tuple[float, float] = (0, 0)) -> Strokes:
    return [turned(stroke, angle) + centre for stroke in strokes]


class Drawing(NamedTuple):
    kind: str | None
    strokes: Strokes


# Each takes a size, and a number from 0 to 1 that sets the proportions.
LOOPS: list[tuple[str, Callable[[float, float], np.ndarray]]] = [
    ("circle", lambda size, _: ellipse(size, size)),
    ("ellipse", lambda size, t: ellipse(size * (1 + t), size * (1 + t) / (1.4 + 5 * t))),
    ("square", lambda size, _: box(size, size)),
    ("rectangle", lambda size, t: box(size, size / (1.3 + 2 * t))),
    ("rectangle", lambda size, t: box(300 + size, (300 + size) / (4 + 16 * t))),
    ("diamond", lambda size, t: diamond(1.5 * size, size / (1 + t))),
    ("parallelogram", lambda size, t: leaning(1.3 * size, size / (1.3 + t), 22 + 25 * t)),
    ("triangle", lambda size, t: triangle(size, size * (1 - t / 2), 1.4 * t)),
    ("triangle", lambda size, t: triangle(2 * size, size * (0.3 + t / 2), t)),
    ("star", lambda size, _: star(0.7 * size)),
    ("star", lambda size, t: star_outline(0.7 * size, 0.38 + 0.15 * t)),
]
_TURN = np.linspace(0, 2 * np.pi, 200)
_HEAD = np.array([(-0.2, -0.12), (0, 0), (-0.2, 0.12)])
NO_SHAPES = {  # near misses, about 1 across
    "pentagon": [closed(regular(5, 0.5))],
    "hexagon": [closed(regular(6, 0.5))],
    "trapezium": [closed(np.array([(0, 0), (1, 0), (0.72, 0.6), (0.28, 0.6)]))],
    "half moon": [closed(arc(180, 0.5))],
    "c": [arc(260, 0.5)],
    "bow": [arc(90, 0.8)],
    "u": [box(0.7, 1)],
    "v": [triangle(1, 1, 0.5)],
    "spiral": [arc(900, 0.5, 200) * np.linspace(0.2, 1, 200)[:, None]],
    "cloud": [arc(360, 0.45, 200) * (1 + 0.22 * np.abs(np.sin(4 * _TURN)))[:, None] * (1.3, 0.9)],
    "wave": [np.column_stack([_TURN / 5, 0.05 * np.sin(4 * _TURN)])],
    "door": [closed(box(0.6, 1)), closed(regular(8, 0.04)) + np.array([0.15, 0])],
    "cross": [np.array([(0, 0), (1, 1)]), np.array([(0, 1), (1, 0)])],
    "t": [np.array([(0, 0), (0, 1)]), np.array([(-0.3, 0), (0.3, 0)])],
    "bent arrow": [np.array([(-0.7, 0.7), (-0.7, 0), (0, 0)]), _HEAD],
    "two-headed arrow": [np.array([(-1, 0), (0, 0)]), _HEAD, (-1, 0) - _HEAD],
}


def near_miss(name: str, rng: Generator, noise: float = 0.7) -> Strokes:
    size = rng.uniform(120, 300)
    return placed([traced(path * size, rng, noise) for path in NO_SHAPES[name]], rng.uniform(0, 360))


def any_drawing(rng: Generator) -> Drawing:
    """Of any kind or of none, at any size and angle, with any of the troubles that a hand and a screen add."""
    size, choice = 50 * 8 ** rng.random(), rng.integers(len(LOOPS) + 7)
    noise, angle = rng.uniform(0, min(0.4 + size / 100, 2.5)), rng.uniform(0, 360)
    kind: str | None
    if choice < len(LOOPS):
        kind, outline = LOOPS[choice]
        laps = rng.choice([1, rng.uniform(0.91, 1), rng.uniform(1, 1.2), rng.uniform(1.2, 2.1)])
        strokes = round_trip(outline(size, rng.random()), rng, noise, laps, rng.choice([1, 1, 2, 4]))
        if kind in ("square", "diamond"):  # a square on its corner is a diamond; a diamond on its side, a parallelogram
            angle = rng.uniform(-25, 25) * (1 if kind == "square" else 0.4) + 90 * rng.integers(4)
    elif choice == len(LOOPS):
        kind, strokes = "line", [traced(np.array([(0, 0), (size, 0)]), rng, noise)]
    elif choice < len(LOOPS) + 4:
        barb, style = rng.uniform(18, 18 + size / 3), rng.choice(list(ARROWS))
        kind, strokes = "arrow", arrow(2 * size, barb, style, rng, min(noise, barb / 25), rng.uniform(22, 45))
    else:
        kind, strokes = None, near_miss(rng.choice(list(NO_SHAPES)), rng, min(noise, 1))
    strokes = placed(held(strokes, rng) if rng.random() < 0.3 else strokes, angle)
    return Drawing(kind, [stroke.round() for stroke in strokes] if rng.random() < 0.5 else strokes)
