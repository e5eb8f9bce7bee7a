"""A transcriber's alphabet and templates mean what their user meant."""

import pickle
import string

import pytest

from bench.printing import printed
from squiggle import Recognizer, Template, Transcriber, builtin_templates
from squiggle.gestures.builtin.forms import own_forms
from squiggle.text._alphabet import spelled_out

from ..shapes import arc, builtin


@pytest.mark.parametrize(
    ("alphabet", "characters"),
    [
        ("0-9", string.digits),
        ("0-1", "01"),
        ("A-Za-z0-9", string.ascii_letters + string.digits),
        ("A-z", string.ascii_letters),
        ("-a-f.", "-abcdef."),
        ("0-9+-=", string.digits + "+-="),
        ("0-9-a-c", string.digits + "-abc"),
        ("9-a-c", "9-abc"),
        ("a-c-e", "abc-e"),
        ("õ-ù", "õöøù"),
    ],
)
def test_a_range_stands_for_its_characters(alphabet, characters):
    assert sorted(spelled_out(alphabet)) == sorted(characters)


@pytest.mark.parametrize(
    "alphabet", ["0123456789+-=()./", "0123456789.+-×÷/()=", "0123456789-ABCDEF", "(-)", "x-1", "-"]
)
def test_any_other_dash_stands_for_itself(alphabet):
    assert spelled_out(alphabet) == alphabet


def test_a_range_is_read_and_pickled():
    transcriber = pickle.loads(pickle.dumps(Transcriber(alphabet="0-9")))
    assert (transcriber.alphabet, transcriber.transcribe(printed("472")).text) == ("0-9", "472")


@pytest.mark.parametrize("templates", [builtin_templates(), builtin_templates("shapes"), builtin_templates(y_up=True)])
def test_the_starter_set_changes_no_transcript(templates):
    ink = printed("Cool vox (10)")
    assert Transcriber(templates).transcribe(ink) == Transcriber().transcribe(ink)


def test_a_gestures_name_is_text_only_without_the_starter_set(tmp_path):
    mine = [Template("circle", arc()), Template("v", builtin("v").glyph[0] * 2)]
    Recognizer([*builtin_templates(), *mine]).save(tmp_path / "pad.json")
    assert own_forms(Recognizer.load(tmp_path / "pad.json").templates) == mine[1:]
    assert own_forms(mine) == mine
