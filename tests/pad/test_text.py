"""The text mode, in the canvas and in the pad."""

import numpy as np
import pytest

from .pointing import LEFT, shown, with_finger_and_palm, with_mouse, with_stylus

# isort: split
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bench.joining import joined
from bench.printing import printed
from squiggle import Recognizer, Template, builtin_templates
from squiggle.pad import InkCanvas, PadWindow
from squiggle.pad.ink import Stroke
from squiggle.pad.pointers import Tool

from ..formulas.hand import ink as formula_ink
from .test_pad import saved


def write(canvas, text, device=with_mouse, seed=0):
    for stroke in printed(text, 60, seed):
        device(canvas, [QPoint(round(x), round(y)) for x, y in stroke + (40, 130)])


def write_formula(canvas, notation):
    for stroke in formula_ink(notation):
        with_mouse(canvas, [QPoint(round(x), round(y)) for x, y in stroke + (20, 130)])


def rows_of(canvas):
    rows = {}
    for target in bar(canvas).characters:
        rows[target.box.top()] = rows.get(target.box.top(), "") + target.text
    return list(rows.values())


def bar(canvas):
    return canvas._scene.bar(canvas.font(), canvas.rect())


def middle(target):
    return target.box.center().toPoint()


def click(canvas, target, device=with_mouse):
    device(canvas, [middle(target)] * 3)


def choice(canvas, text):
    return next(target for target in bar(canvas).choices if target.text == text)


@pytest.fixture
def canvas(qtbot):
    return shown(qtbot, InkCanvas(mode="text"))


@pytest.fixture
def window(qtbot, tmp_path):
    window = shown(qtbot, PadWindow(tmp_path / "library.json"))
    QTest.mouseClick(window.modes.by_mode["text"], LEFT)
    return window


@pytest.mark.parametrize("pixel", [1, 0.001])
def test_each_stroke_gives_a_transcript_in_which_no_gesture_is_named(qtbot, pixel):
    canvas, heard = shown(qtbot, InkCanvas(Recognizer(builtin_templates(), pixel=pixel), mode="text")), []
    canvas.transcribed.connect(heard.append)
    write(canvas, "not so\n42")
    assert (len(heard), heard[-1].text, heard[-1]) == (len(canvas.glyph), "not so\n42", canvas.transcript)
    assert [cell.gap for cell in canvas._reading.answer().line.cells] == ["", "", "", " ", "", "\n", ""]
    canvas.clear()
    assert (canvas.transcript, bar(canvas).characters) == (None, [])


@pytest.mark.parametrize("device", [with_mouse, with_stylus, with_finger_and_palm])
def test_a_click_corrects_and_teaches_with_any_pointer(qtbot, canvas, device):
    write(canvas, "hand")
    strokes, before = len(canvas.glyph), canvas.grab().toImage()
    tap = device if device != with_finger_and_palm else touch
    click(canvas, bar(canvas).characters[1], tap)
    assert canvas.grab().toImage() != before
    with qtbot.waitSignals([canvas.corrected, canvas.transcribed]):
        click(canvas, choice(canvas, "A"), tap)
    taught = canvas.recognizer.templates[-1]
    assert (canvas.transcript.text, len(canvas.glyph)) == ("hAnd", strokes)
    assert (taught.name, taught.glyph[0].tolist()) == ("A", canvas.glyph[1].tolist())


def touch(canvas, points):
    device = QTest.createTouchDevice()
    QTest.touchEvent(canvas, device, False).press(0, points[0], canvas).commit()
    QTest.touchEvent(canvas, device, False).release(0, points[-1], canvas).commit()


def test_the_last_character_is_chosen_and_a_second_correction_replaces_the_first(canvas):
    write(canvas, "hand")
    count, capital = len(canvas.recognizer), choice(canvas, "D")
    for _ in range(2):  # a double click
        click(canvas, capital)
    assert (canvas.transcript.text, len(canvas.recognizer)) == ("hanD", count + 1)
    click(canvas, choice(canvas, "d"))
    assert canvas.transcript.text == "hand"
    assert [template.name for template in canvas.recognizer.templates[count:]] == ["d"]


