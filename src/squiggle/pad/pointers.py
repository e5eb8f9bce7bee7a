"""Mouse, tablet and touch events as one kind of step, without those that are not meant to draw."""

from enum import Enum, IntEnum, auto
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QEventPoint, QInputDevice, QMouseEvent, QPointingDevice, QTabletEvent, QTouchEvent

TOUCH_EVENTS = (QEvent.Type.TouchBegin, QEvent.Type.TouchUpdate, QEvent.Type.TouchEnd, QEvent.Type.TouchCancel)
PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick, QEvent.Type.TabletPress)
RELEASES = (QEvent.Type.MouseButtonRelease, QEvent.Type.TabletRelease)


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


def is_trackpad(event: QTouchEvent) -> bool:
    """Fingers on it steer the pointer or scroll. To draw, it is clicked, which is a mouse event."""
    return event.deviceType() == QInputDevice.DeviceType.TouchPad


def touch_steps(event: QTouchEvent) -> list[Step]:
    phases = {QEventPoint.State.Pressed: Phase.PRESS, QEventPoint.State.Released: Phase.RELEASE}
    return [
        Step(Pointer(Tool.FINGER, point.id()), phases.get(point.state(), Phase.MOVE), point.position())
        for point in event.points()
    ]


def pointer_step(event: QMouseEvent | QTabletEvent) -> Step | None:
    kind = event.type()
    phase = Phase.PRESS if kind in PRESSES else Phase.RELEASE if kind in RELEASES else Phase.MOVE
    if event.pointerType() == QPointingDevice.PointerType.Eraser:
        return None
    if phase != Phase.MOVE and event.button() != Qt.MouseButton.LeftButton:
        return None
    if isinstance(event, QTabletEvent):
        tool = Tool.STYLUS
    else:  # the system may pass a touch off as the mouse
        tool = Tool.FINGER if event.deviceType() == QInputDevice.DeviceType.TouchScreen else Tool.MOUSE
    return Step(Pointer(tool), phase, event.position())
