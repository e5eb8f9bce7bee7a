"""Paths from lines, arcs and splines, in a box of about 100 pixels, with y pointing down."""

import math
from collections.abc import Callable
from itertools import pairwise

Path = list[tuple[float, float]]

DEGREES_A_POINT = 10  # fine enough that a shadow looks round
SPLINE_STEPS = 6  # between two of its points
LONGEST_STEP = 12  # about a spline's longest


def lines(*coordinates: float) -> Path:
    return list(zip(coordinates[::2], coordinates[1::2], strict=True))


def curve(at: Callable[[float], tuple[float, float]], start: float, end: float) -> Path:
    steps = math.ceil(abs(end - start) / DEGREES_A_POINT)
    points = (at(math.radians(start + (end - start) * step / steps)) for step in range(steps + 1))
    return [(round(x, 2), round(y, 2)) for x, y in points]


def arc(x: float, y: float, radius: float, start: float, end: float, height: float | None = None) -> Path:
    """Degrees run anticlockwise on the screen, from three o'clock. With `height` it is an ellipse."""
    return curve(lambda angle: (x + radius * math.cos(angle), y - (height or radius) * math.sin(angle)), start, end)


def spline(*coordinates: float) -> Path:
    """A smooth path through these points (Catmull-Rom). Add two of them for a corner."""
    knots = [complex(x, y) for x, y in lines(*coordinates)]
    padded = [2 * knots[0] - knots[1], *knots, 2 * knots[-1] - knots[-2]]
    points = [
        b + t * ((c - a) + t * ((2 * a - 5 * b + 4 * c - d) + t * (3 * (b - c) + d - a))) / 2
        for a, b, c, d in zip(padded, padded[1:], padded[2:], padded[3:], strict=False)
        for t in (step / SPLINE_STEPS for step in range(SPLINE_STEPS))
    ]
    return [(round(p.real, 2), round(p.imag, 2)) for p in (*points, knots[-1])]


def flipped(path: Path) -> Path:
    return [(100 - x, y) for x, y in path]


def slanted(path: Path, lean: float) -> Path:
    """Its top goes `lean` pixels further right than its bottom."""
    return [(round(x + lean * (0.5 - y / 100), 2), y) for x, y in path]


def evened(path: Path) -> Path:
    """With its long steps divided. Beside a curve's short steps, cleaning would drop a long one as a glitch."""
    points = path[:1]
    for (x, y), (next_x, next_y) in pairwise(path):
        steps = math.ceil(math.hypot(next_x - x, next_y - y) / LONGEST_STEP)
        points += [(x + (next_x - x) * n / steps, y + (next_y - y) * n / steps) for n in range(1, steps + 1)]
    return [(round(x, 2), round(y, 2)) for x, y in points]
