"""A clear hand that writes any formula's tree. Lengths are in heights of a digit, with y down and the baseline at 0."""

from functools import cache

import numpy as np

from bench.data import resampled
from squiggle import builtin_templates
from squiggle.text._notation import SPELLED, Role
from squiggle.text._rows import partners

from .trees import tree

# Points on a grid of 10 by 10. A stroke is smooth, but for a corner at each comma. Other characters are built in.
FORMS = {
    "π": "00 90; 30 35 29; 70 75 79", "α": "90 65 39 06 22 54 78 99", "β": "09 14 21 50 82 44, 95 87 57 26",
    "θ": "50 11 05 18 49 88 95 81 50; 05 95", "λ": "10 31 55 99; 44 09", "Δ": "50 09, 99, 50",
    "∑": "90 00, 54, 09, 99", "∫": "91 70 52 47 29 08", "∞": "54 20 05 29 54 70 95 79 54", "→": "05 95; 60 95, 69",
    "≤": "90 03, 96; 09 99", "<": "90 05, 99", "±": "03 93; 50 56; 09 99", "[": "90 00, 09, 99", "]": "00 90, 99, 09",
    "|": "00 09", "'": "90 09", "!": "00 06; 09", "·": "00", ".": "00", "1": "03 90, 99", "/": "90 09", "-": "05 95",
    "x": "01 30 44 38 09; 90 61 54 68 99", "=": "00 90; 09 99", "+": "05 95; 50 59", "×": "00 99; 90 09",
    "÷": "05 95; 50; 59", "(": "90 32 05 37 99", ")": "00 62 95 67 09", "☃": "00 90, 99, 09, 00; 00 99; 90 09",
    "ω": "20 05 29 57 53, 57 79 95 80", "≈": "02 20 52 73 91; 08 26 58 79 97",
}  # fmt: skip
BOXES = {  # the top, the bottom, and the width of one that is not built in
    "acemnorsuvwxzπαω": (-0.6, 0, 0.65), "gpqy": (-0.6, 0.45, 0), "i": (-0.9, 0, 0), "fβ": (-1, 0.3, 0.6),
    "+×÷<≤±": (-0.8, -0.2, 0.6), "=≈": (-0.64, -0.36, 0.65), "-": (-0.5, -0.5, 0.6), "→∞": (-0.68, -0.28, 0.9),
    ".": (0, 0, 0), "·": (-0.5, -0.5, 0), ",": (-0.1, 0.2, 0), "'": (-1.25, -0.9, 0.12), "!": (-1, 0, 0),
    "1": (-1, 0, 0.25), "∑": (-1.3, 0.3, 1.2), "∫": (-1.6, 0.6, 0.6), "/": (-1.1, 0.1, 0.55), "Δ☃": (-1, 0, 0.9),
}  # fmt: skip
GAP, SCRIPT, CLEARANCE, AXIS = 0.25, 0.55, 0.25, -0.5


def smooth(points):
    for _ in range(2 * (len(points) > 2)):  # Chaikin's corner cutting
        cut = np.stack([3 * points[:-1] + points[1:], points[:-1] + 3 * points[1:]], axis=1).reshape(-1, 2) / 4
        points = np.vstack([points[0], cut, points[-1]])
    return points


@cache
def form_of(character):
    if character not in FORMS:
        groups = builtin_templates("digits", "lowercase", "uppercase", "signs")
        return next(each.glyph for each in groups if each.name == character)
    strokes = []
    for stroke in FORMS[character].split(";"):
        pieces = []
        for piece in stroke.split(","):
            points = [np.array([int(x), int(y)], float) for x, y in piece.split()]
            pieces.append(smooth(np.array([each[-1] for each in pieces[-1:]] + points)))
        strokes.append(np.vstack(pieces))
    return strokes


def glyph(character, box=None):
    top, bottom, width = box or next((box for group, box in BOXES.items() if character in group), (-1, 0, 0.6))
    strokes = form_of(character)
    corner, size = np.vstack(strokes).min(axis=0), np.ptp(np.vstack(strokes), axis=0).clip(1e-9)
    scale = np.array([width, bottom - top]) / size if character in FORMS else (bottom - top) / size[1]
    return [(stroke - corner) * scale + (0, top) for stroke in strokes]


