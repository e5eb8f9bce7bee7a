"""A shape keeps all of its ink, and a thin one its kind, at any size, proportion, angle, noise and sample rate."""

import numpy as np
import pytest

from bench.data import resampled
from squiggle import SHAPE_KINDS, snap

from . import hands

DRAWS = 150


def sampled(paths, rng, noise=1.0, longest_step=10):
    """At any even rate and any angle, in any order and direction, with up to `noise` pixels of white noise."""
    step, noise, strokes = longest_step ** rng.random(), noise * rng.random() ** 0.5, []
    for path in map(np.array, paths):
        points = resampled(path, max(8, int(np.hypot(*np.diff(path, axis=0).T).sum() / step)))
        strokes.append(points + rng.normal(0, noise, points.shape))
    return hands.placed(hands.shuffled(strokes, rng), rng.choice([0, rng.uniform(0, 360)]))


def lap(corners, rng):
    """From a corner, or from anywhere."""
    points = resampled(hands.closed(corners), 2001)[:-1]
    return hands.closed(np.roll(points, rng.choice([0, rng.integers(2000)]), axis=0))


def kinds(draw):
    rng = np.random.default_rng(22)
    return [(shape := snap(draw(rng))) and shape.kind for _ in range(DRAWS)]


def head(barb):
    """With its tip at the origin, pointing along x."""
    return np.array([hands.turned((-barb, 0), 30), (0, 0), hands.turned((-barb, 0), -30)])


def with_head(shaft, barb, rng):
    """The shaft ends at the origin."""
    left, tip, right = head(barb)
    styles = [[np.vstack([shaft, head(barb)])], [shaft, [left, tip, right]], [shaft, [tip, left], [tip, right]]]
    return styles[rng.integers(len(styles))]


@pytest.mark.parametrize(
    ("kind", "outline"),
    [
        ("rectangle", hands.box),
        ("parallelogram", lambda width, height: hands.leaning(width, height, 45)),
        ("ellipse", hands.ellipse),
    ],
)
def test_a_thin_shape_keeps_its_kind(kind, outline):
    def draw(rng):
        height = rng.uniform(16, 35)
        return sampled([lap(outline(height * rng.uniform(8, 24), height), rng)], rng, longest_step=14)

    assert kinds(draw).count(kind) >= DRAWS - 2


def test_a_typed_parallelogram_is_taken_at_its_corners():
    def draw(rng):
        corners = hands.leaning(rng.uniform(100, 400), rng.uniform(20, 60), rng.uniform(30, 50))
        return hands.turned(hands.closed(corners), rng.uniform(0, 360))

    assert set(kinds(draw)) == {"parallelogram"}


@pytest.mark.parametrize(("least", "most", "expected"), [(0, 16, {"rectangle"}), (40, 70, {None})])
def test_a_box_may_taper_a_little_and_a_trapezium_is_left_alone(least, most, expected):
    def draw(rng):
        height, taper, share = rng.uniform(40, 200), np.radians(rng.uniform(least, most)), rng.uniform(0.25, 0.75)
        left, right, width = height * np.tan(taper * share), height * np.tan(taper * (1 - share)), height * 2
        width *= 4 ** rng.random()
        return sampled([lap(np.array([(0, 0), (width, 0), (width - right, height), (left, height)]), rng)], rng)

    assert set(kinds(draw)) == expected


@pytest.mark.parametrize("end", ["tail", "tip"])
def test_an_arrow_with_an_elbow_is_left_alone(end):
    def draw(rng):
        long = rng.uniform(150, 600)
        short = long * 5 ** -rng.random()
        first, last = (short, long) if end == "tail" else (long, short)
        elbow = np.array([-last, 0])
        shaft = [elbow + hands.turned((-first, 0), rng.choice([-1, 1]) * rng.uniform(50, 130)), elbow, (0, 0)]
        return sampled(with_head(shaft, min(rng.uniform(15, 50), 0.6 * last), rng), rng)

    assert set(kinds(draw)) == {None}


def test_a_bow_or_a_skid_is_no_elbow():
    def draw(rng):
        length, sweep = rng.uniform(100, 600), rng.uniform(1, 40)
        shaft = hands.turned(hands.arc(sweep, length / np.radians(sweep)), -sweep)
        shaft -= shaft[-1]
        skid = shaft[0] + hands.turned((rng.uniform(0, 8), 0), rng.uniform(0, 360))
        return sampled(with_head(np.vstack([skid, shaft]), rng.uniform(25, 45), rng), rng, 0.6, 6)

    assert kinds(draw).count("arrow") >= DRAWS - 2


def test_an_arrow_in_one_stroke_does_not_lose_its_second_head():
    def draw(rng):
        length = rng.uniform(150, 600)
        barbs = head(max(length * rng.uniform(0.07, 0.15), 22))
        return sampled([np.vstack([(-length, 0) - barbs, (-length, 0), (0, 0), barbs])], rng, longest_step=6)

    assert set(kinds(draw)) == {None}


