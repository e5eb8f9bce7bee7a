"""How well and how fast formulas are read, on CROHME's ink. No weight was fitted to it."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np

from squiggle import Formula, Transcriber

from .data import read_lines
from .text.arranging import reordered, turned
from .text.exams import CALCULATOR
from .text.recordings import Writing
from .timing import each, race, table

RUN = 25  # neighbouring rows that go to one half together
SCORES = (0, 0.2, 0.5, 0.8, 1.01)
STROKE_COUNTS = (1, 10, 20, 40, 80)


def read_formulas(folder: Path, parity: int) -> dict[str, list[Writing]]:
    """Return half of them, by level. The constants, and the ranges of the generated ink, were chosen on half 0."""
    levels = defaultdict(list)
    for number, row in enumerate(read_lines(folder / "tasks/maths.jsonl.gz")):
        if number // RUN % 2 == parity:
            levels[row["level"]].append(Writing(row["label"], [np.array(s, float) for s in row["strokes"]], []))
    return {level: levels[level] for level in ("arithmetic", "algebra", "advanced")}


@cache
def _transcriber(level: str) -> Transcriber:
    return Transcriber(alphabet=CALCULATOR + "√" if level == "arithmetic" else None)


def _is_right(formula: Formula, row: Writing) -> bool:
    """The labels have no sizes of brackets, and one symbol for both dots."""
    bare = re.sub(r"\\left|\\right(?!arrow)|\{\}| ", "", formula.latex)
    return bare.replace(r"\cdot", ".").replace(r"^{\prime}", "'") == row.label.replace(" ", "")


def per_cent_wrong(level: str, rows: list[Writing]) -> float:
    return (
        100 * sum(not _is_right(_transcriber(level).transcribe_formula(row.strokes), row) for row in rows) / len(rows)
    )


def formula_accuracy(folder: Path) -> None:
    rng, chosen_on, others = np.random.default_rng(0), read_formulas(folder, 0), read_formulas(folder, 1)
    changes = {
        "the other half": lambda row: row,
        "turned by up to 8 degrees": lambda row: turned(row, rng.uniform(-8, 8)),
        "strokes in a random order": lambda row: reordered(row, rng.permutation(len(row.strokes)).tolist()),
    }
    exams = {"the half that constants were chosen on": chosen_on}
    exams |= {name: {level: [*map(change, rows)] for level, rows in others.items()} for name, change in changes.items()}
    results = []
    for name, levels in exams.items():
        right = [100 - per_cent_wrong(level, rows) for level, rows in levels.items()]
        results.append([name, *right, float(np.average(right, weights=[*map(len, levels.values())]))])
    table("Per cent of formulas wholly right", ["ink", *others, "all"], results)


def formula_scores(folder: Path) -> None:
    levels = read_formulas(folder, 1).items()
    read = [(_transcriber(level).transcribe_formula(row.strokes), row) for level, rows in levels for row in rows]
    bands = np.digitize([formula.score for formula, _ in read], SCORES) - 1
    right = np.array([_is_right(*pair) for pair in read])
    results = [
        [f"from {SCORES[band]}", 100 * float(np.mean(bands == band)), 100 * float(right[bands == band].mean())]
        for band in np.unique(bands)
    ]
    table("Formulas' scores", ["score", "% of formulas", "% of those right"], results)


def formula_speed(folder: Path) -> None:
    inks = [row.strokes for rows in read_formulas(folder, 1).values() for row in rows]
    sizes = np.digitize([*map(len, inks)], STROKE_COUNTS)
    jobs = {
        f"{STROKE_COUNTS[size - 1]} to {STROKE_COUNTS[size] - 1}": each(
            _transcriber("advanced").transcribe_formula, [inks[i] for i in np.flatnonzero(sizes == size)[:50]]
        )
        for size in np.unique(sizes)
    }
    table("Milliseconds a formula", ["strokes", "time"], [(name, time / 1000) for name, time in race(jobs).items()])
