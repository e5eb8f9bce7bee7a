"""What real devices and hands add to ink. Each takes a stroke and the glyph's size, and varies in strength."""

import numpy as np
from numpy.random import Generator

Array = np.ndarray


def heading(rng: Generator) -> Array:
    angle = rng.uniform(0, 2 * np.pi)
    return np.array([np.cos(angle), np.sin(angle)])


def jitter(stroke: Array, size: float, rng: Generator) -> Array:
    return stroke + rng.normal(0, rng.uniform(0.008, 0.02) * size, stroke.shape)


def rest(stroke: Array, size: float, rng: Generator) -> Array:
    """The pen is held at both ends, and once on the way."""
    repeats = np.ones(len(stroke), int)
    repeats[[rng.integers(len(stroke)), 0, -1]] = rng.integers(2, [40, 40, 200])
    held = np.repeat(repeats > 1, repeats)[:, None]
    return np.repeat(stroke, repeats, axis=0) + held * rng.normal(0, rng.uniform(0.002, 0.007) * size, (len(held), 2))


def glitch(stroke: Array, size: float, rng: Generator) -> Array:
    """One sample is far off. A stroke of few samples could not show which."""
    stroke = stroke.copy()
    if len(stroke) >= 20:
        stroke[rng.choice([0, -1, *rng.integers(len(stroke), size=4)])] += heading(rng) * size * rng.uniform(0.7, 5)
    return stroke


def camera(stroke: Array, size: float, rng: Generator) -> Array:
    """A tracked fingertip hovers at both ends, and is noisy throughout."""
    stroke = np.pad(stroke, (rng.integers(5, 30, 2), (0, 0)), "edge")
    return stroke + rng.normal(0, rng.uniform(0.006, 0.013) * size, stroke.shape)


def tremor(stroke: Array, size: float, rng: Generator) -> Array:
    phase = rng.choice([-2, 2]) * np.pi * (np.arange(len(stroke)) / rng.uniform(4, 9) + rng.random())
    return stroke + rng.uniform(0.012, 0.022) * size * np.column_stack([np.cos(phase), np.sin(phase)])


def hooks(stroke: Array, size: float, rng: Generator) -> Array:
    """The pen skids as it lands and as it leaves."""
    skid = np.linspace(0, rng.uniform(0.06, 0.12) * min(size, np.hypot(*np.ptp(stroke, axis=0))), 5)[1:, None]
    return np.vstack([stroke[0] + skid[::-1] * heading(rng), stroke, stroke[-1] + skid * heading(rng)])


TROUBLES = {trouble.__name__: trouble for trouble in (jitter, rest, glitch, camera, tremor, hooks)}


def troubled(strokes: list[Array], name: str, rng: Generator) -> list[Array]:
    size = np.hypot(*np.ptp(np.vstack(strokes), axis=0))
    return [TROUBLES[name](stroke, size, rng) for stroke in strokes]
