"""Simulated pointers. Importing this skips a test module where Qt is missing."""

import pytest

pytest.importorskip("PySide6", reason="needs the pad extra")
pytest.importorskip("pytestqt", reason="needs pytest-qt")
pytest.importorskip("PySide6.QtWidgets", reason="needs Qt's system libraries", exc_type=ImportError)

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QInputDevice, QPointingDevice, QTabletEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bench.data import resampled

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
PALM = QPoint(20, 400)


def on_screen(stroke):
    return [QPoint(round(x), round(y)) for x, y in resampled(stroke, 40) * 1.5 + (150, 130)]


def press_and_drag(canvas, points):
    QTest.mousePress(canvas, LEFT, pos=points[0])
    for point in points[1:]:
        QTest.mouseMove(canvas, point)


def with_mouse(canvas, points):
    press_and_drag(canvas, points)
    QTest.mouseRelease(canvas, LEFT, pos=points[-1])


def pointing_device(kind, end):
    return QPointingDevice("simulated", 1, kind, end, QInputDevice.Capability.Position, 1, 3)


def with_stylus(canvas, points, end=QPointingDevice.PointerType.Pen, midway=lambda: None):
    kinds = [QEvent.Type.TabletPress, *[QEvent.Type.TabletMove] * (len(points) - 2), QEvent.Type.TabletRelease]
    device = pointing_device(QInputDevice.DeviceType.Stylus, end)
    for number, (kind, point) in enumerate(zip(kinds, map(QPointF, points), strict=True)):
        event = QTabletEvent(kind, device, point, point, 0.5, 0, 0, 0, 0, 0, NO_KEYS, LEFT, LEFT)
        QApplication.sendEvent(canvas, event)
        assert event.isAccepted()  # or Qt would send it again as the mouse
        if number == len(points) // 2:
            midway()


def with_finger_and_palm(canvas, points, kind=QInputDevice.DeviceType.TouchScreen):
    device = QTest.createTouchDevice(kind)
    QTest.touchEvent(canvas, device, False).press(0, points[0], canvas).commit()
    QTest.touchEvent(canvas, device, False).move(0, points[1], canvas).press(1, PALM, canvas).commit()
    for point in points[2:]:
        QTest.touchEvent(canvas, device, False).move(0, point, canvas).move(1, PALM, canvas).commit()
    QTest.touchEvent(canvas, device, False).release(0, points[-1], canvas).release(1, PALM, canvas).commit()


def shown(qtbot, widget):
    qtbot.addWidget(widget)
    widget.resize(widget.sizeHint().expandedTo(widget.size()))  # or a small screen would shrink it
    with qtbot.waitExposed(widget):
        widget.show()
    return widget


def recognized(qtbot, canvas, *strokes, device=with_mouse):
    with qtbot.waitSignal(canvas.recognized) as signal:
        for stroke in strokes:
            device(canvas, on_screen(stroke))
    return signal.args[0]
