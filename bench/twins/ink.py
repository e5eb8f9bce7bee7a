"""What the elastic method's two twins share. Points are complex numbers."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import sqrt

Stroke = Sequence[tuple[float, float]]


class Ink:
    """Strokes end to end, and the length of the path up to each point."""

    def __init__(self, strokes: Sequence[Stroke]) -> None:
        self.points = [complex(x, y) for stroke in strokes for x, y in stroke]
        self.along = [0.0, *accumulate(abs(q - p) for p, q in pairwise(self.points))]
        self.ends = list(accumulate(map(len, strokes)))

    def at(self, length: float) -> complex:
        i = min(bisect_right(self.along, length), len(self.along) - 1)
        part = (length - self.along[i - 1]) / (self.along[i] - self.along[i - 1] + 1e-100)
        return self.points[i - 1] + (self.points[i] - self.points[i - 1]) * min(part, 1)


def centred(points: list[complex]) -> list[complex]:
    """With unit RMS radius."""
    centre = sum(points) / len(points)
    radius = sqrt(sum(abs(p - centre) ** 2 for p in points) / len(points))
    return [(p - centre) / radius for p in points]
