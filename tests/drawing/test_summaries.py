"""What a notebook shows of a sample, a recognizer and an evaluation."""

from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest

from squiggle import Recognizer, Sample, Template, evaluate
from squiggle.gestures.evaluation import Evaluation, Result

from ..shapes import CARET, HOOK, V
from .test_drawing import texts


def shown(result):
    return texts(result._repr_svg_())


def evaluation_of(answers):
    return Evaluation([Result("other", 3, Counter(answers))])


def test_a_sample_shows_its_strokes_label_and_writer():
    sample = Sample([V, HOOK], "tick", "Ann")
    assert shown(sample) == ["tick", "by Ann", "2 strokes"]
    assert len(ElementTree.fromstring(sample._repr_svg_()).findall(".//{*}polyline")) == 2


def test_a_recognizer_shows_each_name_once():
    recognizer = Recognizer([Template("v", V), Template("hook", HOOK, mirror=True), Template("v", V * 2)])
    assert shown(recognizer)[:4] == ["3 templates of 2 names, elastic method", "v", "first of 2", "hook"]
    assert "Not shown" not in recognizer._repr_svg_()


def test_a_library_loaded_with_y_up_is_drawn_upright(tmp_path):
    recognizer = Recognizer([Template("v", V)])
    recognizer.save(tmp_path / "mine.json")
    assert Recognizer.load(tmp_path / "mine.json", y_up=True)._repr_svg_() == recognizer._repr_svg_()


def test_a_large_recognizer_stays_small_and_says_what_is_left_out():
    recognizer = Recognizer((Template(f"name {number // 2}", V) for number in range(7000)), method="triangle")
    words = shown(recognizer)
    assert (words[0], words[-3]) == ("7,000 templates of 3,500 names, triangle method", "name 17")
    assert words[-1].startswith("Not shown: 3,482 more names.")
    assert len(recognizer._repr_svg_()) < 20_000


def test_an_evaluation_shows_its_accuracy_and_its_matrix():
    words = shown(evaluate([("v", V), ("v", V * 2), ("caret", CARET), ("caret", CARET * 2)], examples=[1]))
    assert words[5:9] == ["the same writer", "1", "4", "100.00%"]
    assert (words.count("caret"), words[-2:]) == (2, ["100", "100"])


def test_an_evaluation_of_many_labels_shows_its_commonest_mistakes():
    evaluation = evaluation_of({(f"n{i}", f"n{i + 1}"): i + 1 for i in range(499)} | {("n7", None): 1000})
    words = shown(evaluation)
    assert words[13:19] == ["n7", "(no match)", "1,000", "n498", "n499", "499"]
    assert words[-1].startswith("Not shown: 488 other confusions, and the matrix of 500 labels.")
    assert len(evaluation._repr_svg_()) < 20_000


def test_many_labels_with_no_mistake():
    assert "There were none." in shown(evaluation_of({(f"n{i}", f"n{i}"): 1 for i in range(99)}))


def test_empty_ones_say_so():
    assert shown(Recognizer()) == ["0 templates of 0 names, elastic method"]
    assert shown(Evaluation([])) == shown(evaluation_of({})) == ["Nothing was tested."]
    assert shown(Sample([])) == shown(Sample([np.empty((0, 2))])) == ["no label", "no ink"]


@pytest.mark.parametrize(
    ("name", "safe"), [("</text><script>alert(1)</script>",) * 2, ("\x1b\ud800&", r"\x1b\ud800&")], ids=range(2)
)
def test_a_users_text_stays_text(name, safe):
    few = {(name, name): 1}
    many = {(name, f"n{i}"): 1 for i in range(40)}
    for result in (Sample([V], name), Recognizer([Template(name, V)]), evaluation_of(few), evaluation_of(many)):
        assert safe in shown(result)
    assert f"by {safe}" in shown(Sample([V], writer=name))
