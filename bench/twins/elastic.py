"""The elastic method in plain Python, for templates without symmetries: the short way to learn it.

Points are complex numbers. The constants are those of the kernels, where each has a note.
"""

from collections.abc import Sequence
from functools import cached_property
from heapq import nsmallest
from itertools import pairwise
from math import hypot, inf, sqrt
from operator import itemgetter
from typing import NamedTuple

from .cloud import Cloud, cloud_distance, sketch_cost
from .ink import Ink, Stroke, centred

POINTS, BAND, LOOSE_ENDS, SHORTLIST, CLOUD_SHORTLIST = 24, 4, 2, 8, 16
HEADING_WEIGHT, HEADING_FLOOR, SHORTLIST_STIFFNESS = 0.6, 0.01, 0.6
REACH_FACTOR, REACH, SKETCH_REACH_FACTOR, SKETCH_REACH = 3.0, 0.14, 2.0, 60.0
STIFFNESS, SLANT_STIFFNESS, USUAL_LENGTH, PATH_LENIENCY = 0.62, 0.85, 5.0, 0.48
PLACE_WEIGHT, BEND_WEIGHT, DIAGONAL_WEIGHT, SKIP_FEE, TREMOR = 0.5, 0.6, 1.12, 0.4, 0.23
ASPECT_PRICE, SHEAR_PRICE, TURN_PRICE = 0.21, 0.02, 0.35
START_PRICE, END_PRICE, GAP_PRICE = 0.12, 0.07, 0.02
CLOUD_WEIGHT, ORDER_WEIGHT, ORDER_FLOOR, ORDER_CAP, STROKES_WEIGHT = 0.37, 2.75, 0.4, 0.7, 1.35
HALF_SCORE, JOINED_FLOOR, BACKWARDS_FLOOR, BACKWARDS_WEIGHT = 0.375, 0.6, 1.25, 0.45

Matrix = tuple[float, float, float, float]


class Segment(NamedTuple):
    place: complex
    heading: complex
    bend: float


def take_trace(ink: Ink) -> list[complex]:
    return centred([ink.at(ink.along[-1] * i / (POINTS - 1)) for i in range(POINTS)])


def coarsen(trace: list[complex]) -> list[complex]:
    places = [sum(trace[i : i + 4]) / 4 for i in range(0, POINTS, 4)]
    chords = [trace[i + 2] - trace[i] for i in range(0, POINTS, 3)]
    return places + [chord * HEADING_WEIGHT / sqrt(abs(chord) ** 2 + HEADING_FLOOR) for chord in chords]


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
            (p + q) / 2 * PLACE_WEIGHT, headings[i + 1], (headings[i].conjugate() * headings[i + 2]).imag * BEND_WEIGHT
        )
        for i, (p, q) in enumerate(pairwise(trace))
    ]


def warp(g: list[Segment], h: list[Segment]) -> float:
    """The cheapest way to walk both paths together, each of which may skip a little at either end."""
    count = len(g)
    skipping = [i * SKIP_FEE if i <= LOOSE_ENDS else inf for i in range(count + 1)]
    above, best = skipping, inf
    for i, (place, heading, bend) in enumerate(g):
        row = [skipping[i + 1]] + [inf] * count
        for j in range(max(i - BAND, 0), min(i + BAND + 1, count)):
            h_place, h_heading, h_bend = h[j]
            step = hypot(abs(place - h_place), abs(heading - h_heading), bend - h_bend, TREMOR) - TREMOR
            row[j + 1] = min(row[j] + step, above[j + 1] + step, above[j] + step * DIAGONAL_WEIGHT)
        above, best = row, min(best, row[count] + skipping[count - 1 - i])
    return min(best, *(above[count - j] + skipping[j] for j in range(LOOSE_ENDS + 1))) / count


class Path:
    def __init__(self, ink: Ink) -> None:
        self.trace = take_trace(ink)
        self.coarse, self.segments = coarsen(self.trace), take_segments(self.trace)

    @cached_property
    def spread(self) -> Matrix:
        return moments(self.trace, self.trace)

    @cached_property
    def coarse_spread(self) -> Matrix:
        return moments(self.coarse, self.coarse)

    @cached_property
    def leniency(self) -> float:
        return (sum(abs(q - p) for p, q in pairwise(self.trace)) / USUAL_LENGTH) ** -PATH_LENIENCY


