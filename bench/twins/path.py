"""The elastic method's paths in plain Python: a stiff affine fit, and then a warp."""

from functools import cached_property
from itertools import pairwise
from math import hypot, inf, sqrt
from typing import NamedTuple

from ..constants import K
from .ink import SAME, Ink, Linear, centred, dot, from_axes

Matrix = tuple[float, float, float, float]


class Segment(NamedTuple):
    place: complex
    heading: complex
    bend: float


class Fit(NamedTuple):
    distance: float  # before any penalty for a symmetry
    stray: float
    laid: Linear  # a looser fit, which the shadow follows


def take_trace(ink: Ink) -> list[complex]:
    return centred(ink.resampled(K.POINTS))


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


def solve(cross: Matrix, spread: Matrix, stretch: float, lean: float, tilt: float, towards: Linear = SAME) -> Linear:
    """The A that minimizes mean |g - A h|^2 plus each entry of A - `towards`, squared, times its stiffness."""
    (xx, xy, _, yy), x, y = spread, towards(1), towards(1j)

    def row(with_x: float, with_y: float, stiff_x: float, stiff_y: float) -> tuple[float, float]:
        area = (xx + stiff_x) * (yy + stiff_y) - xy * xy
        return (with_x * (yy + stiff_y) - with_y * xy) / area, (with_y * (xx + stiff_x) - with_x * xy) / area

    top = row(cross[0] + stretch * x.real, cross[1] + lean * y.real, stretch, lean)
    bottom = row(cross[2] + tilt * x.imag, cross[3] + stretch * y.imag, tilt, stretch)
    return from_axes(*map(complex, top, bottom))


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
    skipping = [i * K.SKIP_PENALTY if i <= K.LOOSE_ENDS else inf for i in range(count + 1)]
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
    def __init__(self, trace: list[complex], laps: float = 1) -> None:
        self.trace, self.laps, self.coarse = trace, laps, coarsen(trace)

    def posed(self, flip: Linear, reverse: bool) -> "Path":
        if flip == SAME and not reverse:
            return self
        return Path([flip(p) for p in self.trace[:: -1 if reverse else 1]], self.laps)

    @cached_property
    def segments(self) -> list[Segment]:
        return take_segments(self.trace)

    @cached_property
    def spread(self) -> Matrix:
        return moments(self.trace, self.trace)

    @cached_property
    def coarse_spread(self) -> Matrix:
        return moments(self.coarse, self.coarse)

    @cached_property
    def leniency(self) -> float:
        length = sum(abs(q - p) for p, q in pairwise(self.trace)) / max(self.laps, 1)
        return (max(length, 1) / K.USUAL_LENGTH) ** -K.PATH_LENIENCY


def fit_cost(g: list[complex], h: Path, rotate: bool) -> float:
    """What `solve` minimizes, on the coarse points. If `h` may turn, the fit is pulled towards its best rotation."""
    cross, stiffness, (xx, xy, _, yy) = moments(g, h.coarse), K.SHORTLIST_STIFFNESS, h.coarse_spread
    shrunk = solve(cross, h.coarse_spread, stiffness, stiffness, stiffness, Linear(0, 0))
    explained = dot(shrunk(1), complex(cross[0], cross[2])) + dot(shrunk(1j), complex(cross[1], cross[3]))
    pulled = 4 * stiffness * (abs(shrunk.alike) if rotate else shrunk.alike.real)
    base = 2 * stiffness - stiffness**2 * (xx + yy + 2 * stiffness) / ((xx + stiffness) * (yy + stiffness) - xy * xy)
    return (sum(abs(p) ** 2 for p in g) / len(g) + base - explained - pulled) * h.leniency


def stray(g: list[complex], h: list[complex]) -> float:
    """From 0 to 1: how far the input's start, both at its loose segments and inside them, leaves the template's way."""
    way = h[2 * K.LOOSE_ENDS] - h[K.LOOSE_ENDS]
    chords = (g[i + K.LOOSE_ENDS] - g[i] for i in (0, K.LOOSE_ENDS))
    cosine = max(dot(chord, way) / sqrt(abs(chord * way) ** 2 + 1e-9) for chord in chords)
    return max(1 - max(cosine, 0) / K.STRAY_COSINE, 0)


def fit_path(g: Path, h: Path, rotate: bool, rigid: bool) -> Fit:
    """Fit `h` stiffly, in its best rotation if it may turn, and add up what is left over."""
    turn = sum(p * q.conjugate() for p, q in zip(g.trace, h.trace, strict=True)) if rotate else 1
    turn = Linear(turn / abs(turn), 0) if abs(turn) > 1e-6 * K.POINTS else SAME
    cross = moments([p / turn.alike for p in g.trace], h.trace)
    stiff = solve(cross, h.spread, K.STIFFNESS, K.LEAN_STIFFNESS, K.TILT_STIFFNESS)
    loose = solve(cross, h.spread, *[K.SHADOW_STIFFNESS] * 3)
    laid = list(map(turn @ stiff, h.trace))
    start, end = laid[0] - g.trace[0], laid[-1] - g.trace[-1]
    astray = max(stray(g.trace, laid), stray(g.trace[::-1], laid[::-1]))
    distance = (
        warp(g.segments, take_segments(laid)) * h.leniency
        + K.ASPECT_PENALTY * (2 * stiff.unlike.real) ** 2
        + K.TURN_PENALTY * (stiff(1j).real * K.LEAN_SHARE - stiff(1).imag) ** 2
        + K.RIGID_PENALTY * abs(2 * stiff.unlike) ** 2 * rigid
        + (K.START_PENALTY * abs(start) + K.END_PENALTY * abs(end) + K.GAP_PENALTY * abs(end - start))
        + K.STRAY_PENALTY * h.leniency**2 * astray
    )
    return Fit(distance, astray, turn @ (Linear(loose.alike, 0) if rigid else loose))


def fit_homes(g: list[complex], h: Path, steady: Linear) -> Linear:
    """The least-squares map from `h` to `g`. Where `h` is a line, that leaves a direction open, and `steady` rules."""
    return solve(moments(g, h.trace), h.spread, *[K.SHADOW_STIFFNESS] * 3, steady)
