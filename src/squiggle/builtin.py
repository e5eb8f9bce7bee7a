"""The built-in templates, generated from lines and arcs in a box of about 100 pixels, with y pointing down."""

import math
from collections.abc import Callable

from ._types import Template

Path = list[tuple[float, float]]

DEGREES_A_POINT = 10  # fine enough that a shadow looks round


def _lines(*coordinates: float) -> Path:
    return list(zip(coordinates[::2], coordinates[1::2], strict=True))


def _curve(at: Callable[[float], tuple[float, float]], start: float, end: float) -> Path:
    steps = math.ceil(abs(end - start) / DEGREES_A_POINT)
    points = (at(math.radians(start + (end - start) * step / steps)) for step in range(steps + 1))
    return [(round(x, 2), round(y, 2)) for x, y in points]


def _arc(x: float, y: float, radius: float, start: float, end: float, height: float | None = None) -> Path:
    """Degrees run anticlockwise on the screen, from three o'clock. With `height` it is an ellipse."""
    return _curve(lambda angle: (x + radius * math.cos(angle), y - (height or radius) * math.sin(angle)), start, end)


def _flipped(path: Path) -> Path:
    return [(100 - x, y) for x, y in path]


def _dollar1_shapes() -> list[Template]:
    """The 16 classes of the $1 data set, under its labels and with its starts and directions."""
    bracket = _lines(80, 0, 15, 0, 15, 100, 80, 100)
    brace = _arc(65, 17, 22, 70, 230, 17) + _arc(38, 41, 18, 40, -90, 9) + _lines(28, 50)
    brace += [(x, 100 - y) for x, y in reversed(brace)]
    pigtail = _arc(0, 35, 68, -90, 0, 65) + _arc(51, 30, 17, 0, 180, 30) + _arc(100, 35, 66, 180, 270, 65)
    shapes = {
        "arrow": _lines(0, 80, 100, 22, 58, 22, 100, 22, 84, 58),
        "caret": _lines(5, 100, 50, 0, 95, 100),
        "check": _lines(0, 58, 28, 100, 100, 0),
        "circle": _arc(50, 50, 50, 90, 450),
        "delete_mark": _lines(10, 0, 90, 100, 10, 100, 90, 0),
        "left_curly_brace": brace,
        "left_sq_bracket": bracket,
        "pigtail": pigtail,
        "question_mark": _arc(50, 26, 30, 190, -60, 26) + _lines(50, 58, 48, 100),
        "rectangle": _lines(0, 15, 0, 85, 100, 85, 100, 15, 0, 15),
        "right_curly_brace": _flipped(brace),
        "right_sq_bracket": _flipped(bracket),
        "star": _lines(19, 95, 50, 0, 81, 95, 0, 36, 100, 36, 19, 95),
        "triangle": _lines(50, 10, 0, 90, 100, 90, 50, 10),
        "v": _lines(5, 0, 50, 100, 95, 0),
        "x": _lines(10, 0, 90, 100, 90, 0, 10, 100),
    }
    return [Template(name, path) for name, path in shapes.items()]


def _other_shapes() -> list[Template]:
    shapes = {
        "circle_clockwise": _arc(50, 50, 50, 90, -270),
        "centre_circle": _lines(50, 50) + _arc(50, 50, 50, 90, 450),
        "infinity": _curve(lambda t: (50 + 50 * math.sin(t), 50 - 24 * math.sin(2 * t)), 0, 360),
        "spiral": _curve(lambda t: (50 + (6 + 3.5 * t) * math.cos(t), 50 - (6 + 3.5 * t) * math.sin(t)), 0, 720),
        "heart": _lines(50, 100) + _arc(25, 27, 25, 220, 0, 27) + _arc(75, 27, 25, 180, -40, 27) + _lines(50, 100),
        "S": _arc(50, 25, 32, 30, 270, 25) + _arc(50, 75, 32, 90, -150, 25),
        "Z": _lines(5, 0, 95, 0, 5, 100, 95, 100),
        "N": _lines(10, 100, 10, 0, 90, 100, 90, 0),
        "M": _lines(0, 100, 20, 0, 50, 70, 80, 0, 100, 100),
        "W": _lines(0, 0, 25, 100, 50, 30, 75, 100, 100, 0),
        "less_than": _lines(100, 5, 0, 50, 100, 95),
        "greater_than": _lines(0, 5, 100, 50, 0, 95),
    }
    stem_and_bowl = _lines(25, 100, 25, 0) + _arc(45, 26, 32, 90, -90, 26) + _lines(25, 52)
    return [
        *(Template(name, path) for name, path in shapes.items()),
        Template("P", stem_and_bowl, rotate=True, mirror=True),
    ]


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
            Template(f"flick_{name}", _lines(50 - 50 * x, 50 - 50 * y, 50 + 50 * x, 50 + 50 * y))
            for name, (x, y) in flicks.items()
        ),
        Template("double_line", _lines(0, 50, 100, 50, 0, 50), rotate=True),
        Template("triple_line", _lines(0, 50, 100, 50, 0, 50, 100, 50), rotate=True),
        Template("tap", _lines(50, 50)),
    ]


def _several_strokes() -> list[Template]:
    """The triangle method joins strokes, so these are ordered not to join into Z, x or a flick."""
    glyphs = {
        "plus": [_lines(50, 100, 50, 0), _lines(0, 50, 100, 50)],
        "equals": [_lines(0, 70, 100, 70), _lines(0, 30, 100, 30)],
        "X": [_lines(95, 0, 5, 100), _lines(5, 0, 95, 100)],
        "asterisk": [_lines(7, 20, 93, 80), _lines(93, 20, 7, 80), _lines(50, 0, 50, 100)],
        "arrow": [_lines(0, 50, 100, 50), _lines(70, 28, 100, 50, 70, 72)],
        "exclamation_mark": [_lines(50, 100), _lines(50, 0, 50, 72)],
    }
    return [Template(name, strokes) for name, strokes in glyphs.items()]


def builtin_templates() -> list[Template]:
    """A starter set of shapes, letters, signs, flicks and a tap. They work in a recognizer of any `pixel`."""
    return [*_dollar1_shapes(), *_other_shapes(), *_lines_and_taps(), *_several_strokes()]
