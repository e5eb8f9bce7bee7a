"""The cost of a spotter's move, and that it does not grow with the stream."""

import time
import tracemalloc
from collections.abc import Sequence
from functools import partial

import numpy as np

from squiggle import Recognizer, Spotter, builtin_templates

from .data import Workload, as_tuples, spread_out
from .timing import race, table, trained
from .tracks import joined

GESTURES, ROUNDS = 40, 7
YOUNG, OLD = 1_000, 10_000_000  # points
Points = Sequence[tuple[float, float]]


def tour(workload: Workload) -> Points:
    return as_tuples(joined(spread_out(workload.tests, GESTURES), np.random.default_rng(0)).points)


def feed(spotter: Spotter, points: Points) -> None:
    move = spotter.move
    for x, y in points:
        move(x, y)


def each_move(spotter: Spotter, points: Points) -> np.ndarray:
    """In microseconds."""
    clock, move, times = time.perf_counter_ns, spotter.move, []
    for x, y in points:
        start = clock()
        move(x, y)
        times.append(clock() - start)
    return np.array(times) / 1000


def move_cost(workload: Workload) -> None:
    """Each point is judged by its quickest round, so that the tail is the spotter's and not the machine's."""
    points, plain, rows = tour(workload), trained(workload.templates), []
    for name, recognizer in (("taught", plain), ("built-in", Recognizer(builtin_templates()))):
        moves = partial(feed, recognizer.spotter(), points), len(points)
        mean = race({"move": moves})["move"]
        times = np.min([each_move(recognizer.spotter(), points) for _ in range(ROUNDS)], axis=0)
        tail = np.percentile(times, [99, 100])
        rows.append([f"{len(recognizer)} {name}", mean, *tail])
    header = ["templates", "mean, µs", "99th percentile, µs", "worst, µs"]
    table("A spotter's move", header, rows)


def long_stream(workload: Workload) -> None:
    """A spotter that has taken ten million points without a lift races new ones, over the same thousand points."""
    points, recognizer = tour(workload), trained(workload.templates)
    lead, timed = points[:YOUNG], points[YOUNG : 2 * YOUNG]
    feed(recognizer.spotter(), points)  # the scratch memory is shared by all calls, and is not the spotter's
    tracemalloc.start()
    old = recognizer.spotter()
    feed(old, lead)
    held = [tracemalloc.get_traced_memory()[0]]
    for _ in range(OLD // len(points) + 1):
        feed(old, points)
    held.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()

    def cost(spotter: Spotter) -> np.ndarray:
        feed(spotter, lead)
        return each_move(spotter, timed)

    times = np.min([[cost(recognizer.spotter()), cost(old)] for _ in range(5 * ROUNDS)], axis=0)
    rows = zip((f"{YOUNG:,}", f"{OLD:,}"), times.mean(axis=1), np.percentile(times, 99, axis=1), held, strict=True)
    table("A long stream", ["after points", "mean, µs", "99th percentile, µs", "bytes held"], rows)
