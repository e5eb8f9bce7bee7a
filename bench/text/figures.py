"""How well and how fast a transcriber reads, on writers that nothing was fitted to."""

import string
from pathlib import Path

import numpy as np

from squiggle import Transcriber

from ..timing import each, race, table
from .exams import all_words, exams, page_of, readable, wrong_sums
from .recordings import FORMS, read_writings

SURE = 0.8  # a score that an app might accept without asking
LONG_LIST = 100_000


def text_accuracy(folder: Path) -> None:
    rows = [row for row in read_writings(folder, "lines") if row.check]
    results = [(name, find()) for name, find in exams(rows, all_words(folder))]
    results.append(("sums, % not wholly right", wrong_sums(read_writings(folder, "sums"))))
    table("Reading print", ["writing", "% of characters wrong"], results)


def text_scores(folder: Path) -> None:
    transcriber, results = Transcriber(), []
    printed = [row for row in readable(read_writings(folder, "lines")) if row.check and row.source not in FORMS]
    for name, rows in (("printed", printed), ("mostly joined up", read_writings(folder, "cursive"))):
        words = [(word, row) for row in rows for word in transcriber.transcribe(row.strokes).words]
        scores = np.array([word.score for word, _ in words])
        right = np.array([word.text in row.label.split() for word, row in words])
        shares = right, scores >= SURE, (scores >= SURE) & ~right
        results.append([name, float(np.median(scores)), *(100 * float(share.mean()) for share in shares)])
    table("Words' scores", ["writing", "median", "% right", f"% at {SURE} or more", "% that and wrong"], results)


def text_speed(folder: Path) -> None:
    rng = np.random.default_rng(0)
    rows = [row for row in read_writings(folder, "lines") if row.check and row.source not in FORMS]
    words = ["".join(rng.choice(list(string.ascii_lowercase), rng.integers(2, 10))) for _ in range(LONG_LIST)]
    plain, listed, jobs = Transcriber(), Transcriber(words=[*words, *all_words(folder)]), {}
    for lines in (1, 10, 100, 300):
        strokes = page_of([rows[i % len(rows)] for i in range(lines)], rng).strokes
        for transcriber in (plain, listed):
            jobs[len(strokes), transcriber is listed] = each(transcriber.transcribe, [strokes])[0], len(strokes)
    times = race(jobs)
    results = [(count, times[count, False], times[count, True]) for count, has_list in times if not has_list]
    table("Microseconds a stroke", ["strokes", "transcribe", f"with {LONG_LIST:,} words"], results)
