"""The elastic method's clouds in plain Python: ink as short segments, without their order or direction."""

from itertools import accumulate, pairwise, product
from math import dist, inf, sqrt

from ..constants import K
from .ink import Ink, centred

DOT_GAP, SIMPLE_LENGTH = 0.15, 3.0


def list_strokes(ink: Ink) -> tuple[list[tuple[float, float]], float]:
    """Each stroke's start and length, by place and without the specks of a bouncing pen; and the glyph's radius."""
    strokes, marks = [], []
    for first, end in pairwise([0, *ink.ends]):
        start, length = ink.along[first], ink.along[end - 1] - ink.along[first]
        marks += [ink.points[first], ink.at(start + length / 2), ink.points[end - 1]]
        middle = sum(marks[-3:]) / 3
        strokes.append((middle.real + 0.618 * middle.imag + 0.0137 * length, start, length))
    centre = sum(marks) / len(marks)
    radius = sqrt(sum(abs(mark - centre) ** 2 for mark in marks) / len(marks))

    reach, real_end, kept = K.BOUNCE_SIZE * radius, -inf, []
    for (place, start, length), (_, next_start, next_length) in pairwise([*strokes, (0, inf, 0)]):
        if length > reach:
            real_end = start + length
        elif start + length - real_end <= reach or next_start - start <= reach < next_length:
            continue
        kept.append((place, start, length))
    return [(start, length) for _, start, length in sorted(kept)], radius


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
            most = max(most, min(max(2 - 4 * extent, 0), 1) * min(nearest / DOT_GAP - 1, 1))
    return most * SIMPLE_LENGTH / max(length, SIMPLE_LENGTH)


class Cloud:
    def __init__(self, ink: Ink) -> None:
        strokes, radius = list_strokes(ink)
        self.strokes, cuts = len(strokes), cut_strokes(ink, strokes, radius)
        segments = [segment for cut in cuts for segment in cut]
        middles = [(p + q) / 2 for p, q, _ in segments]
        axis = sum(p * p for p in centred(middles)) / K.CLOUD  # the elongation, at twice the long axis's angle
        widen = ((1 + abs(axis) + 2 * K.ROUNDING_FLOOR) / (1 - abs(axis) + 2 * K.ROUNDING_FLOOR)) ** (K.ROUNDING / 2)

        def rounded(p: complex) -> complex:
            return p * (1 + widen) + p.conjugate() * (1 - widen) * axis / (abs(axis) + 1e-12)

        chords = [(rounded(q - p), weight) for p, q, weight in segments]
        tangents = [chord * chord * weight / (abs(chord) ** 2 + 1e-9) for chord, weight in chords]
        places = centred([rounded(p) for p in middles])
        self.segments = [(p.real, p.imag, t.real, t.imag) for p, t in zip(places, tangents, strict=True)]
        self.dot = weigh_dots(cuts, places, sum(length for _, length in strokes) / radius)
        self.sketch = take_sketch(self.segments)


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


def sketch_cost(g: Cloud, h: Cloud, strokes: int) -> float:
    return dist(g.sketch, h.sketch) ** 2 + (K.LONE_HANDICAP if strokes == 1 else 0)


def cloud_distance(g: Cloud, h: Cloud) -> float:
    """The RMS distance to the nearest segment of the other cloud, the worse way round."""
    gaps = [[dist(p, q) for q in h.segments] for p in g.segments]
    worse = max(sum(min(row) ** 2 for row in way) for way in (gaps, zip(*gaps, strict=True)))
    return sqrt(worse / K.CLOUD)
