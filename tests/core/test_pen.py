"""Recognizing while the pen moves."""

import _thread
import operator
import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench.data import resampled
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import HOOK, LINE, SQUARE, V, builtin, draw, scribble, seeds, taught


@pytest.mark.filterwarnings("ignore:the glyph is under")
@given(
    seed=seeds,
    strokes=st.integers(1, 3),
    size=st.sampled_from([0.02, 0.05, 1, 30]),
    units=st.sampled_from([(1, 0), (0.37, 5), (1, 1e13)]),
)
def test_finish_is_recognize(method, seed, strokes, size, units):
    rng, (pixel, offset) = np.random.default_rng(seed), units
    recognizer = Recognizer(builtin_templates(), method=method, pixel=pixel)
    pen = recognizer.pen()
    for _ in range(2):  # the second time, on a pen that has been used
        glyph = [(scribble(rng) * size).round(0) * pixel + offset for _ in range(strokes)]
        for stroke in glyph:
            for x, y in stroke:
                pen.move(x, y)
                pen.guess(2)
            pen.lift()
            pen.lift()
        assert pen.finish() == recognizer.recognize(glyph)


@given(seeds)
def test_the_warm_start_changes_no_guess(seed):
    recognizer = Recognizer(builtin_templates(), method="triangle")
    pen, points = recognizer.pen(), scribble(np.random.default_rng(seed)) * 5
    for count, (x, y) in enumerate(points, 1):
        pen.move(x, y)
        assert pen.guess(3) == recognizer.rank(points[:count], 3)


def test_the_warm_start_saves_passes():
    pen = draw(taught("triangle", hook=HOOK).pen(), V)
    pen.guess()
    cold = pen.passes
    pen.guess()
    assert pen.passes == 1 < cold


@pytest.mark.parametrize(("pixel", "offset"), [(1, 0), (0.25, 7), (1, 1e13)])
def test_glyph_is_a_copy_of_the_ink(method, pixel, offset):
    pen = Recognizer(method=method, pixel=pixel).pen()
    assert pen.glyph == []
    strokes = [resampled(HOOK, 500).round() + offset, V + offset]
    draw(pen, *strokes).glyph[0][:] = 0
    assert [stroke.tolist() for stroke in pen.glyph] == [stroke.tolist() for stroke in strokes]
    pen.finish()
    assert pen.glyph == []


def test_building_prefixes_can_be_interrupted_and_goes_on_later(request):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job ignores the signal
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    recognizer = Recognizer([Template("square", SQUARE, any_start=True)] * 3000 + [Template("hook", HOOK)])
    pen = draw(recognizer.pen(), resampled(HOOK, 50)[:40])
    # Both run within one call of `map`, so only the guess itself can notice the signal.
    steps = map(operator.call, [_thread.interrupt_main, pen.guess])
    done = []
    with pytest.raises(KeyboardInterrupt):
        done.extend(steps)
    assert (done, pen.guess()[0].name) == ([None], "hook")


def test_an_empty_pen(method):
    pen = taught(method, v=V).pen()
    pen.lift()
    assert (pen.guess(3), pen.finish()) == ([], None)
    draw(pen, V).clear()
    assert pen.finish() is None
    assert (draw(pen, V).finish().name, pen.finish()) == ("v", None)


@pytest.mark.parametrize(
    ("x", "error"), [(float("nan"), ValueError), (float("inf"), ValueError), (1e300, ValueError), ("1", TypeError)]
)
def test_a_bad_point_leaves_the_ink_as_it_was(method, x, error):
    recognizer = taught(method, hook=HOOK, v=V)
    pen = draw(recognizer.pen(), HOOK[:3])
    for point in ((x, 0), (0, x)):
        with pytest.raises(error, match=r"point 3|too long"):
            pen.move(*point)
    assert draw(pen, HOOK[3:]).finish() == recognizer.recognize(HOOK)


def test_the_point_limit():
    pen = draw(taught("elastic", tap=[(0, 0)]).pen(), [(0, 0)] * 1_000_000)
    with pytest.raises(ValueError, match="1,000,000 points"):
        pen.move(0, 0)
    assert pen.finish().name == "tap"


@pytest.mark.parametrize("name", ["star", "spiral", "heart", "question_mark"])
@pytest.mark.parametrize("progress", [0.6, 0.75, 1])
def test_the_shadow_shows_how_to_go_on(name, progress):
    whole = builtin(name).glyph[0] * 3 + 40
    (match,) = draw(Recognizer(builtin_templates()).pen(), resampled(whole, 200)[: int(200 * progress)]).guess()
    assert (match.name, match.progress) == (name, pytest.approx(progress, abs=0.05))
    np.testing.assert_allclose(match.shadow, [whole], atol=20)


def test_prediction_follows_symmetries_and_later_strokes():
    recognizer = taught("elastic", {"reverse": True, "rotate": True}, hook=HOOK, square=SQUARE)
    assert draw(recognizer.pen(), -resampled(HOOK, 50)[:15:-1]).guess()[0].name == "hook"
    first, second, third = builtin("asterisk").glyph
    (match,) = draw(Recognizer(builtin_templates()).pen(), first, second, resampled(third, 10)[:4]).guess()
    assert (match.name, match.progress < 1, len(match.shadow)) == ("asterisk", True, 3)
    assert draw(Recognizer(builtin_templates()).pen(), third, second[::-1], first).guess()[0].name == "asterisk"


def test_a_pen_sees_templates_come_and_go(method):
    recognizer = taught(method, line=LINE, square=SQUARE)
    pen = draw(recognizer.pen(), HOOK)
    pen.guess()
    recognizer.add("hook", HOOK)
    assert pen.guess()[0].name == "hook"
    recognizer.remove("line")
    recognizer.add("same", HOOK)
    assert [match.name for match in pen.guess(2)] == ["hook", "same"]
    recognizer.remove("hook")
    assert pen.guess()[0].name == pen.finish().name == "same"


def test_threads_that_share_a_pen_do_it_no_harm(method):
    count = {"elastic": 1800, "triangle": 7000}[method]  # enough for a guess to let go of the GIL
    recognizer = Recognizer([Template("square", SQUARE)] * count, method=method)
    pen = recognizer.pen()

    def misuse(seed):
        rng = np.random.default_rng(seed)
        for _ in range(8):
            draw(pen, scribble(rng), scribble(rng)).guess(2)
            recognizer.add("other", scribble(rng))
            pen.finish()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(misuse, range(3)))
    pen.clear()
    assert draw(pen, SQUARE).finish() == recognizer.recognize(SQUARE)
