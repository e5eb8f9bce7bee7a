"""Punctuation and the signs of arithmetic, each in the few ways that people print it."""

from .._types import Template
from .curves import arc, flipped, lines, spline
from .ways import Ways, templates_of

LEAN = 4  # signs are drawn more upright than letters


def _punctuation() -> Ways:
    hook = spline(26, 20, 40, 2, 64, 2, 74, 22, 54, 44, 48, 72)
    bracket, deep_bracket = spline(62, 0, 44, 26, 40, 62, 60, 100), arc(72, 50, 38, 95, 265, 50)
    return {
        ".": [[lines(50, 50)]],
        ",": [[spline(62, 0, 64, 40, 52, 76, 30, 100)]],
        ":": [
            [lines(50, 0), lines(50, 100)],
            [arc(50, 10, 10, 90, 450), arc(50, 90, 10, 90, 450)],
            [lines(48, 0, 52, 14), lines(48, 86, 52, 100)],
        ],
        ";": [
            [lines(54, 0), spline(56, 58, 54, 82, 40, 100)],
            [lines(50, 0), spline(48, 42, 60, 62, 54, 86, 36, 100)],
            [arc(54, 7, 7, 90, 450), spline(56, 58, 54, 82, 40, 100)],
        ],
        "!": [
            [lines(50, 0, 50, 72), lines(50, 100)],
            [lines(50, 0, 50, 68), arc(50, 94, 6, 90, 450)],
        ],
        "?": [
            [hook, lines(48, 100)],
            [spline(30, 8, 54, 0, 70, 16, 48, 40, 40, 60, 58, 66), lines(48, 100)],
            [hook, arc(48, 94, 6, 90, 450)],
        ],
        "'": [[lines(50, 0, 50, 100)]],
        '"': [
            [lines(28, 0, 28, 100), lines(72, 0, 72, 100)],
            [lines(8, 14, 4, 86), lines(94, 14, 90, 86)],
            [spline(28, 0, 30, 50, 12, 100), spline(80, 0, 82, 50, 64, 100)],
        ],
        "-": [[lines(0, 50, 100, 50)]],
        "(": [[bracket], [deep_bracket]],
        ")": [[flipped(bracket)], [flipped(deep_bracket)]],
        "/": [[lines(78, 0, 22, 100)], [lines(22, 100, 78, 0)]],
    }


def _symbols() -> Ways:
    s = spline(74, 22, 52, 14, 28, 26, 36, 44, 66, 56, 72, 76, 50, 86, 24, 78)
    slash = lines(80, 0, 20, 100)
    at_bowl = spline(64, 36, 46, 30, 32, 50, 40, 68, 56, 60, 64, 36)
    cross = [lines(14, 14, 86, 86), lines(86, 14, 14, 86)]
    return {
        "+": [
            [lines(50, 0, 50, 100), lines(0, 50, 100, 50)],
            [lines(0, 54, 100, 46), lines(50, 0, 50, 100)],
            [lines(50, 0, 50, 100), lines(14, 52, 86, 48)],
            [lines(46, 14, 46, 86), lines(0, 52, 100, 48)],
        ],
        "=": [
            [lines(0, 28, 100, 28), lines(0, 72, 100, 72)],
            [lines(0, 38, 100, 36), lines(0, 64, 100, 62)],
            [lines(8, 16, 92, 14), lines(8, 86, 92, 84)],
            [lines(4, 30, 80, 26), lines(4, 72, 100, 68)],
        ],
        "@": [
            [at_bowl + spline(64, 36, 66, 64, 82, 66, 94, 40, 76, 6, 38, 2, 8, 34, 12, 78, 44, 100, 82, 92)],
            [spline(62, 40, 44, 36, 34, 58, 50, 68, 76, 56, 84, 24, 58, 0, 22, 18, 10, 62, 36, 98, 80, 92)],
            [at_bowl + spline(64, 36, 66, 62, 78, 68), arc(50, 50, 48, -30, 310, 50)],
            [spline(80, 92, 44, 100, 12, 78, 8, 34, 38, 2, 76, 6, 94, 40, 82, 66, 66, 64, 64, 36) + at_bowl],
        ],
        "#": [
            [lines(38, 0, 30, 100), lines(70, 0, 62, 100), lines(6, 34, 96, 32), lines(4, 68, 94, 66)],
            [lines(44, 0, 28, 100), lines(72, 0, 56, 100), lines(14, 42, 90, 38), lines(10, 66, 86, 62)],
        ],
        "$": [
            [s, lines(50, 0, 50, 100)],
            [s, lines(42, 0, 42, 100), lines(58, 0, 58, 100)],
        ],
        "%": [
            [arc(22, 20, 15, 90, 450, 18), slash, arc(78, 80, 15, 90, 450, 18)],
            [arc(28, 22, 8, 90, 450), slash, arc(70, 80, 8, 90, 450)],
            [arc(24, 18, 14, 0, 360, 16) + lines(76, 2, 26, 100), arc(74, 80, 14, 90, 450, 16)],
        ],
        "&": [
            [spline(86, 100, 56, 64, 32, 26, 44, 0, 60, 16, 42, 44, 18, 72, 32, 98, 60, 90, 84, 56)],
            [spline(84, 56, 60, 90, 32, 98, 18, 72, 42, 44, 60, 16, 44, 0, 32, 26, 56, 64, 86, 100)],
            [spline(72, 20, 48, 14, 32, 30, 54, 46) + spline(54, 46, 28, 60, 38, 84, 74, 78), lines(52, 0, 52, 100)],
            [lines(52, 0) + spline(52, 0, 54, 60, 46, 98, 22, 88, 34, 64, 86, 48)],
        ],
        "*": [
            [lines(10, 22, 90, 78), lines(90, 22, 10, 78), lines(50, 0, 50, 100)],
            [lines(22, 6, 78, 94), lines(78, 6, 22, 94), lines(0, 50, 100, 50)],
            [*cross, lines(50, 0, 50, 100), lines(0, 50, 100, 50)],
        ],
        "\N{MULTIPLICATION SIGN}": [cross, [lines(80, 4, 20, 96), lines(20, 4, 80, 96)]],
        "\N{DIVISION SIGN}": [
            [lines(0, 50, 100, 50), lines(50, 14), lines(50, 86)],
            [lines(0, 50, 100, 50), arc(50, 14, 7, 90, 450), arc(50, 86, 7, 90, 450)],
            [lines(0, 50, 100, 50), lines(46, 10, 54, 18), lines(46, 82, 54, 90)],
        ],
    }


def signs() -> list[Template]:
    return templates_of(_punctuation() | _symbols(), LEAN)
