"""What `Recognizer.explain` returns."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .._types import Array, Kind, Match, Template

Exclusion = Literal["kind", "degenerate", "mirror", "orientation"]


class Triangle(NamedTuple):
    """Three milestones, by index, and their NTM entry."""

    a: int
    b: int
    c: int
    determinant: float


class Outcome(NamedTuple):
    """A template's best projection, or else the last test that stopped it."""

    template: Template
    match: Match | None
    excluded: Exclusion | None

    @property
    def distance(self) -> float | None:
        return None if self.match is None else self.match.distance


@dataclass(frozen=True, eq=False)
class Explanation:
    """The triangle method's steps on one glyph. A tap has no milestones, NTM or triangles."""

    kind: Kind
    regularized: int
    """The number of points in the regularized path."""
    milestones: Array
    """In the caller's units."""
    ntm: Array
    """Flat, in the order of `itertools.combinations(range(len(milestones)), 3)`."""
    pivot: float
    passes: int
    """The number of pivots that the bisection tried."""
    triangles: list[Triangle]
    outcomes: list[Outcome]
    """One for each template, in the recognizer's order."""
    macs: int
