"""How well generated scratches and loops take recorded words, how often recorded ink erases, and what a call costs."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from squiggle import enclosed_by, erased_by

from .data import load_workload, read_rows, spread_out
from .scratches import STYLES, loop_round, scratch_over
from .text.recordings import FORMS, Writing, read_writings
from .timing import each, race, table, trained

Ink = list[np.ndarray]
Case = tuple[np.ndarray, Ink, set[int]]  # a stroke, its page, and the strokes that it was aimed at


def box_of(page: Ink, indices: list[int]) -> np.ndarray:
    points = np.vstack([page[i] for i in indices])
    return np.array([points.min(axis=0), points.max(axis=0)])


def words_of(line: Writing) -> Iterator[list[list[int]]]:
    """The strokes of each character of each word."""
    characters = iter(line.characters)
    return ([next(characters) for _ in word] for word in line.label.split())


def aimed(lines: list[Writing], draw: Callable[..., np.ndarray], aim: str = "word") -> Iterator[Case]:
    """`aim` is all of a word, its body between the usual top and bottom of its letters, or its middle letter."""
    for line in lines:
        for word in words_of(line):
            letters = [word[len(word) // 2]] if aim == "letter" else word
            wanted = [i for letter in letters for i in letter]
            box = box_of(line.strokes, wanted)
            if aim == "body":
                box[:, 1] = np.median([box_of(line.strokes, letter)[:, 1] for letter in letters], axis=0)
            yield draw(*box), line.strokes, set(wanted)


def dotted(lines: list[Writing], draw: Callable[..., np.ndarray], letter: str) -> Iterator[tuple[bool, bool]]:
    """For each i or j of two strokes, whether a scratch over its stem erases the stem, and whether the dot too."""
    for line in lines:
        for name, strokes in zip("".join(line.label.split()), line.characters, strict=True):
            if name == letter and len(strokes) == 2:
                dot, stem = sorted(strokes, key=lambda i, line=line: np.ptp(line.strokes[i][:, 1]))
                gone = erased_by(draw(*box_of(line.strokes, [stem])), line.strokes)
                yield stem in gone, dot in gone


def scores(call: Callable[..., tuple[int, ...]], cases: Iterator[Case]) -> list[float]:
    found = [(set(call(stroke, page)), wanted) for stroke, page, wanted in cases]
    whole, only = np.mean([(wanted <= taken, taken <= wanted) for taken, wanted in found], axis=0)
    return [len(found), 100 * float(whole), 100 * float(only)]


def taking_words(folder: Path) -> None:
    """On the writers over whose words no constant was chosen."""
    lines = [row for row in read_writings(folder, "lines") if row.source in FORMS]
    rng = np.random.default_rng(0)

    def scratch(*styles: str) -> Callable[..., np.ndarray]:
        return lambda low, high: scratch_over(low, high, rng, rng.choice(styles))

    rows = [[f"a scratch, {style}", *scores(erased_by, aimed(lines, scratch(style)))] for style in STYLES]
    rows += [
        ["a scratch over the word's body only", *scores(erased_by, aimed(lines, scratch(*STYLES), "body"))],
        ["a scratch over one letter", *scores(erased_by, aimed(lines, scratch("along", "across"), "letter"))],
        ["a loop", *scores(enclosed_by, aimed(lines, lambda *box: loop_round(*box, rng, rng.uniform(0.9, 2))))],
    ]
    table("Generated strokes on recorded words", ["stroke", "words", "takes all, %", "takes no more, %"], rows)
    dots = {letter: [dot for stem, dot in dotted(lines, scratch("across"), letter) if stem] for letter in "ij"}
    rows = [[letter, len(flags), 100 * float(np.mean(flags))] for letter, flags in dots.items()]
    table("Scratches that erase the stem of a letter", ["letter", "scratches", "take its dot, %"], rows)
    rule = [np.array([(-1000, 0), (1000, 0)])]
    gone = {style: [erased_by(scratch(style)((0, -15), (n, 15)), rule) for n in range(30, 230)] for style in STYLES}
    rows = [[style, 100 * float(np.mean(list(map(bool, found))))] for style, found in gone.items()]
    table("Generated scratches on a long line", ["style", "erase it, %"], rows)


def erasing_by_mistake(folder: Path) -> None:
    names = "cursive", "lines", "paragraphs", "formulas", "pages", "shapes"
    sets = {name: read_rows(folder / f"tasks/{name}.jsonl.gz") for name in names}
    fired = {
        f"{name}, as written": [
            bool(erased_by(row.strokes[i], row.strokes[:i])) for row in rows for i in range(1, len(row.strokes))
        ]
        for name, rows in sets.items()
    }
    words = [max(row.strokes, key=len) for row in sets["cursive"][1::2]]
    fired["cursive, across a line"] = [
        bool(erased_by(word, [[(x, np.median(word[:, 1])) for x in (-1000, 1000)]])) for word in words
    ]
    rows = [[name, len(flags), 1000 * float(np.mean(flags))] for name, flags in fired.items()]
    table("Recorded strokes that erase", ["ink", "strokes", "in 1,000"], rows)


def cost(folder: Path) -> None:
    workload, page = load_workload(folder), read_rows(folder / "tasks/pages.jsonl.gz")[0].strokes
    rng, box = np.random.default_rng(0), box_of(page, [0, 1, 2])
    scratch, loop = scratch_over(*box, rng, "across"), loop_round(*box, rng)
    plain = each(trained(workload.templates).recognize, spread_out(workload.arrays, 500))
    rows = []
    for copies in (1, 10, 100):
        ink = [stroke + np.array([2000 * copy, 0]) for copy in range(copies) for stroke in page]
        jobs = {
            "recognize": plain,
            "ordinary": each(lambda stroke, ink=ink: erased_by(stroke, ink), page),
            "scratch": each(lambda stroke, ink=ink: erased_by(stroke, ink), [scratch] * 10),
            "loop": each(lambda stroke, ink=ink: enclosed_by(stroke, ink), [loop] * 10),
        }
        rows.append([len(ink), *race(jobs).values()])
    table("Time, µs", ["strokes", "recognize", "erased_by, ordinary ink", "erased_by, a scratch", "enclosed_by"], rows)


def erasing(folder: Path) -> None:
    if not (folder / "tasks/lines.jsonl.gz").exists():
        print(f"\n{folder} has none of scratching's data sets")
        return
    taking_words(folder)
    erasing_by_mistake(folder)
    cost(folder)
