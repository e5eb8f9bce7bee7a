"""Accuracy on intricate glyphs: the characters of unseen alphabets, musical notes, and one kanji among thousands."""

import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from squiggle import Pen, Recognizer, pair_strokes

from .accuracy import outcomes, per_cent, trials
from .data import Row, alphabet_trials, read_rows
from .notes import generated_notes
from .timing import each, race, table, trained

Strokes = list[np.ndarray]
KANJI = ("kanji", "kanji-rough")
NOTES_SEED = 2  # the tuner has 0 and 1
DAMAGES: dict[str, Callable[[Strokes, int], Strokes]] = {  # each at one stroke that is not the last
    "none": lambda ink, _: ink,
    "two strokes joined": lambda ink, i: [*ink[:i], np.vstack(ink[i : i + 2]), *ink[i + 2 :]],
    "a stroke missing": lambda ink, i: ink[:i] + ink[i + 1 :],
    "two strokes swapped": lambda ink, i: [*ink[:i], ink[i + 1], ink[i], *ink[i + 2 :]],
}
STAGES: dict[str, Callable[[Strokes], Strokes]] = {
    "half of the strokes": lambda ink: ink[: len(ink) // 2],
    "and half of the next": lambda ink: [*ink[: len(ink) // 2], np.array_split(ink[len(ink) // 2], 2)[0]],
    "three quarters": lambda ink: ink[: len(ink) * 3 // 4],
    "all": lambda ink: ink,
}


@cache
def kanji(folder: Path) -> tuple[Recognizer, dict[str, list[Row]]]:
    """Return the library, and those sets of drawings that are in the folder."""
    paths = {name: path for name in KANJI if (path := folder / f"tasks/{name}.jsonl.gz").exists()}
    templates = read_rows(folder / "tasks/kanji-templates.jsonl.gz") if paths else []
    return trained(templates), {name: read_rows(path) for name, path in paths.items()}


def fine_detail(folder: Path) -> None:
    warnings.filterwarnings("ignore", "the glyph is under")  # a character that is a dot
    notes, lines = generated_notes(24, NOTES_SEED), []
    tasks = {f"generated notes, {protocol}": list(trials(notes, protocol)) for protocol in ("own1", "other1")}
    if (path := folder / "tasks/alphabets.jsonl.gz").exists():
        tasks["alphabets"] = alphabet_trials(read_rows(path))
    ready = {name: [(trained(taught), tests) for taught, tests in pairs] for name, pairs in tasks.items()}
    library, sets = kanji(folder)
    for name, pairs in (ready | {name: [(library, rows)] for name, rows in sets.items()}).items():
        right, scores = np.vstack([outcomes(*pair) for pair in pairs]).T
        recognizer, tests = pairs[0]
        time = race({0: each(recognizer.recognize, [row.strokes for row in tests])})[0]
        lines.append([name, len(recognizer), per_cent(right, 1), per_cent(right * scores >= 0.5, 1), time])
    table("Fine detail, from one example", ["task", "templates", "% right", "and scoring 0.5", "µs"], lines)


def damaged_kanji(folder: Path) -> None:
    (library, sets), lines = kanji(folder), []
    for damage, change in DAMAGES.items():
        rng, shares = np.random.default_rng(0), []
        for rows in sets.values():
            long = [row for row in rows if len(row.strokes) >= 5]
            tests = [row._replace(strokes=change(row.strokes, int(rng.integers(len(row.strokes) - 1)))) for row in long]
            shares.append(per_cent([right for right, _ in outcomes(library, tests)], 1))
        lines.append([damage, *shares])
    table("Kanji of five strokes or more, % right", ["generated damage", *sets], lines)


def drawn(recognizer: Recognizer, strokes: Strokes) -> Pen:
    pen = recognizer.pen()
    for stroke in strokes:
        for x, y in stroke.tolist():
            pen.move(x, y)
        pen.lift()
    return pen


def guessed_kanji(folder: Path) -> None:
    (library, sets), lines = kanji(folder), []
    for name, rows in sets.items():
        long = [row for row in rows if len(row.strokes) >= 6]
        for stage, cut in STAGES.items():
            pens = [drawn(library, cut(row.strokes)) for row in long]
            right = [[m.name == row.label for m in pen.guess(10)] for pen, row in zip(pens, long, strict=True)]
            time = race({0: each(lambda pen: pen.guess(10), pens[::5])})[0]
            lines.append([name, stage, per_cent([r[0] for r in right], 1), per_cent(list(map(any, right)), 1), time])
    table("A pen's guess at kanji of six strokes or more", ["set", "drawn", "% first", "% among ten", "µs"], lines)


def paired_kanji(folder: Path) -> None:
    """A drawing with as many strokes as its template is taken to have them in the same order, which not all have."""
    (library, sets), lines = kanji(folder), []
    templates, rng = {template.name: template for template in library.templates}, np.random.default_rng(0)
    for name, rows in sets.items():
        cases = [(row.strokes, templates[row.label]) for row in rows]
        cases = [(ink, template) for ink, template in cases if len(ink) == len(template.glyph) >= 4]
        marks = []
        for ink, template in cases:
            order, ways = rng.permutation(len(ink))[1:], rng.choice([1, -1], len(ink))
            pairings = pair_strokes([ink[i][:: ways[i]] for i in order], template)
            marks += [
                (pairing.stroke == i, pairing.backwards == (ways[i] < 0), pairing.score >= 0.5)
                for pairing, i in zip(pairings, order, strict=True)
            ]
        time = race({0: each(lambda case: pair_strokes(*case), cases[::5])})[0]
        lines.append([name, *(per_cent(column, 1) for column in np.transpose(marks)), time])
    header = ["set", "% paired as written", "% whose direction is right", "% scoring 0.5", "µs"]
    table("Strokes shuffled and reversed, with one left out", header, lines)


def marked_kanji(folder: Path) -> None:
    """Each drawing is taken to be right, so a fault that is found is counted against `pair_strokes`."""
    (library, sets), lines = kanji(folder), []
    templates = {template.name: template for template in library.templates}
    for name, rows in sets.items():
        faults = [[bool(p.fault) for p in pair_strokes(row.strokes, templates[row.label])] for row in rows]
        strokes = [fault for drawing in faults for fault in drawing]
        lines.append([name, per_cent(strokes, 1), per_cent(list(map(any, faults)), 1)])
    table("Faults between strokes in recorded kanji", ["set", "% of strokes", "% of drawings"], lines)
