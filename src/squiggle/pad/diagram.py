"""The shapes mode's page: its strokes, their items, and scratching out. Nothing here needs Qt."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .. import Item, Shape, erased_by, tidy
from .._types import Array


class Shown(NamedTuple):
    """A shape's outline, or a stroke that stays as ink."""

    lines: list[Array]
    strokes: tuple[int, ...]
    """Those that it stands for."""
    shape: Shape | None


@dataclass(frozen=True, eq=False)
class Diagram:
    """Its strokes and lines are in pixels, and its items in the units of `pixel`."""

    strokes: tuple[Array, ...] = ()
    pixel: float = 1.0
    min_score: float = 0.0
    was_scratched: bool = False
    """Whether the last stroke that it took was a scratch."""

    @cached_property
    def items(self) -> list[Item]:
        return tidy([stroke * self.pixel for stroke in self.strokes], pixel=self.pixel) if self.strokes else []

    @cached_property
    def shown(self) -> list[Shown]:
        """A rough arrow is known by what it joins, so its own score is not held against it."""
        shown = []
        for item in self.items:
            if item.shape and (item.shape.score >= self.min_score or None not in item.ends):
                shown.append(Shown([line / self.pixel for line in item.shape.strokes], item.strokes, item.shape))
            else:
                shown += [Shown([self.strokes[i]], (i,), None) for i in item.strokes]
        return shown

    @property
    def last_shape(self) -> Shape | None:
        """That which the last stroke is part of."""
        return next((each.shape for each in self.shown if len(self.strokes) - 1 in each.strokes), None)

    def scratched_out(self, new: Sequence[Array]) -> set[int]:
        """Of its strokes and then the `new` ones, those that the last erases. People aim at what they see."""
        *earlier, last = new
        lines = [*(np.vstack(each.lines) for each in self.shown), *earlier]
        behind = [*(each.strokes for each in self.shown), *((len(self.strokes) + i,) for i in range(len(earlier)))]
        return {i for found in erased_by(last, lines) for i in behind[found]}

    def after(self, new: Sequence[Array]) -> "Diagram":
        """With these strokes too, or without what the last of them scratches out."""
        erased = self.scratched_out(new)
        strokes = (*self.strokes, *(new[:-1] if erased else new))
        kept = tuple(stroke for i, stroke in enumerate(strokes) if i not in erased)
        return Diagram(kept, self.pixel, self.min_score, bool(erased))

    def judged_with(self, pixel: float, min_score: float) -> "Diagram":
        if (pixel, min_score) == (self.pixel, self.min_score):
            return self
        return Diagram(self.strokes, pixel, min_score, self.was_scratched)
