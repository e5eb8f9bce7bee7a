"""The canvas, driven by simulated pointers."""

import numpy as np
import pytest

from .pointing import (
    LEFT,
    NO_KEYS,
    PALM,
    on_screen,
    pointing_device,
    press_and_drag,
    recognized,
    shown,
    with_finger_and_palm,
    with_mouse,
    with_stylus,
)

# isort: split
import shiboken6
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QImage, QInputDevice, QMouseEvent, QPointingDevice, QTabletEvent, QTouchEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bench.data import resampled
from squiggle import Recognizer, Template, builtin_templates
from squiggle.pad import InkCanvas
from squiggle.pad.merging import MERGING

from ..shapes import CARET, HOOK, LINE, V, arc, builtin

Device, End = QInputDevice.DeviceType, QPointingDevice.PointerType
NEVER = 10**8  # milliseconds


class Touch:
    """One contact with the screen."""

    def __init__(self, canvas):
        self.canvas, self.device = canvas, QTest.createTouchDevice()

    def send(self, step, point):
        events = QTest.touchEvent(self.canvas, self.device, False)
        getattr(events, step)(0, point, self.canvas).commit()

    def drag(self, points):
        self.send("press", points[0])
        for point in points[1:]:
            self.send("move", point)
        return self

    def lift(self):
        self.send("release", PALM)

    def cancel(self):
        QApplication.sendEvent(self.canvas, QTouchEvent(QEvent.Type.TouchCancel, self.device))
        self.lift()  # so that Qt forgets it too


@pytest.fixture
def canvas(qtbot):
    templates = [Template("v", V), Template("caret", CARET), Template("ring", arc(count=300))]
    return shown(qtbot, InkCanvas(Recognizer(templates), pause_ms=NEVER))


def ink(canvas):
    return [stroke.round().tolist() for stroke in canvas.glyph]


def drawn(*strokes):
    return [[[point.x(), point.y()] for point in on_screen(stroke)] for stroke in strokes]


def finished(qtbot, canvas):
    with qtbot.waitSignal(canvas.recognized) as signal:
        canvas.finish()
    return signal.args[0]


def drag_as_mouse(canvas, points, device):
    kinds = [QEvent.Type.MouseButtonPress, *[QEvent.Type.MouseMove] * (len(points) - 2), QEvent.Type.MouseButtonRelease]
    for kind, point in zip(kinds, map(QPointF, points), strict=True):
        QApplication.sendEvent(canvas, QMouseEvent(kind, point, point, LEFT, LEFT, NO_KEYS, device))


@pytest.mark.parametrize("device", [with_mouse, with_stylus, with_finger_and_palm])
def test_a_pause_ends_a_glyph_of_several_strokes(qtbot, device):
    canvas = shown(qtbot, InkCanvas(pause_ms=300))
    assert recognized(qtbot, canvas, *builtin("plus").glyph, device=device).name == "plus"
    assert recognized(qtbot, canvas, V, device=device).name == "v"
    assert len(canvas.glyph) == 1


def test_nothing_known_is_signalled_too(qtbot):
    assert recognized(qtbot, shown(qtbot, InkCanvas(Recognizer(), pause_ms=1)), V) is None


@pytest.mark.parametrize("pixel", [1, 0.001])
def test_the_shadow_is_painted_ahead_of_the_pen(qtbot, pixel):
    canvas = shown(qtbot, InkCanvas(Recognizer(builtin_templates(), pixel=pixel)))
    points = on_screen(builtin("star").glyph[0])

    def blueness(point):
        picture = canvas.grab()
        colour = picture.toImage().pixelColor(point * picture.devicePixelRatio())
        return colour.blue() - colour.red()

    assert blueness(points[33]) < 20
    press_and_drag(canvas, points[:27])
    assert (canvas.matches[0].name, len(canvas.matches), blueness(points[33]) > 50) == ("star", 3, True)
    QTest.mouseRelease(canvas, LEFT, pos=points[26])


@pytest.mark.parametrize("device", [with_stylus, with_mouse])
@pytest.mark.parametrize("palm_then", ["stays", "lift", "cancel"])
def test_a_palm_that_lands_first_is_not_ink(qtbot, canvas, device, palm_then):
    palm = Touch(canvas).drag(on_screen(CARET))
    if palm_then != "stays":
        getattr(palm, palm_then)()
    device(canvas, on_screen(V))
    if palm_then == "stays":
        palm.lift()
    assert ink(canvas) == drawn(V)
    assert finished(qtbot, canvas) == canvas.recognizer.recognize(drawn(V))


