"""How often snapping is right on recorded ink, how close its outlines lie, and what it costs."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

import squiggle
from squiggle.drawing import draw_shapes

from .data import Workload, load_workload, spread_out
from .snapping_cases import Case, diagonal, family_of, further_cases, main_cases
from .timing import each, race, table, trained

MISTAKES = Path("build/snapping-mistakes.svg")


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


def accuracy(title: str, answers: list[Answer]) -> None:
    rows = [
        [
            name,
            len(group),
            per_cent([a.right for a in group]),
            per_cent([a.right for a in group if a.case.second_half]),
            per_cent([bool(a.shape) and not a.right for a in group]),
            100 * float(np.median([gap(a.case.strokes, a.shape.strokes) for a in group if a.shape] or [np.nan])),
        ]
        for name, group in by_source([a for a in answers if a.case.family != "none"])
    ]
    table(f"{title}: shapes, per cent", ["set", "drawings", "right", "second half", "wrong kind", "median gap"], rows)
    rows = [
        [
            name,
            len(group),
            per_cent([not a.right for a in group]),
            per_cent([not a.right for a in group if a.case.second_half]),
        ]
        for name, group in by_source([a for a in answers if a.case.family == "none"])
    ]
    table(f"{title}: other ink, per cent", ["set", "drawings", "snapped", "second half"], rows)


def trade(answers: list[Answer]) -> None:
    rows = []
    for least in (0.5, 0.6, 0.7, 0.8, 0.9):
        kept = [a if a.shape and a.shape.score >= least else Answer(a.case, None) for a in answers]
        shapes, others = [a for a in kept if a.case.family != "none"], [a for a in kept if a.case.family == "none"]
        rows.append([str(least), per_cent([a.right for a in shapes]), per_cent([not a.right for a in others])])
    table("The score, per cent", ["min_score", "shapes right", "other ink snapped"], rows)


def cost(workload: Workload, cases: list[Case]) -> None:
    jobs = {"recognize, 15 templates": each(trained(workload.templates).recognize, spread_out(workload.arrays, 500))}
    for name, wanted in (("snap, shapes", True), ("snap, other ink", False)):
        if inks := [case.strokes for case in cases if (case.family != "none") == wanted]:
            jobs[name] = each(squiggle.snap, spread_out(inks, 500))
    table("Time", ["call", "µs"], race(jobs).items())


def answered(cases: list[Case]) -> list[Answer]:
    return [Answer(case, squiggle.snap(case.strokes)) for case in cases]


def snapping(folder: Path) -> None:
    if not (cases := main_cases(folder)):
        print(f"\n{folder} has none of snapping's data sets")
        return
    answers = answered(cases)
    accuracy("Snapping", answers)
    trade(answers)
    accuracy("Further ink", answered(further_cases(folder)))
    cost(load_workload(folder), cases)
    MISTAKES.parent.mkdir(exist_ok=True)
    MISTAKES.write_text(draw_shapes((a.case.strokes, a.shape) for a in answers if not a.right), "utf-8")
    print(f"\nThe mistakes are drawn in {MISTAKES}")
