"""What `Recognizer.explain` returns."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .._types import Array, Kind, Match, Template

Exclusion = Literal["kind", "degenerate", "mirror", "orientation"]


class Triangle(NamedTuple):
    """The indices of three milestones, and their entry in the NTM (normalized triangle matrix)."""

    a: int
    b: int
    c: int
    determinant: float


class Outcome(NamedTuple):
    """One template's best match, or else the last test that excluded it."""

    template: Template
    match: Match | None
    excluded: Exclusion | None

    @property
    def distance(self) -> float | None:
        return None if self.match is None else self.match.distance


@dataclass(frozen=True, eq=False)
class Explanation:
    """The results of each step of the triangle method on one glyph, as `Recognizer.explain` returns them.

    A tap has no milestones, NTM or triangles.

    Attributes:
        kind: "tap", "line" or "shape".
        regularized: The number of points in the path after it is resampled to steps of 3 pixels.
        milestones: The evenly spaced points sampled from that path, as an (n, 2) array in the ink's units.
        ntm: The normalized triangle matrix, which holds the signed area of each triangle of milestones. It is flat, in
            the order of `itertools.combinations(range(len(milestones)), 3)`.
        pivot: The area that a triangle had to reach to be selected.
        passes: The number of pivots that the bisection tried.
        triangles: The selected triangles.
        outcomes: One `Outcome` for each template, in the recognizer's order.
        macs: The number of multiply-accumulate operations, counted as the paper counts them.
    """

    kind: Kind
    regularized: int
    milestones: Array
    ntm: Array
    pivot: float
    passes: int
    triangles: list[Triangle]
    outcomes: list[Outcome]
    macs: int