def test_a_line_does_not_lose_a_leg():
    def draw(rng):
        length = rng.uniform(200, 800)
        leg = hands.turned((length * rng.uniform(0.15, 0.3), 0), rng.uniform(70, 105))
        return sampled([[(-length, 0), (0, 0), leg]], rng)

    assert set(kinds(draw)) == {None}


@pytest.mark.parametrize("outline", [hands.ellipse, hands.box])
def test_a_loop_does_not_lose_its_stalk(outline):
    def draw(rng):
        height = rng.uniform(60, 300)
        width = height * rng.uniform(0.5, 1.2)
        points = resampled(hands.closed(outline(width, height)), 400)
        top = np.hypot(points[:, 0], points[:, 1] + height / 2).argmin()
        stalk = points[top] - (0, height * rng.uniform(0.4, 0.7))
        return sampled([np.vstack([hands.closed(np.roll(points, -top, axis=0)), stalk])], rng)

    assert set(kinds(draw)) == {None}


def barbed(length, barb, spread, rng):
    """An arrow with one barb, which is drawn in the shaft's stroke or apart."""
    end = hands.turned((-barb, 0), rng.choice([-1, 1]) * spread)
    return [[(-length, 0), (0, 0), end]] if rng.random() < 0.6 else [[(-length, 0), (0, 0)], [(0, 0), end]]


@pytest.mark.parametrize("asked", [None, SHAPE_KINDS], ids=["the usual kinds", "all kinds"])
def test_an_arrow_with_one_barb_keeps_its_direction(asked):
    shape = snap([(0, 0), (200, 0), (175, -15)], kinds=asked)
    assert (shape.kind, shape.vertices) == ("arrow", pytest.approx(np.array([(0, 0), (200, 0)]), abs=0.01))
    rng, right = np.random.default_rng(23), 0
    for _ in range(DRAWS):
        length = 100 * 8 ** rng.random()
        barb = max(length * rng.uniform(0.14, 0.2), 20)
        shape = snap(sampled(barbed(length, barb, rng.uniform(28, 45), rng), rng, 0.5, 6), kinds=asked)
        right += bool(shape) and shape.kind == "arrow" and np.hypot(*shape.vertices[1]) < 5 + 0.03 * length
    assert right >= DRAWS - 2


def test_a_line_does_not_lose_a_long_hook():
    def draw(rng):
        length, spread = rng.uniform(150, 800), rng.uniform(20, 90)
        return sampled(barbed(length, rng.uniform(35, 50) / np.sin(np.radians(spread)), spread, rng), rng)

    assert kinds(draw).count("line") <= 2


def test_a_skid_is_no_barb():
    def draw(rng):
        skid = hands.turned((-rng.uniform(1, 9), 0), rng.uniform(-90, 90))
        return sampled([[(-rng.uniform(100, 600), 0), (0, 0), skid]], rng, 0.3)

    assert kinds(draw).count("line") >= DRAWS - 2


def test_a_check_mark_is_no_arrow():
    def draw(rng):
        length = rng.uniform(60, 400)
        return sampled(barbed(length, length * rng.uniform(0.36, 0.6), rng.uniform(45, 100), rng), rng, 0.5)

    assert set(kinds(draw)) == {None}


WAVES = {  # over `t` periods: the place along the wave in periods, and the height in amplitudes
    "sine": lambda t: (t, np.sin(2 * np.pi * t)),
    "zigzag": lambda t: (t, 4 * np.abs(t % 1 - 0.5)),
    "humps": lambda t: (t, 2 * np.abs(np.sin(np.pi * t))),
    "coil": lambda t: (t + 0.4 * np.cos(2 * np.pi * t), np.sin(2 * np.pi * t)),
}


@pytest.mark.parametrize("wave", WAVES)
@pytest.mark.parametrize("periods", [4, 7, 11, 16, 32])
def test_a_wavy_line_is_left_alone(wave, periods):
    def draw(rng):
        period = rng.uniform(20, 60)
        path = np.column_stack(WAVES[wave](np.linspace(0, periods + rng.uniform(-0.3, 0.3), 2000)))
        return sampled([path * (period, period * 0.3 * 8 ** rng.random())], rng, 0.3, 3)

    x = np.arange(141)
    assert snap(np.column_stack([x, 6 * np.sin(2 * np.pi * x / 20)])) is None
    assert set(kinds(draw)) == {None}


def test_a_4_is_no_triangle():
    def draw(rng):
        height = rng.uniform(100, 500)
        stem, bar = rng.uniform(0.3, 0.45), rng.uniform(0.15, 0.25)
        return sampled([height * np.array([(0, 1), (0, 0), (-0.5, 1 - stem), (bar, 1 - stem)])], rng)

    assert "triangle" not in kinds(draw)
