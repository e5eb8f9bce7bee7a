"""A widget that hears every move of a mouse, a stylus or a finger, each as one kind of step."""

from typing import cast

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHideEvent, QMouseEvent, QShowEvent, QTabletEvent, QTouchEvent
from PySide6.QtWidgets import QWidget

from .merging import EveryMove
from .pointers import TOUCH_EVENTS, Step, Stylus, is_made_from_touch, is_trackpad, mouse_step, touch_steps


class Surface(QWidget):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._every_move, self._stylus = EveryMove(self), Stylus()
        self._hears_touches = False
        self.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)

    def _take(self, step: Step) -> None:
        raise NotImplementedError

    def _lose_touch(self, cancelled: bool) -> None:
        """Any finger that was down is gone, and its release will not come."""
        raise NotImplementedError

    def _lose_pointer(self) -> None:
        raise NotImplementedError

    def _touch(self, event: QTouchEvent) -> None:
        self._hears_touches = True
        cancelled = event.type() == QEvent.Type.TouchCancel
        if cancelled or event.type() == QEvent.Type.TouchBegin:
            self._lose_touch(cancelled)
        for step in [] if cancelled else touch_steps(event):
            self._take(step)

    def _point(self, event: QMouseEvent | QTabletEvent) -> None:
        if isinstance(event, QMouseEvent) and self._hears_touches and is_made_from_touch(event):
            return  # Windows repeats a touch as the mouse, even when the touch was accepted
        if step := self._stylus.step(event) if isinstance(event, QTabletEvent) else mouse_step(event):
            self._take(step)

    def event(self, event: QEvent) -> bool:
        if event.type() in TOUCH_EVENTS:
            if not is_trackpad(touch := cast(QTouchEvent, event)):
                self._touch(touch)
            event.accept()  # or Qt sends it again as a mouse event
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        self._point(event)

    def mouseMoveEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        self._point(event)

    def mouseReleaseEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        self._point(event)

    def tabletEvent(self, event: QTabletEvent) -> None:
        handlers = {QEvent.Type.TabletPress: self.mousePressEvent, QEvent.Type.TabletRelease: self.mouseReleaseEvent}
        handlers.get(event.type(), self.mouseMoveEvent)(event)
        event.accept()  # or Qt sends it again as a mouse event

    def showEvent(self, _: QShowEvent) -> None:
        self._every_move.begin()

    def hideEvent(self, _: QHideEvent) -> None:
        self._every_move.end()
        self._stylus = Stylus()
        self._lose_pointer()  # which a hidden widget is not told of
