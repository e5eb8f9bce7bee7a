"""The page that the shapes mode keeps."""

import numpy as np
import pytest

from .pointing import press_and_drag, shown, with_mouse

# isort: split
from PySide6.QtCore import QPoint

from bench.printing import printed
from squiggle import Recognizer, tidy
from squiggle.pad import InkCanvas
from squiggle.pad.theme import LIGHT

from ..edit.inks import zigzag
from ..page.test_board import outline_of
from ..test_whiteboard import ARROW, BOX, CIRCLE
from .test_modes import canvas_for

WORD = [stroke + (260, 330) for stroke in printed("menu", 40)]
OVER_WORD, OVER_BOX = zigzag(252, 340, 385, 376, 15), zigzag(100, 205, 180, 235)


def points_of(stroke):
    return [QPoint(round(x), round(y)) for x, y in stroke]


def draw(canvas, *glyphs):
    """With a pause after each."""
    for glyph in glyphs:
        for stroke in glyph:
            with_mouse(canvas, points_of(stroke))
        canvas.finish()


def kinds(items):
    return [item.shape and item.shape.kind for item in items]


def is_shape_at(canvas, x, y):
    picture = canvas.grab().toImage()
    return LIGHT.accent in {picture.pixelColor(x, y + step).name() for step in range(-4, 5)}


@pytest.fixture(params=[1, 0.001])
def canvas(qtbot, request):
    canvas = canvas_for(qtbot, "shapes", request.param)
    canvas.theme = LIGHT
    return canvas


def test_the_page_is_kept_and_tidied_whatever_the_pauses(canvas):
    pages = []
    canvas.tidied.connect(pages.append)
    draw(canvas, BOX[:2], [CIRCLE], BOX[2:], ARROW)
    assert (len(pages), kinds(pages[-1]), pages[-1][2].ends) == (4, ["rectangle", "circle", "arrow"], (0, 1))
    assert pages[-1] == canvas.items
    assert outline_of(canvas.items) == outline_of(tidy(canvas.page, pixel=canvas.recognizer.pixel))
    press_and_drag(canvas, points_of(WORD[0]))
    assert is_shape_at(canvas, 140, 120)


def test_snapped_and_glyph_are_still_of_the_new_ink_alone(canvas):
    shapes = []
    canvas.snapped.connect(shapes.append)
    draw(canvas, BOX, [CIRCLE])
    assert ([shape.kind for shape in shapes], canvas.shape, len(canvas.glyph)) == (
        ["rectangle", "circle"],
        shapes[1],
        1,
    )


def test_an_app_may_clear_the_canvas_at_each_shape(canvas):
    canvas.snapped.connect(canvas.clear)
    draw(canvas, BOX)
    assert (canvas.page, canvas.items, is_shape_at(canvas, 140, 120)) == ([], [], False)


def test_a_scratch_erases_a_whole_shape_with_no_pause_and_leaves_no_ink(qtbot, canvas):
    draw(canvas, BOX, [CIRCLE])
    with qtbot.waitSignal(canvas.tidied, timeout=0) as signal:
        with_mouse(canvas, points_of(OVER_BOX))
    assert (kinds(signal.args[0]), len(canvas.page), canvas._reading.answer().verdict) == (["circle"], 1, "Erased")
    picture = canvas.grab().toImage()
    colours = {picture.pixelColor(x, y).name() for x in range(90, 190) for y in range(200, 240)}
    assert colours.isdisjoint({LIGHT.ink, LIGHT.faint, LIGHT.accent})


def test_a_scratch_erases_ink_that_no_pause_has_followed(canvas):
    draw(canvas, BOX, [CIRCLE, *WORD, OVER_WORD])
    assert (kinds(canvas.items), len(canvas.page)) == (["rectangle", "circle"], 4)


def test_the_last_ink_may_be_erased_and_a_scratch_over_nothing_is_ink(canvas):
    draw(canvas, WORD, [OVER_WORD])
    assert (canvas.page, canvas.items) == ([], [])
    draw(canvas, [OVER_WORD])
    assert len(canvas.page) == 1


def test_a_shape_under_the_threshold_stays_as_ink(canvas):
    draw(canvas, BOX)
    canvas.set_min_score(1)
    assert (is_shape_at(canvas, 140, 120), canvas._reading.answer().verdict) == (False, "No shape")


def test_an_arrow_that_joins_two_shapes_is_shown_whatever_its_score(canvas):
    draw(canvas, BOX, [CIRCLE], ARROW)
    canvas.set_min_score(1)
    assert is_shape_at(canvas, 320, 170)


def test_the_page_follows_a_new_recognizers_units(qtbot):
    canvas = shown(qtbot, InkCanvas(Recognizer(), mode="shapes"))
    draw(canvas, [CIRCLE])
    canvas.set_recognizer(Recognizer(pixel=2))
    assert np.array(canvas.items[0].shape.centre) == pytest.approx([960, 340], abs=4)


def test_the_caption_keeps_off_the_ink(canvas):
    def caption():
        return canvas._scene.legend_box(canvas.rect())

    def bar_through(box):
        return np.linspace((box.left() + 20, box.center().y()), (box.left() + 150, box.center().y()), 20)

    draw(canvas, [CIRCLE])
    taken = []
    for _ in range(4):
        assert canvas.rect().contains(caption())
        assert not any(caption().intersects(box) for box in taken)
        taken.append(caption())
        draw(canvas, [bar_through(caption())])
    assert caption().isEmpty()
    canvas.clear()
    assert caption() == taken[0]
