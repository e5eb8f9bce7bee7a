"""What a transcriber is judged on: recorded writing as it is, and rearranged as an app might meet it."""

import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from squiggle import Template, Transcriber
from squiggle.text._labels import DIVIDED_BY, TIMES

from .arranging import reordered, turned, with_late_marks
from .recordings import FORMS, Writing, read_paragraphs, read_writings

CALCULATOR = "0123456789+-=()./" + TIMES + DIVIDED_BY
OWN = 2  # templates of each character
PAGE_LINES, LINE_GAP = 4, 5  # and the pixels from one line's lowest ink to the next one's highest
ACCENTS = {  # their strokes, in heights of the letter from the middle of its top
    "e": ("é", [[(-0.1, -0.3), (0.25, -0.7)]]),
    "u": ("ü", [[(-0.25, -0.45), (-0.25, -0.4)], [(0.25, -0.45), (0.25, -0.4)]]),
}

Fold = Callable[[str], Sequence[str]]
Trial = tuple[Callable[[], Transcriber], list[Writing]]
Exam = tuple[str, list[Trial], Fold]


def edits(a: Sequence[str], b: Sequence[str]) -> int:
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


def unspaced_signs(text: str) -> str:
    """The whiteboard's labels have a space before some signs and not before others, so no such space counts."""
    return re.sub(r" ?([^\w ]) ?", r"\1", spaced(text))


def words_of(text: str) -> list[str]:
    return re.findall(r"\w+", text)


def readings(trials: list[Trial]) -> list[tuple[str, str]]:
    """Return what was read and what was written, for each row."""
    transcribers = ((make(), rows) for make, rows in trials)
    return [(transcriber.transcribe(row.strokes).text, row.label) for transcriber, rows in transcribers for row in rows]


def error_rate(pairs: list[tuple[str, str]], fold: Fold) -> float:
    """Return the edits from what was read to what was written, as a percentage of what was written."""
    return 100 * sum(edits(fold(a), fold(b)) for a, b in pairs) / sum(len(fold(written)) for _, written in pairs)


def per_cent_wrong(trials: list[Trial], fold: Fold = spaced) -> float:
    return error_rate(readings(trials), fold)


def wrong_sums(rows: list[Writing]) -> float:
    calculator = Transcriber(alphabet=CALCULATOR)
    return 100 * sum(bare(calculator.transcribe(row.strokes).text) != bare(row.label) for row in rows) / len(rows)


def readable(rows: list[Writing]) -> list[Writing]:
    """Leave out the drills of rare signs, such as "{#'s} ~ZAP~", which are nobody's writing."""
    return [row for row in rows if set(row.label).isdisjoint("<>[]{}\\|^_`~")]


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


def taught_trials(rows: list[Writing]) -> list[Trial]:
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
                templates = [Template(name, ink) for name in inks for ink in inks[name][:OWN]]
            trials.append((partial(Transcriber, templates), read))
    return trials


def print_exams(folder: Path) -> Iterator[Exam]:
    """Yield each exam's name, its trials, and what makes a text comparable with its label."""
    rng, rows = np.random.default_rng(0), readable([row for row in read_writings(folder, "lines") if row.check])
    prose, forms = ([row for row in rows if (row.source in FORMS) == side] for side in (False, True))
    pages, words = [prose[i : i + PAGE_LINES] for i in range(0, len(prose), PAGE_LINES)], all_words(folder)
    yield "forms, without case or spaces", [(Transcriber, forms)], bare
    yield f"sentences, given {len(words)} words", [(partial(Transcriber, words=words), prose)], spaced
    yield "sentences, with two of each of the writer's own", taught_trials(prose), spaced
    for name, lines in {
        "sentences": prose,
        "with generated accents": [with_accents(row, rng) for row in prose],
        "dots and bars at the end of the line": [with_late_marks(row, by_word=False) for row in prose],
        "strokes in a random order": [reordered(row, list(rng.permutation(len(row.strokes)))) for row in prose],
        "sloping by up to 25 degrees": [turned(row, rng.uniform(-25, 25)) for row in prose],
        "sloping pages, lines in any order": [turned(page_of(page, rng), rng.uniform(-15, 15)) for page in pages],
        "pages with lines of different sizes": [page_of(page, rng, sizes=0.7) for page in pages],
    }.items():
        yield name, [(Transcriber, lines)], spaced


def whiteboard_exams(folder: Path, parity: int) -> Iterator[Exam]:
    pages = read_paragraphs(folder, parity)
    lines = [line for _, own in pages for line in own]
    yield "whiteboard lines", [(Transcriber, lines)], unspaced_signs
    yield "whole pages", [(Transcriber, [page for page, _ in pages])], unspaced_signs
    yield "lines, with no language", [(partial(Transcriber, language=None), lines)], unspaced_signs


def word_exams(folder: Path) -> Iterator[Exam]:
    """The generated accents and decimal points were widened after a look at the even rows of their sets."""
    rows = read_writings(folder, "accents")
    listed = partial(Transcriber, language=None, words=Counter(row.label.lower() for row in rows))
    yield "lone words, in any case", [(Transcriber, read_writings(folder, "words"))], str.lower
    for name, is_plain in (("without accents", True), ("with accents", False)):
        own = [row for row in rows[1::2] if row.label.isascii() == is_plain]
        yield f"Vietnamese words {name}, given a list", [(listed, own)], str.lower
