"""What both calls take and refuse."""

import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from squiggle import Recognizer, enclosed_by, erased_by

from ..interrupts import ctrl_c_soon, needs_timer
from .inks import ring, tick, zigzag

PAGE = [tick(300, 300), tick(100, 100), tick(120, 100)]
STROKES = {erased_by: zigzag(80, 80, 140, 120), enclosed_by: ring(110, 100, 40)}
FORMS = {
    "lists": np.ndarray.tolist,
    "floats": np.float32,
    "integers": np.int64,
    "iterators": lambda stroke: map(tuple, stroke),
    "three columns": lambda stroke: stroke[:, [0, 1, 0]],
}


@pytest.fixture(params=STROKES, ids=lambda call: call.__name__)
def call(request):
    return request.param


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_form_of_ink(call, form):
    assert call(form(STROKES[call]), map(form, PAGE)) == (1, 2)


def test_a_page_may_be_one_array_or_one_stroke(call):
    assert call([STROKES[call]], np.array(PAGE)) == (1, 2)
    assert call(STROKES[call], PAGE[1]) == (0,)


def test_empty_strokes_keep_their_numbers(call):
    assert call(STROKES[call], [[], PAGE[0], np.empty((0, 2)), PAGE[1], [], PAGE[2], []]) == (3, 5)


@pytest.mark.parametrize("page", [[], [[], []], np.empty((0, 2))], ids=["list", "empty strokes", "array"])
def test_a_blank_page_is_no_error(call, page):
    assert call(STROKES[call], page) == ()


@pytest.mark.parametrize(("pixel", "offset"), [(1 / 800, 0), (37, -5e4), (1, 1e13), (1e-300, 0), (1e300, 0)])
def test_any_units_and_any_place(call, pixel, offset):
    assert call(STROKES[call] * pixel + offset, [stroke * pixel + offset for stroke in PAGE], pixel=pixel) == (1, 2)


@pytest.mark.parametrize("far", [1e13, 1.7e308])
def test_a_page_far_from_the_stroke_is_untouched(call, far):
    assert call(STROKES[call], [stroke - far for stroke in PAGE], pixel=0.5) == ()


def test_units_that_are_not_pixels_are_seen_and_a_dot_is_a_dot(call):
    assert call(STROKES[call] / 800, [stroke / 800 for stroke in PAGE]) == (1, 2)
    assert call(ring(5, 5, 2), PAGE) == ()


@pytest.mark.parametrize(
    "bad", [None, "ink", [(0, 0), (1, np.nan)], [[(0, 0)], [(1, "2")]], [(0, 0), (1,)], [(0, 0), (1e30, 0)]], ids=repr
)
def test_bad_ink_gets_the_errors_of_recognize(call, bad):
    with pytest.raises((TypeError, ValueError)) as usual:
        Recognizer().recognize(bad)
    for stroke, page in ((bad, PAGE), (STROKES[call], bad), ([(0, 0)], bad)):
        with pytest.raises(usual.type, match=re.escape(str(usual.value))):
            call(stroke, page)
    assert call(STROKES[call], PAGE) == (1, 2)


def test_an_empty_stroke_and_a_bad_pixel_are_refused(call):
    with pytest.raises(ValueError, match="no points"):
        call([], PAGE)
    with pytest.raises(ValueError, match="pixel must be"):
        call(STROKES[call], PAGE, pixel=0)


def test_the_limit_of_strokes(call):
    page = np.tile(PAGE[1], (100_001, 1, 1))
    assert call(STROKES[call], page[1:]) == tuple(range(100_000))
    with pytest.raises(ValueError, match="100,001 strokes, over the limit of 100,000"):
        call(STROKES[call], page)


def test_a_wide_page_with_empty_strokes_is_within_the_limit_of_length(call):
    page = [[], *[PAGE[1], [], PAGE[1] + 1e6] * 20]
    assert call(STROKES[call], page) == tuple(range(1, 61, 3))


@needs_timer
def test_ctrl_c_stops_a_long_call():
    tangle = np.resize(np.array([(100.0, 90), (101, 110)]), (990_000, 2))
    with pytest.raises(KeyboardInterrupt), ctrl_c_soon():
        erased_by(STROKES[erased_by], [tangle, *[[(100, 75)]] * 300])


def test_threads_get_their_own_answers(call):
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda count: call(STROKES[call], [[]] * count + PAGE), range(200)))
    assert answers == [(count + 1, count + 2) for count in range(200)]


POINTS = st.lists(st.tuples(*[st.sampled_from([0, 1, 5, 40, 41.5, 90, 1e4])] * 2), max_size=30)


@given(stroke=POINTS.filter(bool), page=st.lists(POINTS, max_size=6))
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_any_ink_gives_sorted_indices_of_strokes_with_points(stroke, page):
    for found in (erased_by(stroke, page), enclosed_by(stroke, page)):
        assert found == tuple(i for i, points in enumerate(page) if points and i in found)
