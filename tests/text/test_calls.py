"""A transcriber's arguments, errors and results."""

import copy
import dataclasses
import itertools
import pickle
import tracemalloc
from importlib.resources import files
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from squiggle import Recognizer, Template, Transcriber
from squiggle.drawing import draw_transcript
from squiggle.text._weights import line_network, shipped_arrays, symbol_networks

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
def test_each_stroke_is_a_rule_or_in_one_word_and_one_character(strokes, transcriber):
    strokes = [[(0, 0), (9, 30), (20, 0)], *strokes]
    transcript = transcriber.transcribe(strokes)
    for items in (transcript.words, transcript.characters):
        assert sorted([*transcript.rules, *(stroke for item in items for stroke in item.strokes)]) == list(
            range(len(strokes))
        )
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
        ({"alphabet": "abЖ"}, ValueError, "'Ж', which cannot be read"),
        ({"alphabet": ["a"]}, TypeError, "alphabet must be a string"),
        ({"words": "cat"}, TypeError, "words must be a collection of str, not str"),
        ({"words": None}, TypeError, "words must be a collection"),
        ({"words": ["cat", b"dog"]}, TypeError, "words must hold only str, not bytes"),
        ({"words": itertools.repeat("cat")}, ValueError, "more than 5,000,000"),
        ({"templates": [("é", glyph_of("é"))]}, TypeError, "templates must hold only Template"),
        ({"templates": itertools.repeat(ACUTE)}, ValueError, "more than 100,000"),
        ({"templates": [Template("x", glyph_of("☃") * 4)]}, ValueError, "'x' has 40 strokes, over the limit"),
        ({"words": {"cat": "1"}}, TypeError, "the count of 'cat' in words must be a number, not str"),
        ({"words": {"cat": -1}}, ValueError, "must be a finite number from 0 up"),
        ({"words": {"cat": float("nan")}}, ValueError, "must be a finite number from 0 up"),
        ({"words": {1: 1}}, TypeError, "words must hold only str"),
        ({"language": "fr"}, ValueError, "language must be 'en' or None, not 'fr'.*give its words"),
        ({"language": ["en"]}, ValueError, "language must be 'en' or None"),
        ({"y_up": "yes"}, TypeError, "y_up must be True or False"),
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


def test_the_limit_on_ink():
    zigzag = [(0, 0), (900, 20)] * 40
    with pytest.raises(ValueError, match="too much ink: the limit is that of about 100,000 letters"):
        PLAIN.transcribe(np.array([zigzag] * 1500) + np.arange(1500)[:, None, None] * [1000, 0])


def test_ink_far_along_a_line_needs_no_memory_for_the_space_between():
    strokes = [*ink("cat"), *(stroke + [2e7, 0] for stroke in ink("hat"))]
    tracemalloc.start()
    text, (_, peak) = PLAIN.transcribe(strokes).text, tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert (text, peak < 5e6) == ("cat hat", True)


@pytest.mark.parametrize(("scale", "pixel"), [(1, 1), (0.01, 1), (0.01, 0.01), (30, 1)])
def test_boxes_are_in_the_callers_units(scale, pixel):
    strokes = [stroke * scale - 7 for stroke in ink("the cat\nsat")]
    transcript = Transcriber(pixel=pixel).transcribe(strokes)
    assert len(transcript.words) == 3
    for item in transcript.words + transcript.characters:
        points = np.vstack([strokes[i] for i in item.strokes])
        assert item.box == pytest.approx((*points.min(axis=0), *points.max(axis=0)))


def test_counts_of_any_size_are_taken():
    for counts in ({}, {"cat": 0}, {"cat": 1e308, "hat": 1e308}, {"cat": np.int64(3), "": 1}, {"cat": 10**400}):
        assert Transcriber(words=counts).transcribe(ink("the cat")).text == "the cat"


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


def test_every_setting_pickles():
    other = pickle.loads(pickle.dumps(Transcriber(words={"clé": 3}, language=None, y_up=True)))
    assert (other.words, other.language, other.y_up) == ({"clé": 3}, None, True)


def test_pictures_keep_text_as_text():
    strokes = [*ink("the  ☃"), []]
    transcript = Transcriber([Template("<b>&\x1b", glyph_of("☃"))]).transcribe(strokes)
    assert texts(draw_transcript(strokes, transcript)) == [*"the", r"<b>&\x1b"]
    assert texts(transcript._repr_svg_())[::2] == ["the", r"<b>&\x1b"]
    for item in (transcript.words[1], transcript.characters[-1]):
        assert texts(item._repr_svg_())[0] == r"<b>&\x1b"
    with pytest.raises(ValueError, match="not those of this canvas"):
        draw_transcript(ink("a"), transcript)


def test_the_weights_and_words_are_under_three_megabytes():
    sizes = {
        file.name: len(file.read_bytes()) for file in files("squiggle.text").iterdir() if file.name.endswith(".npz")
    }
    assert (len(sizes), sum(sizes.values()) < 3e6) == (3, True)


@pytest.mark.parametrize(
    ("file", "name", "damage"),
    [
        ("symbols", "pair0.weights", lambda array: array[1:]),
        ("symbols", "pair0.weights", lambda array: array * 2.0),
        ("symbols", "form1.scales", lambda array: array * np.nan),
        ("symbols", "form1.biases", lambda array: array[1:]),
        ("handwriting", "first.weights", lambda array: array[1:]),
        ("handwriting", "narrow3.scales", lambda array: array[:1]),
        ("handwriting", "taps0", lambda array: array[:, 1:]),
        ("handwriting", "taps0", lambda array: array * np.inf),
    ],
)
def test_damaged_weights_are_refused(file, name, damage):
    arrays, load = shipped_arrays(file), symbol_networks if file == "symbols" else line_network
    load(arrays)
    with pytest.raises(ValueError, match="layer"):
        load({**arrays, name: damage(arrays[name])})