def fit_cost(g: list[complex], h: Path) -> float:
    """What `fit` minimizes, on the coarse points."""
    cross, stiffness = moments(g, h.coarse), SHORTLIST_STIFFNESS
    xx, xy, yx, yy = fit(cross, h.coarse_spread, stiffness, stiffness)
    explained = xx * (cross[0] + stiffness) + xy * cross[1] + yx * cross[2] + yy * (cross[3] + stiffness)
    return sum(abs(p) ** 2 for p in g) / len(g) + 2 * stiffness - explained


def path_distance(g: Path, h: Path) -> float:
    xx, xy, yx, yy = fit(moments(g.trace, h.trace), h.spread, STIFFNESS, SLANT_STIFFNESS)
    laid = [complex(xx, yx) * p.real + complex(xy, yy) * p.imag for p in h.trace]
    start, end = laid[0] - g.trace[0], laid[-1] - g.trace[-1]
    return (
        warp(g.segments, take_segments(laid)) * h.leniency
        + (ASPECT_PRICE * (xx - yy) ** 2 + SHEAR_PRICE * (xy + yx) ** 2 + TURN_PRICE * (xy - yx) ** 2)
        + (START_PRICE * abs(start) + END_PRICE * abs(end) + GAP_PRICE * abs(end - start))
    )


class Template(NamedTuple):
    name: str
    strokes: int
    path: Path
    cloud: Cloud


def shortlist(costs: list[tuple[float, Template]], size: int, factor: float, reach: float) -> list[Template]:
    """The cheapest few, without any that cost far more than the first."""
    cheapest = nsmallest(size, costs, itemgetter(0))
    return [h for cost, h in cheapest if cost < cheapest[0][0] * factor + reach]


class ElasticTwin:
    def __init__(self) -> None:
        self.templates: list[Template] = []

    def add(self, name: str, strokes: Sequence[Stroke]) -> None:
        ink = Ink(strokes)
        self.templates.append(Template(name, len(strokes), Path(ink), Cloud(ink)))

    def search(self, ink: Ink, g: Path) -> tuple[str, float]:
        strokes = len(ink.ends)
        costs = [(fit_cost(g.coarse, h.path), h) for h in self.templates]
        paths = {h: path_distance(g, h.path) for h in shortlist(costs, SHORTLIST, REACH_FACTOR, REACH)}
        found = [(distance, h.name) for h, distance in paths.items() if strokes == h.strokes == 1]
        floor = min(final_distance(strokes, h.strokes > 1, 0) for h in self.templates)
        if min(found, default=[inf])[0] > floor:
            cloud = Cloud(ink)
            costs = [(sketch_cost(cloud, h.cloud, h.strokes), h) for h in self.templates]
            for h in shortlist(costs, CLOUD_SHORTLIST, SKETCH_REACH_FACTOR, SKETCH_REACH):
                mixed = mix(cloud_distance(cloud, h.cloud), paths.get(h, inf), cloud.strokes == h.cloud.strokes)
                found.append((final_distance(strokes, h.strokes > 1, mixed), h.name))
        distance, name = min(found)
        return name, distance

    def recognize(self, strokes: Sequence[Stroke]) -> tuple[str, float]:
        """The best template's name and distance."""
        ink = Ink(strokes)
        return self.search(ink, Path(ink))


def mix(cloud: float, path: float, same_strokes: bool) -> float:
    if not same_strokes:
        cloud, path = cloud * STROKES_WEIGHT, max(path, ORDER_FLOOR)
    return CLOUD_WEIGHT * cloud * (1 + ORDER_WEIGHT * min(path, ORDER_CAP))


def final_distance(strokes: int, joint: bool, mixed: float) -> float:
    """Between single strokes the cloud is only a fallback, for a glyph drawn backwards."""
    if strokes > 1:
        return mixed
    if joint:
        return hypot(mixed, JOINED_FLOOR * HALF_SCORE)
    return BACKWARDS_FLOOR * HALF_SCORE + BACKWARDS_WEIGHT * mixed
