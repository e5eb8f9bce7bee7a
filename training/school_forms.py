"""Generated characters, in forms that schools teach and that few of UNIPEN's writers use, such as Europe's digits.

A form is its width over its height, and then points as two digits, x and y, with y down. The pen runs smoothly through
them, turns a corner at a comma, and is lifted at a semicolon.
"""

import numpy as np

Strokes = list[np.ndarray]

JITTER = 0.35  # of a step of the grid: enough to vary a form, and too little to change it
SAMPLES = 6  # from one point to the next

FORMS = {
    "0": ["0.6 50 12 06 39 77 93 60 21", "0.6 40 82 96 59 17 03 40"],
    "1": [
        "0.5 05 53 90, 89", "0.7 08 45 70, 99", "0.35 03 90, 79", "0.6 06 36 73 90, 89", "0.6 13 60, 59; 09 99",
        "0.6 04 50, 59, 19, 99", "0.5 04 42 60, 56 69 98", "0.6 06 44 60, 68 99", "0.45 07 45 70, 79",
    ],
    "2": [
        "0.8 22 11 40 71 64 28 09 07 37 69 98", "0.8 13 33 41 20 11 50 72 46 19 07 37 69 98", "0.7 11 50 72 09, 99",
        "0.7 12 40 71 55 19, 48 79 98",
    ],
    "3": ["0.6 10 80, 34, 74 97 59 08", "0.5 11 50 72 34, 75 87 49 08", "0.6 02 40 71 44 24 54 96 69 18"],
    "4": [
        "0.7 50 06, 96; 63 69", "0.7 40 14 16 46 95; 64 59", "0.6 50 15 26 74, 59", "0.7 69 60, 06, 96",
        "0.6 20 04 35 74, 81, 69", "0.6 60 23 05 45 83, 39", "0.7 40 06, 86, 63, 69", "0.7 10 06 37 73, 89",
        "0.5 60 23 06 37 75, 49", "0.6 40 05 17 56 74, 79",
    ],
    "5": [
        "0.6 20 14, 54 86 59 08; 20 90", "0.6 90 30, 24, 64 87 49 08", "0.6 90 41 23 65 77 39 08",
        "0.9 10 14, 44 56 39 08; 11 90", "0.5 30 23 65 77 39 08; 31 90",
    ],
    "6": ["0.6 70 32 06 39 87 65 17", "0.7 20 05 29 78 85 45 38"],
    "7": [
        "0.7 00 80, 39; 15 95", "0.7 02 00, 70, 59; 25 95", "0.7 01 30 70, 49, 25, 95", "0.7 10 31 70, 55 49; 16 94",
    ],
    "8": [
        "0.55 71 40 12 45 77 49 17 44 81", "0.55 21 50 82 45 17 49 87 44 11", "0.55 54 12 40 82 45 17 49 87 54",
        "0.6 60 21 33 66 59 18 25 90", "0.5 50 12 44 82 50; 44 07 49 97 44", "0.6 44 07 39 77 33 30 70 72 34",
    ],
    "9": [
        "0.6 81 40 02 24 63 81, 86 59 08", "0.55 70 21 13 44 81, 76 49 08", "0.6 64 24 02 40 82 86 49 18",
        "0.5 80 21 03 44 81, 59", "0.6 70 31 23 53 71, 66 49 18 27 77",
    ],
    "(": ["0.2 90 22 05 27 99", "0.12 70 13 06 99", "0.2 30 04 27 99", "0.25 90 32 06 29"],
    ")": ["0.2 00 72 95 77 09", "0.12 20 83 96 09", "0.2 60 94 77 09", "0.25 00 62 96 79"],
    "/": ["0.2 90 09", "0.35 90 09", "0.35 09 90"],
    "b": ["0.55 20 07 29 68 75, 96", "0.6 06 43 40 21 17 39 68 65, 95", "0.5 30 07 39 87 65 36"],
    "d": ["0.6 65 25 07 29 66, 70, 68 99", "0.6 55 16 19 58 74 50 20"],
    "e": ["1.0 06 54 71 40 14 39 97", "0.8 80 21 24 54, 16 29 98"],
    "f": ["0.35 05 62 60 32 29 68 35, 95", "0.45 90 51 45 38 09; 14 84"],
    "g": ["0.5 70 21 13 43 70, 67 39 08 45 94"],
    "h": ["0.6 06 43 40 21 19, 36 65 68 99"],
    "k": ["0.6 20 09, 35 65 66 27, 69 99", "0.6 10 19; 74 26, 89", "0.6 10 19, 26 74, 37, 89"],
    "l": ["0.4 08 54 71 50 33 48 98", "0.25 20 17 49 98"],
    "m": ["1.6 01 10 29, 31 50 59, 71 80 99"],
    "n": ["1.2 02 20 32 29, 52 70 88 99"],
    "p": ["0.55 20 19, 22 50 72 74 94", "0.55 03 20, 19; 21 60 82 54 24"],
    "q": ["0.5 70 21 13 43 70, 69; 37 97"],
    "r": ["1.0 09 30, 41 71, 67 79 98", "1.0 07 32 20 11 42 71, 68 99", "0.9 00 21 39, 42 60 90"],
    "s": ["1.0 08 50, 85 78 39 27", "1.2 07 33 50, 75 68 29 38 97", "0.8 30 74 87 49 07", "1.0 09 60, 86 59 28"],
    "t": ["0.5 30 27 49 97; 03 83", "0.5 30 27 49 87, 13, 93", "0.5 06 30, 38 59 98; 23 83"],
    "u": ["1.1 10 06 29 66 70, 78 99"],
    "v": ["1.1 01 20 27 49 75 70, 91"],
    "w": ["1.5 00 07 29 43, 58 79 94 80"],
    "x": ["1.2 01 20 44 28 08; 91 70 54 68 98", "1.2 01 30 44 29 08, 80, 54 69 98", "1.1 01 30 55 69 98; 80 19"],
    "y": ["0.55 10 13 34 70, 67 39 08 45 94"],
    "z": ["0.55 11 50 72 34, 75 78 39 27 95", "1.0 00 90, 09, 99; 24 84"],
    "G": ["0.8 71 40 03 17 57 85, 89", "0.8 80 31 05 39 87 85; 45 95"],
    "I": ["0.4 01 40 80, 76 49 08"],
    "J": ["0.6 10 80, 87 49 07"],
    "Z": ["0.8 00 90, 09, 99; 24 84"],
    "&": ["0.7 99 33 30 60 62 16 19 58 85"],
}  # fmt: skip
# Only the network for lines knows these, so they stand apart from FORMS.
SHARP_S = [
    "0.45 09 03 20 61 63 34, 85 87 58 37", "0.45 19 15 12 40 71 44, 85 77 47 36", "0.5 07 14 21 50 72 44, 95 87 47",
    "0.4 10 19, 12 50 82 44, 95 77 36", "0.5 19 13 30 60 62 44 65 87 68 47",
]  # fmt: skip


