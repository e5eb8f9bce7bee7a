"""Choose a job's constants on every second writer of each data set, and report on the others."""

import json
import math
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import cma
import numpy as np

from ..constants import read_constants
from ..timing import table
from . import build
from .jobs import JOBS, Job, Test

FEW_ERRORS = 1.0  # per cent: below this, halving a set's errors is mostly luck
PROMISE_WEIGHT = 2.0
CAUTION = 0.02  # for the square of each move, as a share of its range: a constant moves only where that pays
FIRST_STEP = 0.08  # of each range


def loss(job: Job, exams: list[Test]) -> float:
    """Roots, on which chance moves an easy set's errors as far as a hard one's."""
    errors = sum(exam.weight * math.sqrt(exam.per_cent_wrong() + FEW_ERRORS) for exam in exams)
    return errors / sum(exam.weight for exam in exams) + PROMISE_WEIGHT * job.broken_promises()


def tune(arguments: Namespace) -> None:
    job, constants = JOBS[arguments.job], read_constants(build.KERNELS)
    before = {name: constant.value for name, constant in constants.items()}
    names = arguments.only or [
        name for name, constant in constants.items() if constant.tuned and name.partition(".")[0] in job.folders
    ]
    low, high = np.transpose([constants[name].bounds for name in names])
    start = ([before[name] for name in names] - low) / (high - low)
    chosen_on, others = (list(job.tests(arguments.data, parity)) for parity in (0, 1))

    def values_at(place: np.ndarray) -> dict[str, float]:
        return before | {name: float(f"{v:.3g}") for name, v in zip(names, low + place * (high - low), strict=True)}

    def judge(place: np.ndarray) -> float:
        build.set_constants(values_at(place))
        return loss(job, chosen_on) + CAUTION * float(np.sum((place - start) ** 2))

    search = cma.CMAEvolutionStrategy(start, FIRST_STEP, {"bounds": [0, 1], "seed": arguments.seed, "verbose": -9})
    for generation in range(1, arguments.generations + 1):
        places = search.ask()
        losses = [judge(place) for place in places]
        search.tell(places, losses)
        print(f"generation {generation}: {np.median(losses):.4f}", file=sys.stderr, flush=True)
        (build.FOLDER / "latest.json").write_text(json.dumps(values_at(search.result.xfavorite)))  # in case of Ctrl-C
    after = values_at(search.result.xfavorite)  # the mean, which is less lucky than the best one tried

    columns = []
    for exams in (chosen_on, others):
        for values in (before, after):
            build.set_constants(values)
            columns.append([*(exam.per_cent_wrong() for exam in exams), f"{loss(job, exams):.4f}"])
    header = ["exam", "chosen on, before", "after", "other writers, before", "after"]
    table("Per cent wrong", header, zip([*(exam.name for exam in others), "loss"], *columns, strict=True))
    table("Constants", ["name", "before", "after"], [[name, str(before[name]), str(after[name])] for name in names])
    if arguments.write:
        build.write_constants(after)


def main() -> None:
    parser = ArgumentParser(prog="python -m bench.tune", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of data sets, as bench/data.py describes")
    parser.add_argument("--job", choices=JOBS, default="recognize", help="whose exams to take (default: recognize)")
    parser.add_argument("--only", nargs="+", metavar="FOLDER.NAME", help="move these constants, two or more")
    parser.add_argument("--generations", type=int, default=40, help="of CMA-ES (default: 40)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--write", action="store_true", help="put the result in the constants.pxd files")
    arguments = parser.parse_args()
    if not any(arguments.data.glob("*.jsonl.gz")):
        parser.error(f"{arguments.data} has no .jsonl.gz data sets")
    if arguments.only and len(set(arguments.only)) < 2:
        parser.error("--only needs two names or more")
    if unknown := set(arguments.only or ()) - set(read_constants(build.KERNELS)):
        parser.error(f"there is no constant {min(unknown)}: name one as in elastic.STIFFNESS")
    if not build.is_loaded():
        build.run_again("bench.tune")
    tune(arguments)


main()
