"""Teaching a gesture with no pen-down, by making it three times."""

import numpy as np
import pytest

from .pointing import LEFT, shown

# isort: split
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bench.data import redrawn, resampled
from squiggle import Template
from squiggle.pad import PadWindow, document

from ..shapes import builtin
from .test_diagram import points_of
from .test_modes import canvas_for, hover, star
from .test_pad import saved


def waved(canvas, name, times):
    """The pointer comes in, makes the gesture with a rest on each side, and leaves."""
    rng, here = np.random.default_rng(times), (20, 380)
    for time in range(times):
        (take,) = redrawn(builtin(name).glyph, rng)
        take = take * 1.2 + (130 * time - 60, 20 * time - 40)
        for part in (resampled([here, take[0]], 25), take):
            hover(canvas, points_of(part))
            for _ in range(12):
                canvas._stream._tick()
        here = take[-1]
    hover(canvas, points_of(resampled([here, (600, 400)], 25)))
    QApplication.sendEvent(canvas, QEvent(QEvent.Type.Leave))


def enter(window, name):
    QTest.keyClicks(window.name, name)
    QTest.keyClick(window.name, Qt.Key.Key_Return)


@pytest.fixture
def window(qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(document, "builtin_templates", lambda: [Template("star", builtin("star").glyph)])
    window = shown(qtbot, PadWindow(tmp_path / "library.json"))
    assert not window.record_button.isVisible()
    window.modes.by_mode["spot"].click()
    QTest.mouseClick(window.record_button, LEFT)
    return window


def test_three_takes_are_taught_as_one_change_and_then_spotted(qtbot, window):
    waved(window.canvas, "heart", 3)
    window.threshold.slider.setValue(55)  # which makes a new spotter, and must lose no take
    enter(window, "love")
    assert [template.name for template in saved(window.document.path).templates] == ["star", "love", "love", "love"]
    assert (window.record_button.isChecked(), window.name.text()) == (False, "")
    with qtbot.waitSignal(window.canvas.spotted) as signal:
        waved(window.canvas, "heart", 1)
    assert signal.args[0].match.name == "love"
    window.undo.click()
    assert (len(saved(window.document.path)), window.canvas.has_ink) == (4, False)
    window.undo.click()
    assert (len(saved(window.document.path)), len(window.canvas.takes())) == (1, 3)


def test_too_few_takes_teach_nothing_and_the_name_waits_for_another_try(window):
    waved(window.canvas, "heart", 1)
    enter(window, "love")
    assert "no gesture was repeated three times" in window.status.text()
    assert (len(window.document.recognizer), window.record_button.isChecked()) == (1, True)
    waved(window.canvas, "heart", 3)
    enter(window, "")
    assert "taught love" in window.status.text()


@pytest.mark.parametrize("button", ["record_button", "clear_button"])
def test_nothing_is_spotted_until_the_recording_is_given_up(qtbot, window, button):
    with qtbot.assertNotEmitted(window.canvas.spotted):
        waved(window.canvas, "star", 1)
    getattr(window, button).click()
    assert not window.record_button.isChecked()
    with qtbot.waitSignal(window.canvas.spotted):
        hover(window.canvas, star())


def test_takes_are_in_the_recognizers_units(qtbot):
    canvas = canvas_for(qtbot, "spot", 0.001)
    canvas.record()
    assert canvas.takes() == []
    waved(canvas, "heart", 3)
    assert [canvas.recognizer.recognize(take).name for take in canvas.takes()] == ["heart"] * 3


def test_only_the_spot_mode_records(qtbot):
    with pytest.raises(ValueError, match="only the mode 'spot'"):
        canvas_for(qtbot, "glyph").record()
