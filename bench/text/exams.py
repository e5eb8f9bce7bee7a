"""What a transcriber is judged on: recorded writing as it is, and rearranged as an app might meet it."""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from squiggle import Template, Transcriber
from squiggle.text._labels import DIVIDED_BY, LEARNED, TIMES

from .generating import reordered, turned, with_late_marks
from .recordings import FORMS, Writing, read_writings

CALCULATOR = "0123456789+-=()./" + TIMES + DIVIDED_BY
OWN = 2  # templates of each character
PAGE_LINES, LINE_GAP = 4, 5  # and the pixels from one line's lowest ink to the next one's highest
ACCENTS = {  # their strokes, in heights of the letter from the middle of its top
    "e": ("é", [[(-0.1, -0.3), (0.25, -0.7)]]),
    "u": ("ü", [[(-0.25, -0.45), (-0.25, -0.4)], [(0.25, -0.45), (0.25, -0.4)]]),
}

Fold = Callable[[str], str]
Exam = tuple[str, Callable[[], float]]


def edits(a: str, b: str) -> int:
    """Return the Levenshtein distance."""
    if a == b:
        return 0
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        before, row = row, [i]
        for j, y in enumerate(b):
            row.append(min(before[j] + (x != y), before[j + 1] + 1, row[j] + 1))
    return row[-1]


def spaced(text: str) -> str:
    return " ".join(text.split())


def bare(text: str) -> str:
    return "".join(text.lower().split())


def per_cent_wrong(trials: list[tuple[Callable[[], Transcriber], list[Writing]]], fold: Fold = spaced) -> float:
    wrong = total = 0
    for make, rows in trials:
        transcriber = make()
        wrong += sum(edits(fold(transcriber.transcribe(row.strokes).text), fold(row.label)) for row in rows)
        total += sum(len(fold(row.label)) for row in rows)
    return 100 * wrong / total


def wrong_sums(rows: list[Writing]) -> float:
    calculator = Transcriber(alphabet=CALCULATOR)
    return 100 * sum(bare(calculator.transcribe(row.strokes).text) != bare(row.label) for row in rows) / len(rows)


def readable(rows: list[Writing]) -> list[Writing]:
    return [row for row in rows if set(row.label) <= set(LEARNED + " ")]


def all_words(folder: Path) -> list[str]:
    labels = [row.label for name in ("lines", "cursive") for row in read_writings(folder, name)]
    return sorted({word for label in labels for word in re.findall("[a-z]{2,}", label.lower())})


def page_of(rows: list[Writing], rng: np.random.Generator, sizes: float = 0) -> Writing:
    """Put the lines one close under another, draw them in a random order, and vary their `sizes` by this much."""
    lines, top = [], 0.0
    for row in rows:
        points, size = np.vstack(row.strokes), np.exp(rng.uniform(-sizes, sizes))
        lines.append([(stroke - points.min(axis=0)) * size + [0, top] for stroke in row.strokes])
        top += np.ptp(points[:, 1]) * size + LINE_GAP
    strokes = [stroke for i in rng.permutation(len(lines)) for stroke in lines[i]]
    return Writing("\n".join(row.label for row in rows), strokes, [])


def with_accents(row: Writing, rng: np.random.Generator) -> Writing:
    """Give every second e an acute accent, and every second u two dots."""
    strokes, characters, text, own = [], [], "", iter(row.characters)
    for label in row.label:
        if label != " ":
            ink = [row.strokes[number] for number in next(own)]
            if label in ACCENTS and rng.random() < 0.5:
                (label, marks), points = ACCENTS[label], np.vstack(ink)
                above, size = [points[:, 0].mean(), points[:, 1].min()], np.ptp(points[:, 1])
                ink += [(rng.normal(mark, 0.04) + rng.normal(0, 0.06, 2)) * size + above for mark in marks]
            characters.append(list(range(len(strokes), len(strokes) + len(ink))))
            strokes += ink
        text += label
    return row._replace(label=text, strokes=strokes, characters=characters)


def taught_trials(
    rows: list[Writing], only: str | None = None
) -> list[tuple[Callable[[], Transcriber], list[Writing]]]:
    """Teach OWN of each character from half of a writer's lines and read the other half, and then swap the halves."""
    trials = []
    for writer in sorted({row.writer for row in rows}):
        own = [row for row in rows if row.writer == writer]
        for taught, read in ((own[::2], own[1::2]), (own[1::2], own[::2])):
            inks = defaultdict(list)
            for row in taught:
                for label, numbers in zip("".join(row.label.split()), row.characters, strict=True):
                    inks[label].append([row.strokes[number] for number in numbers])
            with warnings.catch_warnings(action="ignore"):  # a dot looks like ink in the wrong units
                templates = [Template(name, ink) for name in inks for ink in inks[name][:OWN] if name in (only or name)]
            trials.append((partial(Transcriber, templates), read))
    return trials


def exams(rows: list[Writing], words: list[str]) -> Iterator[Exam]:
    """Yield each exam's name, and what finds its per cent of characters wrong."""
    rng = np.random.default_rng(0)
    prose, forms = ([row for row in readable(rows) if (row.source in FORMS) == side] for side in (False, True))
    pages = [prose[i : i + PAGE_LINES] for i in range(0, len(prose), PAGE_LINES)]
    accented = [with_accents(row, rng) for row in prose]

    def plain(lines: list[Writing], fold: Fold = spaced) -> Callable[[], float]:
        return partial(per_cent_wrong, [(Transcriber, lines)], fold)

    yield "sentences", plain(prose)
    yield "forms, without case or spaces", plain(forms, bare)
    yield f"sentences, given {len(words)} words", partial(per_cent_wrong, [(partial(Transcriber, words=words), prose)])
    yield "sentences, with two of each of the writer's own", partial(per_cent_wrong, taught_trials(prose))
    new = "".join(name for name, _ in ACCENTS.values())
    yield "with generated accents, two of each taught", partial(per_cent_wrong, taught_trials(accented, new))
    yield "dots and bars at the end of the line", plain([with_late_marks(row, by_word=False) for row in prose])
    yield "strokes in a random order", plain([reordered(row, list(rng.permutation(len(row.strokes)))) for row in prose])
    yield "sloping by up to 25 degrees", plain([turned(row, rng.uniform(-25, 25)) for row in prose])
    yield (
        "sloping pages, lines in any order",
        plain([turned(page_of(page, rng), rng.uniform(-15, 15)) for page in pages]),
    )
    yield "pages with lines of different sizes", plain([page_of(page, rng, sizes=0.7) for page in pages])
