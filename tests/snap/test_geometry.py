"""Each kind, drawn at a random size, angle, start and direction and with noise, gives its parameters back."""

import numpy as np
import pytest

from squiggle import snap

from . import hands

DRAWS = 25


def draws():
    """A generator to draw with, an angle and a centre."""
    rng = np.random.default_rng(13)
    return [(rng, rng.uniform(0, 360), rng.uniform(-2000, 2000, 2)) for _ in range(DRAWS)]


def turn_between(one, other, period):
    return abs((one - other + period / 2) % period - period / 2)


def slanted(angle):
    """Moved well clear of level and upright, where snapping would rightly change it."""
    return angle + 20 * (turn_between(angle, 0, 90) < 9)


def furthest_miss(found, meant):
    gaps = np.linalg.norm(found[:, None] - meant, axis=2)
    return max(gaps.min(0).max(), gaps.min(1).max())


def sides_of(shape):
    return np.diff(shape.strokes[0], axis=0)


POLYGONS = {  # the kind, and its corners at the least size
    "rectangle": ("rectangle", hands.box(120, 60)),
    "20:1 box": ("rectangle", hands.box(400, 20)),
    "parallelogram": ("parallelogram", hands.leaning(140, 60, 30)),
    "acute triangle": ("triangle", hands.triangle(110, 100, 0.4)),
    "obtuse triangle": ("triangle", hands.triangle(220, 50, 0.3)),
    "overhanging triangle": ("triangle", hands.triangle(110, 80, 1.5)),
    "star": ("star", hands.star(70)),
    "star's outline": ("star", hands.star_outline(70)),
}


@pytest.mark.parametrize("name", POLYGONS)
def test_polygons(name):
    kind, least = POLYGONS[name]
    for rng, angle, centre in draws():
        corners = least * rng.uniform(1, 3)
        ink = hands.round_trip(corners, rng, rng.uniform(0, 0.8), strokes=rng.integers(1, 4))
        shape = snap(hands.placed(ink, angle, centre))
        assert (shape.kind, len(shape.vertices)) == (kind, len(corners))
        assert shape.centre == pytest.approx(centre, abs=3)
        levelling = turn_between(shape.angle, 0, 18) == 0
        allowed = 2 + np.hypot(*corners.T).max() * (0.11 if levelling else 0.03)
        assert furthest_miss(shape.vertices, hands.turned(corners, angle) + centre) < allowed


@pytest.mark.parametrize(
    ("kind", "outline", "aspect"),
    [
        ("circle", hands.ellipse, 1),
        ("ellipse", hands.ellipse, 1.5),
        ("ellipse", hands.ellipse, 6),
        ("rectangle", hands.box, 1.5),
        ("rectangle", hands.box, 20),
    ],
)
def test_width_height_and_angle(kind, outline, aspect):
    for rng, angle, centre in draws():
        height = rng.uniform(60, 200) / aspect**0.35
        ink = hands.round_trip(outline(aspect * height, height), rng, rng.uniform(0, 0.8))
        shape = snap(hands.placed(ink, slanted(angle), centre))
        assert shape.kind == kind
        assert shape.centre == pytest.approx(centre, abs=3)
        lengths = sorted([shape.height, shape.width])
        assert lengths == pytest.approx([height, aspect * height], rel=0.03, abs=1.5)
        long_axis = shape.angle + 90 * (shape.height > shape.width)
        assert shape.angle == 0 if kind == "circle" else turn_between(long_axis, slanted(angle), 180) < 2


def test_squares():
    for rng, _, centre in draws():
        side, angle = rng.uniform(60, 400), rng.choice([-1, 1]) * rng.uniform(8, 20)
        shape = snap(hands.placed(hands.round_trip(hands.box(side, side * 1.04), rng), angle, centre))
        assert (shape.kind, shape.width) == ("square", shape.height)
        assert (shape.width, shape.angle) == (pytest.approx(side * 1.02, rel=0.03), pytest.approx(angle, abs=2))


