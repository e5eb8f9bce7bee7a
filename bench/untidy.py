"""Accuracy on ink that is rough, half drawn, or not the templates' author's. All but the guesses at min_score=0.5."""

import string
from pathlib import Path

import numpy as np

from squiggle import Recognizer, builtin_templates

from .accuracy import per_cent, read_sets, trials
from .data import Row, as_tuples, read_rows
from .pages import read_formulas
from .text.recordings import Writing, read_writings
from .timing import table, trained
from .troubles import TROUBLES, troubled

CHARACTER_GROUPS = ("digits", "lowercase", "uppercase")
RATES = (10, 30, 100, 300, 1000)
SHAPE_NAMES = {"round": {"circle", "circle_clockwise"}, "box": {"rectangle"}, "triangle": {"triangle"}}


def named(recognizer: Recognizer, glyphs: list) -> list[str | None]:
    return [match and match.name for match in recognizer.recognize_many(glyphs)]


def some_trials(rows: list[Row], min_score: float = 0) -> list[tuple[Recognizer, list[Row]]]:
    """A third of those of `own1`, already taught."""
    return [(trained(taught, min_score=min_score), tests) for taught, tests in list(trials(rows, "own1"))[::3]]


def rough_ink(folder: Path) -> None:
    lines = []
    for name, rows in read_sets(folder).items():
        rng, cells = np.random.default_rng(1), []
        pairs = some_trials(rows, min_score=0.5)
        for trouble in (None, *TROUBLES):
            right = []
            for recognizer, tests in pairs:
                glyphs = [troubled(row.strokes, trouble, rng) if trouble else row.strokes for row in tests]
                right += [answer == row.label for answer, row in zip(named(recognizer, glyphs), tests, strict=True)]
            cells.append(per_cent(right, 1))
        lines.append([name, *cells])
    table("% accepted and right, with each trouble added", ["set", "none", *TROUBLES], lines)


def as_sampled(strokes: list[np.ndarray], size: float, rate: int) -> list[np.ndarray]:
    """On whole pixels, as a device of this rate would report a glyph that took a second, at the pace recorded."""
    scale, total = size / (np.hypot(*np.ptp(np.vstack(strokes), axis=0)) + 1e-9), sum(map(len, strokes))
    times = (np.linspace(0, len(stroke) - 1, max(round(rate * len(stroke) / total), 2)) for stroke in strokes)
    return [
        np.column_stack([np.interp(at, range(len(stroke)), column) for column in stroke.T * scale]).round()
        for stroke, at in zip(strokes, times, strict=True)
    ]


def sample_rates(folder: Path) -> None:
    lines = []
    for name, rows in read_sets(folder).items():
        pairs = some_trials(rows)
        for size in (20, 200):
            cells = []
            for rate in RATES:
                scores = [
                    match.score if match and match.name == row.label else 0
                    for recognizer, tests in pairs
                    for row in tests
                    for match in [recognizer.recognize(as_sampled(row.strokes, size, rate))]
                ]
                cells.append(f"{np.mean(scores):.2f}")
            lines.append([name, size, *cells])
    table("Mean score, a wrong name counting 0, by samples a second", ["set", "pixels", *map(str, RATES)], lines)


def place_when_half_drawn(recognizer: Recognizer, row: Row) -> int:
    """Of the right name among three guesses, or 3."""
    (points,), pen = row.strokes, recognizer.pen()
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
    for x, y in as_tuples(points[along <= along[-1] / 2]):
        pen.move(x, y)
    return next((place for place, match in enumerate(pen.guess(3)) if match.name == row.label), 3)


def half_drawn(folder: Path) -> None:
    lines = []
    for name, rows in read_sets(folder).items():
        if all(len(row.strokes) == 1 for row in rows):
            pairs = some_trials(rows)
            places = np.array([place_when_half_drawn(recognizer, row) for recognizer, tests in pairs for row in tests])
            lines.append([name, per_cent(places == 0, 1), per_cent(places < 3, 1)])
    table("% named when half drawn", ["set", "first", "among three"], lines)


def backwards(folder: Path) -> None:
    lines = []
    for name, rows in read_sets(folder).items():
        if all(len(row.strokes) == 1 for row in rows):
            pairs = [
                (recognizer.recognize(row.strokes[0][::-1]), row)
                for recognizer, tests in some_trials(rows)
                for row in tests
            ]
            own = [match.name == row.label for match, row in pairs]
            accepted = [match.name != row.label and match.score >= 0.5 for match, row in pairs]
            lines.append([name, per_cent(own, 1), per_cent(accepted, 1)])
    table("% of strokes drawn backwards", ["set", "own name first", "accepted as another"], lines)


def digits_of(path: Path) -> list[Row]:
    glyphs = ((page, own, label) for _, page in read_formulas(path) for own, label in page.glyphs.items())
    return [Row(label, [page.strokes[i] for i in own]) for page, own, label in glyphs if label.isdigit()]


def built_in(folder: Path) -> None:
    groups: dict[str, list[Row] | list[Writing]] = {}
    if (path := folder / "dollar1.jsonl.gz").exists():
        groups["dollar1"] = read_rows(path)
    if (path := folder / "tasks/shapes.jsonl.gz").exists():
        groups["rounds, boxes and triangles"] = [row for row in read_rows(path) if row.label in SHAPE_NAMES]
    if (path := folder / "tasks/formulas.jsonl.gz").exists():
        groups["digits"] = digits_of(path)
    if (folder / "tasks/letters.jsonl.gz").exists():
        letters = [letter for letter in read_writings(folder, "letters") if letter.check]
        for name, labels in (("lowercase", string.ascii_lowercase), ("uppercase", string.ascii_uppercase)):
            groups[name] = [letter for letter in letters if letter.label in labels]
    lines = []
    for name, rows in groups.items():
        cells, templates = [], builtin_templates(name) if name in CHARACTER_GROUPS else builtin_templates()
        for min_score in (0.5, 0):
            answers = named(Recognizer(templates, min_score=min_score), [row.strokes for row in rows])
            right = [a in SHAPE_NAMES.get(row.label, {row.label}) for a, row in zip(answers, rows, strict=True)]
            cells.append(per_cent(right, 1))
        lines.append([name, len(rows), *cells])
    table("% right with the built-in templates", ["ink", "glyphs", "min_score=0.5", "min_score=0"], lines)
