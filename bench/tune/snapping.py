"""Choose snapping's constants on half of the recorded drawings and on generated ones, and report on the rest."""

import os
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import cma
import numpy as np

import squiggle

from ..constants import read_constants
from ..hands import any_drawing
from ..snapping import Case, family_of, load_cases
from ..timing import table
from . import build

SOURCE = build.ROOT / "src/squiggle/_kernels/snap/constants.pxd"
GENERATED = 2500  # drawings in each half: they hold the sizes, angles and troubles that the recorded sets lack
WRONG_KIND, WRONG_SNAP = 1.5, 0.6  # against a shape that is missed; many of the doodles that snap are plain shapes
SOFTNESS = 0.08  # of the score: a near miss counts in part, so that the constants leave a margin
CAUTION = 6.0  # mistakes, for the square of each move as a share of its range
FIRST_STEP = 0.1  # of each range
HOPELESS_SCORE = 0.06  # other ink that starts under this is left out of the search, to save time


def generated(held_out: bool) -> list[Case]:
    rng = np.random.default_rng(int(held_out))
    drawings = (any_drawing(rng) for _ in range(GENERATED))
    return [Case("generated", family_of(kind), strokes, held_out) for kind, strokes in drawings]


def answers(cases: list[Case]) -> tuple[np.ndarray, np.ndarray]:
    """The best family for each, and its score, however low."""
    shapes = [squiggle.snap(case.strokes, min_score=0) for case in cases]
    return np.array([family_of(s and s.kind) for s in shapes]), np.array([s.score if s else 0 for s in shapes])


def mistakes(cases: list[Case]) -> float:
    (found, scores), meant = answers(cases), np.array([case.family for case in cases])
    snapped = 1 / (1 + np.exp((0.5 - scores) / SOFTNESS))
    missed = 1 - snapped + WRONG_KIND * snapped * (found != meant)
    return float(np.where(meant == "none", WRONG_SNAP * snapped, missed).sum())


def per_cent_wrong(cases: list[Case]) -> dict[str, float]:
    found, scores = answers(cases)
    wrong = np.where(scores >= 0.5, found, "none") != [case.family for case in cases]
    exams = np.array([f"{case.source}, {'other ink' if case.family == 'none' else 'shapes'}" for case in cases])
    return {str(exam): 100 * float(wrong[exams == exam].mean()) for exam in sorted(set(exams))}


def tune(arguments: Namespace) -> None:
    constants = read_constants(SOURCE.read_text("utf-8"))
    before = {name: constant.value for name, constant in constants.items()}
    names = [name for name, constant in constants.items() if constant.bounds]
    low, high = np.transpose([constants[name].bounds for name in names])
    start = ([before[name] for name in names] - low) / (high - low)
    cases = load_cases(arguments.data) + generated(False) + generated(True)
    chosen_on, others = ([case for case in cases if case.held_out == held_out] for held_out in (False, True))
    build.set_constants(before)
    scores = answers(chosen_on)[1]
    exam = [c for c, score in zip(chosen_on, scores, strict=True) if c.family != "none" or score > HOPELESS_SCORE]

    def values_at(place: np.ndarray) -> dict[str, float]:
        return before | {name: float(f"{v:.3g}") for name, v in zip(names, low + place * (high - low), strict=True)}

    def judge(place: np.ndarray) -> float:
        build.set_constants(values_at(place))
        return mistakes(exam) + CAUTION * float(np.sum((place - start) ** 2))

    search = cma.CMAEvolutionStrategy(start, FIRST_STEP, {"bounds": [0, 1], "seed": arguments.seed, "verbose": -9})
    for generation in range(1, arguments.generations + 1):
        places = search.ask()
        losses = [judge(place) for place in places]
        search.tell(places, losses)
        print(f"generation {generation}: {np.median(losses):.1f}", file=sys.stderr, flush=True)
    after = values_at(search.result.xfavorite)  # the mean, which is less lucky than the best one tried

    columns = []
    for half in (chosen_on, others):
        for values in (before, after):
            build.set_constants(values)
            columns.append(per_cent_wrong(half))
    rows = [[name, *(column.get(name, "") for column in columns)] for name in columns[0]]
    table("Per cent wrong", ["exam", "chosen on, before", "after", "held out, before", "after"], rows)
    table("Constants", ["name", "before", "after"], [[name, str(before[name]), str(after[name])] for name in names])
    if arguments.write:
        build.write_constants(after)


def main() -> None:
    parser = ArgumentParser(prog="python -m bench.tune.snapping", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of data sets, as docs/snapping.md describes")
    parser.add_argument("--generations", type=int, default=60, help="of CMA-ES (default: 60)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--write", action="store_true", help="put the result in constants.pxd")
    arguments = parser.parse_args()
    if not any(arguments.data.rglob("*.jsonl.gz")):
        parser.error(f"{arguments.data} has no .jsonl.gz data sets")
    build.SOURCE = SOURCE  # the file whose constants become variables
    if build.is_loaded():
        tune(arguments)
    else:
        print("Building a core whose constants can change", file=sys.stderr)
        environment = os.environ | {"PYTHONPATH": str(build.build())}
        sys.exit(subprocess.call([sys.executable, "-m", "bench.tune.snapping", *sys.argv[1:]], env=environment))


if __name__ == "__main__":
    main()
