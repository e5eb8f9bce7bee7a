"""The widget that takes ink and names it."""

from functools import cached_property
from typing import cast

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QMouseEvent, QPainter, QPaintEvent, QShowEvent, QTabletEvent, QTouchEvent
from PySide6.QtWidgets import QWidget

from .._types import Array, Match
from ..builtin import builtin_templates
from ..explanation import Explanation
from ..recognizer import Recognizer
from . import painting
from .ink import Stroke
from .merging import EveryMove
from .pointers import TOUCH_EVENTS, Phase, Pointer, Step, Tool, is_trackpad, pointer_step, touch_steps
from .scene import Scene, around
from .theme import Theme, theme_of

PAUSE_MS = 600  # long enough to cross a t, and short enough to feel prompt
ANSWER_MS = 33  # new ink shows at once, but shadows are large, and 30 times a second looks continuous
SHOWN = 3


class InkCanvas(QWidget):
    """Draw on it with a mouse, a stylus or a finger. A pause after a stroke ends the glyph."""

    recognized = Signal(object)
    """The finished glyph's `Match`, or None."""
    changed = Signal()
    """The ink, `matches` or `explanation` changed."""
    answer_shown = Signal()
    """The shadows caught up with the ink. Slow work belongs here, as `changed` comes with every point."""

    def __init__(
        self, recognizer: Recognizer | None = None, parent: QWidget | None = None, *, pause_ms: int = PAUSE_MS
    ) -> None:
        super().__init__(parent)
        self.theme: Theme | None = None
        """None follows the palette."""
        self._strokes: list[Stroke] = []
        self._displaced: list[Stroke] = []  # the glyph before, which comes back if this one was only a cancelled touch
        self._pointer: Pointer | None = None  # the one that is drawing
        self._finished = self._paper_view = False
        self._scene, self._every_move = Scene(), EveryMove(self)
        self._pause = QTimer(self, singleShot=True, interval=pause_ms)
        self._pause.timeout.connect(self.finish)
        self._answer_due = QTimer(self, singleShot=True, interval=ANSWER_MS)
        self._answer_due.timeout.connect(self._show_answer)
        self.set_recognizer(Recognizer(builtin_templates()) if recognizer is None else recognizer)
        self.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setAccessibleName("Drawing area")

    @property
    def glyph(self) -> list[Array]:
        """The ink, in the recognizer's units."""
        return [stroke.points() * self.recognizer.pixel for stroke in self._strokes]

    @property
    def has_ink(self) -> bool:
        return bool(self._strokes)

    @cached_property
    def explanation(self) -> Explanation | None:
        """The triangle method's steps, while the paper's view is on."""
        return self.recognizer.explain(self.glyph) if self._paper_view and self._strokes else None

    @cached_property
    def matches(self) -> list[Match]:
        """The best three, whose shadows are shown."""
        if self.explanation:
            projected = [outcome.match for outcome in self.explanation.outcomes if outcome.match]
            return sorted(projected, key=lambda match: match.distance)[:SHOWN]
        return self.recognizer.rank(self.glyph, SHOWN) if self._finished else self._pen.guess(SHOWN)

    def set_recognizer(self, recognizer: Recognizer) -> None:
        """The ink stays, and is judged again."""
        self.recognizer, self._pen = recognizer, recognizer.pen()
        self._set_ink(self._strokes, self._finished)

    def set_paper_view(self, on: bool) -> None:
        self._paper_view = on
        self._refresh()

    def clear(self) -> None:
        self._pause.stop()
        self._pointer, self._displaced = None, []
        self._set_ink([], finished=False)

    def finish(self) -> None:
        """End the glyph without waiting for the pause."""
        self._pause.stop()
        if self._strokes and not self._finished:
            self._pointer, self._finished = None, True
            match = self._pen.finish()
            self._refresh()
            self.recognized.emit(match)

    def _set_ink(self, strokes: list[Stroke], finished: bool) -> None:
        self._strokes, self._finished = strokes, finished
        self._pen.clear()
        for stroke in [] if finished else self.glyph:
            self._pen.lift()
            for x, y in stroke.tolist():
                self._pen.move(x, y)
        self._refresh()

    def _take(self, step: Step | None) -> None:
        if step and step.phase == Phase.PRESS:
            self._press(step.pointer, step.position)
        elif step and step.pointer == self._pointer:
            self._move(step.position)
            if step.phase == Phase.RELEASE:
                self._release()

    def _gives_way(self, pointer: Pointer) -> bool:
        if self._pointer not in (None, pointer) and self._strokes[-1].tool >= pointer.tool:
            return True
        under_way = self._strokes and not self._finished
        return bool(pointer.tool == Tool.FINGER and under_way and self._strokes[-1].tool != Tool.FINGER)

    def _press(self, pointer: Pointer, position: QPointF) -> None:
        if self._gives_way(pointer):
            return
        self._pause.stop()
        if self._finished:
            self._displaced = self._strokes
            self._set_ink([], finished=False)
        elif self._strokes and self._strokes[-1].tool == Tool.FINGER != pointer.tool:  # those were the palm's
            self._set_ink([], finished=False)
        self._pen.lift()
        self._strokes.append(Stroke(pointer.tool))
        self._pointer = pointer
        self.update()
        self._move(position)

    def _move(self, position: QPointF) -> None:
        x, y, stroke = position.x(), position.y(), self._strokes[-1]
        if not stroke.ends_at(x, y):
            self._pen.move(x * self.recognizer.pixel, y * self.recognizer.pixel)
            stroke.append(x, y)
            self._forget_answer()
            self.update(around([stroke.points(max(0, len(stroke) - 2))]))
            if not self._answer_due.isActive():
                self._answer_due.start()
            self.changed.emit()

    def _release(self) -> None:
        if self._pointer:
            self._pointer = None
            self._pause.start()
            self._show_answer()
            self.update()  # the shadows were drafts

    def _cancel_touch(self) -> None:
        """The system took it for a palm or a gesture of its own. Only the stroke that it was drawing goes."""
        self._pointer = None
        if earlier := self._strokes[:-1]:
            self._pause.start()
        self._set_ink(earlier or self._displaced, finished=bool(self._displaced) and not earlier)

    def _forget_answer(self) -> None:
        """It is worked out when it is wanted, so that a large library cannot make the moves queue up."""
        for name in ("matches", "explanation"):
            vars(self).pop(name, None)

    def _catch_up(self) -> None:
        self._scene.set_answer(self.matches, self.explanation, self.recognizer.pixel, self.rect())
        self.answer_shown.emit()

    def _show_answer(self) -> None:
        self._answer_due.stop()
        self._catch_up()
        self.update(self._scene.take_changes())

    def _refresh(self) -> None:
        self._forget_answer()
        self._show_answer()
        self.update()
        self.changed.emit()

    def _touch(self, event: QTouchEvent) -> None:
        if self._pointer and self._pointer.tool == Tool.FINGER:
            if event.type() == QEvent.Type.TouchCancel:
                self._cancel_touch()
            elif event.type() == QEvent.Type.TouchBegin:  # the last touch's end never came
                self._release()
        for step in [] if event.type() == QEvent.Type.TouchCancel else touch_steps(event):
            self._take(step)

    def event(self, event: QEvent) -> bool:
        if event.type() in TOUCH_EVENTS:
            if not is_trackpad(touch := cast(QTouchEvent, event)):
                self._touch(touch)
            event.accept()  # or Qt sends it again as a mouse event
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        self._take(pointer_step(event))

    def mouseMoveEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        self._take(pointer_step(event))

    def mouseReleaseEvent(self, event: QMouseEvent | QTabletEvent) -> None:
        self._take(pointer_step(event))

    def tabletEvent(self, event: QTabletEvent) -> None:
        handlers = {QEvent.Type.TabletPress: self.mousePressEvent, QEvent.Type.TabletRelease: self.mouseReleaseEvent}
        handlers.get(event.type(), self.mouseMoveEvent)(event)
        event.accept()  # or Qt sends it again as a mouse event

    def showEvent(self, _: QShowEvent) -> None:
        self._every_move.begin()

    def hideEvent(self, _: QHideEvent) -> None:
        self._every_move.end()
        self._release()  # which a hidden widget is not told of

    def sizeHint(self) -> QSize:
        return QSize(640, 480)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._answer_due.isActive() and event.rect() == self.rect():  # as for a screenshot
            self._catch_up()
        theme = self.theme or theme_of(self.palette())
        with QPainter(self) as painter:
            self._scene.paint(painter, self.rect(), event.rect(), self._strokes, theme, draft=bool(self._pointer))
            if self._finished and not self.matches:
                corner = QRectF(painting.INSET, painting.INSET, 240, 26)
                painting.paint_text(painter, corner, "No match", theme.muted, 18)
