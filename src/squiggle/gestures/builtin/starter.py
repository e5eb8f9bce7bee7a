"""The starter set: shapes, letters, signs, flicks and a tap."""

import math

from ..._types import Template
from .curves import Path, arc, curve, flipped, lines, spline

SHAPES = ("circle", "circle_clockwise", "rectangle", "triangle", "star", "heart", "infinity", "spiral", "arrow")
LOOP = {"any_start": True, "reverse": True}
SYMMETRIES = {
    "circle": {"any_start": True, "stretch": True},
    "circle_clockwise": {"any_start": True, "stretch": True},
    "rectangle": {**LOOP, "stretch": True},
    "triangle": {**LOOP, "stretch": True, "rotate": True},
    "star": LOOP,
    "heart": LOOP,
    "infinity": LOOP,
    "arrow": {"stretch": True},
    "P": {"rotate": True, "mirror": True},
}


def _templates(paths: dict[str, Path]) -> list[Template]:
    return [Template(name, path, **SYMMETRIES.get(name, {})) for name, path in paths.items()]


def _brace(upper_half: Path) -> Path:
    return upper_half + [(x, 100 - y) for x, y in reversed(upper_half[:-1])]


def _dollar1_shapes() -> list[Template]:
    """The 16 classes of the $1 data set, under its labels and with its starts and directions."""
    bracket = lines(80, 0, 15, 0, 15, 100, 80, 100)
    brace = _brace(spline(66, 0, 52, 3, 46, 14, 50, 30, 49, 44, 35, 50))
    pigtail = arc(0, 35, 68, -90, 0, 65) + arc(51, 30, 17, 0, 180, 30) + arc(100, 35, 66, 180, 270, 65)
    shapes = {
        "arrow": lines(0, 80, 100, 22, 58, 22, 100, 22, 84, 58),
        "caret": lines(5, 100, 50, 0, 95, 100),
        "check": lines(0, 58, 28, 100, 100, 0),
        "circle": arc(50, 50, 50, 90, 450),
        "delete_mark": lines(10, 0, 90, 100, 10, 100, 90, 0),
        "left_curly_brace": brace,
        "left_sq_bracket": bracket,
        "pigtail": pigtail,
        "question_mark": arc(50, 26, 30, 190, -60, 26) + lines(50, 58, 48, 100),
        "rectangle": lines(0, 15, 0, 85, 100, 85, 100, 15, 0, 15),
        "right_curly_brace": flipped(brace),
        "right_sq_bracket": flipped(bracket),
        "star": lines(19, 95, 50, 0, 81, 95, 0, 36, 100, 36, 19, 95),
        "triangle": lines(50, 10, 0, 90, 100, 90, 50, 10),
        "v": lines(5, 0, 50, 100, 95, 0),
        "x": lines(10, 0, 90, 100, 90, 0, 10, 100),
    }
    return _templates(shapes)


def _other_shapes() -> list[Template]:
    shapes = {
        "circle_clockwise": arc(50, 50, 50, 90, -270),
        "centre_circle": lines(50, 50) + arc(50, 50, 50, 90, 450),
        "infinity": curve(lambda t: (50 + 50 * math.sin(t), 50 - 24 * math.sin(2 * t)), 0, 360),
        "spiral": curve(lambda t: (50 + (6 + 3.5 * t) * math.cos(t), 50 - (6 + 3.5 * t) * math.sin(t)), 0, 720),
        "heart": lines(50, 100) + arc(25, 27, 25, 220, 0, 27) + arc(75, 27, 25, 180, -40, 27) + lines(50, 100),
        "S": arc(50, 25, 32, 30, 270, 25) + arc(50, 75, 32, 90, -150, 25),
        "Z": lines(5, 0, 95, 0, 5, 100, 95, 100),
        "N": lines(10, 100, 10, 0, 90, 100, 90, 0),
        "M": lines(0, 100, 20, 0, 50, 70, 80, 0, 100, 100),
        "W": lines(0, 0, 25, 100, 50, 30, 75, 100, 100, 0),
        "less_than": lines(100, 5, 0, 50, 100, 95),
        "greater_than": lines(0, 5, 100, 50, 0, 95),
        "P": lines(25, 100, 25, 0) + arc(45, 26, 32, 90, -90, 26) + lines(25, 52),
    }
    return _templates(shapes)


def _lines_and_taps() -> list[Template]:
    flicks = {
        "right": (1, 0),
        "up_right": (1, -1),
        "up": (0, -1),
        "up_left": (-1, -1),
        "left": (-1, 0),
        "down_left": (-1, 1),
        "down": (0, 1),
        "down_right": (1, 1),
    }
    return [
        *(
            Template(f"flick_{name}", lines(50 - 50 * x, 50 - 50 * y, 50 + 50 * x, 50 + 50 * y))
            for name, (x, y) in flicks.items()
        ),
        Template("double_line", lines(0, 50, 100, 50, 0, 50), rotate=True),
        Template("triple_line", lines(0, 50, 100, 50, 0, 50, 100, 50), rotate=True),
        Template("tap", lines(50, 50)),
    ]


def _several_strokes() -> list[Template]:
    """The triangle method joins strokes, so these are ordered or tilted not to join into Z, x or a flick."""
    glyphs = {
        "plus": [lines(48, 10, 46, 90), lines(-2, 48, 108, 52)],
        "equals": [lines(0, 70, 100, 70), lines(0, 30, 100, 30)],
        "X": [lines(95, 0, 5, 100), lines(5, 0, 95, 100)],
        "asterisk": [lines(7, 20, 93, 80), lines(93, 20, 7, 80), lines(50, 0, 50, 100)],
        "arrow": [lines(0, 50, 100, 50), lines(70, 28, 100, 50, 70, 72)],
        "exclamation_mark": [lines(50, 100), lines(50, 0, 50, 72)],
    }
    return [Template(name, strokes, **SYMMETRIES.get(name, {})) for name, strokes in glyphs.items()]


def _second_ways() -> list[Template]:
    """A quick hand curls its lines, leans, and draws arrows longer."""
    curly = _brace(spline(68, 0, 48, 4, 40, 16, 48, 28, 58, 38, 50, 47, 32, 50))
    shapes = {
        "arrow": lines(0, 60, 100, 50, 76, 36, 100, 50, 78, 68),
        "check": spline(0, 58, 22, 66, 34, 100) + spline(34, 100, 56, 42, 100, 0),
        "left_curly_brace": curly,
        "pigtail": spline(0, 88, 36, 76, 72, 36, 74, 4, 50, 14, 34, 58, 50, 92, 100, 74),
        "right_curly_brace": flipped(curly),
    }
    return _templates(shapes)


def _other_orders() -> list[Template]:
    """Strokes in another order than a template's score less, so each common order has its own.

    This X joins into exactly the x, which comes first, so that the triangle method still gives every x its name.
    """
    glyphs = {
        "plus": [lines(-8, 48, 108, 44), lines(66, 6, 56, 100)],
        "equals": [lines(0, 30, 100, 26), lines(10, 70, 96, 76)],
        "X": [lines(10, 0, 90, 100), lines(90, 0, 10, 100)],
    }
    return [Template(name, strokes) for name, strokes in glyphs.items()]


def starter_set() -> list[Template]:
    parts = (_dollar1_shapes, _other_shapes, _lines_and_taps, _several_strokes, _second_ways, _other_orders)
    return [template for part in parts for template in part()]
