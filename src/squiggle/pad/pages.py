"""The ink of one of the canvas's modes, as a value, so that undoing is putting an earlier value back."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QUndoCommand

from .. import Board, Match
from .._types import Array
from .ink import Stroke
from .stream import Track


class Page(NamedTuple):
    strokes: tuple[Stroke, ...] = ()
    """The glyph, the row or the text. In the shapes mode, the ink since the pause before."""
    finished: bool = False
    """Whether the next stroke begins anew."""
    spotted: Match | None = None
    lesson: Track | None = None
    """The pointer's track, while the spot mode records it."""
    board: Board = Board()
    """The shapes mode's page as it is shown: as it was at the last pause."""
    next_board: Board = board
    """That board with the strokes since, which will be shown at the next pause."""
    was_scratched: bool = False
    """Whether the last stroke erased something from the board."""
    chosen: int | None = None
    """The index of the board's item that was picked, until more is drawn."""

    @property
    def is_blank(self) -> bool:
        return not (self.strokes or self.board.strokes) and self.lesson is None

    def with_stroke_on_board(self, stroke: Array) -> "Page":
        """The stroke is in pixels."""
        board = self.next_board.after(stroke * self.next_board.pixel)
        return self._replace(next_board=board, was_scratched=len(board.strokes) <= len(self.next_board.strokes))

    def in_units(self, pixel: float) -> "Page":
        """Return it with its boards in the units of a recognizer that has this `pixel`."""
        if pixel == self.board.pixel:
            return self
        return self._replace(board=self.board._in_units(pixel), next_board=self.next_board._in_units(pixel))


def page_of(board: Board, chosen: int | None = None) -> Page:
    """Return a page of the shapes mode that shows a board, with no ink under way."""
    return Page(finished=True, board=board, next_board=board, chosen=chosen)


class InkChange(QUndoCommand):
    """A change that is already made. `exchange` shows a page in the change's mode, and returns the one it replaced."""

    def __init__(self, before: Page, exchange: Callable[[Page], Page]) -> None:
        super().__init__()
        self._other, self._exchange, self._is_undone = before, exchange, False

    def undo(self) -> None:
        self._other, self._is_undone = self._exchange(self._other), True

    def redo(self) -> None:
        if self._is_undone:  # Qt also calls this when the change is pushed
            self._other = self._exchange(self._other)
