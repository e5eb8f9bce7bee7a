"""Making and transforming a `Shape` in Python. Places are complex numbers, so that a product turns and scales."""

from cmath import phase, rect
from math import degrees, radians
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._types import Array, ShapeKind
from .._shape import Shape

Places: TypeAlias = NDArray[np.complex128]
HEADS = {"line": 0, "polyline": 0, "arc": 0, "curve": 0, "arrow": 1, "bent_arrow": 1, "double_arrow": 2}
"""The kinds of connector, and how many heads each has."""


class Fields(NamedTuple):
    """All that a `Shape` holds."""

    kind: ShapeKind
    score: float
    centre: Any
    width: float
    height: float
    angle: float
    corners: Any
    """The vertices, and then the barbs of any heads."""
    vertices: int
    radius: float
    smooth: bool

    def shape(self) -> Shape:
        return Shape._restore(*self)


def fields_of(shape: Shape) -> Fields:
    return Fields(*shape._fields())


def is_loop(kind: str) -> bool:
    return kind not in HEADS


def places_of(points: Any) -> Places:
    return np.ascontiguousarray(points, np.float64).reshape(-1, 2).view(np.complex128)[:, 0]


def points_of(places: Any) -> Array:
    return np.ascontiguousarray(places, np.complex128).reshape(-1, 1).view(np.float64)


def shaft_of(shape: Shape) -> Places:
    """Return a loop's outline, or a connector's without its heads."""
    return places_of(shape.strokes[0])


def nearest_on(path: Places, place: complex) -> tuple[complex, float]:
    """Return the nearest place on a path of two points or more, and how many segments along the path that is."""
    steps = path[1:] - path[:-1]
    shares = np.clip(((place - path[:-1]) * steps.conj()).real / np.maximum(abs(steps) ** 2, 1e-300), 0, 1)
    feet = path[:-1] + shares * steps
    best = int(abs(feet - place).argmin())
    return complex(feet[best]), best + float(shares[best])


def gap_to(path: Places, place: complex) -> float:
    return abs(nearest_on(path, place)[0] - place)


def is_inside(outline: Places, place: complex) -> bool:
    """The outline must wind round the place, so that the middle of a star is inside."""
    seen = outline - place
    return bool(abs(np.angle(seen[1:] * seen[:-1].conj()).sum()) > np.pi)


def lengths_along(path: Places) -> Array:
    return np.concatenate([[0], np.cumsum(abs(np.diff(path)))])


def along(path: Places, shares: Any) -> Places:
    """Return the places at these shares of the path's length."""
    lengths = lengths_along(path)
    return np.asarray(np.interp(np.asarray(shares) * lengths[-1], lengths, path), np.complex128)


def transformed(shape: Shape, shift: complex, factor: complex = 1) -> Shape:
    """Return the shape with each place p at `factor * p + shift`."""
    old, scale = fields_of(shape), abs(factor)
    centre, *corners = points_of(factor * places_of([old.centre, *old.corners]) + shift).tolist()
    angle = old.angle if factor == 1 else degrees(phase(rect(1, radians(old.angle)) * factor))
    sized = old._replace(width=old.width * scale, height=old.height * scale, radius=old.radius * scale)
    return sized._replace(centre=centre, corners=corners, angle=angle).shape()


def _headings(vertices: Places, smooth: bool) -> tuple[complex, complex]:
    """Return the unit vectors that lead out of a connector at its tail and its tip."""
    if smooth:  # each end of the spline is part of a parabola
        tail, tip = (3 * end[0] - 4 * end[1] + end[2] for end in (vertices, vertices[::-1]))
    else:
        tail, tip = vertices[0] - vertices[1], vertices[-1] - vertices[-2]
    return rect(1, phase(tail)), rect(1, phase(tip))


def heads_of(shape: Shape) -> list[tuple[int, complex]]:
    """Return each barb's end of the connector (0 or 1), and its place as seen from that end, looking out along x."""
    fields = fields_of(shape)
    corners = places_of(fields.corners)
    headings = _headings(corners[: fields.vertices], fields.smooth)
    ends, barbs = (corners[0], corners[fields.vertices - 1]), corners[fields.vertices :]
    sides = [int(HEADS[shape.kind] < 2 or index < len(barbs) / 2) for index in range(len(barbs))]
    return [(side, complex((barb - ends[side]) / headings[side])) for side, barb in zip(sides, barbs, strict=True)]


def connector(kind: ShapeKind, score: float, vertices: Places, smooth: bool, heads: list[tuple[int, complex]]) -> Shape:
    """Return a connector through these vertices, with barbs as `heads_of` gives them. It may not be an arc."""
    ends, count = (vertices[0], vertices[-1]), len(vertices)
    headings = _headings(vertices, smooth)
    corners = points_of([*vertices, *(ends[side] + barb * headings[side] for side, barb in heads)])
    fields = Fields(kind, score, (0, 0), 0, 0, 0, corners, count, 0, smooth)
    if count == 2:
        height = 2 * max((abs(barb.imag) for _, barb in heads), default=0)
        size, angle = complex(abs(ends[1] - ends[0]), height), degrees(phase(headings[1]))
        centre = ends[0] / 2 + ends[1] / 2
    else:
        low, high = places_of([bound(np.concatenate(fields.shape().strokes), axis=0) for bound in (np.min, np.max)])
        centre, size, angle = low / 2 + high / 2, high - low, 0
    return fields._replace(centre=(centre.real, centre.imag), width=size.real, height=size.imag, angle=angle).shape()
