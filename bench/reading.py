"""Reading a table of ink, against what it costs only to split it into cells or to load its numbers."""

import csv
import io
from collections import deque

import numpy as np

from squiggle.formats import read_stream

from .data import Workload, spread_out
from .timing import race, table

GLYPHS = 500
FORMS = {"plain": ("{}", ",", "."), "quoted labels": ('"{}"', ",", "."), "decimal commas": ("{}", ";", ",")}


def _table(workload: Workload, label: str, delimiter: str, decimal_mark: str) -> str:
    rows = [("label", "id", "stroke", "x", "y")]
    for glyph, row in enumerate(spread_out(workload.tests, GLYPHS)):
        for stroke, points in enumerate(row.strokes):
            tags = label.format(row.label), str(glyph), str(stroke)
            rows += [(*tags, *(f"{value:.2f}".replace(".", decimal_mark) for value in point)) for point in points]
    return "".join(delimiter.join(row) + "\n" for row in rows)


def _times(text: str, delimiter: str) -> list[float]:
    """Microseconds a row for `read`, and its ratio to each rival."""
    data, numbers, rows = text.encode(), text.replace(",", ".") if delimiter == ";" else text, text.count("\n")
    jobs = {
        "read": lambda: read_stream(io.BytesIO(data), "table"),
        "csv": lambda: deque(csv.reader(io.StringIO(text), delimiter=delimiter), maxlen=0),
        "loadtxt": lambda: np.loadtxt(io.StringIO(numbers), delimiter=delimiter, skiprows=1, usecols=(3, 4)),
    }
    times = race({name: (job, rows) for name, job in jobs.items()})
    return [times["read"], times["read"] / times["csv"], times["read"] / times["loadtxt"]]


def tables(workload: Workload) -> None:
    rows = [[name, *_times(_table(workload, *form), form[1])] for name, form in FORMS.items()]
    table("Reading a table of five columns", ["table", "µs a row", "x csv.reader", "x numpy.loadtxt"], rows)
