"""Timing and printing. Rival jobs take turns, so that a slow spell of the machine hits them alike."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from squiggle import Recognizer

from .data import Row

Key = TypeVar("Key")
Job = tuple[Callable[[], object], int]  # and the number of items that it does
MIN_ROUNDS, SECONDS = 5, 1.5
SHORT_SECONDS, SHORT_RUNS = 0.02, 3  # in a row, or a job that follows its like would alone find the caches warm


def race(jobs: Mapping[Key, Job]) -> dict[Key, float]:
    """Microseconds an item, in each job's quickest round."""
    best, rounds, deadline = dict.fromkeys(jobs, float("inf")), 0, time.perf_counter() + SECONDS
    while rounds < MIN_ROUNDS or time.perf_counter() < deadline:
        for key, (job, count) in jobs.items():
            for _ in range(SHORT_RUNS):
                start = time.perf_counter()
                job()
                seconds = time.perf_counter() - start
                best[key] = min(best[key], seconds / count * 1e6)
                if seconds > SHORT_SECONDS:
                    break
        rounds += 1
    return best


def each(call: Callable[[Any], object], items: Sequence[Any]) -> Job:
    def job() -> None:
        for item in items:
            call(item)

    return job, len(items)


def trained(rows: Iterable[Row], **settings: Any) -> Recognizer:
    recognizer = Recognizer(**settings)
    for row in rows:
        recognizer.add(row.label, row.strokes)
    return recognizer


def figure(value: object) -> str:
    if not isinstance(value, float | int):
        return str(value)
    return f"{value:,.0f}" if isinstance(value, int) or abs(value) >= 100 else f"{value:.{1 + (abs(value) < 10)}f}"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown, so that it can go into the docs as it is."""
    cells = [list(header), *([figure(cell) for cell in row] for row in rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    print(f"\n{title}\n")
    for first, *rest in cells:
        print("|", " | ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]), "|", flush=True)
