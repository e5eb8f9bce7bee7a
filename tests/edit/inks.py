"""Generated ink to edit."""

from functools import cache
from itertools import pairwise

import numpy as np

from bench.data import resampled
from bench.printing import printed

TEXT = "big jump Tim"
_printed = cache(printed)


def sentence(height=50, seed=0):
    """Its strokes in one of four hands, and the indices of those of each word."""
    words = TEXT.split()
    ends = [0, *(len(_printed(" ".join(words[: count + 1]))) for count in range(len(words)))]
    return [stroke * height for stroke in _printed(TEXT, 1, seed % 4)], [tuple(range(*pair)) for pair in pairwise(ends)]


def box_of(strokes, indices):
    points = np.vstack([strokes[i] for i in indices])
    return points.min(axis=0), points.max(axis=0)


def path(*corners, count=80):
    return resampled(np.array(corners, dtype=float), count)


def zigzag(left, top, right, bottom, legs=9):
    """Up and down. It has only its corners, as from the slowest device."""
    return np.c_[np.linspace(left, right, legs + 1), np.resize([top, bottom], legs + 1)].astype(float)


def ring(x, y, radius, laps=1.0, start=0.0):
    angle = start + np.linspace(0, 2 * np.pi * laps, int(60 * abs(laps)))
    return np.c_[x + radius * np.cos(angle), y + radius * np.sin(angle)]


def tick(x, y):
    return np.array([(x - 4, y - 4), (x, y + 4), (x + 4, y - 4)], dtype=float)
