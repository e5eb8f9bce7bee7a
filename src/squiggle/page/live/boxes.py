"""Upright boxes as plain tuples, which are quicker than arrays for a few at a time."""

from collections.abc import Iterable
from math import hypot, inf
from typing import TypeAlias

from ..._types import Array

Box: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom
NOWHERE: Box = (inf, inf, -inf, -inf)


def box_of(points: Array) -> Box:
    (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return left, top, right, bottom


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(NOWHERE, *boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def widened(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def diagonal_of(box: Box) -> float:
    return hypot(box[2] - box[0], box[3] - box[1])


def middle_of(box: Box) -> complex:
    return complex(box[0] / 2 + box[2] / 2, box[1] / 2 + box[3] / 2)


def holds(box: Box, place: complex, margin: float) -> bool:
    return box[0] - margin <= place.real <= box[2] + margin and box[1] - margin <= place.imag <= box[3] + margin


def gap_between(one: Box, other: Box) -> float:
    """Return the distance between two boxes along x or y, whichever is more. It is negative if they overlap."""
    return max(one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])
