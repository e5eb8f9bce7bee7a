"""The gallery, the built-in groups and the remembered threshold, driven by keys and the pointer."""

import pytest

from .pointing import LEFT, NO_KEYS, on_screen, shown, with_mouse

# isort: split
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

from squiggle import Recognizer, Template, builtin_templates
from squiggle.cli import main
from squiggle.pad import PadWindow

from ..shapes import CARET, HOOK, V
from .test_pad import saved, settle, teach

SHIFT, CTRL, KEY = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier, Qt.Key
NAMES = ("Caret", "a", "hook", "a", "A", "é", "a")
LIBRARY = [Template(name, CARET + number) for number, name in enumerate(NAMES)]
COUNT, PLUS, MIDDLE = QPoint(15, 15), QPoint(100, 15), QPoint(58, 58)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "library.json"


@pytest.fixture
def window(qtbot, path):
    Recognizer(LIBRARY).save(path)
    window = shown(qtbot, PadWindow(path))
    with qtbot.waitActive(window):
        window.activateWindow()
    return window


def spot(window, row, part=MIDDLE):
    return window.gallery.visualItemRect(window.gallery.item(row)).topLeft() + part


def click(window, row, keys=NO_KEYS, part=MIDDLE):
    QTest.mouseClick(window.gallery.viewport(), LEFT, keys, spot(window, row, part))


def press(window, key, keys=NO_KEYS):
    QTest.keyClick(window.focusWidget(), key, keys)


def tiles(window):
    return " ".join(window.gallery.item(row).text() for row in range(window.gallery.count()))


def at(*places):
    return [LIBRARY[place] for place in places]


def test_a_name_is_one_tile_until_it_is_opened(window):
    closed, opened = "Caret a hook A é", "Caret a a a hook A é"
    assert tiles(window) == closed
    click(window, 1, part=COUNT)
    assert (tiles(window), window.gallery.selection) == (opened, [])
    click(window, 3, part=COUNT)
    assert tiles(window) == closed
    click(window, 1)
    press(window, KEY.Key_Return)
    assert (tiles(window), window.gallery.selection) == (opened, at(1, 3, 6))
    click(window, 2)
    QTest.mouseDClick(window.gallery.viewport(), LEFT, pos=spot(window, 2))
    assert (tiles(window), window.gallery.selection) == (closed, [])  # one of three must not become all three


def test_a_slip_on_a_badge_selects_nothing(window):
    QTest.mousePress(window.gallery.viewport(), LEFT, pos=spot(window, 1, COUNT))
    QTest.mouseMove(window.gallery.viewport(), spot(window, 2))
    QTest.mouseRelease(window.gallery.viewport(), LEFT, pos=spot(window, 2))
    assert window.gallery.selection == []


def test_several_are_deleted_and_come_back_in_their_places(window, path):
    click(window, 1)
    click(window, 4, SHIFT)
    click(window, 2, CTRL)
    assert window.inspector.delete.text() == "Delete (5)"
    press(window, KEY.Key_Delete)
    assert window.status.text().replace("  ·  saving…", "").endswith("deleted 5")
    assert (saved(path).templates, window.gallery.selection) == (at(0, 2), [])
    press(window, KEY.Key_Z, CTRL)
    assert (saved(path).templates, window.undo.isEnabled()) == (LIBRARY, False)
    QTest.mouseClick(window.redo, LEFT)
    assert saved(path).templates == at(0, 2)


def test_several_are_renamed_and_switched_at_once(window, path):
    click(window, 1)
    click(window, 3, CTRL)
    QTest.mouseClick(window.inspector.switches["mirror"], LEFT)
    assert "".join(t.name for t in saved(path).templates if t.mirror) == "aaAa"
    QTest.keyClicks(window.inspector.name, "ay\r")
    assert (tiles(window), len(saved(path))) == ("Caret ay hook é", 7)
    for _ in range(2):
        QTest.mouseClick(window.undo, LEFT)
    assert saved(path).templates == LIBRARY


