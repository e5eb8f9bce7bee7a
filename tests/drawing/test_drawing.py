from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest

from squiggle import Template, drawing
from squiggle.evaluation import Evaluation, Result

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
    assert {"16 milestones", "v", "metric 0", "caret", "excluded: mirrored"} <= set(texts(picture))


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
