"""How the shapes mode shows its board under a threshold. Nothing here needs Qt."""

from collections.abc import Iterator
from typing import NamedTuple

from .. import Board, Item, Shape
from .._types import Array


class Diagram(NamedTuple):
    board: Board
    min_score: float
    chosen: int | None = None
    """The index of the item that was picked."""

    def _shown_shape(self, item: Item) -> Shape | None:
        """A rough arrow is known by what it joins, so its own score is not held against it."""
        return item.shape if item.shape and (item.shape.score >= self.min_score or None not in item.ends) else None

    def lines_of(self, item: Item) -> list[Array]:
        """Return them in pixels."""
        shape = self._shown_shape(item)
        lines = shape.strokes if shape else [self.board.strokes[i] for i in item.strokes]
        return [line / self.board.pixel for line in lines]

    def lines(self) -> Iterator[tuple[list[Array], Shape | None]]:
        """Yield each item's lines in pixels, with the shape that they outline, or None if they are ink."""
        for item in self.board.items:
            yield self.lines_of(item), self._shown_shape(item)

    @property
    def current(self) -> int | None:
        """The index of the item that was picked, or else of the one that the last stroke is part of."""
        last = len(self.board.strokes) - 1
        places = (index for index, item in enumerate(self.board.items) if item.strokes[-1] == last)
        return next(places, None) if self.chosen is None else self.chosen

    @property
    def current_shape(self) -> Shape | None:
        return None if (index := self.current) is None else self._shown_shape(self.board.items[index])
