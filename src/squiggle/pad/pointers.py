"""Mouse, tablet and touch events as one kind of step, without those that are not meant to draw."""

from enum import Enum, IntEnum, auto
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QEventPoint, QInputDevice, QMouseEvent, QPointingDevice, QTabletEvent, QTouchEvent

TOUCH_EVENTS = (QEvent.Type.TouchBegin, QEvent.Type.TouchUpdate, QEvent.Type.TouchEnd, QEvent.Type.TouchCancel)
PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick)


class Tool(IntEnum):
    """Each gives way to those after it, as a touch may be only the hand that holds the stylus."""

    FINGER = auto()
    MOUSE = auto()
    STYLUS = auto()


class Phase(Enum):
    PRESS = auto()
    MOVE = auto()
    RELEASE = auto()


class Pointer(NamedTuple):
    tool: Tool
    finger: int | None = None


class Step(NamedTuple):
    pointer: Pointer
    phase: Phase
    position: QPointF


def _is_eraser(event: QMouseEvent | QTabletEvent) -> bool:
    return event.pointerType() == QPointingDevice.PointerType.Eraser


def is_trackpad(event: QTouchEvent) -> bool:
    """Fingers on it steer the pointer or scroll. To draw, it is clicked, which is a mouse event."""
    return event.deviceType() == QInputDevice.DeviceType.TouchPad


def is_made_from_touch(event: QMouseEvent) -> bool:
    """Whether the system made it up for a finger. Qt names the touch screen as its device only where it knows one."""
    is_made_up = event.source() == Qt.MouseEventSource.MouseEventSynthesizedBySystem
    kind = event.deviceType()
    return kind == QInputDevice.DeviceType.TouchScreen or (is_made_up and kind == QInputDevice.DeviceType.Mouse)


def touch_steps(event: QTouchEvent) -> list[Step]:
    phases = {QEventPoint.State.Pressed: Phase.PRESS, QEventPoint.State.Released: Phase.RELEASE}
    return [
        Step(Pointer(Tool.FINGER, point.id()), phases.get(point.state(), Phase.MOVE), point.position())
        for point in event.points()
    ]


def mouse_step(event: QMouseEvent) -> Step | None:
    kind = event.type()
    phase = Phase.PRESS if kind in PRESSES else Phase.RELEASE if kind == QEvent.Type.MouseButtonRelease else Phase.MOVE
    if _is_eraser(event) or (phase != Phase.MOVE and event.button() != Qt.MouseButton.LeftButton):
        return None
    is_touch = event.deviceType() == QInputDevice.DeviceType.TouchScreen  # the system may pass one off as the mouse
    return Step(Pointer(Tool.FINGER if is_touch else Tool.MOUSE), phase, event.position())


class Stylus:
    """While it is in contact, it is drawing, whatever its buttons do.

    On Windows, Qt reports a tip with the barrel button as the right button alone, and makes up a press or a release
    at each change. Elsewhere the right button is the barrel's even in the air, where there is no pressure.
    """

    def __init__(self) -> None:
        self._in_contact, self._buttons = False, Qt.MouseButton.NoButton

    def _phase(self, event: QTabletEvent) -> Phase:
        buttons = event.buttons()
        touches = bool(buttons & Qt.MouseButton.LeftButton) or (bool(buttons) and event.pressure() > 0)
        only_changes_buttons = self._in_contact and touches and buttons != self._buttons
        if only_changes_buttons:
            return Phase.MOVE
        if touches and event.type() == QEvent.Type.TabletPress:
            return Phase.PRESS
        if self._in_contact and (not touches or event.type() == QEvent.Type.TabletRelease):
            return Phase.RELEASE
        return Phase.MOVE

    def step(self, event: QTabletEvent) -> Step | None:
        if _is_eraser(event):
            return None
        phase, self._buttons = self._phase(event), event.buttons()
        if phase != Phase.MOVE:
            self._in_contact = phase == Phase.PRESS
        return Step(Pointer(Tool.STYLUS), phase, event.position())