def test_sliding_off_a_choice_or_pressing_the_bare_bar_does_nothing(canvas):
    write(canvas, "hand")
    count, strokes = len(canvas.recognizer), len(canvas.glyph)
    with_mouse(canvas, [middle(choice(canvas, "D")), QPoint(300, 300)])
    with_mouse(canvas, [QPoint(500, 20), QPoint(520, 30)])
    assert (canvas.transcript.text, len(canvas.recognizer), len(canvas.glyph)) == ("hand", count, strokes)


def test_a_joined_up_word_is_corrected_from_its_alternatives_or_typed(window):
    canvas = window.canvas
    for stroke in joined("the little hut", 7):
        with_mouse(canvas, [QPoint(round(x), round(y)) for x, y in stroke + (30, 130)])
    assert canvas.transcript.text == "the little hut"
    other = bar(canvas).choices[1]
    assert other.text == canvas.transcript.words[2].alternatives[0]
    click(canvas, other)
    click(canvas, bar(canvas).characters[1])
    QTest.keyClicks(window.name, "litter")
    QTest.keyClick(window.name, Qt.Key.Key_Return)
    assert canvas.transcript.text == f"the litter {other.text}"
    QTest.mouseClick(window.undo, LEFT)
    assert canvas.transcript.text == f"the little {other.text}"


def test_a_printed_word_is_chosen_whole_by_its_button_or_by_a_call(canvas):
    write(canvas, "one hand")
    click(canvas, *bar(canvas).buttons)
    assert bar(canvas).buttons == []
    click(canvas, choice(canvas, "Hand"))
    canvas.choose_word(0)
    canvas.correct("our")
    assert canvas.transcript.text == "our Hand"
    with pytest.raises(IndexError, match="no word 2"):
        canvas.choose_word(2)


def test_a_new_character_is_read_from_then_on(canvas):
    write(canvas, "had &")
    canvas.correct("e\u0301")
    canvas.clear()
    write(canvas, "& had", seed=1)
    assert canvas.transcript.text == "é had"


@pytest.mark.filterwarnings("error")
def test_a_dot_can_be_taught(canvas):
    write(canvas, "so")
    with_mouse(canvas, [QPoint(140, 188), QPoint(141, 190), QPoint(143, 191)])
    canvas.correct(",")
    assert canvas.transcript.characters[-1].text == ","


def test_a_vocabulary_and_bad_calls(canvas):
    with pytest.raises(ValueError, match="no character to correct"):
        canvas.correct("a")
    write(canvas, "so")
    canvas.set_vocabulary(alphabet="0-9")
    assert canvas.transcript.text == "50"
    canvas.correct("7")
    canvas.correct("0")
    count = len(canvas.recognizer)
    for call, error in [
        (lambda: canvas.set_vocabulary(alphabet="Ж"), ValueError),
        (lambda: canvas.set_vocabulary(words="one"), TypeError),
        (lambda: canvas.correct("a"), ValueError),
        (lambda: canvas.correct(""), ValueError),
        (lambda: canvas.choose_character(2), IndexError),
    ]:
        with pytest.raises(error):
            call()
    canvas.set_recognizer(canvas.recognizer)
    assert (canvas.transcript.text, len(canvas.recognizer)) == ("50", count)


def test_each_line_has_a_row_and_more_lines_run_on(canvas):
    canvas.setFixedSize(640, 800)
    write(canvas, "hand made\n42\nnot so")
    assert rows_of(canvas) == ["handmade", "42", "notso"]
    click(canvas, bar(canvas).characters[8])
    assert bar(canvas).choices[0].text == "4"
    canvas.clear()
    write(canvas, "hand made\n42\nnot so\nhand made\n73")
    assert "".join(rows_of(canvas)) == "handmade42notsohandmade73"


def test_a_long_text_scrolls_to_its_chosen_character(canvas):
    write(canvas, "hand made\nhand made\nhand made")
    canvas.setFixedWidth(130)
    assert rows_of(canvas) == ["made", "hand", "made"]
    assert bar(canvas).characters[-1].place == 23
    for _ in range(3):
        click(canvas, bar(canvas).characters[0])
    assert bar(canvas).characters[0].place == 0


