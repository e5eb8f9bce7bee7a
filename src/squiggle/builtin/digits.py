"""The digits, each in the few ways that people write it."""

from .._types import Template
from .curves import Path, arc, lines, slanted, spline

LEAN = 12  # most hands slope a little to the right


def _ways() -> dict[str, list[list[Path]]]:
    hook = spline(24, 24, 34, 5, 54, 0, 70, 14, 66, 42, 44, 74, 20, 100)
    bowl = spline(28, 44, 52, 40, 72, 54, 74, 80, 52, 99, 22, 92)
    nine_loop = spline(72, 14, 56, 0, 32, 8, 24, 30, 40, 45, 62, 34, 73, 10)
    bar = lines(28, 58, 84, 54)
    return {
        "0": [[spline(56, 0, 28, 20, 18, 60, 34, 97, 66, 92, 84, 52, 72, 14, 52, 10, 46, 32)]],
        "1": [
            [lines(50, 0, 50, 100)],
            [lines(34, 26, 58, 0, 58, 100)],
            [spline(16, 68, 42, 42, 62, 0) + spline(62, 0, 60, 55, 64, 100)],
            [lines(30, 30, 54, 0, 54, 100), lines(28, 100, 80, 100)],
        ],
        "2": [
            [hook + spline(20, 100, 50, 97, 84, 98)],
            [spline(26, 6, 52, 0, 66, 18, 50, 58, 26, 92, 44, 100, 80, 94)],
            [spline(26, 18, 46, 0, 68, 14, 64, 58, 38, 96, 18, 90, 28, 70, 56, 80, 84, 100)],
            [spline(54, 32, 32, 34, 26, 14, 48, 0, 66, 16, 54, 58, 28, 96) + spline(28, 96, 54, 98, 80, 96)],
            [spline(46, 56, 48, 22, 66, 0, 70, 24, 48, 72, 22, 100, 16, 80, 40, 68, 64, 88, 88, 90)],
        ],
        "3": [
            [spline(26, 14, 48, 0, 70, 12, 64, 36, 42, 47) + spline(42, 47, 68, 54, 76, 78, 54, 99, 22, 92)],
            [lines(24, 2, 72, 0) + spline(72, 0, 40, 40) + spline(40, 40, 66, 52, 74, 78, 52, 99, 22, 94)],
        ],
        "4": [
            [lines(34, 0, 20, 60, 82, 58), lines(64, 4, 62, 100)],
            [lines(56, 0, 16, 66, 86, 66), lines(62, 0, 62, 100)],
            [lines(44, 0, 20, 68, 80, 68), lines(58, 42, 56, 100)],
            [lines(42, 0, 20, 64, 56, 62, 66, 40, 60, 100)],
            [spline(30, 0, 22, 44, 42, 54, 64, 36, 70, 6) + spline(70, 6, 66, 100)],
            [lines(62, 100, 62, 0, 16, 66, 86, 66)],
        ],
        "5": [
            [spline(76, 0, 32, 2) + spline(32, 2, 28, 44) + bowl],
            [spline(72, 0, 44, 6, 30, 26, 52, 46, 72, 68, 56, 96, 22, 96)],
            [spline(32, 0, 80, 0) + spline(80, 0, 32, 4) + spline(32, 4, 28, 44) + bowl],
            [spline(32, 2, 28, 44) + bowl, lines(32, 2, 84, 0)],
        ],
        "6": [
            [spline(66, 0, 40, 18, 24, 60, 34, 94, 60, 98, 76, 76, 60, 56, 26, 70)],
            [spline(62, 0, 38, 34, 30, 76, 46, 100, 68, 88, 62, 68, 44, 72, 40, 92)],
        ],
        "7": [
            [lines(18, 2, 82, 0, 44, 100)],
            [lines(22, 28, 24, 2, 78, 0, 58, 100)],
            [lines(18, 4, 72, 0, 48, 100), bar],
            [spline(22, 18, 34, 2, 58, 2, 64, 30, 52, 100), bar],
            [lines(22, 2, 20, 36), lines(22, 2, 76, 0, 66, 100)],
        ],
        "8": [
            [spline(70, 12, 50, 0, 28, 14, 42, 42, 68, 68, 66, 94, 38, 99, 28, 76, 52, 44, 72, 14)],
            [arc(50, 23, 22, 90, 450, 23), arc(50, 73, 27, 90, 450)],
        ],
        "9": [
            [nine_loop + spline(73, 10, 70, 55, 66, 100)],
            [nine_loop + spline(73, 10, 74, 55, 66, 90, 44, 100, 20, 90)],
            [spline(66, 42, 40, 46, 24, 26, 42, 2, 68, 8, 74, 44, 62, 84, 32, 100)],
            [nine_loop, spline(73, 8, 72, 55, 64, 92, 36, 100)],
        ],
    }


def digits() -> list[Template]:
    templates = [Template("0", slanted(arc(50, 50, 36, 90, 450, 50), LEAN), any_start=True, reverse=True)]
    for name, ways in _ways().items():
        for number, strokes in enumerate(ways):
            loop = (name, number) == ("8", 0)
            templates.append(Template(name, [slanted(path, LEAN) for path in strokes], any_start=loop, reverse=loop))
    return templates
