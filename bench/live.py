"""The cost of following a pen."""

import time

import numpy as np

from squiggle import Pen, Recognizer, builtin_templates

from .data import Workload, as_tuples, resampled, spread_out
from .timing import table, trained

STROKES, TIMED_POINTS, ROUNDS = 100, 10, 7


def last_steps(pen: Pen, strokes: list, k: int) -> np.ndarray:
    """The microseconds of `move` plus `guess` at each stroke's last few points."""
    clock, times = time.perf_counter_ns, []
    for points in strokes:
        pen.clear()
        for x, y in points[:-TIMED_POINTS]:
            pen.move(x, y)
        pen.guess(k)
        for x, y in points[-TIMED_POINTS:]:
            start = clock()
            pen.move(x, y)
            pen.guess(k)
            times.append(clock() - start)
    return np.array(times) / 1000


def pen_cost(workload: Workload) -> None:
    """The long strokes are the short ones 100 times the size, so that both the points and the path grow."""
    arrays = spread_out(workload.arrays, STROKES)
    short, long = ([as_tuples(resampled(points * size, 50 * size)) for points in arrays] for size in (1, 100))
    rows = []
    for method in ("elastic", "triangle"):
        recognizer = Recognizer(builtin_templates(), method=method)
        for k in (1, 3):
            rounds = [[last_steps(recognizer.pen(), strokes, k) for strokes in (short, long)] for _ in range(ROUNDS)]
            early, late = np.mean(rounds, axis=2).min(axis=0)
            rows.append([method, k, early, late, late / early, np.percentile(rounds, 99)])
    header = ["method", "k", "50th point, µs", "5,000th, µs", "ratio", "99th percentile, µs"]
    table("move plus guess(k), with the built-in templates", header, rows)


def warm_start(workload: Workload) -> None:
    recognizer, counts = trained(workload.templates[:1], method="triangle"), []
    for points in spread_out(workload.arrays, STROKES):
        pen = recognizer.pen()
        for count, (x, y) in enumerate(as_tuples(points), 1):
            pen.move(x, y)
            pen.guess()
            cold = recognizer.pen()
            for point in as_tuples(points[:count]):
                cold.move(*point)
            cold.guess()
            if listing := recognizer.explain(points[:count]).passes:
                counts.append((listing, cold.passes, pen.passes))
    searches = ("the listing's", "on a short list, from cold", "on a short list, from the last pivot")
    table("Pivot passes a point", ["search", "passes"], zip(searches, np.mean(counts, axis=0), strict=True))
