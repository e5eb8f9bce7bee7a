"""The built-in templates, at the advised `min_score`."""

import numpy as np
import pytest

from bench.data import resampled
from squiggle import Recognizer, builtin_templates

from .shapes import SQUARE, arc, builtin, name_of, turned

BUILT_IN = Recognizer(builtin_templates(), min_score=0.5)
RELEASED = """arrow caret check circle delete_mark left_curly_brace left_sq_bracket pigtail question_mark rectangle
right_curly_brace right_sq_bracket star triangle v x circle_clockwise centre_circle infinity spiral heart S Z N M W
less_than greater_than P flick_right flick_up_right flick_up flick_up_left flick_left flick_down_left flick_down
flick_down_right double_line triple_line tap plus equals X asterisk exclamation_mark"""


def names(*arguments):
    return list(dict.fromkeys(template.name for template in builtin_templates(*arguments)))


def begun_anywhere(loop):
    corners = np.asarray(loop, float)[:-1]
    for start in range(len(corners)):
        for way in (1, -1):
            turn = np.roll(corners, start, axis=0)[::way]
            yield [*turn, turn[0]]


def test_every_released_name_stays_and_the_digits_wait_to_be_asked_for():
    assert names() == RELEASED.split()


@pytest.mark.parametrize("pixel", [1, 0.001])
def test_each_is_recognized_as_itself_in_any_units(method, pixel):
    recognizer = Recognizer(builtin_templates(), method=method, pixel=pixel)
    joins_into_x = builtin_templates("X")[1]
    for template in builtin_templates():
        name = "x" if method == "triangle" and template == joins_into_x else template.name
        assert recognizer.recognize([stroke * 2 * pixel for stroke in template.glyph]).name == name


def test_each_digit_is_recognized_as_itself_upright():
    recognizer = Recognizer(builtin_templates("digits"), min_score=0.5)
    for template in recognizer.templates:
        assert name_of(recognizer.recognize([s @ [[2, 0], [0.24, 2]] for s in template.glyph])) == template.name


def test_p_is_also_b(method):
    b = resampled(builtin("P").glyph[0], 50) * (1, -1)
    recognizer = Recognizer(builtin_templates(), method=method)
    assert [recognizer.recognize(turned(b, degrees)).name for degrees in (0, 30, 200)] == ["P"] * 3


@pytest.mark.parametrize("sweep", [330, 360, 480])
@pytest.mark.parametrize("start", range(0, 360, 25))
def test_a_circle_from_any_side_keeps_its_direction(start, sweep):
    assert name_of(BUILT_IN.recognize(arc(start, -sweep))) == "circle"
    assert name_of(BUILT_IN.recognize(arc(start, sweep) * (2, 1))) == "circle_clockwise"


@pytest.mark.parametrize(
    ("name", "loop"),
    [
        ("rectangle", SQUARE * (3, 0.5)),
        ("rectangle", SQUARE * (1, 3)),
        ("triangle", [(50, 0), (100, 100), (0, 100), (50, 0)]),
        ("triangle", [(0, 0), (400, 0), (320, 90), (0, 0)]),
        ("triangle", [(0, 0), (0, 200), (90, 200), (0, 0)]),
        ("star", builtin("star").glyph[0]),
        ("heart", resampled(builtin("heart").glyph[0], 40)),
        ("infinity", builtin("infinity").glyph[0]),
    ],
)
def test_closed_shapes_begin_anywhere_and_go_either_way(name, loop):
    for glyph in begun_anywhere(loop):
        assert name_of(BUILT_IN.recognize(glyph)) == name_of(BUILT_IN.recognize(resampled(glyph, 80).round())) == name


@pytest.mark.parametrize("spread", [15, 22, 30])
def test_an_arrow_with_a_long_shaft(spread):
    assert name_of(BUILT_IN.recognize([[(0, 0), (500, 0)], [(470, -spread), (500, 0), (470, spread)]])) == "arrow"


def test_names_and_groups():
    assert names("digits") == list("0123456789")
    assert names("flicks") == [name for name in RELEASED.split() if name.startswith("flick_")]
    assert {"circle", "rectangle", "triangle", "star"} <= set(names("shapes")) <= set(names()) - {"tap", "S"}
    assert names("7", "plus", "plus") == ["plus", "7"]
    assert builtin_templates("shapes", "star") == builtin_templates("shapes")
    with pytest.raises(ValueError, match=r"'square'.*shapes, flicks, digits.*rectangle.*9"):
        builtin_templates("star", "square")
    with pytest.raises(TypeError, match="not as list"):
        builtin_templates(["star"])


def test_y_up():
    recognizer = Recognizer(builtin_templates(y_up=True), min_score=0.5)
    for template in builtin_templates():
        assert name_of(recognizer.recognize([stroke * (2, -2) for stroke in template.glyph])) == template.name
