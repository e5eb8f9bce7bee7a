"""The paper's two rivals, in NumPy, from their published descriptions. Points are complex numbers.

$1: Wobbrock, Wilson and Li, UIST 2007. Protractor: Li, CHI 2010.
"""

from collections.abc import Iterable

import numpy as np

from .data import Row, resampled

GOLDEN = (5**0.5 - 1) / 2


def _centred(points: np.ndarray, count: int) -> np.ndarray:
    path = resampled(points, count) @ (1, 1j)
    return path - path.mean()


class DollarOne:
    """64 points, turned so that the first lies at angle 0 and stretched to a square; then a search for the angle."""

    REACH, PRECISION = np.radians(45), np.radians(2)

    def __init__(self, templates: Iterable[Row]) -> None:
        self.names, paths = zip(*((row.label, self.normalized(row.strokes[0])) for row in templates), strict=True)
        self.paths = np.array(paths)

    @staticmethod
    def normalized(points: np.ndarray) -> np.ndarray:
        path = _centred(points, 64)
        path *= np.exp(-1j * np.angle(path[0]))
        return path.real / np.ptp(path.real) + 1j * path.imag / np.ptp(path.imag)

    def recognize(self, points: np.ndarray) -> str:
        path = self.normalized(points)

        def distances(angles: np.ndarray) -> np.ndarray:
            return np.abs(np.exp(1j * angles)[:, None] * path - self.paths).mean(axis=1)

        low, width = np.full(len(self.paths), -self.REACH), 2 * self.REACH
        left, right = distances(low + (1 - GOLDEN) * width), distances(low + GOLDEN * width)
        while width > self.PRECISION:  # a golden-section search, for every template at once
            go_left = left < right
            low, width = np.where(go_left, low, low + (1 - GOLDEN) * width), width * GOLDEN
            new = distances(low + np.where(go_left, 1 - GOLDEN, GOLDEN) * width)
            left, right = np.where(go_left, new, right), np.where(go_left, left, new)
        return self.names[np.minimum(left, right).argmin()]


class Protractor:
    """16 points as one unit vector, and the cosine at the best angle. Unless `stretched`, the shape is kept."""

    def __init__(self, templates: Iterable[Row], stretched: bool = False) -> None:
        self.stretched = stretched
        self.names, vectors = zip(*((row.label, self.vector(row.strokes[0])) for row in templates), strict=True)
        self.vectors = np.array(vectors).conj()

    def vector(self, points: np.ndarray) -> np.ndarray:
        path = DollarOne.normalized(points) if self.stretched else _centred(points, 16)
        return path / np.linalg.norm(path)

    def recognize(self, points: np.ndarray) -> str:
        return self.names[np.abs(self.vectors @ self.vector(points)).argmax()]
