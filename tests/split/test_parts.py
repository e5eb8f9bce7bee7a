"""What `split` takes, and what it gives."""

import dataclasses
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import example, given

from bench.data import resampled
from squiggle import Part, Recognizer, builtin_templates
from squiggle.drawing import draw_parts

from ..interrupts import ctrl_c_soon, needs_timer
from ..shapes import HOOK, LINE, V, scribble, seeds, taught
from .canvases import ROW, reading, row_of

STARTER = Recognizer(builtin_templates(), min_score=0.5)
PAGE = row_of(ROW)


def texts(picture):
    return [element.text for element in ElementTree.fromstring(picture.encode()).findall(".//{*}text")]


@given(seeds)
@example(510)  # one stroke of a run joins an earlier part, and then the stroke before it does
def test_each_stroke_is_in_one_part_and_a_match_is_that_of_recognize(seed):
    rng = np.random.default_rng(seed)
    strokes = [scribble(rng, 2 + i % 3) * rng.uniform(0.15, 0.6) + rng.uniform(50, 450, 2) for i in range(12)]
    strokes.append(V + 2000)
    parts = STARTER.split(strokes)
    assert sorted(number for part in parts for number in part.strokes) == list(range(13))
    assert [part.strokes for part in parts] == sorted(tuple(sorted(part.strokes)) for part in parts)
    assert [part.match for part in parts] == [STARTER.recognize([strokes[i] for i in part.strokes]) for part in parts]
    assert parts[-1].match.name == "v"


def test_with_no_min_score_even_unknown_ink_gets_a_poor_name():
    parts = Recognizer(builtin_templates("flick_up", "equals")).split([HOOK, V + 400, V[::-1] * (1, -1) + (400, 500)])
    assert [(part.strokes, part.match.score < 0.3) for part in parts] == [((0,), True), ((1, 2), True)]


def test_parts_are_values():
    parts = STARTER.split([*PAGE.strokes, []])
    again = pickle.loads(pickle.dumps(parts))
    assert again == parts == STARTER.split([*PAGE.strokes, []])
    assert len({*parts, *again}) == len(parts)
    assert parts[0] == Part((0, 1), STARTER.recognize(PAGE.strokes[:2])) != Part((0, 1), None)
    with pytest.raises(dataclasses.FrozenInstanceError):
        parts[0].strokes = ()


def test_every_form_of_glyph():
    strokes = [resampled(stroke, 20).round() for stroke in PAGE.strokes]
    forms = [
        np.array(strokes),
        np.array(strokes, np.int16),
        [stroke.tolist() for stroke in strokes],
        (map(tuple, stroke) for stroke in strokes),
        [np.c_[stroke, np.ones(20)] for stroke in strokes],
    ]
    assert [STARTER.split(form) for form in forms] == [STARTER.split(strokes)] * len(forms)
    assert STARTER.split(V) == STARTER.split(V.tolist()) == [Part((0,), STARTER.recognize(V))]


def test_an_empty_stroke_keeps_its_number():
    first, second = PAGE.strokes[:2]
    assert reading(STARTER, [[], first, np.empty((0, 2)), second]) == {(0,): None, (1, 3): "plus", (2,): None}
    assert STARTER.recognize([[], first, [], second]).name == "plus"


@pytest.mark.parametrize(("pixel", "offset"), [(1 / 800, 0), (50, 0), (1, 1e13), (1e-200, 0)])
def test_other_units(pixel, offset):
    strokes = [stroke * pixel + offset for stroke in PAGE.strokes]
    recognizer = Recognizer(builtin_templates(), pixel=pixel)
    assert reading(recognizer, strokes) == PAGE.glyphs
    assert recognizer.split(strokes)[1].match == recognizer.recognize(strokes[2])


def test_units_that_are_not_pixels_are_seen():
    assert reading(STARTER, [stroke / 2000 for stroke in PAGE.strokes]) == PAGE.glyphs


def test_min_size_makes_a_small_part_a_tap():
    assert reading(Recognizer(builtin_templates(), min_size=40), [V, V / 5 + 300]) == {(0,): "v", (1,): "tap"}


@pytest.mark.parametrize(
    "bad",
    [
        None,
        "ink",
        [],
        [[], []],
        [V, [(0, np.nan)]],
        [V, [("1", 2)]],
        [V, 7],
        [V, V * 1e30],
        [V, np.broadcast_to(0.0, (1_000_001, 2))],
    ],
    ids=range(9),
)
def test_errors_are_those_of_recognize(bad):
    with pytest.raises((TypeError, ValueError)) as expected:
        STARTER.recognize(bad)
    with pytest.raises(expected.type) as raised:
        STARTER.split(bad)
    assert str(raised.value) == str(expected.value)
    assert reading(STARTER, PAGE.strokes) == PAGE.glyphs


def test_the_triangle_method_cannot_split():
    with pytest.raises(ValueError, match="needs the elastic method"):
        Recognizer(method="triangle").split(V)


def test_the_limit_on_strokes():
    dots = np.arange(100_001.0)[:, None, None] * np.full((3, 2), 50)
    assert len(Recognizer().split(dots[:-1])) == 100_000
    with pytest.raises(ValueError, match="100,001 strokes, over the limit of 100,000"):
        Recognizer().split(dots)


@needs_timer
def test_a_signal_stops_a_long_call():
    rng = np.random.default_rng(0)
    recognizer = taught("elastic", thicket=rng.uniform(0, 100, (60, 3, 2)))
    endless = rng.uniform(0, 100, (100_000, 3, 2))  # minutes of work
    with ctrl_c_soon(), pytest.raises(KeyboardInterrupt):
        recognizer.split(endless)
    assert len(recognizer.split(V)) == 1


def test_pictures_name_each_part_and_keep_text_as_text():
    name, strokes = "<a>&\x1b", [V, LINE + 300]
    recognizer = Recognizer(min_score=0.5)
    recognizer.add(name, V)
    parts = recognizer.split(strokes)
    assert [texts(part._repr_svg_()) for part in parts] == [[r"<a>&\x1b", "1.00"], ["no match"]]
    assert texts(draw_parts([(strokes, parts)] * 2)) == [r"<a>&\x1b", "no match"] * 2


@pytest.mark.parametrize("strokes", [[[(5, 5)]], [[], V, [], V + 300]], ids=["a dot", "empty strokes"])
def test_pictures_of_odd_canvases(strokes):
    parts = STARTER.split(strokes)
    assert texts(draw_parts([(strokes, parts)])) == [part.match.name for part in parts if part.match]


def test_a_picture_refuses_the_parts_of_another_canvas():
    with pytest.raises(ValueError, match="not those of this canvas"):
        draw_parts([(V, STARTER.split(PAGE.strokes))])
