"""Strokes to measure on: recorded data sets where there are some, and generated ones anywhere.

The data folder has a `NAME.jsonl.gz` for each of `dollar1`, `sign`, `eds1`, `mmg` and `laviola` (GitHub:
nmagrofuoco/Gester). A line is a glyph, with `label`, `writer`, `rep`, which counts from 0, and `strokes`, each a list
of `[x, y]`. `web-templates.jsonl` has the 15 templates of the $1 web demo, for the paper's experiment, which leaves out
the question marks of `dollar1`.

The other sets are `tasks/NAME.jsonl.gz`, each a part of its source, whose GitHub repository is in brackets. A table
whose file is missing is left out. docs/figures.md credits the people who collected and labelled them.

- `shapes`: `strokes`, `source`, and a `label` of `round`, `box`, `diamond`, `parallelogram`, `triangle`, `line` or
  `none` (PaulaMihalcea/Flowcharts, lamnguyen5464/Sketch-dataset).
- `streams`: one of 5 people's mouse `points`, about 90 a second; `events` and `botched`, with `label`, `start` and
  `end`; and `templates` (ISUE/Machete).
- `formulas`: one of 1,508, with `writer`, `strokes`, and `glyphs`, which have `label` and `strokes` as indices
  (vndee/offline-crohme).
- `sums`: one of 256 on one line, with `label` and `strokes` (vndee/offline-crohme).
- `pages`: one of 248 flowcharts, as `formulas`, where each arrow has `ends` (PaulaMihalcea/Flowcharts).
- `alphabets`: `alphabet`, `label`, `writer` and `strokes` (brendenlake/omniglot).
- `kanji-templates`, `kanji` and `kanji-rough`: `label` and `strokes` (KanjiVG/kanjivg, tegaki/tegaki,
  mcyph/cnn_chinese_hw).
- `letters`: one character, with `label`, `strokes`, `writer`, `source`, and `check`, which is true if it is kept for
  measuring (GreenCappuccino/train_r01_v07, CognitiveModeling/DigiLeTs).
- `lines`: one of 1,354 printed texts, as `letters`, with `glyphs` as in `formulas` (GreenCappuccino/train_r01_v07).
- `cursive` and `words`: one of 941 mostly joined-up words, or of 891 that are joined up or in capitals, with `label`
  and `strokes` (GreenCappuccino/train_r01_v07).
- `paragraphs`: one of 192 whiteboard pages, with `strokes`, and `lines`, which have `label` and `strokes` as indices
  (adeboissiere/Handwriting-Prediction-and-Synthesis).
- `accents`: one of 2,485 Vietnamese words that Latin-1 can spell, with `label` and `strokes` (Gumbolab/HandRec).
"""

import gzip
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import squiggle


class Row(NamedTuple):
    label: str
    strokes: list[np.ndarray]
    writer: str | None = None
    rep: int = 0
    alphabet: str | None = None


def each_line(path: Path) -> Iterator[dict[str, Any]]:
    """The objects in a file of JSON Lines, which may be gzipped. Together they can hold millions of small lists."""
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        yield from map(json.loads, lines)


def read_lines(path: Path) -> list[dict[str, Any]]:
    return list(each_line(path))


def strokes_of(row: dict[str, Any]) -> list[np.ndarray]:
    return [np.array(stroke, dtype=float) for stroke in row["strokes"]]


def read_rows(path: Path) -> list[Row]:
    return [
        Row(
            row.get("label", ""),
            strokes_of(row),
            row.get("writer"),
            row.get("rep", 0),
            row.get("alphabet"),
        )
        for row in each_line(path)
    ]


def paper_experiment(folder: Path) -> tuple[list[Row], list[Row]]:
    """The paper's 15 templates and 4,950 strokes."""
    strokes = [row for row in read_rows(folder / "dollar1.jsonl.gz") if row.label != "question_mark"]
    return read_rows(folder / "web-templates.jsonl"), strokes


def alphabet_trials(rows: list[Row], others: int = 1) -> list[tuple[list[Row], list[Row]]]:
    """Each writer's characters of an alphabet as templates, for those of each of the next few writers."""
    pages: dict[str | None, dict[str | None, list[Row]]] = {}
    for row in rows:
        pages.setdefault(row.alphabet, {}).setdefault(row.writer, []).append(row)
    books = [[book[writer] for writer in sorted(book)] for book in pages.values()]
    return [
        (page, [row for j in range(1, others + 1) for row in book[(i + j) % len(book)]])
        for book in books
        for i, page in enumerate(book)
    ]


def resampled(points: np.ndarray, count: int) -> np.ndarray:
    points = np.asarray(points, dtype=float)
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
    places = np.linspace(0, along[-1], count)
    return np.column_stack([np.interp(places, along, column) for column in points.T])


def redrawn(strokes: list[np.ndarray], rng: np.random.Generator, points: int = 70) -> list[np.ndarray]:
    """A glyph as an unsteady hand might draw it: a little skewed, with a slow wobble, on whole pixels."""
    skew = np.eye(2) * 1.15 + rng.normal(0, 0.06, (2, 2))
    count = max(2, points // len(strokes))
    drawn = []
    for stroke in strokes:
        wobble = np.sin(np.linspace(0, 1, count)[:, None] * rng.uniform(3, 9, 2) + rng.uniform(0, 6, 2))
        drawn.append(np.round(resampled(stroke, count) @ skew + 1.5 * wobble + 100)[: count if len(stroke) > 1 else 2])
    return drawn


def generated(templates: list[squiggle.Template], count: int, points: int = 70, seed: int = 0) -> list[Row]:
    rng = np.random.default_rng(seed)
    chosen = (templates[i % len(templates)] for i in range(count))
    return [Row(template.name, redrawn(template.glyph, rng, points)) for template in chosen]


class Workload(NamedTuple):
    """Single strokes: a few templates, and many drawings of them."""

    recorded: bool
    templates: list[Row]
    tests: list[Row]

    @property
    def source(self) -> str:
        return "the paper's experiment" if self.recorded else "generated strokes"

    @property
    def job(self) -> str:
        return f"A gesture, among {len(self.templates)}"

    @property
    def arrays(self) -> list[np.ndarray]:
        return [row.strokes[0] for row in self.tests]


def load_workload(folder: Path | None) -> Workload:
    if folder and (folder / "web-templates.jsonl").exists():
        return Workload(True, *paper_experiment(folder))
    shapes = squiggle.builtin_templates()[:15]
    return Workload(False, generated(shapes, 15, seed=1), generated(shapes, 3000))


def as_tuples(points: np.ndarray) -> list[tuple[float, float]]:
    return [(x, y) for x, y in np.asarray(points).tolist()]


def spread_out(items: list, count: int) -> list:
    return [items[i * len(items) // count] for i in range(count)]
