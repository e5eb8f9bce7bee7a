"""Ink in another layout or in other units is read right or warned of. Any other warning fails a test."""

from collections import namedtuple
from pathlib import Path

import numpy as np
import pytest

from bench.data import resampled
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import HOOK, V, arc, draw, name_of

POINTS = resampled(HOOK, 30).round()
XS, YS = POINTS.T
TIMES = np.arange(30) * 16.0


class Frame:
    """As much of a pandas or polars data frame as is read."""

    def __init__(self, **data):
        self.columns, self.data = list(data), data

    def __getitem__(self, name):
        return self.data[name]

    def __array__(self, dtype=None, copy=None):
        return np.column_stack(list(self.data.values()))


LAYOUTS = {
    "rows of x and y": lambda: np.array([XS, YS]),
    "rows of x, y and t": lambda: np.array([XS, YS, TIMES]),
    "lists of x and y": lambda: [XS.tolist(), YS.tolist()],
    "arrays of x and y": lambda: (XS, YS),
    "unzipped": lambda: zip(*POINTS.tolist(), strict=True),
    "frame": lambda: Frame(t=TIMES, x=XS, y=YS),
    "frame, y first": lambda: Frame(Y=YS, X=XS, tool=["pen"] * 30),
    "frame, other names": lambda: Frame(left=XS, top=YS),
    "frame, other names after a time": lambda: Frame(time=TIMES, a=XS, b=YS, pressure=TIMES),
    "records": lambda: np.rec.fromarrays([TIMES, XS, YS], names="t,x,y"),
    "named tuples": lambda: list(map(namedtuple("Event", "t y x"), TIMES, YS, XS)),
    "contour": lambda: POINTS.astype(np.int32).reshape(-1, 1, 2),
    "contour of floats": lambda: POINTS.reshape(-1, 1, 2),
}


def read(glyph):
    return [stroke.tolist() for stroke in Template("it", glyph).glyph]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_other_layouts_are_read_right_alone_and_as_strokes(layout):
    assert read(LAYOUTS[layout]()) == [POINTS.tolist()]
    assert read([LAYOUTS[layout](), LAYOUTS[layout]()]) == [POINTS.tolist()] * 2


def test_a_time_is_never_read_as_a_coordinate():
    with pytest.raises(ValueError, match="name the coordinate columns x and y"):
        read(Frame(t=TIMES, y=YS))


def test_a_short_contour_and_a_dozen_points_in_two_rows():
    assert read(V.astype(np.int32)[:, None]) == [V.tolist()]
    assert read(POINTS[:12].T) == [POINTS[:12].tolist()]


@pytest.mark.parametrize(
    ("glyph", "message"),
    [
        (V.T, r"\[xs, ys\]"),
        (HOOK.T.tolist(), r"\[xs, ys\]"),
        ([V.T, V.T + 9], r"\[xs, ys\]"),
        (V[:, None], "3 dots"),
        (Frame(time=TIMES, a=XS, b=YS, c=XS), "name the coordinate columns"),
    ],
)
def test_what_could_be_either_is_warned_of(glyph, message):
    with pytest.warns(UserWarning, match=message) as warnings:
        Recognizer().recognize(glyph)
    assert warnings[0].filename == __file__


@pytest.mark.parametrize(
    "glyph",
    [
        [(0, 0, 0), (100, 0, 16)],
        np.array([(0, 0, 0.5), (100, 0, 0.7)]),
        np.array([(0, 0, 1.7e12), (100, 0, 1.7e12)]),
        np.array([(0, 0, *[0.5] * 9), (100, 0, *[0.5] * 9)]),
    ],
)
def test_two_points_with_further_channels_stay_two_points(glyph):
    assert read(glyph) == [[[0, 0], [100, 0]]]


def test_dots_and_a_short_stroke_among_others_stay_as_they_were():
    assert read(np.array([[(0, 0)], [(0, 60)]])) == [[[0, 0]], [[0, 60]]]
    assert read([np.c_[V, V], np.c_[V, V][:2]]) == [V.tolist(), V[:2].tolist()]


@pytest.mark.parametrize(
    "glyph",
    [
        [(0.1, 0.1), (0.3, 0.6), (0.5, 0.1)],
        [(0.2, 0.5), (0.8, 0.5)],
        [(0, 0), (2, 4), (4, 0)],
        resampled(V / 25, 40) + (12, 20),
        arc(radius=2) + 200,
    ],
)
def test_a_drawing_in_other_units_warns_of_pixel(method, glyph):
    recognizer = Recognizer(builtin_templates(), method=method)
    for call in (recognizer.recognize, recognizer.rank, read, lambda ink: draw(recognizer.pen(), ink).finish()):
        with pytest.warns(UserWarning, match="set pixel") as warnings:
            call(glyph)
        assert Path(warnings[0].filename).is_relative_to(Path(__file__).parents[1])
    with pytest.warns(UserWarning, match="set pixel") as warnings:
        recognizer.add("small", glyph)
    assert warnings[0].filename == __file__
    assert name_of(Recognizer(builtin_templates(), pixel=1 / 100).recognize(glyph)) not in (None, "tap")


@pytest.mark.parametrize(
    "glyph",
    [
        [(3, 3)],
        [(500, 300), (501, 301), (503, 301)],
        np.random.default_rng(0).normal(400, 0.3, (100, 2)),
        resampled([(640.2, 80.7), (643.1, 82.0)], 20),
    ],
)
def test_a_real_tap_does_not(glyph):
    assert Recognizer(builtin_templates()).recognize(glyph).name == "tap"
