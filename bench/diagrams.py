"""Generated pages of several styles, with the items that they should be tidied into."""

from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from squiggle import builtin_templates

from .data import resampled

Strokes = list[np.ndarray]
HEIGHT = 22  # of a capital, before the page is scaled


class Symbol(NamedTuple):
    kinds: frozenset[str]  # any of which is right; none for writing
    strokes: tuple[int, ...]
    ends: tuple[int, int] | None = None  # the symbols at a connector's tail and tip


class Diagram(NamedTuple):
    strokes: Strokes
    symbols: list[Symbol]
    writer: str = ""


def turn(start: float, sweep: float, count: int = 40) -> np.ndarray:
    angles = np.radians(np.linspace(start, start + sweep, count))
    return np.column_stack([np.cos(angles), np.sin(angles)])


def rounded(width: float, height: float, radius: float) -> np.ndarray:
    signs = [(1, 1), (-1, 1), (-1, -1), (1, -1)]
    inner = np.array([width / 2 - radius, height / 2 - radius])
    return np.vstack([inner * sign + radius * turn(90 * k, 90, 10) for k, sign in enumerate(signs)])


BOX = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2
NODES: dict[str, tuple[set[str], Callable[[float, float], np.ndarray]]] = {
    "box": ({"rectangle", "square"}, lambda w, h: BOX * (w, h)),
    "oval": ({"ellipse", "circle"}, lambda w, h: turn(0, 354, 60) * (0.6 * w, 0.6 * h)),
    "circle": ({"ellipse", "circle"}, lambda w, _: turn(0, 354, 60) * 0.42 * w),
    "pill": ({"rounded_rectangle"}, lambda w, h: rounded(1.15 * w, 0.8 * h, 0.4 * h)),
    "card": ({"rounded_rectangle"}, lambda w, h: rounded(w, h, 0.28 * h)),
    "diamond": ({"diamond"}, lambda w, h: turn(0, 270, 4) * (0.7 * w, 0.8 * h)),
    "triangle": ({"triangle"}, lambda w, h: turn(-90, 240, 3) * (0.7 * w, h)),
    "hexagon": ({"polygon"}, lambda w, h: turn(0, 300, 6) * (0.6 * w, 0.65 * h)),
}


@cache
def letters() -> list[Strokes]:
    return [template.glyph for template in builtin_templates("lowercase", "uppercase", "digits")]


