"""Fit tidying's costs by CMA-ES on every second writer, and report on the others.

The search begins at the values in _kernels/page/constants.pxd, and moves those that are marked with a star or a range.
Run the same command again to resume it, or to take it to more generations.
"""

import pickle
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import compress
from pathlib import Path
from typing import NamedTuple

import cma
import numpy as np

from bench import tidying
from bench.constants import read_constants
from bench.diagrams import STYLES, Diagram, with_late_sides
from bench.timing import table
from bench.tune import build
from squiggle import tidy

POPULATION = 16
SCOUTS = 2  # trials that tidy every page, to find those that are worth tidying for the rest of a generation
FIRST_STEP = 0.12  # of each constant's range
CAUTION = 1.0  # faults for the square of each move, as a share of its range: a constant moves only where that pays
DISTORTION = np.array([[0.1, 0.02], [0.02, 0.1]])  # the deviation of each term of a random linear map
# These are snapping's, but they only judge heads that are too doubtful for `snap` to give.
HEAD_COSTS = ("PAGE_BARB_PENALTY", "PAGE_LARGE_HEAD", "BLOB_ASIDE", "BLOB_WIDTH", "LARGEST_BLOB")


class Exam(NamedTuple):
    name: str
    weight: float  # of a fault
    pages: list[Diagram]


def exams(folder: Path, parity: int) -> list[Exam]:
    """The other pages keep the costs from suiting flowcharts alone."""
    flowcharts = tidying.flowcharts(folder, parity)
    return [
        Exam("flowcharts", 1, flowcharts),
        Exam("flowcharts with late sides", 0.3, [with_late_sides(page) for page in flowcharts[::3]]),
        Exam("generated diagrams", 1, [page for style in STYLES for page in tidying.generated(style, parity, 10)]),
        Exam("short words", 0.3, tidying.short_words(folder, parity, 200)),
        *(Exam(title, 0.3, tidying.writing_alone(folder, name, parity, 80)) for name, title in tidying.WRITING.items()),
    ]


def faults_in(page: Diagram) -> int:
    return sum(not right for _, right in tidying.verdicts(page, tidy(page.strokes)))


def distorted(page: Diagram, rng: np.random.Generator) -> Diagram:
    """Each generation sees the pages a little changed, so that no cost is fitted to one stroke's accidents."""
    matrix = (np.eye(2) + rng.normal(0, DISTORTION)) * rng.uniform(0.8, 1.25)
    return page._replace(strokes=[stroke @ matrix for stroke in page.strokes])


def per_cent_faultless(pages: Iterable[Diagram]) -> float:
    return 100 * float(np.mean([not faults_in(page) for page in pages]))


@dataclass
class Search:
    """All that a checkpoint holds. A place in the search has a number from 0 to 1 for each constant's range."""

    first_values: dict[str, float]
    ranges: dict[str, tuple[float, float]]
    seed: int

    def __post_init__(self) -> None:
        self.start = np.array(
            [(self.first_values[name] - low) / (high - low) for name, (low, high) in self.ranges.items()]
        )
        options = {"bounds": [0, 1], "popsize": POPULATION, "CMA_diagonal": True, "seed": self.seed, "verbose": -9}
        self.strategy = cma.CMAEvolutionStrategy(self.start, FIRST_STEP, options)

    def values_at(self, place: np.ndarray) -> dict[str, float]:
        shares = zip(self.ranges.items(), place, strict=True)
        return self.first_values | {name: float(f"{low + at * (high - low):.3g}") for (name, (low, high)), at in shares}

    def losses_at(self, place: np.ndarray, pages: list[tuple[float, Diagram]]) -> np.ndarray:
        """The root makes a page's first fault count most."""
        build.set_constants(self.values_at(place))
        return np.array([weight * faults_in(page) ** 0.5 for weight, page in pages])

    def advance(self, pages: list[tuple[float, Diagram]]) -> None:
        """Run one generation, whose random numbers depend on the seed and on its number alone."""
        np.random.seed([self.seed, self.strategy.countiter])  # noqa: NPY002, since cma draws from the global generator
        rng = np.random.default_rng([self.seed, self.strategy.countiter])
        pages = [(weight, distorted(page, rng)) for weight, page in pages]
        mean = self.strategy.result.xfavorite
        scouts = np.clip(mean + 1.5 * FIRST_STEP * rng.normal(size=(SCOUTS, len(mean))), 0, 1)
        hard = list(compress(pages, np.sum([self.losses_at(place, pages) for place in scouts], axis=0)))
        places = self.strategy.ask()
        losses = [self.losses_at(place, hard).sum() + CAUTION * np.sum((place - self.start) ** 2) for place in places]
        self.strategy.tell(places, losses)


def open_search(arguments: Namespace) -> Search:
    if arguments.checkpoint.exists():
        search: Search = pickle.loads(arguments.checkpoint.read_bytes())
        if search.seed != arguments.seed:
            raise SystemExit(f"{arguments.checkpoint} was begun with seed {search.seed}: delete it to begin again")
        return search
    constants = read_constants(build.KERNELS)
    ranges = {name: each.bounds for name, each in constants.items() if each.tuned and name.startswith("page.")}
    ranges |= {f"snap.{name}": constants[f"snap.{name}"].bounds for name in HEAD_COSTS}
    return Search({name: each.value for name, each in constants.items()}, ranges, arguments.seed)


def fit(arguments: Namespace) -> None:
    search, fitted, others = open_search(arguments), exams(arguments.data, 0), exams(arguments.data, 1)
    pages = [(exam.weight, page) for exam in fitted for page in exam.pages]
    arguments.checkpoint.parent.mkdir(parents=True, exist_ok=True)
    while search.strategy.countiter < arguments.generations:
        search.advance(pages)
        (draft := arguments.checkpoint.with_suffix(".tmp")).write_bytes(pickle.dumps(search))
        draft.replace(arguments.checkpoint)
        print(f"generation {search.strategy.countiter}, after {time.process_time():.0f} CPU seconds", flush=True)

    before, after = search.first_values, search.values_at(search.strategy.result.xfavorite)  # the mean of the search
    columns = []
    for half in (fitted, others):
        for values in (before, after):
            build.set_constants(values)
            columns.append([per_cent_faultless(exam.pages) for exam in half])
    header = ["pages", "fitted writers, before", "after", "other writers, before", "after"]
    table("Per cent of pages without a fault", header, zip([exam.name for exam in fitted], *columns, strict=True))
    if arguments.write:
        now = {name: each.value for name, each in read_constants(build.KERNELS).items()}
        build.write_constants(now | {name: after[name] for name in search.ranges})


def main() -> None:
    parser = ArgumentParser(prog="python -m training.tidying", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of data sets, as bench/data.py describes")
    parser.add_argument(
        "--generations", type=int, default=22, help="in all, of about 17 CPU seconds each (default: 22)"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--checkpoint", type=Path, default=build.ROOT / "build/training/tidying.pickle")
    parser.add_argument("--write", action="store_true", help="put the result in constants.pxd")
    arguments = parser.parse_args()
    if not (arguments.data / "tasks/pages.jsonl.gz").exists():
        parser.error(f"{arguments.data} has no tasks/pages.jsonl.gz")
    if not build.is_loaded():
        build.run_again("training.tidying")
    fit(arguments)


if __name__ == "__main__":
    main()
