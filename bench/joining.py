"""Generated joined-up writing, in a school hand whose pen never lifts inside a word."""

import numpy as np

# Each letter is points as two digits, x and y, with y down: loops reach up to 0, an x runs from 3 to 6, and tails reach
# down to 9. The pen turns a corner at a comma. What follows a semicolon is a dot or a bar, drawn after the word.
LETTERS = {
    "a": "43 23 15 26 44 43, 45 56", "b": "33 41 30 21 25 36 45 43, 54", "c": "23 43, 23 15 26 46",
    "d": "43 23 15 26 44 40, 45 56", "e": "15 34 23 14 26 46", "f": "33 41 30 21 29 38 26, 46",
    "g": "43 23 15 26 44 43, 48 39 28 56", "h": "33 41 30 21 26, 34 43 54 55 66", "i": "23, 25 36; 21",
    "j": "23, 28 19 08 36; 21", "k": "33 41 30 21 26, 33 53 44 25, 45 56", "l": "33 41 30 21 25 36",
    "m": "14 23 34 36, 44 53 64 66, 74 83 94 96", "n": "14 23 34 36, 44 53 64 66", "o": "33 14 26 45 33, 54",
    "p": "23, 29, 24 43 55 36 26, 56", "r": "23, 43, 45 56", "s": "33, 45 36 16, 56", "t": "21, 25 36; 13 43",
    "u": "23, 25 36 45 43, 45 56", "v": "13 24 36 44 53, 64", "w": "23, 25 36 45 43, 45 56 65 63, 74",
    "y": "23, 25 36 45 43, 48 39 28 56",
}  # fmt: skip
SPACE, LINE = 5, 13  # steps of the grid
SAMPLES, ROUNDING = 6, 9  # points from one of a letter's to the next, and passes that round the path between corners


def _points(text: str, left: float, top: float) -> np.ndarray:
    return np.array([[left + int(x), top + int(y)] for x, y in text.split()], float)


def _rounded(corners: np.ndarray) -> np.ndarray:
    at = np.arange((len(corners) - 1) * SAMPLES + 1) / SAMPLES
    points = np.column_stack([np.interp(at, range(len(corners)), axis) for axis in corners.T])
    for _ in range(ROUNDING):
        points[1:-1] = (points[:-2] + points[1:-1] + points[2:]) / 3
    return points


def joined(text: str, step: float = 9, slant: float = 0.2) -> list[np.ndarray]:
    """Return the strokes of some lines of small letters. An x is three steps high."""
    strokes = []
    for row, line in enumerate(text.split("\n")):
        left, top = 0.0, row * LINE
        for word in line.split():
            runs, marks = [_points("06", left, top)], []
            for letter in word:
                body, *late = LETTERS[letter].split(";")
                for i, part in enumerate(body.split(",")):
                    runs += [runs[-1][-1:]] * (i > 0)
                    runs[-1] = np.vstack([runs[-1], _points(part, left, top)])
                marks += [_rounded(_points(mark, left, top)) for mark in late]
                left = runs[-1][-1, 0]
            strokes += [np.vstack([_rounded(run) for run in runs]), *marks]
            left += SPACE
    return [(stroke + np.outer(6 - stroke[:, 1] % LINE, [slant, 0])) * step for stroke in strokes]
