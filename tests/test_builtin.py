"""The built-in templates, at the advised `min_score`."""

import string

import numpy as np
import pytest

from bench.data import generated, read_rows, resampled
from squiggle import Recognizer, builtin_templates
from squiggle.gestures.builtin.curves import LONGEST_STEP, evened

from .shapes import SQUARE, arc, builtin, name_of, turned

BUILT_IN = Recognizer(builtin_templates(), min_score=0.5)
RELEASED = """arrow caret check circle delete_mark left_curly_brace left_sq_bracket pigtail question_mark rectangle
right_curly_brace right_sq_bracket star triangle v x circle_clockwise centre_circle infinity spiral heart S Z N M W
less_than greater_than P flick_right flick_up_right flick_up flick_up_left flick_left flick_down_left flick_down
flick_down_right double_line triple_line tap plus equals X asterisk exclamation_mark"""
CHARACTERS = {
    "lowercase": string.ascii_lowercase,
    "uppercase": string.ascii_uppercase,
    "signs": ".,:;!?'\"-()/+=@#$%&*×÷",
}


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


@pytest.mark.parametrize("group", CHARACTERS)
def test_a_group_has_its_characters_and_each_way_is_read_as_its_own(group):
    assert names(group) == list(CHARACTERS[group])
    recognizer = Recognizer(builtin_templates(group), min_score=0.5)
    for template in recognizer.templates:
        assert name_of(recognizer.recognize([stroke * 2 + 30 for stroke in template.glyph])) == template.name
    drawn = generated(recognizer.templates, 400)
    assert np.mean([name_of(recognizer.recognize(row.strokes)) == row.label for row in drawn]) > 0.95


@pytest.mark.parametrize("name", "vxSZNMWPX")
def test_a_name_of_the_starter_set_still_means_the_starters(name):
    starters = [template for template in builtin_templates() if template.name == name]
    letters = [template for template in builtin_templates("lowercase", "uppercase") if template.name == name]
    assert builtin_templates(name) == starters != letters
    assert [t for t in builtin_templates("lowercase", name, "uppercase") if t.name == name] == starters + letters


def test_a_character_can_be_asked_for_alone():
    assert names("÷", "a", "star", "Q") == ["star", "a", "Q", "÷"]
    assert builtin_templates("a", "lowercase") == builtin_templates("lowercase")
    for unknown in ("é", "ab", ""):
        with pytest.raises(ValueError, match=f"named '{unknown}'.*lowercase, uppercase, signs"):
            builtin_templates("a", unknown)


def test_a_pen_shadows_the_rest_of_a_letter():
    pen, ink = Recognizer(builtin_templates("lowercase")).pen(), resampled(builtin_templates("g")[0].glyph[0], 60) * 2
    for x, y in ink[:52].tolist():
        pen.move(x, y)
    guess = pen.guess()[0]
    assert (guess.name, guess.progress < 1) == ("g", True)
    assert np.hypot(*(guess.shadow[-1][-1] - ink[-1])) < 30


@pytest.mark.parametrize("name", "gB&")
def test_a_spotter_finds_a_character(name):
    way = next(template for template in builtin_templates(name) if len(template.glyph) == 1)
    ink, spotter = resampled(way.glyph[0], 90) * 3, Recognizer(builtin_templates("g", "B", "&")).spotter()
    track = np.vstack([np.linspace(ink[0] - (300, 0), ink[0], 30), [ink[0]] * 10, ink, [ink[-1]] * 40])
    spots = [*(spotter.move(x, y) for x, y in track.tolist()), spotter.lift()]
    assert [spot.match.name for spot in spots if spot] == [name]


def test_long_steps_are_divided_and_corners_and_dots_stay():
    path = evened([(0, 0), (0, 100), (0, 100), (5, 100)])
    assert (path[0], path[-2:], evened([(3, 4)])) == ((0, 0), [(0, 100), (5, 100)], [(3, 4)])
    assert 0 < np.hypot(*np.diff(path, axis=0).T).min() < np.hypot(*np.diff(path, axis=0).T).max() <= LONGEST_STEP


@pytest.mark.parametrize(("name", "label"), [("plus", "+"), ("equals", "="), ("X", "X")])
def test_most_real_signs_are_accepted_by_the_starter_set(shared, name, label):
    rows = read_rows(shared / "data/tasks/letters.jsonl.gz")
    drawn = [row.strokes for row in rows if row.label == label and len(row.strokes) == 2]
    assert np.mean([name_of(BUILT_IN.recognize(strokes)) == name for strokes in drawn]) > 0.8


def test_the_triangle_method_does_not_take_real_crosses_for_a_plus(shared):
    recognizer = Recognizer(builtin_templates(), method="triangle")
    drawn = [row for row in read_rows(shared / "data/dollar1.jsonl.gz") if row.label in ("x", "delete_mark")]
    assert np.mean([name_of(recognizer.recognize(row.strokes)) == "plus" for row in drawn]) < 0.03
