"""Exact outlines, and the ways in which a hand might draw them."""

import numpy as np

from bench.data import resampled

from ..shapes import arc, turned


def closed(corners):
    return np.vstack([corners, corners[:1]]).astype(float)


def box(width, height):
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (width / 2, height / 2)


def diamond(width, height):
    return np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]) * (width / 2, height / 2)


def leaning(width, height, lean):
    return box(width, height) @ [[1, 0], [np.tan(np.radians(lean)), 1]]


def regular(corners, radius=100):
    return arc(-90, 360, radius, corners + 1)[:-1]


def ellipse(width, height):
    return regular(120, 0.5) * (width, height)


def star(radius):
    return regular(5, radius)[[0, 2, 4, 1, 3]]


def star_outline(radius, notch=0.45):
    return regular(10, radius) * np.tile([1, notch], 5)[:, None]


def traced(path, rng, noise):
    """Sampled every 1.5 to 6 pixels, with a slow wobble and jitter, each of about `noise` pixels."""
    length = np.hypot(*np.diff(path, axis=0).T).sum()
    points = resampled(path, max(12, int(length / rng.uniform(1.5, 6))))
    phase = np.linspace(0, length, len(points))[:, None] / rng.uniform(25, 80, 2) + rng.uniform(0, 7, 2)
    return points + noise * np.sin(phase) + rng.normal(0, noise / 2, points.shape)


def shuffled(strokes, rng):
    return [strokes[i][:: rng.choice([-1, 1])] for i in rng.permutation(len(strokes))]


def round_trip(corners, rng, noise=0.7, laps=1.0, strokes=1):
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


def arrow(length, barb, style, rng, noise=0.5, spread=30):
    """From the origin along the x axis."""
    left, right = (turned([-barb, 0], side * spread) + (length, 0) for side in (1, -1))
    places = {"t": (0, 0), "m": (length / 2, 0), "T": (length, 0), "l": left, "r": right, "n": (left[0], 0)}
    paths = [np.array([places[name] for name in stroke], float) for stroke in ARROWS[style]]
    return shuffled([traced(path, rng, noise) for path in paths], rng)


def held(strokes, rng):
    """The pen stays down at the end, and trembles."""
    return [*strokes[:-1], np.vstack([strokes[-1], strokes[-1][-1] + rng.normal(0, 0.6, (80, 2))])]


def placed(strokes, angle, centre=(0, 0)):
    return [turned(stroke, angle) + centre for stroke in strokes]
