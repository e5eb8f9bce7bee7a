"""A transcriber's arguments, errors and results."""

import copy
import dataclasses
import io
import itertools
import pickle
from importlib.resources import files
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from squiggle import Recognizer, Template, Transcriber
from squiggle.drawing import draw_transcript
from squiggle.text._extension import Weights
from squiggle.text._weights import read_weights

from ..interrupts import ctrl_c_soon, needs_timer
from .printing import glyph_of, ink

PLAIN = Transcriber()
ACUTE = Template("é", glyph_of("é"))
TAUGHT = Transcriber([ACUTE, Template("snow", glyph_of("☃"))], words=["clé", "it's", "\ud800"])
POINTS = st.tuples(*[st.integers(0, 6).map(lambda n: 20 * n) | st.floats(-1e5, 1e5)] * 2)


def texts(picture):
    return [element.text for element in ElementTree.fromstring(picture).iter("{http://www.w3.org/2000/svg}text")]


@pytest.mark.filterwarnings("ignore:the glyph|.*transposed|.*x and y")
@settings(max_examples=150)
@given(st.lists(st.lists(POINTS, max_size=5), max_size=30), st.sampled_from([PLAIN, TAUGHT, Transcriber(alphabet="x")]))
def test_each_stroke_is_in_one_word_and_one_character(strokes, transcriber):
    strokes = [[(0, 0), (9, 30), (20, 0)], *strokes]
    transcript = transcriber.transcribe(strokes)
    for items in (transcript.words, transcript.characters):
        assert sorted(stroke for item in items for stroke in item.strokes) == list(range(len(strokes)))
        for item in items:
            assert 0 <= item.score <= 1
            assert list(item.strokes) == sorted(item.strokes)
            assert len({item.text, *item.alternatives}) == 1 + len(item.alternatives)
    assert "".join(transcript.text.split()) == "".join(each.text for each in transcript.characters)


def test_empty_strokes_keep_their_numbers():
    first, second = ink("no")
    transcript = PLAIN.transcribe([[], first, [], second, []])
    assert [(each.text, each.strokes) for each in transcript.characters] == [("n", (0, 1, 2)), ("o", (3, 4))]


def test_ink_comes_in_every_form():
    strokes = ink("the cat")
    expected = PLAIN.transcribe(strokes)
    assert PLAIN.transcribe([stroke.tolist() for stroke in strokes]) == expected
    assert PLAIN.transcribe(map(tuple, stroke) for stroke in strokes) == expected
    assert PLAIN.transcribe(ink("3")[0]).text == "3"


@pytest.mark.parametrize("bad", [[], [[]], None, "ink", [(0, 0), (1,)], [[(0, float("nan"))]], [(0, 0), (1e30, 0)] * 2])
def test_bad_ink_gets_the_errors_of_recognize(bad):
    with pytest.raises((TypeError, ValueError)) as expected:
        Recognizer().recognize(bad)
    with pytest.raises(expected.type) as raised:
        PLAIN.transcribe(bad)
    assert str(raised.value) == str(expected.value)
    assert PLAIN.transcribe(ink("cat")).text == "cat"


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"alphabet": ""}, ValueError, "alphabet has no characters"),
        ({"alphabet": " \n"}, ValueError, "alphabet has no characters"),
        ({"alphabet": "abé"}, ValueError, "'é', which cannot be read"),
        ({"alphabet": ["a"]}, TypeError, "alphabet must be a string"),
        ({"words": "cat"}, TypeError, "words must be a collection of str, not str"),
        ({"words": None}, TypeError, "words must be a collection"),
        ({"words": ["cat", b"dog"]}, TypeError, "words must hold only str, not bytes"),
        ({"words": itertools.repeat("cat")}, ValueError, "more than 5,000,000"),
        ({"templates": [("é", glyph_of("é"))]}, TypeError, "templates must hold only Template"),
        ({"templates": itertools.repeat(ACUTE)}, ValueError, "more than 100,000"),
        ({"templates": [Template("x", glyph_of("☃") * 4)]}, ValueError, "'x' has 40 strokes, over the limit"),
        ({"pixel": 0}, ValueError, "pixel must be a finite number above 0"),
        ({"pixel": "1"}, TypeError, "pixel must be a number"),
    ],
)
def test_bad_settings(arguments, error, message):
    with pytest.raises(error, match=message):
        Transcriber(**arguments)


