"""The elastic method in plain Python, for templates without symmetries: the short way to learn it.

Points are complex numbers. `K` holds the constants of the kernels, where each has a note.
"""

from collections.abc import Sequence
from functools import cached_property
from heapq import nsmallest
from itertools import pairwise
from math import hypot, inf, sqrt
from operator import itemgetter
from typing import NamedTuple

from ..constants import K
from .cleaning import clean
from .cloud import Cloud, cloud_distance, sketch_cost
from .ink import Ink, Stroke, centred, dot

Matrix = tuple[float, float, float, float]


class Segment(NamedTuple):
    place: complex
    heading: complex
    bend: float


def take_trace(ink: Ink) -> list[complex]:
    return centred([ink.at(ink.along[-1] * i / (K.POINTS - 1)) for i in range(K.POINTS)])


def coarsen(trace: list[complex]) -> list[complex]:
    places = [sum(trace[i : i + 4]) / 4 for i in range(0, K.POINTS, 4)]
    chords = [trace[i + 2] - trace[i] for i in range(0, K.POINTS, 3)]
    return places + [chord * K.HEADING_WEIGHT / sqrt(abs(chord) ** 2 + K.HEADING_FLOOR) for chord in chords]


def moments(g: list[complex], h: list[complex]) -> Matrix:
    """mean(g h'), by rows."""
    with_x = with_y = 0j
    for p, q in zip(g, h, strict=True):
        with_x += p * q.real
        with_y += p * q.imag
    return with_x.real / len(g), with_y.real / len(g), with_x.imag / len(g), with_y.imag / len(g)


def fit(cross: Matrix, spread: Matrix, stretch: float, slant: float) -> Matrix:
    """The A that minimizes mean |g - A h|^2 plus each entry of A - I, squared, times its stiffness."""
    xx, xy, _, yy = spread

    def solve(with_x: float, with_y: float, stiff_x: float, stiff_y: float) -> tuple[float, float]:
        area = (xx + stiff_x) * (yy + stiff_y) - xy * xy
        return (with_x * (yy + stiff_y) - with_y * xy) / area, (with_y * (xx + stiff_x) - with_x * xy) / area

    return *solve(cross[0] + stretch, cross[1], stretch, slant), *solve(cross[2], cross[3] + stretch, slant, stretch)


def take_segments(trace: list[complex]) -> list[Segment]:
    chords = [q - p for p, q in pairwise(trace)]
    mean = sum(map(abs, chords)) / len(chords)
    headings = [chord / mean for chord in (chords[0], *chords, chords[-1])]
    return [
        Segment(
            (p + q) / 2 * K.PLACE_WEIGHT,
            headings[i + 1],
            (headings[i].conjugate() * headings[i + 2]).imag * K.BEND_WEIGHT,
        )
        for i, (p, q) in enumerate(pairwise(trace))
    ]


def warp(g: list[Segment], h: list[Segment]) -> float:
    """The cheapest way to walk both paths together, each of which may skip a little at either end."""
    count = len(g)
    skipping = [i * K.SKIP_FEE if i <= K.LOOSE_ENDS else inf for i in range(count + 1)]
    above, best = skipping, inf
    for i, (place, heading, bend) in enumerate(g):
        row = [skipping[i + 1]] + [inf] * count
        for j in range(max(i - K.BAND, 0), min(i + K.BAND + 1, count)):
            h_place, h_heading, h_bend = h[j]
            step = hypot(abs(place - h_place), abs(heading - h_heading), bend - h_bend, K.TREMOR) - K.TREMOR
            row[j + 1] = min(row[j] + step, above[j + 1] + step, above[j] + step * K.DIAGONAL_WEIGHT)
        above, best = row, min(best, row[count] + skipping[count - 1 - i])
    return min(best, *(above[count - j] + skipping[j] for j in range(K.LOOSE_ENDS + 1))) / count


class Path:
    def __init__(self, trace: list[complex]) -> None:
        self.trace = trace
        self.coarse, self.segments = coarsen(self.trace), take_segments(self.trace)

    @cached_property
    def spread(self) -> Matrix:
        return moments(self.trace, self.trace)

    @cached_property
    def coarse_spread(self) -> Matrix:
        return moments(self.coarse, self.coarse)

    @cached_property
    def leniency(self) -> float:
        return (sum(abs(q - p) for p, q in pairwise(self.trace)) / K.USUAL_LENGTH) ** -K.PATH_LENIENCY


def fit_cost(g: list[complex], h: Path) -> float:
    """What `fit` minimizes, on the coarse points."""
    cross, stiffness = moments(g, h.coarse), K.SHORTLIST_STIFFNESS
    xx, xy, yx, yy = fit(cross, h.coarse_spread, stiffness, stiffness)
    explained = xx * (cross[0] + stiffness) + xy * cross[1] + yx * cross[2] + yy * (cross[3] + stiffness)
    return (sum(abs(p) ** 2 for p in g) / len(g) + 2 * stiffness - explained) * h.leniency**K.SCAN_LENIENCY


