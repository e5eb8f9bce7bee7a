"""Ink to be read as text: whole pages, even where a file lists their words or characters one by one."""

from collections.abc import Iterator
from itertools import pairwise
from typing import BinaryIO

import numpy as np

from .._types import PathLike
from ._pages import pages_of
from ._reading import _read, _read_path, _warn_of_doubts
from ._source import Progress, Sample, Source


def _overlap(one: Sample, other: Sample) -> bool:
    """Whether the middle of either lies in the other's bounding box."""
    first, second = np.vstack(one.glyph), np.vstack(other.glyph)
    middles = [(points.min(axis=0) + points.max(axis=0)) / 2 for points in (first, second)]
    return any(np.all(2 * np.abs(middles[0] - middles[1]) <= np.ptp(points, axis=0)) for points in (first, second))


def _sheets_of(source: Source) -> Iterator[Sample]:
    """Drawings that mostly lie on top of each other were each made on a clean sheet, though one table holds them."""
    start = index = 0
    for page in pages_of(source):
        count = source.layouts[start].samples if start in source.layouts else 1
        drawings = source.samples[start : start + count]
        are_piled = 2 * sum(_overlap(*pair) for pair in pairwise(drawings)) > count - 1
        for ink, label in [(d.glyph, d.label) for d in drawings] if are_piled else [(page.strokes, page.label)]:
            yield Sample(ink, label, page.writer, page.file, index)
            index += 1
        start += count


def read_sheets(path: PathLike, *, encoding: str | None = None, progress: Progress | None = None) -> list[Sample]:
    """As `read`, with a sample for each sheet."""
    return [sheet for source in _read_path(path, encoding, progress, pages=True) for sheet in _sheets_of(source)]


def read_stream_sheets(
    stream: BinaryIO, name: str, *, encoding: str | None = None, progress: Progress | None = None
) -> list[Sample]:
    source = _read(stream, name, encoding, progress, pages=True)
    _warn_of_doubts(source, stacklevel=2)
    return list(_sheets_of(source))
