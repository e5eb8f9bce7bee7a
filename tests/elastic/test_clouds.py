"""Glyphs of several strokes."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bench.data import as_tuples, redrawn, resampled
from bench.twins.elastic import ElasticTwin
from squiggle import Recognizer, builtin_templates

from ..shapes import HOOK, LINE, V, builtin, score, scribble, seeds, taught, turned

BAR = [(0, 0), (0, 100)]
FLAG = [np.array(stroke, float) for stroke in ([(0, 0), (0, 100)], [(0, 0), (70, 0)], [(0, 45), (40, 45)])]


def straight(rng):
    """With no noise, as its cleaning depends on the direction."""
    return resampled(
        turned(LINE, rng.uniform(0, 360)) * rng.uniform(0.02, 2) + rng.uniform(0, 200, 2), rng.integers(2, 90)
    )


def shuffled(strokes, rng):
    return [strokes[i][:: rng.choice([1, -1])] for i in rng.permutation(len(strokes))]


def shadow_error_when_shuffled(seed, count):
    rng = np.random.default_rng(seed)
    glyphs = {name: [straight(rng) for _ in range(count)] for name in "abcdefghijkl"}
    match = taught("elastic", **glyphs).recognize(shuffled(glyphs["k"], rng))
    assert (match.name, match.score > 0.99) == ("k", True)
    return np.abs(np.vstack(match.shadow) - np.vstack(glyphs["k"])).max()


@given(seeds, st.sampled_from([2, 3, 5, 32]))
def test_order_and_direction_do_not_matter(seed, count):
    assert shadow_error_when_shuffled(seed, count) < 0.05


@settings(max_examples=20)
@given(seeds, st.sampled_from([33, 70, 200]))
def test_order_and_direction_move_no_shadow_by_a_pixel_among_more_strokes_than_segments(seed, count):
    assert shadow_error_when_shuffled(seed, count) < 1


@given(seeds, st.sampled_from([template for template in builtin_templates() if len(template.glyph) > 1]))
def test_built_in_symbols_in_any_order_and_direction(seed, template):
    rng = np.random.default_rng(seed)
    match = Recognizer(builtin_templates()).recognize(shuffled(redrawn(template.glyph, rng), rng))
    assert (match.name, match.score >= 0.5) == (template.name, True)
    assert [len(stroke) for stroke in match.shadow] == [len(stroke) for stroke in template.glyph]


@pytest.mark.parametrize("count", [2, 40])
def test_dots_and_many_strokes_agree_with_the_twin(count):
    rng = np.random.default_rng(count)
    template, glyph = ([as_tuples(scribble(rng)[: 1 + i % 2 * 20]) for i in range(count)] for _ in range(2))
    twin = ElasticTwin()
    twin.add("dots", template)
    assert taught("elastic", dots=template).recognize(glyph).distance == pytest.approx(
        twin.recognize(glyph)[1], rel=1e-3
    )


@pytest.mark.parametrize(
    "drawn",
    [
        [(0, 100), (0, 0), (70, 100), (70, 0)],
        [[(0, 0), (0, 100)], [(0, 0), (70, 100)], [(70, 0), (70, 100)]],
    ],
)
def test_taught_in_two_strokes_and_drawn_in_one_or_three(drawn):
    recognizer = Recognizer(template for template in builtin_templates() if template.name != "N")
    recognizer.add("N", [[(0, 0), (0, 100)], [(0, 0), (70, 100), (70, 0)]])
    match = recognizer.recognize(drawn)
    assert (match.name, match.score >= 0.5, len(match.shadow)) == ("N", True, 2)


def test_a_bouncing_pen_adds_no_stroke():
    recognizer = taught("elastic", flag=FLAG)
    assert score(recognizer, [[(1, -2)], FLAG[0], [(0, 102)], *FLAG[1:]]) > 0.999


def test_a_glyph_that_is_all_dots():
    dotted = [[point] for point in resampled(HOOK, 300)]
    assert taught("elastic", hook=HOOK, v=V, line=LINE).recognize(dotted).name == "hook"


@pytest.mark.parametrize("dot", [[(0, 125)], [(1, 112), (2, 115)], [(0, -30)]])
def test_a_dot_more_or_less_is_another_glyph(dot):
    assert score(taught("elastic", bar=BAR), [BAR, dot]) < 0.5
    assert score(taught("elastic", dotted=[BAR, dot]), BAR) < 0.5


def test_dots_count():
    glyphs = {"bar": [BAR], "!": [BAR, [(0, 125)]], "i": [BAR, [(0, -25)]], ":": [[(0, 0)], [(0, 60)]]}
    recognizer = taught("elastic", **glyphs)
    rng = np.random.default_rng(0)
    for name, strokes in glyphs.items():
        match = recognizer.recognize([np.array(stroke) * 2 + rng.normal(0, 3, (len(stroke), 2)) for stroke in strokes])
        assert (match.name, match.score >= 0.5) == (name, True)


@given(seeds, st.floats(0, 360), st.sampled_from([1, -1]))
def test_rotate_and_mirror(seed, degrees, flip):
    glyph = [turned(stroke * (flip, 1), degrees) for stroke in FLAG]
    recognizer = taught("elastic", {"rotate": True, "mirror": True}, flag=FLAG, plus=builtin("plus").glyph, hook=HOOK)
    match = recognizer.recognize(shuffled(glyph, np.random.default_rng(seed)))
    assert (match.name, match.score >= 0.5) == ("flag", True)
    np.testing.assert_allclose(match.shadow, glyph, atol=12)


@pytest.mark.parametrize("flip", [(-1, 1), (1, -1)])
def test_mirror_alone(flip):
    flipped = [stroke * flip for stroke in FLAG]
    assert score(taught("elastic", flag=FLAG), flipped) < 0.5
    assert score(taught("elastic", {"mirror": True}, flag=FLAG), flipped) > 0.95
    assert score(taught("elastic", {"mirror": True}, flag=FLAG), [turned(stroke, 90) for stroke in FLAG]) < 0.5


def test_skew():
    plus = [np.array([(50, 100), (50, 0)]), np.array([(0, 50), (100, 50)])]
    wide = [stroke * (2, 1) for stroke in plus]
    assert score(taught("elastic", plus=plus), wide) > 0.5 > score(taught("elastic", {"skew": False}, plus=plus), wide)


def test_the_triangle_method_joins_the_strokes_in_order():
    recognizer = taught("triangle", {"rotate": True}, hook=HOOK, v=V)
    assert recognizer.recognize([HOOK[:2], HOOK[2:] + 9]) == recognizer.recognize([*HOOK[:2], *HOOK[2:] + 9])
    assert (recognizer.kind([LINE, LINE + (0, 60)]), recognizer.kind([[(0, 0)], [(1, 1)]])) == ("shape", "tap")
