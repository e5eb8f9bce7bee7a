"""Undoing takes back the user's last action, on the ink or on the library, and no mode loses its page."""

import pytest

from .pointing import LEFT, on_screen, press_and_drag, shown, with_mouse, with_stylus

# isort: split
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest

from squiggle import Recognizer, builtin_templates
from squiggle.pad import PadWindow

from ..shapes import CARET, LINE, V
from ..test_whiteboard import BOX, CIRCLE
from .test_canvas import Touch
from .test_diagram import OVER_BOX, draw, kinds
from .test_modes import NEVER, hover, star
from .test_pad import saved, teach

DRAWN_MODES = ["glyph", "shapes", "split", "text"]
UNDO, REDO = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo


@pytest.fixture
def window(qtbot, tmp_path):
    """It has just been taught a hook."""
    window = shown(qtbot, PadWindow(tmp_path / "library.json"))
    with qtbot.waitActive(window):
        window.activateWindow()
    window.canvas._pause.setInterval(NEVER)
    teach(window, "hook")
    return window


def press(window, key):
    QTest.keySequence(window.focusWidget(), QKeySequence(key))


def knows_the_hook(window):
    return saved(window.document.path).templates[-1].name == "hook"


def ink(window):
    return [stroke.tolist() for stroke in window.canvas.page or window.canvas.glyph]


@pytest.mark.parametrize("pauses", [False, True])
@pytest.mark.parametrize("mode", DRAWN_MODES)
def test_strokes_and_clearing_are_undone_one_by_one_and_then_the_teaching(window, mode, pauses):
    window.modes.by_mode[mode].click()
    seen = [ink(window)]
    for stroke in (V, LINE + (120, 0)):
        with_mouse(window.canvas, on_screen(stroke))
        if pauses:
            window.canvas.finish()
        seen.append(ink(window))
    for _ in range(2):  # clearing a blank page is no step
        QTest.keyClick(window.name, Qt.Key.Key_Escape)
    for before in reversed(seen):
        press(window, UNDO)
        assert (ink(window), knows_the_hook(window)) == (before, True)
    press(window, UNDO)
    assert not knows_the_hook(window)
    for after in [*seen, []]:
        press(window, REDO)
        assert (ink(window), knows_the_hook(window)) == (after, True)


def test_a_scratch_is_undone(window):
    window.modes.by_mode["shapes"].click()
    draw(window.canvas, BOX, [CIRCLE], [OVER_BOX])
    assert kinds(window.canvas.items) == ["circle"]
    press(window, UNDO)
    assert kinds(window.canvas.items) == ["rectangle", "circle"]


def test_a_spotted_gesture_and_a_recording_are_undone(qtbot, window):
    window.modes.by_mode["spot"].click()
    with qtbot.waitSignal(window.canvas.spotted):
        hover(window.canvas, star())
    window.record_button.click()
    press(window, UNDO)
    assert (window.record_button.isChecked(), window.canvas.matches[0].name) == (False, "star")
    press(window, UNDO)
    assert (window.canvas.has_ink, knows_the_hook(window)) == (False, True)


@pytest.mark.parametrize("mode", DRAWN_MODES)
def test_a_stroke_under_way_is_the_one_that_is_undone(window, mode):
    window.modes.by_mode[mode].click()
    before = ink(window)
    press_and_drag(window.canvas, on_screen(V))
    press(window, UNDO)
    QTest.mouseRelease(window.canvas, LEFT)
    assert (ink(window), knows_the_hook(window)) == (before, True)


def test_typing_is_undone_only_while_it_is_the_last_action(window):
    before = ink(window)
    QTest.keyClicks(window.name, "vee")
    with_mouse(window.canvas, on_screen(V))
    QTest.keyClicks(window.name, "s")
    press(window, UNDO)
    assert (window.name.text(), ink(window) == before) == ("vee", False)
    press(window, UNDO)
    assert (window.name.text(), ink(window)) == ("vee", before)


def test_a_palm_and_a_cancelled_touch_are_no_steps(window):
    before = ink(window)
    palm = Touch(window.canvas).drag(on_screen(CARET))
    with_stylus(window.canvas, on_screen(V))
    palm.lift()
    window.canvas.finish()
    Touch(window.canvas).drag(on_screen(CARET)).cancel()
    press(window, UNDO)
    assert ink(window) == before


def test_each_mode_keeps_its_page_and_undoing_goes_to_the_mode_of_the_change(window):
    pages = {}
    for number, mode in enumerate(DRAWN_MODES):
        window.modes.by_mode[mode].click()
        with_mouse(window.canvas, on_screen(V + (20 * number, 0)))
        pages[mode] = ink(window)
    for mode in DRAWN_MODES:
        window.modes.by_mode["spot"].click()
        window.modes.by_mode[mode].click()
        assert ink(window) == pages[mode] != []
    for mode in reversed(DRAWN_MODES):
        press(window, UNDO)
        assert (window.canvas.mode, window.modes.by_mode[mode].isChecked()) == (mode, True)
        assert ink(window) != pages[mode]


def test_a_step_in_a_mode_that_the_library_no_longer_has_is_undone_unseen(window):
    window.modes.by_mode["split"].click()
    with_mouse(window.canvas, on_screen(V))
    window.modes.by_mode["glyph"].click()
    window.canvas.set_recognizer(Recognizer(method="triangle"))
    press(window, UNDO)
    assert (window.canvas.mode, window.canvas.has_ink) == ("glyph", True)
    window.canvas.set_recognizer(Recognizer(builtin_templates()))
    window.modes.by_mode["split"].click()
    assert not window.canvas.has_ink
