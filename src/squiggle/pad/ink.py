"""The canvas's strokes, and a picture of them that only has to be added to as they grow."""

from array import array
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPixmap

from .._types import Array
from . import painting
from .diagram import Diagram
from .pointers import Tool
from .theme import Theme


class Stroke:
    """In logical pixels, whatever the display's scale."""

    def __init__(self, tool: Tool, points: Array | None = None) -> None:
        self.tool = tool
        self._coordinates = array("d", [] if points is None else points.ravel().tolist())

    def __len__(self) -> int:
        return len(self._coordinates) // 2

    def ends_at(self, x: float, y: float) -> bool:
        return tuple(self._coordinates[-2:]) == (x, y)

    def append(self, x: float, y: float) -> None:
        self._coordinates.extend((x, y))

    def points(self, start: int = 0) -> Array:
        return np.array(self._coordinates[2 * start :]).reshape(-1, 2)


def _clear_picture(size: QSize, scale: float) -> QPixmap:
    picture = QPixmap(size * scale)
    picture.setDevicePixelRatio(scale)
    picture.fill(Qt.GlobalColor.transparent)
    return picture


class InkLayer:
    def __init__(self) -> None:
        self._picture = QPixmap()
        self._look: tuple[QSize, float, str] | None = None
        self._drawn: dict[Stroke, int] = {}  # the points of each that are in the picture

    def picture(self, strokes: Sequence[Stroke], size: QSize, scale: float, colour: str) -> QPixmap:
        """The strokes on a clear ground."""
        if self._look != (size, scale, colour) or self._drawn.keys() - strokes:
            self._picture, self._look, self._drawn = _clear_picture(size, scale), (size, scale, colour), {}
        grown = [stroke for stroke in strokes if len(stroke) > self._drawn.get(stroke, 0)]
        if grown:
            with QPainter(self._picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                additions = (stroke.points(self._drawn.get(stroke, 1) - 1) for stroke in grown)
                painting.paint_strokes(painter, additions, colour, painting.INK_WIDTH)
            self._drawn |= {stroke: len(stroke) for stroke in grown}
        return self._picture


class DiagramLayer:
    """A picture of the shapes mode's page, so that a move costs the same however full the page is."""

    def __init__(self) -> None:
        self._picture = QPixmap()
        self._look: tuple[Diagram, object, QSize, float, Theme] | None = None

    def picture(self, diagram: Diagram, size: QSize, scale: float, theme: Theme) -> QPixmap:
        look = diagram, diagram.board.items, size, scale, theme  # equal boards may differ in their items
        if self._look != look:
            self._picture, self._look = _clear_picture(size, scale), look
            with QPainter(self._picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                for lines, shape in diagram.lines():
                    painting.paint_strokes(painter, lines, theme.accent if shape else theme.ink, painting.INK_WIDTH)
        return self._picture