def bounds(strokes):
    return (*np.vstack(strokes).min(axis=0), *np.vstack(strokes).max(axis=0)) if strokes else (0, -1, 0.6, 0)


def moved(strokes, x, y=0, scale=1):
    return [stroke * scale + (x, y) for stroke in strokes]


def stacked(strokes, base, side, scale=1):
    """The strokes, centred over the base for a `side` of -1, and under it for 1."""
    (left, top, right, bottom), strokes = bounds(base), moved(strokes, 0, 0, scale)
    start, high, end, low = bounds(strokes)
    y = top - CLEARANCE - low if side < 0 else bottom + CLEARANCE - high
    return moved(strokes, (left + right - start - end) / 2, y)


def with_scripts(base, node):
    _, top, right, bottom = bounds(base)
    upper, lower = (moved(written(row), right + 0.12, 0, SCRIPT) for row in (node.upper, node.lower))
    return base + moved(lower, 0, bottom - 0.15 - bounds(lower)[1]) + moved(upper, 0, top + 0.1 - bounds(upper)[3])


def written_node(node):
    symbol = node.symbol
    if symbol.role == Role.FRACTION:
        upper, lower = written(node.upper), written(node.lower)
        width = max(bounds(upper)[2], bounds(lower)[2]) + 0.5
        bar = [np.array([(0, AXIS), (width, AXIS)])]
        return stacked(upper, bar, -1) + bar + stacked(lower, bar, 1)
    if symbol.role == Role.ROOT:
        inside = moved(written(node.inside), 0.75)
        _, top, right, bottom = bounds(inside)
        top, bottom = min(top, -0.8) - CLEARANCE, bottom + 0.1
        sign = np.array([(0, bottom - 0.55), (0.25, bottom), (0.5, top), (max(right, 1.3) + 0.2, top)])
        index = moved(written(node.lower), -0.05, bottom - 0.8, SCRIPT)
        return with_scripts([sign, *inside], node._replace(lower=())) + index
    base = []
    for character in SPELLED.get(symbol.text, symbol.text if len(symbol.text) == 1 else "☃"):
        base += moved(glyph(character), bounds(base)[2] + 0.15 if base else 0)
    if symbol.role in (Role.SUM, Role.LIMIT):
        return base + stacked(written(node.lower), base, 1, SCRIPT) + stacked(written(node.upper), base, -1, SCRIPT)
    return with_scripts(base, node)


def written(row):
    """A row's strokes, from x = 0. Brackets reach past what lies between them."""
    pairs, strokes, x = partners(row), [], 0
    brackets = (Role.OPENING, Role.CLOSING)
    blocks = [[] if node.symbol.role in brackets else written_node(node) for node in row]
    for place, node in enumerate(row):
        block = blocks[place]
        if not block:
            start, end = sorted((place, pairs.get(place, place)))
            _, top, _, bottom = bounds([stroke for each in blocks[start:end] for stroke in each])
            top, bottom = min(top, -1) - 0.2, max(bottom, 0) + 0.2
            block = with_scripts(glyph(node.symbol.text, (top, bottom, 0.28 * (bottom - top) ** 0.6)), node)
        left, _, right, _ = bounds(block)
        gap = GAP * (node.symbol.role != Role.DIGIT or row[place - 1].symbol.role != Role.DIGIT or 0.8)
        strokes += moved(block, x + gap * (place > 0) - left)
        x += gap * (place > 0) + right - left
    return strokes


def ink(notation, height=50, step=2.5, seed=0):
    """A formula's strokes in pixels, a little unsteady, with a point every `step` pixels and a corner at (20, 20)."""
    rng, strokes = np.random.default_rng(seed), moved(written(tree(notation)), 0, 0, height)
    (left, top, _, _), drawn = bounds(strokes), []
    for stroke in moved(strokes, 20 - left, 20 - top):
        count = max(2, round(np.hypot(*np.diff(stroke, axis=0).T).sum() / step))
        wobble = np.sin(np.linspace(0, 1, count)[:, None] * rng.uniform(2, 6, 2) + rng.uniform(0, 6, 2))
        drawn.append(resampled(stroke, count) + 0.012 * height * wobble)
    return drawn
