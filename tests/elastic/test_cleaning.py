"""Rests, jitter, tremor and glitches go, and what is real stays. All at the advised `min_score`."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bench.data import as_tuples, resampled
from bench.troubles import TROUBLES, troubled
from bench.twins.elastic import ElasticTwin
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import HOOK, LINE, SQUARE, V, arc, builtin, draw, name_of, score, seeds, taught

BUILT_IN = Recognizer(builtin_templates(), min_score=0.5)
NAMES = ["flick_right", "circle", "rectangle", "triangle", "star", "Z", "pigtail", "v", "plus"]


def drawn(name, count=70):
    return [resampled(stroke * 2 + 300, count) for stroke in builtin(name).glyph]


def held(stroke, count=120, seed=0):
    return np.vstack([stroke, stroke[-1] + np.random.default_rng(seed).uniform(-1, 1, (count, 2))])


@pytest.mark.parametrize("trouble", TROUBLES)
@pytest.mark.parametrize("name", NAMES)
def test_rough_ink_gets_its_name_from_every_call(name, trouble):
    for seed in range(4):
        glyph = troubled(drawn(name), trouble, np.random.default_rng(seed))
        match = BUILT_IN.recognize(glyph)
        assert name_of(match) == name
        assert BUILT_IN.rank(glyph)[0] == BUILT_IN.recognize_many([glyph])[0] == match
        assert draw(BUILT_IN.pen(), *glyph).finish() == match


@pytest.mark.parametrize("trouble", TROUBLES)
def test_a_rough_template_is_cleaned_too_and_stored_as_drawn(trouble):
    glyph = troubled([resampled(HOOK, 80)], trouble, np.random.default_rng(1))
    recognizer = taught("elastic", hook=glyph)
    assert score(recognizer, HOOK) > 0.7
    np.testing.assert_array_equal(recognizer.templates[0].glyph, glyph)


@settings(max_examples=40)
@given(seeds, st.sampled_from(NAMES), st.sampled_from(sorted(TROUBLES)))
def test_the_twin_cleans_alike(seed, name, trouble):
    core, twin = Recognizer(), ElasticTwin()
    core.add(name, drawn(name))
    twin.add(name, [as_tuples(stroke) for stroke in drawn(name)])
    glyph = [as_tuples(stroke) for stroke in troubled(drawn(name), trouble, np.random.default_rng(seed))]
    assert core.recognize(glyph).distance == pytest.approx(twin.recognize(glyph)[1], abs=1e-3)


@pytest.mark.parametrize("size", [0.3, 1, 8])
@pytest.mark.parametrize("count", [2, 60])
@pytest.mark.parametrize("name", ["flick_right", "v", "Z", "double_line", "circle"])
def test_a_pen_held_at_the_end(name, count, size):
    stroke = builtin(name).glyph[0] * size  # with a count of 2, as its corners were typed
    assert name_of(BUILT_IN.recognize(held(resampled(stroke, count) if count > 2 else stroke))) == name


@pytest.mark.parametrize("start", range(0, 360, 20))
@pytest.mark.parametrize("centre", [(150, 150), (400, 300), (1500, 80)])
def test_a_circle_whose_first_or_last_point_is_the_origin(centre, start):
    circle = arc(start, -360) + centre
    assert name_of(BUILT_IN.recognize([(0, 0), *circle])) == name_of(BUILT_IN.recognize([*circle, (0, 0)])) == "circle"


def test_several_glitches_in_one_stroke():
    (star,) = drawn("star")
    star[[10, 30, 55]] = (0, 0), (65535, 65535), (900, 400)
    assert BUILT_IN.recognize(star).score > 0.99


@pytest.mark.parametrize("template", builtin_templates() + builtin_templates("digits"), ids=lambda t: t.name)
def test_typed_corners_beside_fine_curves_are_no_glitches(template):
    dense = [resampled(stroke * 3, 400 if len(stroke) > 1 else 1) for stroke in template.glyph]
    assert score(Recognizer([template]), dense) > 0.99


def test_a_flick_that_is_nearly_all_one_step():
    flick = [(0, 0), *((190 + 2 * i, 0.3 * i) for i in range(10))]
    assert name_of(Recognizer(builtin_templates(), min_score=0.5, min_size=40).recognize(flick)) == "flick_right"


@pytest.mark.parametrize("lost", [slice(1, 25), slice(8, 30), slice(52, 79)])
def test_dropped_frames(lost):
    stroke = np.delete(resampled(V @ [[2, 0.1], [0, 2]], 80), lost, axis=0)
    assert score(taught("elastic", v=V), stroke) > 0.95


def test_a_dot_stays_a_dot_however_long_it_is_held():
    dot = held(np.array([(300.0, 340.0)]))
    assert name_of(BUILT_IN.recognize([resampled([(300, 100), (300, 280)], 40), dot])) == "exclamation_mark"
    assert name_of(BUILT_IN.recognize(np.random.default_rng(0).normal(300, 1.5, (200, 2)))) == "tap"


@pytest.mark.parametrize("count", [21, 61, 400])
@pytest.mark.parametrize("height", [12, 30])
def test_a_fine_zigzag_is_not_smoothed_into_a_line(height, count):
    zigzag = np.array([(15 * i, height * (i % 2)) for i in range(21)], float)
    match = taught("elastic", line=LINE, zigzag=zigzag).recognize(resampled(zigzag * 1.5, count))
    assert (match.name, match.score > 0.9) == ("zigzag", True)


@pytest.mark.parametrize("name", ["star", "spiral"])
def test_a_guess_does_not_drift_while_the_pen_rests(name):
    part = drawn(name, 300)[0][:200]
    pen = draw(BUILT_IN.pen(), part)
    (before,) = pen.guess()
    for point in held(part, 5000)[200:].reshape(50, -1, 2):
        (now,) = draw(pen, point).guess()
        assert (now.name, now.progress) == (name, before.progress)
        assert np.abs(now.shadow[0] - before.shadow[0]).max() < 5


@pytest.mark.parametrize("trouble", ["jitter", "rest", "glitch", "camera", "tremor"])
@pytest.mark.parametrize("count", [60, 3000])
def test_a_guess_on_long_rough_ink(trouble, count):
    (stroke,) = troubled(drawn("star", count), trouble, np.random.default_rng(2))
    assert [match.name for match in draw(BUILT_IN.pen(), stroke).guess()] == ["star"]


def test_a_guess_after_a_long_wait_at_the_start_and_over_many_strokes():
    (star,) = drawn("star")
    assert draw(BUILT_IN.pen(), np.vstack([held(star[:1], 2000), star])).guess()[0].name == "star"
    dashes = resampled(SQUARE * 4, 900).reshape(-1, 3, 2)
    assert draw(Recognizer([Template("box", SQUARE), Template("v", V)]).pen(), *dashes).guess()[0].name == "box"
