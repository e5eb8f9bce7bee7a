"""Batches of lines: their frames, packed end to end in rows, and what the network should say of each frame."""

from random import Random
from typing import NamedTuple

import numpy as np

from bench.twins.frames import FEATURES, frames_of

from .alphabet import BLANK, CHARACTERS, SPACE
from .composing import Composer, Piece
from .distorting import drawn

ROW = 512  # frames
PADDING = 4  # frames between two lines of a row, so that no convolution reaches across
CLASSES = {character: number for number, character in enumerate(CHARACTERS)}
FARTHEST_CENTRE = 4  # units


class Example(NamedTuple):
    features: np.ndarray
    classes: list[int]
    expected: np.ndarray  # for each frame, the classes that belong there
    centres: np.ndarray  # from each frame to the middle of its character, or NaN if that is not known
    raised: np.ndarray  # 1 in a power, 0 elsewhere, and NaN in a gap


def example_of(pieces: list[Piece], joined: float, rng: np.random.Generator) -> Example:
    ink = drawn(pieces, joined, rng)
    # The least unit is in pixels, and people write from about 8 to 200 pixels high.
    frames = frames_of(ink.points, np.flatnonzero(ink.lifted), 0.3 / 25 ** rng.random())
    owners, gaps = ink.owners[frames.sources], frames.strokes < 0
    classes, members = [], np.zeros((len(pieces), len(CHARACTERS)), bool)
    for number, piece in enumerate(pieces):
        own = [CLASSES[character] for character in piece.ink.label]
        members[number, own] = True
        classes += [SPACE] * (piece.starts_word and number > 0) + own
    expected = members[owners]
    words = np.cumsum([piece.starts_word for piece in pieces])[owners]
    expected[1:, SPACE] |= words[1:] > np.maximum.accumulate(words)[:-1]
    expected[:, BLANK] = True
    x, firsts = frames.points[:, 0], np.searchsorted(ink.owners, np.arange(len(pieces)))
    centres = (np.minimum.reduceat(x, firsts) + np.maximum.reduceat(x, firsts)) / 2
    centres[[len(piece.ink.label) > 1 for piece in pieces]] = np.nan
    centres = np.where(gaps, np.nan, (centres[owners] - frames.x).clip(-FARTHEST_CENTRE, FARTHEST_CENTRE))
    raised = np.where(gaps, np.nan, np.array([piece.raised for piece in pieces])[owners])
    return Example(frames.features, classes, expected, centres, raised)


def packed(examples: list[Example], rows: int) -> dict[str, np.ndarray]:
    """Put the longest lines first, each in the first row with room for it. Any that find none are left out."""
    size, used = rows * ROW, np.zeros(rows, int)
    batch = {
        "features": np.zeros((size, FEATURES), np.float16), "lines": np.full(size, -1),
        "expected": np.ones((size, len(CHARACTERS)), bool),
        "centres": np.full(size, np.nan, np.float32), "raised": np.full(size, np.nan, np.float32),
    }  # fmt: skip
    spans, classes = [], []
    for example in sorted(examples, key=lambda example: -len(example.features)):
        count = len(example.features)
        if used[row := np.argmax(used + count <= ROW)] + count <= ROW:
            start = row * ROW + used[row]
            for name in ("features", "expected", "centres", "raised"):
                batch[name][start : start + count] = getattr(example, name)
            batch["lines"][start : start + count] = len(spans)
            spans.append((start, count, len(example.classes)))
            classes += example.classes
            used[row] += count + PADDING
    return batch | {"spans": np.array(spans), "classes": np.array(classes)}


def make_batch(composer: Composer, rows: int, seed: int, step: int) -> dict[str, np.ndarray]:
    """A batch depends on the seed and the step alone, so a run that is resumed goes on as it would have."""
    rng, arrays, examples, frames = Random(f"{seed} {step}"), np.random.default_rng([seed, step]), [], 0
    while frames < rows * ROW:
        examples.append(example_of(*composer.line(rng), arrays))
        frames += len(examples[-1].features) + PADDING
    return packed(examples, rows)