@pytest.mark.parametrize("name", ["hook", "a"])
def test_deleting_what_was_just_taught_spares_its_namesakes(window, path, name):
    teach(window, name)
    QTest.mouseClick(window.inspector.delete, LEFT)
    assert (saved(path).templates, window.gallery.selection) == (LIBRARY, [])


def test_a_template_from_another_program_does_not_join_the_selection(window, path):
    click(window, 2)
    Recognizer([Template("hook", V), *LIBRARY]).save(path)
    QTest.mouseClick(window.inspector.switches["mirror"], LEFT)
    settle()
    QTest.mouseClick(window.inspector.delete, LEFT)
    assert saved(path).templates == [Template("hook", V), *at(0, 1, 3, 4, 5, 6)]


@pytest.mark.parametrize(
    ("search", "found"), [("a", "a A Caret"), (" A ", "A a Caret"), ("E\u0301", "é"), (".*", ""), ("<b>", "")]
)
def test_a_search_is_for_text_in_any_case_with_the_very_name_first(window, search, found):
    window.search.setText(search)
    assert tiles(window) == found
    assert not window.grab().isNull()


def test_what_a_search_hides_is_not_deleted(window, path):
    click(window, 4)
    with_mouse(window.canvas, on_screen(HOOK))
    press(window, KEY.Key_F, CTRL)
    QTest.keyClicks(window.focusWidget(), "a")
    assert window.gallery.selection == []
    press(window, KEY.Key_Return)
    assert window.gallery.selection == at(1, 3, 6)
    press(window, KEY.Key_A, CTRL)
    press(window, KEY.Key_Delete)
    assert saved(path).templates == at(2, 5)
    press(window, KEY.Key_Escape)
    assert (tiles(window), window.canvas.has_ink) == ("hook é", True)
    press(window, KEY.Key_Escape)
    assert not window.canvas.has_ink


def test_a_found_tiles_plus_teaches_its_name(window, path):
    window.search.setText("ho")
    with_mouse(window.canvas, on_screen(HOOK))
    click(window, 0, part=PLUS)
    assert (saved(path).templates[-1].name, tiles(window)) == ("hook", "hook hook")


def test_a_search_gives_way_to_what_is_taught(window):
    window.search.setText("ho")
    teach(window, "new")
    assert (window.search.text(), window.gallery.chosen.name) == ("", "new")


def test_a_large_library_keeps_its_scroll_and_survives_deleting_all(qtbot, tmp_path):
    path, templates = tmp_path / "large.npz", [Template(f"n{number // 2}", V + number) for number in range(7000)]
    Recognizer(templates).save(path)
    window = shown(qtbot, PadWindow(path))
    bar = window.gallery.verticalScrollBar()
    bar.setValue(50_000)
    QTest.mouseClick(window.gallery.viewport(), LEFT, pos=MIDDLE)
    QTest.mouseClick(window.inspector.delete, LEFT)
    assert (len(saved(path)), bar.value()) == (6998, 50_000)
    press(window, KEY.Key_A, CTRL)
    QTest.mouseClick(window.inspector.delete, LEFT)
    assert len(saved(path)) == 0
    for _ in range(2):
        QTest.mouseClick(window.undo, LEFT)
    assert saved(path).templates == templates


def test_groups_come_and_go_and_what_was_taught_stays(qtbot, path):
    window = shown(qtbot, PadWindow(path))
    teach(window, "star")
    mine, rows = window.gallery.chosen, window.groups.rows
    QTest.mouseClick(window.groups_button, LEFT)
    QTest.mouseClick(rows["flicks"].remove, LEFT)
    assert [part.isEnabled() for part in (*rows["flicks"][1:], *rows["starter"][1:])] == [True, False, True, True]
    QTest.mouseClick(rows["starter"].add, LEFT)
    assert len(saved(path)) == len(builtin_templates()) + 1
    QTest.mouseClick(rows["starter"].remove, LEFT)
    QTest.mouseClick(rows["digits"].add, LEFT)
    digits = builtin_templates("digits")
    assert (saved(path).templates, rows["digits"].held.text()) == ([mine, *digits], f"{len(digits)} of {len(digits)}")
    window.groups.close()
    for _ in range(4):
        QTest.mouseClick(window.undo, LEFT)
    assert saved(path).templates == [*builtin_templates(), mine]


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        ("empty", []),
        ("digits,signs", builtin_templates("digits", "signs")),
        ("starter, shapes,starter", builtin_templates()),
    ],
    ids=["empty", "two", "overlapping"],
)
def test_the_command_starts_a_new_library_from_groups(qapp, path, monkeypatch, start, expected):
    monkeypatch.setattr(QApplication, "exec", lambda _: QApplication.closeAllWindows())
    assert main(["pad", "--start", start, str(path)]) == 0
    assert Recognizer.load(path).templates == expected


