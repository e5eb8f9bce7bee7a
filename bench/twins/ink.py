"""What the elastic method's twins share. Points are complex numbers."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import sqrt

Stroke = Sequence[tuple[float, float]]
Strokes = list[list[complex]]


class Ink:
    """Strokes end to end, and the length of the path up to each point."""

    def __init__(self, strokes: Strokes) -> None:
        self.points = [p for stroke in strokes for p in stroke]
        self.along = [0.0, *accumulate(abs(q - p) for p, q in pairwise(self.points))]
        self.ends = list(accumulate(map(len, strokes)))

    def drawn_length(self) -> float:
        """Without the jumps."""
        return sum(self.along[end - 1] - self.along[first] for first, end in pairwise([0, *self.ends]))

    def at(self, length: float) -> complex:
        i = min(max(bisect_left(self.along, length), 1), len(self.along) - 1)
        part = (length - self.along[i - 1]) / (self.along[i] - self.along[i - 1] + 1e-100)
        return self.points[i - 1] + (self.points[i] - self.points[i - 1]) * min(part, 1)


def size_of(points: Sequence[complex]) -> float:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return abs(complex(max(xs) - min(xs), max(ys) - min(ys)))


def dot(p: complex, q: complex) -> float:
    return (p.conjugate() * q).real


def centred(points: list[complex]) -> list[complex]:
    """With unit RMS radius."""
    centre = sum(points) / len(points)
    radius = sqrt(sum(abs(p - centre) ** 2 for p in points) / len(points))
    return [(p - centre) / radius for p in points]