class Hand:
    """Draws symbols one after another, with its own wobble and rate of sampling."""

    def __init__(self, rng: Generator) -> None:
        self.rng, self.wobble, self.step = rng, rng.uniform(0.3, 1.2), rng.uniform(2, 7)
        self.strokes: Strokes = []
        self.symbols: list[Symbol] = []
        self.outlines: dict[int, np.ndarray] = {}

    def traced(self, path: np.ndarray) -> np.ndarray:
        length = np.hypot(*np.diff(path, axis=0).T).sum()
        points = resampled(path, max(10, int(length / self.step)))
        phase = np.linspace(0, length, len(points))[:, None] / self.rng.uniform(15, 60, 2) + self.rng.uniform(0, 7, 2)
        return points + self.wobble * (np.sin(phase) + self.rng.normal(0, 0.2, points.shape))

    def add(self, kinds: set[str], paths: Strokes, ends: tuple[int, int] | None = None) -> int:
        first = len(self.strokes)
        self.strokes += [self.traced(path) if len(path) > 1 else path for path in paths]
        self.symbols.append(Symbol(frozenset(kinds), tuple(range(first, len(self.strokes))), ends))
        return len(self.symbols) - 1

    def write(self, centre: np.ndarray, count: int, height: float = HEIGHT) -> int:
        paths, x = [], 0.0
        for choice in self.rng.integers(len(letters()), size=count):
            low, high = (corner(np.vstack(letters()[choice]), axis=0) for corner in (np.min, np.max))
            scale = height * self.rng.uniform(0.7, 1) / max(high - low)
            paths += [(stroke - (low[0], high[1])) * scale + (x, 0) for stroke in letters()[choice]]
            x += (high - low)[0] * scale + height / 4
        return self.add(set(), [path + centre - (x / 2, -height / 2) for path in paths])

    def node(self, name: str, centre: np.ndarray, width: float = 130, height: float = 75, text: bool = True) -> int:
        kinds, outline = NODES[name]
        corners = outline(width, height) + centre
        corners = np.roll(corners, self.rng.integers(len(corners)), axis=0)[:: self.rng.choice([1, -1])]
        path, text_first = np.vstack([corners, corners[:1]]), self.rng.random() < 0.5
        inner = np.arange(1, len(corners)) if len(corners) < 8 else np.array([len(corners) // 2])
        cuts = [0, *inner[self.rng.random(len(inner)) < 0.5], len(corners)]
        paths = [path[a : b + 1][:: self.rng.choice([1, -1])] for a, b in pairwise(cuts)]
        if text and text_first:
            self.write(centre, self.rng.integers(1, 4))
        number = self.add(kinds, [part + self.rng.normal(0, self.wobble, 2) for part in paths])
        if text and not text_first:
            self.write(centre, self.rng.integers(1, 4))
        self.outlines[number] = resampled(path, 400)
        return number

    def centre(self, node: int) -> np.ndarray:
        return (self.outlines[node].min(axis=0) + self.outlines[node].max(axis=0)) / 2

    def leaving(self, node: int, towards: np.ndarray) -> np.ndarray:
        """A place just outside the node, on the way from its centre."""
        way, offsets = towards - self.centre(node), self.outlines[node] - self.centre(node)
        way = way / np.hypot(*way)
        reach = offsets[np.argmax(offsets @ way / np.hypot(*offsets.T))] @ way
        return self.centre(node) + way * (reach + self.rng.uniform(-2, 8))

    def arrow(self, kind: str, shaft: np.ndarray, ends: tuple[int, int] | None) -> None:
        tip, way = shaft[-1], (shaft[-1] - shaft[-2]) / np.hypot(*(shaft[-1] - shaft[-2]))
        spread, barb = self.rng.uniform(22, 40), self.rng.uniform(13, 22)
        left, right = tip - barb * turn(np.degrees(np.arctan2(way[1], way[0])) - spread, 2 * spread, 2)
        neck = np.vstack([shaft[np.hypot(*(shaft - tip).T) > barb], (left + right) / 2])
        styles = [
            [shaft, [left, tip, right]],
            [shaft, [left, tip], [right, tip]],
            [[*shaft, left, tip, right]],
            [[*shaft, left], [tip, right]],
            [neck, [left, tip, right, left]],
        ]
        self.add({kind}, [np.array(path) for path in styles[self.rng.integers(len(styles))]], ends)

    def connect(self, tail: int, tip: int, course: str = "straight", head: bool = True) -> None:
        start, end = self.centre(tail), self.centre(tip)
        bend = {
            "straight": (start + end) / 2,
            "elbow": np.array([end[0], start[1]]),
            "curved": (start + end) / 2 + (end - start)[::-1] * (0.4, -0.4),
        }[course]
        shaft = np.array([self.leaving(tail, bend), bend, self.leaving(tip, bend)])
        if course == "straight":
            shaft = shaft[::2]
        elif course == "curved":
            t = np.linspace(0, 1, 30)[:, None]
            shaft = (1 - t) ** 2 * shaft[0] + 2 * t * (1 - t) * shaft[1] + t**2 * shaft[2]
        if head:
            self.arrow("arrow" if course == "straight" else "bent_arrow", shaft, (tail, tip))
        else:
            self.add({{"straight": "line", "elbow": "polyline", "curved": "curve"}[course]}, [shaft], (tail, tip))

    def any_node(self) -> str:
        return str(self.rng.choice(list(NODES)))


def state_machine(hand: Hand) -> None:
    places = 260 * turn(hand.rng.uniform(0, 360), 288, 5)
    states = [hand.node("circle", place) for place in places]
    hand.add({"ellipse", "circle"}, [turn(0, 365) * 41 + places[-1]])  # the final state has two rings
    for tail, tip in pairwise(states):
        hand.connect(tail, tip, str(hand.rng.choice(["straight", "curved"])))
    angle = np.degrees(np.arctan2(places[1, 1], places[1, 0]))
    hand.arrow("bent_arrow", places[1] * (1 + 88 / 260) + 42 * turn(angle - 138, 276), (states[1], states[1]))


def mind_map(hand: Hand) -> None:
    hub = hand.node("oval", np.zeros(2), 170, 100)
    for place in turn(hand.rng.uniform(0, 360), 288, 5) * (380, 290):
        hand.connect(hub, hand.node(hand.any_node(), place), head=False)


def curved_map(hand: Hand) -> None:
    """A mind map whose branches bow, or leave and arrive level as an S does."""
    hub = hand.node("oval", np.zeros(2), 170, 100)
    for place in np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) * hand.rng.uniform((360, 150), (480, 260), (4, 2)):
        leaf = hand.node(hand.any_node(), place)
        if hand.rng.random() < 0.5:
            hand.connect(hub, leaf, "curved", head=False)
        else:
            start, end = hand.leaving(hub, place * (1, 0.4)), hand.leaving(leaf, place * (0, 1))
            t = np.linspace(0, 1, 30)[:, None]
            hand.add({"curve"}, [start + (end - start) * np.c_[t, t * t * (3 - 2 * t)]], (hub, leaf))


def tree(hand: Hand) -> None:
    name, head = str(hand.rng.choice(["box", "card", "pill"])), hand.rng.random() < 0.5
    root = hand.node(name, np.zeros(2))
    for x in (-260, 260):
        child = hand.node(name, np.array([x, 170]))
        hand.connect(root, child, "elbow", head)
        for side in (-100, 100):
            hand.connect(child, hand.node(name, np.array([x + side, 380])), head=head)


def nested_boxes(hand: Hand) -> None:
    for x in (0, 700):
        frame_first = hand.rng.random() < 0.5
        if frame_first:
            hand.node("box", np.array([x, 0]), 560, 300, text=False)
        hand.connect(*(hand.node(hand.any_node(), np.array([x + side, 0])) for side in (-150, 150)))
        if not frame_first:
            hand.node("box", np.array([x, 0]), 560, 300, text=False)


def shapes_alone(hand: Hand) -> None:
    for i in range(hand.rng.integers(1, 7)):
        hand.node(hand.any_node(), np.array([i % 3 * 210, i // 3 * 200]), text=False)
    hand.arrow("arrow", np.array([(0, -140), (hand.rng.uniform(90, 400), hand.rng.uniform(-200, -140))]), None)


COURSES = {
    "line": np.array([(-60, 35), (60, -35)]),
    "polyline": np.array([(-60, -45), (-60, 45), (60, 45)]),
    "arc": 65 * turn(190, 160) + (0, 30),
}


def samples(hand: Hand) -> None:
    """Open shapes and loops side by side, as a new user tries them."""
    for i, name in enumerate(hand.rng.choice([*COURSES, *COURSES, *NODES], 6, replace=False)):
        centre = np.array([i % 3 * 230, i // 3 * 210])
        if name in COURSES:
            hand.add({name}, [COURSES[name] + centre])
        else:
            hand.node(name, centre, text=False)


def bare_network(hand: Hand) -> None:
    nodes = [hand.node(hand.any_node(), np.array([i * 290, i % 2 * 170]), text=False) for i in range(4)]
    head = hand.rng.random() < 0.7
    for tail, tip in pairwise(nodes):
        hand.connect(tail, tip, head=head)


def notes(hand: Hand) -> None:
    """Lines of writing under a larger title, with an underline, and a box round the last."""
    hand.write(np.zeros(2), 6, 2 * HEIGHT)
    hand.add({"line"}, [np.array([(-150, 40), (150, 40)])])
    for row in range(3):
        hand.write(np.array([0, 90 + 45 * row]), 14)
    hand.write(np.array([0, 270]), 7)
    hand.node("box", np.array([0, 270]), 220, 60, text=False)


STYLES: dict[str, Callable[[Hand], None]] = {
    draw.__name__.replace("_", " "): draw
    for draw in (state_machine, mind_map, curved_map, tree, nested_boxes, shapes_alone, samples, bare_network, notes)
}


def drawn_last(diagram: Diagram, late: list[int]) -> Diagram:
    """Move these strokes to the end of the page."""
    order = [*(i for i in range(len(diagram.strokes)) if i not in late), *late]
    places = np.argsort(order).tolist()
    symbols = [symbol._replace(strokes=tuple(sorted(places[i] for i in symbol.strokes))) for symbol in diagram.symbols]
    return Diagram([diagram.strokes[i] for i in order], symbols)


def with_a_late_side(diagram: Diagram, rng: Generator) -> Diagram:
    """One stroke of a shape of several is drawn last of all."""
    split = [symbol for symbol in diagram.symbols if symbol.kinds and len(symbol.strokes) > 1]
    return drawn_last(diagram, [split[rng.integers(len(split))].strokes[-1]]) if split else diagram


def with_late_sides(diagram: Diagram) -> Diagram:
    """The last stroke of each shape of several, other than a connector, is drawn at the end of the page."""
    split = [symbol for symbol in diagram.symbols if symbol.kinds and not symbol.ends and len(symbol.strokes) > 1]
    return drawn_last(diagram, [symbol.strokes[-1] for symbol in split])


def diagram(style: str, seed: int) -> Diagram:
    """At any scale from 0.7 to 4, and half of them with a stroke added late."""
    hand = Hand(rng := np.random.default_rng(seed))
    STYLES[style](hand)
    scale = 0.7 * (4 / 0.7) ** rng.random()
    drawn = Diagram([stroke * scale for stroke in hand.strokes], hand.symbols)
    return with_a_late_side(drawn, rng) if rng.random() < 0.5 else drawn