def test_an_alphabet_may_name_or_leave_out_a_taught_character():
    assert Transcriber([ACUTE], alphabet="clé").transcribe(ink("clé")).text == "clé"
    assert Transcriber([ACUTE], alphabet="cle").transcribe(ink("clé")).characters[2].text == "e"


def test_the_limit_on_strokes():
    with pytest.raises(ValueError, match="10,001 strokes, over the limit of 10,000"):
        PLAIN.transcribe(np.zeros((10_001, 3, 2)))


@needs_timer
def test_ctrl_c_stops_a_long_call():
    slow = Transcriber([ACUTE] * 20_000)
    scribble = np.random.default_rng(0).uniform(0, 100, (10_000, 3, 2))  # minutes of work
    with ctrl_c_soon(), pytest.raises(KeyboardInterrupt):
        slow.transcribe(scribble)
    assert slow.transcribe(ink("thé")).text == "thé"


def test_results_are_values():
    transcript, again = (PLAIN.transcribe(ink("the cat\nsat")) for _ in range(2))
    assert (transcript, hash(transcript), str(transcript)) == (again, hash(again), "the cat\nsat")
    assert transcript != PLAIN.transcribe(ink("the cat sat"))
    for result in (transcript, transcript.words[0], transcript.characters[0]):
        assert pickle.loads(pickle.dumps(result)) == result
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(result, dataclasses.fields(result)[0].name, ())


def test_a_transcriber_pickles_and_copies():
    original = Transcriber([ACUTE], alphabet="céltho", words=iter(["clé"]), pixel=2)
    for other in (pickle.loads(pickle.dumps(original)), copy.deepcopy(original)):
        assert (other.templates, other.alphabet, other.words, other.pixel) == ((ACUTE,), "céltho", ("clé",), 2)
        assert other.transcribe(ink("hot clé")) == original.transcribe(ink("hot clé"))


def test_pictures_keep_text_as_text():
    strokes = [*ink("the  ☃"), []]
    transcript = Transcriber([Template("<b>&\x1b", glyph_of("☃"))]).transcribe(strokes)
    assert texts(draw_transcript(strokes, transcript)) == [*"the", r"<b>&\x1b"]
    assert texts(transcript._repr_svg_())[::2] == ["the", r"<b>&\x1b"]
    for item in (transcript.words[1], transcript.characters[-1]):
        assert texts(item._repr_svg_())[0] == r"<b>&\x1b"
    with pytest.raises(ValueError, match="not those of this canvas"):
        draw_transcript(ink("a"), transcript)


def test_the_weights_are_small_and_a_damaged_file_is_refused():
    data = (files("squiggle.text") / "weights.npz").read_bytes()
    assert len(data) < 500_000
    assert isinstance(read_weights(io.BytesIO(data)), Weights)
    with np.load(io.BytesIO(data), allow_pickle=False) as file:
        arrays = dict(file)
    for name, damaged in [
        ("pair0.weights", arrays["pair0.weights"][1:]),
        ("pair0.weights", arrays["pair0.weights"] * 2.0),
        ("gap1.scales", arrays["gap1.scales"] * np.nan),
        ("gap1.scales", arrays["gap1.scales"][:1]),
        ("form1.biases", arrays["form1.biases"][1:]),
    ]:
        np.savez(broken := io.BytesIO(), **(arrays | {name: damaged}))
        with pytest.raises(ValueError, match="layer"):
            read_weights(io.BytesIO(broken.getvalue()))
