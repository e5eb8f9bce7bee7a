import pickle
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest

from squiggle import Template, builtin_templates, drawing
from squiggle.gestures.evaluation import Evaluation, Result

from ..shapes import CARET, HOOK, V, taught


def texts(picture):
    root = ElementTree.fromstring(picture.encode())
    assert not root.findall(".//{*}script")
    return [element.text for tag in ("text", "title") for element in root.findall(f".//{{*}}{tag}")]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("</text><script>alert(1)</script>",) * 2,
        ("=1+1 & \"'",) * 2,
        ("丸" * 40,) * 2,
        ("\x1b[31m\0\ud800\uffff\u202e", r"\x1b[31m\x00\ud800\uffff\u202e"),
    ],
    ids=range(4),
)
def test_a_name_stays_text_in_every_picture(name, shown):
    recognizer = taught("elastic", **{name: HOOK})
    for picture in (
        drawing.draw_matches([(HOOK, recognizer.rank(HOOK))]),
        drawing.draw_explanation(HOOK, recognizer.explain(HOOK)),
        drawing.draw_explanation(-HOOK, recognizer.explain(-HOOK)),
        drawing.draw_confusions(Evaluation([Result("same", 1, Counter({(name, name): 3, (name, None): 1}))])),
        recognizer.recognize(HOOK)._repr_svg_(),
        recognizer.templates[0]._repr_svg_(),
    ):
        assert shown in texts(picture)


def test_the_shadow_lies_under_the_ink():
    picture = drawing.draw_matches([(HOOK * 3 + 900, taught("elastic", hook=HOOK).rank(HOOK * 3 + 900))])
    lines = ElementTree.fromstring(picture).findall(".//{*}polyline")
    shadow, ink = (np.array([pair.split(",") for pair in line.get("points").split()], float) for line in lines)
    np.testing.assert_allclose(shadow, ink, atol=0.5)


def test_an_explanation_shows_each_step_and_template():
    steps = taught("triangle", v=V, caret=CARET).explain(V)
    picture = drawing.draw_explanation(V, steps)
    assert len(ElementTree.fromstring(picture).findall(".//{*}polygon")) == len(steps.triangles)
    assert {"16 milestones", "v", "metric 0", "1 excluded", "mirrored"} <= set(texts(picture))


def test_templates_excluded_for_one_cause_share_a_card():
    def explained(count):
        recognizer = taught("triangle", v=V, **{f"caret {number}": CARET for number in range(count)})
        return drawing.draw_explanation(V, recognizer.explain(V))

    few, many = explained(2), explained(40)
    assert "40 excluded" in texts(many)
    assert (many.width, many.height) == (few.width, few.height)


def test_a_picture_is_a_string_that_jupyter_shows():
    picture = drawing.draw_gallery([Template("v", V)])
    assert isinstance(picture, str)
    assert picture._repr_svg_() == picture == pickle.loads(pickle.dumps(picture))
    root = ElementTree.fromstring(picture)
    assert (picture.width, picture.height) == (int(root.get("width")), int(root.get("height")))


def test_a_true_label_is_shown_as_text():
    picture = drawing.draw_matches([(V, taught("elastic", v=V).rank(V))], labels=["<b>tick</b>"])
    assert any("<b>tick</b>" in text for text in texts(picture))


def test_rivals_do_not_blend_with_the_best_shadow():
    ranked = taught("elastic", v=V, hook=HOOK, caret=CARET).rank(V)
    picture = drawing.draw_matches([(V, ranked)])
    assert len(ranked) == 3
    assert "opacity" not in picture
    assert len(ElementTree.fromstring(picture).findall(".//{*}polyline[@stroke-dasharray]")) == 2


def test_a_retraced_line_does_not_look_like_a_flick():
    def height(name):
        line = ElementTree.fromstring(drawing.draw_gallery(builtin_templates(name))).find(".//{*}polyline")
        return np.ptp([float(pair.split(",")[1]) for pair in line.get("points").split()])

    assert height("flick_right") < 1
    assert height("triple_line") > 8


def test_pictures_are_stacked_under_their_headings():
    first, second = drawing.draw_gallery([Template("v", V)]), drawing.draw_gallery([Template("hook", HOOK)] * 2)
    picture = drawing.stacked({"<one>": first, "two": second})
    assert [text for text in texts(picture) if text in ("<one>", "v", "two")] == ["<one>", "v", "two"]
    assert picture.width == second.width
    assert picture.height > first.height + second.height
    with pytest.raises(TypeError, match="draw_"):
        drawing.stacked({"one": "<svg/>"})


def test_the_matrix_is_in_per_cent_of_each_row():
    answers = Counter({("a", "a"): 3, ("a", "b"): 1, ("b", "b"): 999, ("b", None): 1})
    assert texts(drawing.draw_confusions(Evaluation([Result("same", 1, answers)])))[-4:] == ["75", "25", "100", "<1"]


@pytest.mark.parametrize(
    ("glyph", "pixel"), [([(5, 5)], 1), (V * 1e-300, 1e-300), (V * 1e300, 1e300), ([V, [(0, 0)]], 1)]
)
def test_odd_glyphs_draw_without_nan(glyph, pixel):
    picture = drawing.draw_gallery([Template("odd", glyph, pixel=pixel)]) + drawing.draw_matches([(glyph, [])])
    assert "<circle" in picture
    assert "nan" not in picture


def test_ink_with_many_points_draws_without_a_warning():
    assert texts(drawing.draw_matches([(np.random.default_rng(0).uniform(0, 1, (50, 2)), [])])) == ["no match"]


def test_an_empty_gallery():
    assert texts(drawing.draw_gallery([])) == []