def test_the_switch_reads_the_same_ink_as_a_formula_and_back(window):
    canvas, heard = window.canvas, []
    canvas.formula_read.connect(heard.append)
    write_formula(canvas, "frac{a+b}{2}")
    text, before = canvas.transcript.text, canvas.grab().toImage()
    QTest.mouseClick(window.formula_button, LEFT)
    assert (canvas.formula.text, canvas.transcript, heard) == ("(a+b)/2", None, [])
    assert (rows_of(canvas), canvas.grab().toImage() != before) == (["/a+b2"], True)
    canvas.clear()
    assert canvas.formula is None
    write_formula(canvas, "3^6")
    assert [formula.latex for formula in heard] == ["3", "3^{6}"]
    for _ in range(3):
        QTest.mouseClick(window.undo, LEFT)
    QTest.mouseClick(window.formula_button, LEFT)
    assert (canvas.transcript.text, canvas.formula) == (text, None)
    QTest.mouseClick(window.modes.by_mode["glyph"], LEFT)
    assert not window.formula_button.isVisible()


def test_a_formulas_symbol_is_corrected_and_taught(canvas):
    canvas.set_reads_formula(True)
    write_formula(canvas, "2«ω»^3-4")
    click(canvas, bar(canvas).characters[1])
    canvas.correct("ω")
    assert (canvas.formula.latex, canvas.recognizer.templates[-1].name) == (r"2\omega^{3}-4", "ω")
    click(canvas, bar(canvas).characters[3])
    assert "/" not in [target.text for target in bar(canvas).choices]


def test_every_symbol_of_a_long_formula_can_be_reached(canvas):
    canvas.set_reads_formula(True)
    write_formula(canvas, "2+3+4+5+6+7")
    canvas.setFixedWidth(200)
    assert bar(canvas).characters[0].place > 0
    for _ in range(6):
        click(canvas, bar(canvas).characters[0])
    assert bar(canvas).characters[0].place == 0


def test_ink_that_cannot_be_read_stays_and_the_bar_says_why(canvas):
    for number in range(257):
        canvas._page = canvas._page._replace(
            strokes=(*canvas._page.strokes, Stroke(Tool.MOUSE, np.array([(2.0 * number, 200), (2 * number, 240)])))
        )
    canvas.set_reads_formula(True)
    assert (canvas.formula, len(canvas.glyph)) == (None, 257)
    assert "limit of 256" in canvas._reading.answer().line.problem
    assert not canvas.grab().isNull()
    canvas.set_reads_formula(False)
    canvas.set_vocabulary(alphabet="π")
    assert (canvas.transcript, "only symbols of formulas" in canvas._reading.answer().line.problem) == (None, True)


def test_the_pad_saves_a_correction_and_undoes_it(window, tmp_path):
    write(window.canvas, "hand")
    click(window.canvas, choice(window.canvas, "D"))
    assert (window.canvas.transcript.text, saved(tmp_path / "library.json").templates[-1].name) == ("hanD", "D")
    QTest.mouseClick(window.undo, LEFT)
    assert (window.canvas.transcript.text, saved(tmp_path / "library.json").templates) == ("hand", builtin_templates())


@pytest.mark.parametrize(
    ("name", "text", "notice"), [("<b>", "<b>and", "taught <b>"), ("star", "hand", "not taught: 'star' is the name")]
)
def test_a_typed_name_corrects_the_chosen_character(window, name, text, notice):
    write(window.canvas, "hand")
    window.gallery.setFocus()
    click(window.canvas, bar(window.canvas).characters[0])
    QTest.keyClicks(window.focusWidget(), name)
    QTest.keyClick(window.name, Qt.Key.Key_Return)
    assert (window.canvas.transcript.text, notice in window.status.text()) == (text, True)


def test_the_pad_says_why_a_library_has_no_text_mode(window):
    window.document.change(None, Template("comb", [[(9 * i, 0), (9 * i, 90)] for i in range(100)]))
    for _ in range(2):
        assert (window.canvas.mode, window.modes.by_mode["glyph"].isChecked()) == ("glyph", True)
        assert "no text mode: the template 'comb'" in window.status.text()
        QTest.mouseClick(window.modes.by_mode["text"], LEFT)


@pytest.mark.parametrize("width", [1366, 720, 400])
def test_the_modes_fit_a_small_screen(window, width):
    window.resize(width, 700)
    QApplication.processEvents()
    assert (window.width(), window.height()) == (width, 700)
    assert all(button.width() >= button.sizeHint().width() for button in window.modes.by_mode.values())
