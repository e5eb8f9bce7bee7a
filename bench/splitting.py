"""Splitting: accuracy on pages, and how the cost grows with the strokes."""

import warnings
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from squiggle import Match, Recognizer, builtin_templates

from .data import Workload
from .pages import Trial, exams, laid_out, redrawings
from .timing import race, table

LINE_GLYPHS, LINE_HEIGHT = 30, 220
SUMS = ("digits", "plus", "equals", "X")


class Outcome(NamedTuple):
    taught: bool
    cut: bool  # whether it was given exactly its strokes
    named: bool  # and its name too


def name_of(match: Match | None) -> str | None:
    return None if match is None else match.name


def outcomes(trial: Trial, recognizer: Recognizer) -> list[Outcome]:
    known, results = {template.name for template in trial.templates}, []
    for page in trial.pages:
        found = {part.strokes: name_of(part.match) for part in recognizer.split(page.strokes)}
        results += [
            Outcome(label in known, own in found, found.get(own) == label) for own, label in page.glyphs.items()
        ]
    return results


def named_alone(trial: Trial, recognizer: Recognizer) -> int:
    glyphs = ((label, [page.strokes[i] for i in own]) for page in trial.pages for own, label in page.glyphs.items())
    return sum(name_of(recognizer.recognize(strokes)) == label for label, strokes in glyphs)


def per_cent(answers: Iterable[bool]) -> str:
    listed = list(answers)
    return f"{100 * np.mean(listed):.1f}" if len(listed) >= 100 else ""


def splitting_accuracy(folder: Path | None) -> None:
    warnings.filterwarnings("ignore", "the glyph is under")  # a formula's dot, recognized alone
    rows = []
    for name, trials in exams(folder):
        results, alone = [], 0
        for trial in trials:
            recognizer = Recognizer(trial.templates)
            results += outcomes(trial, recognizer)
            alone += named_alone(trial, recognizer)
        taught = [result for result in results if result.taught]
        shares = [
            per_cent(r.cut for r in taught),
            per_cent(r.named for r in taught),
            f"{100 * alone / len(taught):.1f}",
        ]
        rows.append([name, len(taught), *shares, per_cent(r.cut for r in results if not r.taught)])
    table(
        "Splitting, % right",
        ["pages", "glyphs", "segmented", "and classified", "classified alone", "untaught, segmented"],
        rows,
    )


def written_page(count: int) -> list[np.ndarray]:
    """Lines of digits and signs, with this many strokes in all."""
    rng, strokes, line = np.random.default_rng(0), [], 0
    templates = builtin_templates(*SUMS)
    while len(strokes) < count:
        page = laid_out(redrawings(templates, LINE_GLYPHS, rng), (1, 0), [0.3] * LINE_GLYPHS)
        strokes += [stroke + np.array([0, line * LINE_HEIGHT]) for stroke in page.strokes]
        line += 1
    return strokes[:count]


def by_canvas_strokes(_: Workload) -> None:
    recognizer, strokes = Recognizer(builtin_templates(*SUMS)), written_page(10_000)
    times = race({count: (partial(recognizer.split, strokes[:count]), 1000) for count in (10, 100, 1_000, 10_000)})
    rows = [[count, time, 1000 * time / count, f"{time / times[1_000]:.3g}"] for count, time in times.items()]
    table("Splitting, on generated lines of sums", ["strokes", "ms", "µs a stroke", "against 1,000"], rows)