def stray(g: list[complex], h: list[complex]) -> float:
    """From 0 to 1: how far the input's start, both at its loose segments and inside them, leaves the template's way."""
    way = h[2 * K.LOOSE_ENDS] - h[K.LOOSE_ENDS]
    chords = (g[i + K.LOOSE_ENDS] - g[i] for i in (0, K.LOOSE_ENDS))
    cosine = max(dot(chord, way) / sqrt(abs(chord * way) ** 2 + 1e-9) for chord in chords)
    return max(1 - max(cosine, 0) / K.STRAY_COSINE, 0)


def path_distance(g: Path, h: Path) -> float:
    xx, xy, yx, yy = fit(moments(g.trace, h.trace), h.spread, K.STIFFNESS, K.SLANT_STIFFNESS)
    laid = [complex(xx, yx) * p.real + complex(xy, yy) * p.imag for p in h.trace]
    start, end = laid[0] - g.trace[0], laid[-1] - g.trace[-1]
    return (
        warp(g.segments, take_segments(laid)) * h.leniency
        + (K.ASPECT_PRICE * (xx - yy) ** 2 + K.SHEAR_PRICE * (xy + yx) ** 2 + K.TURN_PRICE * (xy - yx) ** 2)
        + (K.START_PRICE * abs(start) + K.END_PRICE * abs(end) + K.GAP_PRICE * abs(end - start))
        + K.STRAY_PRICE * h.leniency**2 * max(stray(g.trace, laid), stray(g.trace[::-1], laid[::-1]))
    )


class Template(NamedTuple):
    name: str
    strokes: int
    path: Path
    cloud: Cloud


def shortlist(costs: list[tuple[float, Template]], size: int, factor: float, reach: float) -> list[Template]:
    """The cheapest few, without any that cost far more than the first."""
    cheapest = nsmallest(size, costs, itemgetter(0))
    return [h for cost, h in cheapest if cost < max(cheapest[0][0], 0) * factor + reach]


def mixed_distance(g: Cloud, strokes: int, h: Template, path: float) -> float:
    """Between single strokes the cloud is only a fallback."""
    factor, floor, path = K.CLOUD_WEIGHT, 0.0, min(path, K.ORDER_CAP)
    if g.strokes != h.cloud.strokes:
        factor, path = factor * K.STROKES_WEIGHT, max(path, K.ORDER_FLOOR)
        floor = K.DOT_PRICE * max((g.dot - h.cloud.dot) * (1 if g.strokes > h.cloud.strokes else -1), 0)
    distance = factor * (1 + K.ORDER_WEIGHT * path) * cloud_distance(g, h.cloud)
    if strokes > 1:
        return hypot(distance, floor)
    if h.strokes > 1:
        return hypot(distance, max(floor, K.JOINED_FLOOR * K.HALF_SCORE))
    return K.LONE_FLOOR * K.HALF_SCORE + hypot(K.LONE_WEIGHT * distance, floor)


class ElasticTwin:
    def __init__(self) -> None:
        self.templates: list[Template] = []

    def add(self, name: str, strokes: Sequence[Stroke]) -> None:
        ink = Ink(clean(strokes))
        self.templates.append(Template(name, len(strokes), Path(take_trace(ink)), Cloud(ink)))

    def compare_paths(self, g: Path) -> dict[Template, float]:
        costs = [(fit_cost(g.coarse, h.path), h) for h in self.templates]
        return {h: path_distance(g, h.path) for h in shortlist(costs, K.SHORTLIST, K.REACH_FACTOR, K.REACH)}

    def search(self, ink: Ink) -> tuple[float, str]:
        strokes, trace = len(ink.ends), take_trace(ink)
        paths = self.compare_paths(Path(trace))
        found = [(inf, ""), *((distance, h.name) for h, distance in paths.items() if strokes == h.strokes == 1)]
        floor = K.JOINED_FLOOR if any(h.strokes > 1 for h in self.templates) else K.LONE_FLOOR
        if min(found)[0] > floor * K.HALF_SCORE:
            cloud = Cloud(ink)
            costs = [(sketch_cost(cloud, h.cloud, h.strokes), h) for h in self.templates]
            for h in shortlist(costs, K.CLOUD_SHORTLIST, K.SKETCH_REACH_FACTOR, K.SKETCH_REACH):
                found.append((mixed_distance(cloud, strokes, h, paths.get(h, inf)), h.name))
        if strokes == 1 and min(found)[0] > K.BACKWARDS_FLOOR * K.HALF_SCORE:
            for h, distance in self.compare_paths(Path(trace[::-1])).items():
                if h.strokes == 1:
                    found.append((K.BACKWARDS_FLOOR * K.HALF_SCORE + K.BACKWARDS_WEIGHT * distance, h.name))
        return min(found)

    def recognize(self, strokes: Sequence[Stroke]) -> tuple[str, float]:
        """The best template's name and distance."""
        cleaned = clean(strokes)
        distance, name = self.search(Ink(cleaned))
        rival = min(distance, K.HALF_SCORE) - K.DOUBT_FEE
        if rival >= K.HALF_SCORE / 4 and (other := clean(strokes, other_reading=True)) != cleaned:
            other_distance, other_name = self.search(Ink(other))
            if other_distance < rival:
                return other_name, other_distance
        return name, distance
