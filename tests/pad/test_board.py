"""Dragging, correcting, saving and opening the shapes mode's board."""

import pytest

from .pointing import press_and_drag, shown, with_finger_and_palm, with_mouse, with_stylus

# isort: split
from PySide6.QtGui import QUndoStack
from PySide6.QtWidgets import QFileDialog

from bench.printing import printed
from squiggle import Board, Recognizer
from squiggle.pad.window import PadWindow

from ..edit.inks import path
from ..test_whiteboard import ARROW, BOX, CIRCLE
from .test_diagram import draw, kinds, points_of
from .test_modes import canvas_for

LABEL = [stroke + (100, 155) for stroke in printed("Hi", 28)]
DOWN = points_of(path((190, 200), (190, 350), count=8))  # from inside the box


@pytest.fixture(params=[1, 0.001])
def canvas(qtbot, request):
    canvas = canvas_for(qtbot, "shapes", request.param)
    canvas.history = QUndoStack(canvas)
    draw(canvas, BOX, [CIRCLE], ARROW, LABEL)
    return canvas


def height_of(canvas, index):
    return canvas.items[index].shape.centre[1] / canvas.recognizer.pixel


@pytest.mark.parametrize("device", [with_mouse, with_stylus, with_finger_and_palm])
def test_a_dragged_shape_takes_its_label_and_its_arrow_follows_in_one_step_of_undo(canvas, device):
    before, steps, pages = canvas.board, canvas.history.count(), []
    canvas.tidied.connect(pages.append)
    canvas.set_dragging(True)
    device(canvas, DOWN)
    assert (height_of(canvas, 0), height_of(canvas, 2)) == pytest.approx((320, 245), abs=3)
    assert (canvas.items[2].ends, canvas.items[3].owner, canvas.chosen_item) == ((0, 1), 0, 0)
    assert (canvas.history.count(), pages, len(canvas.page)) == (steps + 1, [canvas.items], len(before.strokes))
    canvas.history.undo()
    assert canvas.board is before
    canvas.history.redo()
    assert height_of(canvas, 0) == pytest.approx(320, abs=3)


def test_a_click_only_picks_and_drawing_goes_on_afterwards(canvas):
    before, steps = canvas.board, canvas.history.count()
    canvas.set_dragging(True)
    with_mouse(canvas, points_of([(20, 400), (90, 440)]))
    with_mouse(canvas, points_of([(320, 175), (321, 176)]))
    assert (canvas.board is before, canvas.history.count(), canvas.chosen_item) == (True, steps, 2)
    canvas.set_dragging(False)
    draw(canvas, [CIRCLE + (0, 200)])
    assert (kinds(canvas.items)[-1], canvas.chosen_item) == ("circle", 4)


def test_an_undo_in_the_middle_of_a_drag_takes_the_drag_back(canvas):
    before = canvas.board
    canvas.set_dragging(True)
    press_and_drag(canvas, DOWN)
    canvas.end_stroke()
    canvas.history.undo()
    with_mouse(canvas, points_of([(20, 400), (20, 401)]))
    assert canvas.board is before


def test_a_correction_can_be_undone_and_lasts_through_other_units(canvas):
    canvas.set_dragging(True)
    with_mouse(canvas, DOWN[:1] * 2)
    canvas.correct_kind("ellipse")
    canvas.set_recognizer(Recognizer(pixel=2))
    assert (kinds(canvas.items), height_of(canvas, 0)) == (
        ["ellipse", "circle", "arrow", None],
        pytest.approx(170, abs=3),
    )
    canvas.history.undo()
    assert kinds(canvas.items)[0] == "rectangle"
    canvas.clear()
    with pytest.raises(ValueError, match="no item to correct"):
        canvas.correct_kind("circle")


def test_the_pad_corrects_saves_and_opens(qtbot, tmp_path, monkeypatch):
    def choose(name):
        for dialog in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(tmp_path / name), ""))

    Recognizer().save(tmp_path / "library.json")
    window = shown(qtbot, PadWindow(tmp_path / "library.json"))
    canvas, bar = window.canvas, window.board_bar
    window.modes.by_mode["shapes"].click()
    assert (bar.isVisible(), bar.kind.isEnabled()) == (True, False)
    draw(canvas, BOX)
    with_mouse(canvas, points_of(CIRCLE))  # with no pause after it
    next(action for action in bar.kinds.actions() if action.text() == "diamond").trigger()
    choose("board.json")
    bar.save.click()
    assert kinds(Board.load(tmp_path / "board.json").items) == ["rectangle", "diamond"]
    window.clear_button.click()
    bar.open.click()
    assert (kinds(canvas.items), "opened board.json" in window.status.text()) == (["rectangle", "diamond"], True)
    choose("library.json")
    for button, notice in ((bar.open, "not a Squiggle board"), (bar.save, "library.json is a library")):
        button.click()
        assert notice in window.status.text()
    window.undo.click()
    assert (canvas.items, len(Recognizer.load(tmp_path / "library.json"))) == ([], 0)


def test_a_drag_keeps_ink_that_no_pause_has_followed(canvas):
    count = len(canvas.page)
    with_mouse(canvas, points_of(CIRCLE + (0, 200)))
    canvas.set_mode("glyph")
    canvas.set_dragging(True)
    canvas.set_mode("shapes")
    with_mouse(canvas, DOWN)
    assert len(canvas.page) == count + 1
