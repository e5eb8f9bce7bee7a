"""Threads, memory and import time."""

import os
import subprocess
import sys
import tracemalloc
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import product

import numpy as np

from squiggle import Recognizer, Template

from .data import Workload, spread_out
from .timing import each, race, table, trained

EVERY_SYMMETRY = ("rotate", "mirror", "reverse", "any_start", "stretch")
THREADS = [count for count in (1, 2, 4, 8) if count <= max(2, os.cpu_count() or 1)]
IMPORT_TIMER = """
from time import perf_counter as clock
start = clock(); import numpy
middle = clock(); from squiggle import Recognizer
print((middle - start) * 1e3, (clock() - middle) * 1e3)"""


def threads(workload: Workload) -> None:
    glyphs, rows = workload.arrays * 5, []
    for method in ("elastic", "triangle"):
        recognizer = trained(workload.templates, method=method)
        times = race({count: (partial(recognizer.recognize_many, glyphs, count), len(glyphs)) for count in THREADS})
        rows += [[method, count, time, times[1] / time] for count, time in times.items()]
    table("recognize_many", ["method", "workers", "µs a glyph", "speed-up"], rows)


def recognize_on_threads(recognizer: Recognizer, shares: Sequence[Sequence[np.ndarray]]) -> None:
    with ThreadPoolExecutor(len(shares)) as pool:
        for future in [pool.submit(each(recognizer.recognize, share)[0]) for share in shares]:
            future.result()


def python_threads(workload: Workload) -> None:
    """The threads share one recognizer, and each has ink of its own, as a server's would."""
    arrays, rng, rows = workload.arrays, np.random.default_rng(0), []
    shares = [[arrays[i].copy() for i in rng.permutation(len(arrays))] * 5 for _ in range(max(THREADS))]
    for method in ("elastic", "triangle"):
        job = partial(recognize_on_threads, trained(workload.templates, method=method))
        times = race({count: (partial(job, shares[:count]), count * len(shares[0])) for count in THREADS})
        rows += [[method, count, time, times[1] / time] for count, time in times.items()]
    gil = "with" if getattr(sys, "_is_gil_enabled", lambda: True)() else "without"
    table(f"recognize from Python threads, {gil} the GIL", ["method", "threads", "µs a glyph", "speed-up"], rows)


def memory(workload: Workload) -> None:
    examples, rows = spread_out(workload.tests, 2000), []
    points = sum(row.strokes[0].nbytes for row in examples)
    for method, symmetries in product(("elastic", "triangle"), ((), EVERY_SYMMETRY)):
        tracemalloc.start()
        options = dict.fromkeys(symmetries, True)
        recognizer = Recognizer((Template(row.label, row.strokes, **options) for row in examples), method=method)
        sizes = [tracemalloc.get_traced_memory()[0]]
        recognizer.pen().guess()
        sizes.append(tracemalloc.get_traced_memory()[0])
        rows.append([method, "all" if symmetries else "none", *((size - points) / len(examples) for size in sizes)])
        tracemalloc.stop()
        del recognizer
    table("Bytes a template, beyond its points", ["method", "symmetries", "at first", "once a pen has guessed"], rows)


def import_time(_: Workload) -> None:
    runs = [subprocess.check_output([sys.executable, "-c", IMPORT_TIMER]).split() for _ in range(7)]
    quickest = [min(map(float, column)) for column in zip(*runs, strict=True)]
    table("Import", ["module", "ms"], zip(("numpy", "squiggle, after it"), quickest, strict=True))
