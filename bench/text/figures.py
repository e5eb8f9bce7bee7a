"""How well and how fast a transcriber reads, on writers that no network was fitted to."""

import string
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np

from squiggle import Transcriber

from ..timing import each, race, table
from .exams import (
    error_rate,
    page_of,
    print_exams,
    readable,
    readings,
    taught_trials,
    whiteboard_exams,
    word_exams,
    words_of,
    wrong_sums,
)
from .recordings import FORMS, Writing, read_paragraphs, read_writings

SCORES = (0, 0.2, 0.5, 0.8, 0.95, 1.01)
LONG_LIST = 100_000


def whiteboard_lines(folder: Path) -> list[Writing]:
    return [line for _, lines in read_paragraphs(folder, 1) for line in lines]


def sentences(folder: Path) -> list[Writing]:
    return [row for row in readable(read_writings(folder, "lines")) if row.check and row.source not in FORMS]


def text_accuracy(folder: Path) -> None:
    results = []
    for name, trials, fold in chain(whiteboard_exams(folder, 1), print_exams(folder), word_exams(folder)):
        pairs = readings(trials)
        results.append((name, error_rate(pairs, fold), error_rate([(fold(a), fold(b)) for a, b in pairs], words_of)))
    table("Reading handwriting", ["writing", "% of characters wrong", "% of words wrong"], results)
    table("Sums", ["writing", "% not wholly right"], [("on one line", wrong_sums(read_writings(folder, "sums")))])


def text_scores(folder: Path) -> None:
    transcriber, results = Transcriber(), []
    for name, rows in (("whiteboard", whiteboard_lines(folder)), ("print", sentences(folder))):
        words = [
            (word, row) for row in rows for word in transcriber.transcribe(row.strokes).words if words_of(word.text)
        ]
        bands = np.digitize([word.score for word, _ in words], SCORES) - 1
        right = np.array([set(words_of(word.text)) <= set(words_of(row.label)) for word, row in words])
        for band in np.unique(bands):
            shares = 100 * float(np.mean(bands == band)), 100 * float(right[bands == band].mean())
            results.append([f"{name}, from {SCORES[band]}", *shares])
    table("Words' scores", ["writing and score", "% of words", "% of those right"], results)


def text_speed(folder: Path) -> None:
    rng, lines = np.random.default_rng(0), whiteboard_lines(folder)
    words = ["".join(rng.choice(list(string.ascii_lowercase), rng.integers(2, 10))) for _ in range(LONG_LIST)]
    makers = {
        "transcribe": Transcriber,
        f"with {LONG_LIST:,} words": partial(Transcriber, words=words),
        "with a writer's forms": taught_trials(sentences(folder))[0][0],
    }
    transcribers, results = {name: make() for name, make in makers.items()}, []
    for count in (1, 10, 100, 300):
        page = page_of(lines[:count], rng)
        times = race(
            {name: (each(one.transcribe, [page.strokes])[0], len(page.label)) for name, one in transcribers.items()}
        )
        results.append((count, *times.values()))
    table("Microseconds a character", ["lines", *makers], results)