def test_a_start_never_changes_a_library_that_exists(qtbot, window, path):
    again = shown(qtbot, PadWindow(path, start=[]))
    assert ("start ignored" in again.status.text(), again.close(), saved(path).templates) == (True, True, LIBRARY)


def test_a_start_of_no_group_is_refused(qapp, path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["pad", str(path), "--start", "digit"])
    assert "starter,shapes,flicks,digits" in capsys.readouterr().err
    with pytest.raises(ValueError, match="no built-in group is named 'star'"):
        PadWindow(path, start=["star"])
    with pytest.raises(TypeError, match="as a list"):
        PadWindow(path, start="digits")
    assert not path.exists()


@pytest.mark.parametrize("mode", ["glyph", "shapes", "spot", "split", "text"])
def test_every_mode_works_with_no_templates(qtbot, path, mode):
    window = shown(qtbot, PadWindow(path, start=[]))
    QTest.mouseClick(window.modes.by_mode[mode], LEFT)
    with_mouse(window.canvas, on_screen(V))
    window.canvas.finish()
    assert (window.canvas.mode, window.canvas.matches, window.grab().isNull()) == (mode, [], False)


def test_each_library_has_its_threshold_remembered_outside_it(qtbot, window, path, tmp_path):
    def threshold(library):
        pad = shown(qtbot, PadWindow(library))
        assert pad.threshold.slider.value() == round(100 * pad.canvas.min_score)
        return pad.canvas.min_score

    before, slider = path.read_bytes(), window.threshold.slider
    handle = slider.rect().center()
    QTest.mousePress(slider, LEFT, pos=handle)
    QTest.mouseMove(slider, handle - QPoint(500, 0))
    QTest.mouseRelease(slider, LEFT, pos=handle - QPoint(500, 0))
    assert threshold(path) == 0
    QTest.keyClick(slider, KEY.Key_PageUp)
    assert (threshold(path), threshold(tmp_path / "other.json"), path.read_bytes()) == (0.1, 0.5, before)
    Recognizer(LIBRARY, min_score=0.3).save(path)
    assert threshold(path) == 0.3
    Recognizer(LIBRARY).save(path)
    assert threshold(path) == 0.1


@pytest.mark.parametrize("value", ["nan", "7", "a, b", ""])
def test_a_damaged_threshold_is_forgotten(qtbot, window, path, data_home, value):
    QTest.keyClick(window.threshold.slider, KEY.Key_PageUp)
    file = data_home / "squiggle" / "pad.ini"
    file.write_text(file.read_text().replace("=0.6", f"={value}"))
    assert shown(qtbot, PadWindow(path)).canvas.min_score == 0.5


@pytest.mark.parametrize("size", [(1366, 688), (400, 688)], ids=str)  # 768, less a title bar and a task bar
def test_every_mode_shows_every_button_on_a_small_screen(window, size):
    window.gallery.selectAll()
    for button in window.modes.by_mode.values():
        QTest.mouseClick(button, LEFT)
        for _ in range(4):  # each nested layout learns of a new least size one event later
            window.resize(*size)
            settle()
        buttons = [each for each in window.findChildren(QAbstractButton) if each.isVisible()]
        assert (window.size().toTuple(), button.isChecked()) == (size, True)
        assert [b.text() for b in buttons if b.visibleRegion().boundingRect().size() != b.size()] == []
