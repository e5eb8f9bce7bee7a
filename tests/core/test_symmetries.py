"""What each symmetry allows, under each method."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench.data import resampled
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import CARET, HOOK, SQUARE, V, arc, builtin, score, taught, turned

CHANGES = {
    "rotate": [turned(HOOK, 90), turned(HOOK, 217)],
    "mirror": [HOOK * (-1, 1), HOOK * (1, -1)],
    "reverse": [HOOK[::-1]],
}


@pytest.mark.parametrize("allowed", [None, *CHANGES])
def test_a_symmetry_allows_its_own_change_and_no_other(method, allowed):
    recognizer = taught(method, allowed and {allowed: True}, hook=HOOK)
    for change, glyphs in CHANGES.items():
        for glyph in glyphs:
            assert score(recognizer, glyph) > 0.95 if change == allowed else score(recognizer, glyph) < 0.5


@given(degrees=st.floats(0, 360), flip=st.sampled_from([1, -1]), step=st.sampled_from([1, -1]), skew=st.booleans())
def test_symmetries_combine_and_the_shadow_follows(method, degrees, flip, step, skew):
    recognizer = taught(method, {"rotate": True, "mirror": True, "reverse": True, "skew": skew}, hook=HOOK, v=V)
    glyph = turned(HOOK * (flip, 1), degrees) * 2
    match = recognizer.recognize(glyph[::step])
    assert (match.name, match.score > 0.95) == ("hook", True)
    np.testing.assert_allclose(match.shadow, [glyph], atol=10)


def test_mirror_images_stay_apart_unless_allowed(method):
    glyphs = {"v": V, "caret": CARET, "clockwise": arc(), "anticlockwise": arc(0, -360)}
    for name, glyph in glyphs.items():
        best, *others = taught(method, **glyphs).rank(glyph * 1.5)
        assert best.name == name
        assert all(other.score < 0.5 for other in others)
    assert score(taught(method, {"mirror": True}, v=V), CARET) > 0.95
    assert score(taught(method, {"reverse": True}, circle=arc()), arc(0, -360)) > 0.95


@pytest.mark.parametrize("taught_sweep", [335, 360, 400])
@given(start=st.floats(0, 360), sweep=st.floats(305, 425), way=st.sampled_from([1, -1]))
def test_a_circle_begun_anywhere(method, taught_sweep, start, sweep, way):
    recognizer = Recognizer([builtin("rectangle"), builtin("triangle"), builtin("spiral")], method=method)
    recognizer.add("circle", arc(0, taught_sweep), any_start=True, reverse=True)
    match = recognizer.recognize(arc(start, sweep * way, 90))
    assert (match.name, match.score > 0.7) == ("circle", True)


@pytest.mark.parametrize("start", range(0, 80, 7))
def test_a_square_begun_anywhere_is_no_circle(method, start):
    loop = np.roll(resampled(SQUARE * 2, 81)[:-1], start, axis=0)
    recognizer = taught(method, {"any_start": True}, square=SQUARE, circle=arc(0, -360))
    match = recognizer.recognize([*loop, loop[0]])
    assert (match.name, match.score > 0.7) == ("square", True)


@pytest.mark.parametrize("stretch", [(2, 1), (1, 2)])
def test_skew(method, stretch):
    free, rigid = taught(method, square=SQUARE), taught(method, {"skew": False}, square=SQUARE)
    assert score(free, SQUARE * stretch) > 0.5
    assert score(rigid, SQUARE * stretch) < 0.5
    assert score(rigid, SQUARE * (2.2, 2)) > 0.9
    (xx, xy, _), (yx, yy, _) = rigid.recognize(SQUARE * stretch).transform
    assert (xx, xy) == pytest.approx((yy, -yx), abs=1e-5)


@pytest.mark.parametrize("name", ["check", "circle", "Z", "triangle"])
@pytest.mark.parametrize(
    ("size", "count", "offset", "pixel"),
    [(20, 30, 0, 1), (2000, 30, 0, 1), (100, 8, 0, 1), (100, 5000, 0, 1), (100, 30, 1e9, 1), (0.3, 30, 0.2, 1 / 800)],
)
def test_size_sampling_place_and_units_do_not_matter(name, size, count, offset, pixel):
    glyph = resampled(builtin(name).glyph[0], count) * size / 100 + offset
    assert Recognizer(builtin_templates(), pixel=pixel).recognize(glyph).name == name


def test_the_score_does_not_depend_on_size(method):
    recognizer = Recognizer([Template("hook", HOOK)], method=method)
    glyph = HOOK + [(0, 0), (25, 0), (0, 20), (-20, 0), (0, -25)]
    assert 0.3 < score(recognizer, glyph * 2) == pytest.approx(score(recognizer, glyph * 200), abs=0.02)
