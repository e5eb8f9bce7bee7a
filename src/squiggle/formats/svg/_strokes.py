"""From the shapes that a picture draws to pen strokes."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from .._source import Source, Stroke
from ._geometry import Transform
from ._shapes import subpaths

FLATNESS = 1e-9  # the width, for each unit of length, under which points lie on one straight line


class Shape(NamedTuple):
    data: str
    transform: Transform
    line: int
    colour: Hashable | None  # of its stroke, if that shows
    is_piece: bool  # whether it may be one part of a longer pen stroke


def _is_flat(points: Stroke) -> bool:
    offsets = (points - points[0]) @ (1, 1j)
    farthest = offsets[np.abs(offsets).argmax()]
    return bool(np.abs((offsets * farthest.conjugate()).imag).max() <= FLATNESS * np.abs(farthest) ** 2)


def _traced(shapes: list[Shape], source: Source) -> Iterator[tuple[Shape, Stroke]]:
    for shape in shapes:
        try:
            strokes = [shape.transform.applied(points) for points in subpaths(shape.data)]
        except ValueError as error:
            raise source.fault(f"line {shape.line}", str(error)) from None
        if not all(np.isfinite(stroke).all() for stroke in strokes):
            raise source.fault(f"line {shape.line}", "a coordinate is not a finite number")
        yield from ((shape, stroke) for stroke in strokes)


def strokes_of(shapes: list[Shape], source: Source) -> list[Stroke]:
    """SVG has no line of varying width, so pen apps cut a stroke into pieces. Those are joined again.

    A straight line with only a fill shows nothing. It is ink only in a picture that strokes no shape at all.
    """
    any_stroked = any(shape.colour is not None for shape in shapes)
    runs: list[list[Stroke]] = []
    open_end = None  # the colour and last point of the previous stroke, if a piece may continue it
    for shape, points in _traced(shapes, source):
        if any_stroked and shape.colour is None and _is_flat(points):
            continue
        first, last = points[0].tolist(), points[-1].tolist()
        if shape.is_piece and (shape.colour, first) == open_end:
            runs[-1].append(points[1:])
        else:
            runs.append([points])
        open_end = (shape.colour, last) if shape.is_piece else None
    return [np.concatenate(run) for run in runs]
