"""A formula's value, and the errors and limits of reading one."""

import copy
import dataclasses
import itertools
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import squiggle
from squiggle import Formula, Recognizer, Template, Transcriber
from squiggle.drawing import draw_formulas
from squiggle.text._latex import latex_of

from .hand import glyph, ink
from .trees import tree

PLAIN = Transcriber()
TAUGHT = Transcriber([Template("<b>&\x1b", [50 * stroke for stroke in glyph("☃")])])
POINTS = st.tuples(*[st.integers(0, 6).map(lambda n: 20 * n) | st.floats(-1e5, 1e5)] * 2)


def strokes_of(formula):
    return sorted(stroke for each in formula.characters for stroke in each.strokes)


@pytest.mark.filterwarnings("ignore:the glyph|.*transposed|.*x and y")
@settings(max_examples=150)
@given(st.lists(st.lists(POINTS, max_size=5), max_size=30), st.sampled_from([PLAIN, TAUGHT, Transcriber(alphabet="x")]))
def test_each_stroke_is_in_exactly_one_character(typeset, strokes, transcriber):
    strokes = [[(0, 0), (9, 30), (20, 0)], *strokes]
    formula = transcriber.transcribe_formula(strokes)
    assert strokes_of(formula) == list(range(len(strokes)))
    typeset(formula.latex)
    for each in formula.characters:
        assert 0 <= formula.score <= each.score <= 1
        assert list(each.strokes) == sorted(each.strokes)
        assert len({each.text, *each.alternatives}) == 1 + len(each.alternatives) <= 6


def test_empty_strokes_keep_their_numbers():
    three, six = ink("3^6")
    formula = PLAIN.transcribe_formula([[], three, [], six, []])
    assert [(each.text, each.strokes) for each in formula.characters] == [("3", (0, 1, 2)), ("6", (3, 4))]


def test_ink_comes_in_every_form():
    strokes = ink("x^2+3")
    expected = PLAIN.transcribe_formula(strokes)
    assert PLAIN.transcribe_formula([stroke.tolist() for stroke in strokes]) == expected
    assert PLAIN.transcribe_formula(map(tuple, stroke) for stroke in strokes) == expected
    assert PLAIN.transcribe_formula(ink("3")[0]).text == "3"


@pytest.mark.parametrize("bad", [[], [[]], None, "ink", [(0, 0), (1,)], [[(0, float("nan"))]], [(0, 0), (1e30, 0)] * 2])
def test_bad_ink_gets_the_errors_of_recognize(bad):
    with pytest.raises((TypeError, ValueError)) as expected:
        Recognizer().recognize(bad)
    with pytest.raises(expected.type) as raised:
        PLAIN.transcribe_formula(bad)
    assert str(raised.value) == str(expected.value)
    assert PLAIN.transcribe_formula(ink("3^6")).text == "3^6"


def test_a_formula_is_a_value():
    formula, again = (PLAIN.transcribe_formula(ink("3^6")) for _ in range(2))
    assert (type(formula), "Formula" in squiggle.__all__) == (Formula, True)
    assert (formula, hash(formula), str(formula), repr(formula)) == (again, hash(again), "3^6", "<Formula '3^6'>")
    assert formula != PLAIN.transcribe_formula(ink("36"))
    assert pickle.loads(pickle.dumps(formula)) == copy.deepcopy(formula) == formula
    assert formula._repr_latex_() == r"$\displaystyle 3^{6}$"
    with pytest.raises(dataclasses.FrozenInstanceError):
        formula.text = "36"


def test_a_transcriber_that_has_read_a_formula_pickles():
    formula = TAUGHT.transcribe_formula(ink("2+«☃»"))
    assert pickle.loads(pickle.dumps(TAUGHT)).transcribe_formula(ink("2+«☃»")) == formula


def test_its_picture_keeps_text_as_text():
    strokes = [*ink("2+«☃»"), []]
    formula = TAUGHT.transcribe_formula(strokes)
    texts = [each.text for each in ElementTree.fromstring(draw_formulas([(strokes, formula)])).findall(".//{*}text")]
    assert texts == ["2", "+", r"<b>&\x1b", r"2+Symbol('<b>&\x1b')"]
    with pytest.raises(ValueError, match="not those of this canvas"):
        draw_formulas([(ink("2"), formula)])


def test_threads_share_a_transcriber_from_its_first_call():
    inks = [ink(written) for written in ("3^6", "frac{a+b}{2}", "y=√{x^2+3}", "∑_{n=2}^8 n^2")] * 10
    shared = Transcriber()
    with ThreadPoolExecutor(4) as pool:
        both = list(pool.map(lambda strokes: (shared.transcribe_formula(strokes), shared.transcribe(strokes)), inks))
    assert both == [(PLAIN.transcribe_formula(strokes), PLAIN.transcribe(strokes)) for strokes in inks]


def test_the_limit_on_strokes():
    strokes = [stroke + (45 * place, 0) for place in range(257) for stroke in ink("3")]
    assert PLAIN.transcribe_formula(strokes[:256]).text == "3" * 256
    with pytest.raises(ValueError, match="the formula has 257 strokes, over the limit of 256"):
        PLAIN.transcribe_formula(strokes)


def test_endless_strokes_are_refused():
    with pytest.raises(ValueError, match="over the limit"):
        PLAIN.transcribe_formula(itertools.repeat(ink("3")[0]))


@pytest.mark.parametrize("level", ["frac{2}{3+%s}", "√{2+%s}"])
def test_the_limit_on_nesting(level):
    def nested(depth):
        return level % nested(depth - 1) if depth else "5"

    digits = Transcriber(alphabet="0-9+√")
    assert digits.transcribe_formula(ink(nested(8))).latex == latex_of(tree(nested(8)))
    for depth in (9, 12):
        with pytest.raises(ValueError, match="more than 8 deep"):
            digits.transcribe_formula(ink(nested(depth)))
    assert digits.transcribe_formula(ink("3^6")).text == "3^6"


WORST = {
    "one spot": lambda _: [(0, 0), (9, 30), (20, 0)],
    "dots in a row": lambda i: [(8 * i, 0)] if i else [(0, 0), (0, 40)],
    "dashes in a row": lambda i: [(30 * i, 0), (30 * i + 28, 0)],
    "a pile of bars": lambda i: [(0, 9 * i), (300, 9 * i)],
    "a pile of dashes": lambda i: [(0, 30 * i), (40, 30 * i)],
    "a comb": lambda i: [(6 * i, 0), (6 * i, 40)],
    "stairs": lambda i: [(20 * i, -20 * i), (20 * i + 15, -20 * i), (20 * i + 5, 25 - 20 * i)],
    "noise": lambda i: np.random.default_rng(i).uniform(0, 200, (4, 2)),
}


@pytest.mark.parametrize("name", WORST)
def test_the_worst_ink_at_the_limit_needs_little_memory(typeset, name):
    strokes = [WORST[name](i) for i in range(256)]
    PLAIN.transcribe_formula(ink("3"))
    tracemalloc.start()
    try:
        formula = PLAIN.transcribe_formula(strokes)
    except ValueError as error:
        formula = error
    finally:
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < 20e6
    if isinstance(formula, ValueError):
        assert "more than 8 deep" in str(formula)
    else:
        assert (strokes_of(formula), formula.score < 0.2) == (list(range(256)), True)
        typeset(formula.latex)
