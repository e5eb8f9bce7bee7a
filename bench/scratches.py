"""Generated scratches and loops, as untidy as a hurried hand makes them."""

import numpy as np

STYLES = ("along", "across", "slanted", "coils")


def turned(points: np.ndarray, angle: float) -> np.ndarray:
    return points @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def scratch_over(
    low: np.ndarray, high: np.ndarray, rng: np.random.Generator, style: str, legs: int = 0, rate: int = 0
) -> np.ndarray:
    """A scratch that about fills a box. `rate` is its points a leg. Its legs differ in length, spacing and bend."""
    width, height = np.maximum(np.subtract(high, low), 16) * rng.uniform(1.0, 1.2, 2)
    legs = legs or (rng.integers(5, 13) if style == "along" else max(7, int(width / height / rng.uniform(0.1, 0.35))))
    time = np.linspace(rng.uniform(0, 0.4), legs - rng.uniform(0, 0.4), legs * (rate or rng.integers(5, 25)))
    haste = rng.uniform(0.1, 0.45)
    reach = np.interp(time, range(legs + 1), rng.uniform(1 - haste, 1 + haste, legs + 1))
    swing = reach * np.cos(np.pi * time) / 2
    steps = np.cumsum(rng.uniform(1 - 2 * haste, 1 + 2 * haste, legs + 1))
    drift = (np.interp(time, range(legs + 1), (steps - steps[0]) / np.ptp(steps)) - 0.5) * rng.choice([-1, 1])
    bend = rng.normal(0, 0.15) * swing**2  # as the wrist turns
    if style == "along":
        x, y = swing * width, (0.8 * drift + bend) * height
    else:
        lean = rng.uniform(-0.9, 0.9) * swing * (style == "slanted")
        coil = rng.uniform(0.15, 0.45) * np.sin(np.pi * time) * (style == "coils")
        x, y = drift * width + (lean + coil + bend) * height, swing * height
    points = turned(np.c_[x, y], rng.normal(0, 0.02)) + np.add(low, high) / 2 + rng.normal(0, 0.04 * height, 2)
    return points + rng.normal(0, 0.4, points.shape)


def loop_round(low: np.ndarray, high: np.ndarray, rng: np.random.Generator, laps: float = 1.0) -> np.ndarray:
    """A wobbling loop just outside a box, from any start and either way round."""
    angle = rng.uniform(0, 2 * np.pi) + rng.choice([-1, 1]) * np.linspace(0, 2 * np.pi * laps, int(80 * laps))
    squareness = (np.cos(angle) ** 4 + np.sin(angle) ** 4) ** -0.25
    wobble = 1 + 0.04 * np.sin(2.3 * angle + rng.uniform(0, 6))
    radii = np.subtract(high, low) / 2 * 1.1 + 8
    return np.c_[np.cos(angle), np.sin(angle)] * (squareness * wobble)[:, None] * radii + np.add(low, high) / 2


def joined_up(word: str, height: float, width: float = 0.7, slant: float = 0.0, rate: int = 16) -> np.ndarray:
    """A perfectly even word of m, n, u, i and l on the line y = 0, which is as like a scratch as writing gets.

    Each hump is one turn of a trochoid, `width` heights wide, with `rate` points.
    """
    arch, cusp, loop = (1.0, -1.0), (1.0, 1.0), (2.2, 2.0)  # a hump's height, and how far its top doubles back
    letters = {"m": [arch] * 3, "n": [arch] * 2, "u": [cusp] * 2, "i": [cusp], "l": [loop]}
    rise, back = np.repeat([hump for letter in word for hump in letters[letter]], rate, axis=0).T
    angle = 2 * np.pi * np.arange(len(rise)) / rate
    x, y = width * (angle + back * np.sin(angle)) / (2 * np.pi), rise * (1 - np.cos(angle)) / 2
    return height * np.c_[x + slant * y, -y]
