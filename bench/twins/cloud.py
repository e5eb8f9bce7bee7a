"""The elastic method's clouds in plain Python: ink as short segments, without their order or direction."""

from copy import copy
from functools import cached_property
from itertools import accumulate, pairwise, product
from math import dist, sqrt

from ..constants import K
from .ink import Ink, Linear, centred


def place_of(stroke: list[complex], length: float) -> float:
    """A number to sort strokes by, which owes nothing to their order or direction and seldom ties."""
    if length == 0:
        return stroke[0].real + 0.618 * stroke[0].imag
    moment, chord = sum(abs(q - p) * (p + q) / 2 for p, q in pairwise(stroke)), stroke[-1] - stroke[0]
    slant = chord.real * (0.0091 * chord.real + 0.0053 * chord.imag)
    return (moment.real + 0.618 * moment.imag + slant) / length + 0.0137 * length


def list_strokes(ink: Ink) -> tuple[list[tuple[float, float]], float]:
    """Each stroke's start and length, by place; and the glyph's radius."""
    strokes, marks = [], []
    for stroke, (first, end) in zip(ink.strokes, pairwise([0, *ink.ends]), strict=True):
        start, length = ink.along[first], ink.along[end - 1] - ink.along[first]
        marks += [stroke[0], ink.at(start + length / 2), stroke[-1]]
        strokes.append((place_of(stroke, length), start, length))
    centre = sum(marks) / len(marks)
    radius = sqrt(max(sum(abs(mark - centre) ** 2 for mark in marks), 1e-6) / len(marks))
    return [(start, length) for _, start, length in sorted(strokes)], radius


def cut_strokes(
    ink: Ink, strokes: list[tuple[float, float]], radius: float
) -> list[list[tuple[complex, complex, float]]]:
    """For each stroke, each segment's two ends, and how much its direction counts, which for a dot is not at all."""
    shares = list(accumulate(length + K.STROKE_BONUS * radius for _, length in strokes))

    cuts, done = [], 0
    for i, (start, length) in enumerate(strokes):
        upto = int(K.CLOUD * shares[i] / shares[-1] + 0.501)
        if len(strokes) <= K.CLOUD:
            upto = min(max(upto, done + 1), K.CLOUD - (len(strokes) - 1 - i))
        weight = K.TANGENT_WEIGHT * length**2 / (length**2 + (K.DOT_SIZE * radius) ** 2)
        points = [ink.at(start + length * j / max(upto - done, 1)) for j in range(upto - done + 1)]
        cuts.append([(p, q, weight) for p, q in pairwise(points)])
        done = upto
    return cuts


def weigh_dots(cuts: list[list[tuple[complex, complex, float]]], places: list[complex], length: float) -> float:
    """From 0 to 1: how much a dot that stands apart makes the glyph. `length` is the ink's, in radii."""
    most = 0.0
    if 1 < len(cuts) <= K.CLOUD:
        for cut, end in zip(cuts, accumulate(map(len, cuts)), strict=True):
            first, extent = end - len(cut), cut[0][2] / K.TANGENT_WEIGHT
            nearest = min(abs(p - places[first]) for p in places[:first] + places[end:])
            most = max(most, min(max(2 - 4 * extent, 0), 1) * min(nearest / K.DOT_GAP - 1, 1))
    return most * K.SIMPLE_LENGTH / max(length, K.SIMPLE_LENGTH)


class Cloud:
    def __init__(self, ink: Ink) -> None:
        strokes, radius = list_strokes(ink)
        cuts = cut_strokes(ink, strokes, radius)
        segments = [segment for cut in cuts for segment in cut]
        middles = [(p + q) / 2 for p, q, _ in segments]
        axis = sum(p * p for p in centred(middles)) / K.CLOUD  # the elongation, at twice the long axis's angle
        widen = ((1 + abs(axis) + 2 * K.ROUNDING_FLOOR) / (1 - abs(axis) + 2 * K.ROUNDING_FLOOR)) ** (K.ROUNDING / 2)
        self.axis, self.from_ink = axis, Linear(1 + widen, (1 - widen) * axis / (abs(axis) + 1e-12))
        chords = [(self.from_ink(q - p), weight) for p, q, weight in segments]
        self.tangents = [chord * chord * weight / (abs(chord) ** 2 + 1e-9) for chord, weight in chords]
        self.places = centred(list(map(self.from_ink, middles)))
        self.dot = weigh_dots(cuts, self.places, ink.length / radius)

    def posed(self, pose: Linear) -> "Cloud":
        """Turned or flipped. What is kept at twice its angle goes through the map's square."""
        posed, twice = copy(self), Linear(pose.alike**2, pose.unlike**2)
        vars(posed).pop("sketch", None)
        posed.places, posed.tangents = list(map(pose, self.places)), list(map(twice, self.tangents))
        posed.axis, posed.from_ink = twice(self.axis), pose @ self.from_ink
        return posed

    @property
    def segments(self) -> list[tuple[float, float, float, float]]:
        return [(p.real, p.imag, t.real, t.imag) for p, t in zip(self.places, self.tangents, strict=True)]

    @cached_property
    def sketch(self) -> list[float]:
        return take_sketch(self.segments)

    def cost_of(self, other: "Cloud") -> float:
        return dist(self.sketch, other.sketch) ** 2


def grid_shares(coordinate: float) -> list[float]:
    place = min(max(coordinate / K.GRID_STEP + (K.GRID - 1) / 2, 0), K.GRID - 1)
    return [max(1 - abs(place - line), 0) for line in range(K.GRID)]


def take_sketch(segments: list[tuple[float, float, float, float]]) -> list[float]:
    """The ink and its tangents, pooled on a grid: enough to draw up a shortlist."""
    sketch = [0.0] * (3 * K.GRID * K.GRID)
    for x, y, u, v in segments:
        for cell, (down, across) in enumerate(product(grid_shares(y), grid_shares(x))):
            if share := down * across:
                sketch[3 * cell] += share
                sketch[3 * cell + 1] += share * u * K.SKETCH_TANGENTS
                sketch[3 * cell + 2] += share * v * K.SKETCH_TANGENTS
    return sketch


def cloud_distance(g: Cloud, h: Cloud) -> float:
    """The RMS distance to the nearest segment of the other cloud, the worse way round."""
    theirs = h.segments
    gaps = [[dist(p, q) for q in theirs] for p in g.segments]
    worse = max(sum(min(row) ** 2 for row in way) for way in (gaps, zip(*gaps, strict=True)))
    return sqrt(worse / K.CLOUD)
