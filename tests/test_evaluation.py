"""Evaluating a gesture set, and checking a library."""

from collections import Counter
from types import SimpleNamespace

import pytest

import squiggle
from squiggle import Recognizer, Template

from .shapes import CARET, HOOK, SQUARE, V, arc, taught, turned


def sample(label, glyph, writer=None):
    return SimpleNamespace(label=label, glyph=[glyph], writer=writer)


def test_writers_who_disagree_are_right_only_about_themselves():
    styles = {"ann": {"up": CARET, "down": V}, "bob": {"up": V, "down": CARET}}
    samples = [
        sample(label, glyph * size, who)
        for who in styles
        for label, glyph in styles[who].items()
        for size in (1, 2, 3, 4)
    ]
    done = []
    evaluation = squiggle.evaluate(samples, progress=done.append)
    assert [(r.writers, r.examples, r.tested, r.accuracy) for r in evaluation.results] == [
        ("same", 1, 2 * 3 * 2 * 3, 1),
        ("same", 3, 2 * 3 * 2 * 1, 1),
        ("other", 1, 2 * 2 * 4, 0),
    ]
    assert sorted(evaluation.confusions()) == [("down", "up", 8), ("up", "down", 8)]
    assert done[-1] == 1


def test_a_drawing_is_never_tested_against_itself():
    samples = [sample("odd", glyph) for glyph in (V, HOOK, SQUARE)]
    assert squiggle.evaluate(samples, min_score=0.9).answers == Counter({("odd", None): 6})


def test_symmetries_reach_the_templates():
    samples = [sample("hook", turned(HOOK, degrees)) for degrees in (0, 120, 240)]
    assert squiggle.evaluate(samples, symmetries={"rotate": True}, min_score=0.9).results[0].accuracy == 1


def test_samples_may_be_tuples():
    assert squiggle.evaluate([("v", V.tolist())] * 4).answers == Counter({("v", "v"): 3 * 3 + 3 * 1})
    rows = [(label, glyph, who) for label, glyph in (("v", V), ("hook", HOOK)) for who in "aab"]
    expected = squiggle.evaluate([sample(*row) for row in rows])
    assert squiggle.evaluate(iter(rows)) == squiggle.evaluate(map(list, rows)) == expected


@pytest.mark.parametrize("odd", [(V, "v"), ("v",), V, "ab", None, {"label": "v", "glyph": V}, (7, V)])
def test_a_sample_of_another_shape_is_told_the_right_ones(odd):
    with pytest.raises(TypeError, match=r"^sample 1: .*\(label, glyph\)"):
        squiggle.evaluate([("v", V), odd])


def test_stretch_without_skew_is_not_blamed_on_a_sample():
    with pytest.raises(ValueError, match=r"^stretch"):
        squiggle.evaluate([("v", V)] * 4, symmetries={"stretch": True, "skew": False})


@pytest.mark.parametrize(
    ("samples", "message"),
    [
        ([], "too few"),
        ([sample("v", V)], "too few"),
        ([sample(None, V)], "sample 0 has no label"),
        ([("v", V), ("v", [(0, float("nan"))])], "sample 1: point 0"),
    ],
)
def test_data_that_cannot_be_judged(samples, message):
    with pytest.raises(ValueError, match=message):
        squiggle.evaluate(samples)


@pytest.mark.parametrize(
    ("first", "options", "second", "cause"),
    [
        (V, {"mirror": True}, CARET, ("mirror",)),
        (HOOK, {"rotate": True, "reverse": True}, turned(HOOK, 90), ("rotate",)),
        (HOOK, {"rotate": True, "reverse": True}, turned(HOOK, 90)[::-1], ("rotate", "reverse")),
        (arc(), {"rotate": True, "any_start": True}, arc(90), ("rotate", "any_start")),
        (SQUARE, {}, SQUARE * (1.9, 1), ("skew",)),
        (SQUARE, {"stretch": True}, SQUARE * (20, 1), ("stretch",)),
        (HOOK, {"mirror": True}, HOOK * 2, ()),
    ],
)
def test_check_names_the_symmetry_at_fault(first, options, second, cause):
    recognizer = Recognizer([Template("first", first, **options), Template("second", second / 100, pixel=0.01)])
    (clash,) = squiggle.check(recognizer)
    assert ({clash.drawn.name, clash.taken_for.name}, clash.symmetries) == ({"first", "second"}, cause)


def test_check_copes_with_stretch_needing_skew():
    recognizer = taught("elastic", {"stretch": True}, square=SQUARE, wide=SQUARE * (1.9, 1), twin=SQUARE * 2)
    causes = {frozenset((c.drawn.name, c.taken_for.name)): c.symmetries for c in squiggle.check(recognizer)}
    assert causes[frozenset(("square", "wide"))] == ("skew", "stretch")
    assert causes[frozenset(("square", "twin"))] == ()


def test_check_judges_templates_under_min_size_by_their_shapes():
    recognizer = Recognizer([Template("v", V), Template("twin", V), Template("dot", [(0, 0)])], min_size=500)
    assert [{clash.drawn.name, clash.taken_for.name} for clash in squiggle.check(recognizer)] == [{"v", "twin"}]


def test_check_passes_distinct_glyphs_and_repeats_of_one_name(method):
    recognizer = taught(method, v=V, caret=CARET, square=SQUARE)
    recognizer.add("v", V * 2)
    assert squiggle.check(recognizer) == []