def test_diamonds():
    for rng, _, centre in draws():
        width, height = rng.uniform(100, 300, 2)
        shape = snap(hands.placed(hands.round_trip(hands.diamond(width, height), rng), rng.uniform(-3, 3), centre))
        assert (shape.kind, shape.angle) == ("diamond", 0)
        assert (shape.width, shape.height) == pytest.approx((width, height), rel=0.04)
        assert np.hypot(*sides_of(shape).T) == pytest.approx(np.hypot(shape.width, shape.height) / 2)


def test_a_line_ends_where_the_pen_did():
    for rng, angle, centre in draws():
        path = np.array([(0, 0), (rng.uniform(60, 900), 0)])
        (ink,) = hands.placed([hands.traced(path, rng, rng.uniform(0, 0.6))], slanted(angle), centre)
        shape = snap(ink)
        assert (shape.kind, shape.height) == ("line", 0)
        assert shape.vertices == pytest.approx(ink[[0, -1]], abs=1)
        assert turn_between(shape.angle, slanted(angle), 360) < 2


@pytest.mark.parametrize("style", hands.ARROWS)
@pytest.mark.parametrize(("length", "barb"), [(100, 35), (400, 20), (1000, 40)])
def test_an_arrow_has_its_tail_and_then_its_tip(style, length, barb):
    for rng, angle, centre in draws():
        ink = hands.arrow(length, barb, style, rng, rng.uniform(0, 0.5))
        shape = snap(hands.placed(ink, slanted(angle), centre))
        assert shape.kind == "arrow"
        assert shape.vertices == pytest.approx(hands.turned([(0, 0), (length, 0)], slanted(angle)) + centre, abs=5)
        left, tip, right = shape.strokes[1][:3]
        assert np.hypot(*(left - tip)) == pytest.approx(np.hypot(*(right - tip))) == pytest.approx(barb, abs=6)


def test_a_rectangles_corners_are_right_angles():
    for rng, angle, centre in draws():
        shape = snap(hands.placed(hands.round_trip(hands.leaning(200, 90, 5), rng, 1.5), angle, centre))
        sides = sides_of(shape)
        assert shape.kind == "rectangle"
        assert (sides * np.roll(sides, 1, axis=0)).sum(1) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    "outline",
    [hands.box(200, 90), hands.ellipse(200, 90), hands.triangle(200, 120, 0.4), hands.leaning(200, 90, 30)],
    ids=["box", "ellipse", "triangle", "parallelogram"],
)
def test_what_is_nearly_level_is_made_so(outline):
    for rng, _, centre in draws():
        assert snap(hands.placed(hands.round_trip(outline, rng), rng.uniform(-3, 3), centre)).angle == 0


@pytest.mark.parametrize("angle", [0, 90, 180, -90])
def test_a_line_that_is_nearly_level_or_upright_is_made_so(angle):
    shape = snap(hands.turned([(0, 0), (200, 0)], angle + 2))
    assert (shape.angle, 0 in sides_of(shape)) == (angle, True)


def test_what_is_nearly_a_circle_becomes_one():
    shape = snap(hands.closed(hands.ellipse(210, 190)) + 300)
    assert (shape.kind, shape.width, shape.vertices.shape) == ("circle", shape.height, (0, 2))
    assert np.hypot(*(shape.strokes[0] - 300).T) == pytest.approx(100, abs=1)


def test_a_small_quick_loop_does_not_shrink():
    for rng, angle, centre in draws():
        ink = hands.arc(375, 15, 20) + rng.normal(0, 0.5, (20, 2))
        ink = np.vstack([ink, ink[-1] + rng.normal(0, 0.5, (12, 2))])
        shape = snap(hands.placed([ink], angle, centre))
        assert (shape.width + shape.height) / 2 == pytest.approx(30, rel=0.06)
