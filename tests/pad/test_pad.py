"""The real window, driven by pointer events."""

import io
import sys
import threading

import numpy as np
import pytest

from .pointing import LEFT, on_screen, recognized, shown, with_mouse

# isort: split
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from squiggle import Recognizer, Template, builtin_templates
from squiggle._storage.locking import locked
from squiggle.cli import main
from squiggle.pad import PadWindow, document, saver

from ..conftest import PATIENCE
from ..shapes import CARET, HOOK, V

STARTERS = [Template("v", V), Template("caret", CARET), Template("backwards", HOOK[::-1])]


def settle():
    """Let every open pad finish the saves that it began by itself, and show the result."""
    for window in QApplication.topLevelWidgets():
        if isinstance(window, PadWindow):
            window.document._saver.wait()
    QApplication.processEvents()


def saved(path):
    settle()
    return Recognizer.load(path)


def teach(window, name):
    with_mouse(window.canvas, on_screen(HOOK))
    QTest.keyClicks(window.name, name)
    QTest.keyClick(window.name, Qt.Key.Key_Return)
    settle()


def choose(window, row):
    QTest.mouseClick(
        window.gallery.viewport(), LEFT, pos=window.gallery.visualItemRect(window.gallery.item(row)).center()
    )


@pytest.fixture
def path(tmp_path):
    return tmp_path / "library.json"


@pytest.fixture
def window(qtbot, path, monkeypatch):
    monkeypatch.setattr(document, "builtin_templates", lambda: STARTERS)
    return shown(qtbot, PadWindow(path))


def test_teach_close_reopen_recognize(qtbot, window, path):
    teach(window, "<b>hook</b> & co")
    assert window.canvas.matches[0].name == "<b>hook</b> & co"
    assert window.close()
    again = shown(qtbot, PadWindow(path))
    assert recognized(qtbot, again.canvas, HOOK * 1.2).name == "<b>hook</b> & co"


def test_a_new_library_starts_from_the_built_in_templates(qtbot, path):
    teach(shown(qtbot, PadWindow(path)), "hook")
    assert saved(path).templates[:-1] == builtin_templates()


def test_teaching_needs_ink_and_a_name(window, path):
    QTest.keyClicks(window.name, "no ink")
    QTest.keyClick(window.name, Qt.Key.Key_Return)
    window.name.clear()
    teach(window, "  ")
    settle()
    assert not path.exists()


def test_each_edit_is_saved_and_can_be_undone(window, path):
    original = STARTERS
    choose(window, 1)
    window.inspector.name.selectAll()
    QTest.keyClicks(window.inspector.name, "roof")
    QTest.keyClick(window.inspector.name, Qt.Key.Key_Return)
    QTest.mouseClick(window.inspector.switches["mirror"], LEFT)
    assert saved(path).templates[1] == original[1].replace(name="roof", mirror=True)
    QTest.mouseClick(window.inspector.delete, LEFT)
    assert saved(path).templates == [original[0], *original[2:]]
    for _ in range(3):
        QTest.mouseClick(window.undo, LEFT)
    assert (saved(path).templates, window.undo.isEnabled()) == (original, False)
    QTest.mouseClick(window.redo, LEFT)
    assert saved(path).templates[1].name == "roof"


def test_stretch_and_skew_switch_each_other(window, path):
    teach(window, "hook")
    switches = window.inspector.switches
    for clicked, expected in [("stretch", (True, True)), ("skew", (False, False)), ("stretch", (True, True))]:
        QTest.mouseClick(switches[clicked], LEFT)
        last = saved(path).templates[-1]
        assert (last.stretch, last.skew) == expected
        assert (switches["stretch"].isChecked(), switches["skew"].isChecked()) == expected


def test_deleting_down_to_nothing(window, path):
    for _ in STARTERS:
        window.gallery.setCurrentRow(window.gallery.count() - 1)
        QTest.mouseClick(window.inspector.delete, LEFT)
    assert saved(path).templates == window.gallery.templates == []


@pytest.mark.parametrize("leave", [PadWindow.close, lambda window: choose(window, 2)])
def test_a_name_still_being_typed_is_kept(qtbot, window, path, leave):
    choose(window, 0)
    window.activateWindow()
    QTest.mouseClick(window.inspector.name, LEFT)
    qtbot.waitUntil(window.inspector.name.hasFocus)
    QTest.keyClicks(window.inspector.name, "head")
    leave(window)
    assert saved(path).templates == [STARTERS[0].replace(name="vhead"), *STARTERS[1:]]


def test_another_programs_changes_are_kept(window, path):
    other = Recognizer()
    other.add("theirs", V)
    other.save(path)
    teach(window, "ours")
    assert [template.name for template in saved(path).templates] == ["theirs", "ours"]