@pytest.mark.parametrize("ending", [Touch.lift, Touch.cancel])
def test_a_touch_during_or_between_a_styluss_strokes_changes_nothing(canvas, ending):
    def touch():
        ending(Touch(canvas).drag(on_screen(CARET)))

    with_stylus(canvas, on_screen(V), midway=touch)
    touch()
    with_stylus(canvas, on_screen(LINE))
    assert ink(canvas) == drawn(V, LINE)


def test_a_click_does_not_cut_a_styluss_stroke(canvas):
    with_stylus(canvas, on_screen(V), midway=lambda: QTest.mouseClick(canvas, LEFT, pos=PALM))
    assert ink(canvas) == drawn(V)


def test_a_cancelled_touch_gives_back_the_finished_glyph(qtbot, canvas):
    with_stylus(canvas, on_screen(V))
    canvas.finish()
    with qtbot.assertNotEmitted(canvas.recognized):
        Touch(canvas).drag(on_screen(CARET)).cancel()
        canvas.finish()
    assert (ink(canvas), canvas.matches[0].name) == (drawn(V), "v")


def test_a_cancelled_touch_takes_only_its_own_stroke(qtbot, canvas):
    with_finger_and_palm(canvas, on_screen(V))
    Touch(canvas).drag(on_screen(CARET)).cancel()
    assert (ink(canvas), canvas._pause.isActive()) == (drawn(V), True)
    assert finished(qtbot, canvas) == canvas.recognizer.recognize(canvas.glyph)


def test_a_touch_passed_off_as_the_mouse_counts_as_a_finger(canvas):
    screen = pointing_device(Device.TouchScreen, End.Finger)
    drag_as_mouse(canvas, on_screen(CARET), screen)
    assert ink(canvas) == drawn(CARET)
    with_stylus(canvas, on_screen(V))
    drag_as_mouse(canvas, on_screen(CARET), screen)
    assert ink(canvas) == drawn(V)


@pytest.mark.parametrize("mode", ["glyph", "shapes", "split", "text"])
@pytest.mark.parametrize("kind", [Device.TouchScreen, Device.Mouse])
def test_a_tap_that_windows_repeats_as_the_mouse_is_drawn_once(canvas, mode, kind):
    canvas.set_mode(mode)
    device, at = pointing_device(kind, End.Finger), QPointF(PALM)
    for _ in range(2):
        Touch(canvas).drag([PALM]).lift()
        for step in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonRelease):
            source = Qt.MouseEventSource.MouseEventSynthesizedBySystem
            QApplication.sendEvent(canvas, QMouseEvent(step, at, at, at, LEFT, LEFT, NO_KEYS, source, device))
    assert ink(canvas) == [[[PALM.x(), PALM.y()]]] * 2
    with_mouse(canvas, on_screen(V))
    assert ink(canvas)[-1:] == drawn(V)


def test_a_trackpad_draws_only_when_it_is_clicked(canvas):
    with_finger_and_palm(canvas, on_screen(CARET), Device.TouchPad)
    assert ink(canvas) == []
    drag_as_mouse(canvas, on_screen(V), pointing_device(Device.TouchPad, End.Finger))
    assert ink(canvas) == drawn(V)


def test_the_eraser_end_neither_draws_nor_clears(canvas):
    with_stylus(canvas, on_screen(V))
    canvas.finish()
    with_stylus(canvas, on_screen(CARET), End.Eraser)
    drag_as_mouse(canvas, on_screen(CARET), pointing_device(Device.Stylus, End.Eraser))
    assert ink(canvas) == drawn(V)


def test_hiding_ends_a_stroke(qtbot):
    canvas = shown(qtbot, InkCanvas(Recognizer([Template("v", V)]), pause_ms=1))
    press_and_drag(canvas, on_screen(V))
    with qtbot.waitSignal(canvas.recognized) as signal:
        canvas.hide()
    QTest.mouseRelease(canvas, LEFT)
    assert (signal.args[0].name, ink(canvas)) == ("v", drawn(V))


@pytest.mark.parametrize("before", [True, False])
@pytest.mark.parametrize("leave", [InkCanvas.hide, shiboken6.delete])
def test_the_applications_merging_of_moves_comes_back_after_the_last_canvas(qapp, before, leave):
    for widget in qapp.topLevelWidgets():  # such as the docs' example
        widget.hide()
    qapp.setAttribute(MERGING, before)
    canvases, seen = [InkCanvas(Recognizer()), InkCanvas(Recognizer())], []
    for step in (InkCanvas.show, leave):
        for canvas in canvases:
            step(canvas)
            seen.append(qapp.testAttribute(MERGING))
    assert seen == [False, False, False, before]