def _curve(points: np.ndarray) -> np.ndarray:
    """Return the Catmull-Rom spline through the points."""
    padded = np.vstack([2 * points[0] - points[1], points, 2 * points[-1] - points[-2]])
    a, b, c, d = (padded[i : len(padded) - 3 + i, None] for i in range(4))
    t = np.arange(SAMPLES)[:, None] / SAMPLES
    curve = b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2
    return np.vstack([curve.reshape(-1, 2), points[-1]])


def school_form(forms: list[str], height: float, rng: np.random.Generator) -> Strokes:
    """Return a new drawing of one of a character's forms."""
    aspect, form = forms[rng.integers(len(forms))].split(maxsplit=1)
    strokes = []
    for stroke in form.split(";"):
        pieces: Strokes = []
        for piece in stroke.split(","):
            points = np.array([[int(x), int(y)] for x, y in piece.split()])
            points = points + rng.normal(0, JITTER, points.shape)
            pieces.append(_curve(np.vstack([pieces[-1][-1], points]) if pieces else points))
        strokes.append(np.vstack(pieces) * [float(aspect), 1] * height / 9)
    return strokes


def scribbled_dot(rng: np.random.Generator) -> Strokes:
    """Return a dot that is a small ring or a dash, as people draw one to make it show."""
    size, steps = rng.uniform(0.04, 0.2), np.linspace(0, 1, 30)
    angles = rng.uniform(0, 7) + steps * rng.choice([-1, 1]) * rng.choice([1.5, 6, 9, 14])
    radii = size / 2 * (1 - rng.uniform(0, 0.7) * steps)
    return [np.column_stack([radii * np.cos(angles), radii * np.sin(angles) * rng.uniform(0.6, 1.2)])]
