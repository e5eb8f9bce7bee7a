"""The canvas's modes, and what it says of ink that has no match."""

import numpy as np
import pytest

from .pointing import on_screen, press_and_drag, shown, with_finger_and_palm, with_mouse, with_stylus

# isort: split
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bench.data import redrawn, resampled
from squiggle import Recognizer, builtin_templates
from squiggle.pad import InkCanvas

from ..shapes import LINE, SQUARE, V, builtin, scribble, turned

NEVER = 10**8  # milliseconds
H = [turned(LINE, 90), turned(LINE, 90) + (70, 0), LINE * 0.7 + (0, 50)]


def canvas_for(qtbot, mode, pixel=1.0):
    return shown(qtbot, InkCanvas(Recognizer(builtin_templates(), pixel=pixel), pause_ms=NEVER, mode=mode))


def placed(stroke, x, scale=0.7):
    return [QPoint(round(x), round(y)) for x, y in resampled(stroke, 30) * scale + (x, 150)]


def hover(canvas, points):
    for point in points:
        QTest.mouseMove(canvas, point)


def star():
    return [QPoint(round(x), round(y)) for x, y in resampled(builtin("star").glyph[0], 120) * 2 + 120]


def test_a_stray_glyph_is_shown_as_nothing_known_until_the_threshold_is_lowered(qtbot):
    canvas = canvas_for(qtbot, "glyph")
    for stroke in H:
        with_mouse(canvas, on_screen(stroke))
    canvas.finish()
    answer, refused = canvas._reading.answer(), canvas.grab().toImage()
    assert (answer.verdict, {entry.place for entry in answer.legend}) == ("No match", {None})
    canvas.set_min_score(0)
    answer = canvas._reading.answer()
    assert (answer.verdict, answer.legend[0].text, answer.legend[0].place) == ("", canvas.matches[0].name, 0)
    assert canvas.grab().toImage() != refused


def test_the_threshold_is_the_recognizers_unless_that_is_none(qapp):
    assert [InkCanvas(Recognizer(min_score=score)).min_score for score in (0, 0.3)] == [0.5, 0.3]


@pytest.mark.parametrize("pixel", [1, 0.001])
def test_a_shape_is_snapped_and_a_scribble_is_not(qtbot, pixel):
    canvas, rng = canvas_for(qtbot, "shapes", pixel), np.random.default_rng(0)
    for stroke, kind in ((redrawn([SQUARE * (2, 1)], rng)[0] - 100, "rectangle"), (scribble(rng, 9), None)):
        canvas.clear()
        with_mouse(canvas, on_screen(stroke))
        with qtbot.waitSignal(canvas.snapped) as signal, qtbot.assertNotEmitted(canvas.recognized):
            canvas.finish()
        assert (signal.args[0], canvas.shape and canvas.shape.kind) == (canvas.shape, kind)
        assert canvas._reading.answer().verdict == ("" if kind else "No shape")


@pytest.mark.parametrize("pixel", [1, 0.001])
@pytest.mark.parametrize("then", ["rests", "leaves"])
def test_a_gesture_is_spotted_with_no_button_down(qtbot, then, pixel):
    canvas = canvas_for(qtbot, "spot", pixel)
    with qtbot.waitSignal(canvas.spotted) as signal:
        hover(canvas, star())
        if then == "leaves":
            QApplication.sendEvent(canvas, QEvent(QEvent.Type.Leave))
    assert signal.args[0].match.name == canvas.matches[0].name == "star"
    assert canvas.recognizer.recognize(canvas.glyph).name == "star"


@pytest.mark.parametrize("device", [with_mouse, with_stylus, with_finger_and_palm])
def test_a_pointer_that_is_down_is_spotted_too(qtbot, device):
    canvas = canvas_for(qtbot, "spot")
    with qtbot.waitSignal(canvas.spotted) as signal:
        device(canvas, star())
    assert signal.args[0].match.name == "star"


def test_a_row_is_read_at_each_stroke_with_no_pause(qtbot):
    canvas, rows = canvas_for(qtbot, "split"), []
    canvas.parted.connect(lambda parts: rows.append([part.match.name for part in parts]))
    for x, name in ((30, "plus"), (170, "v"), (310, "X")):
        for stroke in builtin(name).glyph:
            with_mouse(canvas, placed(stroke, x))
    assert (len(rows), rows[-1], canvas._pause.isActive()) == (5, ["plus", "v", "X"], False)
    assert (len(canvas.glyph), len(canvas.last_glyph), canvas.matches[0].name) == (5, 2, "X")


def test_a_row_keeps_its_glyphs_when_a_finger_and_a_stylus_take_turns(qtbot):
    canvas = canvas_for(qtbot, "split")
    for x, device in ((30, with_finger_and_palm), (170, with_stylus), (310, with_finger_and_palm)):
        device(canvas, placed(V, x))
    assert [part.match.name for part in canvas.parts] == ["v"] * 3


@pytest.mark.parametrize("mode", ["shapes", "spot", "split"])
def test_another_mode_begins_clear_even_in_mid_stroke_and_the_first_keeps_its_ink(qtbot, mode):
    canvas = canvas_for(qtbot, "glyph")
    press_and_drag(canvas, on_screen(V))
    canvas.set_mode(mode)
    assert (canvas.has_ink, canvas.matches, canvas.hasMouseTracking()) == (False, [], mode == "spot")
    with_mouse(canvas, on_screen(LINE))
    canvas.set_mode("glyph")
    assert (len(canvas.glyph), canvas.matches[0].name, canvas.hasMouseTracking()) == (1, "v", False)


def test_a_bad_setting_changes_nothing(qtbot):
    canvas = canvas_for(qtbot, "split")
    with_mouse(canvas, on_screen(V))
    for change, message in (
        (lambda: canvas.set_mode("words"), "mode must be one of"),
        (lambda: canvas.set_recognizer(Recognizer(method="triangle")), "elastic"),
        (lambda: canvas.set_min_score(2), "min_score"),
    ):
        with pytest.raises(ValueError, match=message):
            change()
    assert (canvas.mode, canvas.min_score, canvas.parts[0].match.name) == ("split", 0.5, "v")