def test_a_change_waits_for_a_busy_library_and_then_joins_it(qtbot, window, path, monkeypatch):
    monkeypatch.setattr(document, "PATIENCE", 0)
    with locked(path):
        teach(window, "ours")
        assert (window.problem.isVisible(), window.gallery.templates[-1].name) == (True, "ours")
        Recognizer([Template("theirs", V)]).save(path)
    qtbot.waitUntil(window.problem.isHidden)
    assert [template.name for template in saved(path).templates] == ["theirs", "ours"]


def test_changes_to_a_read_only_library_are_held_until_it_can_be_saved(window, path):
    Recognizer([Template("theirs", V)]).save(path)
    path.chmod(0o444)
    teach(window, "first")
    teach(window, "second")
    assert ("read-only" in window.problem.text(), len(saved(path))) == (True, 1)
    path.chmod(0o644)
    assert window.close()
    assert [template.name for template in saved(path).templates] == ["theirs", "first", "second"]


def test_undoing_takes_back_only_our_own_change(qtbot, path):
    twin, between, theirs = Template("twin", V), Template("between", HOOK), Template("theirs", V)
    Recognizer([twin, between]).save(path)
    window = shown(qtbot, PadWindow(path))
    window.document.change(None, twin)
    settle()
    Recognizer([theirs, twin, between, twin]).save(path)
    QTest.mouseClick(window.undo, LEFT)
    assert saved(path).templates == [theirs, twin, between]


def test_a_glyph_taught_while_a_slow_teach_reads_is_kept(window, path, monkeypatch):
    class SlowPipe(io.BytesIO):
        def read(self, size):
            if not self.tell():
                teach(window, "pad")
            return super().read(size)

    Recognizer().save(path)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(SlowPipe(b"[[0, 0], [50, 100], [100, 0]]")))
    assert main(["teach", str(path), "-", "--name", "command"]) == 0
    assert [template.name for template in saved(path).templates] == ["pad", "command"]


def test_closing_after_a_failed_save_asks_where_to_save(qtbot, tmp_path, path, monkeypatch):
    window = shown(qtbot, PadWindow(tmp_path / "missing" / "library.json"))
    teach(window, "hook")
    assert window.problem.isVisible()
    monkeypatch.setattr(QMessageBox, "exec", lambda _: QMessageBox.StandardButton.Cancel)
    assert not window.close()
    monkeypatch.setattr(QMessageBox, "exec", lambda _: QMessageBox.StandardButton.Save)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
    assert window.close()
    assert saved(path).templates[-1].name == "hook"


def test_a_damaged_library_is_not_opened_or_overwritten(qapp, path):
    path.write_text("precious")
    with pytest.raises(ValueError, match="not a Squiggle library"):
        PadWindow(path)
    assert path.read_text() == "precious"


@pytest.mark.parametrize("stroke", [V, np.zeros((2, 2))])
def test_the_papers_view_says_what_was_excluded(window, stroke):
    with_mouse(window.canvas, on_screen(stroke))
    plain = window.grab().toImage()
    QTest.mouseClick(window.paper_view, LEFT)
    assert window.gallery.exclusions[1] == ("mirrored" if stroke.any() else "other kind")
    assert window.grab().toImage() != plain
    QTest.mouseClick(window.paper_view, LEFT)
    assert window.gallery.exclusions == {}


def test_the_dark_theme(window):
    for dark in (True, False):
        window.dark.setChecked(dark)
        picture = window.grab().toImage()
        assert [picture.pixelColor(at, at).lightness() < 100 for at in (3, 290)] == [dark, dark]


def test_undoing_a_teach_chooses_no_other_template(window):
    teach(window, "hook")
    assert window.gallery.chosen.name == "hook"
    QTest.mouseClick(window.undo, LEFT)
    assert (window.gallery.chosen, window.inspector.isEnabled()) == (None, False)
    QTest.mouseClick(window.redo, LEFT)
    assert window.gallery.chosen.name == "hook"


def test_one_click_on_a_likely_name_teaches_it(window, path):
    with_mouse(window.canvas, on_screen(HOOK))
    name = window.canvas.matches[1].name
    QTest.mouseClick(window.candidates.buttons[1], LEFT)
    assert saved(path).recognize(HOOK).name == window.canvas.matches[0].name == name


def test_one_click_on_a_tiles_plus_teaches_its_name_and_only_with_ink(window, path):
    plus = window.gallery.visualItemRect(window.gallery.item(1)).topRight() + QPoint(-15, 15)
    QTest.mouseClick(window.gallery.viewport(), LEFT, pos=plus)
    settle()
    assert not path.exists()
    with_mouse(window.canvas, on_screen(HOOK))
    QTest.mouseClick(window.gallery.viewport(), LEFT, pos=plus)
    assert saved(path).templates[3:] == [Template("caret", window.canvas.glyph)]


