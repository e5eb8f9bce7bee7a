"""Reshaping ink in plain Python, for templates that may stretch: rounding it, evening out its legs, and arrows."""

from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from ..constants import K
from .cleaning import merge_rests, steps_of
from .ink import SAME, Ink, Linear, cross, dot, size_of

ROUNDING_ITERATIONS, LEG_STEPS = 3, 96


def find_rounding(ink: Ink) -> tuple[Linear, float]:
    """The map after which the ink spreads equally in all directions, and how much it widens the short axis."""
    steps, rounding, widening = [((p + q) / 2, q - p) for s in ink.strokes for p, q in pairwise(s)], SAME, 1.0
    for _ in range(ROUNDING_ITERATIONS):
        weighed = [(abs(rounding(step)), middle, step) for middle, step in steps]
        mass = sum(weight for weight, _, _ in weighed) + 1e-30
        centre = sum(weight * middle for weight, middle, _ in weighed) / mass
        spread = sum(w * (abs(middle - centre) ** 2 + abs(step) ** 2 / 12) for w, middle, step in weighed) / mass
        axis = sum(w * ((middle - centre) ** 2 + step**2 / 12) for w, middle, step in weighed) / mass
        widening = 1 / sqrt(max((spread - abs(axis)) / (spread + abs(axis) + 1e-30), K.THINNEST**-2))
        rounding = Linear((1 + widening) / 2, (1 - widening) / 2 * axis / (abs(axis) + 1e-30))
    return rounding, widening


def rounded(ink: Ink, rounding: Linear, widening: float) -> Ink:
    """Widening thin ink widens its noise too, which is then averaged out."""
    ink, noise = ink.mapped(rounding), min(K.WIDENED_NOISE * widening, K.MOST_WIDENED_NOISE)
    if noise <= K.REST_RADIUS:
        return ink
    return Ink([merge_rests(stroke, steps_of(stroke), noise * ink.size, True) for stroke in ink.strokes])


def find_vertices(points: list[complex], start: int, end: int, tolerance: float) -> list[int]:
    """Those after `start`, by Douglas and Peucker's method."""
    chord = points[end] - points[start]

    def away(i: int) -> float:
        offset = points[i] - points[start]
        return abs(offset - chord * min(max(dot(offset, chord) / (abs(chord) ** 2 + 1e-12), 0), 1))

    furthest = max(range(start + 1, end), key=away, default=start)
    if away(furthest) <= tolerance:
        return [end]
    return find_vertices(points, start, furthest, tolerance) + find_vertices(points, furthest, end, tolerance)


def even_legs(ink: Ink) -> tuple[Ink, Ink]:
    """The path with each leg scaled to one length, and the same points where they were drawn."""
    home, evened, start = ink.resampled(LEG_STEPS + 1), [0j], 0
    for end, following in pairwise([*find_vertices(home, 0, LEG_STEPS, K.LEG_TOLERANCE * ink.along[-1]), None]):
        if following is not None:
            run, onward = home[end] - home[start], home[following] - home[end]
            if dot(run, onward) >= K.LEG_COSINE * abs(run * onward):
                continue
        share = (end - start) / LEG_STEPS
        scale = share / (share**2 + K.SHORT_LEG**2)
        evened += [evened[start] + (p - home[start]) * scale for p in home[start + 1 : end + 1]]
        start = end
    even, drawn = Ink([evened]), Ink([home])
    drawn.along = even.along
    return even, drawn


class Shaft(NamedTuple):
    tail: int
    tip: int
    barbs: float  # its length over that of the longer barb

    @property
    def span(self) -> range:
        return range(min(self.tail, self.tip), max(self.tail, self.tip) + 1)

    @property
    def unusual(self) -> bool:
        return not 1 / K.SHAFT_LATITUDE < self.barbs / K.USUAL_SHAFT < K.SHAFT_LATITUDE


def shaft_from(ink: Ink, tail: int, last: int) -> Shaft | None:
    """It goes straight from the tail to the tip, and the rest of the ink sweeps back from there on both sides."""
    p, third = ink.points, (ink.along[last] - ink.along[tail]) / 3
    early, whole = ink.at(ink.along[tail] + third) - p[tail], p[last] - p[tail]
    if abs(early) * K.SHAFT_DETOUR <= abs(third) or dot(early, whole) <= 2 * abs(cross(early, whole)):
        return None
    tip, way = tail, 1 if last > tail else -1
    for i in range(tail, last + way, way):
        if abs(p[i] - p[tail]) < abs(p[tip] - p[tail]) - K.NOISE_PIXELS:
            break
        tip = max(tip, i, key=lambda j: abs(p[j] - p[tail]))
    span, back = Shaft(tail, tip, 0).span, p[tail] - p[tip]
    if max(abs(cross(back, p[i] - p[tip])) for i in span) >= K.SHAFT_BOW * abs(back) ** 2:
        return None
    head = [0j, *((q - p[tip]) / back * abs(back) for i, q in enumerate(p) if i not in span)]
    left, right, barb = max(head, key=lambda q: q.imag), min(head, key=lambda q: q.imag), max(map(abs, head))
    if min(left.real, left.imag, right.real, -right.imag) <= max(K.BARB_SPREAD * barb, K.NOISE_PIXELS):
        return None
    if ink.length - abs(ink.along[tip] - ink.along[tail]) <= (1 - K.BARB_SPREAD) * (abs(left) + abs(right)):
        return None
    return Shaft(tail, tip, abs(back) / barb) if abs(back) > K.SHORTEST_SHAFT * barb else None


def find_shaft(ink: Ink) -> Shaft | None:
    first, end = max(pairwise([0, *ink.ends]), key=lambda s: size_of([ink.points[s[0]], ink.points[s[1] - 1]]))
    return shaft_from(ink, first, end - 1) or shaft_from(ink, end - 1, first)


def usual_arrow(ink: Ink, shaft: Shaft) -> Ink:
    tip, times = ink.points[shaft.tip], K.USUAL_SHAFT / shaft.barbs
    points = [tip + (p - tip) * times if i in shaft.span else p for i, p in enumerate(ink.points)]
    return Ink([points[first:end] for first, end in pairwise([0, *ink.ends])])
