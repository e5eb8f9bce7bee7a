"""What the elastic method's twins share. Points are complex numbers."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import sqrt
from typing import NamedTuple

Stroke = Sequence[tuple[float, float]]
Strokes = list[list[complex]]


class Linear(NamedTuple):
    """A linear map: the sum of a part that turns and scales, and one that also reflects."""

    alike: complex
    unlike: complex

    def __call__(self, p: complex) -> complex:
        return self.alike * p + self.unlike * p.conjugate()

    def __matmul__(self, inner: "Linear") -> "Linear":
        return from_axes(self(inner(1)), self(inner(1j)))

    def inverse(self) -> "Linear":
        area = abs(self.alike) ** 2 - abs(self.unlike) ** 2
        return Linear(self.alike.conjugate() / area, -self.unlike / area)


def from_axes(x: complex, y: complex) -> Linear:
    """The map that takes the two axes there."""
    return Linear((x - 1j * y) / 2, (x + 1j * y) / 2)


SAME = Linear(1, 0)
FLIPS = Linear(0, -1), Linear(0, 1)  # of x, and of y


class Ink:
    """Strokes end to end. `along` is the length of the path up to each point, and `length` is without the jumps."""

    def __init__(self, strokes: Strokes) -> None:
        self.points = [p for stroke in strokes for p in stroke]
        self.along = [0.0, *accumulate(abs(q - p) for p, q in pairwise(self.points))]
        self.ends = list(accumulate(map(len, strokes)))
        self.strokes, self.size = strokes, size_of(self.points)
        self.length = sum(self.along[end - 1] - self.along[first] for first, end in pairwise([0, *self.ends]))

    def mapped(self, linear: Linear) -> "Ink":
        return Ink([list(map(linear, stroke)) for stroke in self.strokes])

    def resampled(self, count: int) -> list[complex]:
        return [self.at(self.along[-1] * i / (count - 1)) for i in range(count)]

    def at(self, length: float) -> complex:
        i = min(max(bisect_left(self.along, length), 1), len(self.along) - 1)
        part = (length - self.along[i - 1]) / (self.along[i] - self.along[i - 1] + 1e-100)
        return self.points[i - 1] + (self.points[i] - self.points[i - 1]) * min(part, 1)


def size_of(points: Sequence[complex]) -> float:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return abs(complex(max(xs) - min(xs), max(ys) - min(ys)))


def dot(p: complex, q: complex) -> float:
    return (p.conjugate() * q).real


def cross(p: complex, q: complex) -> float:
    return (p.conjugate() * q).imag


def centred(points: list[complex]) -> list[complex]:
    """With unit RMS radius."""
    centre = sum(points) / len(points)
    radius = sqrt(sum(abs(p - centre) ** 2 for p in points) / len(points))
    return [(p - centre) / radius for p in points]
