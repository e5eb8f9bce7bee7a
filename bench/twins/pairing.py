"""Pairing two glyphs' strokes in plain Python: each stroke's form, the Hungarian method, and those left over."""

from itertools import pairwise
from math import dist, inf, sqrt
from typing import NamedTuple

from ..constants import K
from .ink import SAME, Ink, Linear, centred, dot, from_axes

MOST_PAIRED = 64


class Sampled(NamedTuple):
    points: list[complex]
    length: float  # of the ink, which in a scribble is far more than that between the points
    clearances: tuple[float, float] = (0, 0)  # of its start and its end from the other strokes, from 0 to 1

    @property
    def centre(self) -> complex:
        return sum(self.points) / len(self.points)

    @property
    def radius(self) -> float:
        return sqrt(sum(abs(p - self.centre) ** 2 for p in self.points) / len(self.points))

    @property
    def fill(self) -> float:
        winding = max(self.length / (self.radius + K.LEAST_RADIUS) - K.PLAIN_WINDING, 0)
        return winding / (winding + K.FILL_WINDING)

    @property
    def shape(self) -> list[complex]:
        """Scaled by the root of its size, so that a small stroke's direction counts too. A fill's fades away."""
        centre, weight = self.centre, (1 - self.fill) * sqrt(K.SHAPE_WEIGHT / (self.radius + K.LEAST_RADIUS))
        return [(p - centre) * weight for p in self.points]


def sampled(points: list[complex], length: float) -> Sampled:
    return Sampled(Ink([points]).resampled(K.STROKE_POINTS) if len(points) > 1 else points * K.STROKE_POINTS, length)


def distance_to_stroke(stroke: Sampled, p: complex) -> float:
    steps = [(a - p, b - a) for a, b in pairwise(stroke.points)]
    return min(abs(a + step * min(max(-dot(a, step) / (abs(step) ** 2 + 1e-12), 0), 1)) for a, step in steps)


def take_samples(ink: Ink) -> list[Sampled]:
    strokes = [sampled([p / ink.size for p in stroke], Ink([stroke]).length / ink.size) for stroke in ink.strokes]
    unit = framed(strokes, SAME, 0)

    def clearance(own: Sampled, end: int) -> float:
        gap = min((distance_to_stroke(other, own.points[end]) for other in unit if other is not own), default=1e6)
        return gap**2 / (gap**2 + K.CLEAR_END**2)

    return [s._replace(clearances=(clearance(u, 0), clearance(u, -1))) for s, u in zip(strokes, unit, strict=True)]


def framed(strokes: list[Sampled], pose: Linear, squaring: float) -> list[Sampled]:
    """Centred, with the aspect partly undone, and of unit radius. A stroke weighs as the root of its length."""
    weighed = [(pose(p), sqrt(stroke.length + K.DOT_INK)) for stroke in strokes for p in stroke.points]
    mass = sum(weight for _, weight in weighed)
    centre = sum(p * weight for p, weight in weighed) / mass
    xx = max(sum((p - centre).real ** 2 * weight for p, weight in weighed) / mass, 1e-6)
    yy = max(sum((p - centre).imag ** 2 * weight for p, weight in weighed) / mass, 1e-6)
    floor = K.FRAME_FLOOR * (xx + yy)
    widen = ((yy + floor) / (xx + floor)) ** (squaring / 2)
    scale = 1 / sqrt(xx * widen**2 + yy)
    frame = from_axes(scale * widen, scale * 1j)
    return [
        Sampled([frame(pose(p) - centre) for p in s.points], s.length * scale * sqrt(widen), s.clearances)
        for s in strokes
    ]


def stroke_distance(g: Sampled, h: Sampled) -> float:
    """In the better direction."""
    ours, theirs = g.shape, h.shape
    form = min(
        sum(abs(p - q) ** 2 for p, q in zip(ours, theirs[::way], strict=True)) / K.STROKE_POINTS
        + K.CLEARANCE_WEIGHT * dist(g.clearances, h.clearances[::way]) ** 2
        for way in (1, -1)
    )
    fills = K.FILL_WEIGHT * (g.fill - h.fill) ** 2 + K.FILL_PENALTY * sum((s.fill * s.radius) ** 2 for s in (g, h))
    return sqrt(abs(g.centre - h.centre) ** 2 + form + fills)


def assign(costs: list[list[float]]) -> dict[int, int]:
    """Each chosen column's row, at the least total cost. Each new row moves the cheapest chain of others."""
    row_of: dict[int, int] = {}
    for new, own in enumerate(costs):
        chains = {column: (cost, [column]) for column, cost in enumerate(own)}
        for _ in row_of:
            for taken, row in row_of.items():
                so_far, chain = chains[taken]
                for column, cost in enumerate(costs[row]):
                    if column not in chain:
                        chains[column] = min(chains[column], (so_far - costs[row][taken] + cost, [*chain, column]))
        _, chain = min(chains[column] for column in chains if column not in row_of)
        row_of |= dict(zip(chain, [new, *map(row_of.__getitem__, chain[:-1])], strict=True))
    return row_of


def joined(first: Sampled, second: Sampled) -> Sampled:
    length = first.length + abs(second.points[0] - first.points[-1]) + second.length
    both = sampled(first.points + second.points, length)
    return both._replace(clearances=(first.clearances[0], second.clearances[1]))


def paired_distance(g: list[Sampled], h: list[Sampled]) -> float:
    """The RMS distance between partners, plus a penalty for each stroke left over or joined to its neighbour."""
    if len(h) > MOST_PAIRED:
        return inf
    fewer, more, penalty = (h, g, K.EXTRA_PENALTY) if len(g) > len(h) else (g, h, K.MISSING_PENALTY)
    row_of = assign([[stroke_distance(stroke, other) for other in more] for stroke in fewer])
    partners, penalties = {row: more[column] for column, row in row_of.items()}, 0.0
    for column, stroke in enumerate(more):
        if column in row_of:
            continue
        least, due = (penalty + K.LEFT_OVER_PENALTY * stroke.radius,) * 2
        for neighbour in filter(row_of.__contains__, (column - 1, column + 1)):
            row = row_of[neighbour]
            both = joined(partners[row], stroke) if neighbour < column else joined(stroke, partners[row])
            cost = stroke_distance(fewer[row], both) - stroke_distance(fewer[row], partners[row]) + K.JOIN_PENALTY
            if cost < least:
                least, due, row_of[column], best = cost, K.JOIN_PENALTY, row, both
        if column in row_of:
            partners[row_of[column]] = best
        penalties += due
    squares = sum(stroke_distance(fewer[row], partner) ** 2 for row, partner in partners.items())
    return sqrt(squares / len(fewer)) + penalties / sqrt(len(more))


def order_cost(g: list[Sampled], h: list[Sampled]) -> float:
    """The less, the nearer the strokes' starts and ends lie to each other's, in the order drawn."""
    ours, theirs = (centred([stroke.points[end] for stroke in glyph for end in (0, -1)]) for glyph in (g, h))
    return -sum(map(dot, ours, theirs))
