"""Each job's exams, on the even or the odd writers, and the folders whose constants it answers for."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from squiggle import Recognizer

from .. import formulas, pages, repeating, snapping, snapping_cases, splitting, spotting_accuracy
from ..data import Row, read_rows
from ..notes import generated_notes
from ..text import exams as text_exams
from ..tracks import Track
from . import exams


class Test(NamedTuple):
    name: str
    weight: float
    per_cent_wrong: Callable[[], float]


class Job(NamedTuple):
    folders: tuple[str, ...]
    tests: Callable[[Path, int], Iterator[Test]]
    broken_promises: Callable[[], float] = float


def half_of(path: Path, parity: int) -> list[Row]:
    rows = read_rows(path)
    writers = set(sorted({row.writer for row in rows})[parity::2])
    return [row for row in rows if row.writer in writers]


def recognizing(folder: Path, parity: int) -> Iterator[Test]:
    found: list[exams.Exam] = []
    for path in sorted(folder.glob("*.jsonl.gz")):
        found += exams.recorded_exams(path.name.removesuffix(".jsonl.gz"), half_of(path, parity))
    if (path := folder / "web-templates.jsonl").exists():
        strokes = half_of(folder / "dollar1.jsonl.gz", parity)
        found.append(exams.library_exam("paper's experiment", read_rows(path), strokes))
    if (path := folder / "tasks/alphabets.jsonl.gz").exists():
        found.append(exams.alphabet_exam(half_of(path, parity)))
    if (path := folder / "tasks/kanji-rough.jsonl.gz").exists():  # it names no writers, so its characters are halved
        templates = read_rows(folder / "tasks/kanji-templates.jsonl.gz")
        labels = {row.label for row in templates[parity::2]}
        found.append(exams.library_exam("rough kanji", templates, [r for r in read_rows(path) if r.label in labels]))
    found.append(exams.notes_exam(generated_notes(12, parity)))
    return (Test(exam.name, exam.weight, exam.per_cent_wrong) for exam in found)


def badly_snapped(cases: list[snapping_cases.Case]) -> float:
    return 100 * sum(not answer.right for answer in snapping.answered(cases)) / len(cases)


def snapping_tests(folder: Path, parity: int) -> Iterator[Test]:
    groups: dict[str, list[snapping_cases.Case]] = {}
    for case in snapping_cases.main_cases(folder):
        if case.second_half == parity:
            groups.setdefault(f"{case.source}, {'other ink' if case.family == 'none' else 'shapes'}", []).append(case)
    return (Test(name, len(cases) ** 0.5, partial(badly_snapped, cases)) for name, cases in groups.items())


def badly_spotted(trials: list[spotting_accuracy.Trial]) -> float:
    return 100 - spotting_accuracy.judge(trials)[0]


def spotting_tests(folder: Path, parity: int) -> Iterator[Test]:
    for name, by_person in spotting_accuracy.exams(folder):
        yield Test(name, 1, partial(badly_spotted, [trial for trials in by_person[parity::2] for trial in trials]))


def badly_repeated(tracks: list[Track]) -> float:
    return 100 - repeating.per_cent_right(tracks)


def repeating_tests(folder: Path, parity: int) -> Iterator[Test]:
    for name, by_person in repeating.exams(folder):
        yield Test(name, 1, partial(badly_repeated, [track for tracks in by_person[parity::2] for track in tracks]))


def badly_cut(trials: list[pages.Trial]) -> float:
    results = [result for trial in trials for result in splitting.outcomes(trial, Recognizer(trial.templates))]
    return 100 * sum(not result.cut for result in results) / len(results)


def splitting_tests(folder: Path, parity: int) -> Iterator[Test]:
    warnings.filterwarnings("ignore", "the glyph is under")  # a formula's dot, taught alone
    return (Test(name, 1, partial(badly_cut, trials[parity::2])) for name, trials in pages.exams(folder))


def text_tests(folder: Path, parity: int) -> Iterator[Test]:
    """No network was fitted to the whiteboard's writers."""
    found = text_exams.whiteboard_exams(folder, parity)
    return (Test(name, 1, partial(text_exams.per_cent_wrong, trials, fold)) for name, trials, fold in found)


def formula_tests(folder: Path, parity: int) -> Iterator[Test]:
    """The data names no writers, so it is halved in runs of neighbouring rows."""
    levels = formulas.read_formulas(folder, parity).items()
    return (Test(level, len(rows) ** 0.5, partial(formulas.per_cent_wrong, level, rows)) for level, rows in levels)


JOBS = {
    "recognize": Job(("ink", "elastic"), recognizing, exams.broken_promises),
    "snap": Job(("snap",), snapping_tests),
    "spot": Job(("spot",), spotting_tests),
    "repeats": Job(("repeats",), repeating_tests),
    "split": Job(("split",), splitting_tests),
    "text": Job(("text",), text_tests),
    "formulas": Job(("formulas",), formula_tests),
}
