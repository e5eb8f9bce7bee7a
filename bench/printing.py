"""Generated lines of print, from the built-in characters."""

from functools import cache

import numpy as np

from squiggle import builtin_templates

from .data import redrawn

GAP, SPACE, LINE = 0.2, 0.65, 2.0  # in heights of a capital
EXTENTS = {  # the top and the bottom, above the baseline, of those that are not as tall as a capital
    "acemnorsuvwxz": (0.55, 0),
    "gpqy": (0.55, -0.45),
    "i": (0.9, 0),
    "j": (0.9, -0.45),
    "()": (1.1, -0.15),
    "+\N{MULTIPLICATION SIGN}\N{DIVISION SIGN}": (0.8, 0.2),
    "=": (0.65, 0.35),
    "-": (0.5, 0.48),
    ".": (0.02, 0),
    ":": (0.55, 0),
    ",": (0.1, -0.2),
}


@cache
def _glyphs() -> dict[str, list[np.ndarray]]:
    return {t.name: t.glyph for t in reversed(builtin_templates("digits", "lowercase", "uppercase", "signs"))}


def printed(text: str, height: float = 50, seed: int = 0) -> list[np.ndarray]:
    """The strokes of the text in an unsteady hand, whose capitals are `height` tall and begin at (0, 0)."""
    rng, strokes = np.random.default_rng(seed), []
    for number, line in enumerate(text.split("\n")):
        left = 0.0
        for character in line:
            if character == " ":
                left += SPACE
                continue
            top, bottom = next((extent for group, extent in EXTENTS.items() if character in group), (1, 0))
            ink = redrawn(_glyphs()[character], rng, 40)
            corner, (width, tallness) = np.vstack(ink).min(axis=0), np.ptp(np.vstack(ink), axis=0)
            scale = 0.5 / width if character == "-" else (top - bottom) / max(tallness, 1)
            strokes += [((stroke - corner) * scale + (left, number * LINE + 1 - top)) * height for stroke in ink]
            left += width * scale + GAP
    return strokes
