"""Accuracy on recorded data sets, and the trade that `min_score` makes."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from squiggle import Recognizer

from .data import Row, read_rows
from .timing import table, trained

PROTOCOLS = {  # each library, as the (writers on from this one, reps) that it is taught
    "own1": [([0], [0]), ([0], [1]), ([0], [2])],
    "own3": [([0], [0, 1, 2])],
    "other1": [([1], [0]), ([2], [0]), ([3], [0])],
    "other5": [([1, 2, 3, 4, 5], [0])],
}
TESTED_REPS = range(3, 10)
MIN_SCORES = (0.1, 0.3, 0.5, 0.7, 0.9)


def read_sets(folder: Path) -> dict[str, list[Row]]:
    return {path.name.removesuffix(".jsonl.gz"): read_rows(path) for path in sorted(folder.glob("*.jsonl.gz"))}


def per_cent(right: ArrayLike, decimals: int = 2) -> str:
    return f"{100 * np.mean(right):.{decimals}f}"


def trials(rows: list[Row], protocol: str) -> Iterator[tuple[list[Row], list[Row]]]:
    writers = [[row for row in rows if row.writer == name] for name in sorted({row.writer for row in rows})]
    for number, own in enumerate(writers):
        for offsets, reps in PROTOCOLS[protocol]:
            taught = [row for offset in offsets for row in writers[(number + offset) % len(writers)] if row.rep in reps]
            known = {row.label for row in taught}
            yield taught, [row for row in own if row.rep in TESTED_REPS and row.label in known]


def outcomes(recognizer: Recognizer, tests: list[Row]) -> list[tuple[bool, float]]:
    """Whether each was named right, and its score."""
    matches = recognizer.recognize_many(row.strokes for row in tests)
    return [(m.name == row.label, m.score) if m else (False, 0) for m, row in zip(matches, tests, strict=True)]


def per_cent_right(rows: list[Row], protocol: str, method: str) -> str:
    answers = [outcomes(trained(taught, method=method), tests) for taught, tests in trials(rows, protocol)]
    return per_cent(np.vstack(answers)[:, 0])


def trade(rows: list[Row], protocol: str) -> list[str]:
    """Teach every second label, and draw them all."""
    labels = set(sorted({row.label for row in rows})[::2])
    known, unknown = [], []
    for taught, tests in trials(rows, protocol):
        recognizer = trained(row for row in taught if row.label in labels)
        known += outcomes(recognizer, [row for row in tests if row.label in labels])
        unknown += outcomes(recognizer, [row for row in tests if row.label not in labels])
    right_scores, other_scores = np.prod(known, axis=1), np.array(unknown)[:, 1]
    return [f"{100 * np.mean(right_scores < s):.1f} / {100 * np.mean(other_scores >= s):.1f}" for s in MIN_SCORES]


def accuracy(folder: Path) -> None:
    sets = read_sets(folder)
    for method in ("elastic", "triangle"):
        lines = [[name, *(per_cent_right(rows, p, method) for p in PROTOCOLS)] for name, rows in sets.items()]
        table(f"% right, {method} method", ["set", *PROTOCOLS], lines)
    lines = [[f"{name} {p}", *trade(rows, p)] for p in ("own1", "other5") for name, rows in sets.items()]
    table("% of taught glyphs missed / % of untaught accepted, by min_score", ["set", *map(str, MIN_SCORES)], lines)
