"""A few generated characters that differ in one small feature, and an unsteady hand to write them."""

import numpy as np

from .data import resampled

SUN = [[30, 16, 30, 94], [30, 17, 78, 16, 78, 94]]
BIG = [[16, 42, 93, 38], [53, 12, 52, 44, 42, 72, 14, 96], [53, 44, 68, 74, 96, 96]]
TREE = [[16, 36, 93, 34], [54, 10, 54, 100], [52, 37, 36, 62, 12, 82], [56, 37, 74, 62, 98, 80]]
TYPED = {  # each stroke's x and y in turn
    "日": [*SUN, [30, 54, 78, 53], [30, 91, 78, 90]],
    "目": [*SUN, [30, 42, 78, 41], [30, 66, 78, 65], [30, 91, 78, 90]],
    "月": [[34, 14, 34, 60, 30, 82, 20, 98], [35, 16, 78, 14, 78, 98, 67, 92], [35, 40, 77, 38], [35, 63, 77, 61]],
    "大": BIG,
    "丈": [[16, 38, 93, 34], [58, 12, 57, 44, 46, 74, 14, 96], [30, 52, 58, 80, 96, 96]],
    "太": [*BIG, [46, 82, 56, 94]],
    "犬": [*BIG, [72, 16, 83, 27]],
    "木": TREE,
    "本": [*TREE, [38, 78, 70, 77]],
    "林": [
        *([8, 38, 48, 36], [29, 12, 29, 98], [28, 39, 20, 60, 6, 76], [32, 48, 45, 60]),
        *([52, 36, 98, 34], [73, 10, 73, 100], [72, 37, 62, 62, 46, 82], [75, 37, 86, 62, 102, 80]),
    ],
    "明": [
        *([12, 24, 12, 76], [12, 25, 40, 24, 40, 74], [12, 48, 40, 47], [12, 72, 40, 71]),
        *([58, 14, 58, 60, 54, 82, 42, 98], [59, 16, 92, 14, 92, 98, 82, 92], [59, 40, 91, 38], [59, 63, 91, 61]),
    ],
}
CHARACTERS = {name: [2.0 * np.reshape(stroke, (-1, 2)) for stroke in glyph] for name, glyph in TYPED.items()}


def written(glyph: list[np.ndarray], rng: np.random.Generator, slip: float = 4, points: int = 16) -> list[np.ndarray]:
    """Each stroke is off by about `slip` pixels in its place, its ends and its bow, and the whole is skewed."""
    along = np.linspace(-1, 1, points)[:, None]
    skew = np.eye(2) + rng.normal(0, 0.06, (2, 2))
    errors = rng.normal(0, slip, (len(glyph), 3, 2)) * [[1], [0.7], [0.5]]
    return [
        (resampled(stroke, points) + place + along * ends + (1 - along**2) * bow) @ skew
        for stroke, (place, ends, bow) in zip(glyph, errors, strict=True)
    ]
