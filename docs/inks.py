"""Generated pages for the docs' pictures."""

import numpy as np

from bench.diagrams import Hand
from bench.joining import joined
from bench.printing import printed

Strokes = list[np.ndarray]


def placed(strokes: Strokes, x: float, y: float) -> Strokes:
    return [stroke + np.array([x, y]) for stroke in strokes]


def drawn(*paths: list[tuple[int, int]]) -> Strokes:
    """Return a slightly unsteady stroke through each list of corners."""
    hand = Hand(np.random.default_rng(1))
    return [hand.traced(np.array(path, dtype=float)) for path in paths]


def flowchart() -> Strokes:
    """Return three labelled shapes, joined by two arrows."""
    strokes = drawn([(0, 0), (0, 90), (220, 90), (220, 0), (0, 0)]) + placed(printed("start", 36), 50, 27)
    strokes += drawn([(110, 94), (110, 196)], [(97, 177), (110, 196), (123, 177)])
    strokes += drawn([(110, 200), (0, 290), (110, 380), (220, 290), (110, 200)]) + placed(printed("test", 36), 62, 270)
    strokes += drawn([(224, 290), (376, 290)], [(357, 277), (376, 290), (357, 303)])
    strokes += placed(printed("yes", 32), 262, 228)
    strokes += placed(printed("done", 36), 425, 272)
    return strokes + drawn([(380, 245), (380, 335), (580, 335), (580, 245), (380, 245)])


def notes() -> Strokes:
    """Return a page with a heading, a joined-up paragraph, a list and a diagram."""
    strokes = printed("Monday notes", 80) + placed(joined("the ferry leaves\nbefore nine", 6), 0, 165)
    for y, text in {370: "buy milk", 470: "call home"}.items():
        strokes += drawn([(0, y + 26), (22, y + 26)]) + placed(printed(text, 38), 62, y)
    return strokes + placed(flowchart(), 820, 80)
