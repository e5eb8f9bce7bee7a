"""The recognizers that a Python user would otherwise install, each with its own defaults, on the same strokes."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .chart import Entry
from .data import Row, Workload, spread_out
from .timing import each, race, table, trained

STROKES = 30  # the slowest takes a good part of a second for one
Peer = tuple[Callable[[np.ndarray], Any], Callable[[Any], str]]  # converting a stroke, and naming what that gives


def dollarpy(templates: list[Row]) -> Peer:
    from dollarpy import Point, Recognizer, Template

    def convert(points: np.ndarray) -> list:
        return [Point(x, y, 1) for x, y in points.tolist()]

    recognizer = Recognizer([Template(row.label, convert(row.strokes[0])) for row in templates])
    return convert, lambda points: recognizer.recognize(list(points))[0]


def dollar_n(templates: list[Row]) -> Peer:
    import dollarN

    recognizer = dollarN.recognizer()
    for row in templates:
        recognizer.add_gesture(row.label, [row.strokes[0].tolist()])
    return np.ndarray.tolist, lambda points: recognizer.recognize([list(points)])["name"]


def dollar_one(templates: list[Row]) -> Peer:
    from dollar_one_recognizer_py import dollar_one_recognizer

    strokes, names = [row.strokes[0].tolist() for row in templates], [row.label for row in templates]
    recognizer = dollar_one_recognizer(size=250, templates=strokes, templates_name=names, n=64)
    return np.ndarray.tolist, lambda points: recognizer.recognize(list(points))[1]


PEERS = {"dollarpy": dollarpy, "dollarN": dollar_n, "dollar-one-recognizer-py": dollar_one}


def against_peers(workload: Workload) -> list[Entry]:
    sample, recognizer = spread_out(workload.tests, STROKES), trained(workload.templates)
    jobs = {  # a clear winner's score is only worked out when it is read
        "Squiggle, name only": each(recognizer.recognize, workload.arrays),
        "Squiggle, with the score": each(lambda glyph: recognizer.recognize(glyph).score, workload.arrays),
    }
    right = dict.fromkeys(jobs, sum(recognizer.recognize(row.strokes).name == row.label for row in sample))
    for name, make in PEERS.items():
        try:
            convert, recognize = make(workload.templates)
        except ImportError:
            print(f"\n{name} is not installed: `make bench-peers` installs it")
            continue
        jobs[name] = each(recognize, [convert(row.strokes[0]) for row in sample])
        right[name] = sum(recognize(convert(row.strokes[0])) == row.label for row in sample)
    times = race(jobs)
    rows = [[name, time, time / times["Squiggle, name only"], right[name]] for name, time in times.items()]
    table("Other packages", ["package", "µs", "times Squiggle's", f"right of {STROKES}"], rows)
    return [Entry(workload.job, name, time, f"{right[name]} of {STROKES} right") for name, time in times.items()]
