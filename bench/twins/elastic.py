"""The elastic method in plain Python, for templates without symmetries: the short way to learn it.

Points are complex numbers. `K` holds the constants of the kernels, where each has a note.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from heapq import nsmallest
from math import hypot, inf, isqrt

from ..constants import K
from .cleaning import clean
from .cloud import Cloud, cloud_distance, sketch_cost
from .ink import Ink, Stroke, size_of
from .path import Path, fit_cost, path_distance, take_trace
from .picture import Picture, glance_distance, picture_distance, thumbnail_cost


class Glyph:
    """Cleaned ink, and the views of it, each made when it is first needed."""

    def __init__(self, ink: Ink, name: str = "") -> None:
        self.ink, self.name, self.strokes, self.path = ink, name, len(ink.ends), Path(take_trace(ink))
        self.sizes = ink.drawn_length() / size_of(ink.points)
        self.intricate = self.strokes > 1 and self.sizes > K.INTRICATE
        share = K.LEAST_PICTURE_SHARE + K.PICTURE_SHARE_BY_INK * max(self.sizes - 1, 0)
        self.say = min(share + K.JOINT_PICTURE_SHARE * (self.strokes > 1), K.MOST_PICTURE_SHARE)

    @cached_property
    def cloud(self) -> Cloud:
        return Cloud(self.ink)

    @cached_property
    def picture(self) -> Picture:
        return Picture(self.ink)


def cheapest(templates: Iterable[Glyph], cost: Callable[[Glyph], float], count: int) -> dict[Glyph, float]:
    return dict(nsmallest(count, ((h, cost(h)) for h in templates), lambda pair: pair[1]))


def near_the_first(costs: dict[Glyph, float], factor: float, reach: float = 0) -> list[Glyph]:
    limit = max(min(costs.values()), 0) * factor + reach
    return [h for h, cost in costs.items() if cost <= limit]


def mixed_distance(g: Cloud, strokes: int, h: Glyph, path: float) -> float:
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


def blend(first: float, second: float, share: float) -> float:
    return first ** (1 - share) * second**share


class Search:
    """For one input: a first look at paths and clouds, and where that leaves doubt a second look at pictures."""

    def __init__(self, g: Glyph, templates: list[Glyph], any_joint: bool, any_overdrawn: bool) -> None:
        self.g, self.templates, self.any_joint, self.any_overdrawn = g, templates, any_joint, any_overdrawn
        self.margin = 1 + K.DOUBT_MARGIN * g.say  # a rival within this many times the best distance has a chance
        self.paths: dict[Glyph, float] = {}
        self.found: dict[Glyph, float] = {}
        self.best, self.least = inf, 0.0

    def enter(self, h: Glyph, distance: float) -> None:
        distance = max(distance, self.least)
        self.found[h], self.best = min(distance, self.found.get(h, inf)), min(distance, self.best)

    def compare_path(self, path: Path, h: Glyph) -> None:
        distance = path_distance(path, h.path)
        if path is self.g.path:
            self.paths[h] = distance
        else:
            distance = K.BACKWARDS_FLOOR * K.HALF_SCORE + K.BACKWARDS_WEIGHT * distance
        if self.g.strokes == h.strokes == 1:
            self.enter(h, distance)

    def compare_cloud(self, h: Glyph) -> None:
        self.enter(h, mixed_distance(self.g.cloud, self.g.strokes, h, self.paths.get(h, inf)))

    def search_paths(self, path: Path) -> None:
        """The favourite goes first, since its distance rules out most of the others."""
        costs = cheapest(self.templates, lambda h: fit_cost(path.coarse, h.path), K.SHORTLIST)
        favourite, *others = costs
        for group in ([favourite], others):
            rival = self.best * self.margin
            if path is not self.g.path:
                rival = max(rival - K.BACKWARDS_FLOOR * K.HALF_SCORE, 0) / K.BACKWARDS_WEIGHT
            for h in group:
                if costs[h] < rival * (K.BOUND + rival):
                    self.compare_path(path, h)

    def cloud_may_beat(self, rival: float) -> bool:
        gate = K.JOINED_FLOOR * K.JOINED_GATE if self.any_joint else K.LONE_FLOOR * K.LONE_GATE
        return rival > K.HALF_SCORE * gate or self.g.strokes > 1

    def look(self) -> None:
        g = self.g
        self.search_paths(g.path)
        if self.cloud_may_beat(self.best):
            costs = cheapest(self.templates, lambda h: sketch_cost(g.cloud, h.cloud, h.strokes), K.CLOUD_SHORTLIST)
            for h in near_the_first(costs, K.SKETCH_REACH_FACTOR, K.SKETCH_REACH):
                self.compare_cloud(h)
        if g.strokes == 1 and self.best > K.BACKWARDS_FLOOR * K.HALF_SCORE:
            self.search_paths(Path(g.path.trace[::-1]))
        elif g.strokes == 1 and self.best > K.MIDDLING * K.HALF_SCORE:
            self.check_backwards(Path(g.path.trace[::-1]))

    def check_backwards(self, path: Path) -> None:
        """A middling winner is dropped if another template fits far better from the stroke's end."""
        ((h, cost),) = cheapest(self.templates, lambda h: fit_cost(path.coarse, h.path), 1).items()
        if cost >= min(fit_cost(self.g.path.coarse, other.path) for other in self.templates):
            return
        distance, winner = path_distance(path, h.path), min(self.found, key=self.found.__getitem__)
        if h.strokes == 1 and h.name != winner.name and distance * K.BACKWARDS_MARGIN < self.best:
            self.best = self.least = K.BACKWARDS_FLOOR * K.HALF_SCORE + K.BACKWARDS_WEIGHT * distance
            self.found = {h: self.best}

    def finalists(self) -> list[Glyph]:
        return [h for h, distance in self.found.items() if distance <= self.best * self.margin]

    def is_in_doubt(self) -> bool:
        if len({h.name for h in self.finalists()}) != 1 or self.g.intricate:
            return True
        overdrawn = self.best > K.HALF_SCORE and self.g.picture.overdrawn > 0
        return overdrawn or (self.best > K.HALF_SCORE and self.any_overdrawn)

    def lookalikes(self) -> list[Glyph]:
        """The templates whose pictures are nearest, which the first look may have missed."""
        picture, count = self.g.picture, min(1 + isqrt(len(self.templates)) // 3, K.THUMB_SHORTLIST)
        near = cheapest(self.templates, lambda h: thumbnail_cost(picture, h.picture), count)
        near = near_the_first({h: glance_distance(picture, h.picture) for h in near}, K.GLANCE_REACH)
        return list(cheapest(near, lambda h: picture_distance(picture, h.picture), K.FINALISTS))

    def weigh(self, h: Glyph) -> tuple[float, float, str]:
        """The product that decides who wins, and the distance that it has if it does."""
        g, first = self.g, max(self.found[h], 1e-9)
        second = K.PICTURE_SCALE * (picture_distance(g.picture, h.picture) + K.PICTURE_FLOOR)
        both, either = sorted((g.picture.overdrawn, h.picture.overdrawn))
        say = either if g.strokes > 1 else both
        say += g.say * (1 - say) * g.intricate
        return blend(first, second, g.say + (1 - g.say) * either), blend(first, second, say), h.name

    def run(self) -> tuple[float, str]:
        if self.g.strokes == 1 or len(self.templates) <= K.CROWD:
            self.look()
        if not self.is_in_doubt():
            return self.best, min(self.found, key=self.found.__getitem__).name
        lookalikes = self.lookalikes() if self.g.strokes > 1 or self.best > K.HALF_SCORE else []
        for h in lookalikes:
            self.compare_path(self.g.path, h)
            if self.cloud_may_beat(self.found.get(h, inf)):
                self.compare_cloud(h)
        count = K.FINALISTS * (2 if lookalikes else 1)
        return min(map(self.weigh, cheapest(dict.fromkeys(self.finalists() + lookalikes), self.found.get, count)))[1:]


class ElasticTwin:
    def __init__(self) -> None:
        self.templates: list[Glyph] = []
        self.any_joint = self.any_overdrawn = False

    def add(self, name: str, strokes: Sequence[Stroke]) -> None:
        h = Glyph(Ink(clean(strokes)), name)
        self.templates.append(h)
        self.any_joint |= h.strokes > 1
        self.any_overdrawn |= h.picture.overdrawn > 0

    def search(self, ink: Ink) -> tuple[float, str]:
        return Search(Glyph(ink), self.templates, self.any_joint, self.any_overdrawn).run()

    def recognize(self, strokes: Sequence[Stroke]) -> tuple[str, float]:
        """The best template's name and distance."""
        cleaned = clean(strokes)
        distance, name = self.search(Ink(cleaned))
        rival = min(distance, K.HALF_SCORE) - K.DOUBT_FEE
        if (other := clean(strokes, other_reading=True)) != cleaned:
            other_distance, other_name = self.search(Ink(other))
            if other_distance < rival:
                return other_name, other_distance
        return name, distance
