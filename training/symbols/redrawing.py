"""One symbol as another hand might have drawn it. The ranges are meant to be a little wider than people's."""

from random import Random

import numpy as np

from ..handwriting.corpus import Ink
from .hands import Strokes


def _restroked(strokes: Strokes, size: float, rng: Random) -> Strokes:
    """Now and then reverse, reorder, clip, hook, join, break or retrace a stroke."""
    one = rng.randrange(len(strokes))
    stroke = strokes[one][:: -1 if rng.random() < 0.04 else 1]
    if rng.random() < 0.2 and (cut := int(len(stroke) * 0.12 * rng.random())):
        stroke = stroke[cut:] if rng.random() < 0.5 else stroke[:-cut]
    if rng.random() < 0.15:
        hook = np.array([rng.gauss(0, 0.08), rng.gauss(0, 0.08)]) * size
        stroke = np.vstack([stroke[0] + hook, stroke] if rng.random() < 0.5 else [stroke, stroke[-1] + hook])
    strokes[one], chance = stroke, rng.random()
    if chance < 0.1 and one and np.hypot(*(stroke[0] - strokes[one - 1][-1])) < 0.6 * size:
        strokes[one - 1 : one + 1] = [np.vstack([strokes[one - 1], stroke])]
    elif chance > 0.985 and len(stroke) > 12 and len(strokes) < 4:
        strokes[one : one + 1] = np.split(stroke, [rng.randrange(1, len(stroke) - 3)])
    elif 0.1 < chance < 0.2:
        strokes.insert(0, strokes.pop(one))
    elif 0.2 < chance < 0.21 and len(strokes) < 4:
        again = stroke[rng.randrange(len(stroke) // 2 + 1) :]
        strokes.append(again + np.array([rng.gauss(0, 0.05), rng.gauss(0, 0.05)]))
    return strokes


def _with_tails(strokes: Strokes, rng: Random) -> Strokes:
    """Give a small letter the strokes that lead into it and out of it in joined-up writing."""
    first, last = strokes[0], strokes[-1]
    if first[0, 1] < -0.5 and rng.random() < 0.07:
        foot = np.array([first[:, 0].min() - rng.uniform(0.2, 0.7), -rng.uniform(0, 0.5)])
        strokes[0] = np.vstack([foot, (foot + first[0]) / 2 + [0.1, 0.1], first])
    elif len(strokes) == 1 and last[-1, 1] > -0.3 and last[-1, 0] > last[:, 0].mean() and rng.random() < 0.07:
        strokes[0] = np.vstack([last, last[-1] + np.array([[0.2, 0.05], [0.5, -0.25]]) * rng.uniform(0.5, 1.5)])
    return strokes


def redrawn(ink: Ink, unsteadiness: float, rng: Random, arrays: np.random.Generator) -> Strokes:
    """Bend and skew it about its middle, and move its strokes a little."""
    low, high = ink.points.min(axis=0), ink.points.max(axis=0)
    middle, size = (low + high) / 2, min(max(*(high - low), 0.05), 2.2)
    noise, points = arrays.normal(0, unsteadiness, (10, 2)), ink.points - middle
    waves = np.sin(points @ (noise[:3].T * (3.2 / size / unsteadiness)) + [rng.uniform(0, 7) for _ in range(3)])
    points = points + waves @ noise[3:6] * (0.04 * size) + points @ (noise[6:8] * [[0.13, 0.06], [0.09, 0.07]]) + middle
    ends = [*ink.starts.tolist(), len(points)]
    strokes = [points[ends[i] : ends[i + 1]] + noise[8 + i % 2] * (0.03 * size) for i in range(len(ink.starts))]
    if ink.label in "ij" and len(strokes) == 2:
        dot = int(strokes[1][:, 1].max() < strokes[0][:, 1].max())
        strokes[dot] = strokes[dot] + [rng.gauss(0.05, 0.2), -abs(rng.gauss(0, 0.3))]
        if rng.random() < 0.06:
            del strokes[dot]
    return _restroked(_with_tails(strokes, rng) if ink.label.islower() else strokes, size, rng)


def root_sign(width: float, height: float, rng: Random) -> Strokes:
    """Return one whose bar runs from the origin to `width`, and whose foot is `height` below the bar."""
    tick, lean = rng.uniform(0.1, 0.75) * height**0.8, rng.uniform(-0.03, 0.3) * height**0.7
    foot = np.array([-lean, height])
    start = foot - [rng.uniform(0.15, 0.7), tick]
    lead = [start + np.array([-rng.uniform(0.1, 0.5), rng.uniform(-0.05, 0.3)])] * (rng.random() < 0.3)
    rounded = [foot - [rng.uniform(0.1, 0.3), 0.1]] * (rng.random() < 0.3)
    sign = np.array([*lead, start, *rounded, foot, foot / 2 + [rng.gauss(0, 0.06), 0], [0, rng.uniform(0, 0.15)]])
    along = np.linspace(0, 1, 6)[:, None]
    bar = along * [width, rng.gauss(0, 0.05) * width**0.7] + np.sin(3 * along) * [0, rng.gauss(0, 0.07)]
    if rng.random() < 0.15:
        bar = np.vstack([bar, bar[-1] + [rng.gauss(0, 0.1), rng.uniform(0.15, 0.7)]])
    if rng.random() < 0.18:
        return [sign, bar + np.array([rng.gauss(-0.1, 0.25), rng.gauss(-0.05, 0.12)])]
    return [np.vstack([sign, bar[1:]])]
