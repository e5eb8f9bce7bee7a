"""How the shapes mode shows its board under a threshold. Nothing here needs Qt."""

from collections.abc import Iterator
from typing import NamedTuple

from .. import Board, Item, Shape
from .._types import Array


class Diagram(NamedTuple):
    board: Board
    min_score: float

    def _shown_shape(self, item: Item) -> Shape | None:
        """A rough arrow is known by what it joins, so its own score is not held against it."""
        return item.shape if item.shape and (item.shape.score >= self.min_score or None not in item.ends) else None

    def lines(self) -> Iterator[tuple[list[Array], Shape | None]]:
        """Yield each item's lines in pixels, with the shape that they outline, or None if they are ink."""
        for item in self.board.items:
            shape = self._shown_shape(item)
            lines = shape.strokes if shape else [self.board.strokes[i] for i in item.strokes]
            yield [line / self.board.pixel for line in lines], shape

    @property
    def last_shape(self) -> Shape | None:
        """The shape that the last stroke is part of."""
        last = len(self.board.strokes) - 1
        return next((self._shown_shape(item) for item in self.board.items if last in item.strokes), None)