def test_a_name_on_a_button_stays_text(window):
    teach(window, "<b>R&D</b>")
    assert window.candidates.buttons[0].text() == "+ <b>R&&D</b>"  # Qt shows that as one ampersand


def test_in_a_row_the_last_glyph_is_taught(window, path):
    QTest.mouseClick(window.modes.by_mode["split"], LEFT)
    with_mouse(window.canvas, on_screen(V + (220, 0)))
    teach(window, "hook")
    assert len(saved(path).templates[-1].glyph) == 1
    assert [part.match.name for part in window.canvas.parts] == ["v", "hook"]


def test_a_library_of_the_triangle_method_has_no_row_and_no_spotting(window, path):
    QTest.mouseClick(window.modes.by_mode["split"], LEFT)
    Recognizer(STARTERS, method="triangle").save(path)
    teach(window, "hook")
    enabled = [mode for mode, button in window.modes.by_mode.items() if button.isEnabled()]
    assert (window.canvas.mode, enabled) == ("glyph", ["glyph", "shapes", "text"])


def test_the_slider_sets_the_threshold(window):
    QTest.keyClick(window.threshold.slider, Qt.Key.Key_PageUp)
    assert window.canvas.min_score == 0.6


def test_a_narrow_window_still_shows_every_control(qtbot, window):
    window.resize(400, 700)
    qtbot.waitUntil(lambda: window.canvas.width() > 350)
    controls = [*window.modes.by_mode.values(), window.dark, window.teach_button, *window.inspector.switches.values()]
    assert window.width() == 400
    assert [c.text() for c in controls if c.visibleRegion().boundingRect().size() != c.size()] == []


def test_it_opens_no_larger_than_the_screen(qtbot, tmp_path):
    window = PadWindow(tmp_path / "library.json")
    qtbot.addWidget(window)
    assert window.width() == min(1200, window.screen().availableSize().width())


@pytest.fixture
def slow_disk(monkeypatch):
    """Saves wait until the event is set."""
    free, edit_library = threading.Event(), saver.edit_library

    def edit_slowly(*arguments, **options):
        assert free.wait(PATIENCE)
        return edit_library(*arguments, **options)

    monkeypatch.setattr(saver, "edit_library", edit_slowly)
    yield free
    free.set()


@pytest.mark.parametrize("name", ["library.json", "library.npz"])
def test_work_goes_on_during_a_save_and_closing_loses_none(qtbot, tmp_path, slow_disk, name):
    Recognizer(STARTERS).save(tmp_path / name)
    window = shown(qtbot, PadWindow(tmp_path / name))
    for letter in "abc":
        with_mouse(window.canvas, on_screen(HOOK))
        QTest.keyClicks(window.name, letter + "\r")
    QTest.mouseClick(window.undo, LEFT)
    assert ([template.name for template in window.gallery.templates[3:]], window.canvas.matches[0].name) == (
        ["a", "b"],
        "a",
    )
    assert ("saving" in window.status.text(), len(Recognizer.load(tmp_path / name))) == (True, 3)
    threading.Timer(0.05, slow_disk.set).start()
    assert window.close()
    assert Recognizer.load(tmp_path / name).templates == window.gallery.templates


def test_a_save_that_brings_in_anothers_change_disturbs_no_typing(window, path, slow_disk):
    window.document.change(None, Template("ours", HOOK))
    QTest.keyClicks(window.inspector.name, " too")
    Recognizer([Template("theirs", V)]).save(path)
    slow_disk.set()
    settle()
    assert [template.name for template in window.gallery.templates] == ["theirs", "ours"]
    assert (window.inspector.name.text(), "saving" in window.status.text()) == ("ours too", False)


def test_any_failure_of_a_save_is_shown(window, monkeypatch):
    def out_of_memory(*_, **__):
        raise MemoryError

    with monkeypatch.context() as patch:
        patch.setattr(saver, "edit_library", out_of_memory)
        teach(window, "hook")
    assert window.problem.text() == "Not saved: MemoryError"


def test_the_pad_keeps_a_librarys_comment(window, path):
    path.write_text('{"format": "squiggle-library", "version": 2, "note": "mine", "settings": {}, "templates": []}')
    teach(window, "hook")
    assert (len(saved(path)), '"note": "mine"' in path.read_text()) == (1, True)


def test_enter_says_why_it_teaches_nothing(window):
    QTest.keyClicks(window.name, "hook\r")
    assert window.status.text().endswith("not taught: draw a glyph first")
    window.name.clear()
    teach(window, "")
    assert window.status.text().endswith("not taught: type a name")
    teach(window, "hook")
    assert window.status.text().endswith("taught hook")
