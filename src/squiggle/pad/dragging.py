"""Picking an item of the shapes mode's board, and dragging it with what it holds."""

from PySide6.QtCore import QPointF

from .pages import Page, page_of
from .pointers import Step

TREMBLE = 4  # pixels that a click may slip without dragging


class Drag:
    """From one press. Each move is made from the board as it was then, so that a drag is one edit."""

    def __init__(self, press: Step, before: Page) -> None:
        self.pointer, self.before, self._start = press.pointer, before, press.position
        board = before.board
        self._chosen = board.item_at(self._start.x() * board.pixel, self._start.y() * board.pixel)
        self._strokes = () if self._chosen is None else board.carried_by(self._chosen)
        self._has_moved = False

    def page_at(self, position: QPointF) -> Page:
        board, way = self.before.board, position - self._start
        self._has_moved |= way.manhattanLength() > TREMBLE
        if self._strokes and self._has_moved:
            board = board.moved(self._strokes, way.x() * board.pixel, way.y() * board.pixel)
        return page_of(board, self._chosen)
