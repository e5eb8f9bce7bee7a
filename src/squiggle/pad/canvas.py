"""The widget that takes ink and names it."""

from typing import cast

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QEventPoint, QMouseEvent, QPainter, QPaintEvent, QTabletEvent, QTouchEvent
from PySide6.QtWidgets import QWidget

from .._types import Array, Match
from ..builtin import builtin_templates
from ..explanation import Explanation
from ..recognizer import Recognizer
from . import painting
from .theme import Theme, theme_of

PAUSE_MS = 600  # long enough to cross a t, and short enough to feel prompt
SHOWN = 3


class InkCanvas(QWidget):
    """Draw on it with a mouse, a stylus or a finger. A pause after a stroke ends the glyph."""

    recognized = Signal(object)
    """The finished glyph's `Match`, or None."""
    changed = Signal()
    """The ink, `matches` or `explanation` changed."""

    def __init__(
        self, recognizer: Recognizer | None = None, parent: QWidget | None = None, *, pause_ms: int = PAUSE_MS
    ) -> None:
        super().__init__(parent)
        self.matches: list[Match] = []
        """The best three, whose shadows are shown."""
        self.explanation: Explanation | None = None
        """The triangle method's steps, while the paper's view is on."""
        self.theme: Theme | None = None
        """None follows the palette."""
        self._strokes: list[list[tuple[float, float]]] = []
        self._down = self._finished = self._paper_view = False
        self._finger: int | None = None
        self._pause = QTimer(self, singleShot=True, interval=pause_ms)
        self._pause.timeout.connect(self.finish)
        self.set_recognizer(Recognizer(builtin_templates()) if recognizer is None else recognizer)
        self.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setAccessibleName("Drawing area")

    @property
    def glyph(self) -> list[Array]:
        """The ink, in the recognizer's units."""
        return [np.array(stroke) * self.recognizer.pixel for stroke in self._strokes]

    def set_recognizer(self, recognizer: Recognizer) -> None:
        """The ink stays, and is judged again."""
        self.recognizer, self._pen = recognizer, recognizer.pen()
        for stroke in [] if self._finished else self.glyph:
            self._pen.lift()
            for x, y in stroke.tolist():
                self._pen.move(x, y)
        self._refresh()

    def set_paper_view(self, on: bool) -> None:
        self._paper_view = on
        self._refresh()

    def clear(self) -> None:
        self._pause.stop()
        self._pen.clear()
        self._strokes, self._down, self._finished = [], False, False
        self._refresh()

    def finish(self) -> None:
        """End the glyph without waiting for the pause."""
        self._pause.stop()
        if self._strokes and not self._finished:
            self._down, self._finished = False, True
            match = self._pen.finish()
            self._refresh()
            self.recognized.emit(match)

    def _press(self, position: QPointF) -> None:
        if self._finished:
            self.clear()
        self._pause.stop()
        self._pen.lift()
        self._strokes.append([])
        self._down = True
        self._move(position)

    def _move(self, position: QPointF) -> None:
        point = position.x(), position.y()  # in logical pixels, whatever the display's scale
        if self._down and self._strokes[-1][-1:] != [point]:
            self._pen.move(point[0] * self.recognizer.pixel, point[1] * self.recognizer.pixel)
            self._strokes[-1].append(point)
            self._refresh()

    def _release(self, position: QPointF) -> None:
        if self._down:
            self._move(position)
            self._down = False
            self._pause.start()

    def _refresh(self) -> None:
        self.explanation = self.recognizer.explain(self.glyph) if self._paper_view and self._strokes else None
        if self.explanation:
            projected = [outcome.match for outcome in self.explanation.outcomes if outcome.match]
            self.matches = sorted(projected, key=lambda match: match.distance)[:SHOWN]
        else:
            self.matches = self.recognizer.rank(self.glyph, SHOWN) if self._finished else self._pen.guess(SHOWN)
        self.changed.emit()
        self.update()

    def _touch(self, event: QTouchEvent) -> None:
        """Follow the first finger down, and ignore the others."""
        if event.type() == QEvent.Type.TouchCancel:
            self._finger = None
            self.clear()
        for point in event.points():
            if point.state() == QEventPoint.State.Pressed and not self._down:
                self._finger = point.id()
                self._press(point.position())
            elif point.id() == self._finger and point.state() == QEventPoint.State.Released:
                self._finger = None
                self._release(point.position())
            elif point.id() == self._finger:
                self._move(point.position())

    def event(self, event: QEvent) -> bool:
        kind = QEvent.Type
        if event.type() in (kind.TouchBegin, kind.TouchUpdate, kind.TouchEnd, kind.TouchCancel):
            self._touch(cast(QTouchEvent, event))
            event.accept()
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._finger = None
            self._press(event.position())

    def mouseMoveEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        self._move(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._release(event.position())

    def tabletEvent(self, event: QTabletEvent) -> None:
        handlers = {QEvent.Type.TabletPress: self.mousePressEvent, QEvent.Type.TabletRelease: self.mouseReleaseEvent}
        handlers.get(event.type(), self.mouseMoveEvent)(event)
        event.accept()  # or Qt sends it again as a mouse event

    def sizeHint(self) -> QSize:
        return QSize(640, 480)

    def paintEvent(self, _: QPaintEvent) -> None:
        theme, box, pixel = self.theme or theme_of(self.palette()), QRectF(self.rect()), self.recognizer.pixel
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painting.paint_paper(painter, box, theme)
            painter.setClipRect(box.adjusted(4, 4, -4, -4))
            painting.paint_shadows(painter, self.matches, pixel, theme)
            painting.paint_strokes(painter, map(np.array, self._strokes), theme.ink, painting.INK_WIDTH)
            if self.explanation:
                painting.paint_steps(painter, box, self.explanation, pixel, theme)
            if self.matches:
                painting.paint_legend(painter, self.matches, theme)
            elif not self._strokes:
                painting.paint_text(painter, box, "Draw a glyph here", theme.muted, 18, painting.CENTRE)
            elif self._finished:
                painting.paint_text(
                    painter, QRectF(painting.INSET, painting.INSET, 240, 26), "No match", theme.muted, 18
                )
