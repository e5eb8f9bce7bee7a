"""Record the exact answers of all four jobs on recorded ink, and say which of them a change moves.

python -m bench.answers DATA before.npz                        # with the old code
python -m bench.answers DATA after.npz --against before.npz    # with the new
"""

import sys
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from squiggle import Match, Recognizer, Template, builtin_templates, snap

from .accuracy import trials
from .data import Row, alphabet_trials, paper_experiment, read_lines, read_rows
from .troubles import TROUBLES, troubled

Answer = tuple[str, list[float]]  # what was found, and its numbers
NUMBERS = 9  # a match has this many, and a shape fewer
ROUNDING = 1e-4  # numbers that differ by less, relatively, differ only in how floats were added up
SETS = ("dollar1", "sign", "eds1", "mmg", "laviola")
SYMMETRIES = ("rotate", "mirror", "reverse", "any_start", "stretch")
NOTHING: Answer = ("", [])


def of_match(match: Match | None, note: object = "") -> Answer:
    if match is None:
        return f"{note}", []
    return f"{match.name}{note}", [match.score, match.distance, match.progress, *match.transform.flat]


def of_matches(matches: list[Match]) -> Answer:
    return " ".join(match.name for match in matches), [match.distance for match in matches]


def taught(rows: list[Row], **symmetries: bool) -> Recognizer:
    return Recognizer(Template(row.label, row.strokes, **symmetries) for row in rows)


def guesses(recognizer: Recognizer, row: Row) -> Iterator[Answer]:
    pen = recognizer.pen()
    for stroke in row.strokes:
        for count, point in enumerate(stroke.tolist()):
            pen.move(*point)
            if count % 16 == 15:
                yield of_matches(pen.guess(3))
        pen.lift()


def recognizing(folder: Path) -> Iterator[tuple[str, Answer]]:
    rng, starter = np.random.default_rng(0), Recognizer(builtin_templates())
    for name in SETS:
        rows = read_rows(folder / f"{name}.jsonl.gz")
        for number, (templates, tests) in enumerate(list(trials(rows, "other1"))[::3]):
            plain, strict = taught(templates), Recognizer(taught(templates).templates, min_score=0.5)
            free = taught(templates, **{SYMMETRIES[number % 5]: True, SYMMETRIES[number // 2 % 5]: True})
            rigid, trouble = taught(templates, skew=False), list(TROUBLES)[number % len(TROUBLES)]
            for row in tests:
                yield "recognize", of_match(plain.recognize(row.strokes))
                yield "recognize, min_score", of_match(strict.recognize(row.strokes))
                yield "recognize, rough", of_match(plain.recognize(troubled(row.strokes, trouble, rng)))
                yield "recognize, symmetries", of_match(free.recognize(row.strokes))
                yield "recognize, skew=False", of_match(rigid.recognize(row.strokes))
                yield "recognize, built-in", of_match(starter.recognize(row.strokes))
                yield "rank", of_matches(plain.rank(row.strokes))
            for row in tests[::7]:
                yield from (("guess", answer) for known in (plain, starter) for answer in guesses(known, row))
    templates, tests = paper_experiment(folder)
    triangle = Recognizer(taught(templates, any_start=True, reverse=True).templates, method="triangle")
    yield from (("recognize, triangle", of_match(triangle.recognize(row.strokes))) for row in tests[::5])
    for templates, tests in alphabet_trials(read_rows(folder / "tasks/alphabets.jsonl.gz"))[::2]:
        known = taught(templates)
        yield from (("recognize, alphabets", of_match(known.recognize(row.strokes))) for row in tests)
    kanji = taught(read_rows(folder / "tasks/kanji-templates.jsonl.gz"))
    yield from (("rank, kanji", of_matches(kanji.rank(r.strokes))) for r in read_rows(folder / "tasks/kanji.jsonl.gz"))


def snapping(folder: Path) -> Iterator[tuple[str, Answer]]:
    for name in ("tasks/shapes", "dollar1", "mmg"):
        for shape in (snap(row.strokes, min_size=0, min_score=0) for row in read_rows(folder / f"{name}.jsonl.gz")):
            numbers = [shape.score, *shape.centre, shape.width, shape.height, shape.angle] if shape else []
            yield "snap", (shape.kind, numbers) if shape else NOTHING


def spotting(folder: Path) -> Iterator[tuple[str, Answer]]:
    for stream in read_lines(folder / "tasks/streams.jsonl.gz"):
        own = [Template(row["label"], row["strokes"]) for row in stream["templates"] if row["rep"] == 0]
        for templates in (own, builtin_templates()):
            spotter = Recognizer(templates).spotter()
            for count, point in enumerate(stream["points"][:15_000]):
                spot = spotter.move(*point)
                yield "spot", of_match(spot.match, (spot.start, spot.end)) if spot else NOTHING
                if count % 50 == 0:
                    yield "spot, guess", of_matches(spotter.guess(3))


def splitting(folder: Path) -> Iterator[tuple[str, Answer]]:
    recognizer = Recognizer(builtin_templates("digits", "plus", "equals", "X", "flick_right"))
    for page in read_lines(folder / "tasks/formulas.jsonl.gz"):
        part_of = {stroke: part for part in recognizer.split(page["strokes"]) for stroke in part.strokes}
        yield from (("split", of_match(part.match, part.strokes)) for _, part in sorted(part_of.items()))


JOBS: dict[str, Callable[[Path], Iterator[tuple[str, Answer]]]] = {
    "recognize": recognizing,
    "snap": snapping,
    "spot": spotting,
    "split": splitting,
}


def record(folder: Path, jobs: list[str]) -> dict[str, np.ndarray]:
    """A record array for each call."""
    answers: dict[str, list[Answer]] = {}
    for job in jobs:
        for call, (found, numbers) in JOBS[job](folder):
            answers.setdefault(call, []).append((found, [*numbers, *[0] * (NUMBERS - len(numbers))]))
    return {
        call: np.array(rows, [("found", f"U{max(len(found) for found, _ in rows) + 1}"), ("numbers", float, NUMBERS)])
        for call, rows in answers.items()
    }


def compare(before: np.ndarray, after: np.ndarray) -> tuple[int, int, int]:
    """How many answers found something else, how many others moved, and how many more differ only by rounding."""
    other = before["found"] != after["found"]
    moved = ~np.isclose(before["numbers"], after["numbers"], ROUNDING, ROUNDING).all(axis=1) & ~other
    rounded = (before["numbers"] != after["numbers"]).any(axis=1) & ~other & ~moved
    return int(other.sum()), int(moved.sum()), int(rounded.sum())


def main() -> None:
    parser = ArgumentParser(prog="python -m bench.answers", description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="a folder of data sets, as bench/data.py describes")
    parser.add_argument("output", type=Path, help="the .npz file to write")
    parser.add_argument("--against", type=Path, help="an earlier record; the exit status is 1 if any answer differs")
    parser.add_argument("--only", nargs="+", choices=JOBS, default=list(JOBS))
    arguments = parser.parse_args()
    answers = record(arguments.data, arguments.only)
    np.savez(arguments.output, allow_pickle=False, **answers)
    if arguments.against:
        with np.load(arguments.against) as earlier:
            changes = {call: compare(earlier[call], rows) for call, rows in answers.items()}
        print(f"{'call':24}{'answers':>9}{'other':>9}{'moved':>9}{'rounded':>9}")
        for call, counts in changes.items():
            print(f"{call:24}{len(answers[call]):9}" + "".join(f"{count:9}" for count in counts))
        sys.exit(any(map(any, changes.values())))


if __name__ == "__main__":
    main()
