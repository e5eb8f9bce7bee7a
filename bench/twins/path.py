"""The elastic method's paths in plain Python: a stiff affine fit, and then a warp."""

from functools import cached_property
from itertools import pairwise
from math import hypot, inf, sqrt
from typing import NamedTuple

from ..constants import K
from .ink import Ink, centred, dot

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


def fit(cross: Matrix, spread: Matrix, stretch: float, lean: float, tilt: float) -> Matrix:
    """The A that minimizes mean |g - A h|^2 plus each entry of A - I, squared, times its stiffness."""
    xx, xy, _, yy = spread

    def solve(with_x: float, with_y: float, stiff_x: float, stiff_y: float) -> tuple[float, float]:
        area = (xx + stiff_x) * (yy + stiff_y) - xy * xy
        return (with_x * (yy + stiff_y) - with_y * xy) / area, (with_y * (xx + stiff_x) - with_x * xy) / area

    return *solve(cross[0] + stretch, cross[1], stretch, lean), *solve(cross[2], cross[3] + stretch, tilt, stretch)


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
    xx, xy, yx, yy = fit(cross, h.coarse_spread, stiffness, stiffness, stiffness)
    explained = xx * (cross[0] + stiffness) + xy * cross[1] + yx * cross[2] + yy * (cross[3] + stiffness)
    return (sum(abs(p) ** 2 for p in g) / len(g) + 2 * stiffness - explained) * h.leniency


def stray(g: list[complex], h: list[complex]) -> float:
    """From 0 to 1: how far the input's start, both at its loose segments and inside them, leaves the template's way."""
    way = h[2 * K.LOOSE_ENDS] - h[K.LOOSE_ENDS]
    chords = (g[i + K.LOOSE_ENDS] - g[i] for i in (0, K.LOOSE_ENDS))
    cosine = max(dot(chord, way) / sqrt(abs(chord * way) ** 2 + 1e-9) for chord in chords)
    return max(1 - max(cosine, 0) / K.STRAY_COSINE, 0)


def path_distance(g: Path, h: Path) -> float:
    xx, xy, yx, yy = fit(moments(g.trace, h.trace), h.spread, K.STIFFNESS, K.LEAN_STIFFNESS, K.TILT_STIFFNESS)
    laid = [complex(xx, yx) * p.real + complex(xy, yy) * p.imag for p in h.trace]
    start, end, lean = laid[0] - g.trace[0], laid[-1] - g.trace[-1], xy * K.LEAN_SHARE
    return (
        warp(g.segments, take_segments(laid)) * h.leniency
        + (K.ASPECT_PRICE * (xx - yy) ** 2 + K.TURN_PRICE * (lean - yx) ** 2)
        + (K.START_PRICE * abs(start) + K.END_PRICE * abs(end) + K.GAP_PRICE * abs(end - start))
        + K.STRAY_PRICE * h.leniency**2 * max(stray(g.trace, laid), stray(g.trace[::-1], laid[::-1]))
    )
