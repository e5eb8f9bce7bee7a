"""Picking an item of the shapes mode's board, and dragging it with what it holds."""

from PySide6.QtCore import QPointF

from .. import Board
from ..page.live.figures import gap_to, is_inside, is_loop, places_of
from .pages import Page, page_of
from .pointers import Step

REACH = 12  # pixels from a line, within which a press picks it
TREMBLE = 4  # pixels that a click may slip without dragging


def item_at(board: Board, place: complex) -> int | None:
    """Return the index of the item whose line is at a place, or else of the smallest closed shape round the place."""
    near = [(gap_to(places_of(line.points), place), line.strokes[0]) for line in board.lines]
    near = [(gap, stroke) for gap, stroke in near if gap <= REACH * board.pixel]
    around = [
        (line.shape.width * line.shape.height, line.strokes[0])
        for line in board.lines
        if line.shape and is_loop(line.shape.kind) and is_inside(places_of(line.points), place)
    ]
    _, stroke = min(near or around, default=(0, None))
    return next((index for index, item in enumerate(board.items) if stroke in item.strokes), None)


def carried_by(board: Board, index: int) -> list[int]:
    """Return the strokes of an item, and for a closed shape those of its labels and of the items inside it."""
    shape = board.items[index].shape
    if not (shape and is_loop(shape.kind)):
        return list(board.items[index].strokes)
    inside = {*board.enclosed_by(shape.strokes), *board.items[index].strokes}
    return [i for item in board.items if item.owner == index or inside >= set(item.strokes) for i in item.strokes]


class Drag:
    """From one press. Each move is made from the board as it was then, so that a drag is one edit."""

    def __init__(self, press: Step, before: Page) -> None:
        self.pointer, self.before, self._start = press.pointer, before, press.position
        self._chosen = item_at(before.board, complex(self._start.x(), self._start.y()) * before.board.pixel)
        self._strokes = [] if self._chosen is None else carried_by(before.board, self._chosen)
        self._has_moved = False

    def page_at(self, position: QPointF) -> Page:
        board, way = self.before.board, position - self._start
        self._has_moved |= way.manhattanLength() > TREMBLE
        if self._strokes and self._has_moved:
            board = board.moved(self._strokes, way.x() * board.pixel, way.y() * board.pixel)
        return page_of(board, self._chosen)
