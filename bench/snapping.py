"""How often snapping is right on recorded ink, how close its outlines lie, and what it costs."""

import gzip
import json
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

import squiggle
from squiggle.drawing import draw_shapes

from .data import load_workload, read_rows, spread_out
from .timing import each, race, table, trained

SIZE = 200  # pixels: every drawing is scaled to this diagonal
FAMILIES = {"circle": "round", "ellipse": "round", "square": "box", "rectangle": "box", None: "none"}
SHAPES = {  # the labels of the gesture sets that are shapes
    "dollar1": {"circle": "round", "rectangle": "box", "triangle": "triangle", "star": "star", "arrow": "arrow"},
    "mmg": {"line": "line", "arrowhead": "arrow"},
    "sign": dict.fromkeys(("left", "right", "diagonal_downLeft", "diagonal_upRight"), "line"),
}
LIKE_SHAPES = {"o", "0", "1", "l", "hline", "left_parenthesis", "right_parenthesis", "integral"}  # of laviola


class Case(NamedTuple):
    source: str
    family: str  # the right answer; the data sets do not tell a circle from an ellipse, or a square from a rectangle
    strokes: list[np.ndarray]
    held_out: bool  # from the choice of the constants


def family_of(kind: str | None) -> str:
    return FAMILIES.get(kind) or str(kind)


def diagonal(strokes: list[np.ndarray]) -> float:
    return float(np.hypot(*np.ptp(np.vstack(strokes), axis=0)))


def scaled(strokes: list[np.ndarray]) -> list[np.ndarray]:
    scale = SIZE / (diagonal(strokes) + 1e-9)
    return [stroke * scale for stroke in strokes]


def load_cases(folder: Path) -> list[Case]:
    """Every second writer is held out, or every second drawing where no writers are named."""
    cases = []
    if (path := folder / "tasks/shapes.jsonl.gz").exists():
        with gzip.open(path, "rt", encoding="utf-8") as lines:
            for number, row in enumerate(map(json.loads, lines)):
                strokes = scaled([np.array(stroke, float) for stroke in row["strokes"]])
                cases.append(Case(row["source"], row["label"], strokes, number % 2 == 1))
    for name in (*SHAPES, "laviola"):
        rows = read_rows(path) if (path := folder / f"{name}.jsonl.gz").exists() else []
        held_out = set(sorted({str(row.writer) for row in rows})[1::2])
        families = SHAPES.get(name) or dict.fromkeys({row.label for row in rows} - LIKE_SHAPES, "none")
        cases += [
            Case(name, families[row.label], scaled(row.strokes), str(row.writer) in held_out)
            for row in rows
            if row.label in families
        ]
    return cases


def gap(ink: list[np.ndarray], outline: list[np.ndarray]) -> float:
    """The root mean square distance from the ink's points to the outline, as a share of the ink's size."""
    starts, steps = np.vstack([line[:-1] for line in outline]), np.vstack([np.diff(line, axis=0) for line in outline])
    offsets = np.vstack(ink)[:, None] - starts
    along = ((offsets * steps).sum(2) / ((steps**2).sum(1) + 1e-12)).clip(0, 1)
    return float(np.sqrt(((offsets - along[..., None] * steps) ** 2).sum(2).min(1).mean())) / diagonal(ink)


class Answer(NamedTuple):
    case: Case
    shape: squiggle.Shape | None

    @property
    def right(self) -> bool:
        return family_of(self.shape and self.shape.kind) == self.case.family


def per_cent(flags: Sequence[bool]) -> str:
    return f"{100 * np.mean(flags):.2f}" if flags else ""


def by_source(answers: list[Answer]) -> list[tuple[str, list[Answer]]]:
    sources = sorted({answer.case.source for answer in answers})
    return [*((name, [a for a in answers if a.case.source == name]) for name in sources), ("all", answers)]


def accuracy(answers: list[Answer]) -> None:
    rows = [
        [
            name,
            len(group),
            per_cent([a.right for a in group]),
            per_cent([a.right for a in group if a.case.held_out]),
            per_cent([bool(a.shape) and not a.right for a in group]),
            100 * float(np.median([gap(a.case.strokes, a.shape.strokes) for a in group if a.shape] or [np.nan])),
        ]
        for name, group in by_source([a for a in answers if a.case.family != "none"])
    ]
    table("Shapes, per cent", ["set", "drawings", "right", "right, held out", "wrong kind", "median gap"], rows)
    rows = [
        [
            name,
            len(group),
            per_cent([not a.right for a in group]),
            per_cent([not a.right for a in group if a.case.held_out]),
        ]
        for name, group in by_source([a for a in answers if a.case.family == "none"])
    ]
    table("Other ink, per cent", ["set", "drawings", "snapped", "snapped, held out"], rows)


def trade(answers: list[Answer]) -> None:
    rows = []
    for least in (0.5, 0.6, 0.7, 0.8, 0.9):
        kept = [a if a.shape and a.shape.score >= least else Answer(a.case, None) for a in answers]
        shapes, others = [a for a in kept if a.case.family != "none"], [a for a in kept if a.case.family == "none"]
        rows.append([str(least), per_cent([a.right for a in shapes]), per_cent([not a.right for a in others])])
    table("The score, per cent", ["min_score", "shapes right", "other ink snapped"], rows)


def cost(folder: Path, cases: list[Case]) -> None:
    workload = load_workload(folder)
    jobs = {"recognize, 15 templates": each(trained(workload.templates).recognize, spread_out(workload.arrays, 500))}
    for name, wanted in (("snap, shapes", True), ("snap, other ink", False)):
        if inks := [case.strokes for case in cases if (case.family != "none") == wanted]:
            jobs[name] = each(squiggle.snap, spread_out(inks, 500))
    table("Time", ["call", "µs"], race(jobs).items())


def main() -> None:
    parser = ArgumentParser(prog="python -m bench.snapping", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of data sets, as docs/snapping.md describes")
    parser.add_argument("--mistakes", type=Path, metavar="OUT.svg", help="draw every mistake")
    arguments = parser.parse_args()
    if not (cases := load_cases(arguments.data)):
        parser.error(f"{arguments.data} has none of the data sets")
    answers = [Answer(case, squiggle.snap(case.strokes)) for case in cases]
    accuracy(answers)
    trade(answers)
    cost(arguments.data, cases)
    if arguments.mistakes:
        arguments.mistakes.write_text(draw_shapes((a.case.strokes, a.shape) for a in answers if not a.right), "utf-8")


if __name__ == "__main__":
    main()
