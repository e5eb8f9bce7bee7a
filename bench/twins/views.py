"""A glyph's views in plain Python, and the rows under which a template is filed."""

from cmath import rect
from collections.abc import Iterator
from functools import cached_property
from math import tau
from typing import Literal, NamedTuple

from ..constants import K
from .cloud import Cloud
from .ink import FLIPS, SAME, Ink, Linear
from .loops import Outline, find_lap
from .pairing import Sampled, take_samples
from .path import Path, take_trace
from .picture import Picture
from .reshaping import even_legs, find_rounding, rounded

View = Literal["plain", "round", "legs"]


class Symmetries(NamedTuple):
    rotate: bool = False
    mirror: bool = False
    skew: bool = True
    reverse: bool = False
    any_start: bool = False
    stretch: bool = False

    @property
    def flips(self) -> tuple[Linear, ...]:
        """A turn makes either flip the other."""
        return (SAME, *FLIPS[: 2 - self.rotate]) if self.mirror else (SAME,)


class Glyph:
    """One reading of some ink, and the views of it, each made when it is first needed."""

    def __init__(self, ink: Ink) -> None:
        self.ink, self.strokes, self.sizes = ink, len(ink.ends), ink.length / ink.size
        self.paths: dict[View, Path] = {}
        self.clouds: dict[View, Cloud] = {}

    @cached_property
    def rounding(self) -> tuple[Linear, float]:
        return find_rounding(self.ink)

    @cached_property
    def legs(self) -> tuple[Ink, Ink]:
        return even_legs(self.ink)

    @cached_property
    def picture(self) -> Picture:
        return Picture(self.ink)

    @cached_property
    def samples(self) -> list[Sampled]:
        return take_samples(self.ink)

    def ink_in(self, view: View) -> Ink:
        return self.ink if view == "plain" else self.legs[0] if view == "legs" else rounded(self.ink, *self.rounding)

    def to_view(self, view: View) -> Linear:
        return self.rounding[0] if view == "round" else SAME

    def path(self, view: View) -> Path:
        if view not in self.paths:
            self.paths[view] = Path(take_trace(self.ink_in(view)))
        return self.paths[view]

    def cloud(self, view: View) -> Cloud:
        if view not in self.clouds:
            self.clouds[view] = Cloud(self.ink_in(view))
        return self.clouds[view]


class Row:
    """A path of a template: the whole of it in one view, or its loop from one start."""

    def __init__(self, h: "Filed", view: View, start: int | None = None) -> None:
        self.h, self.view, self.start, self.closed = h, view, start, h.closed or start is not None
        self.path = h.path(view) if start is None else Path(h.outline.cut(start / K.STARTS, 1))
        self.to_view = h.to_view(view) if start is None else h.outline.rounding
        ways = (False, True) if h.allowed.reverse else (False,)
        self.poses = {(flip, way): self.path.posed(flip, way) for way in ways for flip in h.allowed.flips}


class Filed(Glyph):
    """One reading of a template. Any but the fullest gets a `penalty`."""

    def __init__(self, ink: Ink, name: str, allowed: Symmetries, penalty: float, arrow: bool) -> None:
        super().__init__(ink)
        self.name, self.allowed, self.penalty, self.arrow = name, allowed, penalty, arrow
        self.straight = self.strokes == 1 and self.sizes < K.STRAIGHT_INK
        loops = allowed.any_start and self.strokes == 1
        self.closed = allowed.stretch and find_lap(self.path("round").trace).gap < K.CLOSED_GAP
        self.closed = self.closed and (loops or self.rounding[1] < K.THIN_LOOP)
        self.rows = [Row(self, "plain")]
        if allowed.stretch and self.strokes == 1:
            self.rows += [Row(self, "round")] * (not (loops and self.closed)) + [Row(self, "legs")] * (not self.closed)
        self.loops = [Row(self, "round", start) for start in range(K.STARTS * loops)]
        self.sketches: dict[View, list[Cloud]] = {}

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.ink, find_lap(self.path("plain").trace))

    def cloud_poses(self) -> Iterator[Linear]:
        for turn in range(K.CLOUD_TURNS if self.allowed.rotate else 1):
            yield from (flip @ Linear(rect(1, tau * turn / K.CLOUD_TURNS), 0) for flip in self.allowed.flips)

    def posed_clouds(self, view: View) -> list[Cloud]:
        if view not in self.sketches:
            self.sketches[view] = [self.cloud(view).posed(pose) for pose in self.cloud_poses()]
        return self.sketches[view]
