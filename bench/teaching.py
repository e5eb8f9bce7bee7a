"""Three ways of teaching: choosing from a data set, repeating a gesture, and correcting mistakes."""

import string
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from squiggle import Recognizer, builtin_templates, choose_templates, find_repeats

from . import repeating
from .data import Row, read_rows
from .spotting_accuracy import SAMPLES_A_MINUTE, judge, read_people
from .timing import race, table, trained
from .tracks import Track

ALPHABETS = {"lower case": string.ascii_lowercase, "upper case": string.ascii_uppercase}
PER_NAME = (1, 3, 5)
ROUNDS = 3  # of drawing every glyph once, with corrections


def per_cent_right(recognizer: Recognizer, tests: list[Row]) -> float:
    matches = recognizer.recognize_many(row.strokes for row in tests)
    return 100 * float(np.mean([bool(m) and m.name == row.label for m, row in zip(matches, tests, strict=True)]))


def data_sets(folder: Path) -> Iterator[tuple[str, list[Row]]]:
    if (path := folder / "tasks/letters.jsonl.gz").exists():
        rows = read_rows(path)
        yield from ((name, [row for row in rows if row.label in letters]) for name, letters in ALPHABETS.items())
    if (path := folder / "laviola.jsonl.gz").exists():
        yield "laviola", read_rows(path)


def at_random(rows: list[Row], per_name: int, rng: np.random.Generator) -> Recognizer:
    by_label: dict[str, list[Row]] = {}
    for number in rng.permutation(len(rows)):
        by_label.setdefault(rows[number].label, []).append(rows[number])
    return trained(row for own in by_label.values() for row in own[:per_name])


def choosing(folder: Path) -> None:
    """The drawings of every second writer are offered, and the others' are tested."""
    rng, results = np.random.default_rng(0), []
    for name, rows in data_sets(folder):
        writers = set(sorted({row.writer for row in rows})[::2])
        offered, tests = ([row for row in rows if (row.writer in writers) == side] for side in (True, False))
        cells: list[object] = [name, len(offered), per_cent_right(trained(offered), tests)]
        for per_name in PER_NAME:
            start = time.perf_counter()
            chosen = choose_templates(((row.label, row.strokes, row.writer) for row in offered), per_name=per_name)
            seconds = time.perf_counter() - start
            chance = np.mean([per_cent_right(at_random(offered, per_name, rng), tests) for _ in range(5)])
            cells.append(f"{per_cent_right(Recognizer(chosen), tests):.1f} / {chance:.1f}")
        results.append([*cells, 1000 * seconds / len(offered)])
    header = ["set", "offered", "all taught", *(f"{count} a name" for count in PER_NAME), "ms a sample"]
    table("Per cent right, with templates chosen / taken at random", header, results)


def taught_by_repeats(track: Track) -> dict[str, list[Row]]:
    """Each gesture's middle take, cut in three ways."""
    ways: dict[str, list[Row]] = {"the true boundaries": [], "find_repeats": [], "not segmented": []}
    for group in repeating.by_label(track):
        points, takes, _ = repeating.with_slack(track, group)
        label, start, end = takes[1]
        ways["the true boundaries"].append(Row(label, [points[start:end]]))
        ways["find_repeats"] += [Row(label, [points[a:b]]) for a, b in find_repeats(points, len(takes))[1:2]]
        ways["not segmented"].append(Row(label, [points[start - repeating.SLACK : end + repeating.SLACK]]))
    return ways


def repeats(folder: Path) -> None:
    rows = [
        [name, *(repeating.per_cent_right(track for own in people[parity::2] for track in own) for parity in (0, 1))]
        for name, people in repeating.exams(folder)
    ]
    table("Per cent of repetitions found, or of tracks with none left empty", ["track", "even people", "odd"], rows)
    if not (path := folder / "tasks/streams.jsonl.gz").exists():
        return
    tracks = [track for _, track in read_people(path)]
    pairs = [repeating.with_slack(track, group[:2]) for track in tracks for group in repeating.by_label(track)]
    twice = {"mouse": pairs, "mouse, idle": [piece for track in tracks for piece in repeating.idle(track)]}
    rows = [[name, repeating.per_cent_right(some, 2)] for name, some in twice.items()]
    table("The same, for two repetitions", ["track", "all people"], rows)
    taught, others = [taught_by_repeats(track) for track in tracks], tracks[1:] + tracks[:1]
    scores = [[way, judge(zip((ways[way] for ways in taught), others, strict=True))[0]] for way in taught[0]]
    table("Spotting another person, taught one repetition", ["segmented by", "F1"], scores)
    lengths = {minutes: tracks[0].points[: int(minutes * SAMPLES_A_MINUTE)] for minutes in (0.5, 5)}
    times = race({minutes: (lambda points=points: find_repeats(points), 1000) for minutes, points in lengths.items()})
    table("find_repeats", ["minutes of track", "ms"], times.items())


def corrected(recognizer: Recognizer, rows: Iterable[Row]) -> float:
    """Teach it each drawing that it misnames, and return the per cent that it named right."""
    right = []
    for row in rows:
        match = recognizer.recognize(row.strokes)
        right.append(match is not None and match.name == row.label)
        if not right[-1]:
            recognizer.add(row.label, row.strokes)
    return 100 * float(np.mean(right))


def correction_row(name: str, first: Iterable[Recognizer], writers: list[list[Row]]) -> list[object]:
    """Each writer has a recognizer, and draws every glyph once a round. The last round is also tried untaught."""
    results = []
    for recognizer, rows in zip(first, writers, strict=True):
        rounds, before = [[row for row in rows if row.rep == rep] for rep in range(ROUNDS)], len(recognizer)
        untaught, taught = per_cent_right(recognizer, rounds[-1]), [corrected(recognizer, some) for some in rounds]
        results.append([untaught, *taught[1:], len(recognizer) - before])
    return [name, len(writers), *np.mean(results, axis=0).tolist()]


def by_writer(rows: list[Row]) -> list[list[Row]]:
    """Those who drew every label in every round."""
    writers: dict[str | None, list[Row]] = {}
    for row in rows:
        if row.rep < ROUNDS:
            writers.setdefault(row.writer, []).append(row)
    return [own for own in writers.values() if len(own) == ROUNDS * len({row.label for row in rows})]


def correcting(folder: Path) -> None:
    results = []
    for name, rows in data_sets(folder):
        if writers := by_writer(rows):
            others = (trained(row for row in own if row.rep == 0) for own in writers[1:] + writers[:1])
            results.append(correction_row(f"{name}, from another writer", others, writers))
            if name == "lower case":
                built_in = (Recognizer(builtin_templates("lowercase")) for _ in writers)
                results.append(correction_row(f"{name}, from the built-in", built_in, writers))
    header = ["set", "writers", "untaught", *(f"round {rep + 1}" for rep in range(1, ROUNDS)), "templates added"]
    table("Per cent right, as each mistake is taught", header, results)
