"""Glyphs and helpers that the tests share."""

import numpy as np
from hypothesis import strategies as st

from bench.data import resampled
from squiggle import Recognizer, builtin_templates

V = np.array([(0, 0), (50, 100), (100, 0)], float)
CARET = np.array([(0, 100), (50, 0), (100, 100)], float)
SQUARE = np.array([(0, 0), (0, 100), (100, 100), (100, 0), (0, 0)], float)
HOOK = np.array([(0, 0), (10, 150), (90, 140), (100, 80), (55, 70)], float)  # has no symmetry of its own
ZIGZAG = np.array([(0, 0), (100, 10), (0, 50), (100, 60), (0, 100)], float)
LINE = np.array([(0, 0), (100, 0)], float)

seeds = st.integers(0, 2**32 - 1)


def arc(start=0, sweep=360, radius=60, count=60):
    angles = np.radians(np.linspace(start, start + sweep, count))
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def turned(points, degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.asarray(points) @ np.array([[cos, sin], [-sin, cos]])


def scribble(rng, corners=None):
    """A random stroke with a few corners and some jitter."""
    count = int(rng.integers(12, 90))
    return resampled(rng.uniform(0, 200, (corners or rng.integers(3, 8), 2)), count) + rng.normal(0, 0.7, (count, 2))


def taught(method, options=None, **glyphs):
    recognizer = Recognizer(method=method)
    for name, glyph in glyphs.items():
        recognizer.add(name, glyph, **(options or {}))
    return recognizer


def builtin(name):
    return next(template for template in builtin_templates() if template.name == name)


def score(recognizer, glyph):
    match = recognizer.recognize(glyph)
    return 0 if match is None else match.score


def name_of(match):
    return None if match is None else match.name


def draw(pen, *strokes):
    for number, stroke in enumerate(strokes):
        if number:
            pen.lift()
        for x, y in stroke:
            pen.move(x, y)
    return pen