def pixels(picture):
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits(), int).reshape(image.height(), image.width(), 4)


@pytest.mark.parametrize("paper_view", [False, True])
def test_repainting_in_parts_leaves_no_trail(qtbot, canvas, paper_view):
    canvas.set_paper_view(paper_view)
    points = on_screen(HOOK * 1.4 - 50)
    QTest.mousePress(canvas, LEFT, pos=points[0])
    for number, point in enumerate(points[1:], 1):
        QTest.mouseMove(canvas, point)
        QApplication.processEvents()
        if number % 13 == 0:
            qtbot.waitUntil(lambda: not canvas._answer_due.isActive())
            QApplication.processEvents()
            on_the_screen = pixels(canvas.screen().grabWindow(canvas.winId()))
            height, width, _ = on_the_screen.shape  # off screen, Qt grabs only a part of a scaled window
            assert (np.abs(on_the_screen - pixels(canvas.grab())[:height, :width]) > 4).sum() == 0
    QTest.mouseRelease(canvas, LEFT, pos=points[-1])


@pytest.mark.parametrize("stroke", [V, resampled(HOOK, 500).round(), arc()], ids=["corners", "taught", "round"])
def test_a_draft_shadow_looks_like_the_fine_one(qtbot, stroke):
    canvas = shown(qtbot, InkCanvas(Recognizer([Template("only", stroke)]), pause_ms=NEVER))
    blank, points = pixels(canvas.grab()), on_screen(stroke + 40)
    press_and_drag(canvas, points)
    draft = pixels(canvas.grab())
    QTest.mouseRelease(canvas, LEFT, pos=points[-1])
    fine = pixels(canvas.grab())
    assert (np.abs(draft - fine) > 60).sum() < 0.05 * (np.abs(blank - fine) > 60).sum()


def test_the_ink_is_painted_again_after_a_resize_and_goes_when_cleared(canvas):
    def is_inked(point):
        picture = canvas.grab()
        return picture.toImage().pixelColor(point * picture.devicePixelRatio()).lightness() < 80

    v, caret = on_screen(V), on_screen(CARET)
    with_mouse(canvas, v)
    assert is_inked(v[3])
    canvas.resize(700, 500)
    assert is_inked(v[3])
    canvas.finish()
    with_mouse(canvas, caret)
    assert (is_inked(v[3]), is_inked(caret[3])) == (False, True)


UP, RIGHT = Qt.MouseButton.NoButton, Qt.MouseButton.RightButton


def report_stylus(canvas, points, states):
    """As Qt makes events of each (buttons, pressure): a greater mask is a press, of the lowest button that changed."""
    device, before = pointing_device(Device.Stylus, End.Pen), UP
    for point, (buttons, pressure) in zip(map(QPointF, points), states, strict=True):
        changed = buttons.value ^ before.value
        kind = QEvent.Type.TabletPress if buttons.value > before.value else QEvent.Type.TabletRelease
        kind, button = kind if changed else QEvent.Type.TabletMove, Qt.MouseButton(changed & -changed)
        event = QTabletEvent(kind, device, point, point, pressure, 0, 0, 0, 0, 0, NO_KEYS, button, buttons)
        QApplication.sendEvent(canvas, event)
        before = buttons


@pytest.mark.parametrize("barrel", [RIGHT, LEFT | RIGHT], ids=["Windows", "X11"])
@pytest.mark.parametrize("held", [range(10, 14), range(20, 40), range(15), range(40), range(0, 40, 2)], ids=str)
def test_a_stylus_in_contact_draws_whatever_its_button_does(qtbot, canvas, barrel, held):
    states = [(barrel if number in held else LEFT, 0.5) for number in range(39)]
    report_stylus(canvas, on_screen(V), [*states, (UP, 0)])
    assert (ink(canvas), canvas._pause.isActive()) == (drawn(V), True)
    assert finished(qtbot, canvas).name == "v"


def test_a_styluss_button_in_the_air_draws_nothing(canvas):
    air = [(RIGHT, 0)] * 40
    touching = [(LEFT | RIGHT, 0.5)] * 39
    report_stylus(canvas, on_screen(CARET) + on_screen(V) + on_screen(LINE), [*air, *touching, (RIGHT, 0), *air])
    assert (ink(canvas), canvas._pause.isActive()) == (drawn(V), True)
