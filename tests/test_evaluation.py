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


@pytest.mark.parametrize(
    ("samples", "message"),
    [([], "too few"), ([sample("v", V)], "too few"), ([sample(None, V)], "sample 0 has no label")],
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


def test_check_passes_distinct_glyphs_and_repeats_of_one_name(method):
    recognizer = taught(method, v=V, caret=CARET, square=SQUARE)
    recognizer.add("v", V * 2)
    assert squiggle.check(recognizer) == []
