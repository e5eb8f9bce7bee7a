"""The fast way to read a table's regular lines: each is one row, with as many cells as the first row."""

import csv
from collections.abc import Sequence
from itertools import repeat

import numpy as np

from .._source import Stroke
from ._layout import SPACES, Layout


def split_columns(lines: list[str], layout: Layout, *, has_quotes: bool) -> list[Sequence[str]] | None:
    """None unless the lines are regular."""
    delimiter, width = layout.delimiter, len(layout.first_row)
    if not has_quotes and delimiter != SPACES:
        if set(map(str.count, lines, repeat(delimiter))) != {width - 1}:
            return None
        cells = delimiter.join(lines).split(delimiter)
        return [cells[column::width] for column in range(width)]
    if delimiter == SPACES:
        lines = [line.strip(" ") for line in lines]
    try:
        rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return None
    return list(zip(*rows, strict=True)) if len(rows) == len(lines) and set(map(len, rows)) == {width} else None


def load_columns(lines: list[str], layout: Layout) -> tuple[list[Sequence[str]], Stroke] | None:
    """The columns, with x and y left empty, and the points. None unless those are finite and have no decimal comma.

    This is the fastest way, as a coordinate never becomes a string. No quote in the lines may follow a space.
    """
    x, y = layout.columns["x"], layout.columns["y"]
    fields = [(str(column), float if column in (x, y) else object) for column in range(len(layout.first_row))]
    try:
        next(csv.reader(lines[-1:], delimiter=layout.delimiter, strict=True))  # NumPy lets a last quote stay open
        rows = np.loadtxt(lines, np.dtype(fields), comments=None, delimiter=layout.delimiter, quotechar='"', ndmin=1)
    except (ValueError, csv.Error):
        return None
    points = np.column_stack([rows[str(x)], rows[str(y)]])
    if len(rows) != len(lines) or not np.isfinite(points).all():
        return None
    return [rows[name].tolist() if kind is object else [""] * len(rows) for name, kind in fields], points
