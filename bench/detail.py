"""Accuracy on intricate glyphs: the characters of unseen alphabets, and one kanji among thousands."""

import warnings
from pathlib import Path

import numpy as np

from .accuracy import outcomes, per_cent
from .data import alphabet_trials, read_rows
from .timing import each, race, table, trained


def fine_detail(folder: Path) -> None:
    warnings.filterwarnings("ignore", "the glyph is under")  # a character that is a dot
    tasks, lines = {}, []
    if (path := folder / "tasks/alphabets.jsonl.gz").exists():
        tasks["alphabets"] = alphabet_trials(read_rows(path))
    if (path := folder / "tasks/kanji.jsonl.gz").exists():
        tasks["kanji"] = [(read_rows(folder / "tasks/kanji-templates.jsonl.gz"), read_rows(path))]
    for name, trials in tasks.items():
        pairs = [(trained(taught), tests) for taught, tests in trials]
        right, scores = np.vstack([outcomes(*pair) for pair in pairs]).T
        recognizer, tests = pairs[0]
        time = race({0: each(recognizer.recognize, [row.strokes for row in tests])})[0]
        lines.append([name, len(recognizer), per_cent(right, 1), per_cent(right * scores >= 0.5, 1), time])
    table("Fine detail, from one example", ["task", "templates", "% right", "and scoring 0.5", "µs"], lines)
